using Shoal.Dynamics;
using Shoal.Estimators;
using Shoal.Estimators.Integrated.Results;
using static Shoal.Estimators.Integrated.Results.StockQuantities;
using DepletionBasis = Shoal.Estimators.Integrated.Results.DepletionBasis;

namespace Shoal.Contracts.Ss3;

/// <summary>What Stock Synthesis's outputs call Shoal's quantities.</summary>
public static class Ss3Labels
{
    private static readonly string[] Parts =
    [
        "Catch", "Equil_catch", "Survey", "Discard", "Mean_body_wt", "Length_comp", "Age_comp", "Size_at_age",
        "Gen_Size_Comp", "Tag_Data_1", "Tag_Data_2", "Recruitment", "InitEQ_regime", "Forecast_Recruitment",
        "Parm_priors", "Parm_softbounds", "Parm_devs", "F_Ballpark", "Crash_Pen",
    ];

    /// <summary>Each is followed by its year.</summary>
    public static IReadOnlyDictionary<string, string> ByYear { get; } = new Dictionary<string, string>
    {
        [SpawningOutput] = "SSB",
        [Recruits] = "Recr",
        [SprRatio] = "SPRratio",
        [FRatio] = "F",
        [BRatio] = "Bratio",
        [SummaryBiomass] = "SmryBio",
        [TotalBiomass] = "TotBio",
        [EncounteredCatch] = "TotCatch",
        [Ofl] = "OFLCatch",
        [ForecastCatch] = "ForeCatch",
        [ForecastLandings] = "ForeCatchret",
    };

    /// <summary>In the order that a summary lists them.</summary>
    public static IReadOnlyList<(string Quantity, string Label)> Benchmarks { get; } =
    [
        (At(BenchmarkUnfished, SpawningOutput), "SSB_unfished"),
        (At(BenchmarkUnfished, TotalBiomass), "Totbio_unfished"),
        (At(BenchmarkUnfished, SummaryBiomass), "SmryBio_unfished"),
        (At(BenchmarkUnfished, Recruits), "Recr_unfished"),
        (At(BiomassTarget, SpawningOutput), "SSB_Btgt"),
        (At(BiomassTarget, Spr), "SPR_Btgt"),
        (At(BiomassTarget, F), "annF_Btgt"),
        (At(BiomassTarget, DeadCatch), "Dead_Catch_Btgt"),
        (At(StockQuantities.SprTarget, SpawningOutput), "SSB_SPR"),
        (At(StockQuantities.SprTarget, F), "annF_SPR"),
        (At(StockQuantities.SprTarget, DeadCatch), "Dead_Catch_SPR"),
        (At(Msy, SpawningOutput), "SSB_MSY"),
        (At(Msy, Spr), "SPR_MSY"),
        (At(Msy, F), "annF_MSY"),
        (Msy, "Dead_Catch_MSY"),
        (At(Msy, RetainedCatch), "Ret_Catch_MSY"),
        (At(Msy, Depletion), "B_MSY/SSB_unfished"),
        (At(BiomassLimit, SpawningOutput), "SSB_Blim"),
        (At(BiomassLimit, F), "annF_Blim"),
        (At(BiomassLimit, DeadCatch), "Dead_Catch_Blim"),
        (At(Msy, Recruits), "Recr_MSY_bmarkbio"),
        (StockQuantities.DepletionBasis, "Depletion_denom"),
        (RuleThreshold, "HCR_inflect"),
        (CurveRecruits, "R0_for_SRR_bench"),
        (CurveSpawningOutput, "SSB_for_SRR_bench"),
    ];

    public static string Of(LikelihoodKind kind) => Parts[(int)kind];

    public static string Of(SprBasis basis) => basis switch
    {
        SprBasis.Plain => "raw_SPR",
        SprBasis.SprTarget => "(1-SPR)/(1-SPR_target)",
        SprBasis.Msy => "(1-SPR)/(1-SPR_MSY)",
        SprBasis.BiomassTarget => "(1-SPR)/(1-SPR_at_Btarget)",
        _ => "1-SPR",
    };

    public static string Of(FBasis basis, FishingMeasure measure)
    {
        string[] bases = ["_abs_F", "(F)/(F_SPR)", "(F)/(Fmsy)", "(F)/(F_at_Btarget)"];
        string[] measures = ["Exploit(bio)", "Exploit(num)", "sum(full_Fs)", "Z-M;_N-weighted", "Z-M;_unweighted"];
        return $"{bases[(int)basis]};_with_F={measures[(int)measure]}";
    }

    public static string Of(DepletionBasis basis) => basis switch
    {
        DepletionBasis.Msy => "B_MSY",
        DepletionBasis.FirstYear => "Start_Year_Biomass",
        DepletionBasis.LastYear => "End_Year_Biomass",
        DepletionBasis.Benchmark => "Bmark_Biomass",
        _ => "Virgin_Biomass",
    };
}
