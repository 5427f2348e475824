using System.Runtime.CompilerServices;
using Shoal.Biology;

namespace Shoal.Estimators.AbundanceIndex;

internal enum Family
{
    /// <summary>Presence, as 0 or 1, with a logit link.</summary>
    Binomial,

    /// <summary>The logarithm of a positive catch.</summary>
    Normal,

    /// <summary>A positive catch, with a log link.</summary>
    Gamma,
}

/// <summary>A generalised linear model on a design's cells. The count and the sum of a cell's responses are all that its likelihood needs.</summary>
internal sealed class CellModel
{
    private const int MaxSteps = 200;

    // No finite fit gives odds of 500 million to one: the coefficients are on their way to infinity.
    private const double SeparatedLogOdds = 20;

    private readonly double[] _count;
    private readonly double[] _sum;
    private readonly double _priorPrecision;

    /// <param name="priorPrecision">Of a normal prior on each effect about its factor's mean, the year's apart. Zero for none.</param>
    public CellModel(Family family, FactorDesign design, double[] responses, double priorPrecision = 0)
    {
        (Family, Design, Responses, _priorPrecision) = (family, design, responses, priorPrecision);
        (_count, _sum) = (new double[design.Cells], new double[design.Cells]);
        for (var row = 0; row < responses.Length; row++)
        {
            _count[design.CellOfRow[row]]++;
            _sum[design.CellOfRow[row]] += responses[row];
        }
    }

    public Family Family { get; }

    public FactorDesign Design { get; }

    public double[] Responses { get; }

    /// <summary>Roughly the arithmetic in one of Newton's steps.</summary>
    public double StepCost => Design.Cells * (30.0 + Design.FactorCount * Design.FactorCount) + Math.Pow(Design.Width, 3) / 6 + 500;

    /// <summary>The maximum of the likelihood by Newton's method, or null where it has no single finite one.</summary>
    /// <param name="tolerance">The change in any linear predictor at which to stop. The error left is about its square.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[]? Fit(double[]? start, double tolerance, CancellationToken cancellation)
    {
        var coefficients = start is null ? new double[Design.Width + 1] : [.. start];
        var step = new double[Design.Width + 1];
        for (var steps = 0; steps < MaxSteps; steps++)
        {
            cancellation.ThrowIfCancellationRequested();
            var information = InformationAt(coefficients, step);
            if (information.DependentColumn is not null)
            {
                return null;
            }

            information.Solve(step);
            double largestChange = 0, largestPredictor = 0;
            for (var cell = 0; cell < Design.Cells; cell++)
            {
                largestChange = Math.Max(largestChange, Math.Abs(Design.Predict(cell, step)));
                largestPredictor = Math.Max(largestPredictor, Math.Abs(Design.Predict(cell, coefficients)));
            }

            if (Family == Family.Binomial && _priorPrecision == 0 && largestPredictor > SeparatedLogOdds)
            {
                return null;
            }

            // In both curved families the third derivative is bounded by the second, so a step of at most 1 always gains.
            var share = Family == Family.Normal ? 1 : 1 / Math.Max(1, largestChange);
            for (var column = 0; column < Design.Width; column++)
            {
                coefficients[column] += share * step[column];
            }

            if (Family == Family.Normal || largestChange < tolerance)
            {
                return coefficients;
            }
        }

        return null;
    }

    public double[]? FitWithout(int cell, double response, double[] start, CancellationToken cancellation)
    {
        var (count, sum) = (_count[cell], _sum[cell]);
        (_count[cell], _sum[cell]) = (count - 1, count == 1 ? 0 : sum - response);
        var coefficients = Fit(start, tolerance: 1e-4, cancellation);
        (_count[cell], _sum[cell]) = (count, sum);
        return coefficients;
    }

    /// <summary>The observed information. The gradient of the log likelihood goes to <paramref name="score"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Information InformationAt(double[] coefficients, Span<double> score)
    {
        var stride = Design.Width + 1;
        var matrix = new double[stride * stride];
        score.Clear();
        for (var cell = 0; cell < Design.Cells; cell++)
        {
            var (slope, weight) = Derivatives(_count[cell], _sum[cell], Design.Predict(cell, coefficients));
            var columns = Design.ColumnsOf(cell);
            for (var factor = 0; factor < columns.Length; factor++)
            {
                score[columns[factor]] += slope;
                for (var earlier = 0; earlier <= factor; earlier++)
                {
                    matrix[columns[factor] * stride + columns[earlier]] += weight;
                }
            }
        }

        if (_priorPrecision > 0)
        {
            AddPrior(coefficients, score, matrix);
        }

        return new(matrix, Design.Width);
    }

    /// <summary>The slope of a cell's log likelihood in its linear predictor, and minus its curvature.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double Slope, double Weight) Derivatives(double count, double sum, double predictor)
    {
        switch (Family)
        {
            case Family.Binomial:
                var chance = Ogive.Logistic(predictor);
                return (sum - count * chance, count * chance * (1 - chance));
            case Family.Gamma:
                var ratio = sum * Math.Exp(-predictor);
                return (ratio - count, ratio);
            default:
                return (sum - count * predictor, count);
        }
    }

    /// <summary>The slope of a cell's log likelihood, and its expected information, at a dispersion of 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double Score, double Weight) ScoreOf(int cell, double predictor)
    {
        var (score, observed) = Derivatives(_count[cell], _sum[cell], predictor);
        return (score, Family == Family.Gamma ? _count[cell] : observed);
    }

    private void AddPrior(double[] coefficients, Span<double> score, double[] matrix)
    {
        foreach (var columns in Design.ColumnsOfOtherFactors())
        {
            foreach (var first in columns)
            {
                foreach (var second in columns)
                {
                    var precision = _priorPrecision * ((first == second ? 1 : 0) - 1.0 / columns.Length);
                    matrix[first * (Design.Width + 1) + second] += precision;
                    score[first] -= precision * coefficients[second];
                }
            }
        }
    }
}
