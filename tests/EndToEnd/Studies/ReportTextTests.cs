using System.Net;
using System.Text.RegularExpressions;

namespace Shoal.EndToEnd.Tests.Studies;

public partial class ReportTextTests
{
    [Fact]
    public async Task The_sheephead_assessment_opens_with_its_advice_and_has_at_most_25_marks()
    {
        var run = await ExampleRuns.OfAsync("sheephead-2004");

        Assert.InRange(Regex.Count(run.Report, "class=\"doubt\""), 1, 25);
        string[] inOrder =
        [
            "the catch limit (ACL) for 2004 is 0 t", "How sure?", "Overfishing", "May be overfished",
            "Overfishing limit (OFL), 2004", "Catch options", "What could change this",
            "Another baseline gives another answer",
        ];
        var pattern = $"(?s){string.Join(".*", inOrder.Select(Regex.Escape))}";
        Assert.Matches(pattern + @".*Contents.*1\. Stock assessment.*2\. Projections", TextOf(run));
        Assert.Matches(pattern, run.Process.Output);
    }

    [Fact]
    public async Task The_Kobe_plot_is_centred_on_the_equilibrium_at_the_target()
    {
        var run = await ExampleRuns.OfAsync("sheephead-2004");

        // At a steepness of 0.99 recruits hardly fall, so biomass at the target is the target SPR's share of unfished.
        Assert.Contains("under its equilibrium at F50%, which is 50% of unfished", TextOf(run));
    }

    [Fact]
    public async Task An_unusable_assessment_gives_no_advice_and_shows_no_status_or_catch()
    {
        static string Impossible(string study) =>
            study[..study.IndexOf("    recruitment_deviations:", StringComparison.Ordinal)]
                .Replace("hook_and_line: 55.47", "hook_and_line: 1.0e+14", StringComparison.Ordinal)
            + "  projection: { years: 10, decision_table: { natural_mortality: [] }, policies: { low: { f: 0.1 } } }";

        var run = await ExampleRuns.OfFolderAsync(ExampleRuns.Copy("sheephead-2004", "impossible", Impossible));

        Assert.Contains("No advice can be given: the fitted stock could not have supplied", run.Process.Output);
        Assert.All(["verfish", "Kobe", "Catch allowed"], words => Assert.DoesNotContain(words, TextOf(run)));
        Assert.Contains("catch_not_supplied", run.Estimate("projection", "low", "allowable_catch", 2004)["warnings"]);
    }

    [Theory]
    [MemberData(nameof(ExampleRuns.EachName), MemberType = typeof(ExampleRuns))]
    public async Task Every_warning_is_printed_once_and_every_link_leads_somewhere(string example)
    {
        var run = await ExampleRuns.OfAsync(example);
        var (page, text) = (Page(run), TextOf(run));

        var messages = run.Table("warnings")
            .Select(row => Repeated().Replace(row["message"], "").Replace("`", "", StringComparison.Ordinal));
        Assert.All(messages.Distinct(), message => Assert.Equal(1, Regex.Count(text, Regex.Escape(message))));
        Assert.All(
            Regex.Matches(page, "href=\"#([^\"]*)\""), link => Assert.Contains($"id=\"{link.Groups[1].Value}\"", page));
        Assert.Contains("How sure?", text[..text.IndexOf("Contents", StringComparison.Ordinal)]);
    }

    private static string Page(RanStudy run) => Scripts().Replace(run.Report, "");

    private static string TextOf(RanStudy run) => WebUtility.HtmlDecode(Tags().Replace(Page(run), ""));

    [GeneratedRegex("<(script|style).*?</\\1>", RegexOptions.Singleline)]
    private static partial Regex Scripts();

    [GeneratedRegex("<[^>]*>")]
    private static partial Regex Tags();

    [GeneratedRegex("^From the [a-z ]+: ")]
    private static partial Regex Repeated();
}
