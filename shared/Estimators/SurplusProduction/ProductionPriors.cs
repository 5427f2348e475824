namespace Shoal.Estimators.SurplusProduction;

/// <summary>A lognormal prior or, with an SD of 0, a fixed value.</summary>
public sealed record Belief(double Median, double LogSd)
{
    /// <summary>So wide that it only steadies the search. SPiCT keeps one wherever a default prior is off.</summary>
    public const double Vague = 10;
}

/// <summary>What is known beforehand. The defaults are SPiCT's, and null is nothing.</summary>
public sealed record ProductionPriors
{
    /// <summary>n, which is 2 in Schaefer's model and 1 in Fox's.</summary>
    public Belief Shape { get; init; } = new(2, 2);

    public Belief? R { get; init; }

    public Belief? K { get; init; }

    /// <summary>The deterministic one. It cannot be fixed, and nor can the next three.</summary>
    public Belief? Msy { get; init; }

    /// <summary>B over K at the start.</summary>
    public Belief InitialDepletion { get; init; } = new(Math.Exp(-0.2234), Belief.Vague);

    /// <summary>Each index's SD over that of biomass.</summary>
    public Belief Alpha { get; init; } = new(1, 2);

    /// <summary>The catch's SD over that of F.</summary>
    public Belief Beta { get; init; } = new(1, 2);

    public Belief? BiomassSd { get; init; }

    public Belief? FishingSd { get; init; }

    public Belief? CatchSd { get; init; }

    /// <summary>Of each index.</summary>
    public Belief? IndexSd { get; init; }
}
