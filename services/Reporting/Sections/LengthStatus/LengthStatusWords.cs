using Shoal.Biology;
using Shoal.Contracts.LengthStatus;
using Shoal.Estimators.LengthStatus;
using Shoal.Reporting.Charts;
using Shoal.Reporting.Report;

namespace Shoal.Reporting.Sections.LengthStatus;

/// <summary>The section's names for things, and its verdict.</summary>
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

    /// <summary>Where the last year's SPR stands, and whether its fit, its interval, the other approaches and its sensitivities agree.</summary>
    public static string Verdict(SectionData<LengthStatusResult> data)
    {
        var result = data.Result;
        var doubts = data.WarningsOn(result.Preferred, LengthQuantities.Spr, result.PreferredApproach().Years[^1].Year).Select(doubt => doubt.Code);
        var (reference, spr) = (result.ReferenceSpr, result.PreferredApproach().Years[^1].Quantities[LengthQuantities.Spr]);
        var side = $"{(spr.Value < reference ? "below" : "above")} the reference of {Format.Percent(reference)}";
        var disputed = result.Approaches.Any(approach => approach.Years[^1].Value(LengthQuantities.Spr) < reference != spr.Value < reference);
        var fragile = result.PreferredApproach().Sensitivities
            .Where(input => input.SprWhenLower[^1] < reference != spr.Value < reference || input.SprWhenHigher[^1] < reference != spr.Value < reference)
            .MaxBy(input => Math.Abs(input.Sensitivity[^1]));
        return doubts.Contains("not_converged") ? $"{side}, but the fit did not settle, so do not use it"
            : doubts.Contains("f_at_zero") ? $"{side}, but the lengths show no fishing at all, so check Linf and M before believing it"
            : spr.Lower < reference && reference < spr.Upper ? $"{side}, but the sample cannot rule out the other side"
            : disputed ? $"{side}, but the approaches disagree on that"
            : fragile is not null ? $"{side}, but a 10% error in one input ({Input(fragile.Input)}) would reverse that"
            : side;
    }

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
