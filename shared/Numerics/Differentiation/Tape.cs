using System.Runtime.CompilerServices;

namespace Shoal.Numerics.Differentiation;

/// <summary>
/// Exact first and second derivatives of a function of vectors. The function is written once with <see cref="Term"/>s,
/// which records it, and can then be replayed at any inputs and data with no allocation. So it must not branch on
/// either. What depends on constants alone is worked out once, and what depends on data alone once for each change of
/// them. A step that is on the tape already is not recorded again. A replay's results depend on its inputs and data,
/// never on earlier replays. A tape serves one thread.
/// </summary>
public sealed class Tape
{
    private readonly List<Operation> _operations = [];
    private readonly List<Operation> _dataOperations = [];
    private readonly List<int> _inputs = [];
    private readonly HashSet<(int Offset, int Length)> _data = [];
    private double[] _values = new double[1024];
    private double[] _adjoints = [], _tangents = [], _adjointTangents = [];
    private HessianSweeps? _hessian;
    private int _used;
    private bool _dataChanged, _hasAdjoints;

    public Tape() => Steps = new(this);

    internal double[] Values => _values;

    /// <summary>Those that depend on an input, in order.</summary>
    internal List<Operation> Operations => _operations;

    /// <summary>Where each input lies among the values. They rise.</summary>
    internal List<int> InputOffsets => _inputs;

    internal RecordedSteps Steps { get; private set; }

    /// <summary>Adds inputs, which take their places in the order that they are added.</summary>
    public Term Input(params ReadOnlySpan<double> values)
    {
        var term = Allocate(values, Dependence.OnInputs);
        _inputs.AddRange(Enumerable.Range(term.Offset, term.Length));
        return term;
    }

    /// <summary>Adds values that have no derivative, and that <see cref="Replace"/> can change.</summary>
    public Term Data(params ReadOnlySpan<double> values)
    {
        var term = Allocate(values, Dependence.OnData);
        _data.Add((term.Offset, term.Length));
        return term;
    }

    public Term Constant(params ReadOnlySpan<double> values) => Steps.Constant(values);

    /// <summary>Records an operation, and gives its result at the present inputs.</summary>
    /// <param name="arguments">Every term that the operation reads.</param>
    public Term Record(Operation operation, int length, params ReadOnlySpan<Term> arguments)
    {
        var dependence = Dependence.OnConstants;
        foreach (var argument in arguments)
        {
            dependence = argument.Dependence > dependence ? argument.Dependence : dependence;
        }

        operation.Result = Allocate(length, dependence, operation);
        operation.Forward(_values);
        if (dependence != Dependence.OnConstants)
        {
            operation.Arguments = [.. arguments];
            (dependence == Dependence.OnData ? _dataOperations : _operations).Add(operation);
        }

        return operation.Result;
    }

    /// <summary>
    /// Drops every step that these terms do not need. A replay leaves the terms that were dropped as they are.
    /// </summary>
    public void KeepOnly(params ReadOnlySpan<Term> results)
    {
        HashSet<Operation?> needed = [];
        foreach (var result in results)
        {
            needed.Add(result.Source);
        }

        KeepNeeded(_operations, needed);
        KeepNeeded(_dataOperations, needed);
        (Steps, _hessian) = (new(this), null);
    }

    /// <summary>
    /// Gives new values to a term from <see cref="Data"/>. The other terms follow at the next replay.
    /// </summary>
    public void Replace(Term data, ReadOnlySpan<double> values)
    {
        if (data.Tape != this || !_data.Contains((data.Offset, data.Length)))
        {
            throw new ArgumentException("Only a term that was added as data can be replaced.", nameof(data));
        }

        ArgumentOutOfRangeException.ThrowIfNotEqual(values.Length, data.Length);
        values.CopyTo(data.In(_values));
        (_dataChanged, _hasAdjoints) = (true, false);
    }

