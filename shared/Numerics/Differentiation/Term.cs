using System.Numerics;
using System.Runtime.CompilerServices;

namespace Shoal.Numerics.Differentiation;

/// <summary>A function of one number, with its first and second derivatives.</summary>
public delegate (double Value, double Slope, double Curvature) SmoothFunction(double x);

/// <summary>One entry of a sparse linear map: element To of the result gains Weight times element From.</summary>
public readonly record struct Link(int From, int To, double Weight = 1);

/// <summary>
/// A vector on a <see cref="Tape"/>. Arithmetic is element by element, and a term of one element stands for any length.
/// A matrix is its rows, end to end.
/// </summary>
public readonly struct Term
    : ISubtractionOperators<Term, Term, Term>, IMultiplyOperators<Term, Term, Term>, IDivisionOperators<Term, Term, Term>
{
    internal const int OnConstants = -2, OnData = -1;

    internal Term(Tape tape, int offset, int length, int lastInput) =>
        (Tape, Offset, Length, LastInput) = (tape, offset, length, lastInput);

    public Tape Tape { get; }

    public int Length { get; }

    /// <summary>It depends on an input.</summary>
    public bool Varies => LastInput >= 0;

    /// <summary>As of the tape's last replay.</summary>
    public ReadOnlySpan<double> Values => In(Tape.Values);

    /// <summary>The first element, as of the tape's last replay.</summary>
    public double Value => Values[0];

    internal int Offset { get; }

    /// <summary>
    /// The place of the last input that it can depend on, or one of the two marks for a term that depends on none.
    /// </summary>
    internal int LastInput { get; }

    public Term this[int index] => Slice(index, 1);

    public static Term operator +(Term left, Term right) => Combine(left, right, (x, y) => new Addition(x, y, sign: 1));

    public static Term operator -(Term left, Term right) =>
        Combine(left, right, (x, y) => new Addition(x, y, sign: -1));

    public static Term operator *(Term left, Term right) => Combine(left, right, (x, y) => new Multiplication(x, y));

    public static Term operator /(Term left, Term right) => Combine(left, right, (x, y) => new Division(x, y));

    public static Term operator +(Term left, double right) => left + left.Tape.Constant(right);

    public static Term operator -(Term left, double right) => left + -right;

    public static Term operator -(double left, Term right) => right.Tape.Constant(left) - right;

    public static Term operator *(double left, Term right) => right.Tape.Constant(left) * right;

    public static Term operator /(Term left, double right) => left / left.Tape.Constant(right);

    public static Term operator /(double left, Term right) => right.Tape.Constant(left) / right;

    public static Term operator -(Term term) => -1 * term;

    /// <summary>The parts, end to end. There is at least one.</summary>
    public static Term Join(params ReadOnlySpan<Term> parts)
    {
        var length = 0;
        foreach (var part in parts)
        {
            length += part.Length;
        }

        return parts[0].Tape.Record(new Joining([.. parts]), length, parts);
    }

    /// <summary>This term's share of the values or adjoints that an <see cref="Operation"/> is handed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> In(double[] store) => new(store, Offset, Length);

    public Term Slice(int start, int length) =>
        start >= 0 && length >= 0 && start + length <= Length
            ? new(Tape, Offset + start, length, LastInput)
            : throw new ArgumentOutOfRangeException(nameof(start));

    public Term Exp() => Tape.Record(new Exponential(this), Length, this);

    public Term Log() => Tape.Record(new Logarithm(this), Length, this);

    public Term Map(SmoothFunction function) => Tape.Record(new Mapping(this, function), Length, this);

    public Term Sum() => Dot(Tape.Constant(1).Repeat(Length));

    public Term Dot(Term other) => Length == other.Length ? Times(other) : throw Mismatch(this, other);

    /// <summary>This matrix times a column.</summary>
    public Term Times(Term column) =>
        Length % column.Length == 0
            ? Tape.Record(new MatrixTimesColumn(this, column), Length / column.Length, this, column)
            : throw Mismatch(this, column);

    /// <summary>This row times a matrix: the sum of the matrix's rows, each weighted by one element.</summary>
    public Term Through(Term matrix) =>
        matrix.Length % Length == 0 ? Tape.Record(
            new RowTimesMatrix(this, matrix), matrix.Length / Length, this, matrix) : throw Mismatch(this, matrix);

    /// <summary>This row times a sparse matrix of constants.</summary>
    public Term Through(Link[] links, int length) => Tape.Record(new SparseMap(this, links), length, this);

    /// <summary>A term of one element as a vector. One that has the length already is left as it is.</summary>
    public Term Repeat(int length) =>
        Length == length ? this
        : Length == 1 ? Tape.Record(new Repetition(this), length, this)
        : throw new ArgumentException($"A term of {Length} elements cannot stand for {length}.", nameof(length));

    private static Term Combine(Term left, Term right, Func<Term, Term, Operation> operation)
    {
        var length = left.Length == 1 ? right.Length : left.Length;
        (left, right) = (left.Repeat(length), right.Repeat(length));
        return left.Tape.Record(operation(left, right), length, left, right);
    }

    private static ArgumentException Mismatch(Term left, Term right) =>
        new($"Terms of {left.Length} and {right.Length} elements do not fit together.");
}
