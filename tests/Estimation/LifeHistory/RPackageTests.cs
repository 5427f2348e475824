using System.Globalization;
using System.Text.Json.Nodes;
using Shoal.Contracts.LifeHistory;
using Shoal.Estimators;
using Shoal.Estimators.LifeHistory;
using Row = System.Collections.Generic.Dictionary<string, string>;

namespace Shoal.Estimation.Tests.LifeHistory;

/// <summary>Every life-history case that R, FSA and fishmethods were run on.</summary>
public class RPackageTests
{
    private const double Estimates = 1e-5, Errors = 1e-3;
    private static readonly string[] Parameters = ["Linf", "K", "t0"];

    [Fact]
    public async Task Growth_curves_agree_with_nls_and_are_refused_where_it_failed()
    {
        foreach (var test in Cases("growth", 11))
        {
            var rows = Subset(Table(test), $"{test["subset"]}");
            var records = AgedFish(rows, $"{test["age"]}", $"{test["length"]}");
            Fit free = await Fit.OfAsync(records), fixedT0 = await Fit.OfAsync(records, new() { T0 = 0 });
            Assert.Equal((int)test["n"]!, free.Pooled.Growth!.Fish);
            foreach (var (name, expected) in test["fits"]!.AsObject())
            {
                var curve = name == "vb_t0_zero"
                    ? fixedT0.Pooled.Growth!.Curves[0]
                    : free.Pooled.Growth.Curves[name == "vb" ? 0 : name == "gompertz" ? 1 : 2];
                var what = $"{test["file"]} {test["subset"]} {name}";
                if (expected!["polished"] is not { } polished)
                {
                    Assert.True(double.IsNaN(curve.Linf.Value), what);
                    Assert.Contains("no_finite_linf", free.Codes());
                    continue;
                }

                foreach (var (parameter, fitted) in Parameters.Zip([curve.Linf, curve.K, curve.T0])
                    .Where(pair => polished["est"]![pair.First] is not null))
                {
                    Agrees(polished["est"]![parameter], polished["se"]![parameter], fitted, $"{what} {parameter}");
                }

                Close.Relative((double)polished["RSS"]!, curve.Rss, 1e-9, what);
                Close.Relative((double)polished["AIC"]!, curve.Aic, 1e-9, what);
                Close.Relative((double)polished["cor_Linf_K"]!, curve.CorrelationLinfK, Estimates, what);
            }
        }
    }

    [Fact]
    public async Task The_striped_bass_Linf_is_called_barely_identified_and_unusable()
    {
        var fit = await Fit.OfAsync(AgedFish(Table("StripedBass3.csv"), "age", "tl"));
        Assert.Contains("linf_barely_identified", fit.Codes());
        Assert.Contains("linf", fit.Pooled.Unusable);
        Assert.Contains("aged_fish_not_random", fit.Codes());
    }

    [Fact]
    public async Task Likelihood_ratio_tests_agree_with_fishmethods()
    {
        foreach (var test in Cases("kimura_lrt", 4))
        {
            var by = $"{test["group"]}".Split(' ')[0];
            var rows = Subset(Table(test), by == "era" ? "lake=Harrison" : "all");
            var levels = rows.Select(row => row[by]).Distinct().Order().ToList();
            var fit = await Fit.OfAsync(AgedFish(rows, "age", rows[0].Keys.ElementAt(1)) with
            {
                Sites = [.. levels.Select(level => new FishSite(level))],
                Site = [.. rows.Select(row => levels.IndexOf(row[by]))],
            });
            var comparison = Assert.Single(fit.Result.GrowthComparisons);
            if (test["error"] is not null)
            {
                Assert.Contains("growth_tests_approximate", fit.Codes());
                Assert.All(comparison.Tests, one => Assert.InRange(one.Rss, comparison.Rss, comparison.Tests[^1].Rss));
                continue;
            }

            Close.Relative((double)test["RSS"]!["Ho"]!, comparison.Rss, 1e-8);
            foreach (var (index, actual) in comparison.Tests.Index())
            {
                var (expected, what) = (test["unrounded"]![index]!, $"{test["file"]} {actual.Common}");
                Close.Relative((double)expected["chisq"]!, actual.ChiSquare, Estimates, what);
                Close.Relative((double)expected["p"]!, actual.P, Estimates, what);
                Assert.Equal((int)expected["df"]!, actual.Df);

                // The peer stopped at nls's default tolerance, which leaves each coefficient about 1e-4 standard errors from the minimum.
                var coefficients = test["coefficients"]![$"H{index + 1}"]!;
                Assert.True(actual.Rss <= (double)test["RSS"]![$"H{index + 1}"]! * (1 + 1e-12), what);
                var both = actual.Curves.Select(curve => new[] { curve.Linf, curve.K, curve.T0 }).ToList();
                foreach (var (place, name) in Parameters.Index())
                {
                    var error = (double)coefficients["se"]![$"{name}1"]!;
                    Close.Absolute((double)coefficients["est"]![$"{name}1"]!, both[0][place].Value, 3e-4 * error, $"{what} {name}");
                    Close.Absolute((double?)coefficients["est"]![$"{name}2"] ?? 0, both[1][place].Value - both[0][place].Value,
                        6e-4 * error, $"{what} {name}");
                    Close.Relative(error, both[0][place].StandardError, Errors, $"{what} {name}");
                }
            }
        }
    }

