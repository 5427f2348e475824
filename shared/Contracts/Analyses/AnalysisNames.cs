namespace Shoal.Contracts.Analyses;

/// <summary>The keys under `analyses` in a study, and the values of the `analysis` column in its tables.</summary>
public static class AnalysisNames
{
    public const string LifeHistory = "life_history";
    public const string LengthStatus = "length_status";
    public const string AbundanceIndex = "abundance_index";
    public const string Assessment = "assessment";

    /// <summary>Its key is under the assessment's.</summary>
    public const string Posterior = "posterior";

    public const string SurplusProduction = "surplus_production";
    public const string PolicySearch = "policy_search";
    public const string Projection = "projection";
    public const string StrategyEvaluation = "strategy_evaluation";
    public const string StageModel = "stage_model";
}
