using Shoal.Numerics.LinearAlgebra;

namespace Shoal.Estimators.LifeHistory;

/// <summary>An F test of whether sites differ.</summary>
/// <param name="In">length, length_immature, length_female, length_male or catch_curve_slope.</param>
public sealed record SiteDifference(string In, double F, int Df1, int Df2, double P);

/// <summary>Tests of whether groups differ in their means, or in the slopes of their catch curves.</summary>
public static class FTests
{
    /// <summary>One-way analysis of variance.</summary>
    public static SiteDifference? Anova(string name, IEnumerable<IEnumerable<double>> groups)
    {
        var means = default(LineSums);
        var within = 0.0;
        foreach (var group in groups)
        {
            var values = default(LineSums);
            foreach (var value in group)
            {
                values.Add(value, 0);
            }

            means.Add(values.MeanX, 0, values.Points);
            within += values.Sxx;
        }

        return Test(name, means.Sxx, means.Points - 1, within, (int)means.Weight - means.Points);
    }

    /// <summary>
    /// A line for each site against parallel lines: the site by age term of an analysis of covariance.
    /// </summary>
    public static SiteDifference? Ancova(IEnumerable<LineSums> curves)
    {
        var lines = curves.Where(line => line.Points >= CatchCurve.FewestAges).ToList();
        var commonSlope = lines.Sum(line => line.Sxy) / lines.Sum(line => line.Sxx);
        var between = lines.Sum(line => line.Sxx * Math.Pow(line.Slope - commonSlope, 2));
        return Test("catch_curve_slope", between, lines.Count - 1, lines.Sum(line => line.Rss),
            lines.Sum(line => line.Points - 2));
    }

    private static SiteDifference? Test(string name, double between, int df1, double within, int df2)
    {
        var f = between / df1 / (within / df2);
        return df1 > 0 && df2 > 0 && double.IsFinite(f) ? new(name, f, df1, df2, Intervals.FTail(f, df1, df2)) : null;
    }
}
