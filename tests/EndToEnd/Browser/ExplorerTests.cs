using System.Text.RegularExpressions;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;
using static Shoal.EndToEnd.Tests.Studies.RanStudy;

namespace Shoal.EndToEnd.Tests.Browser;

[Collection(nameof(InTheBrowser))]
public class ExplorerTests(BrowserFixture browser)
{
    // In the order of a site's row.
    private static readonly (string Shown, string Column, double Rounding)[] Numbers =
    [
        ("yield", "median_yield", 0.05), ("stock", "median_ssb_ratio", 0.5),
        ("risk", "risk", 0.05), ("risk", "risk_2", 0.05),
    ];

    [Fact]
    public async Task Every_scenario_shows_the_numbers_of_the_tables()
    {
        await using var tab = await OpenAsync();
        var tables = await browser.Server.Api.TablesAsync(tab.RunId);
        await tab.InspectAsync("explorer");

        foreach (var scenario in Rows(tables["policy_sites.csv"]).GroupBy(row => row["scenario"]))
        {
            await tab.Page.GetByLabel("Start from").SelectOptionAsync(scenario.Key);

            await AssertShowsAsync(tab, tables, scenario);
            var males = await tab.Page.Locator("#sites tr:first-child .males").InnerTextAsync();
            Assert.Equal(100 * Number(scenario.First()["median_male_ratio"]), Number(males.Trim('%', '<', '>')), 1.0);
            var gain = Rows(tables["estimates.csv"]).Single(row => row["group"] == scenario.Key && row["quantity"] == "gain")["value"];
            Assert.Equal(Number(gain), Number((await tab.Page.Locator("#total .gain").GetAttributeAsync("value"))!), 1e-6);
        }
    }

    [Fact]
    public async Task Moving_a_rule_or_a_site_shows_the_rows_of_the_surface()
    {
        await using var tab = await OpenAsync();
        var tables = await browser.Server.Api.TablesAsync(tab.RunId);
        var surface = Rows(tables["policy_surface.csv"]).ToLookup(row => (Number(row["size_limit"]), Math.Round(Number(row["f"]), 6)));
        await tab.Page.GetByLabel("Start from").SelectOptionAsync("regional");
        var south = tab.Page.GetByRole(AriaRole.Group, new() { Name = "south" });

        await south.GetByLabel("Size limit").PressAsync("Home");
        await south.GetByLabel("Size limit").PressAsync("ArrowRight");
        await south.GetByLabel("Fishing mortality").PressAsync("End");
        await tab.Page.GetByLabel("Zone of Anacapa").SelectOptionAsync(new SelectOptionValue { Label = "south" });

        string[] moved = ["Anacapa", "Palos Verdes", "Santa Catalina", "San Clemente", "Point Loma"];
        await Expect(south.Locator(".shown")).ToHaveTextAsync(["203 mm SL", "1.5 a year"]);
        await AssertShowsAsync(tab, tables, surface[(203, 1.5)].Where(row => moved.Contains(row["site"])));
        var risks = surface[(203, 1.5)].Where(row => moved.Contains(row["site"]))
            .SelectMany(row => new[] { Number(row["risk"]), Number(row["risk_2"]) });
        await Expect(tab.Page.GetByText("Too high", new() { Exact = true }))
            .ToHaveCountAsync(risks.Count(risk => risk > 0.05));
        await Expect(tab.Page.Locator("#total")).ToContainTextAsync("The risk is too high");
        await tab.InspectAsync("explorer-unsafe");

        var outcomes = await tab.Page.Locator("#sites").InnerTextAsync();
        await Expect(tab.Page).ToHaveURLAsync(new Regex("zone="));
        await tab.Page.GotoAsync(tab.Page.Url);
        await Expect(tab.Page.Locator("#sites")).ToHaveTextAsync(outcomes, new() { UseInnerText = true });

        // With the study's own zones again, the explorer's search must find what the run's did.
        await tab.Page.GetByLabel("Zone of Anacapa").SelectOptionAsync(new SelectOptionValue { Label = "north" });
        await south.GetByRole(AriaRole.Button, new() { Name = "Find the best rule" }).ClickAsync();
        var recommended = Rows(tables["policy_sites.csv"]).Where(row => row["scenario"] == "recommended");
        await AssertShowsAsync(tab, tables, recommended.Where(row => moved.Skip(1).Contains(row["site"])));
    }

