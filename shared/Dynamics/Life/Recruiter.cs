using Shoal.Dynamics.Parameters;

namespace Shoal.Dynamics.Life;

/// <param name="Expected">From the curve and the regime, with no deviation.</param>
/// <param name="Median">The expected recruits, less the bias adjustment.</param>
public sealed record YearClass(Term Expected, Term Median, Term Recruits);

/// <summary>Turns each year's spawning output into recruits.</summary>
public sealed class Recruiter
{
    private readonly Recruitment _recruitment;
    private readonly ParameterValues _values;

    public Recruiter(Recruitment recruitment, ParameterValues values)
    {
        (_recruitment, _values) = (recruitment, values);
        var deviations = recruitment.Deviations;
        ParameterId[] main =
            [.. deviations.Main.Years().Select(year => deviations.In(year).Value).OfType<ParameterId>()];
        var isCentred = deviations.Basis == DeviationBasis.CentredOnCurve && main.Length > 0;
        RemovedMean = isCentred && values.Parameters[main[0].Index].Phase is not null
            ? values[main].Mean()
            : values.Tape.Constant(0);
    }

    /// <summary>What is taken off each main deviation so that they sum to 0.</summary>
    public Term RemovedMean { get; }

    private bool IsFromUnfished => _recruitment.Deviations.Basis >= DeviationBasis.Unfished;

    public Term Deviation(int year)
    {
        var deviations = _recruitment.Deviations;
        return deviations.In(year).Value is not { } id ? _values.Tape.Constant(0)
            : deviations.Main.Contains(year) ? _values[id] - RemovedMean
            : _values[id];
    }

    /// <summary>What multiplies a cohort that was born before the first year.</summary>
    public Term EarlyStrength(int year) => (IsFromUnfished ? Deviation(year) : Deviation(year) - Bias(year)).Exp();

    /// <param name="earlier">The recruits of an earlier year.</param>
    public YearClass Recruit(int year, Term spawningOutput, SpawnersAndRecruits unfished, Func<int, Term> earlier)
    {
        var values = _values.In(year);
        var output = spawningOutput + _recruitment.LeastOutput;
        var onCurve = _recruitment.Curve.Recruits(output, unfished, values);
        var expected = onCurve * values[_recruitment.Regime].Exp();
        var adjustment = (-Bias(year)).Exp();
        if (_recruitment.Curve is SurvivalCurve)
        {
            // No more young survive than were born.
            var survival = onCurve * adjustment * Deviation(year).Exp() / output;
            return new(expected, onCurve * adjustment, output * SoftLimits.AtMost(survival, 1, 1, steepness: 100));
        }

        var (deviations, late) = (_recruitment.Deviations, _recruitment.Late);
        if (year > deviations.Main.Last)
        {
            expected = late.Multiplier * late.Basis switch
            {
                LateBasis.Curve => expected,
                LateBasis.Unfished => unfished.Recruits,
                _ => late.RecentYears.Years().Select(earlier).Average(),
            };
            adjustment = late.Basis == LateBasis.RecentMean ? _values.Tape.Constant(1) : adjustment;
        }

        var median = expected * adjustment;
        var isFromUnfished = IsFromUnfished && year <= deviations.Main.Last && deviations.In(year).Value is not null;
        return new(expected, median, (isFromUnfished ? unfished.Recruits : median) * Deviation(year).Exp());
    }

    private Term Bias(int year) =>
        0.5 * _recruitment.Deviations.In(year).BiasAdjustment * _values[_recruitment.Sd].Square();
}
