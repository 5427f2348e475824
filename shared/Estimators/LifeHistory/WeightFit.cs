using Shoal.Numerics.LinearAlgebra;

namespace Shoal.Estimators.LifeHistory;

/// <param name="Sigma">The standard deviation of ln W about the line.</param>
public sealed record WeightErrors(Fitted A, Fitted B, double Sigma, double RSquared);

/// <summary>W = a L^b, by least squares of ln W on ln L, with either value held where it is given.</summary>
public readonly struct WeightFit
{
    private readonly LineSums _line;
    private readonly bool _holdsA, _holdsB;

    public WeightFit(in LineSums line, double? heldA, double? heldB)
    {
        _line = line;
        (_holdsA, _holdsB) = (heldA is not null, heldB is not null);
        if (heldA is { } a)
        {
            LogA = Math.Log(a);
            B = heldB ?? (line.Sxy + line.Weight * line.MeanX * (line.MeanY - LogA)) / SquaresAboutZero;
        }
        else
        {
            B = heldB ?? line.Slope;
            LogA = line.Points > 0 ? line.MeanY - B * line.MeanX : double.NaN;
        }
    }

    public double LogA { get; }

    public double B { get; }

    private double SquaresAboutZero => _line.Sxx + _line.Weight * _line.MeanX * _line.MeanX;

    public WeightErrors Errors()
    {
        var df = _line.Points - (_holdsA ? 0 : 1) - (_holdsB ? 0 : 1);
        var aboutMeans = Math.Max(0, _line.Syy - 2 * B * _line.Sxy + B * B * _line.Sxx);
        var rss = aboutMeans + _line.Weight * Math.Pow(_line.MeanY - LogA - B * _line.MeanX, 2);
        var sigma = Math.Sqrt(rss / df);

        var logA = Intervals.Wald(LogA, _holdsB ? sigma / Math.Sqrt(_line.Weight) : _line.InterceptError, df);
        var a = new Fitted(
            Math.Exp(LogA), Math.Exp(LogA) * logA.StandardError, Math.Exp(logA.Lower), Math.Exp(logA.Upper));
        var b = Intervals.Wald(B, _holdsA ? sigma / Math.Sqrt(SquaresAboutZero) : _line.SlopeError, df);
        return new(_holdsA ? Intervals.Bare(a.Value) : a, _holdsB ? Intervals.Bare(B) : b, sigma, 1 - rss / _line.Syy);
    }
}
