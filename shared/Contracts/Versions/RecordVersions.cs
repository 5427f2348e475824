using System.Text.Json.Nodes;
using Shoal.Contracts.AbundanceIndex;
using Shoal.Contracts.Assessment;
using Shoal.Contracts.LengthStatus;
using Shoal.Contracts.LifeHistory;
using Shoal.Contracts.PolicySearch;
using Shoal.Contracts.Posterior;
using Shoal.Contracts.Projection;
using Shoal.Contracts.StageModel;
using Shoal.Contracts.StrategyEvaluation;
using Shoal.Contracts.SurplusProduction;
using Shoal.Estimators.Assessment;

namespace Shoal.Contracts.Versions;

/// <summary>
/// Rewrites a record's JSON as the next version has it. It knows names alone, since the old types are gone.
/// </summary>
public delegate void Upgrade(JsonObject record);

/// <summary>
/// The analyses' records that a store keeps, each with its upgrades from version 1, which was written with no version.
/// A new property with a default needs none. Any other change of shape, at any depth, adds one here.
/// </summary>
public static class RecordVersions
{
    /// <summary>The first property of a stored record.</summary>
    public const string Property = "record_version";

    private static readonly Dictionary<Type, Upgrade[]> Upgrades = new()
    {
        [typeof(AbundanceIndexInput)] = [],
        [typeof(AbundanceIndexResult)] = [],
        [typeof(AssessmentInput)] = [AssessmentUpgrades.InputTo2],
        [typeof(AssessmentResult)] = [AssessmentUpgrades.ResultTo2, AssessmentUpgrades.ResultTo3],
        [typeof(LengthStatusInput)] = [],
        [typeof(LengthStatusResult)] = [LengthStatusUpgrades.ResultTo2],
        [typeof(LifeHistoryInput)] = [],
        [typeof(LifeHistoryResult)] = [],
        [typeof(PolicySearchInput)] = [],
        [typeof(ResolvedSites)] = [],
        [typeof(PolicySearchResult)] = [],
        [typeof(PosteriorInput)] = [],
        [typeof(PosteriorResult)] = [],
        [typeof(SurplusProductionInput)] = [],
        [typeof(SurplusProductionResult)] = [],
        [typeof(ProjectionInput)] = [],
        [typeof(StartingStocks)] = [ProjectionUpgrades.StocksTo2],
        [typeof(ProjectionResult)] = [],
        [typeof(StrategyEvaluationInput)] = [],
        [typeof(OperatingModels)] = [],
        [typeof(StrategyEvaluationResult)] = [],
        [typeof(StageModelInput)] = [],
        [typeof(StageModelResult)] = [],
    };

    public static IEnumerable<Type> Records => Upgrades.Keys;

    /// <summary>The version that is written today. Null for a type that is not a stored record.</summary>
    public static int? Current(Type type) => Upgrades.TryGetValue(type, out var upgrades) ? upgrades.Length + 1 : null;

    public static void BringUpToDate(Type type, JsonObject record, int version)
    {
        foreach (var upgrade in Upgrades[type].Skip(version - 1))
        {
            upgrade(record);
        }
    }
}
