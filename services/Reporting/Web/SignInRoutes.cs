using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Shoal.Hosting.Http;
using Shoal.Reporting.Web.Pages;

namespace Shoal.Reporting.Web;

internal static class SignInRoutes
{
    public static void MapTo(IEndpointRouteBuilder routes)
    {
        routes.MapGet(ApiKey.SignInPath, ShowAsync).AllowAnonymous();
        routes.MapPost(ApiKey.SignInPath, SubmitAsync).AllowAnonymous();
        routes.MapPost("/sign-out", async (HttpRequest request) =>
        {
            await SignInSession.EndAsync(request.HttpContext);
            return Results.Redirect(ApiKey.SignInPath);
        }).AllowAnonymous();
    }

    /// <summary>A link must not be able to send someone to another site once they have signed in.</summary>
    public static string OwnPage(string? to) =>
        to is ['/', not ('/' or '\\'), ..] && !to.AsSpan().ContainsAnyExceptInRange('!', '~') ? to : "/";

    private static async Task<IResult> ShowAsync(HttpContext context, ApiKey key, string? to) =>
        await key.AdmitsAsync(context)
            ? Results.Redirect(OwnPage(to))
            : await Page.ShowAsync<SignInPage, SignIn>(context, new(OwnPage(to), Refused: false));

    private static async Task<IResult> SubmitAsync(HttpContext context, ApiKey key)
    {
        var form = await ReadFormAsync(context.Request);
        var to = OwnPage(form["to"]);
        if (!key.Matches(form["key"]))
        {
            return await Page.ShowAsync<SignInPage, SignIn>(context, new(to, Refused: true));
        }

        await SignInSession.StartAsync(context);
        return Results.Redirect(to);
    }

    private static async Task<IFormCollection> ReadFormAsync(HttpRequest request)
    {
        try
        {
            return ForgeryGuard.IsPlainForm(request) ? await request.ReadFormAsync(request.HttpContext.RequestAborted) : FormCollection.Empty;
        }
        catch (InvalidDataException)
        {
            return FormCollection.Empty;
        }
    }
}
