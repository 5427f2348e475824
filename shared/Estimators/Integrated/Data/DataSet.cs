using Shoal.Dynamics.Sampling;
using Shoal.Estimators.Integrated.Objective;
using Shoal.Numerics.Differentiation;

namespace Shoal.Estimators.Integrated.Data;

/// <summary>Observations of one kind from one source, which make one part of the objective.</summary>
/// <param name="Source">The fleet, or the release of tags.</param>
public abstract record DataSet(LikelihoodKind Kind, int Source)
{
    public Emphasis Emphasis { get; init; } = Emphasis.Full;

    public virtual IReadOnlyList<Observation> Observations() => [];

    /// <summary>The same, with other observations of its own kind.</summary>
    public virtual DataSet With(IEnumerable<Observation> observations) => this;

    /// <summary>The same, with what was sampled after a year kept but not fitted.</summary>
    public DataSet Until(int year) =>
        With(Observations().Select(each => each.Sample.Time.Year > year ? each with { IsFitted = false } : each));

    /// <summary>The other differs only in its weight, and in numbers that a recorded model can take anew.</summary>
    internal bool HasDesignOf(DataSet other) =>
        With([]) with { Emphasis = other.Emphasis } == other.With([])
        && Emphasis.ByPhase.Select(weight => weight == 0).SequenceEqual(
            other.Emphasis.ByPhase.Select(each => each == 0))
        && Observations().Count == other.Observations().Count
        && Observations().Zip(other.Observations()).All(pair => pair.First.HasDesignOf(pair.Second));

    internal abstract Prediction Predict(Survey survey);

    /// <summary>Every empty array is the same one, so that two sets with no observations can be equal.</summary>
    private protected static T[] Typed<T>(IEnumerable<Observation> observations) =>
        observations.Cast<T>().ToArray() is { Length: > 0 } all ? all : [];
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

    /// <summary>What a recorded model reads as data.</summary>
    internal virtual double[] Numbers() => [];

    internal virtual bool HasDesignOf(Observation other) => this == other;

    internal Term Expect(Func<Sample, Term> expected) =>
        Pool is null ? expected(Sample) : Pool.Select(part => part.Weight * expected(part.Sample)).Total();
}

/// <param name="Sd">On the scale of its errors.</param>
public sealed record Measurement(Sample Sample, double Value, double Sd) : Observation(Sample)
{
    internal override double[] Numbers() => [Value, Sd];

    internal override bool HasDesignOf(Observation other) =>
        other is Measurement next && this with { Value = next.Value, Sd = next.Sd } == next;
}
