using System.Text.RegularExpressions;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Shoal.EndToEnd.Tests.Browser;

/// <summary>From bare tables to advice, as someone who has never seen a study file would go.</summary>
[Collection(nameof(InTheBrowser))]
public class JourneyTests(BrowserFixture browser)
{
    private const int MostDecisions = 12;

    // The page itself notes every control that is used, the file picker and Run among them.
    // Only a number typed under Biology is free.
    private const string NoteDecisions = """
        const note = what => sessionStorage.decisions = `${sessionStorage.decisions ?? ''}${what}\n`;
        addEventListener('change', ({ target }) => {
          const key = target.closest('[data-key]')?.dataset.key ?? '';
          if (target.type !== 'text' || !key.startsWith('biology.')) note(target.id);
        }, true);
        addEventListener('click', ({ target }) => {
          if (target.closest('button, summary, a')) note(target.textContent);
        }, true);
        """;

    // Alonzo et al. 2004, as in examples/sheephead-2004, with each curve written as the form asks for it.
    private static readonly (string Label, string Value)[] Sheephead =
    [
        ("Natural mortality, M", "0.2"), ("Plus-group age", "20"), ("Growth: Linf", "84.05"), ("Growth: K", "0.068"),
        ("Growth: t0", "-1.454"), ("Growth: CV", "0.11"), ("Maturity: L50", "25.24"), ("Maturity: L95", "28.02"),
        ("Weight at length: a", "2.6935e-5"), ("Weight at length: b", "2.857"), ("Steepness of", "0.99"),
        ("Variation in recruitment", "0.8"), ("Sex change: L50", "36.7"), ("Sex change: L95", "45.9"),
    ];

