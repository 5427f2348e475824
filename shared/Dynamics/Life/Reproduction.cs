using Shoal.Dynamics.Parameters;

namespace Shoal.Dynamics.Life;

/// <summary>The spawning output of a female of one growth pattern.</summary>
/// <param name="Fecundity">Null where maturity by age is the spawning output itself.</param>
public sealed record Reproduction(Maturity Maturity, bool IsByAge, int FirstMatureAge, Fecundity? Fecundity)
{
    /// <summary>By bin of length, in a model of one sex whose fish change it. Those fish give no eggs.</summary>
    public double[]? MaleShares { get; init; }

    /// <param name="key">The age-length key at spawning.</param>
    internal Term AtAge(YearValues values, Term ages, Term lengths, Term weights, Func<Term> key)
    {
        if (Fecundity is null)
        {
            return Maturity.At(ages, values);
        }

        var eggs = Fecundity.At(lengths, weights, values);
        eggs = MaleShares is null ? eggs : eggs * (1 - values.Tape.Constant(MaleShares));
        return AmongMature(eggs, values, ages, lengths, key());
    }

    /// <summary>At age: the mean of something by length, where an immature fish counts for nothing.</summary>
    internal Term AmongMature(Term atLength, YearValues values, Term ages, Term lengths, Term key)
    {
        var output = IsByAge
            ? Maturity.At(ages, values) * atLength.Through(key)
            : (Maturity.At(lengths, values) * atLength).Through(key);
        return output * (ages - (FirstMatureAge - 0.5)).IsPositive();
    }
}

public abstract record Maturity
{
    /// <summary>The share that is mature at each length or age.</summary>
    public abstract Term At(Term points, YearValues values);
}

/// <summary>1 / (1 + e^(slope (x - midpoint))), whose slope is negative.</summary>
public sealed record LogisticMaturity(ParameterId Midpoint, ParameterId Slope) : Maturity
{
    public override Term At(Term points, YearValues values) => (values[Slope] * (values[Midpoint] - points)).Logistic();
}

public sealed record TabulatedMaturity(double[] Shares) : Maturity
{
    public override Term At(Term points, YearValues values) => values.Tape.Constant(Shares);
}

public enum FecundityForm
{
    /// <summary>W (a + b W)</summary>
    PerWeight,

    /// <summary>a L^b</summary>
    PowerOfLength,

    /// <summary>a W^b</summary>
    PowerOfWeight,

    /// <summary>a + b L, and never negative</summary>
    LinearInLength,

    /// <summary>a + b W, and never negative</summary>
    LinearInWeight,
}

public sealed record Fecundity(FecundityForm Form, ParameterId A, ParameterId B)
{
    public Term At(Term lengths, Term weights, YearValues values) => Form switch
    {
        FecundityForm.PerWeight => weights * (values[A] + values[B] * weights),
        FecundityForm.PowerOfLength => values[A] * lengths.Pow(values[B]),
        FecundityForm.PowerOfWeight => values[A] * weights.Pow(values[B]),
        FecundityForm.LinearInLength => (values[A] + values[B] * lengths).PositivePart(),
        _ => (values[A] + values[B] * weights).PositivePart(),
    };
}
