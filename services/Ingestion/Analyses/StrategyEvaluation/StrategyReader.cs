using Shoal.Biology;
using Shoal.Contracts.Analyses;
using Shoal.Contracts.StrategyEvaluation;
using Shoal.Contracts.SurplusProduction;
using Shoal.Estimators;
using Shoal.Estimators.Assessment;
using Shoal.Ingestion.Analyses.Projection;
using Shoal.Ingestion.Settings;
using Shoal.Ingestion.Studies;

namespace Shoal.Ingestion.Analyses.StrategyEvaluation;

internal sealed class StrategyReader : IAnalysisReader
{
    /// <summary>Every simulated year of every trial is stored, in about 24 bytes.</summary>
    private const long MostYears = 20_000_000;

    internal static readonly (string Key, LikelihoodKind Kind)[] SeriesKinds =
        [("indices", LikelihoodKind.Index), ("lengths", LikelihoodKind.Lengths), ("ages", LikelihoodKind.Ages)];

    public string Name => AnalysisNames.StrategyEvaluation;

    public string Description => "Management procedures in a closed loop, each seeing only simulated data.";

    public Shape Shape => StrategyKeys.All;

    public object Read(Setting settings, Study study)
    {
        FutureReader.Check(settings);
        var readers = settings["procedures"].Items.Where(each => !each.IsFaulty)
            .Select(each => new ProcedureReader(each, settings))
            .ToList();
        readers.ForEach(reader => reader.Check());
        CheckVariants(settings);
        if (settings["risk"]["after"].Whole >= settings["years"].Whole)
        {
            settings["risk"]["after"].Problem("This leaves no year to judge.", "Give fewer years here, or simulate more.");
        }

        study.StopIfProblems();
        var assessment = study.Input<AssessmentInput>(AnalysisNames.Assessment);
        new TruthChecks(settings, study, readers).Check(assessment);
        study.StopIfProblems();

        var (risk, monitoring) = (settings["risk"], settings["monitoring"]);
        var input = new StrategyEvaluationInput(
            FutureReader.Read(settings),
            readers.ConvertAll(reader => reader.Read()),
            [new(Variant.Base), .. settings["variants"].Items.Select(VariantOf)])
        {
            Risk = new(risk["measure"].Text, risk["limit"].Number, risk["after"].Whole),
            Monitoring = new()
            {
                CatchSd = monitoring["catch"]["sigma"].Number,
                CatchBiasSd = monitoring["catch"]["bias_sigma"].Number,
                Series = [.. SeriesKinds.SelectMany(each => monitoring[each.Key].Items, (each, series) => SeriesOf(series, each.Kind))],
            },
            Today = assessment is null ? TodayOf(settings["today"]) : null,
            Biology = study.Biology,
            ProductionPriors = study.Input<SurplusProductionInput>(AnalysisNames.SurplusProduction)?.Priors ?? new(),
            HighestF = settings["max_f"].NumberOrNull,
        };
        CheckSize(input, settings["replicates"]);
        return input;
    }

    private static Variant VariantOf(Setting keys) => new(keys.Name)
    {
        IsRobustness = keys["set"].Text == "robustness",
        NaturalMortality = keys["natural_mortality"].NumberOrNull,
        Steepness = keys["steepness"].NumberOrNull,
        Recruitment = keys["recruitment"].NumberOrNull ?? 1,
        IndexPower = keys["index_power"].NumberOrNull ?? 1,
        ReportedShare = keys["reported_share"].NumberOrNull ?? 1,
        Fertilisation = keys["fertilisation"].NumberOrNull ?? 1,
    };

    private static SeriesSettings SeriesOf(Setting keys, LikelihoodKind kind) => new(
        kind,
        keys.Name,
        keys["every"].WholeOrNull,
        keys["lag"].Whole,
        kind == LikelihoodKind.Index ? keys["log_se"].NumberOrNull : null,
        kind == LikelihoodKind.Index ? null : keys["sample_size"].NumberOrNull);

    private static TodaysFishery TodayOf(Setting keys) => new(
        keys["f"].NumberOrNull,
        keys["spr"].NumberOrNull,
        keys["selectivity"] is { HasValue: true } gear ? Ogive.Through(gear["l50"].Number, gear["l95"].Number) : null,
        keys["catch"].NumberOrNull,
        keys["sigma"].Number,
        keys["years"].Whole);

    private static void CheckVariants(Setting settings)
    {
        string[] ofCurve = ["steepness", "fertilisation"];
        string[] changes = ["natural_mortality", "recruitment", "index_power", "reported_share", .. ofCurve];
        foreach (var variant in settings["variants"].Items.Where(each => !each.IsFaulty))
        {
            if (Names.Same(variant.Name, Variant.Base))
            {
                variant.Problem(
                    $"The name {Variant.Base} stands for the truth that has no change.",
                    "Give this variant another name.");
            }

            if (!changes.Any(key => PolicyReader.IsThere(variant[key])))
            {
                variant.Problem("This variant changes nothing.", $"Give one of {Names.List(changes, "or")}.");
            }

            foreach (var key in ofCurve.Where(key => variant[key].IsGiven && settings["recruitment"]["resample"].IsGiven))
            {
                variant[key].Problem(
                    $"Resampled recruits follow no curve, so {key} would do nothing.", $"Delete {key} or resample.");
            }
        }
    }

    private static void CheckSize(StrategyEvaluationInput input, Setting replicates)
    {
        var reference = input.Variants.Count(variant => !variant.IsRobustness);
        long Runs(Procedure each) =>
            input.Variants.Count + (each.Tuning is null ? 0 : (1 + each.Options.Count) * (Tuning.MostTrials + 1) * reference);
        var years = input.Procedures.Sum(Runs) * input.Future.Replicates * input.Future.Years;
        if (years > MostYears)
        {
            replicates.Problem(
                $"This asks for up to {years:N0} simulated years, with every trial of its tuning. The limit is {MostYears:N0}.",
                "Give fewer replicates, years, procedures, variants or monitoring options.");
        }
    }
}