    [Fact]
    public async Task The_best_rule_has_the_lowest_F_within_the_tolerance_and_yields_are_shares_of_todays()
    {
        await using var tab = await OpenAsync();
        var tables = await browser.Server.Api.TablesAsync(tab.RunId);
        await tab.Page.GetByLabel("Start from").SelectOptionAsync("status_quo");
        await Expect(tab.Page.Locator("#total")).ToContainTextAsync("100.0% of today's total");

        // The run recommends no rule for all sites as one zone, so the explorer has to find it.
        await tab.Page.GetByLabel("Start from").SelectOptionAsync("global");
        await tab.Button("Find the best rule").ClickAsync();

        static double Total(IEnumerable<Dictionary<string, string>> sites) =>
            sites.Sum(row => Number(row["median_yield"]));
        var allowed = Rows(tables["policy_surface.csv"])
            .GroupBy(row => (Limit: Number(row["size_limit"]), F: Number(row["f"])))
            .Where(rule => rule.Count() == 9)
            .Where(rule => rule.All(row => Number(row["risk"]) <= 0.05 && Number(row["risk_2"]) <= 0.05))
            .ToList();
        var top = allowed.MaxBy(Total)!;
        var lightest = allowed.Where(rule => Total(rule) >= 0.98 * Total(top))
            .OrderBy(rule => rule.Key.F).ThenByDescending(Total).First();
        Assert.True(lightest.Key.F < top.Key.F);
        await AssertShowsAsync(tab, tables, lightest);
    }

    [Fact]
    public async Task A_search_with_larval_exchange_and_a_reserve_says_what_the_explorer_leaves_out()
    {
        await using var tab = await OpenAsync("sheephead-options");

        await Expect(tab.Page.Locator(".notice")).ToContainTextAsync("each site is a closed population");
        await Expect(tab.Page.Locator("#sites")).ToContainTextAsync("Closed to fishing");
        foreach (var scenario in await tab.Page.Locator("#scenario option:not([disabled])").AllInnerTextsAsync())
        {
            await tab.Page.GetByLabel("Start from").SelectOptionAsync(new SelectOptionValue { Label = scenario });
            Assert.True(Number((await tab.Page.Locator("#total .yield").GetAttributeAsync("value"))!) > 0, scenario);
        }
    }

    private static IEnumerable<Dictionary<string, string>> Rows(string csv)
    {
        var lines = csv.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        var header = lines[0].Split(',');
        return lines.Skip(1).Select(line => header.Zip(line.Split(',')).ToDictionary());
    }

    private static async Task AssertShowsAsync(
        Tab tab, SortedDictionary<string, string> tables, IEnumerable<Dictionary<string, string>> expected)
    {
        var shown = await tab.Page.EvaluateAsync<string[][]>(
            "[...document.querySelectorAll('#sites data')].map(data => [data.closest('tr').cells[0].textContent, data.className, data.value, data.textContent])");
        var sites = Rows(tables["policy_sites.csv"]);
        var today = sites.Where(row => row["scenario"] == "status_quo").Sum(row => Number(row["median_yield"]));
        Assert.NotEmpty(expected);
        foreach (var row in expected)
        {
            var cells = Array.FindAll(shown, each => each[0] == row["site"]);
            Assert.Equal(Numbers.Select(number => number.Shown), cells.Select(cell => cell[1]));
            foreach (var ((_, column, rounding), cell) in Numbers.Zip(cells))
            {
                Assert.Equal((float)Number(row[column]), (float)Number(cell[2]));
                // The example's recruits are the default, so a yield is a share of today's.
                var percent = 100 * Number(row[column]) / (column == "median_yield" ? today : 1);
                var isBound = cell[3][0] is '<' or '>';
                Assert.Equal(percent, Number(cell[3].Trim('%', '<', '>')), isBound ? 2 * rounding : 1.001 * rounding);
            }
        }
    }

    private async Task<Tab> OpenAsync(string example = "sheephead-sites")
    {
        var tab = await browser.OpenAsync();
        await tab.Page.GotoAsync($"/runs/{await browser.ExampleAsync(example)}/explorer");
        await Expect(tab.Page.Locator("#sites tr")).ToHaveCountAsync(9);
        return tab;
    }
}
