using Shoal.Dynamics.Parameters;
using Shoal.Dynamics.Sampling;
using Shoal.Dynamics.Stock;
using Shoal.Numerics.Differentiation;

namespace Shoal.Estimators.Integrated.Data;

public enum IndexMeasure
{
    Numbers,
    Biomass,

    /// <summary>The fleet's F.</summary>
    Effort,
    SpawningOutput,

    /// <summary>e^(the recruitment deviation).</summary>
    RecruitmentStrength,

    /// <summary>The spawning output times the recruitment strength.</summary>
    Larvae,
    Recruits,
    Depletion,

    /// <summary>The deviates of a parameter that varies through time.</summary>
    Deviate,
    RecruitmentDeviation,
}

/// <summary>An index is q (x + offset)^(1 + power), for the measure x.</summary>
/// <param name="Base">log(q) where the errors are in logarithms, and otherwise q.</param>
public sealed record Catchability(ParameterId Base)
{
    /// <summary>q is the one that fits best, by its closed form, and the power and the offset are not used.</summary>
    public bool IsFloating { get; init; }

    /// <summary>A floating q makes the mean of the index unbiased, and not its median.</summary>
    public bool AdjustsBias { get; init; }

    public ParameterId? Offset { get; init; }

    public ParameterId? Power { get; init; }

    /// <summary>The fleet whose first q this takes.</summary>
    public int? Mirrors { get; init; }

    /// <summary>Added to a mirrored base.</summary>
    public ParameterId? MirrorShift { get; init; }
}

public sealed record IndexSeries(
    int Source, IndexMeasure Measure, Errors Errors, Catchability Catchability, Measurement[] Values)
    : DataSet(LikelihoodKind.Index, Source)
{
    private const double Least = 1e-6;

    /// <summary>Added to every SD.</summary>
    public ParameterId? ExtraSd { get; init; }

    /// <summary>Those that an index of deviates measures.</summary>
    public Deviations? Deviations { get; init; }

    public override IReadOnlyList<Observation> Observations() => Values;

    public override DataSet With(IEnumerable<Observation> observations) =>
        this with { Values = Typed<Measurement>(observations) };

    internal override Prediction Predict(Survey survey)
    {
        var measurements = survey.Predicted(Values);
        var derived = DerivedQ(survey);
        Term Expected(Measurement measurement) => Catchability.IsFloating
            ? Abundance(survey, measurement.Sample).Log() + derived!.Value
            : measurement.Expect(sample => Scaled(survey, sample, derived));

        Term[] expected = [.. measurements.Select(Expected)];
        Term[] sds = [.. measurements.Select(measurement => Sd(survey, measurement))];
        return new(Errors.Misfit(measurements, expected, sds, survey), expected) { Spreads = sds };
    }

    /// <summary>The index that a later sample would give, for errors in logarithms.</summary>
    /// <param name="derivedQ">Its <see cref="DerivedQ"/>.</param>
    internal Term Foresee(Survey survey, Sample sample, Term? derivedQ) => Catchability.IsFloating
        ? Abundance(survey, sample) * derivedQ!.Value.Exp()
        : Scaled(survey, sample, derivedQ).Exp();

    /// <summary>The base of the catchability, where it floats or is another fleet's.</summary>
    internal Term? DerivedQ(Survey survey)
    {
        if (Catchability.IsFloating)
        {
            return FloatingQ(survey);
        }

        if (Catchability.Mirrors is not { } fleet)
        {
            return null;
        }

        var other = survey.IndexOf(fleet);
        var mirrored = other.DerivedQ(survey)
            ?? survey.Values.In(other.Values[0].Sample.Time.Year)[other.Catchability.Base];
        return Catchability.MirrorShift is { } shift ? mirrored + survey.Values[shift] : mirrored;
    }

    private Term FloatingQ(Survey survey)
    {
        Measurement[] fitted = [.. Values.Where(value => value.IsFitted)];
        if (fitted.Length == 0)
        {
            return survey.Tape.Constant(0);
        }

        var observed = fitted.Select(survey.ValueOf).Joined();
        var logRatios = (observed / fitted.Select(value => Abundance(survey, value.Sample)).Joined()).Log();
        var precisions = 1 / fitted.Select(value => Sd(survey, value)).Joined().Square();
        return (precisions.Dot(logRatios) + (Catchability.AdjustsBias ? fitted.Length / 2.0 : 0)) / precisions.Sum();
    }

    private Term Sd(Survey survey, Measurement measurement) =>
        ExtraSd is { } extra ? survey.SdOf(measurement) + survey.Values[extra] : survey.SdOf(measurement);

    private Term Scaled(Survey survey, Sample sample, Term? derivedQ)
    {
        var x = Abundance(survey, sample);
        x = Catchability.Offset is { } offset ? x + survey.Values[offset] : x;
        x = Catchability.Power is { } power ? x.Pow(1 + survey.Values[power]) : x;
        var q = derivedQ ?? survey.Values.In(sample.Time.Year)[Catchability.Base];
        return Errors.AreInLogs ? (x + Least).Log() + q : q * x;
    }

    private Term Abundance(Survey survey, Sample sample)
    {
        var (history, year) = (survey.History, sample.Time.Year);
        return Measure switch
        {
            IndexMeasure.Numbers => survey.At(sample).Numbers(),
            IndexMeasure.Biomass => survey.At(sample).Biomass(),
            IndexMeasure.Effort => history[year].Stock.Rate(Source, sample.Time.Season),
            IndexMeasure.SpawningOutput => InArea(history, sample),
            IndexMeasure.RecruitmentStrength => history.Recruiter.Deviation(year).Exp(),
            IndexMeasure.Larvae =>
                LastSpawning(history, sample).SpawningOutput * history.Recruiter.Deviation(year).Exp(),
            IndexMeasure.Recruits => LastSpawning(history, sample).YearClass.Recruits,
            IndexMeasure.Depletion => (InArea(history, sample) + Least) / (history.Unfished.SpawningOutput + Least),
            IndexMeasure.RecruitmentDeviation => history.Recruiter.Deviation(year),
            _ => Deviations!.Years().Contains(year)
                ? survey.Values[Deviations.Deviates[year - Deviations.FirstYear]]
                : survey.Tape.Constant(0),
        };
    }

    private Term InArea(StockHistory history, Sample sample) => history.Stock.Structure.Areas == 1
        ? LastSpawning(history, sample).SpawningOutput
        : history[sample.Time.Year].SpawningByArea[history.Stock.Fleets[Source].Area];

    private static LivedYear LastSpawning(StockHistory history, Sample sample)
    {
        var calendar = history.Stock.Calendar;
        var isBefore = sample.Time.Season < calendar.Spawning.Season;
        return history[Math.Max(calendar.Years.First, sample.Time.Year - (isBefore ? 1 : 0))];
    }
}
