using Shoal.Dynamics.Future;
using Shoal.Estimators.Assessment;
using Shoal.Estimators.Integrated.Data;
using Shoal.Estimators.Integrated.Fitting;
using Shoal.Numerics.LinearAlgebra;
using Shoal.Numerics.Optimization;
using Composition = Shoal.Estimators.Integrated.Data.Composition;

namespace Shoal.Estimators.Monitoring;

/// <summary>What was reported after a model's last year.</summary>
public interface ILaterData
{
    /// <summary>For each of the monitoring's fisheries. Each is above 0.</summary>
    double[] LandingsIn(int year);

    /// <summary>The values of a year's blanks, end to end: each index, or the fish in each bin.</summary>
    double[] SampleOf(int series, int year);
}

/// <summary>Where one fit ended, and the next starts.</summary>
/// <param name="Free">The places of its parameters.</param>
/// <param name="Inverse">The search's inverse Hessian, row by row.</param>
public sealed record RefitStart(int[] Free, double[] Values, double[] Inverse)
{
    internal const double LeastCurvature = 0.01;

    public static RefitStart Of(FittedModel fitted)
    {
        var (free, solution) = (fitted.Free(), fitted.Solution);
        var hessian = solution.Hessian.Length > 0 ? solution.Hessian : new double[free.Length * free.Length];
        return new(free, solution.Values, Curvature.Inverse(hessian, free.Length, LeastCurvature));
    }
}

/// <summary>
/// The assessment as it will be run in a later year. It is recorded once, and fitted to any number of futures' data,
/// with its weights as they were tuned and no standard errors. It serves one thread.
/// </summary>
public sealed class LaterAssessment
{
    /// <summary>A step that gains so little moves an estimate by about a hundredth of its standard error.</summary>
    private static readonly (double Gain, double Steepest) Tolerance = (5e-5, 0.05);

    /// <summary>The guess for a new year's deviation, which its first steps correct.</summary>
    private const double NewVariance = 0.3;

    private readonly SearchModel _search;
    private readonly LaterModel _later;
    private readonly LaterMonitoring _monitoring;
    private readonly int _realLastYear;
    private bool _isPruned;

    /// <param name="rules">Of the stock that a fit leaves.</param>
    public LaterAssessment(FittedModel fitted, LaterMonitoring monitoring, int lastYear, FutureRules rules)
    {
        (_monitoring, _realLastYear, LastYear) = (monitoring, fitted.Model.Stock.Calendar.Years.Last, lastYear);
        _later = LaterModel.Of(fitted.AtSolution(), monitoring, lastYear);
        _search = new(_later.Model);
        Start = new(_search.Recorded.History, rules with { Limit = lastYear > _realLastYear ? null : monitoring.Limit });
    }

    public int LastYear { get; }

    /// <summary>A routine brings its terms up to the last fit. Record any more of them before the first.</summary>
    public FutureStart Start { get; }

    /// <returns>Null where the search reached no minimum, or the stock there cannot have supplied the catch.</returns>
    public RefitStart? Fit(ILaterData data, RefitStart from, CancellationToken cancellation)
    {
        if (!_isPruned)
        {
            _search.KeepOnlyObjective();
            _isPruned = true;
        }

        Enter(data);
        var (x, inverse) = Widened(from);
        var minimum = Descend(Starts.Supplied(_search, x), inverse, cancellation);
        for (var round = 0; round < 2 && !minimum.Converged && double.IsFinite(minimum.Value); round++)
        {
            var hessian = _search.Function.Hessian(minimum.X, cancellation);
            inverse = Curvature.Inverse(hessian, x.Length, RefitStart.LeastCurvature);
            minimum = Descend(minimum.X, inverse, cancellation);
        }

        _search.MoveTo(minimum.X);
        return minimum.Converged && _search.Supply.Shortfall().SuppliesCatch
            ? new(_search.Free, minimum.X, inverse)
            : null;
    }

    private static Observation Filled(Observation blank, ref ReadOnlySpan<double> values)
    {
        if (blank is not Composition composition)
        {
            var index = values[0];
            values = values[1..];
            return (Measurement)blank with { Value = index };
        }

        var counts = values[..composition.Observed.Length].ToArray();
        values = values[counts.Length..];
        var (size, added) = (counts.Sum(), composition.Compression.Added);
        double Share(double count) => (count / Math.Max(size, 1e-300) + added) / (1 + counts.Length * added);
        return composition with { Observed = Array.ConvertAll(counts, Share), Size = size };
    }

    private BoundedMinimum Descend(double[] start, double[] inverse, CancellationToken cancellation) =>
        BoundedQuasiNewton.Resume(_search.Function, start, _search.Lower, _search.Upper, Tolerance, inverse, cancellation);

    private void Enter(ILaterData data)
    {
        var (recorded, fisheries) = (_search.Recorded, _monitoring.Fisheries.ToList());
        var amounts =
            from fleet in _later.Model.Stock.Fleets.Index()
            from landing in fleet.Item.Landings
            let place = landing.Year > _realLastYear ? fisheries.IndexOf(new(fleet.Index, landing.Season)) : -1
            select place < 0 ? landing.Amount : data.LandingsIn(landing.Year)[place];
        recorded.Tape.Replace(recorded.History.Landed, [.. amounts]);
        foreach (var (series, year, blanks) in _later.Samples)
        {
            ReadOnlySpan<double> values = data.SampleOf(series, year);
            foreach (var blank in blanks)
            {
                recorded.Tape.Replace(recorded.Survey.DataOf(blank), Filled(blank, ref values).Numbers());
            }
        }
    }

    private (double[] X, double[] Inverse) Widened(RefitStart from)
    {
        int[] places = [.. _search.Free.Select(place => Array.BinarySearch(from.Free, place))];
        var (x, inverse) = (_search.Start, new double[places.Length * places.Length]);
        for (var row = 0; row < places.Length; row++)
        {
            if (places[row] < 0)
            {
                inverse[row * places.Length + row] = NewVariance;
                continue;
            }

            x[row] = from.Values[places[row]];
            for (var column = 0; column < places.Length; column++)
            {
                inverse[row * places.Length + column] =
                    places[column] < 0 ? 0 : from.Inverse[places[row] * from.Free.Length + places[column]];
            }
        }

        return (x, inverse);
    }
}
