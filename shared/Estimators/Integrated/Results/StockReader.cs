using Shoal.Biology;
using Shoal.Dynamics.Fishing;
using Shoal.Dynamics.Life;
using Shoal.Estimators.Assessment;
using Shoal.Numerics.Differentiation;
using Names = Shoal.Estimators.Assessment.AssessmentQuantities;

namespace Shoal.Estimators.Integrated.Results;

/// <summary>A stock by age alone, with its morphs and areas pooled, as its tape now stands.</summary>
internal sealed class StockReader
{
    private readonly Dynamics.Stock.StockHistory _history;
    private readonly Dynamics.Stock.YearConditions _last;
    private readonly Term[] _series, _schedules;
    private readonly (string Name, Term Selectivity, Term Weight, Term F)[] _fleets;
    private readonly Term _next, _steepness;

    public StockReader(Reading reading, StatusTerms status)
    {
        (_history, _last) = (reading.History, reading.History.Years[^1].Stock.Conditions);
        var (stock, values) = (_history.Stock, _history.Values.In(_history.Years[^1].Year));
        string[] bySex = status is SprTerms
            ? ["female_biomass", "male_biomass", "mature_biomass", "spr_female", "spr_male"]
            : [Names.SpawningOutput, Names.SpawningOutput, Names.SpawningOutput, status.SprName, status.SprName];
        string[] series =
        [
            Names.Recruits, Names.TotalBiomass, Names.SpawningOutput, .. bySex[..3], status.CatchName, Names.F,
            .. bySex[3..], status.SprName,
        ];
        _series = [.. series.Select(status.Series)];

        var mature = MatureFish.Of(stock, values, _last.Biology);
        var key = _last.Biology.Lengths.Key(0, stock.Calendar.Spawning.Season, stock.Calendar.Spawning.Subseason);
        var maleShare = stock.Reproduction[0].MaleShares is { } shares
            ? values.Tape.Constant(shares).Through(key)
            : values.Tape.Constant(0.5).Repeat(stock.Structure.Ages());
        _schedules =
        [
            Present(_last.Biology.Seasons[0].StartWeight), Mean(_last.Biology.Fecundity), Mean(mature.FemaleBiomass),
            Mean(mature.MaleBiomass), maleShare, Mean(mature.Females), Mean(mature.Males),
        ];

        var fished = _history.Years.LastOrDefault(year => year.Stock.Seasons[0][0].Fishing.Rates is not null);
        _fleets =
        [
            .. from fleet in Enumerable.Range(0, stock.Fleets.Length)
               where stock.Fleets[fleet].Role != FleetRole.Survey
               select (
                   stock.Fleets[fleet].Name,
                   Present(_last.Selected(0, fleet, new(Fate.Dead, InNumbers: true))),
                   Present(_last.Selected(0, fleet, new(Fate.Retained))),
                   (fished ?? _history.Years[0]).Stock.Rate(fleet, 0)),
        ];
        _next = Sum(_history.Years[^1].Next.Numbers.Total());
        _steepness = stock.Recruitment.Curve is BevertonHoltCurve curve ? values[curve.Steepness] : values.Tape.Constant(double.NaN);
    }

    /// <summary>What the data determine about the stock's size: its next numbers, its history and its fleets' F.</summary>
    public Term State => Term.Join([_next, .. _series, .. _fleets.Select(fleet => fleet.F)]);

    public FittedStock Read(SexChangeDirection? sexChange = null)
    {
        var (stock, unfished) = (_history.Stock, _history.Unfished);
        var (past, atAge) = (Array.ConvertAll(_series, Values), Array.ConvertAll(_schedules, Values));
        double[] mature = [.. atAge[2].Zip(atAge[3], (females, males) => females + males)];
        sexChange ??= stock.Reproduction[0].MaleShares is { } shares
            ? shares[^1] >= shares[0] ? SexChangeDirection.FemaleToMale : SexChangeDirection.MaleToFemale
            : null;
        return new(
            stock.Calendar.Years.First,
            stock.Calendar.Years.Last,
            Values(_next),
            _last.Biology.Seasons[0].NaturalMortality.Value,
            new(stock.Calendar.Spawning.Delay, atAge[0], atAge[1], atAge[2], atAge[3], mature, atAge[4], sexChange)
            {
                MatureFemaleShare = atAge[5],
                MatureMaleShare = atAge[6],
            },
            [.. _fleets.Select(fleet => new FittedFleet(fleet.Name, Values(fleet.Selectivity), Values(fleet.Weight), fleet.F.Value))],
            new(_steepness.Value, unfished.Recruits.Value, unfished.SpawningOutput.Value),
            _history.Values[stock.Recruitment.Sd].Value,
            new(past[0], past[1], past[2], past[3], past[4], past[5], past[6], past[7], past[8], past[9], past[10]));
    }

    /// <summary>For each year, at its start. Where no fish has age 0 then, the year's recruits take that place.</summary>
    public List<double[]> NumbersAtAge() => [.. _history.Years.Select(year =>
    {
        var numbers = Values(Sum(year.Stock.Seasons[0].Select(area => area.Numbers).Total()));
        numbers[0] = numbers[0] == 0 ? year.YearClass.Recruits.Value : numbers[0];
        return numbers;
    })];

    /// <summary>The last year's, for each fleet and each survey with a curve of its own.</summary>
    public List<Assessment.SelectivityCurve> Selectivities()
    {
        var stock = _history.Stock;
        bool IsShown(Dynamics.Fishing.Fleet fleet, int place) => fleet.Role != FleetRole.Survey || Array.Exists(
            stock.Parameters, parameter => parameter.Owner == fleet.Name && parameter.Group == Dynamics.Parameters.ParameterGroup.Selectivity)
            || (stock.Recruitment.IsUnfishedLog && (fleet.BySize.Female ?? fleet.ByAge.Female) is not null);
        return
        [
            .. stock.Fleets.Index().Where(each => IsShown(each.Item, each.Index)).DistinctBy(each => each.Item.Name)
                .Select(each => new Assessment.SelectivityCurve(
                    each.Item.Name,
                    stock.Structure.MidLengths(),
                    each.Item.BySize.Female is null ? [] : Values(_last.Fleets[each.Index].BySize[0].Caught),
                    Values(Present(_last.Selected(0, each.Index, new(Fate.Caught, InNumbers: true)))))),
        ];
    }

    private static double[] Values(Term term) => [.. term.Values];

    private Term Sum(Term atAge)
    {
        var structure = _history.Stock.Structure;
        return structure.Morphs.Select((_, morph) => structure.OfMorph(atAge, morph)).Total();
    }

    private Term Mean(Term atAge) => Sum(atAge) / _history.Stock.Structure.Morphs.Length;

    /// <summary>The mean over the morphs, and 0 at the ages before any fish settles.</summary>
    private Term Present(Term atAge)
    {
        var structure = _history.Stock.Structure;
        var first = structure.Settlements.Min(settlement => settlement.Age);
        return Mean(atAge) * atAge.Tape.Constant([.. structure.AgeValues().Select(age => age >= first ? 1.0 : 0)]);
    }
}
