using Shoal.Contracts.Analyses;
using Shoal.Contracts.SurplusProduction;
using Shoal.Estimators.SurplusProduction;
using Shoal.Reporting.Charts;
using Shoal.Reporting.Report;
using static Shoal.Contracts.SurplusProduction.ProductionNames;

namespace Shoal.Reporting.Sections.SurplusProduction;

internal sealed class ProductionFigures(SectionData<SurplusProductionResult> data)
{
    private const string BiomassRatio = "Biomass over Bmsy", FishingRatio = "F over Fmsy";

    private readonly SurplusProductionResult _result = data.Result;
    private readonly ProductionData _observed = data.Result.Data;

    private double[] CatchYears => [.. _observed.Catch.Select((_, year) => (double)_observed.FirstYear + year)];

    private static Axis FromZero => new("") { FromZero = true };

    private Layer Catches => new Bars(CatchYears, _observed.Catch) { Colour = Palette.Light };

    private static Layer[] BiomassMarks =>
    [
        ReferenceLine.AtY(ProductionAdvice.Trigger, "Trigger"),
        ReferenceLine.AtY(ProductionAdvice.Limit, "Limit") with { Colour = Palette.Accent },
    ];

    public Figure Standard() => new(
        "The stock through time",
        "Biomass and F are on 1 January. The bands are 95% intervals.",
        Axis.Year with { Title = "" },
        FromZero,
        [
            new($"Catch ({data.Units.Catch})", [Catches, ReferenceLine.AtY(Value("msy"), "MSY")]),
            new($"Biomass ({data.Units.Catch})", [.. Series("biomass").Banded(), ReferenceLine.AtY(Value("b_msy"), "Bmsy")]),
            new(
                FishingRatio,
                [.. Series(FOverFMsy).Banded(), ReferenceLine.AtY(1, "Fmsy") with { Colour = Palette.Accent }]),
            new(BiomassRatio, [.. Series(BOverBMsy).Banded(), .. BiomassMarks]),
        ])
    {
        Columns = 2,
    };

    /// <summary>The data, with the model where it has an answer.</summary>
    public Figure Fits()
    {
        Layer[] Model(double[] times, double[]? values) =>
            values is [_, ..] ? [new Line(times, values) { Name = "Model" }] : [];
        Points Seen(double[] times, double[] values) =>
            new(times, values) { Name = "Observed", Colour = Palette.Ink, Size = 5 };
        var indices = _observed.Indices.Select((index, place) => new Panel(
            $"Index: {index.Name}",
            [.. Model(index.Times, _result.FittedIndices.ElementAtOrDefault(place)), Seen(index.Times, index.Values)]));
        return new(
            _result.Converged ? "Fits to the data" : "The data",
            "A production model learns most where the index has both fallen and recovered.",
            Axis.Year,
            FromZero,
            [new($"Catch ({data.Units.Catch})", [.. Model(CatchYears, _result.FittedCatch), Seen(CatchYears, _observed.Catch)]), .. indices])
        {
            Columns = 2,
        };
    }

    public Figure KobeAndProduction()
    {
        var (status, pressure, k) = (Series(BOverBMsy).Values, Series(FOverFMsy).Values, Value("k"));
        var biomass = Series("biomass").Values;
        double[] middles = [.. _observed.Catch.Select((_, year) => (biomass[year] + biomass[year + 1]) / 2)];
        double[] surplus = [.. _result.FittedCatch.Select((amount, year) => biomass[year + 1] - biomass[year] + amount)];
        double[] levels = [.. _result.Production.Select((_, step) => k * step / (_result.Production.Length - 1))];
        return new(
            "Status and production",
            "On the left is the stock's path, where up is overfishing and left is less biomass than gives MSY. On the right, "
            + "each point is a year's catch plus the model's change in biomass.",
            new(""),
            new(""),
            [
                new("Kobe plot",
                [
                    ReferenceLine.AtX(1), ReferenceLine.AtY(1),
                    new Line(status, pressure) { ShowPoints = true, Width = 1 },
                    new Marker(status[0], pressure[0]) { Name = $"{_observed.FirstYear}", Colour = Palette.Ink, Symbol = Symbol.Square },
                    new Marker(status[^1], pressure[^1]) { Name = $"{_observed.AdviceYear}", Colour = Palette.Accent, Symbol = Symbol.Star },
                ])
                {
                    X = new(BiomassRatio) { FromZero = true },
                    Y = new(FishingRatio) { FromZero = true },
                },
                new(
                    "Production curve",
                    [new Line(levels, _result.Production), new Points(middles, surplus) { Colour = Palette.Muted, Size = 5 }])
                {
                    X = new("Biomass", data.Units.Catch) { FromZero = true },
                    Y = new("Surplus production", data.Units.Catch),
                },
            ])
        {
            Columns = 2,
            PanelHeight = 260,
        };
    }

    public Figure Residuals() => new(
        "One-step-ahead residuals",
        "Each is a value's distance from its forecast by the earlier data. About one in twenty should lie outside the lines, and they should show no runs.",
        Axis.Year,
        new("Standard deviations"),
        [
            .. _result.Residuals.Select(series => new Panel(
                series.Name is null ? "Catch" : $"Index: {series.Name}",
                [ReferenceLine.AtY(-2), ReferenceLine.AtY(2), new Bars(series.Times, series.Values)])),
        ])
    {
        Columns = 2,
        SharedY = true,
        PanelHeight = 140,
    };

    public Figure Retrospective()
    {
        Panel Of(string title, string quantity, Func<ProductionPeel, double[]> values)
        {
            var full = Series(quantity);
            var peels = _result.Peels.Select(values).Select((peel, place) =>
                new Line(full.Years[..peel.Length], peel) { Name = $"Catch to {_observed.FirstYear + peel.Length - 2}", Colour = Palette.Series(place + 1), Width = 1.2 });
            return new(title, [.. full.Banded("All the data"), .. peels]);
        }

        return new(
            "Retrospective",
            "The fit again, with a year less of data each time. The lines should stay in the band, and not drift one way.",
            Axis.Year,
            FromZero,
            [Of(BiomassRatio, BOverBMsy, peel => peel.BOverBMsy), Of(FishingRatio, FOverFMsy, peel => peel.FOverFMsy)])
        {
            Columns = 2,
        };
    }

    private double Value(string quantity) => data.Find(Estimate.All, quantity)!.Value;

    private YearSeries Series(string quantity) =>
        YearSeries.Of([.. data.Estimates.Where(each => each.Quantity == quantity)]);
}
