using Shoal.Biology;
using Shoal.Contracts.LengthStatus;
using Shoal.Estimators.LengthStatus;
using Shoal.Reporting.Charts;
using Shoal.Reporting.Report;

namespace Shoal.Reporting.Sections.LengthStatus;

/// <summary>What was estimated: SPR and F by year, selectivity, and the fits to the lengths.</summary>
internal static class StatusFigures
{
    private const int MostYearPanels = 30;

    public static Axis SprAxis { get; } = new("SPR") { Percent = true, Min = 0, Max = 1.03 };

    public static Figure Spr(LengthStatusResult result) => ByApproach(
        result, "Spawning potential ratio by year", $"The dashed line is the reference of {Format.Percent(result.ReferenceSpr)}.", SprAxis,
        approach => [.. Series(approach, LengthQuantities.Spr), ReferenceLine.AtY(result.ReferenceSpr)]);

    public static int ColumnsFor(LengthStatusResult result) => result.Approaches.Count is 3 or 5 ? 3 : 2;

    public static Figure RelativeSpr(LengthStatusResult result) => Capped(
        result, $"SPR relative to {result.Lengths.Samples[0].Year}",
            "Errors in the biology move every year alike, so this ratio is often surer than SPR itself.",
        LengthQuantities.SprRelative, new("Relative SPR"), reference: 1);

    public static Figure SprBySex(LengthStatusResult result) => ByApproach(
        result, "SPR by sex", "Fishing takes the larger fish, so it falls hardest on the sex that comes later.", SprAxis,
        approach =>
        [
            .. Series(approach, LengthQuantities.SprFemale, Palette.Accent, "Females"),
            .. Series(approach, LengthQuantities.SprMale, Palette.Main, "Males"),
            ReferenceLine.AtY(result.ReferenceSpr),
        ]);

    public static Figure Mortality(LengthStatusResult result)
    {
        var (quantity, axis) = LengthStatusWords.Mortality(result.Stock);
        var natural = result.Stock.RatesAreRelative ? 1 : result.Stock.Biology.NaturalMortality;
        return Capped(result, "Fishing mortality by year", "For fully selected fish. The dashed line is where F equals M.", quantity, axis, natural);
    }

    public static Figure Selectivity(SectionData<LengthStatusResult> data)
    {
        var (result, stock) = (data.Result, data.Result.Stock);
        var lengths = Enumerable.Range(0, 151).Select(point => stock.Biology.Growth.Linf * point / 150).ToArray();
        Line Curve(Ogive ogive) => new(lengths, [.. lengths.Select(ogive.At)]);
        var panels = result.Approaches.Select(approach =>
        {
            var ogives = approach.Years
                .Select(year => new Ogive(year.Value(LengthQuantities.SelectivityL50), 1 / year.Value(LengthQuantities.SelectivityWidth)))
                .TakeLast(MostYearPanels).Distinct().ToList();
            return new Panel(LengthStatusWords.Approach(approach.Name),
            [
                .. ogives[..^1].Select(ogive => Curve(ogive) with { Name = "Selectivity, earlier years", Colour = Palette.Light, Width = 1 }),
                Curve(ogives[^1]) with { Name = $"Selectivity, {approach.Years[^1].Year}", Width = 3 },
                Curve(stock.Biology.Maturity) with { Name = "Mature", Colour = Palette.Accent, Dash = Dash.Dashed },
                .. stock.Biology.SexChange is { } change
                    ? [Curve(change.Changed) with { Name = "Changed sex", Colour = Palette.Ink, Dash = Dash.Dotted }] : (Line[])[],
            ]);
        });
        return new(
            "Selectivity against maturity", "Where selectivity lies to the left of maturity, fish are caught before they have spawned.",
            new("Length", data.LengthUnit), new("Share of fish") { Percent = true }, [.. panels])
        { Columns = ColumnsFor(result), SharedX = true };
    }

