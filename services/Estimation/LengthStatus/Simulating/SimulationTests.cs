using Shoal.Contracts.Analyses;
using Shoal.Contracts.LengthStatus;
using Shoal.Estimators.LengthStatus;
using Shoal.Estimators.LengthStatus.Models;

namespace Shoal.Estimation.LengthStatus.Simulating;

/// <summary>Runs the four tests of Beckensteiner et al. (2016) on the study's species and bins, for each of its approaches.</summary>
internal static class SimulationTests
{
    /// <param name="latest">The fitted fishing that stands in for what the settings leave out.</param>
    public static async Task<SimulationTestResults> RunAsync(
        IAnalysisContext context, LengthProblem problem, IReadOnlyList<string> approaches, SimulationTestSettings settings, Fishing latest)
    {
        // A fishery with no fishing would test nothing, so F = M stands in for a fitted F near zero.
        var naturalMortality = problem.Stock.Biology.NaturalMortality;
        var fOverM = settings.F / naturalMortality ?? (latest.FOverM > 0.05 ? latest.FOverM : 1);
        var truth = new Fishing(fOverM, settings.SelectivityL50 ?? latest.L50, settings.SelectivityWidth ?? latest.Scale);
        var shared = new SimulatedProblem(problem, truth, settings);
        var tests = await Task.WhenAll(approaches.Select(approach => RunApproachAsync(context, shared, approach)));
        var spr = new AgeModel(problem.Stock, problem.Lengths).Spr(truth).Mature;
        return new(fOverM * naturalMortality, truth.L50, truth.Scale, spr, settings, [.. tests.SelectMany(results => results)]);
    }

    private static async Task<List<SimulationTestResult>> RunApproachAsync(IAnalysisContext context, SimulatedProblem shared, string approach)
    {
        var (work, years) = (new SimulationTestWork(), shared.Settings.Years);
        string[] exactTests = [SimulationTestNames.Transient, SimulationTestNames.RecruitmentLimitation];
        var exact = await context.MapAsync(work, shared, [.. exactTests.Select(test => new SimulationItem(test, approach, new(0, 1), null))]);
        var results = exactTests.Zip(exact, (test, outcome) => Collect(test, column => new(outcome.Rows[column]))).ToList();
        foreach (var test in (string[])[SimulationTestNames.RecruitmentVariation, SimulationTestNames.SmallSamples])
        {
            var items = shared.Problem.Split(approach, shared.Settings.Replicates, years)
                .Select(replicates => new SimulationItem(test, approach, replicates, exact[0].Minima));
            var blocks = (await context.MapAsync(work, shared, [.. items])).Select(outcome => outcome.Rows).ToList();
            results.Add(Collect(test, column => StatusSeries.Summarise(blocks, 2 * years, column)));
        }

        return results;

        SimulationTestResult Collect(string test, Func<int, Bounded> column) => new(
            test, approach,
            [.. Enumerable.Range(0, years).Select(year => column(2 * year))],
            [.. Enumerable.Range(0, years).Select(year => column(2 * year + 1))]);
    }
}
