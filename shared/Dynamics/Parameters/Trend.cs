namespace Shoal.Dynamics.Parameters;

/// <summary>How a trend's last value and its middle year are given.</summary>
public enum TrendScale
{
    Direct,

    /// <summary>As shares of the way between the bounds, and between the first and last years.</summary>
    Share,

    /// <summary>As half the change in the log odds of those shares, from the first value and from two thirds.</summary>
    LogOdds,
}

/// <summary>An S-shaped change from the parameter's own value in the first year to another in the last.</summary>
/// <param name="Width">The SD, in years, of the normal distribution function that it follows.</param>
public sealed record Trend(TrendScale Scale, Period Years, ParameterId End, ParameterId Middle, ParameterId Width)
    : TimeEffect
{
    public override Term Apply(Term value, int year, Parameter parameter, ParameterValues values)
    {
        if (year < Years.First)
        {
            return value;
        }

        var (end, middle) = (values[End], values[Middle]);
        var range = parameter.Upper - parameter.Lower;
        if (Scale == TrendScale.LogOdds)
        {
            var oddsAgainst = (range + 2e-7) / (value - parameter.Lower + 1e-7) - 1;
            end = (2 * end - oddsAgainst.Log()).Logistic();
            middle = (2 * middle + Math.Log(2)).Logistic();
        }

        if (Scale != TrendScale.Direct)
        {
            end = parameter.Lower + range * end;
            middle = Years.First + (Years.Last - Years.First) * middle;
        }

        Term Progress(int at) => ((at - middle) / values[Width]).NormalBelow();
        var sinceFirst = Progress(Math.Min(year, Years.Last)) - Progress(Years.First);
        return value + (end - value) / (Progress(Years.Last) - Progress(Years.First)) * sinceFirst;
    }

    public override bool CanChangeIn(int year) => true;
}
