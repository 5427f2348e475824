using System.Net;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Http;

namespace Shoal.Hosting.Http;

/// <summary>Decides whether a request may reach its route: by rate, by where it came from, and by key.</summary>
internal sealed class AccessGuard(ApiKey key, RequestRates rates)
{
    public static bool IsLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));

    public async Task InvokeAsync(HttpContext context, RequestDelegate next)
    {
        var headers = context.Response.Headers;
        headers.XContentTypeOptions = "nosniff";
        headers.XFrameOptions = "SAMEORIGIN";
        headers["Cross-Origin-Resource-Policy"] = "same-origin";
        headers["Referrer-Policy"] = "same-origin";
        var refusal = await RefusalOfAsync(context);
        await (refusal is null ? next(context) : refusal.ExecuteAsync(context));
    }

    /// <summary>
    /// A browser says where a request started. Following a link from elsewhere is the one thing that another origin may
    /// do.
    /// </summary>
    private static bool IsFromAnotherOrigin(HttpRequest request)
    {
        if (request.Headers.Origin.Count > 0)
        {
            // Not the scheme, which a proxy that ends TLS changes.
            return !Uri.TryCreate(request.Headers.Origin.ToString(), UriKind.Absolute, out var origin)
                || !string.Equals(origin.Authority, request.Host.Value, StringComparison.OrdinalIgnoreCase);
        }

        return request.Headers["Sec-Fetch-Site"].ToString() is "cross-site" or "same-site"
            && !(HttpMethods.IsGet(request.Method) && request.Headers["Sec-Fetch-Dest"] == "document");
    }

    private async Task<IResult?> RefusalOfAsync(HttpContext context)
    {
        var request = context.Request;
        if (request.Path == HealthRoute.Path)
        {
            return null;
        }

        // Without a key, a name that another site has pointed at 127.0.0.1 would pass as this origin.
        if (!key.IsRequired && !IsLoopback(request.Host.Host))
        {
            return Refusal.Of(
                403,
                "Unknown host",
                $"This server answers only at localhost. Set {EnvironmentSettings.ApiKey} to use another name.");
        }

        if (IsFromAnotherOrigin(request))
        {
            return Refusal.Of(
                403,
                "Another origin",
                "A page from another site cannot use this server. Open Shoal's own pages, or call it from a program.");
        }

        // One service calls another on behalf of all its clients, whose rates it has already checked.
        var isService = !key.IsRequired || key.IsBearerOf(request);
        if (!(isService && request.Path.StartsWithSegments("/internal")) && rates.RefusalOf(context) is { } tooMany)
        {
            return tooMany;
        }

        var isOpenToAll = context.GetEndpoint()?.Metadata.GetMetadata<IAllowAnonymous>() is not null;
        if (isOpenToAll || await key.AdmitsAsync(context))
        {
            return null;
        }

        var wantsPage = request.Headers.Accept.ToString().Contains("text/html", StringComparison.Ordinal);
        if (HttpMethods.IsGet(request.Method) && wantsPage)
        {
            var wanted = Uri.EscapeDataString(request.Path + request.QueryString);
            return Results.Redirect($"{ApiKey.SignInPath}?to={wanted}");
        }

        context.Response.Headers.WWWAuthenticate = "Bearer";
        return Refusal.Of(
            401,
            "The API key is missing or wrong",
            $"Send the server's {EnvironmentSettings.ApiKey} in the header `Authorization: Bearer KEY`.");
    }
}
