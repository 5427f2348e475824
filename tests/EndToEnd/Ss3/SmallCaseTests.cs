using Shoal.Ss3Corpus;

namespace Shoal.EndToEnd.Tests.Ss3;

/// <summary>Changed copies of the small models, at their starts, against what Stock Synthesis 3.30.25 gave.</summary>
public sealed class SmallCaseTests
{
    private static readonly Dictionary<string, Figures> Expected = SmallCases.Expected();

    public static TheoryData<string> Corners => [.. SmallCases.CornerNames];

    [Theory]
    [MemberData(nameof(Corners))]
    public void A_corner_of_the_conventions_gives_the_same_fit_and_forecast(string name) => AssertAgrees(name);

    [Fact]
    public void Mixes_of_options_give_the_same_objective_and_spawning_output()
    {
        var mixes = Expected.Keys.Except(SmallCases.CornerNames).ToList();

        Assert.InRange(mixes.Count, 80, 100);
        Assert.All(mixes, AssertAgrees);
    }

    private static void AssertAgrees(string name)
    {
        var agreement = Agreement.Of(SmallCases.Files(name), Expected[name]);
        var compared = agreement.All.Where(each => Expected[name].ContainsKey(each.Label)).ToList();

        Assert.Equal(Expected[name].Count, compared.Count);
        Assert.All(compared, each => Assert.True(each.Agrees, $"{each}"));
    }
}
