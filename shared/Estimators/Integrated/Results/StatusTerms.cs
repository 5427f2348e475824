using Shoal.Biology;
using Shoal.Estimators.Assessment;
using Shoal.Estimators.Integrated.Data;
using Shoal.Estimators.Integrated.Fitting;
using Shoal.Numerics.Differentiation;
using StockHistory = Shoal.Dynamics.Stock.StockHistory;

namespace Shoal.Estimators.Integrated.Results;

/// <summary>What a stock is judged against.</summary>
public abstract record StatusRules
{
    internal abstract StatusTerms Derive(Reading reading);
}

/// <summary>A stock's series and reference points, on its tape. They hold only at the inputs that it has now.</summary>
internal abstract class StatusTerms(Reading reading)
{
    private const int CurvePoints = 81;

    private readonly List<(QuantityKey Key, Term Value, bool IsShare)> _all = [];

    /// <summary>The name of the SPR by which fishing is judged.</summary>
    public abstract string SprName { get; }

    /// <summary>The name of the catch that is reported, in weight.</summary>
    public abstract string CatchName { get; }

    /// <summary>The reference points that no F reaches, where the nearest takes their place.</summary>
    public virtual IReadOnlyList<string> UnreachedPoints => [];

    protected StockHistory History => reading.History;

    protected Tape Tape => History.Values.Tape;

    public abstract EquilibriumCurves Curves();

    /// <summary>Of the whole stock, in the years of the data.</summary>
    public Term Series(string quantity) => _all
        .Where(each => each.Key is { Group: QuantityKey.WholeStock, Year: { } year }
            && each.Key.Quantity == quantity
            && History.Stock.Calendar.Years.Contains(year))
        .Select(each => each.Value)
        .Joined();

    /// <summary>Every quantity, end to end.</summary>
    public Term Joined() => _all.Select(each => each.Value).Joined();

    /// <summary>The tape keeps no other term up to date after this.</summary>
    /// <param name="uncertainty">Null skips the standard errors.</param>
    public List<QuantityEstimate> Estimates(Uncertainty? uncertainty, CancellationToken cancellation)
    {
        var values = Joined();
        Tape.KeepOnly(values);
        var errors = uncertainty is { HasErrors: true }
            ? Uncertainty.StandardErrors(uncertainty.Responses(values, cancellation), values.Length)
            : null;
        return [.. _all.Select((each, i) => WithError(new(each.Key, each.Value.Value), errors?[i], each.IsShare))];
    }

    /// <summary>From 0, and closer together at first, where the curves bend most.</summary>
    protected static double[] RatesUpTo(double reach) =>
        [.. Enumerable.Range(0, CurvePoints).Select(step => reach * Math.Pow(step / (CurvePoints - 1.0), 1.5))];

    protected void Add(string quantity, Term value, int? year = null, string? group = null, bool isShare = false) =>
        _all.Add((new(group ?? QuantityKey.WholeStock, quantity, year), value, isShare));

    /// <summary>Each fleet's F, for the fish that it fully selects, summed over the seasons.</summary>
    protected void AddFleetRates()
    {
        var stock = History.Stock;
        foreach (var (index, fleet) in stock.Fleets.Index().Where(each => each.Item.Role != Dynamics.Fishing.FleetRole.Survey))
        {
            foreach (var year in History.Years)
            {
                var rates = stock.Calendar.SeasonLengths.Select(
                    (length, season) => stock.Fishing.ShareOfYear(length) * year.Stock.Rate(index, season));
                Add(AssessmentQuantities.F, rates.Total(), year.Year, fleet.Name);
            }
        }
    }

    protected void AddCatchabilities()
    {
        foreach (var index in reading.Model.Data.OfType<IndexSeries>())
        {
            var value = reading.Recorded.Survey.ValueOf(index.Catchability.Base);
            var name = History.Stock.Fleets[index.Source].Name;
            Add(AssessmentQuantities.Catchability, index.Errors.AreInLogs ? value.Exp() : value, group: name);
        }
    }

    // An interval is symmetric in the logarithm, or for a share in the log odds, so that it holds only possible values.
    private static QuantityEstimate WithError(QuantityEstimate estimate, double? standardError, bool isShare)
    {
        var value = estimate.Value;
        if (standardError is not { } error || !double.IsFinite(error + value))
        {
            return estimate;
        }

        double Limit(double z) => value <= 0 || (isShare && value >= 1) ? value
            : isShare ? Ogive.Logistic(Math.Log(value / (1 - value)) + z * error / (value * (1 - value)))
            : value * Math.Exp(z * error / value);
        return estimate with
        {
            StandardError = error,
            Lower = Limit(-Intervals.Normal975),
            Upper = Limit(Intervals.Normal975),
        };
    }
}
