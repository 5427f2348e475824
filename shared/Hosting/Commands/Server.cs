using System.Net.Sockets;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Shoal.Hosting.Http;
using Shoal.Hosting.Rounding;

namespace Shoal.Hosting.Commands;

/// <summary>Checks a server's settings against each other, and runs it until it is told to stop.</summary>
internal static class Server
{
    private const int EveryRole = 6;

    public static async Task<int> RunAsync(
        IReadOnlyList<Role> known, HostSettings flags, string? urls, string? only, Action<Uri>? onListening,
        CancellationToken cancellation)
    {
        var roles = Choose(known, only);
        var settings = EnvironmentSettings.AddTo(flags);
        if (settings.Broker is null && roles.Count < EveryRole)
        {
            throw new UsageException(
                $"Some roles alone need a broker to reach the rest. Set {EnvironmentSettings.Broker}=amqp://user:password@host, or run all with `shoal serve`.");
        }

        var addresses = Addresses(urls, roles, settings);
        await using var app = ShoalHost.Server(roles, settings, addresses);
        try
        {
            await app.StartAsync(cancellation);
        }
        catch (Exception error) when (error is IOException or SocketException or InvalidOperationException)
        {
            throw new UsageException($"Cannot listen on {string.Join(", ", addresses)}: {error.GetBaseException().Message}. Choose another address with --urls.");
        }

        await Console.Error.WriteLineAsync($"Shoal {Product.Version} ({string.Join(", ", roles.Select(role => role.Name))}) is listening on {string.Join(" ", app.Urls)}");
        if (roles.Count == EveryRole && urls is null)
        {
            onListening?.Invoke(app.Services.GetRequiredService<OwnAddress>().Local!);
        }

        var arithmetic = app.Services.GetRequiredService<ArithmeticGuard>();
        await app.WaitForShutdownAsync(cancellation);
        return arithmetic.Refusal is { } refusal ? throw new UsageException(refusal) : ExitCodes.Done;
    }

    private static IReadOnlyList<Role> Choose(IReadOnlyList<Role> known, string? only)
    {
        if (only is null)
        {
            return known;
        }

        var names = only.Split(',', StringSplitOptions.TrimEntries);
        return names.Except(known.Select(role => role.Name)).FirstOrDefault() is { } unknown
            ? throw new UsageException($"--only: there is no role '{unknown}' here. Choose from {string.Join(", ", known.Select(role => role.Name))}.")
            : [.. known.Where(role => names.Contains(role.Name))];
    }

    private static string[] Addresses(string? urls, IReadOnlyList<Role> roles, HostSettings settings)
    {
        var port = roles.Select(role => role.DefaultPort).Where(port => port > 0).DefaultIfEmpty().Min();
        var addresses = (urls ?? $"http://127.0.0.1:{port}").Split(';', StringSplitOptions.TrimEntries);
        foreach (var address in addresses)
        {
            if (!AccessGuard.IsLoopback(HostOf(address)) && settings.ApiKey is null)
            {
                throw new UsageException(
                    $"--urls: {address} can be reached from other machines, so it needs a key. Set {EnvironmentSettings.ApiKey}, or listen on 127.0.0.1.");
            }
        }

        return addresses;
    }

    private static string HostOf(string address)
    {
        try
        {
            // Kestrel's own parser, so that what is checked is what is bound.
            if (BindingAddress.Parse(address) is { Scheme: "http", IsUnixPipe: false, PathBase: "", Port: >= 0 and <= ushort.MaxValue } parsed)
            {
                return parsed.Host;
            }
        }
        catch (FormatException)
        {
            // The message below covers it.
        }

        throw new UsageException($"--urls: '{address}' is not of the form http://host:port. For https, put a proxy in front.");
    }
}
