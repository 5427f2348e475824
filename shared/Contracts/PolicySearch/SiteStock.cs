using Shoal.Biology;
using Shoal.Contracts.BiologyResolution;

namespace Shoal.Contracts.PolicySearch;

/// <summary>What Estimation hands to Simulation.</summary>
public sealed record ResolvedSites(IReadOnlyList<SiteStock> Sites, IReadOnlyList<LeftOutSite> LeftOut);

/// <param name="Reason">Whole sentences: which values are unusable, and what would supply them.</param>
public sealed record LeftOutSite(string Name, string? Zone, string Reason);

/// <summary>One site, with every value that the search needs.</summary>
public sealed record SiteStock(string Name, string? Zone, StockBiology Biology, double CurrentF)
{
    /// <summary>Habitat area over the mean of the sites' areas. It multiplies unfished recruitment.</summary>
    public double Weight { get; init; } = 1;

    public bool NoTake { get; init; }

    /// <summary>Today's F comes from ages that contradict the study's gear or size limit.</summary>
    public bool CurrentFInDoubt { get; init; }

    public IReadOnlyList<SiteValueOrigin> Origins { get; init; } = [];

    /// <summary>The values that differ between replicates.</summary>
    public IReadOnlyList<SiteValueDraws> Draws { get; init; } = [];
}

/// <param name="Note">For a reader: where the value came from, in a few words.</param>
public sealed record SiteValueOrigin(BiologyField Of, double Value, ValueOrigin Source, string Note);

/// <param name="Values">One for each replicate.</param>
public sealed record SiteValueDraws(BiologyField Of, double[] Values);
