using Shoal.Dynamics.Parameters;

namespace Shoal.Dynamics.Fishing;

/// <summary>Which deviations hold outside their own years.</summary>
public enum OutsideYears
{
    None,
    Nearest,
    Mean,
}

/// <summary>
/// Xu et al.'s (2019) semi-parametric selectivity: a deviation of its logarithm in each year and bin.
/// </summary>
/// <param name="FirstBin">The place of the first length or age that has deviations.</param>
/// <param name="Sds">One for each bin that has deviations.</param>
/// <param name="Values">By year, and then by bin.</param>
public sealed record SelectivityDeviations(Period Years, int FirstBin, ParameterId[] Sds, ParameterId[] Values)
{
    public OutsideYears Before { get; init; }

    public OutsideYears After { get; init; }

    public double YearCorrelation { get; init; }

    public double BinCorrelation { get; init; }

    /// <summary>How many of the years have data. Only those count in the likelihood's constant.</summary>
    public int InformedYears { get; init; }

    public Term NegativeLogLikelihood(ParameterValues values)
    {
        var (bins, years) = (Sds.Length, Values.Length / Sds.Length);
        var standard = Years.Years().Select(year => Row(values, year) / values[Sds]).Joined();
        var independent = Whiten(Whiten(standard, 1, bins, BinCorrelation), bins, years, YearCorrelation);
        var logDeterminant = years * (bins - 1) * Math.Log(1 - BinCorrelation * BinCorrelation)
            + bins * (years - 1) * Math.Log(1 - YearCorrelation * YearCorrelation);
        var scale = InformedYears * (values[Sds].Log() + 0.5 * Math.Log(2 * Math.PI)).Sum();
        return 0.5 * (independent.SumOfSquares() + logDeterminant) + scale;
    }

    internal Term? Multipliers(YearValues values, int bins)
    {
        var all = values.All;
        var rule = values.Year < Years.First ? Before : values.Year > Years.Last ? After : OutsideYears.Nearest;
        if (rule == OutsideYears.None)
        {
            return null;
        }

        var deviations = rule == OutsideYears.Mean
            ? Years.Years().Select(year => Row(all, year)).Average()
            : Row(all, Math.Clamp(values.Year, Years.First, Years.Last));
        return (all[Sds] * deviations).Through([.. Sds.Select((_, i) => new Link(i, FirstBin + i))], bins).Exp();
    }

    /// <summary>
    /// The innovations of first-order autoregressions of this many elements, which lie a stride apart.
    /// </summary>
    private static Term Whiten(Term x, int stride, int count, double rho)
    {
        var scale = 1 / Math.Sqrt(1 - rho * rho);
        Link[] Links(int i) =>
            i / stride % count == 0 ? [new(i, i)] : [new(i, i, scale), new(i - stride, i, -rho * scale)];
        return rho == 0 ? x : x.Through([.. Enumerable.Range(0, x.Length).SelectMany(Links)], x.Length);
    }

    private Term Row(ParameterValues values, int year) =>
        values[Values.Skip((year - Years.First) * Sds.Length).Take(Sds.Length)];
}
