using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using ClosedXML.Excel;
using Microsoft.Playwright;
using Shoal.TestSupport.Servers;
using static Microsoft.Playwright.Assertions;

namespace Shoal.EndToEnd.Tests.Browser;

[Collection(nameof(InTheBrowser))]
public class NewStudyTests(BrowserFixture browser)
{
    private const string Search = "analyses.policy_search";

    [Fact]
    public async Task A_dropped_file_of_fish_gives_size_limit_advice_and_a_study_that_the_command_line_repeats()
    {
        var fish = Folders.ReferenceRoot is null
            ? Folders.Example("sheephead-fish/fish.csv") : Folders.Reference("reference/r-packages/data/BSB_2008_2010.csv");
        await using var tab = await browser.OpenAsync();
        await tab.Page.GotoAsync("/");
        await tab.Link("Start a new study").ClickAsync();
        await tab.Page.Locator("#offers li").First.WaitForAsync();
        await tab.InspectAsync("new-empty");

        await tab.DropAsync(Path.GetFileName(fish), await File.ReadAllBytesAsync(fish, TestContext.Current.CancellationToken));

        await Expect(tab.Page.GetByLabel("Holds")).ToHaveValueAsync("fish");
        await Expect(tab.Page.Locator("#offer-assessment")).ToBeDisabledAsync();
        await Expect(tab.Page.Locator("li:has(#offer-assessment)")).ToContainTextAsync("Needs landings by year");
        await tab.Page.GetByLabel("Size-limit advice").CheckAsync();
        await Expect(tab.Page.GetByLabel("Unit of length")).ToHaveValueAsync("mm");
        await Expect(tab.Field($"{Search}.size_limit.current")).ToContainTextAsync("This is needed.");
        await tab.UntilCheckedAsync();
        await tab.InspectAsync("new-fish");

        await tab.Page.GetByLabel("Title", new() { Exact = true }).FillAsync("Advice from fish");
        await tab.Page.GetByLabel("These data are simulated").SetCheckedAsync(Folders.ReferenceRoot is null);
        await tab.Page.GetByLabel("Today's size limit").FillAsync("300");
        await tab.Page.GetByLabel("Natural mortality, M").FillAsync("0.2");
        await tab.Button("use 0.7").ClickAsync();
        await tab.Button("use 0.6").ClickAsync();
        using var folder = new ScratchFolder();
        await File.WriteAllBytesAsync(folder.PathOf("study.zip"), await tab.DownloadAsync(tab.Button("Download the study")),
            TestContext.Current.CancellationToken);
        await tab.RunStudyAsync();

        await Expect(tab.Page.Locator(".sheet .advice")).ToContainTextAsync(new Regex(@"\d+ mm"));
        await tab.InspectAsync("report-fish");
        using var repeated = await Studies.RanStudy.OfAsync(folder.PathOf("study.zip"));
        OutputTables.AssertIdentical(repeated.Tables, await browser.Server.Api.TablesAsync(tab.RunId));
    }

    [Fact]
    public async Task A_bad_file_is_mended_from_the_messages_beside_its_rows_and_fields()
    {
        const string fish = "Size of fish,age,sex\n210,2,F\n260,3,F\n300,4,M\n305,4,F\n330,5,M\n3o5,5,M\n380,7,M\n";
        await using var tab = await browser.OpenAsync();
        await tab.Page.GotoAsync("/new");
        await tab.DropAsync("survey.csv", Encoding.UTF8.GetBytes(fish));
        await tab.Page.Locator("#offer-life_history").CheckAsync();

        await tab.Page.GetByLabel("Read Size of fish as").SelectOptionAsync("length");
        await tab.Page.GetByLabel("Unit of length").SelectOptionAsync("mm");
        await Expect(tab.Page.Locator("td.faulty")).ToHaveTextAsync("3o5");
        await Expect(tab.Page.Locator(".preview .problem")).ToContainTextAsync("Row 7, Size of fish");
        await tab.Page.Locator("#more-life_history > summary").ClickAsync();
        await tab.TypeAsync("analyses.life_history.bootstrap", "-5");
        await Expect(tab.Field("analyses.life_history.bootstrap")).ToContainTextAsync("a whole number from 0 to");
        await tab.Button("Run the study").ClickAsync();
        await Expect(tab.Page.Locator("#verdict")).ToBeFocusedAsync();
        await tab.InspectAsync("new-problems");

        await tab.TypeAsync("analyses.life_history.bootstrap", "0");
        await tab.DropAsync("survey.csv", Encoding.UTF8.GetBytes(fish.Replace("3o5", "350", StringComparison.Ordinal)));

        await Expect(tab.Page.Locator("#verdict")).ToContainTextAsync("Ready");
        await Expect(tab.Page.Locator("#study .problem")).ToHaveCountAsync(0);
        await Expect(tab.Page.GetByLabel("Read Size of fish as")).ToHaveValueAsync("length");
        await tab.RunStudyAsync();
    }

