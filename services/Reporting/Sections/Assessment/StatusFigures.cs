using Shoal.Contracts.Analyses;
using Shoal.Contracts.Assessment;
using Shoal.Reporting.Charts;
using Shoal.Reporting.Report;

namespace Shoal.Reporting.Sections.Assessment;

/// <summary>The stock and its fishing against their reference points.</summary>
internal sealed class StatusFigures(SectionData<AssessmentResult> data)
{
    private const string Green = "#2e8b57", Yellow = "#e0b400", Red = "#c0392b";

    private readonly AssessmentResult _result = data.Result;
    private readonly StockStatus _status = new(data);
    private readonly StatusNames _names = new(data);

    public Figure DepletionAndSpr()
    {
        IEnumerable<Layer> ByPart(string quantity) => _result.Ss3 is not null ? _result.Series(quantity).Banded() : AssessmentWords.Parts(_result).SelectMany((part, i) =>
        {
            var (series, name) = (_result.Series($"{quantity}_{part}"), Format.Words(part));
            var line = new Line(series.Years, series.Values) { Name = name, Colour = StockFigures.PartColour(i) };
            return i == 0 ? series.Banded(name) : [line with { Width = 1.25 }];
        });

        var measure = _result.Ss3 is null ? "biomass" : "spawning output";
        return new(
            "Depletion and SPR",
            $"Bands are 95% intervals{(_result.Ss3 is null ? " for all mature fish" : "")}. Depletion is {measure} over its unfished level, by the "
            + $"stock-recruit curve. SPR is the {measure} that a recruit would give at each year's fishing, "
            + "as a share of that with none.",
            Axis.Year,
            StockFigures.SprAxis,
            [
                new("Depletion", [.. ByPart("depletion"), ReferenceLine.AtY(1, "Unfished")])
                {
                    Y = new("Share of unfished") { Percent = true, FromZero = true },
                },
                new("Spawning potential ratio", [.. ByPart("spr"), ReferenceLine.AtY(_status.TargetSpr, "Target")]),
            ])
        {
            PanelHeight = 230,
        };
    }

    /// <summary>Null where the target has no equilibrium to compare with.</summary>
    public Figure? Kobe()
    {
        var atTarget = _names.DepletionAtTarget;
        if (!(atTarget > 0))
        {
            return null;
        }

        double Intensity(double? spr) => (1 - spr) / (1 - _status.TargetSpr) ?? double.NaN;
        double Relative(double? depletion) => depletion / atTarget ?? double.NaN;

        double[] x = [.. _result.Series(_names.Depletion).Values.Select(value => Relative(value))];
        double[] y = [.. _result.Series(_names.Spr).Values.Select(value => Intensity(value))];
        var (depletion, spr) = (_status.Last(_names.Depletion), _status.Spr);
        var right = 1.08 * x.Append(Relative(depletion.Upper)).Append(2).Where(double.IsFinite).Max();
        right = Math.Min(right, 2 * Math.Max(1, x.Max()));
        var top = Math.Max(1.3, Intensity(0));
        static Region Quadrant(double x0, double x1, double y0, double y1, string colour) =>
            new([x0, x1, x1, x0], [y0, y0, y1, y1]) { Colour = colour, Opacity = 0.13, Outlined = false };

        return Figure.Of(
            "Kobe plot",
            "Each point is a year, and the last has its 95% intervals. Above the line is overfishing. To the left, "
            + $"{_names.SsbLabel.Replace("Sp", "sp", StringComparison.Ordinal)} is under its equilibrium at {_status.TargetFName}, which is {Format.Percent(atTarget)} of unfished.",
            new($"{_names.SsbLabel}, over that at {_status.TargetFName}") { Min = 0, Max = right },
            new("Fishing intensity: 1 − SPR, over its target") { Min = 0, Max = top },
            [
                Quadrant(0, 1, 1, top, Red),
                Quadrant(0, 1, 0, 1, Yellow),
                Quadrant(1, right, 1, top, Yellow),
                Quadrant(1, right, 0, 1, Green),
                ReferenceLine.AtX(1),
                ReferenceLine.AtY(1),
                new Line(x, y) { ShowPoints = true, Width = 1, Colour = Palette.Muted },
                new Marker(x[0], y[0])
                {
                    Name = $"{_result.Stock.FirstYear}",
                    Symbol = Symbol.Square,
                    Colour = Palette.Ink,
                },
                new Points([x[^1]], [y[^1]])
                {
                    Name = $"{_status.Year}",
                    Symbol = Symbol.Diamond,
                    Size = 13,
                    XError = new([Relative(depletion.Lower)], [Relative(depletion.Upper)]),
                    YError = new([Intensity(spr.Upper)], [Intensity(spr.Lower)]),
                },
            ]);
    }

    public Figure Fishing()
    {
        var fleets = _result.Model.Fleets.Select((fleet, i) =>
        {
            var series = _result.Series("f", fleet.Name);
            return new Line(series.Years, series.Values)
            {
                Name = fleet.Name,
                Colour = Palette.Series(i),
                Dash = (Dash)(i / 9 % 4),
            };
        });
        var allowed = data.Find(Estimate.All, "exploitation_target_mature")?.Value ?? double.NaN;
        return new(
            "F by fleet, and the exploitation rate",
            "A fleet's F is for fish that it fully selects, which may be few. The exploitation rate is the catch over "
            + "total biomass on 1 January, with its 95% interval.",
            Axis.Year,
            new("F", "per year") { FromZero = true },
            [
                new("F by fleet", [.. fleets]),
                new(
                    "Exploitation rate",
                    [.. _result.Series("exploitation").Banded(), ReferenceLine.AtY(allowed, "Target")])
                {
                    Y = StockFigures.ExploitationAxis,
                },
            ])
        {
            PanelHeight = 230,
        };
    }
}
