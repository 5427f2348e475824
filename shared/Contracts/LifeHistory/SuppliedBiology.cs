using Shoal.Biology;
using Shoal.Contracts.Analyses;

namespace Shoal.Contracts.LifeHistory;

/// <summary>What one group's fish offer to other analyses.</summary>
/// <param name="Given">The study's own values for the group. Each curve here was fitted with its given values held.</param>
public sealed record SuppliedBiology(string Group, BiologyValues Given, IReadOnlyList<SuppliedValue> Values);

/// <param name="Unusable">Why the value must not be used, or null.</param>
/// <param name="Draws">One for each resample of the fish, NaN where its fit failed. Empty where there is no bootstrap.</param>
public sealed record SuppliedValue(BiologyField Field, double Value, string? Unusable, IReadOnlyList<Warning> Doubts, double[] Draws)
{
    /// <summary>The lower end of its 95% interval, where it has one.</summary>
    public double? Lower { get; init; }
}
