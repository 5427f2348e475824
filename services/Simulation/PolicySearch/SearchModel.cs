using Shoal.Biology;
using Shoal.Contracts.PolicySearch;

namespace Shoal.Simulation.PolicySearch;

/// <summary>Everything that a worker needs to project any site under any policy.</summary>
/// <param name="Exchange">The share of each site's larvae (rows) that settles at each site (columns). Null where sites are closed.</param>
internal sealed record SearchModel(long Seed, PolicySettings Settings, PolicyGrid Grid, IReadOnlyList<SiteStock> Sites, double[]? Exchange)
{
    /// <summary>Stands for a cell of the grid where there is no fishing.</summary>
    public const int NoFishing = -1;

    /// <summary>Steps of one age, in one replicate, that fill about a tenth of a second of the surface kernel.</summary>
    public const double StepsPerItem = 1.4e10;

    /// <summary>Below this, sending an item to a worker would cost a good part of what it saves.</summary>
    public const double LeastStepsPerItem = StepsPerItem / 8;

    public Resolution Resolution { get; init; } = Resolution.Annual;

    /// <summary>Set in a model that holds only a run of another's replicates.</summary>
    public int FirstReplicate { get; init; }

    public bool HasDraws => Sites.Any(site => site.Draws.Count > 0);

    public bool IsRandom => HasDraws || Sites.Any(site => site.Biology.RecruitmentSigma > 0);

    /// <summary>Where nothing is random, one replicate stands for them all.</summary>
    public int Replicates => IsRandom ? Settings.Replicates : 1;

    /// <summary>The places of the size limits that may be advised. Today's is on the grid, but not among these if it is outside the study's range.</summary>
    public int FirstLimit => Settings.CurrentSizeLimit < Settings.SizeLimit.From ? 1 : 0;

    public int LastLimit => Grid.SizeLimits.Length - (Grid.CurrentLimit == Settings.SizeLimit.Points ? 2 : 1);

    public static SearchModel Of(long seed, PolicySettings settings, IReadOnlyList<SiteStock> sites, double[]? exchange = null)
    {
        var limits = Including(Values(settings.SizeLimit), settings.CurrentSizeLimit);
        var currentMax = settings.CurrentMaxSize ?? double.PositiveInfinity;
        var maxSizes = Including([.. settings.MaxSize is { } axis ? Values(axis) : [], double.PositiveInfinity], currentMax);
        var grid = new PolicyGrid(
            limits, maxSizes, Values(settings.F), Array.IndexOf(limits, settings.CurrentSizeLimit), Array.IndexOf(maxSizes, currentMax));
        var model = new SearchModel(seed, settings, grid, sites, exchange);
        var groups = model.HasDraws ? Resolution.CoarseGroups : Resolution.FineGroups;
        return settings.StepsPerYear == 1 ? model : model with { Resolution = new(settings.StepsPerYear, groups) };
    }

    /// <summary>The same model with only some of its replicates.</summary>
    public SearchModel Part(int firstReplicate, int replicates) => this with
    {
        FirstReplicate = firstReplicate,
        Settings = Settings with { Replicates = replicates },
        Sites = [.. Sites.Select(
            site => site.WithDraws(values => values[firstReplicate..(firstReplicate + replicates)]))],
    };

    /// <summary>A site's F in a cell.</summary>
    public double RateAt(int cell, int site) => cell == NoFishing ? 0
        : Grid.Place(cell).Rate is var rate && rate == Grid.CurrentRate ? Sites[site].CurrentF : Grid.Rates[rate];

    public SizeRule SizesAt(int cell)
    {
        var (max, limit, _) = Grid.Place(cell);
        return Settings.SizeRule(Grid.SizeLimits[limit], Grid.MaxSizes[max]);
    }

    /// <summary>The cost of one policy at one site, in the units of <see cref="StepsPerItem"/>.</summary>
    public double StepsPerPolicy(SiteStock site) =>
        Math.Max(64.0, Replicates) * (Settings.Years + 10) * (Resolution.KernelAges(site.Biology) + 2)
        * (1 + Settings.RiskLimits.Count(limit => limit.Of != StockMeasure.Eggs))
        * (site.Draws.Count == 0 ? 1 : Resolution.IsAnnual ? 2 : Resolution.Groups);

    /// <summary>The same, where every age of every growth group is projected.</summary>
    public double StepsByClass(SiteStock site) => Resolution.IsAnnual
        ? StepsPerPolicy(site)
        : Math.Max(64.0, Replicates) * (Settings.Years + 10) * Resolution.Ages(site.Biology) * Resolution.Groups;

    public bool Breaks(int limit, double risk) => (float)risk > (float)Settings.RiskLimits[limit].Probability;

    public bool BreaksAny(double[] risks) => risks.Where((risk, limit) => Breaks(limit, risk)).Any();

    // Rounded so that 0.1 + 0.2 is the 0.3 that a reader expects, and equals a current value that is on the grid.
    private static double[] Values(GridAxis axis)
    {
        var values = new double[axis.Points];
        for (var point = 0; point < values.Length; point++)
        {
            values[point] = point == 0 ? axis.From : Math.Round(axis.From + (axis.To - axis.From) * point / (axis.Points - 1), 10);
        }

        return values;
    }

    private static double[] Including(double[] ascending, double value)
    {
        var place = Array.BinarySearch(ascending, value);
        return place >= 0 ? ascending : [.. ascending.AsSpan(0, ~place), value, .. ascending.AsSpan(~place)];
    }
}
