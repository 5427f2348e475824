namespace Shoal.Biology;

public static class LengthScale
{
    /// <summary>
    /// "long" or "short" where a catch cannot be of a stock with this Linf, as when one is in mm and the other in cm.
    /// Otherwise null.
    /// </summary>
    /// <param name="samples">Each is the fish in every bin.</param>
    public static string? Mismatch(double linf, double[] lowerEdges, double[] upperEdges, IEnumerable<double[]> samples)
    {
        double fish = 0, tooLong = 0, tooShort = 0;
        foreach (var (bin, count) in samples.SelectMany(counts => counts.Index()))
        {
            fish += count;
            tooLong += lowerEdges[bin] >= 1.25 * linf ? count : 0;
            tooShort += upperEdges[bin] <= linf / 7 ? count : 0;
        }

        return tooLong > fish / 2 ? "long" : tooShort > 0.99 * fish ? "short" : null;
    }
}
