using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Shoal.Hosting.Payloads;

public static class PayloadRoutes
{
    public const int MaxBytes = 512 * 1024 * 1024;

    public static string PathOf(string service, Guid runId, string sha256) =>
        $"/internal/{service}/runs/{runId}/payloads/{sha256}";

    public static string PatternOf(string service) => $"/internal/{service}/runs/{{runId:guid}}/payloads/{{sha256}}";

    public static void MapTo(IEndpointRouteBuilder routes, PayloadStore store) =>
        routes.MapGet(PatternOf(store.Service), (Guid runId, string sha256) =>
            store.Find(runId, sha256) is { } content ? Results.Bytes(content) : Results.NotFound())
            .ExcludeFromDescription();
}
