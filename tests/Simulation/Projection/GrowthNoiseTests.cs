using Shoal.Contracts.Projection;
using Shoal.Dynamics.Future;
using Shoal.Simulation.Projection;

namespace Shoal.Simulation.Tests.Projection;

public class GrowthNoiseTests
{
    private const double K = 0.15;
    private const int Ages = MadeStock.Ages;

    [Fact]
    public void Each_cohort_follows_the_growth_equation_at_each_years_K()
    {
        // A fish weighs its length here, which straight lines between ratios of length give exactly.
        var stock = new MadeStock();
        double[] usual = [.. Enumerable.Range(0, Ages).Select(age => 1 - Math.Exp(-K * (age + 1)))];
        double[] ratios = [0.2, 1, 3];
        var growth = new GrowthResponse<double[]>(
            usual,
            [.. usual.Select(length => (1 - length) * (1 - Math.Exp(-K)))],
            [.. usual.Select(_ => K)],
            [.. ratios.Select(ratio => stock.AtAge with { Weight = [.. usual.Select(length => ratio * length)] })]);
        var input = new ProjectionInput(30, 1, [new("none", F: 0)])
        {
            Recruitment = MadeStock.NoNoise,
            Growth = new(0.3, 0.5),
        };
        var future = new RecordedFuture(
            stock.Frame with { LengthRatios = ratios }, [stock.Fit.Future with { Growth = growth }], input);
        var run = new PolicyRun(1, input, future, input.Policies[0]);
        var luck = new FutureYears(1, input, [new([], 1)], 0, replicates: 1);

        double[] lengths = usual;
        foreach (var (_, _, numbers) in stock.Dome(_ => 0).Take(input.Years))
        {
            run.RunYear();
            luck.Advance();
            var biomass = numbers.Zip(lengths, (count, length) => count * length).Sum();
            Close.Relative(biomass, run.Outcome.TotalBiomass[0], 1e-12);

            // Alonzo et al. (2004), equation 5.1. The plus group keeps the mean lead of its fish over the usual growth.
            double[] grown = [.. lengths.Select(length => 1 - (1 - length) * Math.Exp(-K * luck.GrowthSpeed[0]))];
            var staying = grown[^1] - growth.Gains[^1];
            var plusGroup = (numbers[^2] * grown[^2] + numbers[^1] * staying) / (numbers[^2] + numbers[^1]);
            lengths = [usual[0], .. grown[..^2], plusGroup];
        }

        Assert.NotEqual(usual[3], lengths[3], 1e-3);
    }
}
