using Shoal.Contracts.Analyses;
using Shoal.Contracts.Assessment;
using Shoal.Estimators.Assessment;
using Shoal.Reporting.Charts;
using Shoal.Reporting.Report;

namespace Shoal.Reporting.Sections.Assessment;

/// <summary>The stock through time, and at equilibrium.</summary>
internal sealed class StockFigures(SectionData<AssessmentResult> data)
{
    public static readonly Axis ExploitationAxis = new("Exploitation rate") { FromZero = true, Percent = true };
    public static readonly Axis SprAxis = new("SPR") { Min = 0, Max = 1, Percent = true };

    private readonly AssessmentResult _result = data.Result;
    private readonly FittedStock _stock = data.Result.Stock;
    private readonly StatusNames _names = new(data);

    public static string PartColour(int part) => part == 0 ? Palette.Main : Palette.Series(part);

    public Figure Biomass() => new(
        "Biomass",
        "All fish on 1 January, and the spawning output. Bands are 95% intervals.",
        Axis.Year,
        new("Biomass", data.Units.Catch) { FromZero = true },
        [
            new("Total", _result.Series("total_biomass").Banded()),
            new(
                _names.OutputUnit is null ? "Spawning output"
                    : _stock.AtAge.SexChange is null && _result.Details is not { Sexes: 2 } ? "Mature fish"
                    : "Mature females",
                _result.Series("spawning_output").Banded())
            {
                Y = _names.OutputUnit is null ? new("Spawning output") { FromZero = true } : null,
            },
        ]);

    public Figure Recruitment()
    {
        var onCurve = _result.Model.RecruitmentDeviations is not { } deviations ? " All lie on the stock-recruit curve."
            : deviations.To < _stock.LastYear
                ? $" After {deviations.To} they are not estimated but put on the stock-recruit curve, so the bars "
                    + "there are too short."
            : "";
        var axis = new Axis("Recruits at age 0", "thousands") { FromZero = true };
        return Figure.Of(
            "Recruitment",
            $"With 95% intervals.{onCurve}",
            Axis.Year,
            axis,
            _result.Series("recruits").Barred(size: 7));
    }

    /// <summary>Null where none were estimated.</summary>
    public Figure? Deviations()
    {
        var estimates = _result.Parameters.Select(parameter => parameter.Estimate)
            .Where(estimate => estimate.Quantity == "recruitment_deviation" && estimate.Year <= _stock.LastYear)
            .ToList();
        return estimates.Count == 0 ? null : Figure.Of(
            "Recruitment deviations",
            "The logarithm of recruits over the stock-recruit curve, with 95% intervals. They should scatter about "
            + "zero.",
            Axis.Year,
            new("Deviation"),
            [ReferenceLine.AtY(0), .. YearSeries.Of(estimates).Barred(size: 7)]);
    }

    public Figure StockAndRecruits()
    {
        var (history, curve) = (_stock.History, _stock.Recruitment);
        var reach = 1.05 * Math.Max(curve.UnfishedEggs, history.SpawningOutput.Max());
        double[] eggs = [.. Enumerable.Range(0, 81).Select(step => reach * step * step / 6400)];
        var line = _result.Details is { } details
            ? new Line(details.CurveOutput, details.CurveRecruits)
            : new Line(eggs, [.. eggs.Select(curve.Recruits)]);
        var form = double.IsNaN(curve.Steepness) ? "" : $" The curve is Beverton-Holt, with a steepness of {Format.Number(curve.Steepness, 2)}.";
        return Figure.Of(
            "Stock and recruits",
            $"Each point is a year.{form}",
            new("Spawning output", _names.OutputUnit) { FromZero = true },
            new("Recruits at age 0", "thousands") { FromZero = true },
            [
                line with { Colour = Palette.Muted },
                new Points(history.SpawningOutput, history.Recruits),
                new Marker(history.SpawningOutput[^1],
                    history.Recruits[^1]) { Name = $"{_stock.LastYear}", Colour = Palette.Accent, Symbol = Symbol.Diamond },
                ReferenceLine.AtX(curve.UnfishedEggs, "Unfished"),
            ]);
    }

    public Figure Curves()
    {
        var curves = _result.Curves;
        double[][] spr = [curves.SprMature, curves.SprFemale, curves.SprMale];
        var today = ReferenceLine.AtX(_stock.History.F[^1], $"{_stock.LastYear}");
        return new("SPR and yield curves",
            $"At equilibrium, with {(_result.Ss3 is null ? "the latest" : "the benchmarks'")} mix of fleets. Yield allows for the stock-recruit curve.",
            new(_result.Ss3 is null ? "F, at the most fished age" : "F") { FromZero = true }, SprAxis,
        [
            new("Spawning potential ratio",
            [
                .. AssessmentWords.Parts(_result).Select((part, i) => new Line(curves.F, spr[i]) { Name = _result.Ss3 is null ? Format.Words(part) : null, Colour = PartColour(i) }),
                ReferenceLine.AtY(_names.TargetSpr, "Target"),
                today,
            ]),
            new("Yield",
            [
                new Line(curves.F, curves.Yield),
                today,
                .. Level(_names.MsyF, f =>
                    new Marker(f, data.Find(Estimate.All, "msy")!.Value) { Name = "MSY", Colour = Palette.Accent, Symbol = Symbol.Star }),
            ])
            {
                Y = new("Yield", data.Units.Catch) { FromZero = true },
            },
        ]);
    }

    public Figure Selectivity()
    {
        var curves = _result.Selectivities.Index().ToList();
        Line Drawn(int i, IReadOnlyList<double> x, double[] y) =>
            new(x, y) { Name = _result.Selectivities[i].Source, Colour = Palette.Series(i), Dash = (Dash)(i / 9 % 4) };
        Panel[] panels =
        [
            new("By length",
                [.. curves.Where(each => each.Item.AtLength.Length > 0).Select(each => Drawn(each.Index, each.Item.Lengths, each.Item.AtLength))])
            {
                X = new("Length", data.LengthUnit),
            },
            new("By age", [.. curves.Select(each => Drawn(each.Index, [.. Enumerable.Range(0, each.Item.AtAge.Length)], each.Item.AtAge))]),
        ];
        return new("Selectivity", "How likely a fish is to be caught, against one that is fully selected.",
            new("Age", "years") { WholeNumbers = true }, new("Selectivity") { Min = 0, Max = 1.02 }, [.. panels.Where(panel => panel.Layers.Count > 0)]);
    }

    /// <summary>A layer for a reference point, where the stock has it.</summary>
    private Layer[] Level(string quantity, Func<double, Layer> layer) =>
        data.Find(Estimate.All, quantity)?.Value is { } value && double.IsFinite(value) ? [layer(value)] : [];
}
