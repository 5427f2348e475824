using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Shoal.Numerics.Differentiation;

internal delegate Operation OperationMaker(Term left, Term right, object? detail);

/// <summary>
/// What a tape holds already. So a model can work out a curve for every year, and pay for it once in each block of
/// years that share its parameters.
/// </summary>
internal sealed class RecordedSteps(Tape tape)
{
    private readonly Dictionary<Step, Term> _results = [];
    private readonly Dictionary<int, Term> _constants = [];
    private readonly Dictionary<int, (Term[] Parts, Term Whole)> _joins = [];
    private readonly Dictionary<int, Link[]> _links = [];

    /// <param name="detail">Whatever else the operation depends on, told apart by reference.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Term Record(Term left, Term right, object? detail, int length, OperationMaker make)
    {
        var step = new Step(make, detail, left.Offset, left.Length, right.Offset, right.Length, length);
        if (!_results.TryGetValue(step, out var result))
        {
            result = _results[step] = tape.Record(make(left, right, detail), length, left, right);
        }

        return result;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Term Constant(ReadOnlySpan<double> values)
    {
        var bytes = MemoryMarshal.AsBytes(values);
        var hash = HashOf(bytes);
        var isKnown = _constants.TryGetValue(hash, out var known)
            && MemoryMarshal.AsBytes(known.Values).SequenceEqual(bytes);
        return isKnown ? known : _constants[hash] = tape.Allocate(values, Dependence.OnConstants);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Term Join(ReadOnlySpan<Term> parts)
    {
        var (hash, length) = (0, 0);
        foreach (var part in parts)
        {
            hash = Mix(Mix(hash, part.Offset), part.Length);
            length += part.Length;
        }

        if (!_joins.TryGetValue(hash, out var known) || !AreSame(known.Parts, parts))
        {
            Term[] copy = [.. parts];
            known = _joins[hash] = (copy, tape.Record(new Joining(copy), length, parts));
        }

        return known.Whole;
    }

    /// <summary>The first array of these same links that the tape was given.</summary>
    public Link[] FirstLike(Link[] links)
    {
        var bytes = MemoryMarshal.AsBytes(links.AsSpan());
        var hash = HashOf(bytes);
        var isKnown = _links.TryGetValue(hash, out var known)
            && MemoryMarshal.AsBytes(known.AsSpan()).SequenceEqual(bytes);
        return isKnown ? known! : _links[hash] = links;
    }

    private static bool AreSame(ReadOnlySpan<Term> first, ReadOnlySpan<Term> second)
    {
        var areSame = first.Length == second.Length;
        for (var i = 0; areSame && i < first.Length; i++)
        {
            areSame = first[i].IsSameAs(second[i]);
        }

        return areSame;
    }

    // A collision changes what is shared, and so the order of sums. The hash is thus the same in every process.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int HashOf(ReadOnlySpan<byte> bytes)
    {
        var hash = bytes.Length;
        foreach (var word in MemoryMarshal.Cast<byte, int>(bytes))
        {
            hash = Mix(hash, word);
        }

        return hash;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Mix(int hash, int word) => int.RotateLeft((hash ^ word) * -1640531535, 15) + 1;

    private readonly record struct Step(
        OperationMaker Make, object? Detail, int Left, int LeftLength, int Right, int RightLength, int Length)
    {
        public bool Equals(Step other) =>
            ReferenceEquals(Make, other.Make)
            && ReferenceEquals(Detail, other.Detail)
            && (Left, LeftLength, Right, RightLength) == (other.Left, other.LeftLength, other.Right, other.RightLength)
            && Length == other.Length;

        public override int GetHashCode()
        {
            var operation = Mix(RuntimeHelpers.GetHashCode(Make), RuntimeHelpers.GetHashCode(Detail));
            return Mix(Mix(Mix(operation, Left), Right), Length);
        }
    }
}
