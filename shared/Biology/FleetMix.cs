namespace Shoal.Biology;

/// <summary>
/// Fleets merged in fixed proportions, so that one F, the highest at any age, sets all fishing. All zeros where none
/// fishes.
/// </summary>
/// <param name="Selectivity">By age. Its highest value is 1.</param>
/// <param name="SelectedWeight">By age: selectivity times the mean weight of the fish caught.</param>
public sealed record FleetMix(double[] Selectivity, double[] SelectedWeight)
{
    public static FleetMix Of(IEnumerable<(double F, double[] Selectivity, double[] SelectedWeight)> fleets, int ages)
    {
        double[] fishing = new double[ages], weight = new double[ages];
        foreach (var (f, selectivity, selectedWeight) in fleets)
        {
            for (var age = 0; age < ages; age++)
            {
                fishing[age] += f * selectivity[age];
                weight[age] += f * selectedWeight[age];
            }
        }

        var highest = Math.Max(fishing.Max(), double.Epsilon);
        return new([.. fishing.Select(f => f / highest)], [.. weight.Select(each => each / highest)]);
    }
}
