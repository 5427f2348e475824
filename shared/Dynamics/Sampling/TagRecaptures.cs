using Shoal.Dynamics.Fishing;
using Shoal.Dynamics.Parameters;
using Shoal.Dynamics.Stock;

namespace Shoal.Dynamics.Sampling;

/// <summary>Fish of one age that were tagged together.</summary>
/// <param name="Sex">Null for both.</param>
/// <param name="InitialLoss">The log odds of losing a tag at once.</param>
/// <param name="ChronicLoss">The log odds of the yearly rate at which tags are lost later.</param>
public sealed record TagRelease(
    int Area, int Year, int Season, int? Sex, int Age, double Count, ParameterId InitialLoss, ParameterId ChronicLoss);

/// <param name="LogOdds">That a tag which the fleet lands is reported.</param>
/// <param name="Decay">The change in log reporting with each season at liberty.</param>
public sealed record TagReporting(int Fleet, ParameterId LogOdds, ParameterId Decay);

public static class TagRecaptures
{
    /// <summary>By seasons at liberty, and for each fleet that reports. The last period holds all later ones.</summary>
    public static Term[] Expected(StockHistory history, TagRelease release, TagReporting[] fleets, int lastPeriod)
    {
        var (stock, values, tape) = (history.Stock, history.Values, history.Values.Tape);
        var ofSex = tape.Constant(
            [.. stock.Structure.Morphs.Select(morph => (release.Sex ?? morph.Sex) == morph.Sex ? 1.0 : 0)]);
        var present = history[release.Year].Stock.Seasons[release.Season][release.Area].Numbers;
        var tagged = ofSex * Exchange.ByMorph(present, stock.Structure, release.Age);
        tagged *= release.Count * (-values[release.InitialLoss]).Logistic() / tagged.Sum();
        Term[] alive =
            [.. Enumerable.Range(0, stock.Structure.Areas).Select(area => area == release.Area ? tagged : 0 * ofSex)];

        var loss = values[release.ChronicLoss].Logistic();
        var reporting = values[fleets.Select(fleet => fleet.LogOdds)].Logistic();
        var decay = values[fleets.Select(fleet => fleet.Decay)];
        Term[] recaptures = [.. Enumerable.Repeat(tape.Constant(0).Repeat(fleets.Length), lastPeriod + 1)];
        var seasons = history.Years.SelectMany(year => year.Stock.Seasons.Select(areas => (year.Year, Areas: areas)));
        foreach (var (atLiberty, (year, areas)) in seasons.Skip(stock.Calendar.Step(release.Year, release.Season)).Index())
        {
            var period = Math.Min(atLiberty, lastPeriod);
            var age = Math.Min(release.Age + year - release.Year, stock.Structure.PlusAge);
            var steps = areas.Select((area, i) => Step(area, alive[i] * ofSex, age, loss, fleets)).ToList();
            recaptures[period] += steps.Select(step => step.Landed).Total() * reporting * (period * decay).Exp();
            alive = [.. steps.Select((step, i) => alive[i] - step.Lost)];
            alive = Exchange.AtOneAge(alive, areas[0].Conditions, areas[0].Season, age);
        }

        return recaptures;
    }

    private static (Term Landed, Term Lost) Step(AreaSeason area, Term alive, int age, Term loss, TagReporting[] fleets)
    {
        var (conditions, stock) = (area.Conditions, area.Conditions.Stock);
        var duration = stock.Calendar.SeasonLengths[area.Season];
        var total = Exchange.ByMorph(area.Mortality.TotalMortality, stock.Structure, age) + loss;
        var natural =
            Exchange.ByMorph(conditions.Biology.Seasons[area.Season].NaturalMortality, stock.Structure, age) + loss;
        var exposure =
            stock.Fishing.Apply(stock.Fishing is MidSeasonFishing ? natural : total, null, duration, null).Exposure;

        var rates = fleets.Select(fleet => area.Fishing[fleet.Fleet] ?? conditions.Tape.Constant(0)).Joined();
        var retained = fleets.Select(fleet =>
            Exchange.ByMorph(
                conditions.Selected(area.Season, fleet.Fleet, new(Fate.Retained, InNumbers: true)),
                stock.Structure,
                age)).Joined();
        return (rates * retained.Times(alive * exposure), alive * (1 - (-duration * total).Exp()));
    }
}
