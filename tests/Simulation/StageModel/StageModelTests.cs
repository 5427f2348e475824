using Shoal.Contracts.StageModel;
using Shoal.Hosting.Payloads;
using Shoal.Numerics.Sampling;
using Shoal.Numerics.Vectors;
using Shoal.Simulation.StageModel;

namespace Shoal.Simulation.Tests.StageModel;

public class StageModelTests
{
    private static readonly double[] Shares = [0.1, 0.5, 0.9];
    private static readonly AtlasSettings Atlas = new(Shares, Shares, [0, 0.5, 0.9], [1, 5, 10, 20], [0, 0.2, 0.4, 0.6, 0.95]);

    [Theory]
    [InlineData(0.9, 0.5, 0, 10, 0.3, new[] { 94.0325, 28.2098, 0.49765, 0.65040, 48.1917, 0.78218 }, 0.130)]
    [InlineData(0.5, 0.5, 0.5, 20, 0.3, new[] { 71.5771, 21.4731, 0.57034, 0.57003, 28.5015, 0.57003 }, 0.161)]
    [InlineData(0.9, 0.1, 0.9, 10, 0.2, new[] { 33.7887, 6.7577, 0.17177, 0.37038, 7.4627, 0.10546 }, 0.154)]
    public async Task Three_life_histories_give_their_reference_values(
        double juvenileSurvival, double maturation, double adultSurvival, double fertility, double harvest, double[] expected, double cv)
    {
        var context = Context([new("case", new(juvenileSurvival, maturation, adultSurvival), fertility, harvest)]);

        var (_, estimates) = await context.RunAsync<StageModelResult>(new StageModelAnalysis());

        var values = estimates.ToDictionary(estimate => estimate.Quantity, estimate => estimate.Value);
        foreach (var (quantity, value) in expected.Zip(["adults", "yield", "resilience", "u_msy", "msy", "u_half"], (value, name) => (name, value)))
        {
            Close.Relative(value, values[quantity], 5e-5, quantity);
        }

        Close.Relative(cv, values["cv"], 0.05, "cv");
    }

    [Fact]
    public void Stage_durations_are_those_of_Fujiwara_Table_1()
    {
        var durations = new TwoStagePopulation(new(0.9, 0.1, 0.9), 10, 100).Durations;

        Close.Absolute(5.26, durations.Juvenile, 0.005);
        Close.Absolute(10, durations.Adult, 1e-12);
    }

    [Fact]
    public void The_closed_forms_match_iteration_and_search()
    {
        var random = new RandomStream(1, "stages", 0);
        for (var trial = 0; trial < 100; trial++)
        {
            double s = 0.1 + 0.8 * random.NextUniform(), m = 0.1 + 0.9 * random.NextUniform(), p = 0.9 * random.NextUniform();
            var alpha = (1 - p) * (m * s - s + 1) / (m * s) * (1.5 + 20 * random.NextUniform());
            var population = new TwoStagePopulation(new(s, m, p), alpha, 100);
            var harvests = population.Harvests()!;
            var harvest = 0.9 * random.NextUniform() * harvests.AtCollapse;

            double Iterate(double taken, int years)
            {
                double juveniles = 30, adults = 30, f = 1 - taken;
                for (var year = 0; year < years; year++)
                {
                    (juveniles, adults) =
                        (s * (1 - m) * juveniles + alpha * f * adults / (1 + population.Crowding * f * adults), s * m * juveniles + p * f * adults);
                }

                return adults;
            }

            Close.Relative(100, Iterate(0, 20_000), 1e-9, "carrying capacity");
            Close.Relative(Iterate(harvest, 20_000), population.Adults(harvest), 1e-9, "adults");
            Close.Relative(50, Iterate(harvests.AtHalfCapacity, 20_000), 1e-9, "half of capacity");
            Close.Relative(Enumerable.Range(1, 999).Select(step => harvests.AtCollapse * step / 1000).Max(u => u * population.Adults(u)),
                harvests.Msy, 1e-4, "MSY");
            Close.Absolute(0, Iterate((1 + 9 * harvests.AtCollapse) / 10, 20_000), 1e-6, "adults past collapse");

            // A disturbance shrinks by e^-resilience a year. Two years at a time, since the other eigenvalue can be its negative.
            var late = (int)(14 / population.Resilience(harvest));
            var shrinking = (Iterate(harvest, late + 2) - population.Adults(harvest)) / (Iterate(harvest, late) - population.Adults(harvest));
            Close.Relative(-Math.Log(shrinking) / 2, population.Resilience(harvest), 0.05, "resilience");
        }
    }

