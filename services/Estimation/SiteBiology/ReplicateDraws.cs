using Shoal.Biology;
using Shoal.Contracts.BiologyResolution;
using Shoal.Contracts.PolicySearch;
using Shoal.Numerics.Sampling;

namespace Shoal.Estimation.SiteBiology;

/// <summary>
/// A site's biology in each replicate: a resample of its fish, then the study's own distributions about that.
/// A replicate uses the same random numbers at every site, as it does for recruitment.
/// </summary>
/// <param name="totalMortality">From the catch curve, where current F rests on it.</param>
internal sealed class ReplicateDraws(
    SiteStock site, double? totalMortality, CurrentFishing? fromAges, IReadOnlyList<BiologyDraw> resamples)
{
    /// <summary>The values that the search takes from the study or from the fish.</summary>
    public static readonly BiologyField[] Fields = [.. BiologyFields.LifeHistory.Except([BiologyField.GrowthCv])];

    private const double LeastSteepness = 0.2;

    // A curve that slopes the wrong way describes no fish.
    private readonly List<BiologyDraw> _resamples =
        [.. resamples.Where(draw => Fields.All(field => field == BiologyField.T0 || draw.Values.Get(field) is null or > 0))];

    public int Resamples => _resamples.Count;

    public List<SiteValueDraws> Make(PolicySettings settings, long seed)
    {
        if (Resamples == 0 && settings.Spreads.Count == 0)
        {
            return [];
        }

        double[] Column(Func<int, double> valueIn) => [.. Enumerable.Range(0, settings.Replicates).Select(valueIn)];
        var columns = new SortedDictionary<BiologyField, double[]>();
        var central = site.Origins.ToDictionary(origin => origin.Of, origin => origin.Value);
        foreach (var field in Fields.Where(field => Resamples > 0 && central.ContainsKey(field)))
        {
            columns[field] = Column(replicate => _resamples[replicate % Resamples].Values.Get(field) ?? central[field]);
        }

        double Value(BiologyField of, int replicate) => columns.TryGetValue(of, out var column) ? column[replicate] : central[of];
        void Scatter(Func<Spread, bool> which)
        {
            foreach (var spread in settings.Spreads.Where(spread => which(spread) && central.ContainsKey(spread.Value)))
            {
                var purpose = $"policy_search.{spread.Value}";
                columns[spread.Value] = Column(replicate => Draw(spread, Value(spread.Value, replicate), new RandomStream(seed, purpose, replicate)));
            }
        }

        Scatter(spread => spread.Value != BiologyField.CurrentF);

        if (totalMortality is { } fitted && fromAges is not null)
        {
            double Z(int replicate) =>
                Resamples > 0 ? _resamples[replicate % Resamples].TotalMortality ?? fitted : fitted;
            columns[BiologyField.CurrentF] = Column(
                replicate => fromAges.At(Z(replicate), Value(BiologyField.NaturalMortality, replicate)));
        }

        Scatter(spread => spread.Value == BiologyField.CurrentF);
        return [.. columns.Where(column => column.Value.Any(value => value != central[column.Key]))
            .Select(column => new SiteValueDraws(column.Key, column.Value))];
    }

    private static double Draw(Spread spread, double centre, RandomStream random)
    {
        if (spread is { From: { } from, To: { } to })
        {
            return from + (to - from) * random.NextUniform();
        }

        if (spread.Sd is double sd and > 0)
        {
            double range = 1 - LeastSteepness, mean = (centre - LeastSteepness) / range;
            var concentration = mean * (1 - mean) * range * range / (sd * sd) - 1;
            return LeastSteepness + range * random.NextBeta(mean * concentration, (1 - mean) * concentration);
        }

        var cv = spread.Cv ?? 0;
        return centre * Math.Exp(Math.Sqrt(Math.Log(1 + cv * cv)) * random.NextNormal());
    }
}
