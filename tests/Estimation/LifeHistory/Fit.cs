using Shoal.Biology;
using Shoal.Contracts.Analyses;
using Shoal.Contracts.LifeHistory;
using Shoal.Estimation.LifeHistory;
using Shoal.Numerics.Sampling;

namespace Shoal.Estimation.Tests.LifeHistory;

/// <summary>One run of the whole analysis.</summary>
internal sealed record Fit(LifeHistoryResult Result, IReadOnlyList<Estimate> Estimates, IReadOnlyList<Warning> Warnings)
{
    public GroupResult Pooled => Result.Groups[0];

    public Estimate this[string quantity, string group = Estimate.All] => Estimates.Single(one => one.Group == group && one.Quantity == quantity);

    public static List<SimulatedFish> Draw(int count, SimulatedStock? stock = null, int seed = 1) =>
        (stock ?? SimulatedStock.Wrasse).Draw(count, new RandomStream(seed, stock?.Site ?? "fish", 0));

    public static Task<Fit> OfAsync(IEnumerable<SimulatedFish> fish, LifeHistorySettings? settings = null, BiologyValues? given = null) =>
        OfAsync(SimulatedStock.Records([.. fish]), settings, given);

    public static async Task<Fit> OfAsync(FishRecords records, LifeHistorySettings? settings = null, BiologyValues? given = null)
    {
        var context = new LocalContext(new LifeHistoryInput(records, settings ?? new(), given ?? new()));
        var (result, estimates) = await context.RunAsync<LifeHistoryResult>(new LifeHistoryAnalysis());
        return new(result, estimates, context.Warnings);
    }

    public static FishRecords Records(int count) => new("fish.csv", [.. Enumerable.Range(2, count)]);

    public IEnumerable<string> Codes(string group = Estimate.All) => Warnings.Where(warning => warning.Group == group).Select(warning => warning.Code);
}
