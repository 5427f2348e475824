using Shoal.Biology;
using Shoal.Ingestion.Studies;

namespace Shoal.Ingestion.Tests.Studies;

public sealed class BiologyReaderTests
{
    private const string Anchored = "growth: { age1: 1, length1: 12.92, age2: 13, length2: 52.6, k: 0.068, cv: 0.11 }";

    [Fact]
    public void Nothing_is_assumed_where_nothing_is_given() => Assert.Equal(new BiologyValues(), Biology(""));

    [Fact]
    public void Two_lengths_at_two_ages_give_the_curve_through_them()
    {
        var biology = Biology(Anchored);

        var curve = new VonBertalanffy(biology.Linf!.Value, biology.K!.Value, biology.T0!.Value);
        Assert.Equal(12.92, curve.LengthAtAge(1), 1e-10);
        Assert.Equal(52.6, curve.LengthAtAge(13), 1e-10);
        Assert.Equal(new GrowthAnchors(1, 12.92, 13, 52.6), biology.GrowthAnchors);
    }

    [Fact]
    public void An_ogive_may_be_given_by_its_two_lengths()
    {
        var biology = Biology("sex_change: { l50: 30, l95: 40, direction: male_to_female }");

        Assert.Equal(0.95, new Ogive(30, biology.SexChangeSlope!.Value).At(40), 1e-12);
        Assert.Equal(SexChangeDirection.MaleToFemale, biology.SexChangeDirection);
    }

    [Fact]
    public void Another_set_changes_only_what_it_gives()
    {
        var faster = Biology($"natural_mortality: 0.2, {Anchored}", "growth: { k: 0.2 }");
        var byLinf = Biology(Anchored, "growth: { linf: 70 }");

        Assert.Equal((0.2, 0.11), (faster.NaturalMortality, faster.GrowthCv));
        Assert.Equal(52.6, new VonBertalanffy(faster.Linf!.Value, 0.2, faster.T0!.Value).LengthAtAge(13), 1e-10);
        Assert.Equal((70, 0.068, null), (byLinf.Linf, byLinf.K, byLinf.GrowthAnchors));
    }

    [Theory]
    [InlineData("growth: { linf: 80, age1: 1 }", "biology.growth")]
    [InlineData("growth: { age1: 1, length1: 12, k: 0.1 }", "biology.growth")]
    [InlineData("growth: { age1: 1, length1: 60, age2: 13, length2: 52, k: 0.1 }", "biology.growth")]
    [InlineData("growth: { age1: 1, length1: 12, age2: 13, length2: 52, k: 1e-300 }", "biology.growth")]
    [InlineData("growth: { age1: 1, length1: 12, age2: 13, length2: 52, k: -1 }", "biology.growth.k")]
    [InlineData("maturity: { l50: 30, l95: 25 }", "biology.maturity.l95")]
    [InlineData("maturity: { l50: 30, l95: 35, slope: 1 }", "biology.maturity.l95")]
    [InlineData("maturity: { l50: 30, slope: -1 }", "biology.maturity.slope")]
    [InlineData("maturity: 30", "biology.maturity")]
    [InlineData("recruitment: { steepness: 0.19 }", "biology.recruitment.steepness")]
    public void Impossible_biology_is_a_problem_at_its_key(string keys, string key) => Assert.Equal(key, Pond.OnlyProblem(Read(keys)).Key);

    [Theory]
    [InlineData("growth: { linf: 83.86 }, maturity: { l50: 25.24, slope: 1.06 }, weight: { a: 2.6935e-5, b: 2.857 }", 0)]
    [InlineData("growth: { linf: 838.6 }, maturity: { l50: 25.24 }", 1)]
    [InlineData("growth: { linf: 83.86 }, sex_change: { l50: 367 }", 1)]
    [InlineData("sex_change: { l50: 36.7, slope: 0.032 }", 1)]
    [InlineData("weight: { a: 2.6935e-2, b: 2.857 }", 1)]
    [InlineData("weight: { a: 5.58e-8, b: 2.915 }", 1)]
    public void A_value_in_another_unit_is_noticed(string keys, int doubts) =>
        Assert.Equal(doubts, Pond.Accept(Read(keys)).Summary.Warnings.Count(warning => warning.Code == "unit_mismatch"));

    private static BiologyValues Biology(string keys, string other = "") => Pond.Accept(Read(keys, other)).Input<Pond.ForecastInput>().Biology;

    private static StudyReading Read(string keys, string other = "") =>
        Pond.Read($"format: 1\nunits: {{ length: cm, weight: kg }}\nbiology: {{ {keys} }}\nanalyses: {{ a_forecast: {{ biology: {{ {other} }} }} }}");
}
