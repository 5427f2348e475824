namespace Shoal.Biology;

/// <summary>The recruits that are <paramref name="Scale"/> times the mean length all their lives.</summary>
/// <param name="Share">Of all recruits.</param>
public readonly record struct GrowthGroup(double Scale, double Share)
{
    // A large CV would give the slowest group a negative length.
    private const double SmallestScale = 0.05;

    /// <summary>Evenly spaced groups with the shares of a normal distribution, and exactly its variance.</summary>
    public static GrowthGroup[] Of(double cv, int count)
    {
        if (count == 1)
        {
            return [new(1, 1)];
        }

        // In standard deviations. More groups both reach further and lie closer: 16 span -3.4 to 3.4.
        var spacing = 2 / Math.Pow(count, 0.54);
        double[] places = [.. Enumerable.Range(0, count).Select(group => spacing * (group - (count - 1) / 2.0))];
        var densities = Array.ConvertAll(places, place => Math.Exp(-place * place / 2));
        var total = densities.Sum();
        var deviation = Math.Sqrt(places.Zip(densities, (place, density) => place * place * density).Sum() / total);
        GrowthGroup GroupAt(double place, double density) =>
            new(Math.Max(SmallestScale, 1 + cv * place / deviation), density / total);
        return [.. places.Zip(densities, GroupAt)];
    }
}
