using System.ComponentModel;
using System.Net.Sockets;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Shoal.EndToEnd.Tests.Containers;

/// <summary>
/// A network namespace for each host, joined by a bridge in one more. It has no route out, and the machine's own
/// network has no way in.
/// </summary>
internal sealed class PrivateNetwork : IAsyncDisposable
{
    private const string Switch = "switch";
    private const int NetworkNamespace = 0x40000000;

    private readonly string _prefix = $"shoal-test-{Guid.NewGuid():N}"[..19];
    private readonly List<string> _hosts = [];

    /// <summary>As /etc/hosts has them.</summary>
    public IEnumerable<string> HostLines =>
        _hosts.Select(host => $"{AddressOf(host)} {host}").Prepend("127.0.0.1 localhost");

    /// <summary>Null where this user can make namespaces on this machine.</summary>
    public static async Task<string?> ObstacleAsync()
    {
        if (!OperatingSystem.IsLinux() || !Environment.IsPrivilegedProcess)
        {
            return "Network namespaces need root on Linux.";
        }

        string[] programs = ["ip", "unshare", "setpriv", "curl"];
        if (programs.FirstOrDefault(program => Processes.Find(program) is null) is { } missing)
        {
            return $"{missing} is not installed. Install iproute2, util-linux and curl.";
        }

        var trial = await Processes.RunAsync("unshare", ["--net", "--mount", "--uts", "--pid", "--fork", "true"]);
        return trial.ExitCode == 0 ? null : $"Namespaces are not allowed here: {trial.Error}";
    }

    public string NamespaceOf(string host) => $"{_prefix}-{host}";

    public string AddressOf(string host) => $"192.0.2.{_hosts.IndexOf(host) + 1}";

    public async Task CreateAsync(IEnumerable<string> hosts)
    {
        await AddNamespaceAsync(Switch);
        await IpAsync(Switch, "link add name bridge up type bridge");
        foreach (var host in hosts)
        {
            await AddNamespaceAsync(host);
            await IpAsync(Switch, $"link add {PortOf(host)} type veth peer name eth0 netns {NamespaceOf(host)}");
            await IpAsync(Switch, $"link set {PortOf(host)} master bridge up");
            await IpAsync(host, $"address add {AddressOf(host)}/24 dev eth0");
            await IpAsync(host, "link set eth0 up");
            await IpAsync(host, "link set lo up");
        }
    }

    /// <summary>Its packets vanish. Neither end of a connection is told.</summary>
    public Task CutOffAsync(string host) => IpAsync(Switch, $"link set {PortOf(host)} nomaster");

    /// <summary>A socket stays in the namespace of the thread that made it, and that thread then ends.</summary>
    public Socket NewSocketOn(string host) => Task.Factory.StartNew(
        () =>
        {
            using var space = File.OpenHandle($"/run/netns/{NamespaceOf(host)}");
            return SetNamespace(space, NetworkNamespace) == 0
                ? new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp)
                : throw new Win32Exception();
        },
        CancellationToken.None,
        TaskCreationOptions.LongRunning,
        TaskScheduler.Default).WaitAsync(Eventually.Limit).Result;

    public async ValueTask DisposeAsync()
    {
        foreach (var host in _hosts)
        {
            await Processes.RunAsync("ip", ["netns", "delete", NamespaceOf(host)]);
        }
    }

    [DllImport("libc", EntryPoint = "setns", SetLastError = true)]
    private static extern int SetNamespace(SafeFileHandle space, int kind);

    private string PortOf(string host) => $"port{_hosts.IndexOf(host)}";

    private async Task AddNamespaceAsync(string host)
    {
        _hosts.Add(host);
        (await Processes.RunAsync("ip", ["netns", "add", NamespaceOf(host)])).EnsureSuccess();
    }

    private async Task IpAsync(string host, string command) =>
        (await Processes.RunAsync("ip", ["-n", NamespaceOf(host), .. command.Split(' ')])).EnsureSuccess();
}
