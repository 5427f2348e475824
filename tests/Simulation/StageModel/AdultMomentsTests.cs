using Shoal.Contracts.StageModel;
using Shoal.Simulation.StageModel;

namespace Shoal.Simulation.Tests.StageModel;

public class AdultMomentsTests
{
    [Theory]
    [InlineData(0.9, 0.5, 0, 10, 0.3)]
    [InlineData(0.5, 0.5, 0.5, 20, 0.3)]
    [InlineData(0.9, 0.1, 0.9, 10, 0.2)]
    public async Task Small_noise_gives_the_moments_of_the_linearised_model(
        double s, double m, double p, double fertility, double harvest)
    {
        const double Variance = 1e-4;
        var population = new TwoStagePopulation(new(s, m, p), fertility, 100);
        var (juveniles, adults, f) = (population.Juveniles(harvest), population.Adults(harvest), 1 - harvest);
        var births = fertility * f / Math.Pow(1 + population.Crowding * f * adults, 2);

        // Each past year's survival adds the square of its echo in today's adults.
        var (young, old, squares) = ((1 - m) * juveniles, m * juveniles, 0.0);
        for (var lag = 0; lag < 1000; lag++)
        {
            squares += old * old;
            (young, old) = (s * (1 - m) * young + births * old, s * m * young + p * f * old);
        }

        var result = await RunAsync([new("case", new(s, m, p), fertility, harvest)], null, Variance);

        var found = result.Cases[0].Equilibrium!;
        Close.Relative(Math.Sqrt(Variance * squares), found.SdAdults, 0.03);
        Close.Relative(adults, found.MeanAdults, 0.002);
        Close.Relative(found.SdAdults / found.MeanAdults, found.Cv, 0.001);
    }

    [Fact]
    public async Task Harvest_lowers_the_mean_faster_than_the_SD_as_Fujiwara_found()
    {
        var result = await RunAsync([], new([0.5], [0.5], [0, 0.5, 0.9], [20], [0, 0.2, 0.4]), 0.01);

        Assert.Equal(3, result.Panels.Count);
        foreach (var (panel, step) in result.Panels.SelectMany(panel => new[] { (panel, 1), (panel, 2) }))
        {
            var meanKept = panel.MeanAdults[step] / panel.MeanAdults[step - 1];
            Assert.InRange(panel.SdAdults[step] / panel.SdAdults[step - 1], meanKept, 1);
        }
    }

    [Fact]
    public async Task With_no_noise_the_adults_stay_at_equilibrium()
    {
        var found = (await RunAsync([new("case", new(0.5, 0.5, 0.5), 20, 0.3)], null, 0)).Cases[0].Equilibrium!;

        Assert.Equal((found.Adults, 0, 0), (found.MeanAdults, found.SdAdults, found.Cv));
    }

    private static async Task<StageModelResult> RunAsync(StageCase[] cases, AtlasSettings? atlas, double variance)
    {
        var context = new LocalContext(new StageModelInput(100, cases, atlas, new(variance, 1000, 40)));
        return (await context.RunAsync<StageModelResult>(new StageModelAnalysis())).Result;
    }
}
