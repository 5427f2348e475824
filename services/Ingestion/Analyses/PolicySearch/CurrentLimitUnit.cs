using Shoal.Contracts.PolicySearch;

namespace Shoal.Ingestion.Analyses.PolicySearch;

/// <summary>
/// Notices a current size limit that was typed as the regulations give it, and not in the study's unit.
/// </summary>
internal static class CurrentLimitUnit
{
    // A limit this far beyond the sizes to try is still taken as meant.
    private const double Margin = 1.4;

    // A range that starts near zero says nothing of how small a limit can be.
    private const double LeastShareOfRange = 0.15;

    private static readonly (string Key, string Name, double Millimetres)[] Units =
        [("in", "inches", 25.4), ("cm", "cm", 10), ("mm", "mm", 1), ("m", "metres", 1000)];

    /// <summary>
    /// A warning's text, where the limit is far from the sizes to try and another unit would put it among them.
    /// </summary>
    public static string? Mismatch(PolicySettings policy, string? unit)
    {
        var (current, range) = (policy.CurrentSizeLimit, policy.SizeLimit);
        var lowest = Math.Max(range.From / Margin, LeastShareOfRange * range.To);
        bool IsPlausible(double limit) => limit >= lowest && limit <= Margin * range.To;
        var own = Array.Find(Units, known => known.Key == unit).Millimetres;
        if (current == 0 || own == 0 || IsPlausible(current))
        {
            return null;
        }

        List<string> readings =
        [
            .. Units.Select(other => (other.Name, Limit: current * other.Millimetres / own))
                .Where(other => IsPlausible(other.Limit))
                .Select(other => $"{current:G6} {other.Name} is {other.Limit:G4} {unit}"),
        ];
        return readings.Count == 0
            ? null
            : $"Today's size limit of {current:G6} {unit} is far from the limits to try ({range.From:G6} to "
                + $"{range.To:G6}), and may be in another unit: {string.Join(", and ", readings)}. Every gain rests on "
                + $"it. Give `size_limit.current` in {unit}.";
    }
}
