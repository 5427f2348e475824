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

    /// <summary>The estimates of a fit that did not settle become gaps.</summary>
    public static LengthStatusResult WithoutUnusableYears(SectionData<LengthStatusResult> data)
    {
        YearStatus Usable(string approach, YearStatus year)
        {
            bool Unusable(string quantity) =>
                data.Find(approach, quantity, year.Year) is { } estimate && data.IsUnusable(estimate);
            return year with
            {
                Quantities = year.Quantities.ToDictionary(
                    pair => pair.Key, pair => Unusable(pair.Key) ? new(double.NaN) : pair.Value),
            };
        }

        var approaches = data.Result.Approaches
            .Select(
                approach => approach with { Years = [.. approach.Years.Select(year => Usable(approach.Name, year))] });
        return data.Result with { Approaches = [.. approaches] };
    }

    /// <summary>The advice sheet's charts, of the preferred approach.</summary>
    public static Figure Standard(SectionData<LengthStatusResult> data)
    {
        var result = WithoutUnusableYears(data);
        var (approach, stock, lengths) = (result.PreferredApproach(), result.Stock, result.Lengths);
        var last = approach.Years[^1];
        var length = new Axis("");
        var bins = new Bins(lengths);
        var selectivity = SelectivityIn(last);
        var reference = ReferenceLine.AtY(result.ReferenceSpr, Format.Percent(result.ReferenceSpr)) with
        {
            Colour = Palette.Accent,
        };
        var top = Ceiling([approach], LengthQuantities.FOverM, reference: 1);
        return new(
            "Status from the lengths",
            $"{LengthStatusWords.Approach(approach.Name)}.{(result.Bootstrap > 0 ? " Bars are 95% intervals." : "")}"
                + (top is null ? "" : " Some years' F/M runs off the top."),
            Axis.Year with { Title = "" },
            SprAxis with { Title = "" },
            [
                new("SPR", [.. Yearly(approach.Years, LengthQuantities.Spr, null).Barred(size: 5), reference]),
                new("F/M", Yearly(approach.Years, LengthQuantities.FOverM, top).Barred(size: 5))
                {
                    Y = new("") { FromZero = true, Max = top },
                },
                new($"Lengths in {last.Year} ({data.Units.Length})",
                [
                    new Histogram(lengths.LowerEdges, lengths.UpperEdges, bins.Heights(lengths.Samples[^1].Counts))
                    {
                        Colour = Palette.Light,
                    },
                    new Line(bins.Midpoints, bins.Heights(last.Expected)) { Name = "Fitted" },
                ])
                {
                    X = length,
                    Y = new("") { FromZero = true },
                },
                new($"Ogives by length ({data.Units.Length})",
                [
                    Curve(stock, selectivity) with { Name = "Selected", Colour = Palette.Ink },
                    Curve(stock, stock.Biology.Maturity) with
                    {
                        Name = "Mature",
                        Colour = Palette.Accent,
                        Dash = Dash.Dashed,
                    },
                ])
                {
                    X = length,
                },
            ]);
    }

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
        Line Curve(Ogive ogive) => StatusFigures.Curve(stock, ogive);
        var panels = result.Approaches.Select(approach =>
        {
            var ogives = approach.Years.Select(SelectivityIn).TakeLast(MostYearPanels).Distinct().ToList();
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
        var bins = new Bins(lengths);
        var panels = lengths.Samples.Index().TakeLast(MostYearPanels).Select(entry => new Panel(
            $"{entry.Item.Year}, {Format.Count((long)Math.Round(entry.Item.SampleSize), "fish", "fish")}",
            [
                new Histogram(lengths.LowerEdges, lengths.UpperEdges, bins.Heights(entry.Item.Counts))
                {
                    Name = "Measured",
                    Colour = Palette.Light,
                },
                .. data.Result.Approaches.Select(
                    approach => new Line(bins.Midpoints, bins.Heights(approach.Years[entry.Index].Expected))
                {
                    Name = LengthStatusWords.Approach(approach.Name),
                    Colour = LengthStatusWords.Colour(approach.Name),
                    Width = 1.5,
                }),
            ]));
        var caption = "Bars are the catch, and lines the fits. The last bin of an age-based fit holds every longer fish."
            + (lengths.Samples.Count > MostYearPanels ? $" These are the last {MostYearPanels} years; length_fits.csv has them all." : "");
        return new("Fits to the lengths", caption, new("Length", data.LengthUnit),
            new($"Fish per {Format.Plain(bins.UsualWidth)} {data.Units.Length}") { FromZero = true }, [.. panels])
        { Columns = lengths.Samples.Count > 9 ? 4 : 3, SharedX = true };
    }

    private static Ogive SelectivityIn(YearStatus year) =>
        new(year.Value(LengthQuantities.SelectivityL50), 1 / year.Value(LengthQuantities.SelectivityWidth));

    private static Line Curve(LengthStock stock, Ogive ogive)
    {
        double[] lengths = [.. Enumerable.Range(0, 151).Select(point => stock.Biology.Growth.Linf * point / 150)];
        return new(lengths, [.. lengths.Select(ogive.At)]);
    }

    /// <summary>
    /// One poorly known year can flatten every other, so the axis stops short of it. Null where none does.
    /// </summary>
    private static double? Ceiling(IEnumerable<ApproachResult> approaches, string quantity, double reference)
    {
        var all = approaches.SelectMany(approach => approach.Years).Select(year => year.Quantities[quantity]).ToList();
        var top = 4 * Math.Max(reference, all.Select(value => value.Value).Order().ElementAt(all.Count / 2));
        return all.Exists(value => Math.Max(value.Value, value.Upper ?? 0) > top) ? top : null;
    }

    private static Figure Capped(
        LengthStatusResult result, string title, string caption, string quantity, Axis y, double reference)
    {
        var top = Ceiling(result.Approaches, quantity, reference);
        return ByApproach(
            result,
            title,
            caption + (top is null ? "" : " Some values run off the top: estimates.csv has them."),
            y with { FromZero = true, Max = top },
            approach => [.. Series(approach, quantity, ceiling: top), ReferenceLine.AtY(reference)]);
    }

    private static Figure ByApproach(LengthStatusResult result, string title, string caption, Axis y, Func<ApproachResult, Layer[]> layers) => new(
        title, caption + (result.Bootstrap > 0 ? " Bands and bars are 95% bootstrap intervals." : ""), Axis.Year, y,
        [.. result.Approaches.Select(approach => new Panel(LengthStatusWords.Approach(approach.Name), layers(approach)))])
    { Columns = ColumnsFor(result), SharedX = true, SharedY = true };

    private static YearSeries Yearly(IEnumerable<YearStatus> years, string quantity, double? ceiling)
    {
        double[] Column(Func<Bounded, double?> part) =>
            [.. years.Select(year => part(year.Quantities[quantity]) ?? double.NaN)];
        return new(
            [.. years.Select(year => year.Year)],
            Column(each => each.Value),
            Column(each => each.Lower),
            Column(each => each.Upper))
        {
            Ceiling = ceiling ?? double.PositiveInfinity,
        };
    }

    /// <summary>A line with its band over each unbroken run of years, so that a year with no sample stays a gap.</summary>
    private static IEnumerable<Layer> Series(
        ApproachResult approach, string quantity, string? colour = null, string? name = null, double? ceiling = null)
    {
        colour ??= LengthStatusWords.Colour(approach.Name);
        Points Alone(YearSeries year) =>
            new(year.Years, year.Values) { YError = new(year.Lower, year.Upper), Colour = colour, Name = name };

        return approach.Years.Index()
            .GroupBy(entry => entry.Item.Year - entry.Index, entry => entry.Item)
            .Select(run => Yearly(run, quantity, ceiling))
            .SelectMany(run => run.Years.Length > 1 ? run.Banded(name, colour, showPoints: true) : [Alone(run)]);
    }

    /// <summary>Counts are scaled to the usual width, so that a wide bin does not stand out.</summary>
    private sealed class Bins(LengthSource lengths)
    {
        private readonly double[] _widths =
            [.. lengths.UpperEdges.Zip(lengths.LowerEdges, (upper, lower) => upper - lower)];

        public double UsualWidth => _widths.Order().ElementAt((_widths.Length - 1) / 2);

        public double[] Midpoints => [.. lengths.LowerEdges.Zip(_widths, (lower, width) => lower + (width / 2))];

        public double[] Heights(double[] counts)
        {
            var usual = UsualWidth;
            return [.. counts.Zip(_widths, (count, width) => count * usual / width)];
        }
    }
}
