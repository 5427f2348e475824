namespace Shoal.Numerics.Differentiation;

/// <summary>Common functions of terms, made from the tape's operations.</summary>
public static class TermFunctions
{
    internal static readonly SmoothFunction PositivePartFunction = value => value > 0 ? (value, 1, 0) : (0, 0, 0);

    private static readonly SmoothFunction LogisticFunction = Jet.Function(x => x.Logistic());
    private static readonly SmoothFunction DecayFunction =
        Jet.Function(x => x.Value > 60 ? Math.Exp(-60) : (-x).Exp());

    public static Term Square(this Term x) => x * x;

    public static Term SumOfSquares(this Term x) => x.Dot(x);

    public static Term Mean(this Term x) => x.Sum() / x.Length;

    /// <summary>Each element's share of the total, with a constant added to each and the sum put back to 1.</summary>
    /// <param name="leastTotal">Added to the total, where that may be 0.</param>
    public static Term Shares(this Term x, double added, double leastTotal)
    {
        var raised = x / (x.Sum() + leastTotal) + added;
        return raised / raised.Sum();
    }

    /// <summary>The multinomial's negative log-likelihood of some counts at these <see cref="Shares"/>, up to a constant.</summary>
    /// <param name="counts">Data or constants.</param>
    public static Term CrossEntropy(this Term x, Term counts, double added, double leastTotal) =>
        counts.Varies || counts.Length != x.Length
            ? throw new ArgumentException("Give a count that has no derivative for each element.", nameof(counts))
            : x.Tape.Record(new CrossEntropy(x, counts, added, leastTotal), 1, x, counts);

    public static Term Sqrt(this Term x) => x.Map(static value =>
    {
        var root = Math.Sqrt(value);
        return (root, 0.5 / root, -0.25 / (root * value));
    });

    /// <summary>For a positive base.</summary>
    public static Term Pow(this Term x, Term power) => (power * x.Log()).Exp();

    public static Term Logistic(this Term logOdds) => logOdds.Map(LogisticFunction);

    /// <summary>e^-x, which stops at e^-60, short of the tiny numbers that processors are slow with.</summary>
    public static Term Decay(this Term x) => x.Map(DecayFunction);

    public static Term NormalBelow(this Term z) => z.Map(SmoothFunctions.NormalBelow);

    public static Term LogGamma(this Term x) => x.Map(SmoothFunctions.LogGamma);

    /// <summary>Each element, or 0 where it is negative.</summary>
    public static Term PositivePart(this Term x) => x.Map(PositivePartFunction);

    /// <summary>1 where an element is positive, and 0 elsewhere. A replay can take either side of it.</summary>
    public static Term IsPositive(this Term x) => x.Map(static value => (value > 0 ? 1 : 0, 0, 0));

    /// <summary>The elements at these places, in this order.</summary>
    public static Term Pick(this Term x, IEnumerable<int> places)
    {
        Link[] links = [.. places.Select((from, to) => new Link(from, to))];
        return x.Through(links, links.Length);
    }

    public static Term From(this Term x, int start) => x.Slice(start, x.Length - start);

    /// <summary>The parts, end to end. At least one of them has an element.</summary>
    public static Term Joined(this IEnumerable<Term> parts) => Term.Join([.. parts.Where(part => part.Length > 0)]);

    /// <summary>The sum, element by element, of at least one term.</summary>
    public static Term Total(this IEnumerable<Term> terms) => terms.Aggregate((sum, term) => sum + term);

    /// <summary>The sum of single numbers, which is 0 where there is none.</summary>
    public static Term Total(this IEnumerable<Term> numbers, Tape tape) =>
        numbers.Prepend(tape.Constant(0)).Joined().Sum();

    /// <summary>The mean, element by element, of at least one term.</summary>
    public static Term Average(this IEnumerable<Term> terms)
    {
        Term[] all = [.. terms];
        return all.All(all[0].IsSameAs) ? all[0] : all.Total() / all.Length;
    }
}
