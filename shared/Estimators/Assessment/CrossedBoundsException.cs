using Shoal.Biology;

namespace Shoal.Estimators.Assessment;

/// <summary>A bound that was given for a value lies beyond the default for its other bound.</summary>
public sealed class CrossedBoundsException(BiologyField value, double start) : Exception($"{value}")
{
    public BiologyField Value => value;

    public double Start => start;
}
