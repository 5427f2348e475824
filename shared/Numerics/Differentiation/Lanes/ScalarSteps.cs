namespace Shoal.Numerics.Differentiation.Lanes;

internal enum StepKind
{
    Input,
    Constant,
    Copy,
    Add,
    Subtract,
    Multiply,

    /// <summary>First * Second + Third</summary>
    MultiplyAdd,
    Divide,
    Max,
    Exp,
    Map,
}

/// <summary>One number from up to three earlier ones. A step with fewer arguments repeats its first.</summary>
internal readonly record struct ScalarStep(StepKind Kind, int First, int Second, int Third, SmoothFunction? Function);

/// <summary>
/// A tape written out number by number, each known by its place in the list. Joins, slices and repeats are then only
/// other names for the same numbers, and arithmetic on constants, ones and zeros is done here once.
/// </summary>
internal sealed class ScalarSteps
{
    private readonly List<ScalarStep> _steps = [];
    private readonly Dictionary<int, double> _constants = [];
    private readonly Dictionary<double, int> _placesOfConstants = [];
    private readonly Dictionary<int, int> _placesOnTape = [];
    private readonly Tape _tape;

    public ScalarSteps(Tape tape)
    {
        _tape = tape;
        foreach (var offset in tape.InputOffsets)
        {
            _placesOnTape[offset] = Step(StepKind.Input, _steps.Count);
        }

        Zero = Constant(0);
        One = Constant(1);
        foreach (var operation in tape.Operations)
        {
            var places = operation.Unroll(this);
            for (var i = 0; i < places.Length; i++)
            {
                _placesOnTape[operation.Result.Offset + i] = places[i];
            }
        }
    }

    public int Zero { get; }

    public int One { get; }

    /// <summary>The inputs come first, in the tape's order.</summary>
    public IReadOnlyList<ScalarStep> All => _steps;

    public int[] Of(Term term)
    {
        var places = new int[term.Length];
        for (var i = 0; i < places.Length; i++)
        {
            var offset = term.Offset + i;
            places[i] = !term.Varies ? Constant(_tape.Values[offset])
                : _placesOnTape.TryGetValue(offset, out var place) ? place
                : throw new ArgumentException("The term was not on the tape when its lanes were made.", nameof(term));
        }

        return places;
    }

    /// <summary>One step for each pair of elements.</summary>
    public int[] Each(Term left, Term right, Func<int, int, int> step)
    {
        var (results, others) = (Of(left), Of(right));
        for (var i = 0; i < results.Length; i++)
        {
            results[i] = step(results[i], others[i]);
        }

        return results;
    }

    public int[] Each(Term term, Func<int, int> step) => Array.ConvertAll(Of(term), place => step(place));

    public double ValueOf(int constant) => _constants[constant];

    public int Constant(double value)
    {
        if (!_placesOfConstants.TryGetValue(value, out var place))
        {
            place = _placesOfConstants[value] = Step(StepKind.Constant, _steps.Count);
            _constants[place] = value;
        }

        return place;
    }

    public int Add(int left, int right) =>
        left == Zero ? right
        : right == Zero ? left
        : Known(left) + Known(right) is { } sum ? Constant(sum)
        : Step(StepKind.Add, left, right);

    public int Subtract(int left, int right) =>
        right == Zero ? left
        : Known(left) - Known(right) is { } difference ? Constant(difference)
        : Step(StepKind.Subtract, left, right);

    public int Multiply(int left, int right) =>
        left == Zero || right == One ? left
        : right == Zero || left == One ? right
        : Known(left) * Known(right) is { } product ? Constant(product)
        : Step(StepKind.Multiply, left, right);

    public int MultiplyAdd(int left, int right, int addend)
    {
        var hasPlainFactor = left == Zero || left == One || right == Zero || right == One;
        return addend == Zero || hasPlainFactor || Known(left) * Known(right) is not null
            ? Add(Multiply(left, right), addend)
            : Step(StepKind.MultiplyAdd, left, right, addend);
    }

    public int Divide(int left, int right) =>
        right == One ? left
        : Known(left) / Known(right) is { } quotient ? Constant(quotient)
        : Step(StepKind.Divide, left, right);

    public int Max(int left, int right) => Step(StepKind.Max, left, right);

    public int Exp(int power) => Known(power) is { } value ? Constant(Math.Exp(value)) : Step(StepKind.Exp, power);

    public int Map(int argument, SmoothFunction function) => Known(argument) is { } value
        ? Constant(function(value).Value)
        : Step(StepKind.Map, argument, function: function);

    private double? Known(int place) => _steps[place].Kind == StepKind.Constant ? _constants[place] : null;

    private int Step(StepKind kind, int first, int? second = null, int? third = null, SmoothFunction? function = null)
    {
        _steps.Add(new(kind, first, second ?? first, third ?? first, function));
        return _steps.Count - 1;
    }
}
