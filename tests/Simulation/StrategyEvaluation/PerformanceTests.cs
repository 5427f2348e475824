using Shoal.Contracts.Projection;
using Shoal.Contracts.StrategyEvaluation;
using Shoal.Numerics.Sampling;
using Shoal.Simulation.StrategyEvaluation;
using Shoal.Simulation.StrategyEvaluation.Truth;

namespace Shoal.Simulation.Tests.StrategyEvaluation;

public class PerformanceTests
{
    [Fact]
    public void Each_measure_of_two_short_futures_is_its_value_by_hand()
    {
        var futures = Futures.Blank(replicates: 2, years: 3, estimates: false) with
        {
            Depletion = [0.1f, 0.1f, 0.5f, 0.1f, 0.3f, 0.02f],
            Catch = [10, 11, 12, 8, 0, 4],
            FOverFMsy = [2, 0.5f, 0.5f, 1.5f, 0, 1.2f],
            DepletionAtMsy = [0.4f, 0.25f],
        };

        var measures = new Performance(Settings(2, 3), [futures]).All([[22, 10]]);

        (string Name, double Value)[] expected =
        [
            ("risk_1", 0.5), ("risk_2", 1), ("risk_3", 0.5), ("kobe_green", 0.5), ("mean_catch", 7.5),
            ("catch_variability", 14.0 / 27), ("closed", 1.0 / 6), ("p10", 0.75), ("p50", 0.5), ("p100", 0.5),
            ("pnof", 0.75), ("sty", 1.0 / 3), ("lty", 1.0 / 3), ("aavy", 0.5), ("final_depletion", 0.26),
        ];
        Assert.All(expected, each => Close.Absolute(each.Value, measures[each.Name].Value, 1e-6, each.Name));
        Close.Relative(3.5, measures["mean_catch"].Error!.Value, 1e-9);
    }

    [Fact]
    public void Risk_3_lies_between_the_other_two_and_the_errors_are_the_spread_of_repeated_runs()
    {
        const int Runs = 300, Replicates = 40, Years = 8;
        var runs = Enumerable.Range(0, Runs).Select(run =>
        {
            // Two variants that share each replicate's level, as common futures do.
            var random = new RandomStream(1, "futures", run);
            double[] levels = [.. Enumerable.Range(0, Replicates).Select(_ => Math.Exp(0.5 * random.NextNormal()))];
            float[] Yearly(double mean) =>
                [.. levels.SelectMany(level => Enumerable.Range(0, Years).Select(_ => (float)(mean * level * Math.Exp(0.3 * random.NextNormal()))))];
            Futures Variant() =>
                Futures.Blank(Replicates, Years, false) with { Depletion = Yearly(0.3), Catch = Yearly(50) };
            return new Performance(Settings(Replicates, Years), [Variant(), Variant()]).All([new float[Replicates], new float[Replicates]]);
        }).ToList();

        Assert.All(runs, run => Assert.InRange(run["risk_3"].Value, run["risk_1"].Value, run["risk_2"].Value));
        foreach (var name in (string[])["risk_1", "risk_2", "mean_catch", "catch_variability"])
        {
            var spread = MathNet.Numerics.Statistics.Statistics.StandardDeviation(runs.Select(run => run[name].Value));
            Close.Relative(spread, runs.Average(run => run[name].Error!.Value), 0.15, name);
        }
    }

    [Theory]
    [InlineData("effort", "risk_3", 0.05, 0.04, 0.05)]
    [InlineData("target_spr", "risk_1", 0.2, 0.19, 0.2)]
    [InlineData("catch", "kobe_green", 0.7, 0.7, 0.71)]
    public async Task Tuning_ends_within_a_point_of_the_probability_on_its_safe_side(
        string constant, string measure, double probability, double least, double most)
    {
        var trials = 0;
        Task<double> ProbabilityAt(double value)
        {
            trials++;
            var risk = Math.Pow(constant == "target_spr" ? 1 - value : value, 3);
            return Task.FromResult(measure == "kobe_green" ? 1 - risk : risk);
        }

        var tuned = await Tuner.TuneAsync(new(constant, 0, 1, measure, probability), isCompared: false, ProbabilityAt);

        Assert.InRange(trials, 3, Tuning.MostTrials);
        Assert.InRange(await ProbabilityAt(tuned.Value), least, most);
        Assert.True(tuned.IsReached);
    }

    [Theory]
    [InlineData(0.5, 0.1)]
    [InlineData(0.001, 2)]
    public async Task A_probability_outside_the_range_gives_the_nearer_end_and_says_so(double risk, double end)
    {
        var tuned = await Tuner.TuneAsync(new("effort", 0.1, 2, "risk_3", 0.05), false, _ => Task.FromResult(risk));

        Assert.Equal(new(end, risk, IsReached: false), tuned);
    }

    [Theory]
    [InlineData(0.01, 4, 0.01)]
    [InlineData(0.37, 4, 0.37)]
    [InlineData(9, 4, 4)]
    public void The_search_for_a_peak_finds_it_or_stops_at_the_highest_F(double peak, double highest, double expected) =>
        Close.Relative(expected, Peak.Of(f => f * Math.Exp(-f / peak), start: 0.05, highest, refinements: 9).F, 0.002);

    private static StrategyEvaluationInput Settings(int replicates, int years) =>
        new(new ProjectionInput(years, replicates, []), [], [new("base")]);
}
