using Shoal.Contracts.Projection;
using Shoal.Contracts.StrategyEvaluation;
using Shoal.Reporting.Charts;
using Shoal.Reporting.Report;
using static Shoal.Contracts.StrategyEvaluation.StrategyMeasures;

namespace Shoal.Reporting.Sections.StrategyEvaluation;

internal sealed class StrategyFigures(SectionData<StrategyEvaluationResult> data)
{
    private const string FanCaption =
        "The band holds the middle 80% of simulated futures, and the thick line is their median. "
        + "Each thin line is one future, with the same recruitment in every panel.";

    // Okabe and Ito's hues, which colour-blind readers can tell apart.
    private static readonly (string Name, string Colour)[] Quadrants =
        [("Neither", "#009e73"), ("Overfishing", "#e69f00"), ("Overfished", "#f0e442"), ("Both", "#b2182b")];

    private readonly StrategyEvaluationResult _result = data.Result;
    private readonly StrategyWords _words = new(data);
    private readonly double[] _years = [.. Enumerable.Range(data.Result.FirstYear, data.Result.Settings.Future.Years)];

    private Axis CatchAxis => new("Catch", _words.CatchUnit) { FromZero = true };

    private static Axis Shares => new("Share of futures") { Percent = true, Min = 0, Max = 1 };

    private static Axis OfUnfished => new("Share of unfished") { Percent = true, FromZero = true };

    private int Columns => _result.Procedures.Count is 2 or 4 ? 2 : 3;

    private Layer Limit => ReferenceLine.AtY(_result.Settings.Future.Status.Limit, "Limit") with { Colour = Palette.Accent };

    public Figure Summary(ProcedureResult shown) => new(
        $"Simulated futures under “{shown.Procedure.Name}”",
        "The bands hold the middle 80% of futures.",
        Axis.Year with { Title = "" },
        new(""),
        [
            new($"{Format.Words(_words.Biomass)} over unfished", [.. Fan(shown.Course.Depletion, Palette.Main), Limit])
            {
                Y = OfUnfished with { Title = "" },
            },
            new(CatchAxis.Label, Fan(shown.Course.Catch, Palette.Main)) { Y = new("") { FromZero = true } },
        ])
    {
        Columns = 2,
    };

    public Figure TradeOffs()
    {
        var risk = _result.Settings.Risk;
        Panel Against(string measure, string title, params Layer[] more)
        {
            var most = _result.Procedures.Max(each => each.Measures[measure].Value + (each.Measures[measure].Error ?? 0));
            var end = Math.Max(most, measure == risk.Measure ? 1.5 * risk.Probability : 0.05);
            return new(null, [.. more, .. _result.Procedures.Select((each, place) => Point(each, place, measure))])
            {
                X = new(title) { Percent = true, Min = -0.05 * end, Max = 1.05 * end },
            };
        }

        return new(
            "Trade-offs",
            "Up is more catch, and left is safer or steadier. Each bar reaches two Monte Carlo errors.",
            new(""),
            CatchAxis with { Title = "Mean catch" },
            [
                Against(
                    risk.Measure,
                    _words.RiskName,
                    ReferenceLine.AtX(risk.Probability, "Limit") with { Colour = Palette.Accent }),
                Against(CatchVariability, "Yearly change in catch"),
            ])
        {
            Columns = 2,
            SharedY = true,
            PanelHeight = 260,
        };
    }

    public Figure Depletion() =>
        Futures(
            $"{Format.Words(_words.Biomass)} in simulated futures",
            OfUnfished,
            course => course.Depletion,
            each => each.Depletion,
            Limit);

    public Figure Catch() => Futures("Catch in simulated futures", CatchAxis, course => course.Catch, each => each.Catch);

    public Figure Kobe()
    {
        IEnumerable<Layer> Stacked(Course course)
        {
            var below = new double[_years.Length];
            foreach (var ((name, colour), shares) in Quadrants.Zip(course.Kobe))
            {
                double[] above = [.. below.Zip(shares, (sum, share) => sum + share)];
                yield return new Band(_years, below, above) { Name = name, Colour = colour, Opacity = 0.85 };
                below = above;
            }
        }

        return new(
            "Kobe status through time",
            "Here a stock is overfished below its biomass at MSY, and overfishing is an F above that at MSY.",
            Axis.Year,
            Shares,
            [.. _result.Procedures.Select(each => new Panel(each.Procedure.Name, [.. Stacked(each.Course)]))])
        {
            Columns = Columns,
            PanelHeight = 130,
        };
    }

    /// <summary>Null where no procedure estimates the stock's status.</summary>
    public Figure? Estimates()
    {
        static Panel Of(ProcedureResult each)
        {
            double[] actual = [.. each.Course.Actual], estimated = [.. each.Course.Estimated];
            var (end, noun) = (actual.Max(), each.Procedure.FitsLengths() ? "SPR" : "depletion");
            return new(each.Procedure.Name,
            [
                new Points(actual, estimated) { Size = 4, Opacity = 0.45 },
                new Line([0, end], [0, end]) { Colour = Palette.Accent, Width = 1.2, Name = "No error" },
            ])
            {
                X = new($"True {noun}") { Percent = true, FromZero = true },
                Y = new($"Estimated {noun}") { Percent = true, FromZero = true },
            };
        }

        Panel[] panels = [.. _result.Procedures.Where(each => each.Course.Actual.Length > 0).Select(Of)];
        var caption = "A sample of the estimates in the loop. Above the line, the stock seemed healthier than it was.";
        return panels.Length == 0
            ? null
            : new("Estimated against true status", caption, new(""), new(""), panels) { PanelHeight = 220 };
    }

    private static Points Point(ProcedureResult each, int place, string measure)
    {
        static ErrorBars Bars(Measured measured) =>
            new([measured.Value - 2 * measured.Error ?? 0], [measured.Value + 2 * measured.Error ?? 0]);
        var (x, y) = (each.Measures[measure], each.Measures[MeanCatch]);
        return new([x.Value], [y.Value])
        {
            Name = each.Procedure.Name,
            Colour = Palette.Series(place),
            Symbol = each.Procedure.IsIdeal() ? Symbol.OpenCircle : (Symbol)(place % 5 + 2),
            Size = 11,
            XError = Bars(x),
            YError = Bars(y),
        };
    }

    private Layer[] Fan(IReadOnlyList<Percentiles> years, string colour) =>
    [
        new Band(_years, [.. years.Select(year => year.P10)], [.. years.Select(year => year.P90)]) { Colour = colour, Opacity = 0.2 },
        new Line(_years, [.. years.Select(year => year.Median)]) { Colour = colour, Width = 2.4 },
    ];

    private Figure Futures(
        string title, Axis axis, Func<Course, IReadOnlyList<Percentiles>> spread, Func<SingleFuture, float[]> single, params Layer[] more)
    {
        Line Thin(SingleFuture future) =>
            new(_years, [.. single(future)]) { Colour = Palette.Ink, Width = 0.7, Opacity = 0.55 };
        Panel Of(ProcedureResult each, int place) =>
            new(
                each.Procedure.Name,
                [.. Fan(spread(each.Course), Palette.Series(place)), .. each.Course.Examples.Select(Thin), .. more]);
        return new(title, FanCaption, Axis.Year, axis, [.. _result.Procedures.Select(Of)])
        {
            SharedY = true,
            Columns = Columns,
            PanelHeight = 150,
        };
    }
}
