using System.Text.Json;
using Shoal.Estimators.SurplusProduction;
using Shoal.Numerics.Sampling;
using static Shoal.Estimators.SurplusProduction.ProductionParameters;
using static Shoal.TestSupport.ProductionStocks;

namespace Shoal.Estimation.Tests.SurplusProduction;

/// <summary>Beside SPiCT 1.3.9.</summary>
public class SpictTests
{
    /// <summary>An estimate with a wider standard error of its log is not well determined.</summary>
    private const double WidestLogSe = 1.5;

    public static MatrixTheoryData<string, string> Fits => new(ReferenceNames, ["default", "schaefer"]);

    [Theory]
    [MemberData(nameof(Fits))]
    public void The_objective_the_estimates_their_errors_and_the_advice_are_SPiCTs(string stock, string shape)
    {
        var fit = Fit(stock, shape == "default" ? new() : new() { Shape = new(2, 0) });

        using var json = JsonDocument.Parse(
            File.ReadAllText(Folders.Reference($"reference/production/{stock}/{shape}-fit.json")));
        Assert.True(fit.Converged);
        Close.Absolute(json.RootElement.GetProperty("objective").GetDouble(), fit.Objective, 1e-4);
        void Compare(LogEstimate ours, string value, string logSe, string what)
        {
            if (logSe != "" && Number(logSe) is > 0 and < WidestLogSe)
            {
                Close.Relative(Number(value), ours.Value, 0.005, what);
                Close.Relative(Number(logSe), ours.LogSe, 0.02, $"the error of {what}");
            }
        }

        foreach (var row in Rows(stock, $"{shape}-estimates").Where(row => !row[0].EndsWith("last_deterministic", StringComparison.Ordinal)))
        {
            Compare(Estimate(fit, row[0]), row[1], row[4], row[0]);
        }

        foreach (var row in Rows(stock, $"{shape}-states"))
        {
            Func<double, LogEstimate>[] series = [fit.Biomass, fit.F, fit.BOverBMsy, fit.FOverFMsy];
            Assert.All(
                series.Index(),
                each => Compare(each.Item(Number(row[0])), row[1 + 2 * each.Index], row[2 + 2 * each.Index], row[0]));
        }

        // The reference has advice for the default fits alone.
        if (shape != "default")
        {
            return;
        }

        var (advice, theirs) = (new ProductionAdvice(fit), json.RootElement.GetProperty("advice_catch"));
        Close.Relative(theirs.GetProperty("ices_2025").GetDouble(), advice.Ices(), 0.005);
        Close.Relative(theirs.GetProperty("all_three_35th").GetDouble(), advice.EveryPercentile(), 0.005);
        Close.Relative(theirs.GetProperty("hockey_stick_median").GetDouble(), advice.Median().Catch, 0.005);
    }

    [Fact]
    public void Albacores_one_step_residuals_and_their_tests_are_near_SPiCTs()
    {
        double[] ofCatch =
            [1.87, 0.28, -0.40, 0.52, 1.16, -0.51, -0.95, -0.22, 0.32, 0.32, 0.23, -0.07, 0.08, 0.21, 0.83, -2.58, 0.01, 2.53, 0.43, 0.72, -0.96, 0.27];
        double[] ofIndex =
            [2.06, -0.49, -1.24, 1.61, -1.36, -1.10, 0.31, 1.54, 0.03, -0.06, 0.70, -0.16, 0.87, 0.11, -0.11, -0.88, 1.19, -1.31, -0.31, -1.31, 0.33, 0.57];

        var residuals = OneStepResiduals.Of(Fit("albacore", new()), new(), TestContext.Current.CancellationToken);

        foreach (var (theirs, ours) in ((double[][])[ofCatch, ofIndex]).Zip(residuals))
        {
            Assert.Equal(theirs.Length, ours.Values.Length);
            Assert.All(
                theirs.Zip(ours.Values, ours.Times),
                each => Close.Absolute(each.First, each.Second, 0.1, $"{each.Third}"));
        }

        Close.Absolute(0.121, ResidualTests.Normality(residuals[0].Values), 0.03);
        Close.Absolute(0.399, ResidualTests.Bias(residuals[0].Values), 0.05);
        Close.Absolute(0.530, ResidualTests.Autocorrelation(residuals[1].Values, lags: 4, fitted: 1), 0.05);
    }

    private static ProductionFit Fit(string stock, ProductionPriors priors)
    {
        var data = Reference(stock);
        return ProductionEstimator.Fit(
            data, priors, ProductionEstimator.UsualStart(data, priors), TestContext.Current.CancellationToken)!;
    }

    private static LogEstimate Estimate(ProductionFit fit, string name)
    {
        var index = name is [.., '_', var digit] && char.IsDigit(digit) ? digit - '1' : 0;
        LogEstimate At(int place, int over = -1) =>
            fit.Of(each => Math.Exp(each.Logs[place] - (over < 0 ? 0 : each.Logs[over])));
        return name.TrimEnd('1', '2').TrimEnd('_') switch
        {
            "r" => At(OfR),
            "K" => At(OfK),
            "n" => At(OfShape),
            "q" => At(OfQ(index)),
            "sd_b" => At(OfBiomassSd),
            "sd_f" => At(OfFishingSd),
            "sd_c" => At(OfCatchSd),
            "sd_i" => At(OfIndexSd(index)),
            "alpha" => At(OfIndexSd(index), OfBiomassSd),
            "beta" => At(OfCatchSd, OfFishingSd),
            "m" or "msy_deterministic" => fit.Of(each => each.DeterministicMsy),
            "bmsy_deterministic" => fit.Of(each => each.K * each.PeakShare),
            "fmsy_deterministic" => fit.Of(each => each.DeterministicFMsy),
            "msy_stochastic" => fit.Of(each => each.Msy),
            "bmsy_stochastic" => fit.Of(each => each.BMsy),
            "fmsy_stochastic" => fit.Of(each => each.FMsy),
            "b_last" => fit.Biomass(fit.LastTime),
            "f_last" => fit.F(fit.LastTime),
            "b_bmsy_last_stochastic" => fit.BOverBMsy(fit.LastTime),
            "f_fmsy_last_stochastic" => fit.FOverFMsy(fit.LastTime),
            "b_bmsy_advice_start" => fit.BOverBMsy(fit.Data.AdviceYear),
            "f_fmsy_advice_start" => fit.FOverFMsy(fit.Data.AdviceYear),
            "catch_next_year_at_current_f" => new ProductionAdvice(fit).Catch(1),
            _ => throw new KeyNotFoundException(name),
        };
    }
}
