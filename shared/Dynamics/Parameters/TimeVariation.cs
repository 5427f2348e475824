namespace Shoal.Dynamics.Parameters;

/// <summary>Both ends count.</summary>
public readonly record struct Period(int First, int Last)
{
    public bool Contains(int year) => year >= First && year <= Last;

    public IEnumerable<int> Years() => Enumerable.Range(First, Math.Max(0, Last - First + 1));
}

/// <summary>How a parameter changes from year to year. Each effect acts on the result of those before it.</summary>
public sealed record TimeVariation(TimeEffect[] Effects)
{
    public bool CanChangeIn(int year) => Effects.Any(effect => effect.CanChangeIn(year));
}

public abstract record TimeEffect
{
    /// <param name="value">The parameter in this year, before this effect.</param>
    public abstract Term Apply(Term value, int year, Parameter parameter, ParameterValues values);

    /// <summary>The effect may differ from the year before.</summary>
    public abstract bool CanChangeIn(int year);

    /// <summary>Adds to the log odds of a value's place between the bounds, so that it stays within them.</summary>
    protected static Term ShiftWithinBounds(Term value, Term shift, Parameter parameter)
    {
        var odds = (value - parameter.Lower + 1e-7) / (parameter.Upper + 1e-7 - value);
        return parameter.Lower + (parameter.Upper - parameter.Lower) * (odds.Log() + shift).Logistic();
    }
}
