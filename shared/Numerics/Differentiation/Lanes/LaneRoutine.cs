using System.Runtime.CompilerServices;
using Shoal.Numerics.Vectors;

namespace Shoal.Numerics.Differentiation.Lanes;

/// <summary>Works out some terms of a <see cref="LaneTape"/>, in every lane, from the inputs that it holds.</summary>
public sealed unsafe class LaneRoutine
{
    // Past this, the vector routine takes another path for all of its lanes, which rounds differently.
    private const double WidestPower = 700;

    private readonly LaneBuffer<double> _inputs, _rows;
    private readonly Instruction[] _instructions;
    private readonly int _results;
    private readonly Action _run;

    internal LaneRoutine(RowPlan plan, LaneBuffer<double> inputs)
    {
        (_inputs, _rows, _results) = (inputs, new(plan.Rows * LaneTape.Lanes), plan.Results);
        foreach (var (row, value) in plan.ConstantsByRow)
        {
            _rows.Span.Slice(row * LaneTape.Lanes, LaneTape.Lanes).Fill(value);
        }

        _instructions = new Instruction[plan.Steps.Count];
        for (var i = 0; i < _instructions.Length; i++)
        {
            var (row, step) = plan.Steps[i];
            _instructions[i] = new()
            {
                Kind = step.Kind,
                Result = Address(row),
                First = Address(step.First),
                Second = Address(step.Second),
                Third = Address(step.Third),
                Function = step.Function,
            };
        }

        _run = VectorWidth.Run(new AtWidth(this));
    }

    /// <summary>The steps that one run takes, by which its cost can be judged.</summary>
    public int Steps => _instructions.Length;

    /// <summary>A row of lanes for each element of the results. They hold until the next run.</summary>
    public ReadOnlySpan<double> Run()
    {
        _run();
        return _rows.Span[..(_results * LaneTape.Lanes)];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Map(in Instruction step)
    {
        for (var lane = 0; lane < LaneTape.Lanes; lane++)
        {
            step.Result[lane] = step.Function!(step.First[lane]).Value;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Exp<TLanes>(TLanes* powers, TLanes* result)
        where TLanes : unmanaged, ILanes<TLanes, double>
    {
        for (var i = 0; i < LaneTape.Lanes / TLanes.Count; i++)
        {
            var power = TLanes.IfBelow(powers[i], TLanes.All(-WidestPower), TLanes.All(-WidestPower), powers[i]);
            result[i] = TLanes.Exp(TLanes.IfBelow(TLanes.All(WidestPower), power, TLanes.All(WidestPower), power));
        }
    }

    private double* Address(int row) =>
        row < 0 ? _inputs.Start + (long)~row * LaneTape.Lanes : _rows.Start + (long)row * LaneTape.Lanes;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Run<TLanes>()
        where TLanes : unmanaged, ILanes<TLanes, double>
    {
        nint count = LaneTape.Lanes / TLanes.Count;
        foreach (ref readonly var step in _instructions.AsSpan())
        {
            TLanes* result = (TLanes*)step.Result, x = (TLanes*)step.First, y = (TLanes*)step.Second;
            switch (step.Kind)
            {
                case StepKind.Add:
                    for (nint i = 0; i < count; i++)
                    {
                        result[i] = x[i] + y[i];
                    }

                    break;
                case StepKind.Subtract:
                    for (nint i = 0; i < count; i++)
                    {
                        result[i] = x[i] - y[i];
                    }

                    break;
                case StepKind.Multiply:
                    for (nint i = 0; i < count; i++)
                    {
                        result[i] = x[i] * y[i];
                    }

                    break;
                case StepKind.MultiplyAdd:
                    var addend = (TLanes*)step.Third;
                    for (nint i = 0; i < count; i++)
                    {
                        result[i] = TLanes.MultiplyAdd(x[i], y[i], addend[i]);
                    }

                    break;
                case StepKind.Divide:
                    for (nint i = 0; i < count; i++)
                    {
                        result[i] = x[i] / y[i];
                    }

                    break;
                case StepKind.Max:
                    for (nint i = 0; i < count; i++)
                    {
                        result[i] = TLanes.IfBelow(x[i], y[i], y[i], x[i]);
                    }

                    break;
                case StepKind.Exp:
                    Exp(x, result);
                    break;
                case StepKind.Map:
                    Map(step);
                    break;
                default:
                    Unsafe.CopyBlock(result, x, LaneTape.Lanes * sizeof(double));
                    break;
            }
        }

        // The instructions point into this routine's buffers.
        GC.KeepAlive(this);
    }

    private struct Instruction
    {
        public StepKind Kind;
        public double* Result, First, Second, Third;
        public SmoothFunction? Function;
    }

    private sealed class AtWidth(LaneRoutine routine) : ILaneJob<double, Action>
    {
        public Action Run<TLanes>()
            where TLanes : unmanaged, ILanes<TLanes, double> => routine.Run<TLanes>;
    }
}
