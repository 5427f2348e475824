using Shoal.Dynamics.Parameters;
using Shoal.Numerics.Sampling;

namespace Shoal.Ss3Corpus.Mutating;

/// <summary>Seeded choices.</summary>
internal sealed class Dice(int seed)
{
    private readonly RandomStream _random = new(seed, "mutation", 0);

    /// <summary>Both ends count.</summary>
    public int Whole(int lowest, int highest) => lowest + _random.NextIndex(highest - lowest + 1);

    public double Between(double lowest, double highest) => lowest + (highest - lowest) * _random.NextUniform();

    public double Within(double size) => Between(-size, size);

    public double Near(double value) => value * (1 + Within(0.1));

    public bool Chance(double chance = 0.5) => _random.NextUniform() < chance;

    public T Of<T>(params IReadOnlyList<T> choices) => choices[_random.NextIndex(choices.Count)];

    /// <summary>That of a parameter that is as likely to be fixed as estimated.</summary>
    public int Phase() => Of(-1, 2);

    /// <summary>Some of these years, and at least two.</summary>
    public Period Span(Period years)
    {
        var first = Whole(years.First, years.Last - 1);
        return new(first, Whole(first + 1, years.Last));
    }
}
