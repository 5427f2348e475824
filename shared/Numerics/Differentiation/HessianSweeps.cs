using System.Runtime.CompilerServices;

namespace Shoal.Numerics.Differentiation;

/// <summary>
/// A whole Hessian, by a pair of sweeps for each row that visit only what that row needs. The tangent goes through the
/// operations that depend on the row's input. Its adjoint goes back only to the inputs whose rows are still to come,
/// since the Hessian is symmetric. So the inputs with the widest reach go first.
/// </summary>
internal sealed class HessianSweeps
{
    private readonly Operation[] _operations;
    private readonly int[] _inputs;

    /// <summary>By operation: the places of those whose results it reads.</summary>
    private readonly int[][] _sources;

    /// <summary>By input and then by operation: whether the one can move the other.</summary>
    private readonly Reach _reach;

    /// <param name="inputs">Where each input lies among the values. They rise.</param>
    public HessianSweeps(List<Operation> operations, List<int> inputs)
    {
        (_operations, _inputs) = ([.. operations], [.. inputs]);
        (_sources, _reach) = (new int[operations.Count][], new(operations.Count, inputs.Count));
        var places = new Dictionary<Operation, int>(operations.Count);
        List<int> sources = [];
        foreach (var operation in operations)
        {
            var place = places[operation] = places.Count;
            sources.Clear();
            foreach (var argument in operation.Arguments)
            {
                if (argument is { Varies: true, Source: { } source })
                {
                    sources.Add(places[source]);
                    _reach.AddAll(place, from: sources[^1]);
                }
                else if (argument is { Varies: true, Length: > 0 })
                {
                    _reach.Add(place, inputs.BinarySearch(argument.Offset), argument.Length);
                }
            }

            _sources[place] = [.. sources];
        }
    }

    /// <param name="sweeps">With the values and adjoints of a gradient, and both kinds of tangent at 0.</param>
    /// <returns>Row by row.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Run(in Sweeps sweeps, CancellationToken cancellation)
    {
        var size = _inputs.Length;
        var order = _reach.WidestFirst();
        var lastRows = _reach.LastIn(order);
        var (hessian, isPulled) = (new double[size * size], new bool[_operations.Length]);
        for (var row = 0; row < size; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            var input = order[row];
            sweeps.Tangents[_inputs[input]] = 1;
            for (var place = 0; place < _operations.Length; place++)
            {
                if (_reach.Has(place, input))
                {
                    _operations[place].Tangent(sweeps.Values, sweeps.Tangents);
                }
            }

            for (var place = _operations.Length - 1; place >= 0; place--)
            {
                var moves = _reach.Has(place, input);
                if (moves || (isPulled[place] && lastRows[place] >= row))
                {
                    PullBack(place, moves, sweeps, isPulled);
                }
            }

            sweeps.Tangents[_inputs[input]] = 0;
            foreach (var other in order.AsSpan(row))
            {
                ref var entry = ref sweeps.AdjointTangents[_inputs[other]];
                hessian[input * size + other] = hessian[other * size + input] = entry;
                entry = 0;
            }
        }

        return hessian;
    }

    /// <summary>Leaves the operation's tangents at 0 for the next row, while they are still in the cache.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void PullBack(int place, bool moves, in Sweeps sweeps, bool[] isPulled)
    {
        var operation = _operations[place];
        if (moves)
        {
            operation.BackwardTangent(sweeps);
            operation.Result.In(sweeps.Tangents).Clear();
        }
        else
        {
            operation.BackwardAtRest(sweeps);
        }

        operation.Result.In(sweeps.AdjointTangents).Clear();
        isPulled[place] = false;
        foreach (var source in _sources[place])
        {
            isPulled[source] = true;
        }
    }
}
