using Shoal.Contracts.PolicySearch;
using Shoal.Reporting.Charts;
using Shoal.Reporting.Report;

namespace Shoal.Reporting.Sections.PolicySearch;

/// <summary>The advice sheet's charts: what changes as the size limit or F moves away from the advised rule.</summary>
internal sealed class RuleProfiles(SectionData<PolicySearchResult> data)
{
    private const int MostZones = 3;

    private readonly PolicySearchResult _result = data.Result;
    private readonly PolicyGrid _grid = data.Result.Grid;

    /// <summary>Null where only one size limit or one F was tried.</summary>
    public Figure? Figure()
    {
        if (_result.Settings is not { SizeLimit.Points: > 1, F.Points: > 1 })
        {
            return null;
        }

        var all = AdvisedZone.AllOf(_result);
        List<AdvisedZone> zones =
            [.. all.OrderByDescending(zone => zone.Units.Sum(unit => unit.Outcome.Yield)).Take(MostZones)];
        var limits = _result.Settings.RiskLimits;
        Panel Of(string title, bool byRate, Func<AdvisedZone, int, double> value, IEnumerable<Layer> lines) =>
            new(title,
                [.. lines, .. zones.SelectMany((zone, place) => Profile(zone, place, all.Count > 1, byRate, value))])
            {
                X = byRate ? new("F") : new("Minimum size", data.LengthUnit),
            };
        var floors = limits.Where(limit => limit.Of == StockMeasure.Eggs).Take(1)
            .Select(limit => ReferenceLine.AtY(limit.Floor, "Floor"));

        // The limit that fishing breaks soonest.
        var nearest = Enumerable.Range(0, limits.Count)
            .MaxBy(limit => zones.Average(zone => MeanRisk(zone, limit)) - limits[limit].Probability);
        double Risk(AdvisedZone zone, int cell) => zone.Sites.Max(site => _result.Surfaces[site].Risks[nearest][cell]);
        Panel[] panels =
        [
            Of("Yield, by size limit", byRate: false, RelativeYield, []),
            Of("Yield, by F", byRate: true, RelativeYield, []),
            Of("SSB, of unfished", byRate: true,
                (zone, cell) => zone.Sites.Min(site => _result.Surfaces[site].SsbRatio[cell]), floors),
            Of($"Risk to {limits[nearest].Of.Noun()}", byRate: true, Risk,
                [ReferenceLine.AtY(limits[nearest].Probability, "Limit")]),
        ];
        var caption = "The dot is the rule, and each line changes one part of it. Yield is a share of the rule's own."
            + (_result.Sites.Count > 1 ? " SSB and risk are at a zone's worst site." : "")
            + (all.Count > MostZones ? $" The {MostZones} that land most are drawn." : "")
            + (_result.LarvalExchange ? " Sites are taken as closed here." : "")
            + (_result.Settings.StepsPerYear == 1 ? " Fish keep one length all year here." : "");
        return new("Around the rule", caption, new("F"), new("") { Percent = true, FromZero = true }, panels);
    }

    private Layer[] Profile(
        AdvisedZone zone, int place, bool isNamed, bool byRate, Func<AdvisedZone, int, double> value)
    {
        var (advised, colour) = (CellOf(zone), isNamed ? Palette.Series(place) : Palette.Main);
        var (max, limit, rate) = _grid.Place(advised);
        var range = _result.Settings.SizeLimit;
        int[] places = byRate
            ? [.. Enumerable.Range(0, _grid.Rates.Length)]
            : [.. Enumerable.Range(0, _grid.SizeLimits.Length)
                .Where(each => _grid.SizeLimits[each] is var size && size >= range.From && size <= range.To)];
        var x = Array.ConvertAll(places, each => byRate ? _grid.Rates[each] : _grid.SizeLimits[each]);
        var y = Array.ConvertAll(
            places, each => value(zone, byRate ? _grid.Cell(max, limit, each) : _grid.Cell(max, each, rate)));

        // Sites that each keep their own F have no one place on its axis.
        var at = !byRate ? _grid.SizeLimits[limit] : zone.Units.Count == 1 ? zone.Rule.F : double.NaN;
        return
        [
            new Line(x, y) { Name = isNamed ? zone.Name : null, Colour = colour },
            new Points([at], [value(zone, advised)]) { Colour = colour, Size = 9 },
        ];
    }

    private int CellOf(AdvisedZone zone)
    {
        var rate = zone.KeepsToday ? -1 : Array.IndexOf(_grid.Rates, zone.Rule.F);
        var max = Array.IndexOf(_grid.MaxSizes, zone.Rule.MaxSize ?? double.PositiveInfinity);
        return _grid.Cell(max, Array.IndexOf(_grid.SizeLimits, zone.Rule.SizeLimit!.Value),
            rate < 0 ? _grid.CurrentRate : rate);
    }

    private double RelativeYield(AdvisedZone zone, int cell)
    {
        double YieldAt(int at) => zone.Sites.Sum(site => (double)_result.Surfaces[site].Yield[at]);
        return YieldAt(cell) / YieldAt(CellOf(zone));
    }

    // Over every F, at the zone's advised sizes.
    private double MeanRisk(AdvisedZone zone, int riskLimit)
    {
        var (max, limit, _) = _grid.Place(CellOf(zone));
        return Enumerable.Range(0, _grid.Rates.Length).Select(rate => _grid.Cell(max, limit, rate))
            .Average(cell => zone.Sites.Max(site => _result.Surfaces[site].Risks[riskLimit][cell]));
    }
}
