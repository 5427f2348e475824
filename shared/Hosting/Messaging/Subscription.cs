using MassTransit;
using Shoal.Contracts.Messages;

namespace Shoal.Hosting.Messaging;

/// <summary>Something that takes messages from the bus.</summary>
public interface ISubscriber
{
    IEnumerable<Subscription> Subscriptions { get; }

    /// <summary>Takes up what an earlier process left unfinished. Called before any message arrives.</summary>
    void Resume()
    {
    }

    /// <summary>Ends when its last messages are sent, after <see cref="IPublisher.Stopping"/>.</summary>
    Task DrainAsync() => Task.CompletedTask;
}

/// <summary>One queue and its handlers. A message can come twice or out of order, so each is idempotent.</summary>
/// <param name="concurrency">Messages handled at once, and the most that are taken from the queue.</param>
public sealed class Subscription(string queue, int concurrency)
{
    private readonly Dictionary<Type, Action<IReceiveEndpointConfigurator, Receiver>> _handlers = [];

    public string Queue => queue;

    public int Concurrency => concurrency;

    /// <summary>The queue belongs to this process, and goes when it does.</summary>
    public bool Temporary { get; init; }

    public IEnumerable<Type> Messages => _handlers.Keys;

    public Subscription On<T>(Func<T, Delivery, Task> handler)
        where T : RunMessage
    {
        _handlers.Add(typeof(T), (endpoint, receiver) =>
            endpoint.Handler<T>(context => receiver.ReceiveAsync(this, context, handler)));
        return this;
    }

    public Subscription On<T>(Action<T> handler)
        where T : RunMessage => On<T>((message, _) =>
    {
        handler(message);
        return Task.CompletedTask;
    });

    public Subscription On<TBody>(MessageReader<TBody> reader, Func<Guid, TBody, Delivery, Task> handler)
    {
        reader(this, handler);
        return this;
    }

    public Subscription On<TBody>(MessageReader<TBody> reader, Action<Guid, TBody> handler) =>
        On(reader, (runId, body, _) =>
        {
            handler(runId, body);
            return Task.CompletedTask;
        });

    internal void AddHandlersTo(IReceiveEndpointConfigurator endpoint, Receiver receiver)
    {
        foreach (var add in _handlers.Values)
        {
            add(endpoint, receiver);
        }
    }
}
