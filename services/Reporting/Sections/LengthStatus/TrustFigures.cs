using Shoal.Contracts.LengthStatus;
using Shoal.Estimators.LengthStatus;
using Shoal.Reporting.Charts;
using Shoal.Reporting.Report;

namespace Shoal.Reporting.Sections.LengthStatus;

/// <summary>How far the estimates can be trusted: sensitivities, KL surfaces and the simulation tests.</summary>
internal static class TrustFigures
{
    private const int MostSurfaces = 12;

    public static Figure Sensitivities(LengthStatusResult result)
    {
        var approach = result.PreferredApproach();
        var inputs = approach.Sensitivities.OrderByDescending(input => Math.Abs(input.Sensitivity[^1])).ToList();
        double[] rows = [.. Enumerable.Range(0, inputs.Count)];
        var fitted = approach.Years[^1].Value(LengthQuantities.Spr);
        var highest = inputs.SelectMany(input => (double[])[input.SprWhenLower[^1], input.SprWhenHigher[^1], result.ReferenceSpr]).Max();
        return Figure.Of(
            $"SPR in {approach.Years[^1].Year} with each input changed by 10%",
            $"{LengthStatusWords.Approach(approach.Name)}, refitted each time. The solid line is the estimate, and the dashed line the reference.",
            new("SPR") { Percent = true, Min = 0, Max = highest + 0.05 }, Axis.Of(inputs.Select(input => LengthStatusWords.Input(input.Input))),
            [
                ReferenceLine.AtX(fitted) with { Dash = Dash.Solid },
                ReferenceLine.AtX(result.ReferenceSpr),
                new Points([.. inputs.Select(input => input.SprWhenLower[^1])], rows) { Name = "Input × 0.9", Symbol = Symbol.OpenCircle, Size = 10 },
                new Points([.. inputs.Select(input => input.SprWhenHigher[^1])], rows) { Name = "Input × 1.1", Colour = Palette.Accent, Size = 9 },
            ]);
    }

    public static Figure Surfaces(SectionData<LengthStatusResult> data)
    {
        var stock = data.Result.Stock;
        var (quantity, axis) = LengthStatusWords.Mortality(stock);
        var scale = new Axis("KL above the fit") { Min = 0, Max = 12 };
        var panels = data.Result.Approaches
            .SelectMany(approach => approach.Surfaces.Select(surface => (approach, surface)))
            .OrderBy(entry => entry.surface.Year).TakeLast(MostSurfaces)
            .Select(entry =>
            {
                var (approach, surface) = entry;
                var fit = approach.Years.First(year => year.Year == surface.Year);
                double[] mortalities = [.. surface.FOverM.Select(fOverM =>
                    fOverM * (stock.RatesAreRelative ? 1 : stock.Biology.NaturalMortality))];
                return new Panel($"{LengthStatusWords.Approach(approach.Name)}, {surface.Year}",
                [
                    new Contours(surface.SelectivityL50, mortalities, [.. surface.Rise.Select(rise => Math.Min(rise, 13))], scale) { Step = 1.5,
                        Reversed = true },
                    new Marker(fit.Value(LengthQuantities.SelectivityL50), fit.Value(quantity)) { Name = "Fit", Symbol = Symbol.Star,
                        Colour = Palette.Accent },
                ]);
            });
        return new(
            "How well F and selectivity can be told apart",
            "The KL divergence, with every other parameter held at the fit. The contour at 3 is about a 95% region. "
            + "A long, slanting valley means that a higher F with a later selectivity fits almost as well.",
            new("Selectivity L50", data.LengthUnit), axis, [.. panels])
        { Columns = StatusFigures.ColumnsFor(data.Result) };
    }

    public static Figure SimulatedSpr(SimulationTestResults tests) =>
        Simulated(tests, "SPR estimated from the simulated fishery", StatusFigures.SprAxis, tests.Spr, test => test.Spr);

    public static Figure SimulatedMortality(SimulationTestResults tests) =>
        Simulated(tests, "F estimated from the simulated fishery", new("F", "per year") { Min = 0, Max = 2.5 * tests.F }, tests.F, test => test.F);

    private static Figure Simulated(
        SimulationTestResults tests, string title, Axis y, double truth, Func<SimulationTestResult, IReadOnlyList<Bounded>> series)
    {
        double[] years = [.. Enumerable.Range(1, tests.Settings.Years)];
        var panels = tests.Tests.GroupBy(test => test.Test).Select(group => new Panel(LengthStatusWords.Test(group.Key, tests.Settings),
        [
            .. group.Where(test => series(test)[0].Lower is not null).Select(test => new Band(
                years, [.. series(test).Select(year => year.Lower!.Value)], [.. series(test).Select(year => year.Upper!.Value)])
            {
                Colour = LengthStatusWords.Colour(test.Approach),
                Opacity = 0.1,
            }),
            .. group.Select(test => new Line(years, [.. series(test).Select(year => year.Value)])
            {
                Name = LengthStatusWords.Approach(test.Approach),
                Colour = LengthStatusWords.Colour(test.Approach),
            }),
            ReferenceLine.AtY(truth),
        ]));
        return new(
            title, $"Simulated. The dashed line is the truth. Where chance plays a part, a line is the median of {tests.Settings.Replicates} runs, and a band holds 95% of them.",
            new("Years since fishing began") { WholeNumbers = true }, y, [.. panels])
        { Columns = 2, SharedX = true };
    }
}
