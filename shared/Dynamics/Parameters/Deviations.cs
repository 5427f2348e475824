namespace Shoal.Dynamics.Parameters;

public enum DeviationForm
{
    LogRatio,
    Difference,
    RandomWalk,

    /// <summary>A walk that keeps only the autocorrelation's share of last year's departure.</summary>
    MeanReverting,
    MeanRevertingWithinBounds,
}

/// <summary>A departure in each of some years. Each is a standard normal deviate, times the SD.</summary>
public sealed record Deviations(
    DeviationForm Form, int FirstYear, ParameterId[] Deviates, ParameterId Sd, ParameterId Autocorrelation) : TimeEffect
{
    /// <summary>The parameter keeps its last value after the last deviate.</summary>
    public bool Persists { get; init; }

    /// <summary>
    /// The likelihood has a term log(SD) for each deviate, and the autocorrelation whatever the form.
    /// </summary>
    public bool CountsSd { get; init; }

    /// <summary>A penalty holds the deviates' mean square near 1.</summary>
    public bool HasUnitSpread { get; init; }

    public Period Years() => new(FirstYear, FirstYear + Deviates.Length - 1);

    public override Term Apply(Term value, int year, Parameter parameter, ParameterValues values)
    {
        if (!Years().Contains(year))
        {
            return value;
        }

        var departure = Departure(year - FirstYear, values);
        return Form switch
        {
            DeviationForm.LogRatio => value * departure.Exp(),
            DeviationForm.MeanRevertingWithinBounds => ShiftWithinBounds(value, departure, parameter),
            _ => value + departure,
        };
    }

    public override bool CanChangeIn(int year) => year >= FirstYear && year <= FirstYear + Deviates.Length;

    public Term NegativeLogLikelihood(ParameterValues values)
    {
        var deviates = values[Deviates];
        var isCorrelated = CountsSd || Form >= DeviationForm.MeanReverting;
        var rho = isCorrelated ? values[Autocorrelation] : values.Tape.Constant(0);
        var squares = deviates[0].Square();
        if (deviates.Length > 1)
        {
            squares += (deviates.From(1) - rho * deviates.Slice(0, deviates.Length - 1)).SumOfSquares();
        }

        var total = 0.5 * squares / (1 - rho.Square());
        total = CountsSd ? total + deviates.Length * values[Sd].Log() : total;
        return HasUnitSpread ? total + 100 * (1 - deviates.SumOfSquares() / deviates.Length).Square() : total;
    }

    private Term Departure(int index, ParameterValues values)
    {
        var first = Form >= DeviationForm.RandomWalk ? 0 : index;
        var departure = values[Deviates[first]] * values[Sd];
        for (var i = first + 1; i <= index; i++)
        {
            var kept = Form == DeviationForm.RandomWalk ? departure : values[Autocorrelation] * departure;
            departure = kept + values[Deviates[i]] * values[Sd];
        }

        return departure;
    }
}
