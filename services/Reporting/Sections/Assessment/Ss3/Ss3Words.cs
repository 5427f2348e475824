using Shoal.Contracts.Assessment;
using Shoal.Contracts.Ss3;
using Shoal.Dynamics.Outlook;
using Shoal.Reporting.Report;

namespace Shoal.Reporting.Sections.Assessment.Ss3;

internal static class Ss3Words
{
    public static string Model(AssessmentResult result)
    {
        var (ss3, details) = (result.Ss3!, result.Details!);
        string[] parts =
        [
            Format.Count(details.Sexes, "sex", "sexes"), Format.Count(details.Seasons, "season"),
            Format.Count(details.Areas, "area"), Format.Count(result.Model.Fleets.Count, "fishing fleet"),
        ];
        return $"This is the Stock Synthesis model in {ss3.DataFile} and {ss3.ControlFile}, from {result.Stock.FirstYear} to "
            + $"{result.Stock.LastYear}, with {Format.List(parts)}. It estimates {result.Parameters.Count:N0} of its "
            + $"{ss3.Parameters.Count:N0} parameters.{(ss3.WasFitted ? "" : " They were taken as given, and not fitted.")}";
    }

    public static string Forecast(Ss3Outlook forecast, StatusNames names)
    {
        var basis = forecast.Basis switch
        {
            ForecastBasis.Recent => "The forecast fishes at the recent F, so it has no OFL.",
            ForecastBasis.Given => "The forecast fishes at an F that was given, so it has no OFL.",
            _ => $"The OFL is the dead catch at {names.TargetFName}.",
        };
        if (forecast.Rule is not { } rule)
        {
            return $"{basis} There is no control rule.";
        }

        var anchor = rule.Anchor == RuleAnchor.Msy ? "that at MSY" : "unfished";
        var (least, most) = (Format.Plain(rule.Buffers.Min()), Format.Plain(rule.Buffers.Max()));
        var buffer = rule.Buffers.All(share => share == 1) ? "There is no buffer."
            : $"A buffer multiplies {(rule.BuffersCatch ? "the catch" : "F")} by {(least == most ? least : $"{least} to {most}")}.";
        return $"{basis} The control rule cuts {(rule.RampsCatch ? "the catch" : "F")} once spawning output is under "
            + $"{Format.Percent(rule.Upper)} of {anchor}, to nothing at {Format.Percent(rule.Lower)}. {buffer}";
    }
}
