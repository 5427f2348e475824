using System.Runtime.CompilerServices;
using Shoal.Numerics.Optimization;

namespace Shoal.Estimators.LifeHistory;

/// <summary>
/// The lack of fit of a curve that is a straight line on its own scale of length, as a share of that at the start. A
/// point is the change in ln(length) at the youngest and the oldest age, to first order, which is of unit scale at any
/// K.
/// </summary>
/// <param name="grown">The line's abscissa for each age class.</param>
internal sealed class LineSquares(LengthsAtAge data, GrowthModel model, double[] grown, GrowthShape start) : IScoredObjective
{
    private readonly double _youngUnit = UnitAt(model, start.LengthAt(data.Youngest));
    private readonly double _oldUnit = UnitAt(model, start.LengthAt(data.Oldest));
    private readonly double _scale = 1 / Math.Max(start.LackOfFit, 1e-200);

    public (double Start, double Rise) LineAt(ReadOnlySpan<double> point)
    {
        var riseChange = (point[1] * _oldUnit - point[0] * _youngUnit) / (grown[^1] - grown[0]);
        return (start.Start + point[0] * _youngUnit - riseChange * grown[0], start.Rise + riseChange);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Evaluate(ReadOnlySpan<double> point, Span<double> gradient, Span<double> information)
    {
        gradient.Clear();
        information.Clear();
        var (intercept, rise) = LineAt(point);
        var squares = 0.0;
        for (var index = 0; index < grown.Length; index++)
        {
            var length = GrowthProfile.Unscale(model, intercept + rise * grown[index]);
            var residual = data.Classes[index].MeanLength - length;
            var weight = data.Classes[index].Fish * _scale;
            var along = (grown[index] - grown[0]) / (grown[^1] - grown[0]);
            var stretch = GrowthProfile.Stretch(model, length);
            double byYoung = stretch * (1 - along) * _youngUnit, byOld = stretch * along * _oldUnit;
            squares += weight * residual * residual;
            gradient[0] -= 2 * weight * residual * byYoung;
            gradient[1] -= 2 * weight * residual * byOld;
            information[0] += 2 * weight * byYoung * byYoung;
            information[1] += 2 * weight * byYoung * byOld;
            information[3] += 2 * weight * byOld * byOld;
        }

        information[2] = information[1];
        return double.IsNaN(squares) ? double.PositiveInfinity : squares;
    }

    private static double UnitAt(GrowthModel model, double length) => length / GrowthProfile.Stretch(model, length);
}
