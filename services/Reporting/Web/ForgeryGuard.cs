using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Shoal.Hosting;
using Shoal.Hosting.Http;

namespace Shoal.Reporting.Web;

/// <summary>A browser may change something only with a token from one of Shoal's own pages. Programs need none.</summary>
internal static class ForgeryGuard
{
    public const string Field = "token";
    public const string Header = "X-Shoal-Token";

    private const int LargestForm = 16 * 1024;

    public static void AddTo(IServiceCollection services)
    {
        services.AddAntiforgery().AddOptions<AntiforgeryOptions>().Configure<HostSettings>((options, settings) =>
        {
            options.Cookie.Name = SignInSession.CookieName("form", settings);
            options.Cookie.SameSite = SameSiteMode.Lax;
            options.FormFieldName = Field;
            options.HeaderName = Header;
        });

        // Neither unencrypted keys beside the stores nor a stale cookie calls for an operator.
        services.Configure<LoggerFilterOptions>(log => log
            .AddFilter("Microsoft.AspNetCore.DataProtection", LogLevel.Error)
            .AddFilter("Microsoft.AspNetCore.Antiforgery", LogLevel.Critical));
    }

    public static string TokenFor(HttpContext context) =>
        context.RequestServices.GetRequiredService<IAntiforgery>().GetAndStoreTokens(context).RequestToken!;

    public static async Task InvokeAsync(HttpContext context, RequestDelegate next)
    {
        var request = context.Request;
        var fromBrowser = request.Headers.Origin.Count > 0 || request.Headers.ContainsKey("Sec-Fetch-Site");
        var reads = HttpMethods.IsGet(request.Method) || HttpMethods.IsHead(request.Method);
        if (reads || !fromBrowser || context.RequestServices.GetRequiredService<ApiKey>().IsBearerOf(request) || await HasTokenAsync(context))
        {
            await next(context);
            return;
        }

        const string title = "This page is out of date", cure = "Nothing was changed. Reload the page, with cookies allowed, and try again.";
        var refusal = IsPlainForm(request) ? await Page.NoticeAsync(context, 400, title, cure) : Refusal.Of(400, title, cure);
        await refusal.ExecuteAsync(context);
    }

    public static bool IsPlainForm(HttpRequest request) =>
        request is { ContentLength: <= LargestForm, ContentType: "application/x-www-form-urlencoded" };

    /// <summary>An upload must bring the token in its header, so that it is never read in search of one.</summary>
    private static async Task<bool> HasTokenAsync(HttpContext context)
    {
        try
        {
            return (context.Request.Headers[Header].Count > 0 || IsPlainForm(context.Request))
                && await context.RequestServices.GetRequiredService<IAntiforgery>().IsRequestValidAsync(context);
        }
        catch (AntiforgeryValidationException)
        {
            return false;
        }
    }
}
