namespace Shoal.Estimators.Assessment;

public enum ParameterFault
{
    /// <summary>A bound that was given lies beyond the other bound, or the start.</summary>
    CrossedBounds,
    Unknown,

    /// <summary>The model takes it as the same in every year.</summary>
    CannotVary,
}

/// <summary>A study's settings for one of its model's parameters cannot be met.</summary>
/// <param name="choices">For one that is unknown, the names that its owner has.</param>
public sealed class ParameterException(ParameterFault fault, QuantityKey key, double start, IReadOnlyList<string> choices)
    : Exception($"{fault}: {key}")
{
    public ParameterFault Fault => fault;

    public QuantityKey Key => key;

    public double Start => start;

    public IReadOnlyList<string> Choices => choices;
}
