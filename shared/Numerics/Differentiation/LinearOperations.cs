using System.Runtime.CompilerServices;
using Shoal.Numerics.Vectors;

namespace Shoal.Numerics.Differentiation;

internal sealed class Repetition(Term argument) : Operation
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Forward(double[] values) => Result.In(values).Fill(values[argument.Offset]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Backward(double[] values, double[] adjoints)
    {
        var total = 0.0;
        foreach (var adjoint in Result.In(adjoints))
        {
            total += adjoint;
        }

        adjoints[argument.Offset] += total;
    }
}

internal sealed class Joining(Term[] parts) : Operation
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Forward(double[] values)
    {
        var rest = Result.In(values);
        foreach (var part in parts)
        {
            part.In(values).CopyTo(rest);
            rest = rest[part.Length..];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Backward(double[] values, double[] adjoints)
    {
        var rest = Result.In(adjoints);
        foreach (var part in parts)
        {
            ShortVectors.AddScaled(part.In(adjoints), 1, rest);
            rest = rest[part.Length..];
        }
    }
}

internal sealed class MatrixTimesColumn(Term matrix, Term column) : Operation
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Forward(double[] values)
    {
        Span<double> rows = matrix.In(values), x = column.In(values), result = Result.In(values);
        for (var row = 0; row < result.Length; row++)
        {
            result[row] = ShortVectors.Dot(x, rows[(row * x.Length)..]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Backward(double[] values, double[] adjoints)
    {
        Span<double> rows = matrix.In(values), x = column.In(values), adjoint = Result.In(adjoints);
        for (var row = 0; row < adjoint.Length; row++)
        {
            if (column.Varies)
            {
                ShortVectors.AddScaled(column.In(adjoints), adjoint[row], rows[(row * x.Length)..]);
            }

            if (matrix.Varies)
            {
                ShortVectors.AddScaled(matrix.In(adjoints).Slice(row * x.Length, x.Length), adjoint[row], x);
            }
        }
    }
}

internal sealed class RowTimesMatrix(Term weights, Term matrix) : Operation
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Forward(double[] values)
    {
        Span<double> rows = matrix.In(values), x = weights.In(values), result = Result.In(values);
        result.Clear();
        for (var row = 0; row < x.Length; row++)
        {
            ShortVectors.AddScaled(result, x[row], rows[(row * result.Length)..]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Backward(double[] values, double[] adjoints)
    {
        Span<double> rows = matrix.In(values), x = weights.In(values), adjoint = Result.In(adjoints), toWeights = weights.In(adjoints);
        for (var row = 0; row < x.Length; row++)
        {
            toWeights[row] += ShortVectors.Dot(adjoint, rows[(row * adjoint.Length)..]);
            if (matrix.Varies)
            {
                ShortVectors.AddScaled(matrix.In(adjoints).Slice(row * adjoint.Length, adjoint.Length), x[row], adjoint);
            }
        }
    }
}

internal sealed class SparseMap(Term argument, Link[] links) : Operation
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Forward(double[] values)
    {
        Span<double> x = argument.In(values), result = Result.In(values);
        result.Clear();
        foreach (var link in links)
        {
            result[link.To] += link.Weight * x[link.From];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Backward(double[] values, double[] adjoints)
    {
        Span<double> toArgument = argument.In(adjoints), adjoint = Result.In(adjoints);
        foreach (var link in links)
        {
            toArgument[link.From] += link.Weight * adjoint[link.To];
        }
    }
}
