using Shoal.Biology;
using Shoal.Contracts.LengthStatus;
using Shoal.Estimators.LengthStatus;
using Shoal.Reporting.Charts;
using Shoal.Reporting.Report;

namespace Shoal.Reporting.Sections.LengthStatus;

/// <summary>The section's names for things.</summary>
internal static class LengthStatusWords
{
    private static readonly (string Key, string Name, int Colour)[] Approaches =
    [
        (LengthApproaches.YearlyEquilibrium, "Yearly selectivity, equilibrium", 0),
        (LengthApproaches.SharedEquilibrium, "One selectivity, equilibrium", 1),
        (LengthApproaches.YearlySinceOnset, "Yearly selectivity, since onset", 2),
        (LengthApproaches.SharedSinceOnset, "One selectivity, since onset", 5),
        (LengthApproaches.Lbspr, "LB-SPR", 7),
    ];

    public static string Approach(string key) => Approaches.First(approach => approach.Key == key).Name;

    public static string Colour(string key) => Palette.Series(Approaches.First(approach => approach.Key == key).Colour);

    public static ApproachResult PreferredApproach(this LengthStatusResult result) =>
        result.Approaches.First(approach => approach.Name == result.Preferred);

    public static double Value(this YearStatus year, string quantity) => year.Quantities[quantity].Value;

    /// <summary>F where it is known, and otherwise F/M.</summary>
    public static (string Quantity, Axis Axis) Mortality(LengthStock stock) =>
        stock.RatesAreRelative ? (LengthQuantities.FOverM, new("F/M")) : (LengthQuantities.F, new("F", "per year"));

    public static string Input(string key) => key switch
    {
        "linf" => "Linf",
        "k" => "K",
        "t0" => "t0",
        "growth_cv" => "CV of Linf",
        "weight_b" => "Weight exponent",
        "maturity_l50" => "Maturity L50",
        _ => Format.Words(key),
    };

    public static string Field(BiologyField field, string lengthUnit) => field switch
    {
        BiologyField.NaturalMortality => "Natural mortality, M (per year)",
        BiologyField.Linf => $"Linf ({lengthUnit})",
        BiologyField.K => "K (per year)",
        BiologyField.T0 => "t0 (years)",
        BiologyField.GrowthCv => "CV of Linf",
        BiologyField.WeightB => "Weight exponent",
        BiologyField.MaturityL50 => $"Maturity L50 ({lengthUnit})",
        BiologyField.MaturitySlope => $"Maturity slope (per {lengthUnit})",
        BiologyField.SexChangeL50 => $"Sex change L50 ({lengthUnit})",
        BiologyField.SexChangeSlope => $"Sex change slope (per {lengthUnit})",
        _ => field.ToString(),
    };

    public static string Test(string key, SimulationTestSettings settings) => key switch
    {
        SimulationTestNames.Transient => "Steady recruitment",
        SimulationTestNames.RecruitmentLimitation => "Recruitment follows spawning",
        SimulationTestNames.RecruitmentVariation => $"Recruitment CV of {Format.Plain(settings.RecruitmentCv)}",
        _ => $"Samples of {Format.Fixed(settings.SampleSize)} fish",
    };
}
