namespace Shoal.Estimators.SurplusProduction;

/// <summary>Catches and indices. The model runs from the start of the first year to the end of the year of advice.</summary>
/// <param name="Catch">For each year from the first. One that is not above 0 is taken as unknown.</param>
public sealed record ProductionData(int FirstYear, double[] Catch, IReadOnlyList<ProductionIndex> Indices, int AdviceYear)
{
    public const int StepsInYear = 16;

    public int LastYear() => FirstYear + Catch.Length - 1;

    /// <summary>The point of the grid that is nearest to a time in years.</summary>
    public int StepOf(double time) => (int)Math.Ceiling((time - FirstYear) * StepsInYear - 0.5);

    /// <summary>The first that starts when every observation is in.</summary>
    public int YearAfterData() =>
        Indices.SelectMany(index => index.Times).Select(time => (int)Math.Ceiling(time)).Append(LastYear() + 1).Max();

    /// <summary>Without the index values of its last so many years of catch, and of any later.</summary>
    public ProductionData WithoutIndices(int years) =>
        this with { Indices = [.. Indices.Select(index => index.Before(LastYear() + 1 - years))] };

    /// <summary>As they stood so many years earlier.</summary>
    public ProductionData Peeled(int years) => new(
        FirstYear,
        Catch[..^years],
        [.. Indices.Select(index => index.Before(index.Times.Append(LastYear()).Max(Math.Floor) + 1 - years))],
        AdviceYear - years);
}

/// <param name="Times">In years, so that 1990.5 is mid-year. They rise.</param>
/// <param name="RelativeSds">What multiplies the index's estimated SD for each value. Their mean is 1.</param>
public sealed record ProductionIndex(string Name, double[] Times, double[] Values, double[] RelativeSds)
{
    /// <param name="logSes">Only their ratios count. Any that is NaN makes all the values equally precise.</param>
    public static ProductionIndex Of(string name, double[] times, double[] values, double[] logSes)
    {
        var mean = logSes.Average();
        return new(name, times, values, [.. logSes.Select(each => double.IsNaN(mean) ? 1 : each / mean)]);
    }

    public ProductionIndex Before(double time)
    {
        var count = Times.Count(each => each < time);
        return new(Name, Times[..count], Values[..count], RelativeSds[..count]);
    }
}