    [Fact]
    public async Task Ogives_agree_with_glm()
    {
        foreach (var test in Cases("logistic_ogives", 6))
        {
            var (rows, response) = (Table(test), $"{test["response"]}");
            var transitional = response.Contains("count as female", StringComparison.Ordinal) ? FishStage.Mature : FishStage.Transitional;
            var pooled = (await Fit.OfAsync(AgedFish(rows, "Age", "TL") with
            {
                Sex = [.. rows.Select(row => (byte)(row["Sex"] switch { "F" => FishSex.Female, "M" => FishSex.Male, _ => FishSex.Unknown }))],
                Stage = [.. rows.Select(row =>
                    (byte)(row["Mat"] switch { "Immature" => FishStage.Immature, "Transitional" => transitional, _ => FishStage.Mature }))],
            })).Pooled;
            var ogive = (response.StartsWith("sex change", StringComparison.Ordinal), $"{test["x"]}" == "Age") switch
            {
                (true, true) => pooled.SexChangeByAge!,
                (true, false) => pooled.SexChangeByLength!,
                (false, true) => pooled.MaturityByAge!,
                _ => pooled.MaturityByLength!,
            };
            var expected = test["polished"]!;
            Assert.Equal(((int)test["n"]!, (int)test["n_ones"]!), (ogive.Fish, ogive.Reached));
            Agrees(expected["x50"], expected["se_x50"], ogive.Midpoint, response);
            Agrees(expected["x95"], expected["se_x95"], ogive.At95, response);
            Agrees(expected["b1"], expected["se_b1"], ogive.Slope, response);
            Close.Relative((double)expected["deviance"]!, ogive.Deviance, 1e-9);
        }
    }

    [Fact]
    public async Task Catch_curves_agree_with_FSA_and_fishmethods()
    {
        foreach (var test in Cases("catch_curves", 2))
        {
            int[] counts = [.. test["counts"]!.AsArray().Select(count => (int)count!)];
            var fit = await Fit.OfAsync(
                Fit.Records(counts.Sum()) with { Age = [.. counts.SelectMany((count, age) => Enumerable.Repeat((double)age, count))] });
            var (curve, fsa, fishmethods) = (fit.Pooled.CatchCurve!, test["FSA"]!, test["fishmethods_agesurv"]!);
            Assert.Equal(test["ages_used"]!.AsArray().Select(age => (int)age!), Enumerable.Range(curve.FirstAge, curve.LastAge - curve.FirstAge + 1));
            foreach (var (name, line) in new[] { "regression", "weighted" }.Zip(curve.Methods))
            {
                Agrees(fsa[name]!["Z"], fsa[name]!["se"], line.Z, name);
                Close.Relative((double)fsa[name]!["intercept"]!, line.Intercept, Estimates);
            }

            Agrees(fishmethods[0]!["Estimate"], fishmethods[0]!["SE"],
                new(fit["survival"].Value, fit["survival"].StandardError!.Value, 0, 0), "survival");
            Agrees(fishmethods[7]!["Estimate"], fishmethods[7]!["SE"], curve.Methods[2].Z, "Chapman-Robson, with dispersion");

            var meanAge = new CatchCurve(counts).ChapmanRobson();
            var corrected = fsa["chapman_robson"]!["Hoenigetal"]!;
            Agrees(corrected["S"], corrected["se_S"], new(meanAge.Survival, meanAge.SurvivalError, 0, 0), "Chapman-Robson survival");
            Agrees(fishmethods[5]!["Estimate"], fishmethods[5]!["SE"], new(-Math.Log(meanAge.Survival), meanAge.SamplingError, 0, 0), "Chapman-Robson Z");

            // The two packages differ on the error, and Shoal follows fishmethods. FSA takes it at the corrected Z, measures dispersion from
            // the first count, and divides by every age supplied. Shoal's S and Z give its figures that way too.
            var fsaError = (1 - Math.Exp(-meanAge.Z)) / Math.Sqrt(counts[curve.FirstAge..].Sum() * Math.Exp(-meanAge.Z));
            Agrees(corrected["Z"], corrected["se_Z"], new(meanAge.Z, fsaError, 0, 0), "FSA's Chapman-Robson Z");
            var chiSquare = counts[curve.FirstAge..].Select((count, age) => (count, Expected: counts[curve.FirstAge] * Math.Pow(meanAge.Survival, age)))
                .Sum(age => Math.Pow(age.count - age.Expected, 2) / age.Expected);
            Close.Relative((double)fsa["chapman_robson"]!["Smithetal"]!["se_Z"]!, fsaError * Math.Sqrt(chiSquare / (counts.Length - 1)), Errors);
        }
    }

