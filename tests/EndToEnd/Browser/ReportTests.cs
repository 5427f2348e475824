using System.Text;
using ClosedXML.Excel;
using Microsoft.Playwright;
using Shoal.EndToEnd.Tests.Studies;
using static Microsoft.Playwright.Assertions;

namespace Shoal.EndToEnd.Tests.Browser;

[Collection(nameof(InTheBrowser))]
public class ReportTests(BrowserFixture browser)
{
    [Theory]
    [MemberData(nameof(ExampleRuns.EachName), MemberType = typeof(ExampleRuns))]
    public async Task An_examples_report_opens_from_disk_and_draws_every_figure(string example)
    {
        await using var tab = await browser.OpenAsync();
        var path = (await ExampleRuns.OfAsync(example)).ReportPath;
        var report = await File.ReadAllBytesAsync(path, TestContext.Current.CancellationToken);

        await tab.Page.GotoAsync(new Uri(path).AbsoluteUri);

        Assert.True(report.Length <= 10_000_000, $"The report has {report.Length} bytes.");
        Assert.DoesNotContain("is left out, to keep", Encoding.UTF8.GetString(report));
        await tab.InspectAsync($"report-{example}");
        await Expect(tab.Page.Locator(".notice.bad")).ToHaveCountAsync(0);
        Assert.NotEqual(0, await tab.Page.Locator("figure.chart").CountAsync());
        Assert.Empty(await tab.Page.EvaluateAsync<string[]>(
            "[...document.querySelectorAll('figure.chart')].filter(figure => !figure.querySelector('.plot .plot :is(path[d], image)')).map(figure => figure.dataset.title)"));
        await AssertSheetFitsAsync(tab.Page);
    }

    [Fact]
    public async Task Printing_draws_every_figure_at_the_width_of_the_paper()
    {
        using var folder = new ScratchFolder();
        await using var tab = await browser.OpenAsync();
        await OpenFromDiskAsync(tab, await browser.ExampleAsync("sheephead-sites"), folder);

        // The browser lays the page out as soon as the event's handlers return.
        var widths = await tab.Page.EvaluateAsync<int[]>("""
            () => {
              dispatchEvent(new Event('beforeprint'));
              return [...document.querySelectorAll('figure.chart')].map(figure =>
                  figure.querySelector('.plot .plot path')?.ownerSVGElement.clientWidth ?? 0);
            }
            """);

        Assert.NotEmpty(widths);
        Assert.All(widths, width => Assert.Equal(680, width));
    }

    [Fact]
    public async Task Markup_and_formulas_in_names_stay_text_on_every_page_and_in_every_download()
    {
        const string title = "<img src=x onerror=alert(1)> & </title></script>",
            site = "<a href=x><b>Rosa</b></a>", formula = "=1+1", file = "<i>sites.csv";
        var sites = SmallSearch.Sites.Replace("Santa Rosa", site, StringComparison.Ordinal).Replace("Anacapa", formula, StringComparison.Ordinal)
            .Replace("south", "<u>south", StringComparison.Ordinal);
        using var folder = new ScratchFolder();
        await using var tab = await browser.OpenAsync();
        var id = await browser.Server.RunAsync(SmallSearch.Write(folder, title, sites, file));
        async Task AssertTextAsync(params string[] texts)
        {
            foreach (var text in texts)
            {
                await Expect(tab.Page.Locator("main")).ToContainTextAsync(text);
            }

            await tab.UntilDrawnAsync();
            await Expect(tab.Page.Locator("main img, main u, main a[href=x], main i:not(.bar i), svg a")).ToHaveCountAsync(0);
        }

        (string Path, string[] Texts)[] pages =
        [
            ("/", [title]), ($"/new?copy={id}", [title, site, file]), ($"/runs/{id}/explorer", [title, site, "<u>south"]),
            ($"/compare?run={id}&run={id}", [title]), ($"/runs/{id}/delete", [title]), ($"/runs/{id}", [title, site, file]),
        ];
        foreach (var (path, texts) in pages)
        {
            await tab.Page.GotoAsync(path);
            await AssertTextAsync(texts);
        }

        await tab.InspectAsync("run-report");
        await tab.Link("Downloads").ClickAsync();
        var csv = Encoding.UTF8.GetString(await tab.DownloadAsync(tab.Link("policy_surface.csv")));
        Assert.Contains($"\n'{formula},", csv);
        Assert.DoesNotContain("\n=", csv);
        using var workbook = new XLWorkbook(new MemoryStream(await tab.DownloadAsync(tab.Link("Download the workbook"))));
        Assert.Contains(workbook.Worksheet("policy_surface").Column(1).CellsUsed(), cell => cell.Value.IsText && cell.GetText() == formula);
        Assert.DoesNotContain(workbook.Worksheets.SelectMany(sheet => sheet.CellsUsed()), cell => cell.HasFormula);
        await tab.InspectAsync("downloads");

        await OpenFromDiskAsync(tab, id, folder);
        await AssertTextAsync(title, site, file);
        var figure = tab.Page.Locator("figure.chart", new() { Has = tab.Page.Locator("svg text", new() { HasText = site }) }).First;
        var svg = Encoding.UTF8.GetString(await tab.DownloadAsync(figure.GetByRole(AriaRole.Button, new() { Name = "Download as SVG" })));
        Assert.Contains(site, System.Xml.Linq.XDocument.Parse(svg).Root!.Value);
        Assert.Equal("PNG"u8.ToArray(), (await tab.DownloadAsync(figure.GetByRole(AriaRole.Button, new() { Name = "Download as PNG" })))[1..4]);
    }

    /// <summary>On a desktop's screen, and inside the margins of a US Letter page, which is shorter than A4.</summary>
    private static async Task AssertSheetFitsAsync(IPage page)
    {
        const int screenHeight = 1000, paperWidth = 710, paperHeight = 935;
        const string bottom = "document.querySelector('.sheet').getBoundingClientRect().bottom + scrollY";

        await page.WaitForFunctionAsync(
            "() => [...document.querySelectorAll('.sheet div.plot')].every(plot => "
            + "plot.querySelector('svg').clientWidth === plot.clientWidth)");
        Assert.InRange(await page.EvaluateAsync<double>(bottom), screenHeight / 2, screenHeight);

        await page.EmulateMediaAsync(new() { Media = Media.Print });
        await page.SetViewportSizeAsync(paperWidth, paperHeight);
        var printed = await page.EvaluateAsync<double>(
            $"() => {{ dispatchEvent(new Event('beforeprint')); return {bottom}; }}");
        Assert.InRange(printed, paperHeight / 2, paperHeight);
    }

    private static async Task OpenFromDiskAsync(Tab tab, string id, ScratchFolder folder)
    {
        await tab.Page.GotoAsync($"/runs/{id}/downloads");
        var report = await tab.DownloadAsync(tab.Link("Download the report"));
        await File.WriteAllBytesAsync(folder.PathOf("report.html"), report);
        await tab.Page.GotoAsync(new Uri(folder.PathOf("report.html")).AbsoluteUri);
    }
}
