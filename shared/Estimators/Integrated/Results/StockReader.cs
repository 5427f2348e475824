using Shoal.Biology;
using Shoal.Dynamics.Fishing;
using Shoal.Dynamics.Life;
using Shoal.Estimators.Assessment;
using Shoal.Numerics.Differentiation;
using Names = Shoal.Estimators.Assessment.AssessmentQuantities;

namespace Shoal.Estimators.Integrated.Results;

/// <summary>A stock by age alone, with its morphs and areas pooled, as its tape now stands.</summary>
internal sealed class StockReader(Reading reading, StatusTerms status)
{
    private readonly Dynamics.Stock.StockHistory _history = reading.History;
    private readonly Dynamics.Stock.YearConditions _last = reading.History.Years[^1].Stock.Conditions;

    public FittedStock Read(SexChangeDirection? sexChange = null)
    {
        var (stock, unfished) = (_history.Stock, _history.Unfished);
        var values = _history.Values.In(_history.Years[^1].Year);
        var mature = MatureFish.Of(stock, values, _last.Biology);
        var weight = Present(_last.Biology.Seasons[0].StartWeight);
        var steepness = stock.Recruitment.Curve is BevertonHoltCurve curve ? values[curve.Steepness].Value : double.NaN;
        double[] Past(string quantity) => Values(status.Series(quantity));
        sexChange ??= stock.Reproduction[0].MaleShares is { } shares
            ? shares[^1] >= shares[0] ? SexChangeDirection.FemaleToMale : SexChangeDirection.MaleToFemale
            : null;
        return new(
            stock.Calendar.Years.First,
            stock.Calendar.Years.Last,
            _last.Biology.Seasons[0].NaturalMortality.Value,
            new(Values(weight), Values(Mean(mature.Females)), Values(Mean(mature.Males)), sexChange),
            new(steepness, unfished.Recruits.Value, unfished.SpawningOutput.Value),
            _history.Values[stock.Recruitment.Sd].Value,
            new(
                Past(Names.Recruits),
                Past(Names.TotalBiomass),
                Past(Names.SpawningOutput),
                Past(status.CatchName),
                Past(Names.F)));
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
