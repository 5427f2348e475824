using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Shoal.Hosting.Http;

namespace Shoal.Reporting.Web;

/// <summary>The pages that `shoal serve` offers a browser.</summary>
internal static class WebApp
{
    public static void AddTo(IServiceCollection services)
    {
        SignInSession.AddTo(services);
        ForgeryGuard.AddTo(services);
        services.AddSingleton<WorkbookRoute>();
    }

    public static void MapTo(WebApplication app)
    {
        // Named here so that it comes after the limits on rate. Left out, it would be put first.
        app.UseAuthentication();
        app.Use(ForgeryGuard.InvokeAsync);
        var pages = app.MapGroup("").ExcludeFromDescription();
        AssetRoute.MapTo(pages);
        SignInRoutes.MapTo(pages);
        ManualRoutes.MapTo(pages);
        PageRoutes.MapTo(pages);
    }
}
