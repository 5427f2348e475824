using Shoal.Contracts.StrategyEvaluation;
using Shoal.Ingestion.Studies;

namespace Shoal.Ingestion.Tests.Analyses.StrategyEvaluation;

public class StrategyReaderTests
{
    private const string One = "procedures: { a: { effort: 1 } }";

    [Theory]
    [InlineData("estimator: perfect, target_spr: 0.5", 1, 0, 0, false)]
    [InlineData("estimator: assessment, target_spr: 0.5, interval: 3, data_lag: 2", 3, 3, 0.1, false)]
    [InlineData("estimator: lbspr, target_spr: 0.5", 1, 2, 0.1, true)]
    [InlineData("estimator: surplus_production, catch_error: { sigma: 0.3 }", 1, 2, 0.3, false)]
    [InlineData("rule: rfb", 2, 2, 0.1, false)]
    [InlineData("f: 0.2", 1, 2, 0.1, true)]
    public void Only_a_perfect_procedure_has_no_lag_and_no_error(
        string keys, int interval, int lag, double error, bool isEffort)
    {
        var procedure = Read($"procedures: {{ a: {{ {keys} }} }}").Accepted!.Input<StrategyEvaluationInput>().Procedures[0];

        Assert.Equal(
            (interval, lag, error, isEffort),
            (procedure.Interval, procedure.Lag, procedure.Implementation.Sd, procedure.AdvisesEffort));
    }

    [Theory]
    [InlineData("{}", "a", "does not say how to fish")]
    [InlineData("{ rule: rb, catch: 5 }", "a", "has catch and rule")]
    [InlineData("{ target_spr: 0.5 }", "a", "how the stock is known")]
    [InlineData("{ estimator: assessment, rule: rb }", "estimator", "would do nothing")]
    [InlineData("{ estimator: lbspr, f: 0.2 }", "f", "lengths show only SPR")]
    [InlineData("{ estimator: surplus_production, target_spr: 0.5 }", "target_spr", "follows ICES's rule")]
    [InlineData("{ catch: 5, interval: 2 }", "interval", "would do nothing")]
    [InlineData("{ rule: rb, data_lag: 0 }", "data_lag", "not in until")]
    [InlineData("{ rule: rb, index: larvae }", "index", "no indices from")]
    [InlineData("{ rule: rb, monitoring_options: { sampling: 2 } }", "monitoring_options", "with tune")]
    [InlineData("{ rule: rb, tune: { constant: f, from: 0, to: 1 } }", "constant", "has no f")]
    [InlineData("{ estimator: shortcut, target_spr: 0.5, tune: { constant: target_spr, from: 0, to: 1 } }", "tune", "goes past")]
    [InlineData("{ effort: 1, size_limit: { minimum: 40, maximum: 30, release_mortality: 0 } }", "maximum", "no fish could be kept")]
    public void A_bad_procedure_is_named(string procedure, string key, string message) =>
        AssertProblem(Read($"procedures: {{ a: {procedure} }}"), key, message);

    [Theory]
    [InlineData("variants: { b: {} }", "b", "changes nothing")]
    [InlineData("variants: { b: { steepness: 0.6 } }, recruitment: { resample: { from: 1970, to: 1990 } }", "steepness", "follow no curve")]
    [InlineData("monitoring: { ages: { trap: { every: 2 } } }", "trap", "no ages from")]
    [InlineData("today: { spr: 0.3 }", "today", "The assessment says")]
    [InlineData("years: 10, risk: { after: 10 }", "after", "no year to judge")]
    [InlineData("years: 200, replicates: 100000, variants: { b: { recruitment: 0.5 } }", "replicates", "The limit is")]
    public void A_bad_setting_is_named(string settings, string key, string message) =>
        AssertProblem(Read($"{One}, {settings}"), key, message);

    [Theory]
    [InlineData("procedures: { a: { estimator: assessment, target_spr: 0.5 } }", "estimator", "no assessment to refit")]
    [InlineData("procedures: { a: { rule: rb } }", "a", "needs an index")]
    [InlineData(One + ", today: { f: 0.2, spr: 0.3 }", "spr", "each decide the other")]
    public void A_fishery_with_only_lengths_is_told_what_it_lacks(string settings, string key, string message) =>
        AssertProblem(Read(settings, "sheephead-lengths"), key, message);

    private static void AssertProblem(StudyReading reading, string key, string message)
    {
        var problem = Assert.Single(reading.Problems);
        Assert.EndsWith(key, problem.Key);
        Assert.Contains(message, problem.Message);
    }

    private static StudyReading Read(string settings, string example = "sheephead-2004")
    {
        var folder = Folders.Example(example);
        var study = File.ReadAllText(Path.Combine(folder, "strategies.yaml"));
        return StudyReader.Read(StudyFiles.FromText(
            $"{study[..study.IndexOf("  strategy_evaluation:", StringComparison.Ordinal)]}  strategy_evaluation: {{ {settings} }}\n",
            [.. Directory.GetFiles(folder, "*.csv").Select(path => (Path.GetFileName(path), File.ReadAllText(path)))]));
    }
}
