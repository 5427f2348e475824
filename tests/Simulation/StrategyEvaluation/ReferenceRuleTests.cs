using System.Globalization;
using Shoal.Simulation.StrategyEvaluation.Management;
using Shoal.Simulation.StrategyEvaluation.Rules;

namespace Shoal.Simulation.Tests.StrategyEvaluation;

/// <summary>The rules beside cat3advice 0.1.1 and DLMtool 6.0.7.</summary>
public class ReferenceRuleTests
{
    [Fact]
    public void ICESs_rules_give_cat3advices_values_for_plaice()
    {
        var (lengths, samples) = PlaiceLengths();
        var (index, cases) = (Series("plaice-index", "index"), Table("ices-rules"));
        Assert.Equal(7, cases.Count);
        foreach (var row in cases)
        {
            var year = (int)Number(row["last_data_year"]);
            var seen = new Indicators
            {
                LastYear = year,
                LastPastYear = year,
                Catches = [1],
                Index = Until(index, year),
                Lengths = Until(samples, year),
            };
            foreach (var name in (string[])["rfb", "rb", "chr"])
            {
                var linf = (Number(row["l_ref"]) - 0.75 * 260) / 0.25;
                var rule = new IcesRule(name, IcesRules.Multiplier(name, Number(row["k"])), linf, lengths)
                {
                    FirstCapture = Array.IndexOf(lengths, 260),
                    Trigger = Number(row["i_trigger"]),
                    HarvestRate = Number(row["hr_proxy"]),
                };
                Close.Relative(
                    Number(row[name]),
                    rule.Advise(seen, Number(row["previous_advice"])),
                    1e-10,
                    $"{row["case"]} {name}");
            }
        }
    }

    [Fact]
    public void At_first_use_chr_fixes_the_worked_examples_Lc_trigger_and_harvest_rate()
    {
        var (lengths, samples) = PlaiceLengths();
        var example = Table("ices-rules")[0];
        var rule = new IcesRule("chr", 0.5, linf: (330 - 0.75 * 260) / 0.25, lengths);
        double[] catches =
            [.. Series("plaice-catch", "catch").Where(each => each.Year <= 2021).Select(each => each.Values[0])];

        rule.Advise(
            new() { LastYear = 2021, LastPastYear = 2021, Catches = catches, Index = Series("plaice-index", "index"), Lengths = samples },
            lastAdvice: 1742);

        Assert.Equal(260, lengths[rule.FirstCapture!.Value]);
        Close.Relative(Number(example["i_trigger"]), rule.Trigger!.Value, 1e-10);
        Close.Relative(Number(example["hr_proxy"]), rule.HarvestRate!.Value, 1e-10);
        foreach (var (row, (_, counts)) in Table("plaice-mean-length").Zip(samples))
        {
            Assert.Equal(Number(row["lc_of_year"]), lengths[IcesRules.FirstCapture(counts)]);
            Close.Relative(
                Number(row["mean_length"]), IcesRules.MeanLength(lengths, counts, rule.FirstCapture.Value), 1e-10);
        }
    }

    [Fact]
    public void A_tuned_chr_gives_the_dead_catch_of_the_2024_advice()
    {
        var years = Table("plaice-2024").Where(row => row["index"] != "" && Number(row["year"]) <= 2023).ToList();
        double Dead(Dictionary<string, string> row) => Number(row["landings"]) + 0.5 * Number(row["discards"]);
        var rule = new IcesRule("chr", multiplier: 1, linf: 1, lengths: [1])
        {
            Trigger = 3.7 * Number(years.Single(row => row["year"] == "2007")["index"]),
            HarvestRate = 0.66 * years.Average(row => Dead(row) / Number(row["index"])),
        };
        YearlyValues[] index = [new(2023, [years.TakeLast(2).Average(row => Number(row["index"]))])];

        var advice = rule.Advise(
            new() { LastYear = 2023, LastPastYear = 2023, Catches = [1], Index = index, Lengths = [new(2023, [1])] },
            lastAdvice: 1);

        Close.Relative(690.475137573, advice, 1e-10);
    }

    [Fact]
    public void The_empirical_rules_give_DLMtools_catch_limits()
    {
        var (catches, index) = (Series("made-up-series", "catch"), Series("made-up-series", "index"));

        // Two classes, at 0 and 100, in the shares that give each mean.
        YearlyValues[] lengths =
            [.. Series("made-up-series", "mean_length").Select(each => each with { Values = [100 - each.Values[0], each.Values[0]] })];
        var rows = Table("empirical-rules");
        Assert.Equal(136, rows.Count);
        foreach (var row in rows)
        {
            var (year, past) = ((int)Number(row["last_data_year"]), (int)Number(row["last_historical_year"]));
            var target = Number(row["index_reference"]) / Until(index, past).TakeLast(10).Average(each => each.Values[0]);
            var rule = new TargetRule(row["rule"].ToLowerInvariant(), multiplier: 1, [0, 100], target);
            var seen = new Indicators
            {
                LastYear = year,
                LastPastYear = past,
                Catches = [.. Until(catches, year).Select(each => each.Values[0])],
                Index = Until(index, year),
                Lengths = Until(lengths, year),
            };

            var limit = rule.Advise(seen, row["previous_tac"] == "" ? null : Number(row["previous_tac"]));

            Close.Relative(Number(row["tac"]), limit, 1e-10, $"{row["rule"]} in {year}");
        }

        Assert.Equal(
            Contracts.StrategyEvaluation.RuleNames.All.Except(Contracts.StrategyEvaluation.RuleNames.Ices).Order(),
            rows.Select(row => row["rule"].ToLowerInvariant()).Distinct().Order());
    }

    private static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);

    private static YearlyValues[] Until(YearlyValues[] series, int year) => Array.FindAll(series, each => each.Year <= year);

    private static List<Dictionary<string, string>> Table(string name)
    {
        string[][] rows =
            [.. File.ReadLines(Folders.Reference($"reference/strategies/{name}.csv")).Select(line => line.Split(','))];
        return [.. rows[1..].Select(row => rows[0].Zip(row).ToDictionary())];
    }

    private static YearlyValues[] Series(string table, string column) =>
        [.. Table(table).Where(row => row[column] != "").Select(row => new YearlyValues((int)Number(row["year"]), [Number(row[column])]))];

    private static (double[] Lengths, YearlyValues[] Samples) PlaiceLengths()
    {
        var rows = Table("plaice-lengths");
        double[] lengths = [.. rows.Select(row => Number(row["length"])).Distinct().Order()];
        double[] Counts(IEnumerable<Dictionary<string, string>> year) =>
            Array.ConvertAll(
                lengths,
                length => year.Where(row => Number(row["length"]) == length).Sum(row => Number(row["numbers"])));
        return (lengths, [.. rows.GroupBy(row => (int)Number(row["year"])).Select(year => new YearlyValues(year.Key, Counts(year)))]);
    }
}
