using Shoal.Simulation.StrategyEvaluation.Management;
using Shoal.Simulation.StrategyEvaluation.Rules;

namespace Shoal.Simulation.Tests.StrategyEvaluation;

/// <summary>The rules on a Schaefer stock with K = 1,000, whose index is a hundredth of its biomass.</summary>
public class ClosedFormTests
{
    private const double K = 1000, Q = 0.01, Linf = 60;

    /// <summary>The mean length runs from the first of these in an empty sea to the second in an unfished one.</summary>
    private static readonly double[] Lengths = [20, 45];

    [Theory]
    [InlineData(0.4, 30)]
    [InlineData(0.3, 20)]
    public void Under_chr_the_stock_settles_where_its_harvest_rate_is_qHm(double r, double harvestRate)
    {
        var rule = new IcesRule("chr", 0.5, Linf, Lengths) { Trigger = 1e-9, HarvestRate = harvestRate };

        var biomass = Manage(rule, r, start: 0.8 * K, years: 300);

        Close.Relative(K * (1 - Q * harvestRate * 0.5 / r), biomass[^1], 1e-9);
    }

    [Theory]
    [InlineData(0.45, false)]
    [InlineData(0.55, true)]
    public void With_a_lag_of_a_year_at_MSY_small_departures_oscillate_only_where_r_is_over_a_half(double r, bool oscillates)
    {
        var rule = new IcesRule("chr", 1, Linf, Lengths) { Trigger = 1e-9, HarvestRate = r / 2 / Q };

        double[] departures = [.. Manage(rule, r, start: K / 2 + 1e-4, years: 14).Select(biomass => biomass - K / 2)];

        for (var t = 1; t < departures.Length - 1; t++)
        {
            Close.Absolute(departures[t] - r / 2 * departures[t - 1], departures[t + 1], 1e-9);
        }

        Assert.Equal(oscillates, departures.Any(departure => departure < 0));
    }

    [Fact]
    public void At_rest_rfb_holds_the_length_ratio_at_one_over_m()
    {
        var rule = new IcesRule("rfb", 0.95, Linf, Lengths) { Trigger = 1e-9, FirstCapture = 0 };
        YearlyValues[] index = [.. Enumerable.Range(1, 5).Select(year => new YearlyValues(year, [2]))];
        double advice = 50, meanLength = 0;

        // Here the lengths answer to the catch at once, since a Schaefer stock goes on cycling under this rule.
        for (var cycle = 0; cycle < 200; cycle++)
        {
            meanLength = Lengths[1] - 0.1 * advice;
            YearlyValues sample = new(5, [Lengths[1] - meanLength, meanLength - Lengths[0]]);
            advice = rule.Advise(
                new() { LastYear = 5, LastPastYear = 5, Catches = [1], Index = index, Lengths = [sample] }, advice);
        }

        Close.Relative(1 / 0.95, meanLength / (0.75 * Lengths[0] + 0.25 * Linf), 1e-6);
    }

    [Fact]
    public void Under_a_flat_index_rb_cuts_advice_by_30_percent_and_by_more_below_the_trigger()
    {
        YearlyValues[] index = [.. Enumerable.Range(1, 5).Select(year => new YearlyValues(year, [2]))];
        var seen = new Indicators { LastYear = 5, LastPastYear = 5, Catches = [90, 100, 110], Index = index };

        Close.Relative(70, new IcesRule("rb", 0.5, Linf, []) { Trigger = 1 }.Advise(seen, lastAdvice: null), 1e-12);
        Close.Relative(49, new IcesRule("rb", 0.5, Linf, []) { Trigger = 1 }.Advise(seen, lastAdvice: 70), 1e-12);
        Close.Relative(70 * 0.5 / 1.4, new IcesRule("rb", 0.5, Linf, []).Advise(seen, lastAdvice: 70), 1e-12);
    }

    [Fact]
    public void A_rule_with_too_few_samples_gives_no_advice()
    {
        var seen = new Indicators { LastYear = 5, LastPastYear = 5, Catches = [100], Index = [new(5, [2])] };

        Assert.Equal(double.NaN, new IcesRule("rb", 0.5, Linf, []).Advise(seen, null));
        foreach (var rule in (string[])["islope1", "iratio", "gb_slope", "sbt1", "ltarget1", "lstepcc1"])
        {
            Assert.Equal(double.NaN, new TargetRule(rule, 1, Lengths, 1).Advise(seen, null));
        }
    }

    /// <summary>After five steady years, each advice is from the data of the year before. Gives each year's biomass.</summary>
    private static List<double> Manage(IcesRule rule, double r, double start, int years)
    {
        var (biomass, advice) = (start, r * start * (1 - start / K));
        List<double> catches = [], course = [];
        List<YearlyValues> index = [], lengths = [];
        for (var year = -5; year < years; year++)
        {
            if (year >= 0)
            {
                advice = rule.Advise(
                    new() { LastYear = year - 1, LastPastYear = -1, Catches = catches[^5..].ToArray(), Index = index[^5..].ToArray(), Lengths = [lengths[^1]] },
                    advice);
            }

            course.Add(biomass);
            catches.Add(advice);
            index.Add(new(year, [Q * biomass]));
            lengths.Add(new(year, [K - biomass, biomass]));
            biomass += r * biomass * (1 - biomass / K) - advice;
        }

        return course[4..];
    }
}