    /// <summary>Takes new inputs and runs no step, for a <see cref="TapeRoutine"/>.</summary>
    public void SetInputs(ReadOnlySpan<double> inputs)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(inputs.Length, _inputs.Count);
        Scatter(inputs, _values);
        _hasAdjoints = false;
    }

    /// <summary>Brings every term up to date with these inputs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Replay(ReadOnlySpan<double> inputs)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(inputs.Length, _inputs.Count);
        if (_dataChanged)
        {
            RunForward(_dataOperations);
        }

        Scatter(inputs, _values);
        RunForward(_operations);
        (_dataChanged, _hasAdjoints) = (false, false);
    }

    /// <summary>The gradient of a single number, at the inputs of the last replay.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Gradient(Term of, Span<double> gradient)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(of.Length, 1);
        if (_dataChanged)
        {
            throw new InvalidOperationException("The data have changed since the last replay.");
        }

        Clear(ref _adjoints);
        _adjoints[of.Offset] = 1;
        for (var i = _operations.Count - 1; i >= 0; i--)
        {
            _operations[i].Backward(_values, _adjoints);
        }

        Gather(_adjoints, gradient);
        _hasAdjoints = true;
    }

    /// <summary>
    /// The Hessian times a direction, for the number and the inputs of the last <see cref="Gradient"/>: the derivative
    /// of both sweeps along that direction. It costs about one and a half gradients, however many inputs there are.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void HessianTimes(ReadOnlySpan<double> direction, Span<double> product)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(direction.Length, _inputs.Count);
        if (!_hasAdjoints)
        {
            throw new InvalidOperationException("Take the gradient at these inputs first.");
        }

        Clear(ref _tangents);
        Clear(ref _adjointTangents);
        SweepTangents(direction);
        var sweeps = new Sweeps(_values, _tangents, _adjoints, _adjointTangents);
        for (var i = _operations.Count - 1; i >= 0; i--)
        {
            _operations[i].BackwardTangent(sweeps);
        }

        Gather(_adjointTangents, product);
    }

    /// <summary>The derivative of each element of a term along a direction, at the last replay's inputs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Slope(Term of, ReadOnlySpan<double> direction, Span<double> slope)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(direction.Length, _inputs.Count);
        SweepTangents(direction);
        of.In(_tangents).CopyTo(slope);
    }

    /// <summary>The whole Hessian of a single number at the inputs of the last replay, row by row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Hessian(Term of, CancellationToken cancellation)
    {
        Gradient(of, new double[_inputs.Count]);
        Clear(ref _tangents);
        Clear(ref _adjointTangents);
        _hessian ??= new(_operations, _inputs);
        return _hessian.Run(new(_values, _tangents, _adjoints, _adjointTangents), cancellation);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SweepTangents(ReadOnlySpan<double> direction)
    {
        _tangents = _tangents.Length < _used ? new double[_used] : _tangents;
        Scatter(direction, _tangents);
        foreach (var operation in _operations)
        {
            operation.Result.In(_tangents).Clear();
            operation.Tangent(_values, _tangents);
        }
    }

    private static void KeepNeeded(List<Operation> operations, HashSet<Operation?> needed)
    {
        for (var i = operations.Count - 1; i >= 0; i--)
        {
            foreach (var argument in needed.Contains(operations[i]) ? operations[i].Arguments : [])
            {
                needed.Add(argument.Source);
            }
        }

        operations.RemoveAll(operation => !needed.Contains(operation));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RunForward(List<Operation> operations)
    {
        foreach (var operation in operations)
        {
            operation.Forward(_values);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Scatter(ReadOnlySpan<double> byInput, double[] store)
    {
        for (var i = 0; i < byInput.Length; i++)
        {
            store[_inputs[i]] = byInput[i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Gather(double[] store, Span<double> byInput)
    {
        for (var i = 0; i < _inputs.Count; i++)
        {
            byInput[i] = store[_inputs[i]];
        }
    }

    private void Clear(ref double[] store)
    {
        store = store.Length < _used ? new double[_used] : store;
        Array.Clear(store);
    }

    internal Term Allocate(ReadOnlySpan<double> values, Dependence dependence)
    {
        var term = Allocate(values.Length, dependence, source: null);
        values.CopyTo(term.In(_values));
        return term;
    }

    private Term Allocate(int length, Dependence dependence, Operation? source)
    {
        if (_used + length > _values.Length)
        {
            Array.Resize(ref _values, Math.Max(2 * _values.Length, _used + length));
        }

        _used += length;
        (_hasAdjoints, _hessian) = (false, null);
        return new(this, _used - length, length, dependence, source);
    }
}
