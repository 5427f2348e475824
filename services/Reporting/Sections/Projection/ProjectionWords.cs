using Shoal.Contracts.Projection;
using Shoal.Reporting.Report;

namespace Shoal.Reporting.Sections.Projection;

internal static class ProjectionWords
{
    public static string Biomass(SpawningBiomass of) => of switch
    {
        SpawningBiomass.Female => "female SSB",
        SpawningBiomass.Male => "mature male biomass",
        _ => "SSB",
    };

    /// <summary>Unlike a chance, a share of unfished biomass may round to 100%.</summary>
    public static string Share(double depletion) => Format.Percent(depletion > 0.5 ? Math.Round(depletion, 2) : depletion);

    public static string Unfished(ProjectionResult result, string? unit) =>
        $"Unfished {Biomass(result.Settings.Status.Of)} is {Amount(result.UnfishedBiomass, unit)}" + (result.Settings.Recruitment.Resample is null
            ? ", as in the assessment."
            : $", at the mean of the resampled recruits. That is {Format.Number(result.MeanRecruitsOverR0)} times the assessment's unfished level, " +
              "which rests on its stock-recruit curve, so the two give different shares of unfished.");

    public static string Policy(HarvestPolicy policy, string? unit) => policy switch
    {
        { Rule: { Ramp: { } ramp } rule } =>
            $"{AtSpr(rule)}, with {(ramp.On == RampOn.F ? "F" : "the catch")} cut below {Format.Percent(ramp.Upper)} of " +
            $"unfished and closed below {Format.Percent(ramp.Lower)}",
        { Rule: { } rule } => AtSpr(rule),
        { Catch: { } amount } => $"A fixed catch of {Format.Plain(amount)} {unit}",
        { AtCurrentF: true, F: { } f } => $"The current F of {Format.Number(f)}",
        { F: 0 } => "No fishing",
        _ => $"A fixed F of {Format.Plain(policy.F)}",
    };

    public static string Assumptions(ProjectionResult result)
    {
        var (settings, recruitment, mortality) = (result.Settings, result.Settings.Recruitment, result.Settings.NaturalMortality);
        static string Runs(double autocorrelation) => autocorrelation == 0 ? "" : $", with an autocorrelation of {Format.Plain(autocorrelation)}";
        var recruits = recruitment.Resample is { } years
            ? $"Recruits are resampled from {years.From} to {years.To}, whatever the spawning stock"
            : "Recruits follow the stock-recruit curve";
        var varying = mortality.Sigma > 0
            ? $"Natural mortality varies by a log standard deviation of {Format.Plain(mortality.Sigma)}{Runs(mortality.Autocorrelation)}. "
            : "";
        var bands = settings.ParameterUncertainty
            ? "The bands include the assessment's own uncertainty."
            : "The assessment is taken as exact, so the bands are narrower than the truth.";
        return $"Each policy was run {Format.Count(settings.Replicates, "time")} over {Format.Count(settings.Years, "year")}, " +
            $"with the last year's mix of fleets. {recruits}{Runs(recruitment.Autocorrelation)}. {varying}{bands} " +
            "A rule sees the true biomass each year, and its catch is taken exactly.";
    }

    public static string Rebuilding(PolicySummary summary) => summary.YearsToRebuild switch
    {
        null => "not reached",
        0 => "there now",
        { } years => $"{years}",
    };

    private static string AtSpr(ControlRule rule)
    {
        var of = rule.Of switch { SpawningBiomass.Female => "a female", SpawningBiomass.Male => "a male", _ => "an" };
        return $"The F that leaves {of} SPR of {Format.Percent(rule.TargetSpr)}";
    }

    public static string Amount(double value, string? unit) => $"{Format.Number(value)} {unit}".Trim();
}
