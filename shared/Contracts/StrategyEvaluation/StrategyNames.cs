using Shoal.Estimators.LengthStatus;

namespace Shoal.Contracts.StrategyEvaluation;

public static class EstimatorNames
{
    public const string Perfect = "perfect", Shortcut = "shortcut", Assessment = "assessment";
    public const string SurplusProduction = "surplus_production";

    public static readonly string[] OfLengths =
    [
        LengthApproaches.Lbspr, LengthApproaches.YearlyEquilibrium, LengthApproaches.SharedEquilibrium,
        LengthApproaches.YearlySinceOnset, LengthApproaches.SharedSinceOnset,
    ];

    public static readonly string[] All = [Perfect, Shortcut, Assessment, SurplusProduction, .. OfLengths];
}

/// <summary>ICES's category 3 rules, and DLMtool's empirical ones.</summary>
public static class RuleNames
{
    public const string Rfb = "rfb", Rb = "rb", Chr = "chr";

    public static readonly string[] Ices = [Rfb, Rb, Chr];

    public static readonly string[] All =
    [
        .. Ices, .. Family("itarget"), .. Family("islope"), .. Family("ltarget"), .. Family("lstepcc"),
        "iratio", "gb_slope", "sbt1", "it5", "it10", "cc1", "avc",
    ];

    public static bool ReadsLengths(string rule) => rule is Rfb or Chr or ['l', ..];

    public static bool ReadsIndex(string rule) => rule is not (['l', ..] or "cc1" or "avc");

    private static IEnumerable<string> Family(string name) => Enumerable.Range(1, 4).Select(each => $"{name}{each}");
}

/// <summary>The quantities of estimates.csv that have no year.</summary>
public static class StrategyMeasures
{
    public const string Risk1 = "risk_1", Risk2 = "risk_2", Risk3 = "risk_3", KobeGreen = "kobe_green";
    public const string MeanCatch = "mean_catch", CatchVariability = "catch_variability";
    public const string FinalDepletion = "final_depletion", Closed = "closed", Capped = "capped";
    public const string P10 = "p10", P50 = "p50", P100 = "p100", Pnof = "pnof";
    public const string Sty = "sty", Lty = "lty", Aavy = "aavy";
    public const string BiomassError = "biomass_error", StatusError = "status_error";
    public const string Fits = "fits", FailedFits = "failed_fits";

    public static readonly string[] Risks = [Risk1, Risk2, Risk3];
}
