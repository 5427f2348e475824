using System.Numerics;
using System.Runtime.CompilerServices;

namespace Shoal.Numerics.Differentiation;

/// <summary>A function of one number, with its first and second derivatives.</summary>
public delegate (double Value, double Slope, double Curvature) SmoothFunction(double x);

/// <summary>One entry of a sparse linear map: element To of the result gains Weight times element From.</summary>
public readonly record struct Link(int From, int To, double Weight = 1);

/// <summary>What can change a term. Each includes those before it.</summary>
internal enum Dependence
{
    OnConstants,
    OnData,
    OnInputs,
}

/// <summary>
/// A vector on a <see cref="Tape"/>. Arithmetic is element by element, and a term of one element stands for any length.
/// A matrix is its rows, end to end.
/// </summary>
public readonly struct Term
    : ISubtractionOperators<Term, Term, Term>,
    IMultiplyOperators<Term, Term, Term>,
    IDivisionOperators<Term, Term, Term>
{
    internal Term(Tape tape, int offset, int length, Dependence dependence, Operation? source) =>
        (Tape, Offset, Length, Dependence, Source) = (tape, offset, length, dependence, source);

    public Tape Tape { get; }

    public int Length { get; }

    /// <summary>It depends on an input.</summary>
    public bool Varies => Dependence == Dependence.OnInputs;

    /// <summary>As of the tape's last replay.</summary>
    public ReadOnlySpan<double> Values => In(Tape.Values);

    /// <summary>The first element, as of the tape's last replay.</summary>
    public double Value => Values[0];

    internal int Offset { get; }

    internal Dependence Dependence { get; }

    /// <summary>The operation that gives it. Null for an input, data or a constant.</summary>
    internal Operation? Source { get; }

    public Term this[int index] => Slice(index, 1);

    public static Term operator +(Term left, Term right) =>
        Combine(left, right, static (x, y, _) => new Addition(x, y, sign: 1));

    public static Term operator -(Term left, Term right) =>
        Combine(left, right, static (x, y, _) => new Addition(x, y, sign: -1));

    public static Term operator *(Term left, Term right) =>
        left.Length == 1 && right.Length > 1 ? left.Through(right)
        : right.Length == 1 && left.Length > 1 ? right.Through(left)
        : Combine(left, right, static (x, y, _) => new Multiplication(x, y));

    public static Term operator /(Term left, Term right) =>
        right.Length == 1 && left.Length > 1
            ? 1 / right * left
            : Combine(left, right, static (x, y, _) => new Division(x, y));

    public static Term operator +(Term left, double right) => left + left.Tape.Constant(right);

    public static Term operator +(double left, Term right) => right + left;

    public static Term operator -(Term left, double right) => left + -right;

    public static Term operator -(double left, Term right) => right.Tape.Constant(left) - right;

    public static Term operator *(double left, Term right) => left == 1 ? right : right.Tape.Constant(left) * right;

    public static Term operator *(Term left, double right) => right * left;

    public static Term operator /(Term left, double right) => right == 1 ? left : left / left.Tape.Constant(right);

    public static Term operator /(double left, Term right) => right.Tape.Constant(left) / right;

    public static Term operator -(Term term) => -1 * term;

    /// <summary>The parts, end to end. There is at least one.</summary>
    public static Term Join(params ReadOnlySpan<Term> parts) =>
        parts.Length == 1 ? parts[0] : parts[0].Tape.Steps.Join(parts);

    /// <summary>The two are one place on one tape, and so are equal at any inputs.</summary>
    public bool IsSameAs(Term other) => Tape == other.Tape && Offset == other.Offset && Length == other.Length;

    /// <summary>This term's share of the values or adjoints that an <see cref="Operation"/> is handed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> In(double[] store) => new(store, Offset, Length);

    public Term Slice(int start, int length) =>
        start >= 0 && length >= 0 && start + length <= Length
            ? new(Tape, Offset + start, length, Dependence, Source)
            : throw new ArgumentOutOfRangeException(nameof(start));

    public Term Exp() => Apply(Length, null, static (x, _, _) => new Exponential(x));

    public Term Log() => Apply(Length, null, static (x, _, _) => new Logarithm(x));

    public Term Map(SmoothFunction function) =>
        Apply(Length, function, static (x, _, detail) => new Mapping(x, (SmoothFunction)detail!));

    /// <summary>The largest element, whose derivatives it takes.</summary>
    public Term Max() => Apply(1, null, static (x, _, _) => new Maximum(x));

    /// <summary>For each element, the sum of those before it.</summary>
    public Term SumsBefore() => Apply(Length, null, static (x, _, _) => new RunningSum(x));

    public Term Sum() => Length == 1 ? this : Dot(Tape.Constant(1).Repeat(Length));

    public Term Dot(Term other) => Length == other.Length ? Times(other) : throw Mismatch(this, other);

    /// <summary>This matrix times a column.</summary>
    public Term Times(Term column) =>
        Length % column.Length == 0
            ? Tape.Steps.Record(
                this, column, null, Length / column.Length, static (x, y, _) => new MatrixTimesColumn(x, y))
            : throw Mismatch(this, column);

    /// <summary>This row times a matrix: the sum of the matrix's rows, each weighted by one element.</summary>
    public Term Through(Term matrix) =>
        matrix.Length % Length == 0
            ? Tape.Steps.Record(
                this, matrix, null, matrix.Length / Length, static (x, y, _) => new RowTimesMatrix(x, y))
            : throw Mismatch(this, matrix);

    /// <summary>This row times a sparse matrix of constants.</summary>
    public Term Through(Link[] links, int length) =>
        Apply(length, Tape.Steps.FirstLike(links), static (x, _, detail) => new SparseMap(x, (Link[])detail!));

    /// <summary>
    /// The share of each of these means' normal distributions in each bin, with a row for each bin. The end bins hold
    /// the tails, so the first lower edge is not used. The same array of edges gives the same term again.
    /// </summary>
    /// <param name="isExact">False takes the approximation of the distribution function that ADMB has.</param>
    public Term NormalShares(Term sd, double[] lowerEdges, bool isExact = false) => Tape.Steps.Record(
        this,
        sd.Repeat(Length),
        lowerEdges,
        Length * lowerEdges.Length,
        isExact
            ? static (x, y, detail) => new NormalBinning(x, y, (double[])detail!, isExact: true)
            : static (x, y, detail) => new NormalBinning(x, y, (double[])detail!, isExact: false));

    /// <summary>The integral of e^(-x t) from 0 to the duration, for each x. It cannot be replayed in lanes.</summary>
    public Term DecayIntegral(double duration) =>
        Tape.Steps.Record(this, Tape.Constant(duration), null, Length, static (x, y, _) => new DecayIntegral(x, y));

    /// <summary>A term of one element as a vector. One that has the length already is left as it is.</summary>
    public Term Repeat(int length) =>
        Length == length ? this
        : Length == 1 ? Apply(length, null, static (x, _, _) => new Repetition(x))
        : throw new ArgumentException($"A term of {Length} elements cannot stand for {length}.", nameof(length));

    private Term Apply(int length, object? detail, OperationMaker make) =>
        Tape.Steps.Record(this, this, detail, length, make);

    private static Term Combine(Term left, Term right, OperationMaker make)
    {
        var length = left.Length == 1 ? right.Length : left.Length;
        return left.Tape.Steps.Record(left.Repeat(length), right.Repeat(length), null, length, make);
    }

    private static ArgumentException Mismatch(Term left, Term right) =>
        new($"Terms of {left.Length} and {right.Length} elements do not fit together.");
}
