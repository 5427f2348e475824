using Shoal.Dynamics.Life;
using Shoal.Dynamics.Parameters;
using Shoal.Dynamics.Stock;
using Shoal.Numerics.Differentiation;

namespace Shoal.Estimators.Integrated.Objective;

/// <summary>The negative log-likelihood of recruitment's departures from its curve (Methot and Taylor 2011).</summary>
internal sealed class RecruitmentPenalties(StockHistory history, ObjectiveRules rules)
{
    private readonly Recruitment _recruitment = history.Stock.Recruitment;
    private readonly Tape _tape = history.Values.Tape;

    private RecruitmentDeviations Deviations => _recruitment.Deviations;

    private Term Sd => history.Values[_recruitment.Sd];

    /// <summary>
    /// The early and main deviations. Each counts for as much of a log(SD) as it has bias adjustment.
    /// </summary>
    public Term Main()
    {
        var departures = Departures();
        var squares = departures[0].Square() + Innovations(departures);
        var informedYears = Deviations.Years.Sum(year => year.BiasAdjustment);
        return squares / (2 * Sd.Square()) + rules.LogSdWeight * informedYears * Sd.Log();
    }

    /// <summary>A regime before the first year is a mean over about as many year classes as the mean age.</summary>
    public Term? InitialRegime()
    {
        var hasRegime = history.Values.Parameters[_recruitment.Regime.Index].Variation is not null;
        if (!hasRegime && Deviations.Basis != DeviationBasis.UnfishedWithPenalty)
        {
            return null;
        }

        var mortality = history.Years[^1].Stock.Conditions.Biology.Seasons[0].NaturalMortality;
        var meanAge = 1 / mortality[history.Stock.Structure.PlusAge / 2] - 0.5;
        var penalty = 0.5 * (history.InitialRegime * meanAge / Sd).Square();
        return Deviations.Basis == DeviationBasis.UnfishedWithPenalty ? penalty + Departures().Sum().Square() : penalty;
    }

    /// <summary>The deviations after the main ones, and the errors in taking a forecast's catches.</summary>
    public Term? Late()
    {
        var lastYear = history.Stock.Calendar.Years.Last;
        var years = Deviations.Years.Where(year => year.Year > Deviations.Main.Last && year.Value is not null).ToList();
        if (years.Count == 0 && history.Stock.Forecast is not { ImplementationErrors.Length: > 0 })
        {
            return null;
        }

        Term Squares(Func<int, bool> counts) => years.Where(year => counts(year.Year))
            .Select(year => history.Recruiter.Deviation(year.Year).Square())
            .Total(_tape);

        var squares = rules.LateRecruitmentWeight * Squares(year => year <= lastYear);
        squares += rules.HasAutocorrelatedRecruits && years.Count > 0
            ? Innovations(
                new Period(Deviations.Main.Last, years[^1].Year).Years().Select(history.Recruiter.Deviation).Joined())
            : Squares(year => year > lastYear);

        var penalty = squares / (2 * Sd.Square());
        return history.Stock.Forecast is { ImplementationErrors.Length: > 0 } forecast
            ? penalty + 0.5 * (history.Values[forecast.ImplementationErrors] / forecast.ImplementationSd).SumOfSquares()
            : penalty;
    }

    private Term Departures()
    {
        Term Departure(int year) =>
            Deviations.Basis >= DeviationBasis.Unfished && history.Stock.Calendar.Years.Contains(year)
                ? (history[year].YearClass.Recruits / history[year].YearClass.Median).Log()
                : history.Recruiter.Deviation(year);

        return new Period(Deviations.Years[0].Year, Deviations.Main.Last).Years().Select(Departure).Joined();
    }

    /// <summary>The sum of squares of what each value after the first adds to a first-order autoregression.</summary>
    private Term Innovations(Term series)
    {
        if (series.Length == 1)
        {
            return _tape.Constant(0);
        }

        var rho = history.Values[_recruitment.Autocorrelation];
        return (series.From(1) - rho * series.Slice(0, series.Length - 1)).SumOfSquares() / (1 - rho.Square());
    }
}
