using Shoal.Dynamics.Fishing;
using Shoal.Dynamics.Sampling;
using Shoal.Estimators.Integrated;
using Shoal.Estimators.Integrated.Data;
using Shoal.Estimators.Integrated.Objective;

namespace Shoal.Estimators.Monitoring;

/// <summary>How a fitted model's data were sampled, and those data as a simple rule takes them.</summary>
public static class PastMonitoring
{
    /// <summary>The sampled years that set the habit. A series with none in as many last years has stopped.</summary>
    private const int RecentYears = 5;

    /// <summary>Lognormal indices of abundance, lengths and ages, each at its recent frequency and precision.</summary>
    /// <param name="model">At its solution.</param>
    public static List<MonitoredSeries> Of(IntegratedModel model)
    {
        var predictions = new RecordedModel(model, model.LastPhase(), free: []).Predictions;
        return
        [
            .. from each in predictions
               where CanGoOn(each.Set) && MonitoredSeries.Usable(each.Set).Any()
               select Describe(model, each.Set, each.Prediction),
        ];
    }

    /// <summary>By year: an index's mean, or the fish in each bin of length, of both sexes, that were not discarded.</summary>
    public static IEnumerable<(int Year, double[] Values)> Yearly(IntegratedModel model, MonitoredSeries series)
    {
        var set = model.Data[series.Place];
        return MonitoredSeries.Usable(set)
            .GroupBy(each => each.Sample.Time.Year)
            .OrderBy(year => year.Key)
            .Select(year => (year.Key, Pooled(set, [.. year], [.. year.SelectMany(ValuesOf)])))
            .Where(year => year.Item2.Sum() > 0);
    }

    /// <summary>One year of <see cref="Yearly"/>.</summary>
    /// <param name="values">Of the samples, end to end.</param>
    public static double[] Pooled(DataSet set, Observation[] samples, double[] values)
    {
        if (set is not CompositionSeries series)
        {
            return [values.Average()];
        }

        var (fish, place) = (new double[series.Classes.Edges.Length], 0);
        foreach (var sample in samples.Cast<Composition>())
        {
            var share = sample.Sample.Partition == Partition.Discarded ? 0 : 1;
            foreach (var sex in (ReadOnlySpan<Bins?>)[sample.Females, sample.Males])
            {
                for (var bin = sex?.First ?? 0; bin <= sex?.Last; bin++)
                {
                    fish[bin] += share * values[place++];
                }
            }
        }

        return fish;
    }

    private static IEnumerable<double> ValuesOf(Observation observation) => observation is Composition sample
        ? sample.Observed.Select(share => share * sample.Size)
        : [((Measurement)observation).Value];

    private static bool CanGoOn(DataSet set) => set
        is CompositionSeries { Kind: LikelihoodKind.Lengths or LikelihoodKind.Ages }
        or IndexSeries
        {
            Errors.AreInLogs: true,
            Measure: IndexMeasure.Numbers or IndexMeasure.Biomass or IndexMeasure.SpawningOutput
                or IndexMeasure.Recruits or IndexMeasure.Depletion,
        };

    private static MonitoredSeries Describe(IntegratedModel model, DataSet set, Prediction prediction)
    {
        int[] years = [.. MonitoredSeries.Usable(set).Select(each => each.Sample.Time.Year).Distinct().Order()];
        int[] recent = [.. years.TakeLast(RecentYears)];
        int[] gaps = [.. recent.Skip(1).Zip(recent, (later, earlier) => later - earlier).Order()];
        var isRunning = years[^1] > model.Stock.Calendar.Years.Last - RecentYears;
        var every = !isRunning ? 0 : gaps.Length == 0 ? 1 : gaps[(gaps.Length - 1) / 2];
        var place = Array.FindIndex(model.Data, each => ReferenceEquals(each, set));
        var series = new MonitoredSeries(place, model.NameOf(set.Kind, set.Source), set.Kind, years[^1], every)
        {
            PastYears = years.Length,
        };

        var fits = set.Observations().Where(each => each.IsFitted).Zip(prediction.Expected, prediction.Spreads).ToList();
        var lately = fits.FindAll(each => recent.Contains(each.First.Sample.Time.Year));
        if (set is CompositionSeries)
        {
            return series with { SampleSize = lately.Sum(each => each.Third.Value) / recent.Length };
        }

        // An index is seldom as precise as it claims, and its residuals show by how much.
        var squares = fits.Select(each => Math.Pow(Math.Log(((Measurement)each.First).Value) - each.Second.Value, 2));
        return series with
        {
            LogSd = Math.Max(Math.Sqrt(squares.Average()), lately.Average(each => each.Third.Value)),
            StatedSd = lately.Average(each => ((Measurement)each.First).Sd),
        };
    }
}
