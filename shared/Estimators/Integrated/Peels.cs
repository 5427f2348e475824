using Shoal.Dynamics;
using Shoal.Dynamics.Fishing;
using Shoal.Dynamics.Life;
using Shoal.Dynamics.Parameters;
using Shoal.Estimators.Integrated.Data;

namespace Shoal.Estimators.Integrated;

/// <summary>A model as it would have stood some years earlier. It keeps every parameter in its place.</summary>
public static class Peels
{
    /// <summary>
    /// A model that marks no deviations as late ends them as long before its last year as it did. Otherwise the main
    /// deviations end with the data, as in Stock Synthesis. There are no benchmarks and no forecast.
    /// </summary>
    public static IntegratedModel Of(IntegratedModel model, int years)
    {
        var (stock, deviations) = (model.Stock, model.Stock.Recruitment.Deviations);
        var last = stock.Calendar.Years.Last - years;
        var lastMain = model.StartsFromGuess ? deviations.Main.Last - years : Math.Min(deviations.Main.Last, last);
        var kept = deviations.Years.ToLookup(year => year.Year <= (model.StartsFromGuess ? lastMain : last));
        HashSet<ParameterId?> unused =
        [
            .. kept[false].Select(year => year.Value),
            .. stock.Fleets.SelectMany(fleet => fleet.Landings).Where(each => each.Year > last).Select(each => each.Rate),
            .. stock.Forecast?.ImplementationErrors.Cast<ParameterId?>() ?? [],
        ];
        Parameter Kept(Parameter parameter, int place) =>
            unused.Contains(new(place)) ? parameter with { Phase = null } : parameter;

        var peeled = Ending(stock, last) with
        {
            Parameters = [.. stock.Parameters.Select(Kept)],
            Recruitment = stock.Recruitment with
            {
                Deviations = deviations with { Years = [.. kept[true]], Main = deviations.Main with { Last = lastMain } },
                Late = new(LateBasis.Curve, 1, default),
            },
        };
        return model with
        {
            Stock = peeled,
            Data = [.. model.Data.Select(set => Ending(set, peeled)).OfType<DataSet>()],
            Rules = model.Rules.Ballpark?.Year > last
                ? model.Rules with { Ballpark = model.Rules.Ballpark with { Year = last } }
                : model.Rules,
        };
    }

    /// <summary>A fitted peel, run on by a year under that year's catch, with that year's indices not fitted.</summary>
    public static IntegratedModel YearAhead(IntegratedModel whole, IntegratedModel peel)
    {
        var last = peel.Stock.Calendar.Years.Last;
        Landing Known(Fleet fleet, Landing landing) =>
            landing.Year > last && fleet.Role == FleetRole.Fishery ? landing with { Rate = null } : landing;
        var fleets = whole.Stock.Fleets.Select(
            fleet => fleet with { Landings = [.. fleet.Landings.Select(landing => Known(fleet, landing))] });
        var stock = Ending(peel.Stock with { Fleets = [.. fleets] }, last + 1);
        var indices = whole.Data.OfType<IndexSeries>()
            .Select(index => index.With(index.Values.Where(value => value.IsFitted)))
            .Select(index => Ending(index, stock)?.Until(last));
        return peel with { Stock = stock, Data = [.. indices.OfType<DataSet>()] };
    }

    private static StockSpecification Ending(StockSpecification stock, int last) => stock with
    {
        Calendar = stock.Calendar with { Years = stock.Calendar.Years with { Last = last } },
        Fleets = [.. stock.Fleets.Select(fleet => fleet with { Landings = [.. fleet.Landings.Where(each => each.Year <= last)] })],
        Benchmarks = null,
        Forecast = null,
    };

    /// <summary>Null where nothing is left of it.</summary>
    private static DataSet? Ending(DataSet set, StockSpecification stock)
    {
        var years = stock.Calendar.Years;
        bool IsKept(Observation each) =>
            each.Sample.Time.Year <= years.Last && each.Pool?.Any(part => part.Sample.Time.Year > years.Last) != true;
        switch (set)
        {
            case CatchSeries catches:
                return catches.Landings(stock.Fleets).Length > 0 ? set : null;
            case TagSeries tags:
                var periods = stock.Calendar.Step(years.Last + 1, 0) - stock.Calendar.Step(tags.Release.Year, tags.Release.Season);
                return periods > tags.MixingPeriods ? tags with { Recaptures = [.. tags.Recaptures.Take(periods)] } : null;
            default:
                return set.Observations().Any(IsKept) ? set.With(set.Observations().Where(IsKept)) : null;
        }
    }
}
