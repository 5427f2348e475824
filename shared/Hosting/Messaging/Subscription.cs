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
}

/// <summary>One queue and its handlers. A message can come twice or out of order, so each is idempotent.</summary>
/// <param name="concurrency">Messages handled at once, and the most that are taken from the queue.</param>
public sealed class Subscription(string queue, int concurrency)
{
    private readonly Dictionary<Type, Action<IReceiveEndpointConfigurator, Delivery>> _handlers = [];

    /// <summary>Wraps each call of a handler.</summary>
    internal delegate Task Delivery(ConsumeContext context, RunMessage message, Func<Task> handle);

    public string Queue => queue;

    public int Concurrency => concurrency;

    /// <summary>The queue belongs to this process, and goes when it does.</summary>
    public bool Temporary { get; init; }

    public IEnumerable<Type> Messages => _handlers.Keys;

    public Subscription On<T>(Func<ConsumeContext<T>, Task> handler)
        where T : RunMessage
    {
        _handlers.Add(typeof(T), (endpoint, deliver) =>
            endpoint.Handler<T>(context => deliver(context, context.Message, () => handler(context))));
        return this;
    }

    public Subscription On<T>(Action<T> handler)
        where T : RunMessage => On<T>(context =>
    {
        handler(context.Message);
        return Task.CompletedTask;
    });

    public Subscription On<TBody>(MessageReader<TBody> reader, Func<Guid, TBody, ConsumeContext, Task> handler)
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

    internal void AddHandlersTo(IReceiveEndpointConfigurator endpoint, Delivery deliver)
    {
        foreach (var add in _handlers.Values)
        {
            add(endpoint, deliver);
        }
    }
}
