using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.Hosting;
using Shoal.Contracts.Messages;
using Shoal.Hosting.Http;

namespace Shoal.Hosting.Rounding;

/// <summary>
/// Takes a worker out of a pool whose coordinator rounds differently, before it has done any item. Otherwise a run's
/// tables would depend on which worker took which item.
/// </summary>
internal sealed class ArithmeticGuard(ServiceClient http, IHostApplicationLifetime lifetime)
{
    private const string Route = "/internal/arithmetic";

    private const string Cure =
        "A processor with no fused multiply-add (FMA) does so, as can another operating system. "
        + "Run a coordinator and its workers on like machines, from one image.";

    /// <summary>Why this process has stopped itself, or null.</summary>
    public string? Refusal { get; private set; }

    public static void MapTo(IEndpointRouteBuilder routes) =>
        routes.MapGet(Route, () => Arithmetic.Fingerprint).ExcludeFromDescription();

    /// <summary>Returns only if this process may do the item.</summary>
    public async Task RequireMatchAsync(WorkItem item, CancellationToken cancellation)
    {
        if (item.Arithmetic is null || item.Arithmetic == Arithmetic.Fingerprint)
        {
            return;
        }

        var difference = $"rounds differently from the {item.Coordinator.Service} coordinator "
            + $"(arithmetic {Arithmetic.Fingerprint}, not {item.Arithmetic}). {Cure}";

        // An item can outlive its coordinator's move to another machine, and must not then stop every worker.
        if (await CurrentOfAsync(item.Coordinator, cancellation) != item.Arithmetic)
        {
            throw new OtherServiceException($"A worker {difference}");
        }

        Refusal = $"This worker has left its pool, because it {difference}";
        lifetime.StopApplication();

        // The stop gives the item back, for another worker.
        await Task.Delay(Timeout.Infinite, cancellation);
    }

    /// <summary>Null where the coordinator does not say.</summary>
    private async Task<string?> CurrentOfAsync(PayloadOwner coordinator, CancellationToken cancellation)
    {
        if (coordinator.Address is null)
        {
            return null;
        }

        try
        {
            using var request = new HttpRequestMessage(HttpMethod.Get, new Uri(new Uri(coordinator.Address), Route));
            using var response = await http.SendAsync(request, HttpCompletionOption.ResponseContentRead, cancellation);
            return await response.EnsureSuccessStatusCode().Content.ReadAsStringAsync(cancellation);
        }
        catch (Exception error)
            when (error is HttpRequestException or TaskCanceledException && !cancellation.IsCancellationRequested)
        {
            return null;
        }
    }
}
