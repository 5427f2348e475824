using MathNet.Numerics.LinearAlgebra;
using Shoal.Estimators.LengthStatus.Models;

namespace Shoal.Estimators.LengthStatus.Fitting;

/// <summary>
/// The Hessian of a fit's KL divergence by each year's F, then L50 and the width, with lengths in mm as in the paper.
/// </summary>
internal sealed class FitCurvature
{
    private const double IdentifiableEigenvalue = 0.01;

    private readonly Matrix<double> _hessian, _covariance;

    public FitCurvature(LengthLikelihood likelihood, Fishing[] fit, double millimetresPerUnit)
    {
        var years = fit.Length;
        double[] unit = [likelihood.Model.Stock.Biology.NaturalMortality, millimetresPerUnit, millimetresPerUnit];
        _hessian = Matrix<double>.Build.Dense(years + 2, years + 2);
        for (var year = 0; year < years; year++)
        {
            int[] place = [year, years, years + 1];
            double[] steps = [1e-4 * (1 + fit[year].FOverM), 1e-4 * fit[year].Scale, 1e-4 * fit[year].Scale];
            for (var i = 0; i < 3; i++)
            {
                double[] above = Gradient(likelihood, year, fit[year], i, steps[i]),
                    below = Gradient(likelihood, year, fit[year], i, -steps[i]);
                for (var j = 0; j < 3; j++)
                {
                    _hessian[place[i], place[j]] += (above[j] - below[j]) / (2 * steps[i] * unit[i] * unit[j]);
                }
            }
        }

        _hessian = (_hessian + _hessian.Transpose()) / 2;

        // A knife edge has no curvature in its width, which is then held.
        var knifeEdge =
            fit[0].Scale < 4 * LengthLikelihood.NarrowestScaleOverLinf * likelihood.Model.Stock.Biology.Growth.Linf;
        _covariance = (knifeEdge ? _hessian.SubMatrix(0, years + 1, 0, years + 1) : _hessian).Inverse();
    }

    public int IdentifiableParameters =>
        _hessian.ForAll(double.IsFinite)
            ? _hessian.Evd(Symmetricity.Symmetric).EigenValues.Count(value => value.Real > IdentifiableEigenvalue)
            : 0;

    /// <summary>NaN where the Hessian is not positive definite.</summary>
    public double StandardErrorOfF(int year) => Math.Sqrt(_covariance[year, year]);

    public double CorrelationOfFWithL50(int year)
    {
        var l50 = _hessian.RowCount - 2;
        return _covariance[year, l50] / Math.Sqrt(_covariance[year, year] * _covariance[l50, l50]);
    }

    private static double[] Gradient(LengthLikelihood likelihood, int year, Fishing fit, int moved, double by)
    {
        var fishing = new Fishing(
            fit.FOverM + (moved == 0 ? by : 0), fit.L50 + (moved == 1 ? by : 0), fit.Scale + (moved == 2 ? by : 0));
        var gradient = new double[3];
        likelihood.Divergence(likelihood.Years[year], fishing, gradient, stackalloc double[9]);
        gradient[2] /= fishing.Scale;
        return gradient;
    }
}
