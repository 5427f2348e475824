using Shoal.Biology;
using Shoal.Contracts.Analyses;
using Shoal.Contracts.Assessment;
using Shoal.Estimators.Assessment;
using Shoal.Ingestion.Settings;
using Shoal.Ingestion.Studies;

namespace Shoal.Ingestion.Analyses.Assessment;

/// <summary>What the assessment needs of the study's biology, and which of it is estimated or varied.</summary>
internal static class AssessmentBiology
{
    public static void Check(Setting settings, Study study)
    {
        var biology = study.Biology;
        List<(string Key, double? Value)> needed =
            [("plus_age", biology.PlusAge), ("recruitment.steepness", biology.Steepness), ("recruitment.sigma", biology.RecruitmentSigma)];
        if (!study.HasAnalysis(AnalysisNames.LifeHistory))
        {
            needed.AddRange(
            [
                ("natural_mortality", biology.NaturalMortality), ("growth.linf", biology.Linf), ("growth.k", biology.K), ("growth.t0", biology.T0),
                ("growth.cv", biology.GrowthCv), ("weight.a", biology.WeightA), ("weight.b", biology.WeightB),
                ("maturity.l50", biology.MaturityL50), ("maturity.slope", biology.MaturitySlope),
            ]);
            if ((biology.SexChangeL50 ?? biology.SexChangeSlope) is not null)
            {
                needed.AddRange([("sex_change.l50", biology.SexChangeL50), ("sex_change.slope", biology.SexChangeSlope)]);
            }
        }

        if (needed.Where(each => each.Value is null).Select(each => each.Key).ToList() is { Count: > 0 } missing)
        {
            study.Settings["biology"].Problem($"The assessment needs {Names.List(missing)}.",
                "Add each under biology. A value to be estimated needs one to start from.");
        }

        CheckRecruitment(study.Settings["biology"], biology, settings["recruitment_deviations"].IsGiven);
    }

    /// <summary>The stock's values that have a setting here.</summary>
    public static List<(BiologyField Value, Setting Setting)> Given(Setting settings) =>
    [
        .. AssessmentNames.Estimable.Select(value => (Value: value, Key: AssessmentNames.Key(value)))
            .Where(each => settings.Has(each.Key))
            .Select(each => (each.Value, settings[each.Key])),
    ];

    /// <summary>The same, which must suit the way that the study writes its growth curve.</summary>
    public static List<(BiologyField Value, Setting Setting)> Given(Setting settings, Study study)
    {
        var given = Given(settings);
        var anchored = study.Biology.GrowthAnchors is not null;
        foreach (var (_, setting) in given.Where(each =>
            anchored ? each.Value is BiologyField.Linf or BiologyField.T0 : each.Value is BiologyField.Length1 or BiologyField.Length2))
        {
            setting.Problem($"The study's growth curve is not written with {setting.Name}.",
                $"Use {(anchored ? "length1 and length2" : "linf and t0")}, as biology.growth does.");
        }

        return given;
    }

    public static List<EstimatedValue> Estimated(Setting settings, Study study) =>
        [.. Given(settings, study).Select(each => Estimated(each.Value, each.Setting, study.Biology))];

    public static LifeHistorySet LifeHistory(Setting set, Study study)
    {
        // Growth is read over the study's, so that a set may change one of its values. The rest stays null unless the set gives it.
        var whole = BiologyReader.Read(set, study.Biology);
        var changesGrowth = set["growth"].Items.Any(key => key.IsGiven && key.Name != "cv");
        if (whole.SexChangeL50 is null != whole.SexChangeSlope is null && set["sex_change"].IsGiven)
        {
            set["sex_change"].Problem("This sex change is incomplete.", "Give l50, and slope or l95.");
        }

        if (set["plus_age"].IsGiven)
        {
            set["plus_age"].Problem("The plus age is part of the model, and is the same for every life history.", "Delete it here.");
        }

        var own = whole with
        {
            NaturalMortality = set["natural_mortality"].NumberOrNull,
            Linf = changesGrowth ? whole.Linf : null,
            K = changesGrowth ? whole.K : null,
            T0 = changesGrowth ? whole.T0 : null,
            GrowthAnchors = changesGrowth ? whole.GrowthAnchors : null,
            GrowthCv = set["growth"]["cv"].NumberOrNull,
            Steepness = set["recruitment"]["steepness"].NumberOrNull,
            RecruitmentSigma = set["recruitment"]["sigma"].NumberOrNull,
        };
        CheckRecruitment(set, own, study.Settings["analyses"][AnalysisNames.Assessment]["recruitment_deviations"].IsGiven);
        return new(set.Name, own);
    }

    public static Prior? PriorOf(Setting prior) => !prior.HasValue ? null
        : prior.Has("median") ? new(prior["median"].Number, prior["log_sd"].Number, Lognormal: true)
        : new(prior["mean"].Number, prior["sd"].Number, Lognormal: false);

    private static void CheckRecruitment(Setting settings, BiologyValues biology, bool hasDeviations)
    {
        if (biology.Steepness == 0.2)
        {
            settings["recruitment"]["steepness"].Problem("At a steepness of 0.2 no catch can be sustained, and R0 has no meaning.",
                "Give a higher value.");
        }

        if (biology.RecruitmentSigma == 0 && hasDeviations)
        {
            settings["recruitment"]["sigma"].Problem("A sigma of 0 allows no recruitment deviations.",
                "Give a sigma above 0, or delete recruitment_deviations.");
        }
    }

    private static EstimatedValue Estimated(BiologyField value, Setting settings, BiologyValues biology)
    {
        var (lower, upper, prior) = (settings["lower"].NumberOrNull, settings["upper"].NumberOrNull, settings["prior"]);
        var start = biology.Get(value);
        if (lower >= upper)
        {
            settings["upper"].Problem($"upper ({upper}) is not above lower ({lower}).",
                "Widen the bounds, or fix the value by taking it out of estimate.");
        }
        else if (start < lower || start > upper)
        {
            settings.Problem($"The search starts from the value under biology, {start:G6}, which is outside these bounds.",
                "Change that value, or widen the bounds.");
        }

        return new(value, lower, upper, PriorOf(prior));
    }
}
