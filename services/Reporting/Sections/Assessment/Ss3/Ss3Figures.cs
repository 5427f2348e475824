using Shoal.Contracts.Assessment;
using Shoal.Reporting.Charts;
using Shoal.Reporting.Report;
using Q = Shoal.Estimators.Integrated.Results.StockQuantities;

namespace Shoal.Reporting.Sections.Assessment.Ss3;

internal sealed class Ss3Figures(SectionData<AssessmentResult> data)
{
    private const int PastYears = 15;

    private readonly AssessmentResult _result = data.Result;

    public Figure Forecast(bool hasOfl)
    {
        var from = Math.Max(_result.Stock.FirstYear, _result.Stock.LastYear - PastYears);
        var (past, limit) = (_result.Series(Q.DeadCatch).Since(from), _result.Forecast(Q.Ofl));
        Layer[] catches =
        [
            new Bars(past.Years, past.Values) { Colour = Palette.Light },
            .. _result.Forecast(Q.ForecastCatch).Banded("Forecast", Palette.Series(2)),
            .. hasOfl ? [new Line(limit.Years, limit.Values) { Name = "OFL", Colour = Palette.Accent, Dash = Dash.Dashed }] : Array.Empty<Layer>(),
        ];
        Layer[] depletion =
        [
            .. _result.Series(Q.Depletion).Since(from).Banded(),
            .. _result.Forecast(Q.Depletion).Banded("Forecast", Palette.Series(2)),
        ];
        return new(
            "Catch and stock in the forecast",
            "Bands are 95% intervals. They allow for future recruitment only where the model estimates it.",
            Axis.Year,
            new("Dead catch", data.Units.Catch) { FromZero = true },
            [
                new("Catch", catches),
                new("Spawning output", depletion) { Y = new("Share of unfished") { Percent = true, FromZero = true } },
            ]);
    }
}
