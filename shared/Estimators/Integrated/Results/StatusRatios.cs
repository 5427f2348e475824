namespace Shoal.Estimators.Integrated.Results;

/// <summary>The spawning output that a stock's is compared with. The numbers are Stock Synthesis's.</summary>
public enum DepletionBasis
{
    /// <summary>None was chosen, and the unfished output stands in.</summary>
    None,
    Unfished,
    Msy,
    FirstYear,
    LastYear,

    /// <summary>Unfished, under the benchmarks' biology.</summary>
    Benchmark = 6,
}

/// <summary>1 - SPR, over 1 - SPR at a reference point. Plain is SPR itself.</summary>
public enum SprBasis
{
    Plain,
    SprTarget,
    Msy,
    BiomassTarget,

    /// <summary>1 - SPR, over nothing.</summary>
    Complement,
}

public enum FBasis
{
    Plain,
    SprTarget,
    Msy,
    BiomassTarget,
}

/// <summary>What a model's own ratios of spawning output, SPR and F are measured against.</summary>
/// <param name="DepletionShare">Multiplies the basis, as 0.4 does for a target of 40%.</param>
public sealed record StatusRatios(DepletionBasis Depletion, double DepletionShare, SprBasis Spr, FBasis F) : StatusRules
{
    internal override StatusTerms Derive(Reading reading) => new BenchmarkTerms(reading, this);
}
