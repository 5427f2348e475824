using Shoal.Ss3Corpus;
using static Microsoft.Playwright.Assertions;

namespace Shoal.EndToEnd.Tests.Browser;

[Collection(nameof(InTheBrowser))]
public class Ss3ModelTests(BrowserFixture browser)
{
    private static readonly string Model = SmallModels.FolderOf("rung2-rockfish");

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task A_dropped_model_is_fitted_as_one_sent_to_the_API_is_and_gives_its_par_file()
    {
        await using var tab = await browser.OpenAsync();
        await tab.Page.GotoAsync("/new");
        foreach (var file in Directory.GetFiles(Model))
        {
            await tab.DropAsync(Path.GetFileName(file), await File.ReadAllBytesAsync(file, Cancellation));
        }

        await Expect(tab.Page.Locator("#offer-assessment")).ToBeCheckedAsync();
        await tab.Page.GetByLabel("Title", new() { Exact = true }).FillAsync("A simulated rockfish");
        await tab.Page.GetByLabel("These data are simulated").CheckAsync();
        await tab.UntilCheckedAsync();
        await tab.InspectAsync("new-ss3");
        await tab.RunStudyAsync();

        await Expect(tab.Page.Locator(".sheet")).ToContainTextAsync("OFL");
        await tab.InspectAsync("report-ss3");
        var api = browser.Server.Api;
        var sent = await browser.Server.RunAsync(Model);
        Task<string> Par(string run) => api.Http.GetStringAsync($"/api/runs/{run}/files/ss3.par", Cancellation);
        Assert.Contains("# checksum999:", await Par(sent), StringComparison.Ordinal);
        Assert.Equal(await Par(sent), await Par(tab.RunId));
    }
}
