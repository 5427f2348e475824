using Shoal.Cli.Terminal;
using Shoal.Contracts.Analyses;
using Shoal.Reporting.Runs;

namespace Shoal.Cli.Tests;

public sealed class SummaryLayoutTests
{
    [Fact]
    public void Numbers_align_right_and_a_users_text_cannot_instruct_the_terminal() => Assert.Equal(
        ["Gains", "  Site        Gain", "  A [2J bay     5%", "  Long reef  12.5%"],
        RunEnding.Layout(new("Gains", ["Site", "Gain"], [["A\u001b[2J bay", "5%"], ["Long reef", "12.5%"]])).Split(Environment.NewLine));

    [Fact]
    public void The_gravest_warning_comes_first_and_none_is_printed_twice()
    {
        RunWarning[] warnings =
        [
            new("assessment", "all", "residual_pattern", "Runs."),
            new("assessment", "all", "several_minima", "Minima."),
            new("projection", "all", "several_minima", "From the assessment: Minima."),
            new("projection", "all", "few_replicates", "Few."),
        ];

        Assert.Equal(
            [
                "warning: assessment, all: Minima. [several_minima]",
                "warning: assessment, all: Runs. [residual_pattern]",
                "warning: projection, all: See caveat 1. [few_replicates]",
            ],
            RunEnding.WarningLines(warnings, [new("Few replicates", "Few.", Severity.Caution, "few_replicates")]));
    }

    [Fact]
    public void Each_kind_of_warning_has_one_line() => Assert.Equal(
        ["warning: growth, North: Few fish. [few, and 1 more of this kind]", "warning: growth, South: No Linf. [flat]"],
        RunEnding.WarningLines(
            [new("growth", "North", "few", "Few fish."), new("growth", "South", "flat", "No Linf."),
                new("growth", "South", "few", "Few fish.")],
            []));
}
