using Shoal.Dynamics.Parameters;

namespace Shoal.Dynamics.Fishing;

/// <summary>A fleet's selectivity and retention in one year, by sex.</summary>
public sealed record FleetCurves(SelectionCurves[] BySize, SelectionCurves[] ByAge)
{
    /// <summary>By fleet.</summary>
    public static FleetCurves[] OfYear(StockSpecification stock, YearValues values)
    {
        var structure = stock.Structure;
        List<FleetCurves> fleets = [];
        SelectivityContext lengths =
            new(values, new(structure.MidLengths(), IsAge: false), 0, (fleet, sex) => fleets[fleet].BySize[sex].Caught);
        SelectivityContext ages =
            new(values, new(structure.AgeValues(), IsAge: true), 0, (fleet, sex) => fleets[fleet].ByAge[sex].Caught);
        foreach (var fleet in stock.Fleets)
        {
            fleets.Add(new(fleet.BySize.Curves(lengths, structure.Sexes), fleet.ByAge.Curves(ages, structure.Sexes)));
        }

        return [.. fleets];
    }

    /// <summary>By fleet: the mean of each curve over some years.</summary>
    public static FleetCurves[] Average(IReadOnlyList<FleetCurves[]> years)
    {
        SelectionCurves[] Mean(Func<FleetCurves[], SelectionCurves[]> curves) =>
            [
                .. curves(years[0]).Select(
                    (_, sex) => SelectionCurves.Average([.. years.Select(year => curves(year)[sex])])),
            ];

        return
        [
            .. years[0].Select((_, i) => new FleetCurves(Mean(year => year[i].BySize), Mean(year => year[i].ByAge))),
        ];
    }
}
