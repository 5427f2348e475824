using System.Text;
using Microsoft.Extensions.Time.Testing;
using RabbitMQ.Client;
using Shoal.Contracts.Messages;
using Shoal.Hosting.Messaging;
using Shoal.Hosting.Tests.Stages;
using Shoal.TestSupport.Servers;

namespace Shoal.Hosting.Tests.Messaging;

/// <summary>Leases, parking and stops on a real RabbitMQ, with the clock in the test's hands.</summary>
public sealed class BrokerTests(BrokerTests.Fixture fixture) : IClassFixture<BrokerTests.Fixture>, IDisposable
{
    private readonly ScratchFolder _folder = new();
    private readonly Guid _run = Guid.NewGuid();

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_worker_that_is_stopped_hands_its_long_item_back_and_logs_no_fault()
    {
        using ScratchFolder firstFolder = new(), secondFolder = new();
        var clock = new FakeTimeProvider();
        var workerAlone = new RigOptions { Broker = fixture.Url, HasCoordinator = false, Clock = clock };
        await using var coordinator = await StartCoordinatorAsync();
        await using var first = await StageRig.StartAsync(firstFolder, workerAlone);
        Squaring.Held[_run] = true;
        coordinator.Send(StageRig.Study(new(_run, 1, "long")));
        await Eventually.TrueAsync("the item starts", () => Squaring.StartsOf(_run) == 1);
        await first.AdvanceUntilAsync("it is leased", () => coordinator.Seen<EstimationLeaseRenewed>().Count > 1);

        // This one is still unacknowledged at the stop.
        var late = Guid.NewGuid();
        Squaring.Held[late] = true;
        coordinator.Send(StageRig.Study(new(late, 1, "long")));
        await Eventually.TrueAsync("the second item starts", () => Squaring.StartsOf(late) == 1);
        await first.DisposeAsync();
        Assert.Empty(first.Log.Lines);

        Squaring.Held.TryRemove(_run, out _);
        Squaring.Held.TryRemove(late, out _);
        await using var second = await StageRig.StartAsync(secondFolder, workerAlone);
        Assert.Null((await coordinator.OutcomesAsync(_run))[0].Failure);
        Assert.Null((await coordinator.OutcomesAsync(late))[0].Failure);
        Assert.Equal([2, 2], [Squaring.StartsOf(_run), Squaring.StartsOf(late)]);
    }

    [Theory]
    [InlineData("""{"message":{"runId":"RUN",""")]
    [InlineData("""{"messageType":["urn:message:NAMESPACE:StudyAccepted"],"message":{"runId":"RUN","label":7}}""")]
    public async Task A_message_that_cannot_be_read_is_parked_and_fails_its_run(string text)
    {
        await using var rig = await StartCoordinatorAsync();
        await using var connection = await ConnectAsync();
        await PublishAsync(connection, Queues.Estimation, text);

        await Eventually.TrueAsync("the run fails", () => FailureOf(rig) is not null);
        Assert.Contains("could not be read", FailureOf(rig));
        Assert.Equal((1, 1), (rig.Count("parked_messages"), rig.Metric("shoal.messages.parked")));
    }

    /// <summary>To the broker, a channel that closes on an unacknowledged message is a process that died.</summary>
    [Fact]
    public async Task A_message_that_keeps_killing_its_process_is_parked_unopened()
    {
        await (await StartCoordinatorAsync()).DisposeAsync();
        await using var connection = await ConnectAsync();
        await PublishAsync(
            connection, Queues.Estimation,
            """{"messageType":["urn:message:NAMESPACE:RunCancelled"],"message":{"runId":"RUN"}}""");
        for (var deaths = 0; deaths < Receiver.MostDeliveries;)
        {
            await using var channel = await connection.CreateChannelAsync(cancellationToken: Cancellation);
            while (await channel.BasicGetAsync(Queues.Estimation, autoAck: false, Cancellation) is { } message)
            {
                if (Encoding.UTF8.GetString(message.Body.Span).Contains($"{_run}", StringComparison.Ordinal))
                {
                    deaths++;
                    break;
                }

                await channel.BasicAckAsync(message.DeliveryTag, multiple: false, Cancellation);
            }
        }

        await using var rig = await StartCoordinatorAsync();
        await Eventually.TrueAsync("the run fails", () => FailureOf(rig) is not null);
        Assert.Contains("Its process stopped 20 times", FailureOf(rig));
    }

    private string? FailureOf(StageRig rig) => rig.Seen<RunFailed>().Find(failure => failure.RunId == _run)?.Reason;

    private Task<IConnection> ConnectAsync() =>
        new ConnectionFactory { Uri = fixture.Url }.CreateConnectionAsync(Cancellation);

    private async Task<StageRig> StartCoordinatorAsync()
    {
        var rig = await StageRig.StartAsync(_folder, new() { Broker = fixture.Url, HasWorker = false });
        var greeting = new RunFailed(Guid.NewGuid(), "Only to see that the bus is up.");
        rig.Send(greeting);
        await Eventually.TrueAsync("the bus is up", () => rig.Seen<RunFailed>().Contains(greeting));
        return rig;
    }

    private async Task PublishAsync(IConnection connection, string queue, string text)
    {
        var body = text.Replace("RUN", $"{_run}", StringComparison.Ordinal)
            .Replace("NAMESPACE", typeof(RunMessage).Namespace, StringComparison.Ordinal);
        var properties = new BasicProperties { ContentType = "application/vnd.masstransit+json" };
        await using var channel = await connection.CreateChannelAsync(new(true, true), Cancellation);
        await channel.BasicPublishAsync("", queue, true, properties, Encoding.UTF8.GetBytes(body), Cancellation);
    }

    public sealed class Fixture : IAsyncLifetime
    {
        private readonly PrivateBroker? _broker = PrivateBroker.IsInstalled ? new() : null;

        public Uri Url
        {
            get
            {
                Assert.SkipWhen(_broker is null, "No broker: Debian's rabbitmq-server is not installed.");
                return new(_broker!.Url);
            }
        }

        public async ValueTask InitializeAsync() => await (_broker?.StartAsync() ?? Task.CompletedTask);

        public ValueTask DisposeAsync() => _broker?.DisposeAsync() ?? ValueTask.CompletedTask;
    }
}
