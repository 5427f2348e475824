using Shoal.Biology;
using Shoal.Dynamics;
using Shoal.Dynamics.Fishing;
using Shoal.Dynamics.Life;
using Shoal.Dynamics.Parameters;
using Shoal.Estimators.Integrated;
using Shoal.Estimators.Integrated.Data;

namespace Shoal.Estimators.Monitoring;

/// <summary>What is landed and sampled after a model's last year.</summary>
/// <param name="Limit">A size limit from then on, which the assessment knows of.</param>
public sealed record LaterMonitoring(
    IReadOnlyList<FleetSeason> Fisheries, IReadOnlyList<MonitoredSeries> Series, SizeRule? Limit);

public sealed record FleetSeason(int Fleet, int Season);

/// <summary>One year's samples of one series, by its place in the monitoring.</summary>
internal sealed record LaterSamples(int Series, int Year, Observation[] Blanks);

/// <summary>
/// A model as it will stand some years later, with blanks for the data to come. It keeps every parameter in its place,
/// and has no benchmarks and no forecast.
/// </summary>
internal sealed record LaterModel(IntegratedModel Model, IReadOnlyList<LaterSamples> Samples)
{
    /// <summary>Stands for a catch until it is known. Any stock can supply it.</summary>
    private const double TokenCatch = 1e-6;

    public static LaterModel Of(IntegratedModel model, LaterMonitoring monitoring, int lastYear)
    {
        var today = Peels.Of(model, years: 0);
        var (stock, realLast) = (today.Stock, today.Stock.Calendar.Years.Last);
        var years = new Period(realLast + 1, lastYear).Years().ToList();
        List<LaterSamples> samples =
        [
            .. from each in monitoring.Series.Index()
               from year in years
               where each.Item.IsSampledIn(year) && year <= lastYear - each.Item.Lag
               select new LaterSamples(each.Index, year, each.Item.Blanks(model, year)),
        ];
        DataSet Longer(DataSet set, int place)
        {
            var added = samples.Where(each => monitoring.Series[each.Series].Place == place);
            var known = set.Observations().Where(each => each.Sample.Time.Year <= realLast);
            return set.With(known.Concat(added.SelectMany(each => each.Blanks)));
        }

        Fleet WithLandings(Fleet fleet, int place)
        {
            var seasons = monitoring.Fisheries.Where(each => each.Fleet == place).Select(each => each.Season);
            var logSd = fleet.Landings.Length > 0 ? fleet.Landings[^1].LogSd : ExactFishing.CatchSd;

            // A bycatch fleet lands nothing, and is taken to go on at its last F.
            var yearly = fleet.Role == FleetRole.Fishery
                ? seasons.Select(season => new Landing(realLast, season, TokenCatch, logSd))
                : fleet.Landings.Where(landing => landing.Year == realLast);
            var later = years.SelectMany(year => yearly.Select(landing => landing with { Year = year }));
            return fleet with { Landings = [.. fleet.Landings, .. later] };
        }

        stock = WithDeviations(stock, years.Count) with
        {
            Calendar = stock.Calendar with { Years = stock.Calendar.Years with { Last = lastYear } },
            Fleets = [.. stock.Fleets.Select(WithLandings)],
            Continuation = new(realLast, monitoring.Limit),
        };
        return new(today with { Stock = stock, Data = [.. model.Data.Select(Longer)] }, samples);
    }

    /// <summary>The deviations end as long before the last year as they did, and the bias ramp falls as late.</summary>
    private static StockSpecification WithDeviations(StockSpecification stock, int added)
    {
        var deviations = stock.Recruitment.Deviations;
        if (deviations.In(deviations.Main.Last).Value is not { } lastMain)
        {
            return stock;
        }

        List<Parameter> parameters = [.. stock.Parameters];
        var fullest = deviations.Years.Reverse().MaxBy(year => year.BiasAdjustment)!;
        RecruitmentDeviation In(int year)
        {
            var given = deviations.In(year);
            if (year > deviations.Main.Last && (given.Value is not { } id || parameters[id.Index].Phase is null))
            {
                parameters.Add(parameters[lastMain.Index] with { Value = 0, Year = year });
                given = given with { Value = new(parameters.Count - 1) };
            }

            var like = year <= fullest.Year ? year : Math.Max(fullest.Year, year - added);
            return given with { BiasAdjustment = deviations.In(like).BiasAdjustment };
        }

        deviations = deviations with
        {
            Years = [.. new Period(deviations.Years[0].Year, deviations.Years[^1].Year + added).Years().Select(In)],
            Main = deviations.Main with { Last = deviations.Main.Last + added },
        };
        return stock with
        {
            Parameters = [.. parameters],
            Recruitment = stock.Recruitment with { Deviations = deviations },
        };
    }
}
