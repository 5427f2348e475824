using Shoal.Contracts.Analyses;
using Shoal.Contracts.Projection;
using Shoal.Dynamics;
using Shoal.Dynamics.Future;
using Shoal.Estimators.Assessment;
using Shoal.Ingestion.Settings;
using Shoal.Ingestion.Studies;

namespace Shoal.Ingestion.Analyses.Projection;

internal sealed class ProjectionReader : IAnalysisReader
{
    // One work item holds all the replicates of a policy, so this bounds its memory and its time.
    private const long MostYearsForPolicy = 10_000_000;
    private const long MostYears = 500_000_000;
    private const int FewResampledYears = 10;

    private static readonly string[] Ways = ["f", "catch", "target_spr"];
    private static readonly string[] RampKeys = ["upper", "lower", "ramp"];

    public string Name => AnalysisNames.Projection;

    public string Description => "The assessed stock's future under fixed F, fixed catch and harvest control rules.";

    public Shape Shape => ProjectionKeys.All;

    public object Read(Setting settings, Study study)
    {
        if (!study.HasAnalysis(AnalysisNames.Assessment))
        {
            settings.Problem(
                "A projection starts from an assessment, and the study has none.", "Add assessment under analyses.");
        }

        var (recruitment, status) = (settings["recruitment"], settings["status"]);
        CheckCombinations(settings);
        foreach (var policy in settings["policies"].Items.Where(policy => !policy.IsFaulty))
        {
            CheckPolicy(policy);
        }

        var assessment = study.Input<AssessmentInput>(AnalysisNames.Assessment);
        if (assessment?.Imported is { } imported)
        {
            CheckImported(settings, imported.Model.Stock);
        }

        if (recruitment["resample"].HasValue && assessment is not null)
        {
            CheckResampling(recruitment["resample"], assessment, study);
        }

        study.StopIfProblems();
        var (resample, decisions) = (recruitment["resample"], settings["decision_table"]["natural_mortality"]);
        return new ProjectionInput(settings["years"].Whole, settings["replicates"].Whole,
            [.. settings["policies"].Items.Select(policy => PolicyOf(policy, status["of"].Text))])
        {
            Recruitment = new(
                resample.HasValue ? new(resample["from"].Whole, resample["to"].Whole) : null,
                recruitment["sigma"].NumberOrNull,
                recruitment["autocorrelation"].Number),
            NaturalMortality = VariationOf(settings["natural_mortality"]),
            Growth = VariationOf(settings["growth"]),
            CatchError = settings["catch_error"]["sigma"].Number,
            ParameterUncertainty = settings["parameter_uncertainty"].Flag,
            DrawsByDefault = settings["parameter_uncertainty"] is { IsGiven: false, Flag: true },
            Status = new(status["of"].Choice<SpawningBiomass>(), status["limit"].Number, status["target"].Number),
            DecisionMortalities = decisions.HasValue ? decisions.Numbers : null,
        };
    }

    private static YearlyVariation VariationOf(Setting section) =>
        new(section["sigma"].Number, section["autocorrelation"].Number);

    private static HarvestPolicy PolicyOf(Setting policy, string usualBiomass)
    {
        if (policy["f"].IsText)
        {
            return new(policy.Name) { AtCurrentF = true };
        }

        if (!policy["target_spr"].HasValue)
        {
            return new(policy.Name, policy["f"].NumberOrNull, policy["catch"].NumberOrNull);
        }

        policy["of"].Fill(usualBiomass);
        var ramp = policy["ramp"].HasValue
            ? new Ramp(policy["upper"].Number, policy["lower"].Number, policy["ramp"].Choice<RampOn>())
            : null;
        var rule = new ControlRule(policy["target_spr"].Number, policy["of"].Choice<SpawningBiomass>(), ramp);
        return new(policy.Name, Rule: rule with { Buffer = policy["buffer"].NumberOrNull ?? 1 });
    }

    private static bool IsThere(Setting key) => key.IsGiven || key.IsFaulty;

