using System.Runtime.InteropServices;
using Shoal.Estimators.Monitoring;

namespace Shoal.Simulation.StrategyEvaluation.Management;

/// <summary>One series' values in one year, as <see cref="PastMonitoring.Yearly"/> gives them.</summary>
internal readonly record struct YearlyValues(int Year, double[] Values);

/// <summary>All that has been reported of one replicate's fishery, real years first. A procedure knows no more.</summary>
/// <param name="real">By series. Empty where it has no real samples, or no rule reads it.</param>
/// <param name="firstSimulated">The year after the real ones.</param>
internal sealed class FisheryData(
    EvaluationPlan plan, SamplingPlan sampling, IReadOnlyList<YearlyValues[]> real, int firstSimulated) : ILaterData
{
    private readonly List<double> _catches = [.. plan.PastCatch], _efforts = [];
    private readonly List<double[]> _landings = [];
    private readonly Dictionary<(int Series, int Year), double[]> _samples = [];
    private readonly List<YearlyValues>[] _yearly = [.. real.Select(years => years.ToList())];

    /// <summary>The last year before the procedure.</summary>
    public int LastPastYear { get; } = plan.FirstYear() - 1;

    /// <summary>In that year and those before it, in the unit of every later year's.</summary>
    public required double TodaysEffort { get; init; }

    public void AddYear(double amount, double effort, double[] landings)
    {
        _catches.Add(amount);
        _efforts.Add(effort);
        _landings.Add(landings);
    }

    public void AddSample(int series, int year, double[] values)
    {
        var (monitored, blanks, _) = sampling.Series[series];
        if (sampling.ReportsFleets)
        {
            _samples[(series, year)] = values;
        }
        else if (PastMonitoring.Pooled(plan.Model().Data[monitored.Place], blanks, values) is var pooled && pooled.Sum() > 0)
        {
            _yearly[series].Add(new(year, pooled));
        }
    }

    public double[] LandingsIn(int year) => _landings[year - firstSimulated];

    public double[] SampleOf(int series, int year) => _samples[(series, year)];

    public double EffortIn(int year) => year < firstSimulated ? TodaysEffort : _efforts[year - firstSimulated];

    /// <summary>Of every year, up to and with one.</summary>
    public ReadOnlySpan<double> CatchesUntil(int year) =>
        CollectionsMarshal.AsSpan(_catches)[..(plan.PastCatch.Length + year - firstSimulated + 1)];

    /// <summary>A series' samples that have come in by the time that the catch of a year has.</summary>
    public ReadOnlySpan<YearlyValues> SamplesUntil(int series, int year)
    {
        var last = Math.Max(LastPastYear, year - sampling.Series[series].Series.Lag);
        var count = _yearly[series].FindLastIndex(each => each.Year <= last) + 1;
        return CollectionsMarshal.AsSpan(_yearly[series])[..count];
    }
}
