using System.Net;
using Microsoft.Playwright;
using Shoal.TestSupport.Servers;
using static Microsoft.Playwright.Assertions;

namespace Shoal.EndToEnd.Tests.Browser;

[Collection(nameof(InTheBrowser))]
public class RunPageTests(BrowserFixture browser)
{
    [Fact]
    public async Task An_example_runs_in_one_click_and_is_found_by_its_title_and_deleted()
    {
        await using var tab = await browser.OpenAsync();
        await browser.ExampleAsync("sheephead-sites");
        await tab.Page.GotoAsync("/");

        await tab.Button("Run What each life history can yield").ClickAsync();

        await tab.Page.Locator(".report #stage_model").WaitForAsync();
        var id = tab.RunId;
        await tab.Link("Runs").ClickAsync();
        await Expect(tab.Page.Locator("#examples > li")).ToHaveCountAsync(Directory.GetDirectories(Folders.Example("")).Length);
        await tab.InspectAsync("home");
        await tab.Page.GetByRole(AriaRole.Searchbox).FillAsync("CAN YIELD");
        await tab.Page.Keyboard.PressAsync("Enter");
        await Expect(tab.Page.Locator("#runs")).Not.ToContainTextAsync("sheephead");
        await tab.Page.Locator($"#runs a[href$='{id}']").ClickAsync();
        await tab.Link("Delete").ClickAsync();
        await tab.Button("Delete the run").WaitForAsync();
        await tab.InspectAsync("delete");
        await tab.Button("Delete the run").ClickAsync();
        await tab.Link("Start a new study").WaitForAsync();
        Assert.Equal(HttpStatusCode.NotFound,
            (await browser.Server.Api.Http.GetAsync($"/api/runs/{id}", TestContext.Current.CancellationToken)).StatusCode);
    }

    [Fact]
    public async Task A_live_run_outlasts_a_reload_and_a_restart_and_is_cancelled()
    {
        using var folder = new ScratchFolder();
        await using var tab = await browser.OpenAsync();
        var id = await browser.Server.Api.SubmitAsync(SmallStudy.WriteHuge(folder));
        var done = tab.Page.Locator(".figures dd").First;
        await tab.Page.GotoAsync($"/runs/{id}");
        await Expect(tab.Page.Locator(".stages [aria-current]")).ToContainTextAsync("Simulate");
        await tab.Page.ReloadAsync();
        await Expect(done).Not.ToHaveTextAsync(await done.InnerTextAsync());
        await Expect(tab.Page.Locator(".figures")).ToContainTextAsync("Active workers");
        await tab.InspectAsync("live");

        tab.ServerMayBeDown = true;
        await browser.Server.Process.KillAsync();
        await Expect(tab.Page.Locator("#connection")).ToBeVisibleAsync();
        var before = await done.InnerTextAsync();
        await browser.Server.InitializeAsync();
        await Expect(tab.Page.Locator("#connection")).ToBeHiddenAsync();
        await Expect(done).Not.ToHaveTextAsync(before);

        // The form was sent out before the restart.
        await tab.Button("Cancel the run").ClickAsync();
        await Expect(tab.Page.Locator(".status")).ToHaveTextAsync("Cancelled");
        await tab.InspectAsync("cancelled");
        var run = await browser.Server.Api.RunAsync(id);
        Assert.Equal("cancelled", (string?)run["status"]);
        await Expect(tab.Link("Trace")).ToHaveAttributeAsync("href", $"{BrowserFixture.Dashboard}traces/detail/{run["trace_id"]}");
    }

    [Fact]
    public async Task A_copy_with_one_setting_changed_is_compared_with_its_original()
    {
        using var folder = new ScratchFolder();
        await using var tab = await browser.OpenAsync();
        var original = await browser.Server.RunAsync(SmallSearch.Write(folder));
        await tab.Page.GotoAsync($"/runs/{original}");

        await tab.Link("Copy and change").ClickAsync();
        await Expect(tab.Page.GetByLabel("Title", new() { Exact = true })).ToHaveValueAsync("Three sites (copy)");
        await tab.Page.GetByLabel("Natural mortality, M").FillAsync("0.15");
        await tab.RunStudyAsync();
        var copy = tab.RunId;
        await tab.Link("Compare with the original").ClickAsync();

        var inputs = tab.Page.GetByRole(AriaRole.Group, new() { Name = "Files and settings that differ" }).Locator("tbody tr > *");
        await Expect(inputs).ToHaveTextAsync(["biology.natural_mortality", "0.1", "0.15"]);
        var yields = await tab.Page.Locator("tr:has(td:text-is('local')):has(td:text-is('yield')) .estimate").AllTextContentsAsync();
        double[] expected = [await LocalYieldAsync(original), await LocalYieldAsync(copy)];
        Assert.Equal(expected, yields.Select(text => Studies.RanStudy.Number(text.Trim())), (table, shown) => Math.Abs(shown / table - 1) < 1e-3);
        await Expect(tab.Page.GetByText("How sure?")).ToHaveCountAsync(2);
        await tab.InspectAsync("compare");
        await tab.Link("Compare").ClickAsync();
        await tab.Page.GetByLabel("Run A").SelectOptionAsync(copy);
        await tab.Page.GetByLabel("Run B").SelectOptionAsync(copy);
        await tab.InspectAsync("compare-choose");
        await tab.Button("Compare").ClickAsync();
        await Expect(tab.Page.Locator("main")).ToContainTextAsync("the same data and the same settings");
    }

    private async Task<double> LocalYieldAsync(string id)
    {
        var row = (await browser.Server.Api.TablesAsync(id))["estimates.csv"].Split('\n')
            .Single(line => line.StartsWith("policy_search,local,,yield,", StringComparison.Ordinal));
        return Studies.RanStudy.Number(row.Split(',')[4]);
    }
}
