namespace Shoal.Estimators.Integrated.Results;

/// <summary>The names of what is derived from a fitted stock. They are rows of estimates.csv, and so never change.</summary>
public static class StockQuantities
{
    // By year, and as the ends of the names of a steady state's quantities.
    public const string SpawningOutput = "spawning_output", Recruits = "recruits", Spr = "spr", F = "f";
    public const string TotalBiomass = "total_biomass", SummaryBiomass = "summary_biomass";
    public const string DeadCatch = "dead_catch", RetainedCatch = "retained_catch", Depletion = "depletion";

    // In the years of the data and before them: all that is caught, whether it is kept, dies or survives its release.
    public const string EncounteredCatch = "encountered_catch";

    // By year, against the model's own bases and against MSY or its proxy.
    public const string BRatio = "b_ratio", SprRatio = "spr_ratio", FRatio = "f_ratio";
    public const string BOverBMsy = "b_over_b_msy", FOverFMsy = "f_over_f_msy";

    // By year of the forecast.
    public const string Ofl = "ofl", ForecastCatch = "forecast_catch", ForecastLandings = "forecast_landings";

    public const string R0 = "r0", Msy = "msy";
    public const string DepletionBasis = "depletion_basis", RuleThreshold = "rule_threshold";
    public const string CurveRecruits = "curve_recruits", CurveSpawningOutput = "curve_spawning_output";

    // The steady states.
    public const string Unfished = "unfished", Initial = "initial", BenchmarkUnfished = "benchmark_unfished";
    public const string SprTarget = "spr_target", BiomassTarget = "biomass_target", BiomassLimit = "biomass_limit";

    /// <summary>Such as unfished_spawning_output or msy_f.</summary>
    public static string At(string state, string quantity) => $"{state}_{quantity}";
}
