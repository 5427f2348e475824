using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Components.Rendering;
using Shoal.Contracts.Analyses;
using Shoal.Hosting.Payloads;
using Shoal.Reporting.Charts;
using Shoal.Reporting.Outputs;
using Shoal.Reporting.Report;
using Shoal.Reporting.Report.Components;
using Shoal.Reporting.Runs;

namespace Shoal.Reporting.Tests.Outputs;

public partial class RunOutputBuilderTests
{
    [Fact]
    public async Task Each_estimate_carries_the_warnings_that_reach_it()
    {
        Estimate[] estimates = [new("north", 2001, "f", 1), new("north", 2002, "f", 2), new("north", null, "aic", 3), new("south", 2001, "f", double.NaN)];
        Warning[] warnings =
        [
            new("first", "north", "group", "."),
            new("first", "north", "year", ".") { Years = [2002] },
            new("first", "all", "everywhere", ".") { EveryGroup = true, Quantities = ["f"] },
            new("first", "south", "remark", ".") { Quantities = [] },
            new("first", "all", "pooled", "."),
        ];

        var files = await BuildAsync(new(SectionPreview.Study, [Done("first", "fine") with { Estimates = estimates, Warnings = warnings }]));

        Assert.Equal(
            """
            analysis,group,year,quantity,value,se,lower,upper,warnings,simulated
            first,north,2001,f,1,,,,everywhere group,false
            first,north,2002,f,2,,,,everywhere group year,false
            first,north,,aic,3,,,,group,false
            first,south,2001,f,,,,,everywhere,false

            """,
            files["tables/estimates.csv"]);
    }

    [Fact]
    public async Task Sections_follow_their_order_and_a_failed_one_says_why()
    {
        var files = await BuildAsync(new(SectionPreview.Study, [new("second", "No fish were aged.", [], [], null), Done("first", "The advice.")]));

        Assert.Matches(
            "(?s)No fish were aged.*<section id=\"first\">.*The advice.*<section id=\"second\">.*failed",
            files["report.html"]);
        Assert.Contains("second,all,analysis_failed,No fish were aged.", files["tables/warnings.csv"]);
        Assert.Equal("failed", Json(files["results.json"]).GetProperty("analyses").GetProperty("second").GetProperty("status").GetString());
    }

    [Fact]
    public async Task A_section_that_throws_loses_neither_its_numbers_nor_the_other_sections()
    {
        var broken = Done("first", "throw") with { Estimates = [new("all", null, "linf", 543.21)] };

        var files = await BuildAsync(new(SectionPreview.Study, [broken, Done("second", "Still here.")]));

        Assert.Matches("(?s)could not present the text and figures of first: Broken.*>543<.*Still here", files["report.html"]);
        Assert.Contains("first,all,output_failed", files["tables/warnings.csv"]);
        Assert.Contains("tables/second.csv", files.Keys);
        Assert.DoesNotContain("tables/first.csv", files.Keys);
    }

    [Fact]
    public async Task The_json_files_hold_the_settings_and_no_NaN()
    {
        var study = SectionPreview.Study with { Seed = 7, SettingsJson = """{"years":100}""", Files = [new("fish.csv", "abc", 12)], Simulated = true };

        var files = await BuildAsync(new(study, [Done("first", "fine")]));

        var provenance = Json(files["provenance.json"]);
        Assert.Equal(7, provenance.GetProperty("seed").GetInt32());
        Assert.Equal(100, provenance.GetProperty("settings").GetProperty("years").GetInt32());
        Assert.Equal("abc", provenance.GetProperty("inputs")[0].GetProperty("sha256").GetString());
        Assert.Equal(files.Keys, provenance.GetProperty("outputs").EnumerateArray().Select(path => path.GetString()));
        var details = Json(files["results.json"]).GetProperty("analyses").GetProperty("first").GetProperty("details");
        Assert.Equal(JsonValueKind.Null, details.GetProperty("no_answer").ValueKind);
        Assert.All(files, file => Assert.Contains("simulated", file.Value));
    }

    [Fact]
    public async Task Only_the_reports_own_scripts_may_run_and_they_keep_their_licences()
    {
        const string markup = "</title></script><script>alert(1)</script>";

        var report = (await BuildAsync(new(SectionPreview.Study with { Title = markup }, [Done("first", markup)])))["report.html"];

        var scripts = InlineScripts().Matches(report).Select(match => match.Groups[1].Value).ToList();
        Assert.Equal(2, scripts.Count);
        Assert.All(scripts, script =>
            Assert.Contains($"'sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script)))}'", report[..600]));
        Assert.Contains("Plotly, Inc.", scripts[0][..200]);
        Assert.Contains("@license", scripts[0]);
    }

    [Fact]
    public async Task Figures_past_the_size_limit_are_left_out_by_name()
    {
        var report = (await BuildAsync(new(SectionPreview.Study, [Done("first", "huge")])))["report.html"];

        Assert.InRange(Encoding.UTF8.GetByteCount(report), 5_000_000, 10_000_000);
        Assert.Contains("is left out, to keep this report under 10 MB", report);
    }

    private static FinishedAnalysis Done(string name, string result) => new(name, null, [], [], Wire.Encode(result));

    private static JsonElement Json(string text) => JsonSerializer.Deserialize<JsonElement>(text);

    private static async Task<Dictionary<string, string>> BuildAsync(FinishedRun run)
    {
        var sections = RunSection.AllOf(run, [new EchoSection("first", 1), new EchoSection("second", 2)]);
        var outputs = await RunOutputBuilder.BuildAsync(run, sections, CancellationToken.None);
        return outputs.Files.ToDictionary(file => file.Path, file => Encoding.UTF8.GetString(file.Content));
    }

    [GeneratedRegex("<script>(.*?)</script>", RegexOptions.Singleline)]
    private static partial Regex InlineScripts();

    private sealed class EchoSection(string name, int order) : ReportSection<string, EchoView>
    {
        public override string Analysis => name;

        public override string Heading => name;

        public override int Order => order;

        public override AdviceSheet? Sheet(SectionData<string> data) => null;

        public override IEnumerable<OutputTable> Tables(SectionData<string> data) =>
            [new(name, ["text"], rows => rows.Text(EchoView.Checked(data.Result)).End())];

        public override object Details(SectionData<string> data) => new { NoAnswer = double.NaN };
    }

    private sealed class EchoView : SectionView<string>
    {
        public static string Checked(string result) => result == "throw" ? throw new InvalidOperationException("Broken.") : result;

        protected override void BuildRenderTree(RenderTreeBuilder builder)
        {
            builder.AddContent(0, Checked(Result));
            double[] x = [.. Enumerable.Range(0, Result == "huge" ? 60_000 : 2).Select(i => Math.Sqrt(i))];
            for (var i = 0; i < 7; i++)
            {
                builder.OpenComponent<Chart>(1);
                builder.AddComponentParameter(2, nameof(Chart.Figure),
                    Figure.Of(Result, Result, new(Result), new("y"), [new Line(x, x) { Name = Result }]));
                builder.CloseComponent();
            }
        }
    }
}
