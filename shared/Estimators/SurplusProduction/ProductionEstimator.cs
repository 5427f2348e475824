using Shoal.Numerics.LinearAlgebra;
using Shoal.Numerics.Optimization;
using Shoal.Numerics.Sampling;
using static Shoal.Estimators.SurplusProduction.ProductionParameters;

namespace Shoal.Estimators.SurplusProduction;

/// <summary>Where a search starts.</summary>
/// <param name="Logs">Of every parameter.</param>
public sealed record ProductionStart(double[] Logs)
{
    /// <summary>From the same first year. They are cut or carried on to fit the grid.</summary>
    public double[] States { get; init; } = [];

    /// <summary>The inverse Hessian of a like problem, among the free parameters.</summary>
    public double[] Inverse { get; init; } = [];
}

/// <summary>Fits the continuous-time state-space production model of Pedersen and Berg (2017), known as SPiCT.</summary>
public static class ProductionEstimator
{
    private static readonly (double Gain, double Steepest) Tolerance = (1e-9, 1e-3);

    /// <summary>SPiCT's, with the r at which MSY is the mean catch.</summary>
    public static ProductionStart UsualStart(ProductionData data, ProductionPriors priors)
    {
        const double Sd = 0.2;
        var k = priors.K?.Median ?? 4 * data.Catch.Max();
        var r = priors.R?.Median ?? 4 * data.Catch.Where(each => each > 0).Average() / k;
        double[] values = [r, k, priors.Shape.Median, Sd, Sd, Sd, .. data.Indices.SelectMany(index => (double[])[index.Values.Max() / k, Sd])];
        return new([.. values.Select(value => Math.Log(value))]);
    }

    /// <summary>The usual one, with each parameter moved at random. A larger K goes with a smaller r and q.</summary>
    public static ProductionStart OtherStart(ProductionData data, ProductionPriors priors, int number)
    {
        // The study's seed is not used, so that the fit does not depend on it.
        var random = new RandomStream(0, "production start", number);
        var scale = 3 * random.NextUniform() - 1;
        double Shift(int place) => place == OfK ? scale : place == OfR || (place >= OfQ(0) && place % 2 == 0) ? -scale : 0;
        return new(
            [.. UsualStart(data, priors).Logs.Select((log, place) => log + Shift(place) + 0.5 * random.NextNormal())]);
    }

    /// <returns>Null where the objective is not finite at the start.</returns>
    public static ProductionFit? Fit(
        ProductionData data, ProductionPriors priors, ProductionStart start, CancellationToken cancellation)
    {
        var objective = new ProductionObjective(data, priors, start.Logs, FirstStates(data, start));
        var (lower, upper) = (objective.FreeOf(Bounds(data, isUpper: false)), objective.FreeOf(Bounds(data, isUpper: true)));
        var (x, size) = (objective.FreeOf(start.Logs), objective.Free.Length);
        double[] inverse = start.Inverse.Length == size * size
            ? [.. start.Inverse]
            : [.. Enumerable.Range(0, size * size).Select(entry => entry % (size + 1) == 0 ? 0.05 : 0)];
        ProductionFit? fit = null;
        for (var round = 0; round < 3 && fit is not { Converged: true }; round++)
        {
            var minimum = BoundedQuasiNewton.Resume(objective, x, lower, upper, Tolerance, inverse, cancellation);
            if (!double.IsFinite(minimum.Value) || minimum.Value >= fit?.Objective)
            {
                return fit;
            }

            x = minimum.X;
            var axes = Curvature.Axes(objective.Hessian(x, cancellation), size, [.. Enumerable.Range(0, size)]);
            var isInside = x.Select((value, i) => value > lower[i] && value < upper[i]).All(holds => holds);
            inverse = Curvature.Inverse(axes, size, floor: 1e-3);
            fit = new(data, objective, x, axes, isInside);
        }

        return fit;
    }

    /// <summary>Far past any real stock. A search that ends on one has not converged.</summary>
    private static double[] Bounds(ProductionData data, bool isUpper)
    {
        var most = data.Catch.Max();
        (double Lower, double Upper) sd = (1e-5, 10), k = (most / 100, most * 1e5);
        (double Lower, double Upper)[] ranges =
        [
            (1e-4, 30), k, (0.01, 100), sd, sd, sd,
            .. data.Indices.SelectMany(index => ((double, double)[])[(1e-3 * index.Values.Append(1).Min() / k.Upper, 1e3 * index.Values.Append(1).Max() / k.Lower), sd]),
        ];
        return [.. ranges.Select(range => Math.Log(isUpper ? range.Upper : range.Lower))];
    }

    /// <summary>Half of K, and the F that takes each catch from it.</summary>
    private static double[] FirstStates(ProductionData data, ProductionStart start)
    {
        var states = new double[2 * (data.StepOf(data.AdviceYear + 1) + 1)];
        var logCatch = Math.Log(data.Catch.First(each => each > 0));
        for (var step = 0; 2 * step < states.Length; step++)
        {
            var amount = data.Catch.ElementAtOrDefault(step / ProductionData.StepsInYear);
            logCatch = amount > 0 ? Math.Log(amount) : logCatch;
            var known = Math.Min(2 * step, start.States.Length - 2);
            states[2 * step] = known >= 0 ? start.States[known] : start.Logs[OfK] - Math.Log(2);
            states[2 * step + 1] = known == 2 * step ? start.States[known + 1] : logCatch - states[2 * step];
        }

        return states;
    }
}
