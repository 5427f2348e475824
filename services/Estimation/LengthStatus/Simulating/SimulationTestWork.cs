using Shoal.Biology;
using Shoal.Contracts.Analyses;
using Shoal.Contracts.LengthStatus;
using Shoal.Estimators.LengthStatus;
using Shoal.Estimators.LengthStatus.Fitting;
using Shoal.Estimators.LengthStatus.Models;
using Shoal.Numerics.Sampling;

namespace Shoal.Estimation.LengthStatus.Simulating;

internal sealed record SimulatedProblem(LengthProblem Problem, Fishing Truth, SimulationTestSettings Settings);

/// <param name="Known">The minima of the transient test, from which a random test's refits start. Null for a test without chance.</param>
internal sealed record SimulationItem(string Test, string Approach, Replicates Replicates, Minimum[][]? Known);

/// <param name="Rows">For each replicate, F and SPR of each year in turn.</param>
internal sealed record SimulationOutcome(float[] Rows, Minimum[][]? Minima);

/// <summary>Simulates one of the paper's four tests, and has one approach estimate every year of it.</summary>
internal sealed class SimulationTestWork : Work<SimulatedProblem, SimulationItem, SimulationOutcome>
{
    /// <summary>The total of a catch that is known exactly. It sets only how closely the fits converge.</summary>
    private const double ExactCatch = 1000;

    public override long SimulatedYears(SimulatedProblem shared, SimulationItem item) => (long)item.Replicates.Count * shared.Settings.Years;

    public override SimulationOutcome Run(SimulatedProblem shared, SimulationItem item, CancellationToken cancellation)
    {
        var (problem, settings, approach) = (shared.Problem, shared.Settings, new Approach(item.Approach));
        var model = CatchModel.For(item.Approach, problem.Stock, problem.Lengths with { LastBinOpen = true });
        var fishery = new SimulatedFishery(problem.Stock, problem.Lengths.LowerEdges, shared.Truth);
        var steady = fishery.CatchByYear(_ => 1).Take(settings.Years).ToList();
        if (!(steady[^1].Sum() > 0))
        {
            throw new AnalysisException("The simulated fishery catches no fish in the table's bins. Check `simulation_tests.selectivity_l50`.");
        }

        var rows = new List<float>();
        Minimum[][]? minima = null;
        foreach (var replicate in Enumerable.Range(item.Replicates.First, item.Replicates.Count))
        {
            var random = new RandomStream(problem.Seed, $"length_status {item.Test}", replicate);
            var catches = item.Test switch
            {
                SimulationTestNames.RecruitmentLimitation => fishery.CatchByYear(Limited(settings.CollapseSpr).Recruits).Select(Scaled),
                SimulationTestNames.RecruitmentVariation => fishery.CatchByYear(_ => Varied(random, settings.RecruitmentCv)).Select(Scaled),
                SimulationTestNames.SmallSamples => steady.Select(caught => Multinomial.Draw(random, settings.SampleSize, caught)),
                _ => steady.Select(Scaled),
            };
            var observed = catches.Take(settings.Years).Select((caught, year) => new Observed(model.Bins.Pool(caught), year + 1));
            var estimates = item.Known is null
                ? Approach.Best(minima = approach.Search(model, observed, cancellation))
                : approach.Refit(model, observed, item.Known, cancellation);
            foreach (var fishing in estimates)
            {
                rows.Add((float)(fishing.FOverM * problem.Stock.Biology.NaturalMortality));
                rows.Add((float)model.Spr(fishing).Mature);
            }
        }

        return new([.. rows], minima);
    }

    /// <summary>Recruits = e / (c + (1 - c) e), which cannot replace a stock whose SPR is under c.</summary>
    private static BevertonHolt Limited(double collapseSpr) => new(1 / (1 + 4 * collapseSpr), 1, 1);

    private static double Varied(RandomStream random, double cv) => random.NextGamma(1 / (cv * cv)) * cv * cv;

    private static double[] Scaled(double[] caught)
    {
        var total = caught.Sum();
        return [.. caught.Select(fish => ExactCatch * (fish / total))];
    }
}
