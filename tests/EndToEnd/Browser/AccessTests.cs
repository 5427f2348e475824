using System.Net;
using Shoal.EndToEnd.Tests.Api;
using Shoal.TestSupport.Servers;
using static Microsoft.Playwright.Assertions;

namespace Shoal.EndToEnd.Tests.Browser;

[Collection(nameof(InTheBrowser))]
public class AccessTests(BrowserFixture browser)
{
    [Fact]
    public async Task A_server_with_a_key_asks_for_it_and_then_goes_on_to_the_page_that_was_wanted()
    {
        await using var server = new KeyedServerFixture();
        await using var tab = await browser.OpenAsync(server);
        await server.InitializeAsync();
        await tab.Page.GotoAsync("/new?example=life-history-types");

        await tab.Page.GetByLabel("API key").FillAsync("not the key");
        await tab.Button("Sign in").ClickAsync();
        await Expect(tab.Page.Locator(".problem")).ToContainTextAsync("not this server's key");
        await tab.InspectAsync("sign-in");
        await tab.Page.GetByLabel("API key").FillAsync(server.Key!);
        await tab.Page.Keyboard.PressAsync("Enter");

        await tab.RunStudyAsync();
        await tab.Button("Sign out").ClickAsync();
        await tab.Page.GetByLabel("API key").WaitForAsync();
        await tab.Page.GotoAsync("/");
        await Expect(tab.Page.GetByLabel("API key")).ToBeVisibleAsync();
    }

    [Fact]
    public async Task A_browser_changes_nothing_without_the_token_of_a_page()
    {
        using var folder = new ScratchFolder();
        await using var tab = await browser.OpenAsync();
        var id = await browser.Server.RunAsync(SmallStudy.Write(folder));
        var page = await tab.Page.GotoAsync($"/runs/{id}/delete");
        var token = await tab.Page.Locator("meta[name=token]").GetAttributeAsync("content");
        async Task<HttpStatusCode> DeleteAsync(string? with)
        {
            var headers = new Dictionary<string, string> { ["Origin"] = browser.Server.Address };
            if (with is not null)
            {
                headers["X-Shoal-Token"] = with;
            }

            return (HttpStatusCode)(await tab.Page.APIRequest.DeleteAsync($"/api/runs/{id}", new() { Headers = headers })).Status;
        }

        Assert.Contains("script-src 'self';", page!.Headers["content-security-policy"]);
        Assert.Equal(HttpStatusCode.BadRequest, await DeleteAsync(null));
        Assert.Equal(HttpStatusCode.BadRequest, await DeleteAsync("made up"));
        Assert.Equal(HttpStatusCode.NoContent, await DeleteAsync(token));
    }
}
