using Shoal.Numerics.Optimization;

namespace Shoal.Numerics.Tests;

public class BoundedScoringTests
{
    [Theory]
    [InlineData(5, 1, 1)]
    [InlineData(0.5, 0.5, 0.25)]
    public void Finds_the_floor_of_Rosenbrocks_valley_inside_the_box(double upper, double x, double y)
    {
        var minimum = new BoundedScoring([-5, -5], [upper, 5]).Minimise(new Valley(), [-1.2, 1], 1e-14);
        Assert.True(minimum.Converged);
        Close.Absolute(x, minimum.Point[0], 1e-6);
        Close.Absolute(y, minimum.Point[1], 1e-6);
    }

    private sealed class Valley : IScoredObjective
    {
        public double Evaluate(ReadOnlySpan<double> point, Span<double> gradient, Span<double> information)
        {
            double x = point[0], across = 10 * (point[1] - x * x), along = 1 - x;
            (gradient[0], gradient[1]) = (-20 * x * across - along, 10 * across);
            (information[0], information[1], information[2], information[3]) = (400 * x * x + 1, -200 * x, -200 * x, 100);
            return (across * across + along * along) / 2;
        }
    }
}
