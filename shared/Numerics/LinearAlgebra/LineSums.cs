namespace Shoal.Numerics.LinearAlgebra;

/// <summary>
/// A weighted least-squares line, y = Intercept + Slope x, built a point at a time from centred sums (West 1979).
/// </summary>
public struct LineSums
{
    /// <summary>Points with a positive weight.</summary>
    public int Points { get; private set; }

    public double Weight { get; private set; }

    public double MeanX { get; private set; }

    public double MeanY { get; private set; }

    public double Sxx { get; private set; }

    public double Sxy { get; private set; }

    public double Syy { get; private set; }

    public readonly double Slope => Sxy / Sxx;

    public readonly double Intercept => MeanY - Slope * MeanX;

    public readonly double Rss => Math.Max(0, Syy - Sxy * Slope);

    public readonly double RSquared => 1 - Rss / Syy;

    public readonly double Sigma => Math.Sqrt(Rss / (Points - 2));

    public readonly double SlopeError => Sigma / Math.Sqrt(Sxx);

    public readonly double InterceptError => Sigma * Math.Sqrt(1 / Weight + MeanX * MeanX / Sxx);

    /// <summary>Ignores a point whose weight is not positive.</summary>
    public void Add(double x, double y, double weight = 1)
    {
        if (!(weight > 0))
        {
            return;
        }

        Points++;
        Weight += weight;
        double dx = x - MeanX, dy = y - MeanY, share = weight / Weight, rest = weight * (1 - share);
        MeanX += dx * share;
        MeanY += dy * share;
        Sxx += rest * dx * dx;
        Sxy += rest * dx * dy;
        Syy += rest * dy * dy;
    }
}
