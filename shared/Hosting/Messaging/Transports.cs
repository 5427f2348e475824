using System.Net.Security;
using MassTransit;
using MassTransit.RabbitMqTransport.Configuration;
using Shoal.Contracts.Messages;

namespace Shoal.Hosting.Messaging;

/// <summary>
/// Builds the bus on either transport. It is built without MassTransit's container set-up,
/// which is where its usage reporting lives, so nothing is reported to its vendor.
/// </summary>
internal static class Transports
{
    public static IBusControl InMemory(IReadOnlyList<Subscription> subscriptions, Receiver receiver) =>
        Bus.Factory.CreateUsingInMemory(bus =>
        {
            bus.Publish<RunMessage>(topology => topology.Exclude = true);
            foreach (var subscription in subscriptions)
            {
                bus.ReceiveEndpoint(subscription.Queue, endpoint => Configure(endpoint, subscription, receiver));
            }
        });

    public static IBusControl RabbitMq(Uri broker, IReadOnlyList<Subscription> subscriptions, Receiver receiver)
    {
        // As Bus.Factory does it, which has no way to say that a stop cancels the handlers and does not wait for them.
        var configuration = new RabbitMqBusConfiguration(
            new RabbitMqTopologyConfiguration(RabbitMqBusFactory.CreateMessageTopology()));
        configuration.HostConfiguration.ConsumerStopTimeout = TimeSpan.Zero;
        var bus = new RabbitMqBusFactoryConfigurator(configuration);

        var virtualHost = broker.AbsolutePath.Length > 1 ? Uri.UnescapeDataString(broker.AbsolutePath[1..]) : "/";
        var port = broker.Port > 0 ? broker.Port : broker.Scheme == "amqps" ? 5671 : 5672;
        bus.Host(broker.IdnHost, (ushort)port, virtualHost, host => Connect(host, broker));
        BindQueues(bus);
        foreach (var subscription in subscriptions)
        {
            bus.ReceiveEndpoint(subscription.Queue, endpoint =>
            {
                if (subscription.Temporary)
                {
                    // Durable with an expiry, since RabbitMQ 4 deprecates transient queues that are not exclusive.
                    endpoint.AutoDelete = true;
                    endpoint.QueueExpiration = TimeSpan.FromMinutes(1);
                }
                else
                {
                    MakeQuorum(endpoint);
                }

                Configure(endpoint, subscription, receiver);
            });
        }

        return bus.Build(configuration);
    }

    private static void BindQueues(RabbitMqBusFactoryConfigurator bus)
    {
        bus.Publish<RunMessage>(topology => topology.Exclude = true);
        foreach (var (message, queues) in Queues.ByMessage)
        {
            bus.Publish(message, topology =>
            {
                foreach (var queue in queues)
                {
                    topology.BindQueue(queue, queue, MakeQuorum);
                }
            });
        }
    }

    private static void Connect(IRabbitMqHostConfigurator host, Uri broker)
    {
        if (broker.UserInfo.Split(':', 2) is [var user, var password])
        {
            host.Username(Uri.UnescapeDataString(user));
            host.Password(Uri.UnescapeDataString(password));
        }

        if (broker.Scheme == "amqps")
        {
            // MassTransit accepts a broken certificate chain unless told not to.
            host.UseSsl(tls =>
            {
                tls.ServerName = broker.IdnHost;
                tls.EnforcePolicyErrors(SslPolicyErrors.RemoteCertificateChainErrors | SslPolicyErrors.RemoteCertificateNameMismatch);
            });
        }

        host.PublisherConfirmation = true;
        host.Heartbeat(TimeSpan.FromSeconds(30));
    }

    private static void MakeQuorum(IRabbitMqQueueConfigurator queue)
    {
        queue.SetQuorumQueue();

        // Shoal parks a message itself. RabbitMQ 4 would drop it after 20 deliveries, and 3 does not take -1.
        queue.SetQueueArgument("x-delivery-limit", 100_000);
    }

    private static void Configure(IReceiveEndpointConfigurator endpoint, Subscription subscription, Receiver receiver)
    {
        endpoint.PrefetchCount = subscription.Concurrency;
        endpoint.ConcurrentMessageLimit = subscription.Concurrency;
        endpoint.PublishFaults = false;

        // The receiver deals with a handler's faults. What reaches this pipe could not be read, or is to go back.
        endpoint.ConfigureError(faults => faults.UseExecuteAsync(fault => receiver.RescueAsync(subscription, fault)));
        subscription.AddHandlersTo(endpoint, receiver);
    }
}
