using Shoal.Dynamics;
using Shoal.Dynamics.Fishing;
using Shoal.Dynamics.Outlook;
using Shoal.Dynamics.Stock;
using Shoal.Numerics.Differentiation;
using static Shoal.Estimators.Integrated.Results.StockQuantities;
using QuantityKey = Shoal.Estimators.Assessment.QuantityKey;

namespace Shoal.Estimators.Integrated.Results;

/// <summary>A stock's series, reference points and forecast, on its tape. They hold only at the inputs it has now.</summary>
internal sealed class DerivedTerms
{
    private readonly List<(QuantityKey Key, Term Value)> _all = [];
    private readonly StockHistory _history;
    private readonly StatusRatios _ratios;

    public DerivedTerms(StockHistory history, StatusRatios ratios)
    {
        (_history, _ratios) = (history, ratios);
        Benchmarks = Stock.Benchmarks is { } rules ? new(history, rules) : null;
        Forecast = Stock.Forecast is { } ahead ? new(history, ahead, Benchmarks) : null;
        Add(R0, history.Unfished.Recruits);
        AddState(Unfished, history.Unfished);
        AddState(Initial, history.Initial);
        Add(StockQuantities.DepletionBasis, DepletionBase);
        AddBenchmarks();
        foreach (var year in history.Years.Concat(Forecast?.Years.Select(year => year.Lived) ?? []))
        {
            AddYear(year);
        }

        foreach (var (lived, limit) in Forecast?.Years ?? [])
        {
            Add(Ofl, limit, lived.Year);
            Add(ForecastCatch, lived.Stock.Yield(new(Fate.Dead)), lived.Year);
        }

        if (Stock.Forecast?.Rule is { } rule)
        {
            Add(RuleThreshold, rule.Upper * Forecast!.RuleAnchor);
        }
    }

    public IReadOnlyList<(QuantityKey Key, Term Value)> All => _all;

    public Benchmarks? Benchmarks { get; }

    public Forecast? Forecast { get; }

    private StockSpecification Stock => _history.Stock;

    private Term DepletionBase => _ratios.Depletion switch
    {
        Results.DepletionBasis.Msy when Benchmarks is not null => Benchmarks.Msy.Stock.SpawningOutput,
        Results.DepletionBasis.Benchmark when Benchmarks is not null => Benchmarks.CurveAnchor.SpawningOutput,
        Results.DepletionBasis.FirstYear => _history.Years[0].SpawningOutput,
        Results.DepletionBasis.LastYear => _history.Years[^1].SpawningOutput,
        _ => _history.Unfished.SpawningOutput,
    };

    private void Add(string quantity, Term value, int? year = null) =>
        _all.Add((new(QuantityKey.WholeStock, quantity, year), value));

    private Term FOf(StockYear year) => year.FishingIntensity(Stock.Summary.Measure);

    private void AddState(string state, Equilibrium stock)
    {
        Add(At(state, SpawningOutput), stock.SpawningOutput);
        Add(At(state, Recruits), stock.Recruits);
        Add(At(state, TotalBiomass), stock.Year.Biomass(firstAge: 0));
        Add(At(state, SummaryBiomass), stock.Year.Biomass(Stock.Summary.FirstAge));
    }

    private void AddBenchmarks()
    {
        if (Benchmarks is null)
        {
            return;
        }

        AddState(BenchmarkUnfished, Benchmarks.Unfished);
        Add(CurveRecruits, Benchmarks.CurveAnchor.Recruits);
        Add(CurveSpawningOutput, Benchmarks.CurveAnchor.SpawningOutput);
        Add(Msy, Benchmarks.Msy.Stock.Year.Yield(new(Fate.Dead)));
        (string Name, ReferencePoint? Point)[] points =
        [
            (SprTarget, Benchmarks.SprTarget), (BiomassTarget, Benchmarks.BiomassTarget), (Msy, Benchmarks.Msy),
            (BiomassLimit, Benchmarks.BiomassLimit),
        ];
        foreach (var (name, point) in points.Where(each => each.Point is not null))
        {
            AddState(name, point!.Stock);
            Add(At(name, Depletion), point.Stock.SpawningOutput / Benchmarks.Unfished.SpawningOutput);
            Add(At(name, Spr), point.Spr);
            Add(At(name, F), FOf(point.Stock.Year));
            Add(At(name, DeadCatch), point.Stock.Year.TotalCatch(new(Fate.Dead)));
            Add(At(name, RetainedCatch), point.Stock.Year.TotalCatch(new(Fate.Retained)));
        }
    }

    private void AddYear(LivedYear lived)
    {
        var (year, stock) = (lived.Year, lived.Stock);
        var (spr, fishing) = (stock.SpawningPotentialRatio(), FOf(stock));
        Add(SpawningOutput, lived.SpawningOutput, year);
        Add(Depletion, lived.SpawningOutput / _history.Unfished.SpawningOutput, year);
        Add(Recruits, lived.YearClass.Recruits, year);
        Add(TotalBiomass, stock.Biomass(firstAge: 0), year);
        Add(SummaryBiomass, stock.Biomass(Stock.Summary.FirstAge), year);
        Add(DeadCatch, stock.TotalCatch(new(Fate.Dead)), year);
        Add(RetainedCatch, stock.TotalCatch(new(Fate.Retained)), year);
        Add(Spr, spr, year);
        Add(F, fishing, year);
        Add(BRatio, lived.SpawningOutput / (_ratios.DepletionShare * DepletionBase), year);
        var sprPoint = Point((int)_ratios.Spr);
        Add(SprRatio, _ratios.Spr == SprBasis.Complement ? 1 - spr : sprPoint is null ? spr : (1 - spr) / (1 - sprPoint.Spr), year);
        Add(FRatio, Point((int)_ratios.F) is { } point ? fishing / FOf(point.Stock.Year) : fishing, year);
        if (Benchmarks is not null)
        {
            Add(BOverBMsy, lived.SpawningOutput / Benchmarks.Msy.Stock.SpawningOutput, year);
            Add(FOverFMsy, fishing / FOf(Benchmarks.Msy.Stock.Year), year);
        }
    }

    /// <param name="basis">Of SPR or of F, which number the reference points alike.</param>
    private ReferencePoint? Point(int basis) => (FBasis)basis switch
    {
        FBasis.SprTarget => Benchmarks?.SprTarget,
        FBasis.Msy => Benchmarks?.Msy,
        FBasis.BiomassTarget => Benchmarks?.BiomassTarget,
        _ => null,
    };
}
