using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using Shoal.Biology;
using Shoal.Contracts.AbundanceIndex;
using Shoal.Contracts.Analyses;
using Shoal.Estimation.AbundanceIndex;
using Shoal.Estimators.AbundanceIndex;
using Shoal.Numerics.Sampling;

namespace Shoal.Estimation.Tests.AbundanceIndex;

public class TrendTests
{
    private const int Years = 10, Blocks = 4;

    [Fact]
    public void The_statistic_is_that_of_a_regression_with_a_slope_for_each_level()
    {
        var trips = Simulate(new(PositiveCatches.Lognormal, 600) { Gain = 1.6 }, seed: 1)
            .Where(trip => trip.Catch > 0).Select(trip => trip with { Levels = trip.Levels[..1] }).ToList();
        var logs = Vector<double>.Build.DenseOfEnumerable(trips.Select(trip => Math.Log(trip.Catch)));
        double SumOfSquares(Func<Trip, IEnumerable<double>> columns)
        {
            var design = Matrix<double>.Build.DenseOfRows(trips.Select(columns));
            return Math.Pow((logs - design * design.QR().Solve(logs)).L2Norm(), 2);
        }

        IEnumerable<double> InBlock(Trip trip, double value) =>
            Enumerable.Range(1, Blocks - 1).Select(block => trip.Levels[0] == $"block {block}" ? value : 0);
        IEnumerable<double> MainEffects(Trip trip) =>
            [.. Enumerable.Range(0, Years).Select(year => trip.Year == year ? 1.0 : 0), .. InBlock(trip, 1)];
        var shared = SumOfSquares(MainEffects);
        var separate = SumOfSquares(trip => [.. MainEffects(trip), .. InBlock(trip, trip.Year)]);
        var cells = trips.GroupBy(trip => (trip.Year, trip.Levels[0]), trip => Math.Log(trip.Catch)).ToList();
        var withinCells = cells.Sum(cell => cell.Sum(log => Math.Pow(log - cell.Average(), 2)));
        var variance = Math.Max(
            shared / (trips.Count - Years - (Blocks - 1)),
            (separate - withinCells) / (cells.Count - Years - 2 * (Blocks - 1)));

        var test = Assert.Single(TrendTest.Of(Logbooks.Model(PositiveCatches.Lognormal, trips)));

        Close.Relative(1 - ChiSquared.CDF(Blocks - 1, (shared - separate) / variance), test.PValue, 1e-5);
    }

    [Theory]
    [InlineData(PositiveCatches.Lognormal, 1000, 0, 0.01)]
    [InlineData(PositiveCatches.Gamma, 1000, 0, 0.01)]
    [InlineData(PositiveCatches.Gamma, 150, 0, 0.01)]
    [InlineData(PositiveCatches.Gamma, 1000, 0.3, 0.03)]
    public void A_shared_trend_is_seldom_warned_of(PositiveCatches positives, int trips, double localYears, double rate)
    {
        var fishery = new Fishery(positives, trips) { LocalYears = localYears };

        var alarms = Enumerable.Range(0, 300).Count(seed => WarningsOf(fishery, seed).Count > 0);

        TestContext.Current.TestOutputHelper!.WriteLine($"{alarms} of 300");
        Assert.True(Binomial.CDF(rate, 300, alarms - 1) < 0.99, $"{alarms} of 300 is too many for a rate of {rate}.");
    }

    [Theory]
    [InlineData(PositiveCatches.Lognormal, 2.5, 1)]
    [InlineData(PositiveCatches.Gamma, 2.5, 1)]
    [InlineData(PositiveCatches.Gamma, 1, 12)]
    public void A_block_with_its_own_trend_is_found_and_named(PositiveCatches positives, double gain, double oddsGain)
    {
        var fishery = new Fishery(positives, 2000) { Gain = gain, OddsGain = oddsGain };

        var found = Enumerable.Range(0, 50).SelectMany(seed => WarningsOf(fishery, seed)).Count(warning =>
            warning.Message.StartsWith("The trend differs by factor0", StringComparison.Ordinal)
            && warning.Message.Contains("catch rates of 'block 1' gained", StringComparison.Ordinal));

        TestContext.Current.TestOutputHelper!.WriteLine($"{found} of 50");
        Assert.InRange(found, 45, 50);
    }

