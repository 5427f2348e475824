using static Microsoft.Playwright.Assertions;

namespace Shoal.EndToEnd.Tests.Browser;

[Collection(nameof(InTheBrowser))]
public class OfferTests(BrowserFixture browser)
{
    [Fact]
    public async Task Landings_and_an_index_alone_lead_to_catch_advice()
    {
        await using var tab = await browser.OpenAsync();
        await tab.Page.GotoAsync("/new");
        foreach (var table in (string[])["landings.csv", "indices.csv"])
        {
            await tab.DropAsync(
                table,
                await File.ReadAllBytesAsync(
                    Folders.Example($"catch-and-index/{table}"), TestContext.Current.CancellationToken));
        }

        await tab.Page.Locator("#offer-surplus_production").CheckAsync();
        await tab.Page.GetByLabel("Title", new() { Exact = true }).FillAsync("A simulated stock");
        await tab.Page.GetByLabel("Unit of catch").SelectOptionAsync("t");
        await tab.UntilCheckedAsync();
        await tab.InspectAsync("new-production");
        await tab.RunStudyAsync();

        await Expect(tab.Page.Locator(".sheet")).ToContainTextAsync("catch no more than");
    }

    [Fact]
    public async Task A_study_of_lengths_is_offered_a_ready_set_of_procedures()
    {
        await using var tab = await browser.OpenAsync();
        await tab.Page.GotoAsync("/new?example=sheephead-lengths");
        await tab.UntilCheckedAsync();

        await tab.Page.Locator("#offer-strategy_evaluation").CheckAsync();
        await tab.Page.GetByLabel("Steepness of recruitment").FillAsync("0.7");
        await tab.Page.GetByLabel("Variation in recruitment").FillAsync("0.6");
        await tab.UntilCheckedAsync();
        await tab.InspectAsync("new-strategies");
        await tab.RunStudyAsync();

        await Expect(tab.Page.Locator(".sheet")).ToContainTextAsync("half the effort");
        await tab.InspectAsync("report-strategies");
    }
}
