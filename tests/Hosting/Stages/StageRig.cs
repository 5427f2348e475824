using System.Collections.Concurrent;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Shoal.Contracts.Messages;
using Shoal.Contracts.Studies;
using Shoal.Hosting.Messaging;
using Shoal.Hosting.Payloads;
using Shoal.Hosting.Stores;

namespace Shoal.Hosting.Tests.Stages;

/// <summary>
/// A coordinator and a worker on the in-memory bus, with a stand-in for the services before and after them.
/// </summary>
internal sealed class StageRig : Role, ISubscriber, IAsyncDisposable
{
    private readonly IHost _host;
    private readonly ConcurrentQueue<DoEstimationWork> _sent = new();

    private StageRig(string folder) => _host = ShoalHost.Embedded([this, .. new ScriptedStage().Roles], new() { DataFolder = folder, Threads = 2 });

    public override string Name => ServiceNames.Ingestion;

    public ConcurrentQueue<EstimatesCompleted> Completed { get; } = new();

    public IEnumerable<Subscription> Subscriptions =>
    [
        new Subscription(Queues.Simulation, 4)
            .On<EstimatesCompleted>(Completed.Enqueue)
            .On<DoEstimationWork>(_sent.Enqueue),
    ];

    public static async Task<StageRig> StartAsync(ScratchFolder folder)
    {
        var rig = new StageRig(folder.Root);
        await rig._host.StartAsync();
        return rig;
    }

    public static StudyAccepted Study(Script first, Script? second = null) => new(
        first.Token,
        new("Test", false, [], DateTimeOffset.UnixEpoch, "", null),
        new(
            Inline(new StudySummary("Test", null, 1, new(null, null, null, null), false, [], "{}", [])),
            Inline(""),
            second is null ? [new("first", Inline(first))] : [new("first", Inline(first)), new("second", Inline(second))]));

    public static double SumOf(AnalysisOutcome outcome) => Wire.Decode<double>(outcome.Result!.Inline);

    public override void AddTo(IServiceCollection services)
    {
        services.AddStore(Name, typeof(StageRig));
        services.AddSingleton<ISubscriber>(this);
    }

    public Store StoreOf(string service) => _host.Services.GetRequiredKeyedService<Store>(service);

    public int ItemsSentOf(Guid runId) => _sent.Count(message => message.RunId == runId);

    public void Send(RunMessage message) => StoreOf(Name).Write(transaction => transaction.Publish(message));

    public async Task<IReadOnlyList<AnalysisOutcome>> OutcomesAsync(Guid runId)
    {
        await Eventually.TrueAsync("the stage completes", () => Completed.Any(message => message.RunId == runId));
        return Completed.First(message => message.RunId == runId).Outcomes;
    }

    public Task<IReadOnlyList<AnalysisOutcome>> RunAsync(Script first, Script? second = null)
    {
        Send(Study(first, second));
        return OutcomesAsync(first.Token);
    }

    public async ValueTask DisposeAsync()
    {
        using var briefly = new CancellationTokenSource(TimeSpan.FromSeconds(1));
        _host.Services.GetRequiredService<IHostApplicationLifetime>().StopApplication();
        await _host.StopAsync(briefly.Token);
        _host.Dispose();
    }

    private static Payload Inline<T>(T value) => new(PayloadStore.Hash(Wire.Encode(value)), Wire.Encode(value), null);
}