    [Theory]
    [InlineData(1.15, null)]
    [InlineData(1.35, Severity.Caution)]
    [InlineData(2, Severity.Serious)]
    public void In_a_large_logbook_the_size_of_the_difference_sets_the_severity(double gain, Severity? severity)
    {
        var trips = Simulate(new(PositiveCatches.Lognormal, 40_000) { Gain = gain, Sd = 0.2, LogOdds = 9 }, seed: 1);

        var tests = TrendTest.Of(Logbooks.Model(PositiveCatches.Lognormal, trips));

        Assert.True(tests[0].PValue < 1e-6);
        Close.Relative(gain, tests[0].Ratio, 0.04);
        Assert.Equal(severity, WarningsOf(tests).SingleOrDefault()?.Severity);
    }

    [Fact]
    public void The_test_is_skipped_with_the_standard_errors()
    {
        var area = Logbooks.Area(Simulate(new(PositiveCatches.Lognormal, 300), seed: 1));
        int Tests(bool errors) => IndexEstimator.Fit(
            area, new(PositiveCatches.Lognormal, 2) { StandardErrors = errors }, null, CancellationToken.None)
            .Fit.Trends.Count;

        Assert.Equal((2, 0), (Tests(errors: true), Tests(errors: false)));
    }

    [Fact]
    public void One_year_has_no_trend_to_test()
    {
        var trips = Simulate(new(PositiveCatches.Gamma, 300), seed: 1).ConvertAll(trip => trip with { Year = 2000 });

        Assert.Empty(TrendTest.Of(Logbooks.Model(PositiveCatches.Gamma, trips)));
    }

    private static List<Warning> WarningsOf(Fishery fishery, int seed) =>
        WarningsOf(TrendTest.Of(Logbooks.Model(fishery.Positives, Simulate(fishery, seed))));

    private static List<Warning> WarningsOf(TrendDifference[] tests)
    {
        var fit = new AreaFit(null, 1, [], [], 1, 0, 0, [], [], 0, PresenceSeparated: false) { Trends = tests };
        return [.. TrendWarnings.Of(new SurveyIndex("survey", PositiveCatches.Gamma, PerEffort: false, [], [fit]))];
    }

    // The stock falls, and the fleet moves to the better blocks.
    private static List<Trip> Simulate(Fishery fishery, int seed)
    {
        var random = new RandomStream(seed, "trends", 0);
        double[] local = [.. Enumerable.Range(0, Years * Blocks).Select(_ => fishery.LocalYears * random.NextNormal())];
        return [.. Enumerable.Range(0, fishery.Trips).Select(row =>
        {
            var (year, season) = (row % Years, random.NextIndex(3));
            var block = (int)(Blocks * Math.Pow(random.NextUniform(), 1.4 - 0.08 * year));
            var effect = 0.3 * block + 0.2 * season - 0.08 * year + local[year * Blocks + block];
            var progress = block == 1 ? year / (Years - 1.0) - 0.5 : 0;
            var noise = fishery.Positives == PositiveCatches.Gamma
                ? random.NextGamma(2) / 2
                : Math.Exp(fishery.Sd * random.NextNormal());
            var chance = Ogive.Logistic(fishery.LogOdds + effect + progress * Math.Log(fishery.OddsGain));
            var size = Math.Exp(effect) * Math.Pow(fishery.Gain, progress) * noise;
            return new Trip(year, random.NextUniform() < chance ? size : 0, $"block {block}", $"season {season}");
        })];
    }

    private sealed record Fishery(PositiveCatches Positives, int Trips)
    {
        /// <summary>Of block 1 on the others, in the size of a catch, from the first year to the last.</summary>
        public double Gain { get; init; } = 1;

        /// <summary>The same, in the odds of a catch.</summary>
        public double OddsGain { get; init; } = 1;

        /// <summary>The SD of each block's own good and bad years, on the log scale.</summary>
        public double LocalYears { get; init; }

        public double LogOdds { get; init; }

        /// <summary>Of a lognormal catch's logarithm.</summary>
        public double Sd { get; init; } = 0.7;
    }
}
