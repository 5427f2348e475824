using Shoal.Contracts.Analyses;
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

        FutureReader.Check(settings);
        CheckCombinations(settings);
        foreach (var policy in settings["policies"].Items.Where(policy => !policy.IsFaulty))
        {
            PolicyReader.Check(policy, "policy", PolicyReader.Ways);
        }

        if (study.Input<AssessmentInput>(AnalysisNames.Assessment) is { } assessment)
        {
            CheckGrowth(settings["growth"]["sigma"], assessment.Imported?.Model.Stock);
            FutureReader.CheckAgainst(assessment, settings, settings["policies"], study);
        }

        study.StopIfProblems();
        var (usualBiomass, decisions) = (settings["status"]["of"].Text, settings["decision_table"]["natural_mortality"]);
        return FutureReader.Read(settings) with
        {
            Policies = [.. settings["policies"].Items.Select(policy => PolicyReader.Read(policy, usualBiomass))],
            Growth = FutureReader.VariationOf(settings["growth"]),
            CatchError = settings["catch_error"]["sigma"].Number,
            DecisionMortalities = decisions.HasValue ? decisions.Numbers : null,
        };
    }

    private static void CheckGrowth(Setting sigma, StockSpecification? imported)
    {
        if (imported is not null && sigma.Number > 0 && !GrowthResponses.CanVary(imported))
        {
            sigma.Problem(
                "This model's weights do not follow from a growth rate K, so its growth cannot vary.",
                "Delete growth from the projection.");
        }
    }

    private static void CheckCombinations(Setting settings)
    {
        FutureReader.CheckVariation(settings["growth"], "Growth");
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
}