    [Fact]
    public async Task Weight_at_length_agrees_with_lm()
    {
        foreach (var test in Cases("length_weight", 2))
        {
            var rows = Table(test);
            var records = Fit.Records(rows.Count) with { Length = Numbers(rows, $"{test["length"]}"), Weight = Numbers(rows, $"{test["weight"]}") };
            var weight = (await Fit.OfAsync(records)).Pooled.Weight!;
            Assert.Equal((int)test["n"]!, weight.Fish);
            Agrees(test["a"], (double)test["a"]! * (double)test["se_ln_a"]!, weight.A, "a");
            Agrees(test["b"], test["se_b"], weight.B, "b");
            Close.Relative((double)test["sigma"]!, weight.Sigma, Estimates);
            Close.Relative((double)test["r2"]!, weight.RSquared, Estimates);
        }
    }

    [Fact]
    public void Empirical_natural_mortality_agrees_with_FSA()
    {
        string[] inRuleOrder =
            ["", "HoenigNLS", "HoenigOF", "PaulyLNoT", "PaulyL", "HoenigO", "HewittHoenig", "HoenigLM", "tmax1", "K1", "K2", "JensenK1"];
        foreach (var test in Cases("natural_mortality", 3))
        {
            var inputs = test["inputs"]!;
            foreach (var (rule, name) in Enum.GetValues<MortalityRule>().Zip(inRuleOrder))
            {
                var actual = MortalityRules.Apply(rule, (double)inputs["tmax"]!, (double)inputs["Linf_cm"]!, (double)inputs["K"]!,
                    (double)inputs["Temp_C"]!);
                Close.Relative((double)(name == "" ? test["HamelCope_by_formula"] : test["FSA_metaM"]![name])!, actual, Estimates, $"{rule}");
            }
        }
    }

    private static void Agrees(JsonNode? value, JsonNode? error, Fitted actual, string what)
    {
        Close.Relative((double)value!, actual.Value, Estimates, what);
        Close.Relative((double)error!, actual.StandardError, Errors, $"{what} SE");
    }

    private static List<JsonNode> Cases(string kind, int count)
    {
        var cases = JsonNode.Parse(File.ReadAllText(Folders.Reference("reference/r-packages/expected.json")))![kind]!["cases"]!.AsArray();
        Assert.Equal(count, cases.Count);
        return [.. cases.OfType<JsonNode>()];
    }

    private static List<Row> Table(JsonNode test) => Table($"{test["file"]}");

    private static List<Row> Table(string file)
    {
        var lines = File.ReadAllLines(Folders.Reference($"reference/r-packages/data/{file}"));
        return [.. lines.Skip(1).Select(line => lines[0].Split(',').Zip(line.Split(',')).ToDictionary())];
    }

    private static List<Row> Subset(List<Row> rows, string subset) =>
        subset.Split('=') is [var column, var value] ? rows.FindAll(row => row[column] == value) : rows;

    private static double[] Numbers(List<Row> rows, string column) =>
        [.. rows.Select(row => row[column] == "NA" ? double.NaN : double.Parse(row[column], CultureInfo.InvariantCulture))];

    private static FishRecords AgedFish(List<Row> rows, string age, string length) =>
        Fit.Records(rows.Count) with { Age = Numbers(rows, age), Length = Numbers(rows, length) };
}
