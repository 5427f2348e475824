using Shoal.Estimators.LengthStatus;

namespace Shoal.Contracts.Lengths;

/// <summary>The `lengths` table, whatever its layout, as fish in bins. Sources are in the order that the table first names them.</summary>
public sealed record LengthCompositions(IReadOnlyList<LengthSource> Sources);
