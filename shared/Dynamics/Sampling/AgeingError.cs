using Shoal.Dynamics.Parameters;

namespace Shoal.Dynamics.Sampling;

/// <summary>
/// How the ages that are read scatter about the true ones. A true age a is read, without bias, as a + 0.5.
/// </summary>
public abstract record AgeingError
{
    /// <summary>Otherwise the tails are those of Stock Synthesis's approximation.</summary>
    public bool IsExactlyNormal { get; init; }

    /// <summary>The share of each true age that is read into each bin, with a row for each bin.</summary>
    public Term Key(double[] ageEdges, Term trueAges, YearValues values)
    {
        var (mean, sd) = Readings(trueAges, values);
        return mean.NormalShares(sd, ageEdges, IsExactlyNormal);
    }

    protected abstract (Term Mean, Term Sd) Readings(Term trueAges, YearValues values);
}

public sealed record TabulatedAgeingError(double[] Means, double[] Sds) : AgeingError
{
    protected override (Term Mean, Term Sd) Readings(Term trueAges, YearValues values) =>
        (values.Tape.Constant(Means), values.Tape.Constant(Sds));
}

/// <summary>A value that moves from a first age to the plus age.</summary>
/// <param name="Curvature">Of an exponential approach. Null for a straight line.</param>
public sealed record AgeTrend(ParameterId Young, ParameterId Old, ParameterId? Curvature)
{
    internal Term At(Term pastFirstAge, YearValues values)
    {
        var rise = Curvature is { } id ? 1 - (-values[id] * pastFirstAge).Exp() : pastFirstAge;
        return values[Young] + (values[Old] - values[Young]) / rise[rise.Length - 1] * rise;
    }
}

/// <summary>Under the first age there is no bias, and the SD is in proportion to age.</summary>
public sealed record FittedAgeingError(ParameterId FirstAge, AgeTrend Bias, AgeTrend Sd) : AgeingError
{
    protected override (Term Mean, Term Sd) Readings(Term trueAges, YearValues values)
    {
        var firstAge = values[FirstAge];
        var young = (int)firstAge.Value;
        var (unbiased, pastFirstAge) = (trueAges + 0.5, trueAges.From(young) - firstAge);
        var youngSd = values[Sd.Young] / (firstAge + 0.5) * unbiased;
        Term[] means = [unbiased.Slice(0, young), unbiased.From(young) + Bias.At(pastFirstAge, values)];
        Term[] sds = [youngSd.Slice(0, young), Sd.At(pastFirstAge, values)];
        return (means.Joined(), sds.Joined());
    }
}
