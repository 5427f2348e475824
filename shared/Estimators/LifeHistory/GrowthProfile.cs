using System.Runtime.CompilerServices;
using Shoal.Numerics.LinearAlgebra;
using Shoal.Numerics.Optimization;

namespace Shoal.Estimators.LifeHistory;

/// <summary>The von Bertalanffy parameters that are held, not fitted.</summary>
public readonly record struct HeldGrowth(double? Linf = null, double? K = null, double? T0 = null)
{
    public bool[] Free => [Linf is null, K is null, T0 is null];

    public int FreeCount => (Linf is null ? 1 : 0) + (K is null ? 1 : 0) + (T0 is null ? 1 : 0);
}

/// <summary>The best curve that has a given K.</summary>
/// <param name="Start">The scaled length at <paramref name="Origin"/>.</param>
/// <param name="Rise">How much the scaled length changes from there to Linf.</param>
/// <param name="LackOfFit">The sum of squares of the age classes' means about the curve, weighted by their
/// fish.</param>
/// <param name="Gradient">The derivative of the lack of fit by ln K.</param>
public readonly record struct GrowthShape(
    GrowthModel Model, double K, double Origin, double Start, double Rise, double LackOfFit, double Gradient)
{
    public double LengthAt(double age) =>
        GrowthProfile.Unscale(Model, Start + Rise * (1 - Math.Exp(-K * (age - Origin))));
}

/// <summary>
/// All three curves are straight lines in u = 1 - e^(-K (age - origin)), on their own scale of length: L for von
/// Bertalanffy, ln L for Gompertz and 1 / L for the logistic. So a fit is a search over K alone, which needs no
/// starting values.
/// </summary>
public sealed class GrowthProfile(LengthsAtAge data, GrowthModel model, HeldGrowth held)
{
    private const double Unbounded = 1e9;

    private readonly double[] _grown = data.Scratch;

    public double Origin { get; } = held.T0 ?? data.Youngest;

    public static double Unscale(GrowthModel model, double scaled) => model switch
    {
        GrowthModel.VonBertalanffy => scaled,
        GrowthModel.Gompertz => Math.Exp(scaled),
        _ => scaled > 0 ? 1 / scaled : double.NaN,
    };

    /// <summary>The derivative of length by scaled length.</summary>
    public static double Stretch(GrowthModel model, double length) => model switch
    {
        GrowthModel.VonBertalanffy => 1,
        GrowthModel.Gompertz => length,
        _ => -length * length,
    };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public GrowthShape At(double k)
    {
        var classes = data.Classes;
        for (var index = 0; index < classes.Length; index++)
        {
            _grown[index] = 1 - Math.Exp(-k * (classes[index].Age - Origin));
        }

        return model == GrowthModel.VonBertalanffy ? Linear(k) : Curved(k);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private GrowthShape Linear(double k)
    {
        var classes = data.Classes;
        if (held is { Linf: null, T0: null })
        {
            var line = default(LineSums);
            for (var index = 0; index < classes.Length; index++)
            {
                line.Add(_grown[index], classes[index].MeanLength, classes[index].Fish);
            }

            return Shape(k, line.Intercept, line.Slope);
        }

        if (held is { Linf: { } both, T0: not null })
        {
            return Shape(k, 0, both);
        }

        // A line through the origin: L = Linf u where t0 is held, and Linf - L = rise (1 - u) where Linf is.
        double squares = 0, products = 0;
        for (var index = 0; index < classes.Length; index++)
        {
            var x = held.Linf is null ? _grown[index] : 1 - _grown[index];
            var y = held.Linf - classes[index].MeanLength ?? classes[index].MeanLength;
            squares += classes[index].Fish * x * x;
            products += classes[index].Fish * x * y;
        }

        return Shape(k, held.Linf - products / squares ?? 0, products / squares);
    }

    private GrowthShape Curved(double k)
    {
        var classes = data.Classes;
        var line = default(LineSums);
        for (var index = 0; index < classes.Length; index++)
        {
            double length = classes[index].MeanLength, stretch = Stretch(model, length);
            line.Add(_grown[index], model == GrowthModel.Gompertz ? Math.Log(length) : 1 / length,
                classes[index].Fish * stretch * stretch);
        }

        var straight = Shape(k, line.Intercept, line.Slope);
        var start = double.IsFinite(straight.LackOfFit) ? straight : Shape(k, line.MeanY, 0);
        var squares = new LineSquares(data, model, _grown, start);
        var (best, _, _) = new BoundedScoring([-Unbounded, -Unbounded], [Unbounded, Unbounded])
            .Minimise(squares, [0, 0], tolerance: 1e-15);
        var (bestStart, bestRise) = squares.LineAt(best);
        return Shape(k, bestStart, bestRise);
    }

    /// <summary>
    /// Start and rise are at their best for this K, so the gradient needs no term for how they move with it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private GrowthShape Shape(double k, double start, double rise)
    {
        var classes = data.Classes;
        double lackOfFit = 0, pull = 0;
        for (var index = 0; index < classes.Length; index++)
        {
            double length = Unscale(model, start + rise * _grown[index]), residual = classes[index].MeanLength - length;
            lackOfFit += classes[index].Fish * residual * residual;
            pull += classes[index].Fish * residual * Stretch(
                model, length) * (classes[index].Age - Origin) * (1 - _grown[index]);
        }

        return new(model, k, Origin, start, rise, double.IsNaN(lackOfFit) ? double.PositiveInfinity : lackOfFit,
            -2 * k * rise * pull);
    }
}
