using System.Numerics;
using System.Runtime.CompilerServices;

namespace Shoal.Numerics.Differentiation;

/// <summary>For each operation of a tape, the set of inputs that it can depend on.</summary>
internal readonly struct Reach(int operations, int inputs)
{
    private const int WordBits = 64;

    /// <summary>By word of the inputs and then by operation, so that a sweep for one input reads them in order.</summary>
    private readonly ulong[] _words = new ulong[(inputs + WordBits - 1) / WordBits * operations];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Has(int operation, int input) => (_words[input / WordBits * operations + operation] >> input & 1) != 0;

    public void Add(int operation, int firstInput, int count)
    {
        for (var input = firstInput; input < firstInput + count; input++)
        {
            _words[input / WordBits * operations + operation] |= 1UL << input;
        }
    }

    public void AddAll(int operation, int from)
    {
        for (var start = 0; start < _words.Length; start += operations)
        {
            _words[start + operation] |= _words[start + from];
        }
    }

    /// <summary>The inputs, from the one that most operations depend on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[] WidestFirst()
    {
        var counts = new int[inputs];
        for (var at = 0; at < _words.Length; at++)
        {
            var first = at / operations * WordBits;
            for (var word = _words[at]; word != 0; word &= word - 1)
            {
                counts[first + BitOperations.TrailingZeroCount(word)]++;
            }
        }

        return [.. Enumerable.Range(0, inputs).OrderByDescending(input => counts[input])];
    }

    /// <summary>For each operation, the last place in this order of an input that it depends on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[] LastIn(int[] order)
    {
        var last = new int[operations];
        for (var operation = 0; operation < operations; operation++)
        {
            var place = order.Length - 1;
            while (place > 0 && !Has(operation, order[place]))
            {
                place--;
            }

            last[operation] = place;
        }

        return last;
    }
}
