using System.Runtime.CompilerServices;

namespace Shoal.Numerics.Differentiation;

/// <summary>
/// Just the steps of a tape that some terms need, to be run at its inputs and data as they stand. It may hold steps
/// that <see cref="Tape.KeepOnly"/> has dropped.
/// </summary>
public sealed class TapeRoutine
{
    private readonly Tape _tape;
    private readonly Operation[] _steps;

    /// <param name="changing">Where any are given, only the steps that these inputs or data can move are run.</param>
    public TapeRoutine(IReadOnlyList<Term> results, params IReadOnlyList<Term> changing)
    {
        _tape = results[0].Tape;
        var steps = Needed(results).OrderBy(step => step.Result.Offset);
        HashSet<Operation> moved = [];
        bool IsMoved(Term term) => term.Source is { } source
            ? moved.Contains(source)
            : changing.Any(each => term.Offset >= each.Offset && term.Offset < each.Offset + each.Length);
        _steps = [.. steps.Where(step => changing.Count == 0 || (step.Arguments.Any(IsMoved) && moved.Add(step)))];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run()
    {
        var values = _tape.Values;
        foreach (var step in _steps)
        {
            step.Forward(values);
        }
    }

    private static HashSet<Operation> Needed(IEnumerable<Term> results)
    {
        var (needed, pending) = (new HashSet<Operation>(), new Stack<Term>(results));
        while (pending.TryPop(out var term))
        {
            if (term is { Dependence: not Dependence.OnConstants, Source: { } step } && needed.Add(step))
            {
                Array.ForEach(step.Arguments, pending.Push);
            }
        }

        return needed;
    }
}
