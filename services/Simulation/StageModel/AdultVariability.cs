using Shoal.Contracts.Analyses;
using Shoal.Contracts.StageModel;

namespace Shoal.Simulation.StageModel;

internal sealed record Harvested(TwoStagePopulation Population, double Harvest)
{
    public StageState State => Population.StateAt(Harvest);
}

/// <summary>Shares out the simulation of adults among work items, and gathers each population's moments.</summary>
internal static class AdultVariability
{
    private const int PointsPerItem = 16_384;
    private const double YearsPerItem = 4e8;

    // Drawing a year's survival costs about as much as advancing this many points through it.
    private const int DrawCost = 200;

    /// <summary>In the order given. NaN for a population that does not persist.</summary>
    public static async Task<AdultMoments[]> MomentsAsync(
        IAnalysisContext context, StageVariability variability, IReadOnlyList<Harvested> populations)
    {
        if (variability.JuvenileSurvivalVariance == 0)
        {
            return [.. populations.Select(Steady)];
        }

        AdultMoments[] moments =
            [.. populations.Select(point => point.State == StageState.Persists ? default : AdultMoments.None)];
        var groups = Enumerable.Range(0, moments.Length).Where(place => moments[place].Cv == 0)
            .GroupBy(place => populations[place].Population.Rates.JuvenileSurvival).ToArray();
        int[] places = [.. groups.SelectMany(group => group)];
        StageBlock[] blocks = [.. Blocks(groups.Select(group => group.Count()), variability)];
        var points = Columns([.. places.Select(place => populations[place])]);
        var sums = await context.MapAsync(new SimulateAdults(), new StageNoise(context.Study.Seed, variability, points), blocks);
        foreach (var (block, sum) in blocks.Zip(sums))
        {
            for (var point = 0; point < block.Points; point++)
            {
                moments[places[block.FirstPoint + point]] += At(sum, point, block.Points) / variability.Replicates;
            }
        }

        return moments;
    }

    private static AdultMoments Steady(Harvested point) =>
        point.State == StageState.Persists ? new(point.Population.Adults(point.Harvest), 0, 0) : AdultMoments.None;

    // An item that was stored before an upgrade can hold the CVs alone.
    private static AdultMoments At(double[] sums, int point, int points) => sums.Length == points
        ? AdultMoments.None with { Cv = sums[point] }
        : new(Mean: sums[points + point], Sd: sums[2 * points + point], Cv: sums[point]);

    private static IEnumerable<StageBlock> Blocks(IEnumerable<int> groupSizes, StageVariability variability)
    {
        var first = 0;
        foreach (var size in groupSizes)
        {
            for (var end = first + size; first < end;)
            {
                var points = Math.Min(PointsPerItem, end - first);
                var replicates = (int)Math.Max(1, YearsPerItem / variability.Years / (points + DrawCost));
                for (var replicate = 0; replicate < variability.Replicates; replicate += replicates)
                {
                    yield return new(first, points, replicate, Math.Min(replicates, variability.Replicates - replicate));
                }

                first += points;
            }
        }
    }

    private static StagePoints Columns(Harvested[] points) => new(
        Array.ConvertAll(points, point => point.Population.Rates.JuvenileSurvival),
        Array.ConvertAll(points, point => point.Population.Rates.Maturation),
        Array.ConvertAll(points, point => point.Population.MaxFertility * (1 - point.Harvest)),
        Array.ConvertAll(points, point => point.Population.Crowding * (1 - point.Harvest)),
        Array.ConvertAll(points, point => point.Population.Rates.AdultSurvival * (1 - point.Harvest)),
        Array.ConvertAll(points, point => point.Population.Juveniles(point.Harvest)),
        Array.ConvertAll(points, point => point.Population.Adults(point.Harvest)));
}
