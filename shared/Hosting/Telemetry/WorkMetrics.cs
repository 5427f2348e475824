using System.Diagnostics.Metrics;

namespace Shoal.Hosting.Telemetry;

internal sealed class WorkMetrics : IDisposable
{
    public const string MeterName = "Shoal";

    private readonly Meter _meter = new(MeterName, Product.Version);
    private readonly Histogram<double> _itemTime;
    private readonly Counter<long> _years;
    private readonly Gauge<double> _yearsASecond;
    private readonly Counter<long> _parked;
    private readonly Counter<long> _expired;

    public WorkMetrics()
    {
        _itemTime = _meter.CreateHistogram<double>(
            "shoal.item.duration", "s", "The time that one thread spent on a work item.", null,
            new() { HistogramBucketBoundaries = [0.01, 0.03, 0.1, 0.3, 1, 3, 10, 30, 100, 300, 1000, 3600] });
        _years = _meter.CreateCounter<long>("shoal.simulated_years", "{year}", "Years simulated, over all replicates.");
        _yearsASecond = _meter.CreateGauge<double>(
            "shoal.simulated_years.rate", "{year}/s", "Years simulated a second by one thread, in its latest item.");
        _parked = _meter.CreateCounter<long>(
            "shoal.messages.parked", "{message}", "Messages that could not be read or handled.");
        _expired = _meter.CreateCounter<long>(
            "shoal.leases.expired", "{item}", "Work items sent again because no worker answered for them.");
    }

    public Meter Meter => _meter;

    public void ObserveRuns(string stage, Func<int> inProgress, Func<int> queued)
    {
        _meter.CreateObservableGauge($"shoal.{stage}.runs.in_progress", inProgress, "{run}", "Runs under way.");
        _meter.CreateObservableGauge($"shoal.{stage}.runs.queued", queued, "{run}", "Runs that wait for their turn.");
    }

    public void RecordParked(string queue) => _parked.Add(1, new KeyValuePair<string, object?>("queue", queue));

    public void RecordExpired(string stage) => _expired.Add(1, new KeyValuePair<string, object?>("stage", stage));

    public void ObserveWaiting(string stage, Func<int> count) => _meter.CreateObservableGauge(
        $"shoal.{stage}.items.waiting", count, "{item}", "Work items that have been asked for and have no result yet.");

    public void RecordItem(string kind, TimeSpan time, long simulatedYears)
    {
        var tag = new KeyValuePair<string, object?>("kind", kind);
        _itemTime.Record(time.TotalSeconds, tag);
        if (simulatedYears > 0)
        {
            _years.Add(simulatedYears, tag);
            _yearsASecond.Record(simulatedYears / time.TotalSeconds, tag);
        }
    }

    public void Dispose() => _meter.Dispose();
}
