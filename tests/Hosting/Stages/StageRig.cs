using System.Collections.Concurrent;
using System.Diagnostics.Metrics;
using Dapper;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Time.Testing;
using Shoal.Contracts.Messages;
using Shoal.Contracts.Studies;
using Shoal.Hosting.Messaging;
using Shoal.Hosting.Payloads;
using Shoal.Hosting.Stores;
using Shoal.Hosting.Telemetry;

namespace Shoal.Hosting.Tests.Stages;

internal sealed record RigOptions
{
    /// <summary>Null for the real one.</summary>
    public FakeTimeProvider? Clock { get; init; }

    public bool HasCoordinator { get; init; } = true;

    public bool HasWorker { get; init; } = true;

    public int MaxRuns { get; init; } = HostSettings.DefaultMaxRuns;

    public Uri? Broker { get; init; }

    /// <summary>A handler of the test's own. The rig's store owns any queue that starts with shoal-ingestion.</summary>
    public Subscription? Subscription { get; init; }
}

/// <summary>
/// A coordinator and a worker of two threads, with a stand-in for the services before and after them.
/// </summary>
internal sealed class StageRig : Role, ISubscriber, IAsyncDisposable
{
    private readonly IHost _host;
    private readonly RigOptions _options;
    private readonly ConcurrentQueue<RunMessage> _seen = new();
    private readonly ConcurrentDictionary<string, long> _counters = new();
    private readonly MeterListener _meters = new();
    private bool _stopped;

    private StageRig(string folder, RigOptions options)
    {
        _options = options;
        var roles = new ScriptedStage().Roles
            .Where(role => role.Name == ServiceNames.Estimation ? options.HasCoordinator : options.HasWorker);
        var settings = new HostSettings
        {
            DataFolder = folder,
            Threads = 2,
            MaxRuns = options.MaxRuns,
            Broker = options.Broker,
        };
        _host = ShoalHost.Embedded([this, .. roles], settings);
        CountMetrics();
    }

    public override string Name => ServiceNames.Ingestion;

    public WarningLog Log { get; } = new();

    public IEnumerable<Subscription> Subscriptions =>
    [
        new Subscription($"observer-{Guid.NewGuid():N}", concurrency: 1) { Temporary = true }
            .On<EstimatesCompleted>(_seen.Enqueue).On<RunProgressed>(_seen.Enqueue).On<RunFailed>(_seen.Enqueue)
            .On<DoEstimationWork>(_seen.Enqueue).On<EstimationWorkFinished>(_seen.Enqueue)
            .On<EstimationLeaseRenewed>(_seen.Enqueue).On<LeaseRevoked>(_seen.Enqueue),
        .. new[] { _options.Subscription }.OfType<Subscription>(),
    ];

    public static async Task<StageRig> StartAsync(ScratchFolder folder, RigOptions? options = null)
    {
        var rig = new StageRig(folder.Root, options ?? new());
        await rig._host.StartAsync();
        return rig;
    }

    public static StudyAccepted Study(Script first, Script? second = null) => new(
        first.Token,
        new("Test", false, [], DateTimeOffset.UnixEpoch, "", null),
        new(
            Inline(new StudySummary("Test", null, 1, new(null, null, null, null), false, [], "{}", [])),
            Inline(""),
            second is null
                ? [new("first", Inline(first))]
                : [new("first", Inline(first)), new("second", Inline(second))]));

    public static double SumOf(AnalysisOutcome outcome) => Wire.Decode<double>(outcome.Result!.Inline);

    public static Payload Inline<T>(T value) => new(PayloadStore.Hash(Wire.Encode(value)), Wire.Encode(value), null);

    public override void AddTo(IServiceCollection services)
    {
        services.AddStore(Name, typeof(StageRig));
        services.AddSingleton<ISubscriber>(this).AddSingleton<ILoggerProvider>(Log);
        services.AddSingleton(_options.Clock ?? TimeProvider.System);
    }

    public Store StoreOf(string service) => _host.Services.GetRequiredKeyedService<Store>(service);

    public long Count(string table, string service = ServiceNames.Estimation) =>
        StoreOf(service).Read(connection => connection.ExecuteScalar<long>($"SELECT count(*) FROM {table}"));

    public long Metric(string name) => _counters.GetValueOrDefault(name);

    public List<T> Seen<T>() => [.. _seen.OfType<T>()];

    public List<WorkItem> ItemsOf(Guid runId, bool probes = false) =>
    [
        .. Seen<DoEstimationWork>().Where(message => message.RunId == runId).Select(message => message.Item)
            .Where(item => item.Kind == WorkItem.ProbeKind == probes),
    ];

    public void Send(RunMessage message) => StoreOf(Name).Write(transaction => transaction.Publish(message));

    /// <summary>Waits until every message so far is handled, and those that the coordinator sent in turn.</summary>
    public async Task SettleAsync()
    {
        await Eventually.TrueAsync("the rig's outbox is empty", () => Count("outbox", Name) == 0);
        await Eventually.TrueAsync("the coordinator's outbox is empty", () => Count("outbox") == 0);
    }

    /// <summary>Moves the clock on a little between looks.</summary>
    public Task AdvanceUntilAsync(string what, Func<bool> condition) => Eventually.TrueAsync(what, () =>
    {
        if (condition())
        {
            return true;
        }

        _options.Clock!.Advance(TimeSpan.FromSeconds(1));
        return false;
    });

    public async Task<IReadOnlyList<AnalysisOutcome>> OutcomesAsync(Guid runId)
    {
        EstimatesCompleted? Find() => Seen<EstimatesCompleted>().Find(message => message.RunId == runId);
        await Eventually.TrueAsync("the stage completes", () => Find() is not null);
        return Find()!.Outcomes;
    }

    public Task<IReadOnlyList<AnalysisOutcome>> RunAsync(Script first, Script? second = null)
    {
        Send(Study(first, second));
        return OutcomesAsync(first.Token);
    }

    /// <summary>As SIGTERM.</summary>
    public async ValueTask DisposeAsync()
    {
        if (!Interlocked.Exchange(ref _stopped, true))
        {
            _host.Services.GetRequiredService<IHostApplicationLifetime>().StopApplication();
            await _host.StopAsync();
            _host.Dispose();
            _meters.Dispose();
        }
    }

    private void CountMetrics()
    {
        var meter = _host.Services.GetRequiredService<WorkMetrics>().Meter;
        _meters.InstrumentPublished = (instrument, listener) =>
        {
            if (instrument.Meter == meter)
            {
                listener.EnableMeasurementEvents(instrument);
            }
        };
        _meters.SetMeasurementEventCallback<long>((instrument, value, _, _) =>
            _counters.AddOrUpdate(instrument.Name, value, (_, total) => total + value));
        _meters.Start();
    }
}
