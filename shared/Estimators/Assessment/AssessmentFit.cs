using Shoal.Biology;

namespace Shoal.Estimators.Assessment;

/// <summary>
/// A fitted assessment. Where standard errors were skipped, none is set and no parameter is on a ridge.
/// </summary>
public sealed record AssessmentFit
{
    public required Solution Solution { get; init; }

    /// <summary>The search ended at a minimum.</summary>
    public required bool Converged { get; init; }

    /// <summary>The Hessian is positive definite, so there are standard errors.</summary>
    public required bool HasErrors { get; init; }

    /// <summary>Among the parameters that no bound holds.</summary>
    public required double LargestGradient { get; init; }

    /// <summary>False where the tuned errors were still changing at the last round.</summary>
    public bool TuningSettled { get; init; } = true;

    public required CatchShortfall Shortfall { get; init; }

    public required FittedStock Stock { get; init; }

    /// <summary>Of every parameter, fixed or not, in the model's order.</summary>
    public required double[] Values { get; init; }

    public required EquilibriumCurves Curves { get; init; }

    public required ModelDetails Details { get; init; }

    /// <summary>The reference points that no F reaches, where the nearest takes their place.</summary>
    public required IReadOnlyList<string> UnreachedPoints { get; init; }

    /// <summary>For each year, thousands of fish at each age from 0, on 1 January.</summary>
    public required IReadOnlyList<double[]> NumbersAtAge { get; init; }

    public required IReadOnlyList<ParameterFit> Parameters { get; init; }

    /// <summary>The yearly series and the reference points.</summary>
    public required IReadOnlyList<QuantityEstimate> Derived { get; init; }

    public required IReadOnlyList<LikelihoodPart> Likelihood { get; init; }

    public required IReadOnlyList<SelectivityCurve> Selectivities { get; init; }

    public required IReadOnlyList<IndexFit> IndexFits { get; init; }

    public required IReadOnlyList<CompositionFit> CompositionFits { get; init; }

    public IReadOnlyList<TunedSource> Tuning { get; init; } = [];
}

/// <summary>Where the search ended, on its own scale, from which refits and draws start.</summary>
/// <param name="Hessian">Of the objective, row by row. Empty where standard errors were skipped and the start had
/// none.</param>
public sealed record Solution(IReadOnlyList<QuantityKey> Keys, double[] Values, double[] Hessian, double Objective);

/// <summary>A parameter's or derived quantity's group, name and year.</summary>
/// <param name="Group">A fleet, a survey or <see cref="WholeStock"/>.</param>
public sealed record QuantityKey(string Group, string Quantity, int? Year = null)
{
    public const string WholeStock = "all";
}

/// <summary>Lower and Upper bound a 95% interval.</summary>
public sealed record QuantityEstimate(
    QuantityKey Key, double Value, double? StandardError = null, double? Lower = null, double? Upper = null);

public enum ParameterKind
{
    Biology,

    /// <summary>Or anything else about how one source sees the stock, such as its catchability.</summary>
    Selectivity,
    InitialF,
    RecruitmentDeviation,

    /// <summary>One year's F, or a deviation of anything but recruitment.</summary>
    Yearly,
}

/// <param name="Place">Among all the model's parameters.</param>
/// <param name="OnRidge">The data hardly determine it.</param>
/// <param name="Partners">For one on a ridge: the places of the parameters that move almost in step with it.</param>
public sealed record ParameterFit(
    int Place, ParameterKind Kind, QuantityEstimate Estimate, double LowerBound, double UpperBound, bool OnBound,
    bool OnRidge, int[] Partners);

/// <param name="Years">Those in which some fleet took over 1% less than its catch.</param>
/// <param name="YearsAtMaxF">Those in which some fleet needed more than the highest F.</param>
/// <param name="InitialCatch">Some fleet took under 95% of its initial catch.</param>
public sealed record CatchShortfall(IReadOnlyList<int> Years, IReadOnlyList<int> YearsAtMaxF, bool InitialCatch)
{
    public bool SuppliesCatch => Years.Count == 0 && !InitialCatch;
}
