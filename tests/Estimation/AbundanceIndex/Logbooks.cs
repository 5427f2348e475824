using Shoal.Biology;
using Shoal.Contracts.AbundanceIndex;
using Shoal.Contracts.Analyses;
using Shoal.Estimation.AbundanceIndex;
using Shoal.Estimators.AbundanceIndex;
using Shoal.Numerics.Sampling;

namespace Shoal.Estimation.Tests.AbundanceIndex;

internal sealed record Trip(int Year, double Catch, params string[] Levels);

internal static class Logbooks
{
    public static AreaLogbook Area(IReadOnlyList<Trip> trips, string? name = null, double weight = 1)
    {
        var factors = Enumerable.Range(0, trips[0].Levels.Length).Select(factor =>
        {
            var levels = trips.Select(trip => trip.Levels[factor]).Distinct().ToList();
            return new LogbookFactor($"factor{factor}", levels, [.. trips.Select(trip => levels.IndexOf(trip.Levels[factor]))]);
        });
        return new(name, weight, [.. trips.Select(trip => trip.Year)], [.. trips.Select(trip => trip.Catch)], [.. factors]);
    }

    public static DeltaModel Model(PositiveCatches positives, IReadOnlyList<Trip> trips) =>
        new(Area(trips), new(positives, MinPositives: 2), start: null, TestContext.Current.CancellationToken);

    public static async Task<(SurveyIndex Survey, IReadOnlyList<Warning> Warnings)> RunAsync(PositiveCatches positives, params AreaLogbook[] areas)
    {
        var context = new LocalContext(new AbundanceIndexInput([new("survey", positives, false, 2, areas)]));
        var (result, _) = await context.RunAsync<AbundanceIndexResult>(new AbundanceIndexAnalysis());
        return (result.Surveys[0], context.Warnings);
    }

    /// <summary>At the average block and season.</summary>
    public static double TrueIndex(int year) => Ogive.Logistic(0.5 - 0.3 * year) * Math.Exp(1 - 0.2 * year);

    /// <summary>Four years of decline, which the fleet hides by moving to the better blocks.</summary>
    public static List<Trip> Simulate(PositiveCatches positives, int count, int seed)
    {
        var random = new RandomStream(seed, "logbooks", 0);
        return [.. Enumerable.Range(0, count).Select(row =>
        {
            int year = row % 4, season = random.NextIndex(3), block = Math.Min(4, random.NextIndex(5) + (random.NextUniform() < 0.25 * year ? 2 : 0));
            var effect = 0.3 * (block - 2) + 0.2 * (season - 1);
            var noise = positives == PositiveCatches.Gamma ? random.NextGamma(2) / 2 : Math.Exp(0.7 * random.NextNormal() - 0.245);
            var caught = random.NextUniform() < Ogive.Logistic(0.5 - 0.3 * year + effect);
            return new Trip(year, caught ? Math.Exp(1 - 0.2 * year + effect) * noise : 0, $"block {block}", $"season {season}");
        })];
    }
}
