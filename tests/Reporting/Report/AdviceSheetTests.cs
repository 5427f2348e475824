using System.Text;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Components.Rendering;
using Shoal.Contracts.Analyses;
using Shoal.Hosting.Payloads;
using Shoal.Reporting.Charts;
using Shoal.Reporting.Outputs;
using Shoal.Reporting.Report;
using Shoal.Reporting.Report.Components;
using Shoal.Reporting.Runs;

namespace Shoal.Reporting.Tests.Report;

public class AdviceSheetTests
{
    [Fact]
    public async Task The_last_analysis_leads_and_figures_are_numbered_down_the_page()
    {
        var (page, advice) = await BuildAsync(Done("rule"), Done("fit"));

        Assert.Equal("Act on rule.", advice.Sentence);
        Assert.Equal([new("fit", "Found by fit.")], advice.Findings);
        Assert.DoesNotContain("Act on fit.", page);
        Assert.Equal(
            ["1. Sheet of rule", "2. Figure of fit", "3. Figure of rule"],
            Regex.Matches(page, @">Figure (\d\. )</span>([^.]*)").Select(match => match.Groups[1].Value + match.Groups[2].Value));
    }

    [Fact]
    public async Task The_three_gravest_warnings_are_the_caveats_and_each_warning_is_printed_once()
    {
        // None states a severity, as in the first release's stores.
        string[] codes = ["better_minimum", "retrospective_pattern", "several_minima", "tuning_unsettled"];
        var onFit = codes.Select(code => new Warning("fit", "all", code, $"Told of {code}.")).ToArray();
        onFit[0] = onFit[0] with { Quantities = [] };
        var repeats = onFit[1..].Select(
            warning => warning with { Analysis = "rule", Message = $"From the fit: {warning.Message}" });
        Warning stated = new("rule", "all", "thin_margin", "Told of thin_margin.") { Severity = Severity.Serious };

        var (page, advice) = await BuildAsync(Done("fit", onFit), Done("rule", [.. repeats, stated]));

        Assert.Equal(
            ["several_minima", "thin_margin", "retrospective_pattern"], advice.Caveats.Select(caveat => caveat.Code));
        Assert.StartsWith("Not very", advice.Certainty);
        Assert.All(codes.Append("thin_margin"), code => Assert.Equal(1, Regex.Count(page, $"Told of {code}")));
        Assert.All(
            Regex.Matches(page, "href=\"#([^\"]*)\""), link => Assert.Contains($"id=\"{link.Groups[1].Value}\"", page));
    }

    [Fact]
    public async Task An_unusable_estimate_withdraws_the_advice_and_says_why()
    {
        var (page, advice) = await BuildAsync(Done("fit", new Warning("fit", "all", "not_converged", "It wandered.")));

        Assert.StartsWith("No advice can be given", advice.Sentence);
        Assert.Equal("It wandered.", Assert.Single(advice.Caveats).Text);
        Assert.DoesNotContain("Act on", page);
    }

    [Fact]
    public async Task A_warning_that_one_analysis_found_unusable_is_serious_where_another_repeats_it()
    {
        Warning first = new("fit", "north", "flat", "Flat.") { Severity = Severity.Unusable };

        var (_, advice) = await BuildAsync(Done("fit", first), Done("rule", first with { Analysis = "rule" }));

        Assert.Equal(("Act on rule.", Severity.Serious), (advice.Sentence, advice.Caveats[0].Severity));
    }

    [Fact]
    public async Task A_failed_analysis_is_named_above_the_sheet_that_stands_in_for_it()
    {
        var (page, _) = await BuildAsync(Done("fit"), new FinishedAnalysis("rule", "No stock.", [], [], null));

        Assert.Matches("(?s)rule: this analysis failed.*No stock.*Act on fit.*Contents", page);
    }

    [Fact]
    public void A_long_table_of_options_keeps_its_advised_row()
    {
        var rows = Enumerable.Range(1, 9).Select(row => new OptionRow([$"{row}"]) { Advised = row == 8 });

        var shortened = new OptionsTable("Options", ["Option"], [.. rows]).Shortened(3);

        Assert.Equal(["1", "2", "8"], shortened.Rows.Select(row => row.Cells[0]));
        Assert.Contains("3 of 9", shortened.Note);
    }

    private static FinishedAnalysis Done(string name, params Warning[] warnings) =>
        new(name, null, [], warnings, Wire.Encode(name));

    private static Figure Plot(string title) => Figure.Of(title, "", new("x"), new("y"), [new Line([1], [1])]);

    private static async Task<(string Page, RunAdvice Advice)> BuildAsync(params FinishedAnalysis[] analyses)
    {
        var run = new FinishedRun(SectionPreview.Study, analyses);
        var sections = RunSection.AllOf(run, [new NamedSection("fit", 1), new NamedSection("rule", 2)]);
        var outputs = await RunOutputBuilder.BuildAsync(run, sections, CancellationToken.None);
        var page = Encoding.UTF8.GetString(outputs.Files[0].Content);
        return (page[..page.IndexOf("</main>", StringComparison.Ordinal)], outputs.Advice!);
    }

    private sealed class NamedSection(string name, int order) : ReportSection<string, NamedView>
    {
        public override string Analysis => name;

        public override string Heading => name;

        public override int Order => order;

        public override AdviceSheet Sheet(SectionData<string> data) =>
            new($"Act on {name}.")
            {
                Finding = $"Found by {name}.",
                Chart = Plot($"Sheet of {name}"),
                Warnings = data.Warnings,
            };
    }

    private sealed class NamedView : SectionView<string>
    {
        protected override void BuildRenderTree(RenderTreeBuilder builder)
        {
            builder.OpenComponent<Chart>(0);
            builder.AddComponentParameter(1, nameof(Chart.Figure), Plot($"Figure of {Result}"));
            builder.CloseComponent();
        }
    }
}
