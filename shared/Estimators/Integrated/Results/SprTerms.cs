using Shoal.Biology;
using Shoal.Dynamics.Fishing;
using Shoal.Dynamics.Life;
using Shoal.Dynamics.Outlook;
using Shoal.Dynamics.Stock;
using Shoal.Numerics.Differentiation;
using Equilibrium = Shoal.Dynamics.Stock.Equilibrium;
using Names = Shoal.Estimators.Assessment.AssessmentQuantities;

namespace Shoal.Estimators.Integrated.Results;

/// <summary>A stock of one season and area is judged by the SPR of each sex's biomass, against one target.</summary>
public sealed record SprTarget(double Target) : StatusRules
{
    internal override StatusTerms Derive(Reading reading) => new SprTerms(reading, Target);
}

internal sealed class SprTerms : StatusTerms
{
    private readonly Dictionary<YearConditions, MatureFish> _mature = [];
    private readonly List<Equilibrium> _yearlyPerRecruit;
    private readonly MixedFleets _mix;
    private readonly Term _fAtMsy;
    private readonly double _target;
    private readonly bool _hasTargets;

    public SprTerms(Reading reading, double target)
        : base(reading)
    {
        (_mix, _target, _hasTargets) = (new(History), target, reading.NeedsReferencePoints);
        _fAtMsy = _hasTargets ? _mix.FAtMsy() : Tape.Constant(double.NaN);
        _yearlyPerRecruit = [];
        foreach (var year in History.Years)
        {
            var stock = year.Stock;
            _mature[stock.Conditions] = MatureFish.Of(History.Stock, History.Values.In(year.Year), stock.Conditions.Biology);
            _yearlyPerRecruit.Add(Equilibrium.PerRecruit(stock.Conditions, (_, _) => stock.Seasons[0][0].Fishing));
        }

        Add(Names.UnfishedTotalBiomass, Total(History.Unfished.Year));
        Add(Names.UnfishedSpawningOutput, History.Unfished.SpawningOutput);
        Add(Names.Msy, _mix.Yield(_fAtMsy));
        Add(Names.FMsy, _fAtMsy);
        Add(Names.ExploitationMsy, Exploitation(_mix.PerRecruit(_fAtMsy).Year));
        Yearly(Names.TotalBiomass, year => Total(year.Stock));
        Yearly(Names.SpawningOutput, year => year.SpawningOutput);
        Yearly(Names.Recruits, year => year.YearClass.Recruits);
        Yearly(Names.Exploitation, year => Exploitation(year.Stock));
        Yearly(Names.F, year => HighestF(year.Stock));
        AddBiomass("female", Female);
        AddBiomass("male", Male);
        AddBiomass("mature", Mature);
        AddFleetRates();
        AddFullSelection();
        AddCatchabilities();
        AddTargets("total", Total);
        AddStatus("total", Total);
        Yearly(CatchName, year => year.Stock.TotalCatch(new(Fate.Retained)));
    }

    public override string SprName => "spr_mature";

    public override string CatchName => StockQuantities.RetainedCatch;

    private StockYear UnfishedPerRecruit => History.Years[^1].Stock.Conditions.UnfishedPerRecruit.Year;

    public override EquilibriumCurves Curves()
    {
        var last = History.Years[^1].Stock;
        var mortality = last.Conditions.Biology.Seasons[0].NaturalMortality.Value;
        double[] landmarks = [HighestF(last).Value, _fAtMsy.Value, _mix.FAtSpr(0.2, Mature).Value, mortality];
        var f = RatesUpTo(Math.Min(MixedFleets.HighestF, 1.5 * landmarks.Where(double.IsFinite).Max()));
        var states = Array.ConvertAll(f, each => _mix.PerRecruit(Tape.Constant(each)));
        double[] Each(Func<Equilibrium, double> value) => [.. states.Select(value)];
        double[] Spr(Func<StockYear, Term> part) => Each(state => part(state.Year).Value / part(UnfishedPerRecruit).Value);
        return new(
            f,
            Each(state => Exploitation(state.Year).Value),
            Spr(Female),
            Spr(Male),
            Spr(Mature),
            Each(state => _mix.Recruits(state).Value * MixedFleets.YieldOf(state).Value),
            Each(state => _mix.Recruits(state).Value * state.SpawningOutput.Value / History.Unfished.SpawningOutput.Value));
    }

    private static Term Total(StockYear year) => year.Biomass(firstAge: 0);

    private static Term Exploitation(StockYear year) => year.TotalCatch(new(Fate.Retained)) / Total(year);

    private Term HighestF(StockYear year) =>
        year.Seasons[0][0].Fishing.Mortality(year.Conditions, 0)?.Max() ?? Tape.Constant(0);

    private Term Spawners(StockYear year) => year.Seasons[0][0].NumbersAfter(History.Stock.Calendar.Spawning.Delay);

    private Term Female(StockYear year) => Spawners(year).Dot(_mature[year.Conditions].FemaleBiomass);

    private Term Male(StockYear year) => Spawners(year).Dot(_mature[year.Conditions].MaleBiomass);

    private Term Mature(StockYear year) => Female(year) + Male(year);

    private void Yearly(string quantity, Func<LivedYear, Term> value)
    {
        foreach (var year in History.Years)
        {
            Add(quantity, value(year), year.Year);
        }
    }

    private void AddBiomass(string name, Func<StockYear, Term> part)
    {
        Add($"unfished_{name}_biomass", part(History.Unfished.Year));
        AddTargets(name, part);
        Yearly($"{name}_biomass", year => part(year.Stock));
        AddStatus(name, part);
    }

    private void AddTargets(string name, Func<StockYear, Term> part)
    {
        Term Depletion(Equilibrium state) => _mix.Recruits(state) * part(state.Year) / part(History.Unfished.Year);
        var f = _hasTargets ? _mix.FAtSpr(_target, part) : Tape.Constant(double.NaN);
        Add($"f_target_{name}", f);
        Add($"exploitation_target_{name}", Exploitation(_mix.PerRecruit(f).Year));
        Add($"yield_target_{name}", _mix.Yield(f));
        Add($"depletion_msy_{name}", Depletion(_mix.PerRecruit(_fAtMsy)));
        Add($"depletion_target_{name}", Depletion(_mix.PerRecruit(f)));
    }

    private void AddStatus(string name, Func<StockYear, Term> part)
    {
        Yearly($"depletion_{name}", year => part(year.Stock) / part(History.Unfished.Year));
        foreach (var (year, fished) in History.Years.Zip(_yearlyPerRecruit))
        {
            var spr = part(fished.Year) / part(year.Stock.Conditions.UnfishedPerRecruit.Year);
            Add($"spr_{name}", spr, year.Year, isShare: true);
        }
    }

    /// <summary>Where each estimated logistic curve reaches 95%.</summary>
    private void AddFullSelection()
    {
        var curves = History.Stock.Fleets
            .SelectMany(fleet => new[] { (Curve: fleet.BySize.Female, ByAge: false), (Curve: fleet.ByAge.Female, ByAge: true) })
            .Distinct();
        foreach (var (curve, byAge) in curves)
        {
            var values = History.Values;
            if (curve is LogisticSelectivity logistic && values.Parameters[logistic.Width.Index] is { Phase: not null } width)
            {
                Add(Names.Selectivity95(byAge), values[logistic.Midpoint] + values[logistic.Width], group: width.Owner);
            }
        }
    }
}
