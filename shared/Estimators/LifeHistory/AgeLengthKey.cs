namespace Shoal.Estimators.LifeHistory;

/// <summary>
/// A forward age-length key, as a weight for each aged fish: the fish measured in its length class over the fish aged
/// in it. Summed by age, the weights are the key's numbers at age.
/// </summary>
/// <param name="Weights">For each aged fish, in the order given.</param>
/// <param name="ShareWithoutAges">Of the measured fish, those whose class has no aged fish and took the nearest that
/// has.</param>
public sealed record AgeLengthKey(double[] Weights, double ShareWithoutAges)
{
    /// <summary>A length beyond either end falls in the class at that end.</summary>
    public static int ClassOf(double[] lowerEdges, double length)
    {
        var found = Array.BinarySearch(lowerEdges, length * (1 + 1e-9));
        return found >= 0 ? found : Math.Max(0, ~found - 1);
    }

    /// <param name="classOfAged">The class of each aged fish.</param>
    /// <param name="measured">The fish in each class of a random sample of lengths.</param>
    public static AgeLengthKey Of(int[] classOfAged, double[] measured)
    {
        var aged = new int[measured.Length];
        foreach (var lengthClass in classOfAged)
        {
            aged[lengthClass]++;
        }

        int[] filled = [.. Enumerable.Range(0, aged.Length).Where(lengthClass => aged[lengthClass] > 0)];
        var (standsFor, withoutAges) = (new double[measured.Length], 0.0);
        for (var lengthClass = 0; lengthClass < measured.Length && filled.Length > 0; lengthClass++)
        {
            var nearest = aged[lengthClass] > 0 ? lengthClass : filled.MinBy(other => Math.Abs(other - lengthClass));
            standsFor[nearest] += measured[lengthClass];
            withoutAges += nearest == lengthClass ? 0 : measured[lengthClass];
        }

        var weights = Array.ConvertAll(classOfAged, lengthClass => standsFor[lengthClass] / aged[lengthClass]);
        return new(weights, withoutAges / measured.Sum());
    }
}
