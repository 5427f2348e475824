using Shoal.Biology;
using Shoal.Contracts.Analyses;

namespace Shoal.Contracts.BiologyResolution;

public enum ValueOrigin
{
    /// <summary>Neither given nor usably fitted.</summary>
    Missing,
    GivenForSite,
    GivenForStudy,

    /// <summary>Fitted to the group's own fish.</summary>
    Fitted,

    /// <summary>Fitted to all the study's fish together, and used for one site.</summary>
    FittedPooled,

    /// <summary>Natural mortality from maximum age or growth.</summary>
    Empirical,

    /// <summary>Supplied by the analysis, where a value is missing.</summary>
    Default,
}

/// <param name="Value">Null where it is missing.</param>
/// <param name="Note">For a reader: where the value came from, in a few words, or why it is missing and what to do, in sentences.</param>
public sealed record ResolvedValue(BiologyField Field, double? Value, ValueOrigin Origin, string Note);

/// <summary>The biology that an analysis uses for one site, or for the pooled stock.</summary>
/// <param name="Values">A value that is missing or unusable is null here.</param>
/// <param name="Origins">One for each field that was asked for. A species that keeps its sex has none for sex change.</param>
/// <param name="Warnings">The doubts about the fitted values that were used.</param>
public sealed record ResolvedBiology(
    string Group, BiologyValues Values, double? TotalMortality, IReadOnlyList<ResolvedValue> Origins, IReadOnlyList<Warning> Warnings);

/// <summary>The biology from one resample of the fish. Given values are the same in every draw.</summary>
/// <param name="TotalMortality">May be below natural mortality in a draw.</param>
public sealed record BiologyDraw(BiologyValues Values, double? TotalMortality);
