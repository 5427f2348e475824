namespace Shoal.Numerics.Sampling;

public static class Quantile
{
    /// <summary>R's default quantile (type 7) of values in ascending order. NaN where there are none.</summary>
    public static double OfSorted(ReadOnlySpan<double> sorted, double probability)
    {
        if (sorted.IsEmpty)
        {
            return double.NaN;
        }

        var position = probability * (sorted.Length - 1);
        var below = (int)position;
        return position == below
            ? sorted[below]
            : sorted[below] + (position - below) * (sorted[below + 1] - sorted[below]);
    }
}
