using Shoal.Dynamics.Parameters;
using Shoal.Estimators.Assessment;
using Shoal.Numerics.Differentiation;
using Shoal.Numerics.LinearAlgebra;
using Shoal.Numerics.Vectors;

namespace Shoal.Estimators.Integrated.Fitting;

/// <summary>
/// The normal approximation at a solution, with any parameter on a bound, and any flat selectivity, held there.
/// </summary>
internal sealed class Uncertainty
{
    /// <summary>Under this, an eigenvalue is as good as zero: a standard error of 1,000 on the scale of search.</summary>
    private const double LeastCurvature = 1e-6;

    /// <summary>
    /// On the scale of search. For a logarithm, a 95% interval from a twentieth of the estimate to twenty times it.
    /// </summary>
    private const double WidestUsefulError = 1.5;

    private const double BoundMargin = 1e-4, SlightShare = 1e-6;

    private readonly Parameter[] _parameters;
    private readonly double[] _x, _covariance;
    private readonly PrincipalAxis[] _flatSelectivity;

    /// <param name="parameters">Those that are free, in the solution's order.</param>
    /// <param name="setsIdleAside">Whether a parameter that the objective ignores leaves the others their errors.</param>
    public Uncertainty(Parameter[] parameters, Solution solution, bool setsIdleAside = true)
    {
        (_parameters, _x) = (parameters, solution.Values);
        var inside = Enumerable.Range(0, _x.Length).Where(i => !IsOnBound(i));
        var all = Curvature.Axes(solution.Hessian, _x.Length, [.. inside]);
        _covariance = Curvature.Inverse(all, _x.Length, LeastCurvature);
        IsSaddle = all.Length > 0 && all[0].Eigenvalue < -1e-2;

        bool IsIdle(int i) =>
            solution.Hessian.Skip(i * _x.Length).Take(_x.Length).All(each => Math.Abs(each) < LeastCurvature);
        Idle = [.. inside.Where(i => setsIdleAside && KindOf(i) != ParameterKind.Selectivity && IsIdle(i))];

        // A knife-edge selectivity is flat in its own parameters, and the stock is the same all along that ridge.
        bool[] mayBeFlat = [.. _x.Select((_, i) => KindOf(i) == ParameterKind.Selectivity || Idle.Contains(i))];
        double InSelectivity(PrincipalAxis axis) =>
            axis.Direction.Where((_, i) => mayBeFlat[i]).Sum(share => share * share);
        _flatSelectivity =
            [.. all.Where(axis => !IsSaddle && axis.Eigenvalue <= LeastCurvature && InSelectivity(axis) > 1 - 1e-6)];
        Axes = [.. all.Except(_flatSelectivity)];
        HasErrors = Axes.Length > 0 && Axes[0].Eigenvalue > LeastCurvature;
    }

    public PrincipalAxis[] Axes { get; }

    public bool HasErrors { get; }

    /// <summary>The parameters that were set aside because the objective does not depend on them.</summary>
    public int[] Idle { get; }

    /// <summary>The objective falls away in some direction.</summary>
    public bool IsSaddle { get; }

    public static bool IsOnBound(SearchModel search, double[] x, int i) => IsOnBound(search.Parameters[i], x[i]);

    public static double[] StandardErrors(IEnumerable<double[]> responses, int length)
    {
        var variance = new double[length];
        foreach (var response in responses)
        {
            ShortVectors.AddProduct(variance, response, response);
        }

        return [.. variance.Select(Math.Sqrt)];
    }

    public bool IsOnBound(int i) => IsOnBound(_parameters[i], _x[i]);

    /// <summary>
    /// The data hardly determine it. A year's deviation is not meant to be determined, unless nothing holds it at all.
    /// </summary>
    public bool IsOnRidge(int i) =>
        SearchError(i) > (KindOf(i) is ParameterKind.RecruitmentDeviation or ParameterKind.Yearly ? 100 : WidestUsefulError);

    public bool HasError(int i) => HasErrors && !IsOnBound(i)
        && !(IsOnRidge(i) && _flatSelectivity.Any(axis => Math.Abs(axis.Direction[i]) > 1e-3));

    public double SearchError(int i) => Math.Sqrt(_covariance[i * _x.Length + i]);

    /// <summary>The parameters that move almost in step with this one.</summary>
    public IEnumerable<int> Partners(int i) => Enumerable.Range(0, _x.Length)
        .Where(j => j != i && Math.Abs(_covariance[i * _x.Length + j]) > 0.95 * SearchError(i) * SearchError(j));

    /// <summary>Along a flat axis, the step is one unit of search at most.</summary>
    public double GainOfNewtonStep(double[] gradient) => Axes.Sum(axis =>
    {
        var slope = Math.Abs(ShortVectors.Dot(axis.Direction, gradient));
        return slope * Math.Min(1, 0.5 * slope / Math.Max(axis.Eigenvalue, LeastCurvature));
    });

    /// <summary>How a term changes for one SD along each axis, by the delta method.</summary>
    /// <param name="of">On a tape whose inputs are the free parameters, and stand at the solution.</param>
    public IEnumerable<double[]> Responses(Term of, CancellationToken cancellation)
    {
        foreach (var (eigenvalue, direction) in Axes)
        {
            cancellation.ThrowIfCancellationRequested();
            var (response, sd) = (new double[of.Length], 1 / Math.Sqrt(eigenvalue));
            of.Tape.Slope(of, [.. direction.Select(share => sd * share)], response);
            yield return response;
        }
    }

    /// <summary>Whether a term depends on a parameter that was set aside, so that its error would be false.</summary>
    /// <param name="of">As for <see cref="Responses"/>.</param>
    public bool DependsOnIdle(Term of) => Idle.Any(i =>
    {
        var (direction, response) = (new double[_x.Length], new double[of.Length]);
        direction[i] = 1;
        of.Tape.Slope(of, direction, response);
        return response.Where((slope, k) => Math.Abs(slope) > SlightShare * Math.Abs(of.Values[k])).Any();
    });

    private static bool IsOnBound(Parameter parameter, double x) =>
        x - parameter.ToSearch(parameter.Lower) < BoundMargin || parameter.ToSearch(parameter.Upper) - x < BoundMargin;

    private ParameterKind KindOf(int i) => SearchModel.KindOf(_parameters[i]);
}
