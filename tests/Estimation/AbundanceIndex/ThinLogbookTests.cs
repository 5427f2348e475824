using Shoal.Contracts.Analyses;
using Shoal.Estimators.AbundanceIndex;
using Shoal.Numerics.Sampling;

namespace Shoal.Estimation.Tests.AbundanceIndex;

public class ThinLogbookTests
{
    private const PositiveCatches Gamma = PositiveCatches.Gamma;

    private static readonly List<Trip> Trips = Logbooks.Simulate(Gamma, 400, seed: 1);

    [Theory]
    [InlineData(PositiveCatches.Lognormal)]
    [InlineData(PositiveCatches.Gamma)]
    public async Task Years_with_one_catch_or_none_have_no_standard_error(PositiveCatches positives)
    {
        var (survey, warnings) = await Logbooks.RunAsync(positives, Logbooks.Area([.. Trips, .. Year(4, 0, 0, 3), .. Year(5, 0, 0, 0)]));

        Assert.All(survey.Years.Take(4), year => Assert.InRange(year.LogStandardError, 0.05, 0.5));
        Assert.True(survey.Years[4] is { Index: > 0, StandardError: double.NaN });
        Assert.True(survey.Years[5] is { Index: 0, StandardError: double.NaN });
        Assert.Equal([("no_catch", 5), ("no_standard_error", 4)], warnings.Select(warning => (warning.Code, warning.Years!.Single())));
    }

    [Fact]
    public async Task A_year_without_zeros_has_a_certain_catch()
    {
        var (survey, _) = await Logbooks.RunAsync(Gamma, Logbooks.Area([new(1, 2), new(1, 4), new(1, 9), new(2, 0), new(2, 3), new(2, 6)]));

        Close.Relative(5, survey.Years[0].Index, 1e-10);
        Close.Relative(3, survey.Years[1].Index, 1e-10);

        // Without each row of year 2 its mean is 4.5, 3 and 1.5, and the three rows of year 1 leave it at 3.
        Close.Relative(Math.Sqrt(5.0 / 6 * 4.5), survey.Years[1].StandardError, 1e-10);
    }

    [Fact]
    public async Task A_level_without_catches_is_left_out_and_named()
    {
        var (plain, _) = await Logbooks.RunAsync(Gamma, Logbooks.Area(Trips));
        var (survey, warnings) = await Logbooks.RunAsync(Gamma, Logbooks.Area([.. Trips, new(0, 0, "sand", "season 0"), new(1, 0, "sand", "season 1")]));

        Assert.Equal(plain.Years.Select(year => year.Index), survey.Years.Select(year => year.Index));
        Assert.Contains("'sand'", Assert.Single(warnings, warning => warning.Code == "levels_left_out").Message);
    }

    [Fact]
    public async Task A_level_that_always_catches_does_not_erase_the_trend_in_presence()
    {
        var (plain, _) = await Logbooks.RunAsync(Gamma, Logbooks.Area(Trips));
        var (survey, warnings) = await Logbooks.RunAsync(
            Gamma, Logbooks.Area([.. Trips, .. Enumerable.Range(0, 4).Select(year => new Trip(year, 3 * Math.Exp(-0.2 * year), "reef", "season 1"))]));

        Assert.Equal("presence_separated", Assert.Single(warnings).Code);
        Close.Relative(plain.Years[3].Index / plain.Years[0].Index, survey.Years[3].Index / survey.Years[0].Index, 0.12);
    }

    [Fact]
    public async Task Nested_factors_are_refused_by_name()
    {
        var nested = Trips.Select(trip => trip with { Levels = [trip.Levels[0], trip.Levels[0] == "block 0" ? "north" : "south"] });

        var failure = await Assert.ThrowsAsync<AnalysisException>(() => Logbooks.RunAsync(Gamma, Logbooks.Area([.. nested])));

        Assert.Contains("effect of factor1", failure.Message);
    }

    [Fact]
    public async Task A_survey_without_catches_is_refused()
    {
        var failure = await Assert.ThrowsAsync<AnalysisException>(() => Logbooks.RunAsync(Gamma, Logbooks.Area([.. Year(1, 0, 0, 0)])));

        Assert.Contains("too few positive catches", failure.Message);
    }

    [Fact]
    public async Task Areas_add_by_their_weights_and_a_year_that_lacks_one_is_not_given()
    {
        var south = Logbooks.Simulate(Gamma, 400, seed: 2).Where(trip => trip.Year < 3).ToList();
        var (first, _) = await Logbooks.RunAsync(Gamma, Logbooks.Area(Trips));
        var (second, _) = await Logbooks.RunAsync(Gamma, Logbooks.Area(south));

        var (both, warnings) = await Logbooks.RunAsync(Gamma, Logbooks.Area(Trips, "north", 3), Logbooks.Area(south, "south", 5));

        Close.Relative(3 * first.Years[1].Index + 5 * second.Years[1].Index, both.Years[1].Index, 1e-12);
        Close.Relative(double.Hypot(3 * first.Years[1].StandardError, 5 * second.Years[1].StandardError), both.Years[1].StandardError, 1e-12);
        Assert.True(double.IsNaN(both.Years[3].Index));
        Assert.Equal([3], Assert.Single(warnings, warning => warning.Code == "year_not_estimated").Years);
    }

    [Fact]
    public async Task However_sparse_the_rows_each_year_has_an_error_or_a_warning()
    {
        var fitted = 0;
        for (var seed = 0; seed < 1500; seed++)
        {
            var random = new RandomStream(seed, "sparse logbooks", 0);
            double chance = 0.15 + random.NextUniform(), spread = 3 * random.NextUniform();
            Trip[] trips = [.. Enumerable.Range(0, 5 + random.NextIndex(50)).Select(_ => new Trip(
                random.NextIndex(4), random.NextUniform() < chance ? Math.Ceiling(Math.Exp(spread * random.NextNormal())) : 0,
                $"{random.NextIndex(4)}", $"{random.NextIndex(2)}"))];
            try
            {
                var (survey, warnings) = await Logbooks.RunAsync((PositiveCatches)(seed % 2), Logbooks.Area(trips));
                var warned = warnings.SelectMany(warning => warning.Code == "few_positives" ? [] : warning.Years ?? []).Order();
                Assert.Equal(survey.Years.Where(year => !(year.LogStandardError > 0 && double.IsFinite(year.LogStandardError)))
                    .Select(year => year.Year), warned);
                fitted++;
            }
            catch (AnalysisException refusal)
            {
                Assert.DoesNotContain("converge", refusal.Message);
            }
        }

        Assert.True(fitted > 1000, $"{fitted} were fitted");
    }

    private static IEnumerable<Trip> Year(int year, params double[] catches) => catches.Select(value => new Trip(year, value, "block 2", "season 1"));
}