    [Fact]
    public void Msy_falls_as_adult_survival_rises()
    {
        // Near the edge of viability the order turns, since adult survival is then what keeps the population alive.
        foreach (var (s, m, timesViable) in from s in Shares from m in Shares from times in new[] { 2.5, 5, 20 } select (s, m, times))
        {
            var fertility = timesViable * (m * s - s + 1) / (m * s);
            var msy = Atlas.AdultSurvival.Select(p => new TwoStagePopulation(new(s, m, p), fertility, 100).Harvests()!.Msy).ToArray();
            Assert.True(msy[0] > msy[1] && msy[1] > msy[2], $"s {s}, m {m}, fertility {fertility}: {string.Join(", ", msy)}");
        }
    }

    [Fact]
    public async Task The_harvests_at_msy_and_at_half_capacity_cross_at_adult_survival_one_half()
    {
        var (result, _) = await Context([], Atlas).RunAsync<StageModelResult>(new StageModelAnalysis());

        var viable = result.Panels.SelectMany(
            panel => panel.Harvests.OfType<StageHarvests>().Select(harvests => (panel.Rates.AdultSurvival, harvests))).ToArray();
        Assert.Equal(27, result.Panels.Count);
        Assert.Equal(3, viable.DistinctBy(point => point.AdultSurvival).Count());
        Assert.All(viable, point =>
            Assert.Equal(Math.Sign(point.AdultSurvival - 0.5), Math.Sign(Math.Round(point.harvests.AtMsy - point.harvests.AtHalfCapacity, 12))));
    }

    [Fact]
    public async Task The_cv_rises_with_harvest_in_every_life_history()
    {
        var (result, _) = await Context([], Atlas).RunAsync<StageModelResult>(new StageModelAnalysis());

        var columns = result.Panels.SelectMany(panel => panel.Cv.Chunk(Atlas.Harvest.Length)).Select(cvs => cvs.Where(double.IsFinite).ToArray())
            .Where(cvs => cvs.Length > 1).ToArray();
        Assert.True(columns.Length > 40);
        Assert.All(columns, cvs => Assert.Equal(cvs.Order(), cvs));
    }

    [Fact]
    public async Task Populations_that_do_not_persist_are_marked_and_explained()
    {
        // The replacement fertility of these rates is 3, and at a fertility of 6 they collapse at a harvest of one half.
        StageRates rates = new(0.5, 0.5, 0);
        var context = Context([new("barren", rates, 3, 0), new("overfished", rates, 6, 0.5)], new([0.5], [0.5], [0], [3, 6], [0.49, 0.5]));

        var (result, estimates) = await context.RunAsync<StageModelResult>(new StageModelAnalysis());

        Assert.Equal([("barren", "not_viable"), ("overfished", "collapsed")], context.Warnings.Select(warning => (warning.Group, warning.Code)));
        Assert.Equal(
            context.Warnings.SelectMany(warning => warning.Quantities!.Select(quantity => (warning.Group, quantity))),
            estimates.Where(estimate => !(estimate.Value > 0)).Select(estimate => (estimate.Group, estimate.Quantity)));
        Assert.Equal(
            [StageState.NotViable, StageState.NotViable, StageState.Persists, StageState.Collapsed],
            result.Panels[0].State.Select(state => (StageState)state));
    }

    [Fact]
    public async Task Every_vector_width_gives_the_same_bytes()
    {
        var results = new HashSet<string>();
        foreach (var bits in VectorWidth.All)
        {
            using var width = VectorWidth.Use(bits);
            results.Add(Convert.ToBase64String(Wire.Encode((await Context([], Atlas).RunAsync<StageModelResult>(new StageModelAnalysis())).Result)));
        }

        Assert.Single(results);
    }

    private static LocalContext Context(StageCase[] cases, AtlasSettings? atlas = null) =>
        new(new StageModelInput(100, cases, atlas, new(0.01, 1000, 20)));
}
