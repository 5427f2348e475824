using System.Diagnostics;
using Microsoft.Extensions.DependencyInjection;
using Shoal.Benchmarks.Harness;
using Shoal.Contracts.Analyses;
using Shoal.Contracts.Messages;
using Shoal.Contracts.Studies;
using Shoal.Hosting;
using Shoal.Hosting.Messaging;
using Shoal.Hosting.Payloads;
using Shoal.Hosting.Stages;
using Shoal.Hosting.Stores;

namespace Shoal.Benchmarks.Platform;

/// <summary>How many items a second a real coordinator takes over RabbitMQ, when the items cost nothing to compute.</summary>
internal sealed class CoordinatorBenchmark : IBenchmark
{
    private const int Items = 5000;
    private const int ResultBytes = 16 * 1024;

    public string Name => "coordinator";

    public async IAsyncEnumerable<Figure> RunAsync(Bench bench)
    {
        await using var broker = await BusBenchmark.StartBrokerAsync();
        var ends = new Ends();
        using var host = ShoalHost.Embedded(
            [ends, .. new IdleStage().Roles], new() { DataFolder = bench.Scratch.PathOf("coordinator"), Broker = new(broker.Url), Threads = 32 });
        await host.StartAsync();
        var rates = new List<double>();
        for (var run = 0; run < 4; run++)
        {
            var clock = Stopwatch.StartNew();
            await ends.RunAsync(host.Services.GetRequiredKeyedService<Store>(ends.Name));
            rates.Add(Items / clock.Elapsed.TotalSeconds);
        }

        await host.StopAsync();
        yield return new($"Items through one coordinator, {ResultBytes / 1024} KB results, with the broker and the worker on the same cores", $"{Measure.Median(rates[1..]):F0} a second");
    }

    private sealed class Nothing : Work<int, int, byte[]>
    {
        public override byte[] Run(int shared, int item, CancellationToken cancellation) => new byte[ResultBytes * 3 / 4];
    }

    /// <summary>Simulation's queues and messages, with an analysis that only asks for items.</summary>
    private sealed class IdleStage() : Stage(StageWiring.Simulation), IAnalysis
    {
        public override IReadOnlyList<IAnalysis> Analyses => [this];

        public async Task<AnalysisOutput> RunAsync(IAnalysisContext context) =>
            new((await context.MapAsync(new Nothing(), 0, [.. Enumerable.Range(0, Items)])).Count, []);
    }

    /// <summary>Stands in for the services before and after the stage.</summary>
    private sealed class Ends : Role, ISubscriber
    {
        private TaskCompletionSource<SimulationsCompleted> _completed = new();

        public override string Name => "ends";

        public IEnumerable<Subscription> Subscriptions =>
        [
            new Subscription(Queues.Reporting, 8)
                .On<RunProgressed>(_ => { })
                .On<SimulationsCompleted>(message => _completed.TrySetResult(message)),
        ];

        public override void AddTo(IServiceCollection services) => services.AddSingleton<ISubscriber>(this).AddStore(Name, typeof(Ends));

        public async Task RunAsync(Store store)
        {
            _completed = new(TaskCreationOptions.RunContinuationsAsynchronously);
            var summary = Wire.Encode(new StudySummary("", null, 1, new(null, null, null, null), false, [], "{}", []));
            var payload = new Payload(PayloadStore.Hash(summary), summary, null);
            store.Write(transaction => transaction.Publish(new EstimatesCompleted(Guid.NewGuid(), new(payload, payload, [new(ServiceNames.Simulation, payload)]), [])));
            if ((await _completed.Task).Outcomes.Single().Failure is { } failure)
            {
                throw new InvalidOperationException(failure);
            }
        }
    }
}
