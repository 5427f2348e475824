using Shoal.Estimators;
using Shoal.Estimators.Integrated.Data;
using Shoal.Numerics.Differentiation;
using Shoal.Numerics.Sampling;
using Shoal.Simulation.StrategyEvaluation.Management;

namespace Shoal.Simulation.StrategyEvaluation.Truth;

/// <summary>
/// Turns one replicate's true years into reports and samples. A series' errors in a year are the same under every
/// procedure that samples it then.
/// </summary>
internal sealed class Observer
{
    /// <summary>A closed fishery is reported as if at this F, so that an assessment has no catch of 0.</summary>
    public const double LeastF = 1e-6;

    private const long MostYears = 1024;

    private readonly EvaluationPlan _plan;
    private readonly SamplingPlan _sampling;
    private readonly int _replicate;
    private readonly RandomStream _ofCatch;
    private readonly double _catchBias;

    /// <summary>By series: each sample's first expected index, about which a hyperstable one turns.</summary>
    private readonly double[]?[] _anchors;

    private int _step;

    public Observer(EvaluationPlan plan, SamplingPlan sampling, int replicate)
    {
        (_plan, _sampling, _replicate) = (plan, sampling, replicate);
        _ofCatch = new(plan.Seed, "strategy.reported_catch", replicate);
        _catchBias = Lognormal(_ofCatch, plan.Settings.Monitoring.CatchBiasSd);
        _anchors = new double[sampling.Series.Count][];
    }

    /// <param name="stock">Which has just lived this year.</param>
    /// <param name="reportedShare">Of the catch.</param>
    public void Observe(TrueStock stock, int year, double f, double amount, double reportedShare, FisheryData data)
    {
        var reporting = reportedShare * _catchBias * Lognormal(_ofCatch, _plan.Settings.Monitoring.CatchSd);
        var effort = Math.Max(f, LeastF);
        double[] landings = _sampling.ReportsFleets ? [.. stock.LandingsPerF()] : [];
        data.AddYear(
            reporting * amount, effort, Array.ConvertAll(landings, each => Math.Max(reporting * effort * each, 1e-12)));

        for (var place = 0; place < _sampling.Series.Count; place++)
        {
            var (series, blanks, purpose) = _sampling.Series[place];
            if (series.Kind == LikelihoodKind.Index)
            {
                _anchors[place] ??= Array.ConvertAll(stock.Expected(place), term => term.Value);
            }

            if (series.IsSampledIn(year))
            {
                var random = new RandomStream(_plan.Seed, purpose, _replicate * MostYears + _step);
                var values = series.Kind == LikelihoodKind.Index
                    ? Index(stock, place, random)
                    : Fish(stock.Expected(place), blanks, random, isClosed: f == 0 && series.NeedsCatch(stock.Model));
                data.AddSample(place, year, values);
            }
        }

        _step++;
    }

    private double Lognormal(RandomStream random, double sd) =>
        _sampling.IsExact ? 1 : Math.Exp(sd * random.NextNormal() - sd * sd / 2);

    private double[] Index(TrueStock stock, int place, RandomStream random)
    {
        var series = _sampling.Series[place].Series;
        var isAboutMean = stock.Model.Data[series.Place] is IndexSeries { Errors.AreAboutMean: true };
        var toMedian = isAboutMean || _sampling.IsExact ? 1 : Math.Exp(series.LogSd * series.LogSd / 2);
        double Seen(Term expected, double anchor)
        {
            var index = anchor * Math.Pow(expected.Value / anchor, stock.Variant.IndexPower);
            return Math.Max(index * toMedian * Lognormal(random, series.LogSd), 1e-12 * anchor);
        }

        return [.. stock.Expected(place).Zip(_anchors[place]!, Seen)];
    }

    private double[] Fish(Term[] expected, Observation[] blanks, RandomStream random, bool isClosed)
    {
        List<double> counts = [];
        foreach (var (fish, blank) in expected.Zip(blanks))
        {
            var size = isClosed ? 0 : ((Composition)blank).Size;
            counts.AddRange(
                _sampling.IsExact ? Exact([.. fish.Values], size) : Multinomial.Draw(random, (long)size, fish.Values));
        }

        return [.. counts];
    }

    private static double[] Exact(double[] fish, double size)
    {
        var total = fish.Sum() + 1e-300;
        return Array.ConvertAll(fish, each => size * each / total);
    }
}
