using Shoal.Biology;
using Shoal.Dynamics.Fishing;
using Shoal.Dynamics.Life;

namespace Shoal.Dynamics.Stock;

/// <summary>All that a year does to a stock but for how hard it is fished and how many recruits it gets.</summary>
public sealed class YearConditions(StockSpecification stock, YearBiology biology, FleetCurves[] fleets)
    : YearRates(stock.Calendar, stock.Structure, stock.Fishing)
{
    private readonly Dictionary<(int Season, int Fleet, CatchMeasure Measure), Term> _atAge = [];

    public StockSpecification Stock => stock;

    public YearBiology Biology => biology;

    public IReadOnlyList<FleetCurves> Fleets => fleets;

    public override bool IsFemaleFirst => stock.SexChange is { IsFemaleFirst: true };

    public override IReadOnlyList<SeasonRates> Seasons { get; } =
        [.. biology.Seasons.Select(season => new SeasonRates(season.NaturalMortality, season.Moves, season.SexChange))];

    public override Term Fecundity => biology.Fecundity;

    public override IReadOnlyList<Term> RecruitShares => biology.RecruitShares;

    public Equilibrium UnfishedPerRecruit => field ??= Equilibrium.PerRecruit(this, rates: null);

    private bool HasSizeLimit { get; init; }

    /// <summary>The same, with every fishery releasing the fish that a size limit protects.</summary>
    public YearConditions Under(SizeRule? limit)
    {
        if (limit is not { } rule)
        {
            return this;
        }

        var shares = Array.ConvertAll(Structure.MidLengths(), rule.At);
        var kept = Tape.Constant([.. shares.Select(share => share.Landed)]);
        var spared = Tape.Constant([.. shares.Select(share => 1 - share.Landed - share.Discarded)]);
        SelectionCurves Limited(SelectionCurves sex) =>
            new(sex.Caught, sex.Retention * kept, sex.Retained * kept, sex.Dead - sex.Retained * spared);
        FleetCurves Of(FleetCurves curves, int fleet) => stock.Fleets[fleet].Role == FleetRole.Fishery
            ? curves with { BySize = [.. curves.BySize.Select(Limited)] }
            : curves;
        return new(stock, biology, [.. fleets.Select(Of)]) { HasSizeLimit = true };
    }

    /// <summary>At age: a fleet's selectivity for fish of one fate, times their weight unless counted.</summary>
    public Term Selected(int season, int fleet, CatchMeasure measure)
    {
        if (!_atAge.TryGetValue((season, fleet, measure), out var selected))
        {
            selected = _atAge[(season, fleet, measure)] = AtAge(season, fleet, measure);
        }

        return selected;
    }

    /// <summary>A row at age for each of these fleets.</summary>
    public Term Selected(int season, IEnumerable<int> rows, Func<int, CatchMeasure> measure) =>
        rows.Select(fleet => Selected(season, fleet, measure(fleet))).Joined();

    public override Term Killed(int season, IEnumerable<int> rows) =>
        Selected(season, rows, _ => new(Fate.Dead, InNumbers: true));

    private Term AtAge(int season, int fleet, CatchMeasure measure)
    {
        var (curves, inSeason, structure) = (fleets[fleet], biology.Seasons[season], stock.Structure);
        if (inSeason.CatchWeights is not null || (stock.Fleets[fleet].BySize.IsFlat() && !HasSizeLimit))
        {
            var numbers = structure.AtAge((morph, _) => curves.ByAge[morph.Sex][measure.Fate]);
            return measure.InNumbers ? numbers : numbers * (inSeason.CatchWeights?[fleet] ?? inSeason.MidWeight);
        }

        return structure.AtAge((morph, index) =>
        {
            var bySize = curves.BySize[morph.Sex][measure.Fate];
            bySize = measure.InNumbers ? bySize : bySize * inSeason.WeightAtLength[morph.Sex][morph.Pattern];
            var key = biology.Lengths.Key(index, season, stock.Calendar.MidSeason());
            return curves.ByAge[morph.Sex].Caught * bySize.Through(key);
        });
    }
}
