using Shoal.Estimators.Assessment;
using Shoal.Estimators.Integrated.Objective;

namespace Shoal.Estimators.Integrated;

/// <summary>A model at one set of values, most often a minimum.</summary>
/// <param name="Parameters">All of them, fixed or not, in the model's order.</param>
public sealed record IntegratedFit(
    double Objective,
    IReadOnlyList<ObjectivePart> Parts,
    IReadOnlyList<ParameterEstimate> Parameters,
    IReadOnlyList<QuantityEstimate> Derived)
{
    /// <summary>Among the parameters that no bound holds, each on its own scale.</summary>
    public double LargestGradient { get; init; }

    /// <summary>They were asked for, and the Hessian is positive definite.</summary>
    public bool HasErrors { get; init; }

    /// <summary>The reference points whose aim no F meets.</summary>
    public IReadOnlyList<string> UnreachedPoints { get; init; } = [];
}

/// <param name="Source">The fleet, or the release of tags. Null for a part that belongs to the whole stock.</param>
/// <param name="Value">Before its weight.</param>
public sealed record ObjectivePart(LikelihoodKind Kind, int? Source, double Value, double Weight);

/// <param name="IsUndetermined">It leads a direction in which the objective does not curve upwards.</param>
public sealed record ParameterEstimate(double Value, double? StandardError, bool IsOnBound, bool IsUndetermined);
