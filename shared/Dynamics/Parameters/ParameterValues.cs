namespace Shoal.Dynamics.Parameters;

/// <summary>
/// A model's parameters as terms on one tape. Those that are constants there give plain numbers, and the others give
/// derivatives, from the same code.
/// </summary>
public sealed class ParameterValues(IReadOnlyList<Parameter> parameters, IReadOnlyList<Term> terms, Tape tape)
{
    private readonly Dictionary<(ParameterId, int), Term> _byYear = [];

    public Tape Tape => tape;

    public IReadOnlyList<Parameter> Parameters => parameters;

    private int LastYear { get; init; } = int.MaxValue;

    /// <summary>The number that is fitted, before any offset or change through time.</summary>
    public Term this[ParameterId id] => terms[id.Index];

    public Term this[IEnumerable<ParameterId> ids] => ids.Select(id => this[id]).Joined();

    /// <summary>Every parameter as a constant, at its own value.</summary>
    public static ParameterValues Fixed(IReadOnlyList<Parameter> parameters)
    {
        var tape = new Tape();
        return new(parameters, [.. parameters.Select(parameter => tape.Constant(parameter.Value))], tape);
    }

    public YearValues In(int year) => new(this, Math.Min(year, LastYear));

    /// <summary>The same, with every later year as this one.</summary>
    public ParameterValues HeldAfter(int year) => new(parameters, terms, tape) { LastYear = year };

    public bool CanChangeIn(IEnumerable<ParameterId> ids, int year) =>
        ids.Any(id => parameters[id.Index].Variation?.CanChangeIn(year) == true);

    internal Term InYear(ParameterId id, int year)
    {
        var parameter = parameters[id.Index];
        if (parameter is { Variation: null, Offset: null })
        {
            return this[id];
        }

        if (!_byYear.TryGetValue((id, year), out var value))
        {
            value = _byYear[(id, year)] = WithOffset(Varied(id, year), parameter.Offset, year);
        }

        return value;
    }

    private Term Varied(ParameterId id, int year)
    {
        var parameter = parameters[id.Index];
        var effects = parameter.Variation?.Effects ?? [];
        if (effects is [.., Deviations { Persists: true } deviations])
        {
            year = Math.Min(year, deviations.Years().Last);
        }

        return effects.Aggregate(this[id], (value, effect) => effect.Apply(value, year, parameter, this));
    }

    private Term WithOffset(Term own, Offset? offset, int year) =>
        offset is null ? own
        : offset.IsLogRatio ? InYear(offset.From, year) * own.Exp()
        : InYear(offset.From, year) + own;
}

/// <summary>The parameters as they are in one year.</summary>
public readonly record struct YearValues(ParameterValues All, int Year)
{
    public Tape Tape => All.Tape;

    public Term this[ParameterId id] => All.InYear(id, Year);

    public Term this[IEnumerable<ParameterId> ids]
    {
        get
        {
            var values = this;
            return ids.Select(id => values[id]).Joined();
        }
    }
}
