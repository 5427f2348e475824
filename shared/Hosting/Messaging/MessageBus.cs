using MassTransit;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Shoal.Contracts.Messages;
using Shoal.Hosting.Stores;

namespace Shoal.Hosting.Messaging;

/// <summary>
/// The process's one bus, and a sender for each store's outbox. It starts after the HTTP server, and stops before it.
/// </summary>
internal sealed partial class MessageBus : IHostedLifecycleService, IHealthCheck, IPublisher, IDisposable
{
    /// <summary>Publishing to a broker that has just died blocks instead of throwing.</summary>
    private static readonly TimeSpan PublishTimeout = TimeSpan.FromSeconds(10);

    /// <summary>For each of a stop's two steps. Nothing is lost where one is cut short, as in a crash.</summary>
    private static readonly TimeSpan StopTimeout = TimeSpan.FromMilliseconds(400);

    private readonly IBusControl _bus;
    private readonly IReadOnlyList<ISubscriber> _subscribers;
    private readonly IReadOnlyList<Subscription> _subscriptions;
    private readonly IReadOnlyList<Store> _stores;
    private readonly ParkedMessages _parked;
    private readonly UnsettledMessages? _unsettled;
    private readonly ILogger _log;
    private readonly CancellationTokenSource _stopping = new();
    private Task _running = Task.CompletedTask;

    public MessageBus(
        HostSettings settings,
        IEnumerable<ISubscriber> subscribers,
        IEnumerable<Store> stores,
        ParkedMessages parked,
        TimeProvider clock,
        ILoggerFactory logs)
    {
        Environment.SetEnvironmentVariable("MASSTRANSIT_USAGE_TELEMETRY", "false");
        LogContext.ConfigureCurrentLogContext(new TransportLogs(logs, Stopping));
        _subscribers = [.. subscribers];
        _subscriptions = [.. _subscribers.SelectMany(subscriber => subscriber.Subscriptions)];
        _stores = [.. stores];
        _parked = parked;
        _unsettled = settings.Broker is null ? new() : null;
        _log = logs.CreateLogger("Shoal.Bus");
        var receiver = new Receiver(this, parked, _unsettled, clock, _log);
        _bus = settings.Broker is { } broker
            ? Transports.RabbitMq(broker, _subscriptions, receiver)
            : Transports.InMemory(_subscriptions, receiver);
    }

    public CancellationToken Stopping => _stopping.Token;

    public Task PublishAsync(RunMessage message, CancellationToken cancellation) =>
        PublishAsync(message, Guid.NewGuid(), cancellation);

    public Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken) =>
        Task.FromResult(_bus.CheckHealth().Status == BusHealthStatus.Healthy
            ? HealthCheckResult.Healthy()
            : HealthCheckResult.Unhealthy("not connected to the broker"));

    public Task StartedAsync(CancellationToken cancellationToken)
    {
        foreach (var subscriber in _subscribers)
        {
            subscriber.Resume();
        }

        _running = Task.Run(RunAsync, CancellationToken.None);
        return Task.CompletedTask;
    }

    public async Task StoppingAsync(CancellationToken cancellationToken)
    {
        await _stopping.CancelAsync();
        var drained = Task.WhenAll([_running, .. _subscribers.Select(subscriber => subscriber.DrainAsync())]);
        await drained.WaitAsync(StopTimeout, cancellationToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        deadline.CancelAfter(StopTimeout);
        await _bus.StopAsync(deadline.Token).WaitAsync(deadline.Token)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    public Task StartingAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StoppedAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    // A host that is disposed without being stopped must not leave its senders running. They still read the token.
    public void Dispose() => _stopping.Cancel();

    private async Task RunAsync()
    {
        for (var failures = 1; ; failures++)
        {
            try
            {
                await _bus.StartAsync(Stopping);
                break;
            }
            catch (Exception error) when (!Stopping.IsCancellationRequested)
            {
                LogNotConnected(error.GetBaseException().Message);
                await Task.Delay(BackOff.After(failures), Stopping);
            }
        }

        var senders = _stores.Select(store => new OutboxSender(store, PublishRowAsync, _parked, _log));
        await Task.WhenAll(senders.Select(sender => sender.RunAsync(Stopping)));
    }

    private async Task<Sent> PublishRowAsync(RunMessage message, CancellationToken cancellation)
    {
        // Reporting, which sends this message, does not receive it.
        if (message is RunDeleted)
        {
            _parked.Delete(message.RunId);
        }

        // A broker keeps a message from the moment it confirms it.
        var id = Guid.NewGuid();
        var subscribers = _subscriptions.Count(subscription => subscription.Messages.Contains(message.GetType()));
        var safe = _unsettled?.Add(id, subscribers) ?? Task.CompletedTask;
        await PublishAsync(message, id, cancellation);
        return new(safe);
    }

    private async Task PublishAsync(RunMessage message, Guid id, CancellationToken cancellation)
    {
        using var timeout = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        timeout.CancelAfter(PublishTimeout);
        var setId = Pipe.Execute<PublishContext>(context => context.MessageId = id);
        await _bus.Publish(message, message.GetType(), setId, timeout.Token).WaitAsync(timeout.Token);
    }

    [LoggerMessage(LogLevel.Warning, "The broker cannot be reached, and will be tried again: {Reason}")]
    private partial void LogNotConnected(string reason);
}