    [Fact]
    public async Task The_three_sheephead_tables_give_a_catch_limit_in_twelve_decisions_and_survive_a_reload()
    {
        await using var tab = await StartAsync("sheephead-2004", "landings.csv", "indices.csv", "lengths.csv");
        var page = tab.Page;

        await tab.Button("Lower edges").ClickAsync();
        await page.Locator("#offer-projection").CheckAsync();
        await page.GetByLabel("Unit of length").SelectOptionAsync("cm");
        await page.GetByLabel("Kind of length").SelectOptionAsync("FL");
        await page.GetByLabel("Unit of weight").SelectOptionAsync("kg");
        await page.GetByLabel("Do these fish change sex?").SelectOptionAsync("female_to_male");
        await tab.UntilCheckedAsync();
        await Expect(tab.Field("biology.maturity.l95")).ToContainTextAsync("This is needed.");
        await Expect(tab.Field("biology.sex_change.l50")).ToContainTextAsync("This is needed.");
        await tab.InspectAsync("journey-half-filled");

        await page.ReloadAsync();
        foreach (var (label, value) in Sheephead)
        {
            await page.Locator("#main-settings").GetByLabel(label).FillAsync(value);
        }

        foreach (var survey in new[] { "cpfv_angler_days", "cpfv_anglers", "cpfv_blocks" })
        {
            await ChooseAsync(page, survey, "Numbers, as caught by recreational");
        }

        await ChooseAsync(page, "calcofi_larvae", "Spawning output (eggs or larvae)");
        await tab.RunStudyAsync();

        await Expect(page.Locator(".sheet .advice"))
            .ToContainTextAsync(new Regex(@"catch limit \(ACL\) for 2004 is [\d.]+\st"));
        await Expect(page.Locator(".sheet")).ToContainTextAsync("current F");
        await tab.ShootAsync("journey-report");
        await AssertFewDecisionsAsync(page);

        await page.GoBackAsync();
        await Expect(page.Locator("#verdict")).ToContainTextAsync("Ready");
        await Expect(page.GetByLabel("Sex change: L95")).ToHaveValueAsync("45.9");
        await tab.Link("Runs").ClickAsync();
        await tab.Link("New study").ClickAsync();
        await tab.UntilCheckedAsync();
        await Expect(page.Locator(".source-table")).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task A_sex_changing_fishs_records_give_a_recommended_rule_that_guards_the_males()
    {
        await using var tab = await StartAsync("sheephead-fish", "fish.csv");
        var page = tab.Page;

        await page.Locator("#offer-policy_search").CheckAsync();
        await page.GetByLabel("These data are simulated").CheckAsync();
        await page.GetByLabel("Kind of length").SelectOptionAsync("SL");
        await page.GetByLabel("Do these fish change sex?").SelectOptionAsync("female_to_male");
        await page.GetByLabel("Today's size limit").FillAsync("273");
        await page.GetByText("Estimate M from maximum age or growth").ClickAsync();
        await page.GetByLabel("Maximum age (years)").FillAsync("54");
        await tab.UntilCheckedAsync();
        await tab.ShootAsync("journey-fish");

        // 5.40 / 54
        await tab.Button("0.1: Hamel and Cope 2022, from maximum age").ClickAsync();
        await Expect(page.GetByLabel("Natural mortality, M")).ToHaveValueAsync("0.1");
        await tab.Button("use 0.7").ClickAsync();
        await tab.Button("use 0.6").ClickAsync();
        await tab.RunStudyAsync();

        await AssertFewDecisionsAsync(page);
        var tables = await browser.Server.Api.TablesAsync(tab.RunId);
        Assert.Contains("\nrecommended,", tables["policy_sites.csv"]);
        await tab.Link("Policy explorer").ClickAsync();
        await Expect(page.GetByLabel("Start from")).ToHaveValueAsync("recommended");
        await Expect(page.Locator("thead"))
            .ToContainTextAsync(new Regex("Males.*Risk, .*males", RegexOptions.Singleline));
        await Expect(page.Locator("#total")).ToContainTextAsync("Every site is within the risk limits.");
    }

    [Fact]
    public async Task Every_link_to_the_manual_and_within_it_leads_to_a_page()
    {
        await using var tab = await browser.OpenAsync();
        await tab.Page.GotoAsync("/new?example=sheephead-2004");
        await tab.UntilCheckedAsync();
        var links = await tab.Page.EvaluateAsync<string[]>(
            "[...document.querySelectorAll('a.manual')].map(a => a.pathname)");
        Assert.Contains("/manual/methods/assessment", links);

        var methods = Ingestion.Studies.StudyFormat.Current.Analyses
            .Select(analysis => $"/manual/methods/{analysis.Name.Replace('_', '-')}");
        HashSet<string> seen = ["/manual", .. links, .. methods];
        var waiting = new Queue<string>(seen);
        while (waiting.TryDequeue(out var address))
        {
            var html = await browser.Server.Api.Http.GetStringAsync(address, TestContext.Current.CancellationToken);
            Regex.Matches(html, "(?:href|src)=\"(/manual[^\"#]*)").Select(link => link.Groups[1].Value)
                .Where(seen.Add).ToList().ForEach(waiting.Enqueue);
        }

        Assert.Contains("/manual/images/explorer.png", seen);
        await tab.Page.GotoAsync("/manual/tables");
        await Expect(tab.Page.Locator("h1")).ToHaveTextAsync("Tables");
        await tab.InspectAsync("manual");
    }

    private static async Task ChooseAsync(IPage page, string survey, string measure) =>
        await page.Locator("#main-settings").GetByLabel(survey, new() { Exact = true })
            .SelectOptionAsync(new SelectOptionValue { Label = measure });

    private static async Task AssertFewDecisionsAsync(IPage page)
    {
        var noted = await page.EvaluateAsync<string>("sessionStorage.decisions");
        var decisions = noted.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        TestContext.Current.TestOutputHelper!.WriteLine($"{decisions.Length} decisions:\n{noted}");
        Assert.Equal(("picker", "Run the study"), (decisions[0], decisions[^1]));
        Assert.True(decisions.Length <= MostDecisions, noted);
    }

    private async Task<Tab> StartAsync(string example, params string[] files)
    {
        var tab = await browser.OpenAsync();
        await tab.Page.AddInitScriptAsync(NoteDecisions);
        await tab.Page.GotoAsync("/new");
        await tab.Page.Locator("#offers li").First.WaitForAsync();
        await tab.Page.Locator("#picker")
            .SetInputFilesAsync(files.Select(file => Folders.Example($"{example}/{file}")));
        return tab;
    }
}