    [Fact]
    public async Task A_doubtful_column_is_asked_about_beside_its_preview_and_an_answer_settles_it()
    {
        const string fish = "species,TL (mm),age\ncod,210,2\ncod,260,3\nhaddock,300,4\ncod,330,5\nhaddock,380,7\n";
        await using var tab = await browser.OpenAsync();
        await tab.Page.GotoAsync("/new");

        await tab.DropAsync("fish.csv", Encoding.UTF8.GetBytes(fish));

        var question = tab.Page.Locator("#table-fish .question");
        await Expect(question.Locator("legend")).ToContainTextAsync("species: ");
        await Expect(tab.Page.Locator("#table-fish th.asked")).ToHaveTextAsync("species");
        await tab.Page.Locator("#offer-life_history").CheckAsync();
        await tab.UntilCheckedAsync();
        await Expect(tab.Page.Locator("#problems")).ToHaveTextAsync("fish.csv has 1 open question.");
        await tab.InspectAsync("new-question");

        await question.GetByText("Keep only \"cod\"").ClickAsync();

        await Expect(tab.Page.Locator("#verdict")).ToContainTextAsync("Ready");
        await Expect(question).ToHaveCountAsync(0);
        await Expect(tab.Page.Locator("#table-fish")).ToContainTextAsync("3 rows used");

        // The answer is a setting like any other, whose values are a list to choose from.
        await tab.Page.Locator("#table-fish-options > summary").ClickAsync();
        await Expect(tab.Field("data.fish.where").GetByLabel("cod", new() { Exact = true })).ToBeCheckedAsync();
        await tab.ShootAsync("new-answered");
    }

    [Fact]
    public async Task The_folded_settings_reach_risk_limits_slots_uncertainty_and_the_transition()
    {
        using var folder = new ScratchFolder();
        await using var tab = await browser.OpenAsync();
        await tab.Page.GotoAsync("/new");
        await tab.Page.Locator("#picker").SetInputFilesAsync(Directory.GetFiles(SmallSearch.Write(folder)));
        await tab.Page.Locator("#more-policy_search > summary").ClickAsync();

        await tab.Button("Change: Risk").ClickAsync();
        await tab.Button("Add another: Risk").ClickAsync();
        await tab.Field($"{Search}.risk[2].of").Locator("select").SelectOptionAsync("males");
        await tab.TypeAsync($"{Search}.risk[2].floor", "0.2");
        await tab.TypeAsync($"{Search}.release_mortality", "0.1");
        await tab.Page.GetByLabel("Maximum sizes to try").CheckAsync();
        await tab.TypeAsync($"{Search}.max_size.from", "350");
        await tab.TypeAsync($"{Search}.max_size.to", "450");
        await tab.TypeAsync($"{Search}.max_size.points", "2");
        await tab.Page.GetByLabel("Transition").CheckAsync();
        await tab.Page.GetByLabel("Uncertainty").CheckAsync();
        await tab.Field($"{Search}.uncertainty.natural_mortality").Locator("select").SelectOptionAsync(new SelectOptionValue { Label = "From and to" });
        await tab.TypeAsync($"{Search}.uncertainty.natural_mortality.from", "0.08");
        await tab.TypeAsync($"{Search}.uncertainty.natural_mortality.to", "0.12");
        await tab.UntilCheckedAsync();
        await tab.InspectAsync("new-options");
        await tab.RunStudyAsync();

        var provenance =
            await browser.Server.Api.Http.GetStringAsync($"/api/runs/{tab.RunId}/files/provenance.json", TestContext.Current.CancellationToken);
        var search = JsonNode.Parse(provenance)!["settings"]!["analyses"]!["policy_search"]!;
        Assert.Equal("""[{"of":"eggs","floor":0.1,"probability":0.05},{"of":"males","floor":0.2,"probability":0.05}]""", search["risk"]!.ToJsonString());
        Assert.Equal("""{"from":0.08,"to":0.12}""", search["uncertainty"]!["natural_mortality"]!.ToJsonString());
        Assert.Equal((0.1, 450, 30), ((double)search["release_mortality"]!, (int)search["max_size"]!["to"]!, (int)search["transition"]!["years"]!));
        await tab.Link("Policy explorer").ClickAsync();
        await Expect(tab.Page.GetByLabel("Maximum size")).ToHaveCountAsync(2);
        await tab.InspectAsync("explorer-options");
    }

