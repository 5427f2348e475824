using Shoal.EndToEnd.Tests.Containers;
using Shoal.TestSupport.Servers;
using Testcontainers.RabbitMq;

namespace Shoal.EndToEnd.Tests.Broker;

/// <summary>RabbitMQ in a container, on a fixed loopback port so that it comes back at the same address after a kill.</summary>
internal sealed class ContainerBroker : IBroker
{
    private readonly RabbitMqContainer _container;
    private bool _created;

    public ContainerBroker()
    {
        var (port, password) = (Ports.Free(), Guid.NewGuid().ToString("N"));
        Url = $"amqp://shoal:{password}@127.0.0.1:{port}";
        _container = new RabbitMqBuilder(ComposeFile.Service("rabbitmq").Image!)
            .WithUsername("shoal").WithPassword(password).WithPortBinding(port, RabbitMqBuilder.RabbitMqPort)
            .WithCreateParameterModifier(create =>
            {
                foreach (var binding in create.HostConfig!.PortBindings!.Values.SelectMany(bindings => bindings))
                {
                    binding.HostIP = "127.0.0.1";
                }
            })
            .Build();
    }

    public string Url { get; }

    public static async Task<bool> DockerAnswersAsync() =>
        Processes.Find(OperatingSystem.IsWindows() ? "docker.exe" : "docker") is { } docker && (await Processes.RunAsync(docker, ["ps", "--quiet"])).ExitCode == 0;

    public async Task StartAsync()
    {
        if (_created)
        {
            (await Processes.RunAsync("docker", ["start", _container.Id])).EnsureSuccess();
            return;
        }

        await _container.StartAsync();
        _created = true;
    }

    public async Task KillAsync() => (await Processes.RunAsync("docker", ["kill", _container.Id])).EnsureSuccess();

    public ValueTask DisposeAsync() => _container.DisposeAsync();
}
