using Shoal.Cli.Terminal;

namespace Shoal.Cli.Tests;

public sealed class SummaryLayoutTests
{
    [Fact]
    public void Numbers_align_right_and_a_users_text_cannot_instruct_the_terminal() => Assert.Equal(
        ["Gains", "  Site        Gain", "  A [2J bay     5%", "  Long reef  12.5%"],
        RunEnding.Layout(new("Gains", ["Site", "Gain"], [["A\u001b[2J bay", "5%"], ["Long reef", "12.5%"]])).Split(Environment.NewLine));

    [Fact]
    public void Each_kind_of_warning_has_one_line() => Assert.Equal(
        ["warning: growth, North: Few fish. [few, and 1 more of this kind]", "warning: growth, South: No Linf. [flat]"],
        RunEnding.WarningLines([new("growth", "North", "few", "Few fish."), new("growth", "South", "flat", "No Linf."), new("growth", "South", "few", "Few fish.")], []));
}
