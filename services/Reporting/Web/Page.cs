using System.Text;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Shoal.Hosting.Http;
using Shoal.Reporting.Report;
using Shoal.Reporting.Web.Pages;

namespace Shoal.Reporting.Web;

/// <summary>What every page knows of its request.</summary>
/// <param name="Token">Against forgery. Every form and script sends it back.</param>
public sealed record Visit(string Token, string Path, bool SignedIn);

/// <summary>A page is a component that is rendered once, on the server, from one record.</summary>
public abstract class PageOf<TModel> : ComponentBase
{
    [Parameter]
    public TModel Model { get; set; } = default!;

    [Parameter]
    public Visit Visit { get; set; } = null!;
}

internal static class Page
{
    // Plotly styles its drawings inline, and exports them through data and blob addresses.
    private const string Policy = "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; "
        + "connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

    public static async Task<IResult> ShowAsync<TPage, TModel>(HttpContext context, TModel model, int status = StatusCodes.Status200OK)
        where TPage : PageOf<TModel>
    {
        var key = context.RequestServices.GetRequiredService<ApiKey>();
        var signedIn = key.IsRequired && await key.AdmitsAsync(context);
        var visit = new Visit(ForgeryGuard.TokenFor(context), context.Request.Path, signedIn);
        var html = await Html.RenderAsync<TPage>(new() { [nameof(PageOf<TModel>.Model)] = model, [nameof(PageOf<TModel>.Visit)] = visit });
        context.Response.Headers.ContentSecurityPolicy = Policy;
        return Results.Content(html, "text/html", Encoding.UTF8, status);
    }

    public static Task<IResult> NoticeAsync(HttpContext context, int status, string title, string text) =>
        ShowAsync<NoticePage, Notice>(context, new(title, text), status);
}
