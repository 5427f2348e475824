using Shoal.Estimators.Assessment.Model;
using Shoal.Numerics.LinearAlgebra;
using Shoal.Numerics.Vectors;

namespace Shoal.Estimators.Assessment.Fitting;

/// <summary>
/// The normal approximation at a solution, with any parameter on a bound, and any flat selectivity, held there.
/// </summary>
internal sealed class Uncertainty
{
    /// <summary>
    /// Under this, an eigenvalue is as good as zero: a standard error of 1,000 on the scale of the search.
    /// </summary>
    private const double LeastCurvature = 1e-6;

    /// <summary>
    /// On the scale of the search. For a logarithm, a 95% interval from a twentieth of the estimate to twenty times it.
    /// </summary>
    private const double WidestUsefulError = 1.5;

    private readonly StockModel _model;
    private readonly double[] _x, _covariance;
    private readonly PrincipalAxis[] _flatSelectivity;

    public Uncertainty(StockModel model, Solution solution)
    {
        (_model, _x) = (model, solution.Values);
        var all =
            Curvature.Axes(solution.Hessian, _x.Length, [.. Enumerable.Range(0, _x.Length).Where(i => !IsOnBound(i))]);
        _covariance = Curvature.Inverse(all, _x.Length, LeastCurvature);
        IsSaddle = all.Length > 0 && all[0].Eigenvalue < -1e-2;

        // A knife-edge selectivity is flat in its own parameters, and the stock is the same all along that ridge.
        _flatSelectivity = [.. all.Where(axis => !IsSaddle && axis.Eigenvalue <= LeastCurvature
            && axis.Direction.Where((_, i) => model.Parameters[i].Kind == ParameterKind.Selectivity)
            .Sum(share => share * share) > 1 - 1e-6)];
        Axes = [.. all.Except(_flatSelectivity)];
        HasErrors = Axes.Length > 0 && Axes[0].Eigenvalue > LeastCurvature;
    }

    public PrincipalAxis[] Axes { get; }

    public bool HasErrors { get; }

    /// <summary>The objective falls away in some direction.</summary>
    public bool IsSaddle { get; }

    public static bool IsOnBound(StockModel model, double[] x, int i) =>
        x[i] - model.Lower[i] < 1e-4 || model.Upper[i] - x[i] < 1e-4;

    public bool IsOnBound(int i) => IsOnBound(_model, _x, i);

    /// <summary>
    /// The data hardly determine it. A recruitment deviation is not meant to be determined, unless nothing holds it at
    /// all.
    /// </summary>
    public bool IsOnRidge(int i) =>
        SearchError(i) > (_model.Parameters[i].Kind == ParameterKind.RecruitmentDeviation ? 100 : WidestUsefulError);

    public bool HasError(int i) => HasErrors && !IsOnBound(i)
        && !(IsOnRidge(i) && _flatSelectivity.Any(axis => Math.Abs(axis.Direction[i]) > 1e-3));

    public double SearchError(int i) => Math.Sqrt(_covariance[i * _x.Length + i]);

    /// <summary>The parameters that move almost in step with this one.</summary>
    public IEnumerable<int> Partners(int i) =>
        Enumerable.Range(0, _x.Length)
            .Where(j => j != i && Math.Abs(_covariance[i * _x.Length + j]) > 0.95 * SearchError(i) * SearchError(j));

    /// <summary>
    /// How whatever is read from the model changes for one SD along each axis, by the delta method. The model is put
    /// back afterwards.
    /// </summary>
    public List<double[]> Responses(Func<double[]> read, CancellationToken cancellation)
    {
        const double step = 1e-5;
        _model.MoveTo(_x);
        var centre = read();
        var responses = new List<double[]>();
        foreach (var (eigenvalue, direction) in Axes)
        {
            cancellation.ThrowIfCancellationRequested();
            _model.MoveTo([.. _x.Select((value, i) => value + step * direction[i])]);
            var (moved, scale) = (read(), step * Math.Sqrt(eigenvalue));
            responses.Add([.. moved.Select((value, i) => (value - centre[i]) / scale)]);
        }

        _model.MoveTo(_x);
        return responses;
    }

    public static double[] StandardErrors(List<double[]> responses)
    {
        var variance = new double[responses[0].Length];
        responses.ForEach(response => ShortVectors.AddProduct(variance, response, response));
        return [.. variance.Select(Math.Sqrt)];
    }
}
