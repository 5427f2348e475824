namespace Shoal.Dynamics.Parameters;

public enum LinkForm
{
    LogRatio,
    Difference,
    WithinBounds,

    /// <summary>Times 2 / (1 + e^(-slope (x - midpoint))).</summary>
    Logistic,
}

/// <summary>A parameter that follows a measured series, which is 0 outside its years.</summary>
public sealed record EnvironmentalLink(LinkForm Form, int FirstYear, double[] Series, ParameterId Slope) : TimeEffect
{
    public ParameterId? Midpoint { get; init; }

    public override Term Apply(Term value, int year, Parameter parameter, ParameterValues values)
    {
        var isMeasured = year >= FirstYear && year < FirstYear + Series.Length;
        var measured = isMeasured ? Series[year - FirstYear] : 0;
        var slope = values[Slope];
        return Form switch
        {
            LinkForm.Logistic => 2 * value * (slope * (measured - values[Midpoint!.Value])).Logistic(),
            _ when !isMeasured => value,
            LinkForm.LogRatio => value * (measured * slope).Exp(),
            LinkForm.Difference => value + measured * slope,
            _ => ShiftWithinBounds(value, measured * slope, parameter),
        };
    }

    public override bool CanChangeIn(int year) => year >= FirstYear && year <= FirstYear + Series.Length;
}
