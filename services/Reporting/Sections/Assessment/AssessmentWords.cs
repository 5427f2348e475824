using Shoal.Contracts.Assessment;
using Shoal.Estimators.Assessment;
using Shoal.Reporting.Report;

namespace Shoal.Reporting.Sections.Assessment;

internal static class AssessmentWords
{
    public static string Trend(AssessmentResult result)
    {
        var biomass = result.Stock.History.TotalBiomass;
        var peak = biomass.Index().MaxBy(year => year.Item);
        return peak.Index == biomass.Length - 1
            ? "the highest of the series"
            : $"{Format.Percent(biomass[^1] / peak.Item)} of its highest, in {result.Stock.FirstYear + peak.Index}";
    }

    /// <summary>The parts of the stock that differ. Without sex change, females and males are each half of the mature fish.</summary>
    public static string[] Parts(AssessmentResult result) =>
        result.Ss3 is not null || (result.Stock.AtAge.SexChange is null && result.Details is not { Sexes: 2 }) ? ["mature"] : ["mature", "female", "male"];

    /// <summary>A name from a sentence, to stand alone.</summary>
    public static string Heading(string label) =>
        label.StartsWith("the ", StringComparison.Ordinal) ? Heading(label[4..]) : label == "t0" ? label : char.ToUpperInvariant(label[0]) + label[1..];

    /// <summary>(observed - expected) over the multinomial's SD.</summary>
    public static double PearsonResidual(SampleFit sample, int bin) =>
        (sample.Observed[bin] - sample.Expected[bin]) / Math.Sqrt(Math.Max(sample.Expected[bin] * (1 - sample.Expected[bin]), 1e-7) / sample.SampleSize);
}
