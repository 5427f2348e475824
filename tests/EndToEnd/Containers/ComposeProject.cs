using Shoal.TestSupport.Servers;

namespace Shoal.EndToEnd.Tests.Containers;

/// <summary>
/// docker-compose.yml without an engine. Each of Shoal's services runs from the published image with the file's
/// command, settings, volumes and health check. The broker is Debian's, with the file's user, password and settings.
/// </summary>
internal sealed class ComposeProject : IAsyncDisposable
{
    private const string Broker = "rabbitmq", Client = "client";

    /// <summary>Docker hands every container its client's proxy. Nothing listens at this one.</summary>
    private const string Proxy = "http_proxy=http://127.0.0.1:3128";

    private readonly ScratchFolder _folder = new();
    private readonly PrivateNetwork _network = new();
    private readonly Dictionary<string, ServerProcess> _running = [];
    private string _app = "";
    private string _volumes = "volumes";

    /// <summary>At the port that Reporting publishes.</summary>
    public ApiClient Api => field ??= new(
        new($"http://{_network.AddressOf("reporting")}:{ServiceOf("reporting").Ports.Single().Split(':')[^1]}"),
        ComposeFile.Secret,
        () => _network.NewSocketOn(Client));

    public string Logs => string.Join('\n', _running.SelectMany(
        container => container.Value.Lines.Select(line => $"{container.Key} | {line}")));

    /// <summary>Makes the network and the image, and starts the broker.</summary>
    /// <param name="replicas">Hosts beyond one for each service, each named SERVICE.NUMBER.</param>
    public async Task CreateAsync(params string[] replicas)
    {
        await _network.CreateAsync([.. ComposeFile.Instance.Services.Keys, .. replicas, Client]);
        File.WriteAllLines(_folder.PathOf("hosts"), _network.HostLines);
        Directory.CreateDirectory(_folder.PathOf("root"));
        var broker = StartBrokerAsync();
        _app = await PublishedImage.PublishAsync(_folder);
        await broker;
    }

    /// <summary>Starts each host's service, and waits for its health check to pass.</summary>
    public async Task UpAsync(params string[] hosts)
    {
        foreach (var host in hosts)
        {
            var command = await ContainerAsync(host, [.. PublishedImage.EntryPoint, .. ServiceOf(host).Command]);
            _running[host] = new("bash", command);
        }

        await Task.WhenAll(hosts.Select(host => _running[host].StartAsync()));
        foreach (var host in hosts)
        {
            var check = await ContainerAsync(host, ServiceOf(host).Healthcheck.Test.Skip(1));
            await Eventually.TrueAsync(
                $"{host} is healthy", async () => (await Processes.RunAsync("bash", check)).ExitCode == 0);
        }
    }

    /// <summary>As `docker compose run`. What the command leaves in /tmp is there for the next.</summary>
    public async Task<ProcessResult> RunAsync(string service, params string[] arguments)
    {
        var temporary = await VolumeAsync(_folder.PathOf("tmp"), isUsers: true);
        var command = await ContainerAsync(service, [.. PublishedImage.EntryPoint, .. arguments], $"{temporary}:/tmp");
        return (await Processes.RunAsync("bash", command)).EnsureSuccess();
    }

    public Task CutOffAsync(string host) => _network.CutOffAsync(host);

    /// <summary>Removes Shoal's containers. The next ones get new volumes.</summary>
    public async Task DownWithVolumesAsync()
    {
        foreach (var host in _running.Keys.Except([Broker]).ToList())
        {
            await _running[host].DisposeAsync();
            _running.Remove(host);
        }

        _volumes += "-again";
    }

    public async ValueTask DisposeAsync()
    {
        foreach (var process in _running.Values)
        {
            await process.DisposeAsync();
        }

        await _network.DisposeAsync();
        _folder.Dispose();
    }

    private static ComposeService ServiceOf(string host) => ComposeFile.Service(host.Split('.')[0]);

    private static async Task<string> VolumeAsync(string path, bool isUsers)
    {
        if (!Directory.Exists(path))
        {
            var owner = isUsers ? PublishedImage.User : "0";
            (await Processes.RunAsync("install", ["-d", "-o", owner, path])).EnsureSuccess();
        }

        return path;
    }

    private async Task<string[]> ContainerAsync(string host, IEnumerable<string> command, params string[] moreMounts)
    {
        var service = ServiceOf(host);
        List<string> mounts = [$"{_app}:/app", $"{_folder.PathOf("hosts")}:/etc/hosts", .. moreMounts];
        foreach (var volume in service.Volumes.Select(volume => volume.Split(':')))
        {
            var (source, target) = (_folder.PathOf($"{_volumes}/{volume[0]}"), volume[1]);
            mounts.Add($"{await VolumeAsync(source, PublishedImage.UsersFolders.Contains(target))}:{target}");
        }

        // A container's own name is its id, which no other container can look up.
        var ownName = Guid.NewGuid().ToString("N")[..12];
        return
        [
            Path.Combine(Folders.Root, "tests/EndToEnd/Containers/container.sh"),
            _network.NamespaceOf(host), ownName, PublishedImage.User, _folder.PathOf("root"), .. mounts, "--",
            Proxy, .. service.Environment.Select(setting => $"{setting.Key}={setting.Value}"), .. command,
        ];
    }

    private Task<string> StartBrokerAsync()
    {
        var service = ComposeFile.Service(Broker);
        var settingsFile = service.Volumes.Single(volume => volume.StartsWith("./", StringComparison.Ordinal));
        var script = Path.Combine(Folders.Root, "infra/private-broker.sh");
        Assert.Equal("shoal", service.Environment["RABBITMQ_DEFAULT_USER"]);
        string[] ports = ["5672", "4369", "25672"];
        _running[Broker] = new(
            "ip",
            ["netns", "exec", _network.NamespaceOf(Broker), "bash", script, _folder.PathOf(Broker), .. ports],
            new Dictionary<string, string>
            {
                ["BROKER_PASSWORD"] = service.Environment["RABBITMQ_DEFAULT_PASS"],
                ["BROKER_SETTINGS"] = Path.Combine(Folders.Root, settingsFile.Split(':')[0]),
                ["BROKER_ADDRESS"] = _network.AddressOf(Broker),
            });
        return _running[Broker].StartAsync("completed with");
    }
}
