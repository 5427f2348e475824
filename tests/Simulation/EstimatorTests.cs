using Shoal.Biology;
using Shoal.Estimators.Assessment;
using Shoal.Estimators.LengthStatus;

namespace Shoal.Simulation.Tests;

/// <summary>
/// Simulation calls the estimators as libraries, in a loop, with no Estimation service and no work items.
/// </summary>
public class EstimatorTests
{
    private static readonly BiologyValues Fish = new()
    {
        NaturalMortality = 0.3,
        PlusAge = 20,
        Linf = 100,
        K = 0.2,
        T0 = 0,
        GrowthCv = 0.1,
        WeightA = 1e-5,
        WeightB = 3,
        MaturityL50 = 55,
        MaturitySlope = 0.3,
        Steepness = 1,
    };

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public void The_assessment_is_refitted_to_new_data_from_its_last_solution_and_finds_each_stocks_recruits()
    {
        var (estimator, options) = (new AssessmentEstimator(), new AssessmentOptions { StandardErrors = false });
        Solution? last = null;
        foreach (var (recruits, f) in new[] { (1000.0, 0.3), (1500, 0.2), (800, 0.5) })
        {
            var fit = estimator.Fit(FishedDown(recruits, f), options, last, Cancellation)!;

            Assert.True(fit.Converged);
            Close.Relative(recruits, fit.Stock.Recruitment.UnfishedRecruits, 1e-3);
            Close.Relative(f, fit.Stock.History.F[^1], 1e-3);
            last = fit.Solution;
        }
    }

    [Fact]
    public void LB_SPR_is_refitted_from_its_last_minimum_and_finds_each_years_F()
    {
        var stock = new LengthStock((Fish with { GrowthCv = 0.001 }).ToStock());
        var options = new LengthOptions(LengthApproaches.Lbspr) { StandardErrors = false };
        double[] edges = [.. Enumerable.Range(0, 101).Select(edge => (double)edge)];
        ApproachFit? last = null;
        foreach (var fOverM in (double[])[1, 2, 0.5])
        {
            // Above a knife edge, the share of fish that grow past L is ((Linf - L) / (Linf - edge))^(Z / K).
            double Past(double length) => Math.Pow((100 - Math.Max(length, 40)) / 60, 0.3 * (1 + fOverM) / 0.2);
            var sample =
                new LengthSample(2000, 1000, [.. edges[..^1].Select(lower => 1000 * (Past(lower) - Past(lower + 1)))]);
            var lengths = new LengthSource(Fleet: null, edges[..^1], edges[1..], LastBinOpen: false, [sample]);

            last = LengthEstimator.Fit(new(stock, lengths, FishingBegan: 1900), options, last?.Minima, Cancellation);

            Close.Relative(fOverM, last.Years[0].Fishing.FOverM, 0.02);
        }
    }

    /// <summary>
    /// With steady recruits, and every fish from age 3 caught alike, the fishable stock is a single sum.
    /// </summary>
    private static AssessmentInput FishedDown(double recruits, double f)
    {
        const int years = 15;
        double natural = Fish.NaturalMortality!.Value, z = natural + f, atAge3 = recruits * Math.Exp(-3 * natural);
        var (fishable, catches, index) = (atAge3 / (1 - Math.Exp(-natural)), new double[years], new List<IndexPoint>());
        for (var year = 0; year < years; year++)
        {
            catches[year] = fishable * f / z * (1 - Math.Exp(-z));
            index.Add(new(2000 + year, 0.01 * fishable * Math.Exp(-z / 2), LogSe: 0.1));
            fishable = fishable * Math.Exp(-z) + atAge3;
        }

        var fleet = new Fleet("nets", catches, new(ByAge: true) { Position = 2.5, Width = 0.05 }, InNumbers: true);
        var survey = new Survey("survey", SurveyMeasure.Numbers, new() { Follows = "nets" }, index);
        return new(2000, 2000 + years - 1, Fish, WeightToCatchUnit: 1, [fleet], [survey]);
    }
}
