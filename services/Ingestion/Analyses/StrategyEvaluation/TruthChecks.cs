using Shoal.Contracts.Analyses;
using Shoal.Contracts.StrategyEvaluation;
using Shoal.Estimators;
using Shoal.Estimators.Assessment;
using Shoal.Ingestion.Analyses.LengthStatus;
using Shoal.Ingestion.Analyses.Projection;
using Shoal.Ingestion.Settings;
using Shoal.Ingestion.Studies;

namespace Shoal.Ingestion.Analyses.StrategyEvaluation;

/// <summary>Checks that the study has a truth to start from, and that it has what the procedures and variants need.</summary>
internal sealed class TruthChecks(Setting settings, Study study, List<ProcedureReader> readers)
{
    private IEnumerable<(ProcedureReader Reader, Setting Keys)> Procedures => readers.Zip(settings["procedures"].Items);

    public void Check(AssessmentInput? assessment)
    {
        if (assessment is null || readers.Exists(reader => reader.FitsLengths))
        {
            GivenBiology.Check(settings, study, needsRates: true);
        }

        if (assessment is null)
        {
            CheckToday(settings["today"]);
            CheckWithoutAssessment();
        }
        else
        {
            FutureReader.CheckAgainst(assessment, settings, settings["procedures"], study);
            CheckWith(assessment);
        }

        foreach (var (key, kind) in StrategyReader.SeriesKinds)
        {
            var known = SeriesNames(assessment, key, kind);
            var read = Procedures.Select(each => kind == LikelihoodKind.Index ? each.Keys["index"] : each.Keys["lengths"])
                .Where(name => kind != LikelihoodKind.Ages && name.HasValue)
                .Select(name => (Key: name, Name: name.Text));
            var named = settings["monitoring"][key].Items.Select(series => (Key: series, series.Name)).Concat(read);
            foreach (var (place, name) in named.Where(each => !known.Contains(each.Name)))
            {
                place.Problem(
                    $"The {(assessment is null ? "fishery" : "assessment")} has no {key} from {Names.Quote(name)}.",
                    known.Count == 0 ? "Delete it." : $"Give {Names.List(known, "or")}.");
            }
        }
    }

    /// <summary>With no assessment there is one series of lengths, and one index if the study names it.</summary>
    private List<string> SeriesNames(AssessmentInput? assessment, string key, LikelihoodKind kind)
    {
        var first = settings["monitoring"][key].Items.Take(1).Select(series => series.Name);
        var names = (assessment, kind) switch
        {
            (null, LikelihoodKind.Index) => first,
            (null, LikelihoodKind.Lengths) => first.DefaultIfEmpty("fishery"),
            (null, _) => [],
            ({ Imported.Model: { } model }, _) =>
                model.Data.Where(set => set.Kind == kind).Select(set => model.NameOf(kind, set.Source)),
            (_, LikelihoodKind.Index) =>
                assessment.Surveys.Where(each => each.Index.Count > 0 || each.StandardisedAs is not null)
                    .Select(each => each.Name),
            _ => assessment.Compositions.Where(set => set.Kind == kind).Select(set => set.Source),
        };
        return [.. names.Distinct()];
    }

    private void CheckToday(Setting today)
    {
        var (f, spr, gear) = (today["f"], today["spr"], today["selectivity"]);
        if (f.HasValue && spr.HasValue)
        {
            spr.Problem("Today's F and SPR each decide the other.", "Delete one.");
        }

        if (gear["l95"].NumberOrNull <= gear["l50"].NumberOrNull)
        {
            gear["l95"].Problem("l95 is not above l50.", "Put the larger length in l95.");
        }

        if (!study.HasAnalysis(AnalysisNames.LengthStatus) && !((f.HasValue || spr.HasValue) && gear.HasValue))
        {
            today.Problem(
                "With no assessment and no length_status, nothing says how the stock is fished today.",
                "Add one of them, or give today: { spr: 0.3, selectivity: { l50: ..., l95: ... } }.");
        }
    }

    private void CheckWithoutAssessment()
    {
        var recruitment = study.Settings["biology"]["recruitment"];
        if (study.Biology.Steepness is null || (study.Biology.RecruitmentSigma ?? settings["recruitment"]["sigma"].NumberOrNull) is null)
        {
            recruitment.Problem(
                "A strategy evaluation needs the steepness and the variation of recruitment.",
                "Give recruitment: { steepness: 0.7, sigma: 0.6 }, or the species' own, and try others as variants.");
        }

        if (settings["recruitment"]["resample"].IsGiven)
        {
            settings["recruitment"]["resample"].Problem(
                "With no assessment, there are no past recruits.", "Delete resample.");
        }

        foreach (var (reader, keys) in Procedures)
        {
            if (reader.Estimator == EstimatorNames.Assessment)
            {
                keys["estimator"].Problem(
                    "The study has no assessment to refit.", "Add assessment under analyses, or give shortcut.");
            }

            if (reader.ReadsIndex && settings["monitoring"]["indices"].Items.Count == 0)
            {
                keys.Problem(
                    "This procedure needs an index, and the fishery has none.",
                    "Add monitoring: { indices: { survey: { log_se: 0.3 } } }.");
            }
        }
    }

    private void CheckWith(AssessmentInput assessment)
    {
        if (settings["today"].IsGiven)
        {
            settings["today"].Problem("The assessment says how the stock is fished today.", "Delete today.");
        }

        var stock = assessment.Imported?.Model.Stock;
        var keepsByAge = stock is not null
            && (stock.EmpiricalWeights is not null || stock.Fleets.Any(fleet => fleet.ByAge.Retention is not null));
        foreach (var limit in Procedures.Select(each => each.Keys["size_limit"]).Where(limit => limit.HasValue && keepsByAge))
        {
            limit.Problem(
                "This model weighs or keeps its fish by age, so it cannot follow a size limit.", "Delete size_limit.");
        }

        foreach (var key in settings["variants"].Items.Select(each => each["fertilisation"]).Where(key => key.HasValue && stock?.Structure.Sexes == 1))
        {
            key.Problem("This model has one sex, so it cannot lose its males.", "Delete fertilisation.");
        }
    }
}
