using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Shoal.Reporting.Web.Pages;

namespace Shoal.Reporting.Web;

internal static class ManualRoutes
{
    public static void MapTo(IEndpointRouteBuilder routes) => routes.MapGet("/manual/{**name}", GetAsync);

    private static Task<IResult> GetAsync(HttpContext context, string name = "")
    {
        if (Manual.Picture(name) is { } picture)
        {
            return Task.FromResult(Results.Stream(picture, "image/png"));
        }

        return (name.Length == 0 ? Manual.Contents() : Manual.Find(name)) is { } topic
            ? Page.ShowAsync<ManualPage, ManualTopic>(context, topic)
            : Page.NoticeAsync(context, 404, "No such page", "The manual's first page lists the others.");
    }
}
