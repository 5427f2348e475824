namespace Shoal.Estimators.LifeHistory;

/// <summary>
/// Survival from mean age: S = T / (n + T - 1), for n fish whose years past the first age add up to T.
/// </summary>
/// <param name="counts">Fish at each age from the first.</param>
public sealed class ChapmanRobson(int[] counts)
{
    private readonly double _fish = counts.Sum();
    private readonly double _years = counts.Select((count, age) => (double)count * age).Sum();

    public double Survival => _years / (_fish + _years - 1);

    public double SurvivalError => Math.Sqrt(Survival * (Survival - (_years - 1) / (_fish + _years - 2)));

    /// <summary>-ln S, less its small-sample bias.</summary>
    public double Z => -Math.Log(Survival) - (_fish - 1) * (_fish - 2) / (_fish * (_years + 1) * (_fish + _years - 1));

    /// <summary>The standard error of Z if every year class started out equally strong.</summary>
    public double SamplingError => (1 - Survival) / Math.Sqrt(_fish * Survival);

    /// <summary>Pearson's chi-square for each degree of freedom. Uneven recruitment raises it above 1.</summary>
    public double Dispersion
    {
        get
        {
            var ages = Array.FindLastIndex(counts, count => count > 0) + 1;
            return Enumerable.Range(0, ages).Select(age => (Seen: counts[age], Expected: ExpectedAt(age)))
                .Sum(age => Math.Pow(age.Seen - age.Expected, 2) / age.Expected) / (ages - 1);
        }
    }

    public double ExpectedAt(int yearsPastFirst) => _fish * (1 - Survival) * Math.Pow(Survival, yearsPastFirst);
}
