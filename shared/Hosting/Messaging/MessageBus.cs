using System.Collections.Concurrent;
using MassTransit;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Shoal.Contracts.Messages;
using Shoal.Hosting.Stores;
using Shoal.Hosting.Telemetry;

namespace Shoal.Hosting.Messaging;

/// <summary>
/// The process's one bus, and a sender for each store's outbox. It starts after the HTTP server, and stops before it.
/// </summary>
internal sealed partial class MessageBus : IHostedLifecycleService, IHealthCheck, IDisposable
{
    private readonly IBusControl _bus;
    private readonly HostSettings _settings;
    private readonly IReadOnlyList<ISubscriber> _subscribers;
    private readonly IReadOnlyList<Subscription> _subscriptions;
    private readonly IReadOnlyList<Store> _stores;
    private readonly ILogger _log;
    private readonly CancellationTokenSource _stopping = new();
    private readonly ConcurrentDictionary<Guid, Countdown> _unhandled = new();
    private Task _running = Task.CompletedTask;

    public MessageBus(
        HostSettings settings, IEnumerable<ISubscriber> subscribers, IEnumerable<Store> stores, ILoggerFactory logs)
    {
        Environment.SetEnvironmentVariable("MASSTRANSIT_USAGE_TELEMETRY", "false");
        LogContext.ConfigureCurrentLogContext(logs);
        _settings = settings;
        _subscribers = [.. subscribers];
        _subscriptions = [.. _subscribers.SelectMany(subscriber => subscriber.Subscriptions)];
        _stores = [.. stores];
        _log = logs.CreateLogger("Shoal.Bus");
        _bus = settings.Broker is { } broker
            ? Transports.RabbitMq(broker, _subscriptions, DeliverAsync)
            : Transports.InMemory(_subscriptions, DeliverAsync);
    }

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
        await _running.WaitAsync(cancellationToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await _bus.StopAsync(cancellationToken).WaitAsync(cancellationToken)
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
                await _bus.StartAsync(_stopping.Token);
                break;
            }
            catch (Exception error) when (!_stopping.IsCancellationRequested)
            {
                LogNotConnected(error.GetBaseException().Message);
                await Task.Delay(BackOff.After(failures), _stopping.Token);
            }
        }

        var senders = _stores.Select(store => new OutboxSender(store, PublishAsync, _log));
        await Task.WhenAll(senders.Select(sender => sender.RunAsync(_stopping.Token)));
    }

    /// <summary>
    /// A broker keeps a message from the moment it confirms it. Memory keeps nothing, so there a message is safe once
    /// it is handled.
    /// </summary>
    private async Task<Sent> PublishAsync(RunMessage message, CancellationToken cancellation)
    {
        var id = Guid.NewGuid();
        var subscribers = _settings.Broker is null
            ? _subscriptions.Count(subscription => subscription.Messages.Contains(message.GetType()))
            : 0;
        var safe = subscribers > 0 ? _unhandled.GetOrAdd(id, new Countdown(subscribers)).Done : Task.CompletedTask;
        var setId = Pipe.Execute<PublishContext>(context => context.MessageId = id);
        await _bus.Publish(message, message.GetType(), setId, cancellation);
        return new(safe);
    }

    private async Task DeliverAsync(ConsumeContext context, RunMessage message, Func<Task> handle)
    {
        using (_log.ForRun(message.RunId))
        {
            await handle();
        }

        if (context.MessageId is { } id && _unhandled.TryGetValue(id, out var countdown) && countdown.Tick())
        {
            _unhandled.TryRemove(id, out _);
        }
    }

    [LoggerMessage(LogLevel.Warning, "The broker cannot be reached, and will be tried again: {Reason}")]
    private partial void LogNotConnected(string reason);

    private sealed class Countdown(int count)
    {
        private readonly TaskCompletionSource _done = new(TaskCreationOptions.RunContinuationsAsynchronously);
        private int _left = count;

        public Task Done => _done.Task;

        public bool Tick() => Interlocked.Decrement(ref _left) == 0 && _done.TrySetResult();
    }
}