    [Fact]
    public async Task Each_sheet_of_a_workbook_is_a_table_whose_kind_and_columns_can_be_changed()
    {
        using var workbook = new XLWorkbook();
        workbook.AddWorksheet("Read me").Cell(1, 1).Value = "From the spring survey";
        workbook.AddWorksheet("Catches").Cell(1, 1).InsertData(new object[][] { ["Year", "Catch (t)"], [2001, 5.5], [2002, 6] });
        workbook.AddWorksheet("Otoliths").Cell(3, 2).InsertData(new object[][] { ["FL (cm)", "Age", "Reader"], [25.5, 3, 1], [31, 4, 2] });
        using var file = new MemoryStream();
        workbook.SaveAs(file);
        await using var tab = await browser.OpenAsync();
        await tab.Page.GotoAsync("/new");

        await tab.DropAsync("Baía \"2001\".xlsx", file.ToArray());

        await Expect(tab.Page.Locator("#table-landings h3")).ToHaveTextAsync("Baía \"2001\".xlsx, sheet Catches");
        await Expect(tab.Page.Locator("#table-fish tbody th").First).ToHaveTextAsync("4");
        await tab.Page.Locator("#offer-life_history").CheckAsync();
        await tab.Page.Locator("#table-landings").GetByLabel("Holds").SelectOptionAsync("");

        // Passing over other choices, as the arrow keys do, leaves nothing behind.
        await tab.Page.GetByLabel("Read Reader as").SelectOptionAsync("age");
        await tab.UntilCheckedAsync();
        await tab.Page.GetByLabel("Read Reader as").SelectOptionAsync("zone");
        await tab.Page.GetByLabel("Read Reader as").SelectOptionAsync("site");
        await tab.UntilCheckedAsync();
        await Expect(tab.Page.Locator("#table-fish")).ToContainTextAsync("Columns used: FL (cm) as length, Age and Reader as site.");
        await Expect(tab.Page.Locator("#yaml")).ToContainTextAsync("columns: {site: Reader}");
        await Expect(tab.Page.Locator("#yaml")).Not.ToContainTextAsync("landings");
        await Expect(tab.Page.Locator("#verdict")).ToContainTextAsync("Ready");
    }

    [Fact]
    public async Task Every_example_opens_in_the_form_ready_to_run()
    {
        await using var tab = await browser.OpenAsync();
        foreach (var example in Directory.GetDirectories(Folders.Example("")).Select(Path.GetFileName))
        {
            await tab.Page.GotoAsync($"/new?example={example}");
            await tab.UntilCheckedAsync();

            Assert.True((await tab.Page.Locator("#verdict").InnerTextAsync()).StartsWith("Ready", StringComparison.Ordinal), example);
            if (example == "sheephead-2004")
            {
                await tab.Page.Locator("#more-assessment > summary").ClickAsync();
                await Expect(tab.Field("analyses.assessment.initial_catch").Locator("option"))
                    .ToHaveTextAsync(["trap", "setnet", "recreational"]);
                await tab.InspectAsync("new-assessment");
            }
        }
    }
}
