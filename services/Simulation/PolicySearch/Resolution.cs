using Shoal.Biology;

namespace Shoal.Simulation.PolicySearch;

/// <summary>
/// How finely a model follows growth: its steps in a year, and the groups that a cohort is split into.
/// </summary>
/// <param name="IsShort">The plus group starts at the surface kernel's, which about halves the ages.</param>
internal sealed record Resolution(int Steps, int Groups, bool IsShort = false)
{
    /// <summary>Sixteen fill a vector. The coarse number is for where every replicate needs its own sums.</summary>
    public const int FineGroups = 16, CoarseGroups = 6;

    private const int ClimbingGroups = 4, FewestCheckedSteps = 12, FewestAges = 8, MostAges = 150;

    /// <summary>Every fish of an age has the length of its birthday, all year.</summary>
    public static Resolution Annual { get; } = new(1, 1);

    public bool IsAnnual => Steps == 1;

    /// <summary>The model in which every reported rule is checked.</summary>
    public Resolution Checking() => new(Math.Max(Steps, FewestCheckedSteps), FineGroups);

    /// <summary>For the search under larval exchange, which projects every age and group thousands of times.</summary>
    public Resolution Climbing() => IsAnnual ? this : new(Steps, ClimbingGroups, IsShort: true);

    /// <summary>A growing cohort is followed until it has all but stopped growing, or all but died out.</summary>
    public int Ages(StockBiology biology) =>
        IsAnnual || IsShort ? KernelAges(biology) : AgeAt(biology, grown: 0.99, alive: 0.001);

    /// <summary>The ages that the surface kernel keeps apart. It folds the older ones into its plus group.</summary>
    public int KernelAges(StockBiology biology) => IsAnnual ? biology.PlusAge : AgeAt(biology, grown: 0.9, alive: 0.05);

    private static int AgeAt(StockBiology biology, double grown, double alive)
    {
        var whenGrown = biology.Growth.AgeAtLength(grown * biology.Growth.Linf);
        var whenFew = 1 - Math.Log(alive) / biology.NaturalMortality;
        return (int)Math.Clamp(Math.Ceiling(Math.Min(whenGrown, whenFew)), FewestAges, MostAges);
    }
}
