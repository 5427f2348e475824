using Shoal.Contracts.Analyses;

namespace Shoal.Reporting.Charts;

/// <summary>One estimated quantity by year, with its 95% interval.</summary>
internal sealed record YearSeries(double[] Years, double[] Values, double[] Lower, double[] Upper)
{
    /// <summary>The legend's name for years whose interval would fill the chart, and is not drawn.</summary>
    private const string OffChart = "Interval runs off the chart";

    /// <summary>
    /// An interval that reaches past this multiple of the estimates' 90th percentile would flatten the series.
    /// </summary>
    private const double MostOverHigh = 2.6;

    /// <summary>The top of the axis, where it is fixed.</summary>
    public double? Ceiling { get; init; }

    public static YearSeries Of(IReadOnlyList<Estimate> estimates) => new(
        [.. estimates.Select(estimate => (double)estimate.Year!.Value)],
        [.. estimates.Select(estimate => estimate.Value)],
        [.. estimates.Select(estimate => estimate.Lower ?? double.NaN)],
        [.. estimates.Select(estimate => estimate.Upper ?? double.NaN)]);

    public YearSeries Since(int year)
    {
        var first = Array.IndexOf(Years, year);
        return new(Years[first..], Values[first..], Lower[first..], Upper[first..]);
    }

    /// <summary>The same relative intervals about other values.</summary>
    public YearSeries ScaledTo(double[] values)
    {
        double[] Scaled(double[] limits) => [.. limits.Select((limit, i) => limit * values[i] / Values[i])];
        return new(Years, values, Scaled(Lower), Scaled(Upper));
    }

    /// <summary>A line in a band.</summary>
    public Layer[] Banded(string? name = null, string colour = Palette.Main, bool showPoints = false)
    {
        var wide = TooWide();
        return
        [
            new Band(Years, Without(Lower, wide), Without(Upper, wide)) { Colour = colour },
            new Line(Years, Without(Values, [.. Values.Select(value => value > Ceiling)]))
            {
                Name = name,
                Colour = colour,
                ShowPoints = showPoints,
            },
            .. OpenPoints(wide, size: showPoints ? 11 : 4),
        ];
    }

    /// <summary>Points with bars, for years that do not follow from each other.</summary>
    public Layer[] Barred(double size)
    {
        var wide = TooWide();
        var values = Without(Values, wide);
        return
        [
            new Points(Years, values) { YError = new(Lower, Upper), Colour = Palette.Light, Size = 1 },
            new Points(Years, values) { Size = size },
            .. OpenPoints(wide, size),
        ];
    }

    private static double[] Without(double[] values, bool[] left) =>
        [.. values.Select((value, i) => left[i] ? double.NaN : value)];

    private bool[] TooWide()
    {
        double[] sizes = [.. Values.Where(double.IsFinite).Select(Math.Abs).DefaultIfEmpty().Order()];
        var ceiling = Ceiling ?? Math.Max(MostOverHigh * sizes[sizes.Length * 9 / 10], 1.2 * sizes[^1]);
        return [.. Upper.Zip(Lower, (upper, lower) => upper > ceiling || lower < -ceiling)];
    }

    private Layer[] OpenPoints(bool[] wide, double size)
    {
        var values = Without(Values, [.. wide.Select(each => !each)]);
        var points = new Points(Years, values) { Name = OffChart, Symbol = Symbol.OpenCircle, Colour = Palette.Muted };
        return wide.Contains(true) ? [points with { Size = size }] : [];
    }
}