    private static void CheckPolicy(Setting policy)
    {
        if (Names.Same(policy.Name, Estimate.All))
        {
            policy.Problem(
                $"The name {Estimate.All} stands for every policy in the tables.", "Give this policy another name.");
        }

        var ways = Array.FindAll(Ways, way => IsThere(policy[way]));
        if (ways.Length != 1)
        {
            policy.Problem(
                ways.Length == 0 ? "This policy does not say how to fish." : $"This policy has {Names.List(ways)}.",
                "Give just one of f, catch and target_spr.");
        }
        else if (ways[0] != "target_spr")
        {
            foreach (var key in RampKeys.Append("of").Append("buffer").Where(key => IsThere(policy[key])))
            {
                policy[key].Problem(
                    $"{key} belongs to a control rule, and this policy is a fixed {ways[0]}.",
                    $"Delete it, or replace {ways[0]} with target_spr.");
            }
        }
        else if (Array.FindAll(RampKeys, key => !IsThere(policy[key])) is { Length: 1 or 2 } missing)
        {
            policy.Problem($"This rule's ramp lacks {Names.List(missing)}.",
                "Give all three, as in the 40-10 rule: upper: 0.4, lower: 0.1, ramp: catch.");
        }
        else if (!policy["upper"].IsFaulty && !policy["lower"].IsFaulty
            && policy["upper"].NumberOrNull <= policy["lower"].NumberOrNull)
        {
            policy["upper"].Problem($"upper ({policy["upper"].Number}) is not above lower ({policy["lower"].Number}).",
                "Put the larger share in upper.");
        }
    }

    private static void CheckCombinations(Setting settings)
    {
        var (recruitment, status) = (settings["recruitment"], settings["status"]);
        if (IsThere(recruitment["resample"]) && IsThere(recruitment["sigma"]))
        {
            recruitment["sigma"].Problem("Resampled recruits bring their own variation, so sigma would do nothing.",
                "Delete sigma or resample.");
        }

        CheckVariation(settings["natural_mortality"], "Natural mortality");
        CheckVariation(settings["growth"], "Growth");
        if (status["target"].Number < status["limit"].Number)
        {
            status["target"].Problem(
                $"The target ({status["target"].Number}) is below the limit ({status["limit"].Number}).",
                "Raise the target, or lower the limit.");
        }

        var forPolicy = (long)settings["years"].Whole * settings["replicates"].Whole;
        var decisions = settings["decision_table"]["natural_mortality"];
        var stocks = 1 + (decisions.HasValue ? decisions.Items.Count : 2);
        var total = forPolicy * settings["policies"].Items.Count * stocks;
        if (forPolicy > MostYearsForPolicy || total > MostYears)
        {
            settings["replicates"].Problem(
                $"This asks for {forPolicy:N0} simulated years for each policy and {total:N0} in all. " +
                $"The limits are {MostYearsForPolicy:N0} and {MostYears:N0}.",
                "Give fewer replicates, years, policies or natural mortalities.");
        }
    }

    private static void CheckVariation(Setting section, string what)
    {
        if (section["autocorrelation"].Number != 0 && section["sigma"].Number == 0)
        {
            section["autocorrelation"].Problem(
                $"{what} does not vary, so its autocorrelation would do nothing.",
                "Give a sigma beside it, such as 0.1.");
        }
    }

    private static void CheckImported(Setting settings, StockSpecification stock)
    {
        var measures = settings["policies"].Items.Select(policy => policy["of"]).Prepend(settings["status"]["of"]);
        foreach (var of in measures.Where(of => of.HasValue && of.Choice<SpawningBiomass>() == SpawningBiomass.Male))
        {
            of.Problem(
                "A Stock Synthesis model has no biomass of mature males.",
                "Give mature, for its spawning output, or total.");
        }

        if (settings["growth"]["sigma"].Number > 0 && !GrowthResponses.CanVary(stock))
        {
            settings["growth"]["sigma"].Problem(
                "This model's weights do not follow from a growth rate K, so its growth cannot vary.",
                "Delete growth from the projection.");
        }
    }

    private static void CheckResampling(Setting resample, AssessmentInput assessment, Study study)
    {
        var (from, to) = (resample["from"].Whole, resample["to"].Whole);
        if (from < assessment.FirstYear || to > assessment.LastYear)
        {
            throw resample.Refuse(
                $"The years {from} to {to} are not all in the assessment.",
                $"Give years from {assessment.FirstYear} to {assessment.LastYear}.");
        }

        var estimated = assessment.RecruitmentDeviations is { } deviations
            ? Math.Max(0, Math.Min(to, deviations.To) - Math.Max(from, deviations.From) + 1)
            : 0;
        if (estimated < to - from + 1)
        {
            study.Warn(Doubt("recruits_not_estimated",
                $"{to - from + 1 - estimated} of the resampled years have no recruitment deviation, " +
                "so their recruits lie on the curve and the future varies too little. " +
                "Resample only the years of the assessment's recruitment_deviations."));
        }
        else if (estimated < FewResampledYears)
        {
            study.Warn(Doubt("few_resampled_years",
                $"Recruits are resampled from only {Names.Count(estimated, "year")}, which can miss both good and " +
                $"bad ones. Give at least {FewResampledYears}."));
        }
    }

    private static Warning Doubt(string code, string message) =>
        new(AnalysisNames.Projection, Estimate.All, code, message) { EveryGroup = true };
}
