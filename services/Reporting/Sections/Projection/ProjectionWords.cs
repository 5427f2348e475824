using Shoal.Contracts.Projection;
using Shoal.Reporting.Report;

namespace Shoal.Reporting.Sections.Projection;

internal static class ProjectionWords
{
    public static string Biomass(ProjectionResult result, SpawningBiomass of) => of switch
    {
        SpawningBiomass.Total => "total biomass",
        _ when result.IsStockSynthesis => "spawning output",
        SpawningBiomass.Female => "female SSB",
        SpawningBiomass.Male => "mature male biomass",
        _ => "SSB",
    };

    /// <summary>Unlike a chance, a share of unfished biomass may round to 100%.</summary>
    public static string Share(double depletion) =>
        Format.Percent(depletion > 0.5 ? Math.Round(depletion, 2) : depletion);

    public static string Unfished(ProjectionResult result, string? unit)
    {
        var of = result.Settings.Status.Of;
        var isWeight = !result.IsStockSynthesis || of == SpawningBiomass.Total;
        var amount = Amount(result.UnfishedBiomass, isWeight ? unit : null);
        var basis = result.Settings.Recruitment.Resample is not null
            ? $"at the mean of the resampled recruits. That is {Format.Number(result.MeanRecruitsOverR0)} times the " +
              "assessment's unfished level, which rests on its stock-recruit curve, so the two give different " +
              "shares of unfished"
            : result.IsStockSynthesis ? "at R0 and with the biology that is projected"
            : "as in the assessment";
        return $"Unfished {Biomass(result, of)} is {amount}, {basis}.";
    }

    public static string Policy(HarvestPolicy policy, string? unit) => policy switch
    {
        { Rule: { } rule } => $"{AtSpr(rule)}{Ramp(rule.Ramp)}{Buffer(rule.Buffer)}",
        { Catch: { } amount } => $"A fixed catch of {Format.Plain(amount)} {unit}",
        { AtCurrentF: true, F: { } f } => $"The current F of {Format.Number(f)}",
        { F: 0 } => "No fishing",
        _ => $"A fixed F of {Format.Plain(policy.F)}",
    };

    public static string Assumptions(ProjectionResult result)
    {
        var (settings, recruitment) = (result.Settings, result.Settings.Recruitment);
        var fishing = result.IsStockSynthesis
            ? "with the conditions and mix of fleets of the model's forecast, or else of its last year. The catch is " +
              "all fish that die, kept or not"
            : "with the last year's mix of fleets. The catch is what is kept";
        var recruits = recruitment.Resample is { } years
            ? $"Recruits are resampled from {years.From} to {years.To}, whatever the spawning stock"
            : "Recruits follow the stock-recruit curve";
        var varying = Varies("Natural mortality", settings.NaturalMortality) + Varies("Growth", settings.Growth);
        var bands = settings.ParameterUncertainty
            ? "The bands include the assessment's own uncertainty."
            : "The assessment is taken as exact, so the bands are narrower than the truth.";
        var taken = settings.CatchError > 0
            ? $"with a log standard deviation of {Format.Plain(settings.CatchError)}"
            : "exactly";
        return $"Each policy was run {Format.Count(settings.Replicates, "time")} over " +
            $"{Format.Count(settings.Years, "year")}, {fishing}. {recruits}{Runs(recruitment.Autocorrelation)}. " +
            $"{varying}{bands} A rule sees the true biomass each year, and its catch is taken {taken}.";
    }

    public static string Rebuilding(PolicySummary summary) => summary.YearsToRebuild switch
    {
        null => "not reached",
        0 => "there now",
        { } years => $"{years}",
    };

    public static string Amount(double value, string? unit) => $"{Format.Number(value)} {unit}".Trim();

    private static string AtSpr(ControlRule rule)
    {
        var of = rule.Of switch
        {
            SpawningBiomass.Female => "a female",
            SpawningBiomass.Male => "a male",
            SpawningBiomass.Total => "a total-biomass",
            _ => "an",
        };
        return $"The F that leaves {of} SPR of {Format.Percent(rule.TargetSpr)}";
    }

    private static string Ramp(Ramp? ramp) => ramp is null
        ? ""
        : $", with {(ramp.On == RampOn.F ? "F" : "the catch")} cut below {Format.Percent(ramp.Upper)} of unfished " +
          $"and closed below {Format.Percent(ramp.Lower)}";

    private static string Buffer(double buffer) =>
        buffer < 1 ? $". A buffer then multiplies the catch by {Format.Plain(buffer)}" : "";

    private static string Runs(double autocorrelation) =>
        autocorrelation == 0 ? "" : $", with an autocorrelation of {Format.Plain(autocorrelation)}";

    private static string Varies(string what, YearlyVariation by) => by.Sigma > 0
        ? $"{what} varies by a log standard deviation of {Format.Plain(by.Sigma)}{Runs(by.Autocorrelation)}. "
        : "";
}
