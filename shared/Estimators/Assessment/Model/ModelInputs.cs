using Shoal.Numerics.Differentiation;

namespace Shoal.Estimators.Assessment.Model;

/// <summary>
/// What a model puts on its tape. Each parameter and each piece of data is kept as a way to read it from an input,
/// so that new data need no new recording. A parameter's start and bounds can depend on the data.
/// </summary>
internal sealed class ModelInputs(AssessmentInput input)
{
    private readonly List<Func<AssessmentInput, Parameter>> _definitions = [];
    private readonly List<(Term Term, Func<AssessmentInput, double[]> Read)> _data = [];
    private List<Parameter> _parameters = [];

    public Tape Tape { get; } = new();

    public AssessmentInput Current { get; private set; } = input;

    /// <summary>In the order of the tape's inputs.</summary>
    public IReadOnlyList<Parameter> Parameters => _parameters;

    /// <summary>Gives the parameter on its natural scale.</summary>
    public Term Add(Func<AssessmentInput, Parameter> define)
    {
        var parameter = define(Current);
        _definitions.Add(define);
        _parameters.Add(parameter);
        var x = Tape.Input(parameter.SearchStart);
        return parameter.Unit switch
        {
            null => x.Exp(),
            1 => x,
            { } unit => unit * x,
        };
    }

    public Term FixedOr(double? given, Func<AssessmentInput, Parameter> define) =>
        given is { } value ? Tape.Constant(value) : Add(define);

    public Term Data(Func<AssessmentInput, double[]> read)
    {
        _data.Add((Tape.Data(read(Current)), read));
        return _data[^1].Term;
    }

    /// <summary>
    /// True where the other input differs from this one only in what is read as data, or in what the model ignores.
    /// </summary>
    public bool Accepts(AssessmentInput other)
    {
        var mine = Current;
        var rest = mine with
        {
            Fleets = other.Fleets,
            Surveys = other.Surveys,
            Compositions = other.Compositions,
            AgeingErrors = other.AgeingErrors,
            Estimated = other.Estimated,
            Diagnostics = other.Diagnostics,
        };
        return rest == other
            && mine.Estimated.SequenceEqual(other.Estimated)
            && Match(mine.Fleets, other.Fleets, (one, two) => one with { Catch = two.Catch } == two)
            && Match(mine.Surveys, other.Surveys, SameDesign)
            && Match(mine.Compositions, other.Compositions, SameDesign)
            && Match(mine.AgeingErrors, other.AgeingErrors, (one, two) =>
                one.Name == two.Name && one.MeanReading.SequenceEqual(two.MeanReading) && one.Sd.SequenceEqual(two.Sd));
    }

    /// <param name="other">One that <see cref="Accepts"/> allows.</param>
    public void Replace(AssessmentInput other)
    {
        _parameters = [.. _definitions.Select(define => define(other))];
        foreach (var (term, read) in _data)
        {
            Tape.Replace(term, read(other));
        }

        Current = other;
    }

    private static bool SameDesign(Survey one, Survey two) =>
        one with { Index = two.Index, Weight = two.Weight } == two
        && Match(one.Index, two.Index, (first, second) => first.Year == second.Year);

    private static bool SameDesign(CompositionSet one, CompositionSet two) =>
        one with { LowerEdges = two.LowerEdges, Samples = two.Samples, Weight = two.Weight } == two
        && one.LowerEdges.SequenceEqual(two.LowerEdges)
        && Match(one.Samples, two.Samples, (first, second) =>
            first with { SampleSize = second.SampleSize, Proportions = second.Proportions } == second);

    private static bool Match<T>(IReadOnlyList<T> first, IReadOnlyList<T> second, Func<T, T, bool> same) =>
        first.Count == second.Count && first.Zip(second, same).All(matches => matches);
}
