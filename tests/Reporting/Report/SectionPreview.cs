using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using Shoal.Contracts.Analyses;
using Shoal.Contracts.Studies;
using Shoal.Hosting.Payloads;
using Shoal.Reporting.Outputs;
using Shoal.Reporting.Report;
using Shoal.Reporting.Runs;

namespace Shoal.Reporting.Tests;

/// <summary>The outputs of a run of one analysis. A fault that the report would contain is thrown instead.</summary>
internal sealed partial record SectionPreview(string Html, RunOutputs Outputs)
{
    public static StudySummary Study { get; } = new("A study", null, 1, new("mm", "SL", "kg", "t"), Simulated: false, [], "{}", []);

    /// <summary>The section's words, without tags or figure data, and with single spaces.</summary>
    public string Text => Spaces().Replace(WebUtility.HtmlDecode(Tags().Replace(CellEnds().Replace(Html, " "), "")), " ").Trim();

    public static async Task<SectionPreview> OfAsync(
        string analysis, object result, IReadOnlyList<Estimate>? estimates = null, IReadOnlyList<Warning>? warnings = null, StudySummary? study = null)
    {
        var run = new FinishedRun(study ?? Study, [new(analysis, null, estimates ?? [], warnings ?? [], Wire.Encode(result))]);
        var sections = RunSection.AllOf(run);
        var outputs = await RunOutputBuilder.BuildAsync(run, sections, CancellationToken.None);
        return sections[0].Faults is [var fault, ..]
            ? throw new InvalidOperationException(fault.Message, fault.Cause)
            : new(sections[0].Opening + sections[0].Body, outputs);
    }

    /// <summary>An output file as text, such as tables/estimates.csv.</summary>
    public string File(string path) => Encoding.UTF8.GetString(Outputs.Files.Single(file => file.Path == path).Content);

    public void SaveReport(string path) => System.IO.File.WriteAllText(path, File("report.html"));

    [GeneratedRegex("<script.*?</script>|</t[dh]>|</p>|</li>|</h\\d>", RegexOptions.Singleline)]
    private static partial Regex CellEnds();

    [GeneratedRegex("<[^>]*>")]
    private static partial Regex Tags();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}
