namespace Shoal.Simulation.StrategyEvaluation.Management;

/// <summary>How a procedure turns what it knows into advice, in one replicate.</summary>
internal interface IAdviser
{
    /// <summary>Each call is a fit, which can fail.</summary>
    bool Fits { get; }

    /// <returns>Null where it can give none.</returns>
    Advice? Advise(Cycle cycle);
}

/// <param name="Year">The first that is advised.</param>
/// <param name="SeenYear">The last whose data are known.</param>
/// <param name="Given">The advice of each year since the procedure began.</param>
internal readonly record struct Cycle(int Year, int SeenYear, FisheryData Data, IReadOnlyList<double> Given)
{
    public double? LastAdvice => Given.Count > 0 ? Given[^1] : null;
}

/// <param name="Amount">A catch, or else an effort in the unit of today's F.</param>
internal readonly record struct Advice(double Amount)
{
    /// <summary>The F that is expected to take the catch.</summary>
    public double? ExpectedF { get; init; }

    public StatusEstimate? Estimate { get; init; }
}

/// <param name="Status">The depletion at the start of the year or, from lengths, the SPR of that year's F.</param>
/// <param name="Biomass">Null where the estimator has none of the kind that status is judged on.</param>
internal sealed record StatusEstimate(int Year, double Status, double? Biomass);
