using Shoal.Dynamics.Fishing;
using Shoal.Dynamics.Sampling;
using Shoal.Estimators.Integrated;
using Shoal.Estimators.Integrated.Data;

namespace Shoal.Estimators.Monitoring;

/// <summary>One of a model's indices or compositions, and how it goes on being sampled after the model's years.</summary>
/// <param name="Place">Among the model's data sets.</param>
/// <param name="Name">Of its fleet or survey.</param>
/// <param name="LastYear">Of its real samples. Each later year's samples are laid out as that year's are.</param>
/// <param name="Every">Years from one sample to the next. At 0 it has stopped.</param>
public sealed record MonitoredSeries(int Place, string Name, LikelihoodKind Kind, int LastYear, int Every)
{
    /// <summary>The years by which it reaches an assessment later than the catch does.</summary>
    public int Lag { get; init; }

    /// <summary>Of an index: the SD of its log about the truth.</summary>
    public double LogSd { get; init; }

    /// <summary>Of an index: the SD that it is reported with.</summary>
    public double StatedSd { get; init; }

    /// <summary>Of a composition: the effective sample size of a year.</summary>
    public double SampleSize { get; init; }

    /// <summary>The years that it has real samples for.</summary>
    public int PastYears { get; init; }

    public bool IsSampledIn(int year) => Every > 0 && (year - LastYear) % Every == 0;

    /// <summary>With so many times the sampling, which divides an index's variance.</summary>
    public MonitoredSeries Scaled(double times) => this with
    {
        LogSd = LogSd / Math.Sqrt(times),
        StatedSd = StatedSd / Math.Sqrt(times),
        SampleSize = SampleSize * times,
    };

    /// <summary>Of a fishery's catch, and so missing while that is closed.</summary>
    public bool NeedsCatch(IntegratedModel model) =>
        Kind != LikelihoodKind.Index && model.Stock.Fleets[model.Data[Place].Source].Role == FleetRole.Fishery;

    /// <summary>A later year's samples, with no values yet. A composition has all its bins, and is multinomial.</summary>
    public Observation[] Blanks(IntegratedModel model, int year)
    {
        var set = model.Data[Place];
        var last = Usable(set).Where(each => each.Sample.Time.Year == LastYear).ToList();
        Sample Later(Sample sample) => sample with
        {
            Time = sample.Time with { Year = year },
            Partition = IsOfLandings(model.Stock.Fleets[set.Source], sample) ? Partition.Retained : sample.Partition,
        };
        if (set is not CompositionSeries { Classes.Edges.Length: var bins })
        {
            return [.. last.Select(each => new Measurement(Later(each.Sample), 1, StatedSd))];
        }

        double[] even = [.. Enumerable.Repeat(1.0, bins)];
        var total = last.Cast<Composition>().Sum(each => each.Size);
        Composition Blank(Composition real)
        {
            var size = Math.Max(1, Math.Round(SampleSize * real.Size / total));
            var whole = real.Compression with { TailShare = -1, MergedTopBins = 0 };
            return Composition.Of(Later(real.Sample), real.Sexes, [even, even], size, whole) with
            {
                Ageing = real.Ageing,
                Lengths = real.Lengths,
            };
        }

        return [.. last.Cast<Composition>().Select(Blank)];
    }

    /// <summary>Those that are fitted, and are of one time.</summary>
    internal static IEnumerable<Observation> Usable(DataSet set) =>
        set.Observations().Where(each => each is { IsFitted: true, Pool: null } and not Composition { Size: <= 0 });

    // A fishery that keeps all it catches is sampled at the dock, which shows once it has a size limit.
    private bool IsOfLandings(Fleet fleet, Sample sample) => Kind != LikelihoodKind.Index
        && fleet is { Role: FleetRole.Fishery, BySize.Retention: null, ByAge.Retention: null }
        && sample.Partition == Partition.All;
}
