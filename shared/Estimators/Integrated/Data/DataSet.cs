using Shoal.Dynamics.Sampling;
using Shoal.Estimators.Integrated.Objective;
using Shoal.Numerics.Differentiation;

namespace Shoal.Estimators.Integrated.Data;

/// <summary>Observations of one kind from one source, which make one part of the objective.</summary>
/// <param name="Source">The fleet, or the release of tags.</param>
public abstract record DataSet(Component Component, int Source)
{
    public Emphasis Emphasis { get; init; } = Emphasis.Full;

    /// <summary>The same, with what was sampled after a year kept but not fitted.</summary>
    public virtual DataSet Until(int year) => this;

    internal abstract Prediction Predict(Survey survey);
}

/// <param name="Misfit">The negative log-likelihood.</param>
/// <param name="Expected">For each observation that was predicted, in order.</param>
internal sealed record Prediction(Term Misfit, IReadOnlyList<Term> Expected)
{
    /// <summary>For each of them: its SD, or the sample size that it counts for.</summary>
    public IReadOnlyList<Term> Spreads { get; init; } = [];
}

public sealed record WeightedSample(Sample Sample, double Weight);

public abstract record Observation(Sample Sample)
{
    /// <summary>One that is not is still predicted, for the report.</summary>
    public bool IsFitted { get; init; } = true;

    /// <summary>Set where it pools the fish of several times.</summary>
    public WeightedSample[]? Pool { get; init; }

    internal static T[] Until<T>(T[] observations, int year)
        where T : Observation =>
        [.. observations.Select(each => each.Sample.Time.Year > year ? each with { IsFitted = false } : each)];

    internal Term Expect(Func<Sample, Term> expected) =>
        Pool is null ? expected(Sample) : Pool.Select(part => part.Weight * expected(part.Sample)).Total();
}

/// <param name="Sd">On the scale of its errors.</param>
public sealed record Measurement(Sample Sample, double Value, double Sd) : Observation(Sample);
