using Shoal.Dynamics.Fishing;
using Shoal.Dynamics.Parameters;
using Shoal.Numerics.Differentiation;
using CatchShortfall = Shoal.Estimators.Assessment.CatchShortfall;
using StockHistory = Shoal.Dynamics.Stock.StockHistory;

namespace Shoal.Estimators.Integrated.Fitting;

/// <summary>How well a stock supplies the catches that its fleets' F is worked out from, as its tape now stands.</summary>
internal sealed class CatchSupply
{
    /// <summary>Of the log of a catch, where F is found in a fixed number of steps and so never quite takes it.</summary>
    private const double RoughTolerance = 0.05;

    private readonly FishingMethod _method;
    private readonly List<(int Year, Term Rates, Term Shortfalls)> _takes = [];

    public CatchSupply(StockHistory history)
    {
        _method = history.Stock.Fishing;
        var place = 0;
        foreach (var (index, fleet) in history.Stock.Fleets.Index())
        {
            foreach (var landing in fleet.Landings)
            {
                var asked = history.Landed[place++];
                if (_method is not ExactFishing && landing.Rate is null)
                {
                    var taken = history.Reported(index, landing.Year, landing.Season);
                    var rate = history[landing.Year].Stock.Rate(index, landing.Season);

                    // A fixed number of steps cannot find the F for a token catch, which does not matter.
                    _takes.Add((landing.Year, rate, ((asked + 0.01) / (taken + 0.01)).Log()));
                }
            }

            InitialCatches.AddRange(fleet.InitialLandings.Where(_ => _method is ExactFishing).Select(landing =>
                (landing.Rate!.Value, landing.Amount, history.Initial.Year.Catch(index, 0, fleet.Landed()))));
        }

        foreach (var year in history.Years.Where(_ => _method is ExactFishing))
        {
            if (year.Stock.Seasons[0][0].Fishing is { Rates: { } rates, Penalty: { } shortfalls })
            {
                _takes.Add((year.Year, rates, shortfalls));
            }
        }
    }

    /// <summary>Those before the first year that the model must take in full.</summary>
    public List<(ParameterId Rate, double Asked, Term Taken)> InitialCatches { get; } = [];

    /// <summary>All that it reads.</summary>
    public IEnumerable<Term> Terms =>
        _takes.SelectMany(take => new[] { take.Rates, take.Shortfalls }).Concat(InitialCatches.Select(each => each.Taken));

    private bool IsShortAtFirst => InitialCatches.Any(each => !(each.Taken.Value > 0.95 * each.Asked));

    /// <param name="share">Of the highest rate, which no fleet may pass.</param>
    public bool IsSupplied(double share) => !IsShortAtFirst && _takes.All(take =>
        IsAtMost(take.Rates, share * _method.HighestRate) && IsAtMost(take.Shortfalls, 4 * RoughTolerance));

    public CatchShortfall Shortfall()
    {
        List<int> Years(Func<Term, Term, bool> isMet) =>
            [.. _takes.Where(take => !isMet(take.Rates, take.Shortfalls)).Select(take => take.Year).Distinct().Order()];

        var (tolerance, reach) = _method is ExactFishing ? (ExactFishing.CatchSd, 1) : (RoughTolerance, 0.95);
        return new(
            Years((_, shortfalls) => IsAtMost(shortfalls, tolerance)),
            YearsAtMaxF: Years((rates, _) => IsAtMost(rates, reach * _method.HighestRate)),
            IsShortAtFirst);
    }

    private static bool IsAtMost(Term values, double limit)
    {
        foreach (var value in values.Values)
        {
            if (!(value <= limit))
            {
                return false;
            }
        }

        return true;
    }
}