    public static Figure Fits(SectionData<LengthStatusResult> data)
    {
        var lengths = data.Result.Lengths;
        var widths = lengths.UpperEdges.Zip(lengths.LowerEdges, (upper, lower) => upper - lower).ToArray();
        var usualWidth = widths.Order().ElementAt((widths.Length - 1) / 2);
        var midpoints = lengths.LowerEdges.Zip(widths, (lower, width) => lower + width / 2).ToArray();
        double[] Heights(double[] counts) => [.. counts.Zip(widths, (count, width) => count * usualWidth / width)];
        var panels = lengths.Samples.Index().TakeLast(MostYearPanels).Select(entry => new Panel(
            $"{entry.Item.Year}, {Format.Count((long)Math.Round(entry.Item.SampleSize), "fish", "fish")}",
            [
                new Histogram(lengths.LowerEdges, lengths.UpperEdges, Heights(entry.Item.Counts)) { Name = "Measured", Colour = Palette.Light },
                .. data.Result.Approaches.Select(approach => new Line(midpoints, Heights(approach.Years[entry.Index].Expected))
                {
                    Name = LengthStatusWords.Approach(approach.Name),
                    Colour = LengthStatusWords.Colour(approach.Name),
                    Width = 1.5,
                }),
            ]));
        var caption = "Bars are the catch, and lines the fits. The last bin of an age-based fit holds every longer fish."
            + (lengths.Samples.Count > MostYearPanels ? $" These are the last {MostYearPanels} years; length_fits.csv has them all." : "");
        return new("Fits to the lengths", caption, new("Length", data.LengthUnit),
            new($"Fish per {Format.Plain(usualWidth)} {data.Units.Length}") { FromZero = true }, [.. panels])
        { Columns = lengths.Samples.Count > 9 ? 4 : 3, SharedX = true };
    }

    /// <summary>One poorly known year can have a value that would flatten every other, so the axis stops short of it.</summary>
    private static Figure Capped(LengthStatusResult result, string title, string caption, string quantity, Axis y, double reference)
    {
        var all = result.Approaches.SelectMany(approach => approach.Years).Select(year => year.Quantities[quantity]).ToList();
        var top = 4 * Math.Max(reference, all.Select(value => value.Value).Order().ElementAt(all.Count / 2));
        var cut = all.Exists(value => Math.Max(value.Value, value.Upper ?? 0) > top);
        return ByApproach(
            result, title, caption + (cut ? " Some values run off the top: estimates.csv has them." : ""),
            y with { FromZero = true, Min = cut ? 0 : null, Max = cut ? top : null },
            approach => [.. Series(approach, quantity), ReferenceLine.AtY(reference)]);
    }

    private static Figure ByApproach(LengthStatusResult result, string title, string caption, Axis y, Func<ApproachResult, Layer[]> layers) => new(
        title, caption + (result.Bootstrap > 0 ? " Bands and bars are 95% bootstrap intervals." : ""), Axis.Year, y,
        [.. result.Approaches.Select(approach => new Panel(LengthStatusWords.Approach(approach.Name), layers(approach)))])
    { Columns = ColumnsFor(result), SharedX = true, SharedY = true };

    /// <summary>A line with its band over each unbroken run of years, so that a year with no sample stays a gap.</summary>
    private static IEnumerable<Layer> Series(ApproachResult approach, string quantity, string? colour = null, string? name = null)
    {
        colour ??= LengthStatusWords.Colour(approach.Name);
        foreach (var run in approach.Years.Index().GroupBy(entry => entry.Item.Year - entry.Index, entry => entry.Item))
        {
            double[] Column(Func<Bounded, double?> part) => [.. run.Select(year => part(year.Quantities[quantity]) ?? double.NaN)];
            double[] years = [.. run.Select(year => year.Year)], values = Column(value => value.Value);
            var bars = run.First().Quantities[quantity].Lower is null
                ? null : new ErrorBars(Column(value => value.Lower), Column(value => value.Upper));
            if (years.Length == 1)
            {
                yield return new Points(years, values) { YError = bars, Colour = colour, Name = name };
                continue;
            }

            if (bars is not null)
            {
                yield return new Band(years, bars.Lower, bars.Upper) { Colour = colour };
            }

            yield return new Line(years, values) { ShowPoints = true, Colour = colour, Name = name };
        }
    }
}
