using Shoal.Dynamics;
using Shoal.Dynamics.Fishing;
using Shoal.Dynamics.Outlook;
using Shoal.Dynamics.Stock;
using Shoal.Numerics.Differentiation;
using static Shoal.Estimators.Integrated.Results.StockQuantities;
using EquilibriumCurves = Shoal.Biology.EquilibriumCurves;

namespace Shoal.Estimators.Integrated.Results;

/// <summary>A stock's series, benchmarks and forecast, in the terms that its model chooses.</summary>
internal sealed class BenchmarkTerms : StatusTerms
{
    private readonly StatusRatios _ratios;

    public BenchmarkTerms(Reading reading, StatusRatios ratios)
        : base(reading)
    {
        var history = reading.History;
        _ratios = ratios;
        Benchmarks = reading.NeedsReferencePoints && Stock.Benchmarks is { } rules ? new(history, rules) : null;
        Forecast = reading.NeedsReferencePoints && Stock.Forecast is { } ahead ? new(history, ahead, Benchmarks) : null;
        Add(R0, history.Unfished.Recruits);
        AddState(Unfished, history.Unfished);
        AddState(Initial, history.Initial);
        Add(StockQuantities.DepletionBasis, DepletionBase);
        AddBenchmarks();
        foreach (var year in history.Years.Concat(Forecast?.Years.Select(year => year.Lived) ?? []))
        {
            AddYear(year);
        }

        Add(At(Initial, EncounteredCatch), history.Initial.Year.TotalCatch(new(Fate.Caught)));
        foreach (var year in history.Years)
        {
            Add(EncounteredCatch, year.Stock.TotalCatch(new(Fate.Caught)), year.Year);
        }

        foreach (var (lived, limit) in Forecast?.Years ?? [])
        {
            Add(Ofl, limit, lived.Year);
            Add(ForecastCatch, lived.Stock.Yield(new(Fate.Dead)), lived.Year);
            Add(ForecastLandings, lived.Stock.Yield(new(Fate.Retained)), lived.Year);
        }

        if (Forecast is not null && Stock.Forecast?.Rule is { } rule)
        {
            Add(RuleThreshold, rule.Upper * Forecast.RuleAnchor);
        }

        AddFleetRates();
        AddCatchabilities();
    }

    public override string SprName => Spr;

    public override string CatchName => DeadCatch;

    public override IReadOnlyList<string> UnreachedPoints =>
        [.. Points.Where(each => each.Point.IsAtLimit).Select(each => each.Name)];

    private Benchmarks? Benchmarks { get; }

    private Forecast? Forecast { get; }

    private IEnumerable<(string Name, ReferencePoint Point)> Points => Benchmarks is null ? [] :
    [
        (StockQuantities.SprTarget, Benchmarks.SprTarget),
        (BiomassTarget, Benchmarks.BiomassTarget),
        (Msy, Benchmarks.Msy),
        .. Benchmarks.BiomassLimit is { } limit ? [(BiomassLimit, limit)] : Array.Empty<(string, ReferencePoint)>(),
    ];

    private StockSpecification Stock => History.Stock;

    private Term DepletionBase => _ratios.Depletion switch
    {
        Results.DepletionBasis.Msy when Benchmarks is not null => Benchmarks.Msy.Stock.SpawningOutput,
        Results.DepletionBasis.Benchmark when Benchmarks is not null => Benchmarks.CurveAnchor.SpawningOutput,
        Results.DepletionBasis.FirstYear => History.Years[0].SpawningOutput,
        Results.DepletionBasis.LastYear => History.Years[^1].SpawningOutput,
        _ => History.Unfished.SpawningOutput,
    };

    /// <summary>In the model's own measure of F. They are empty where it has no benchmarks.</summary>
    public override EquilibriumCurves Curves()
    {
        var reach = 2.5 * Points.Select(each => each.Point.Rate.Value).Append(0).Max();
        var points = Benchmarks is null ? [] : RatesUpTo(reach).Where((_, i) => i % 2 == 0).Select(Benchmarks.At).ToList();
        double[] Each(Func<ReferencePoint, Term> value) => [.. points.Select(point => value(point).Value)];
        var spr = Each(point => point.Spr);
        return new(
            Each(point => FOf(point.Stock.Year)),
            Each(point => Exploitation(point.Stock.Year)),
            SprFemale: spr,
            SprMale: [.. spr.Select(_ => double.NaN)],
            SprMature: spr,
            Each(point => point.Stock.Year.Yield(new(Fate.Dead))),
            Each(point => point.Stock.SpawningOutput / Benchmarks!.Unfished.SpawningOutput));
    }

    private static Term Exploitation(StockYear year) => year.TotalCatch(new(Fate.Dead)) / year.Biomass(firstAge: 0);

    private Term FOf(StockYear year) => year.FishingIntensity(Stock.Summary.Measure);

    private void AddState(string state, Equilibrium stock)
    {
        Add(At(state, SpawningOutput), stock.SpawningOutput);
        Add(At(state, Recruits), stock.Recruits);
        Add(At(state, DeadCatch), stock.Year.TotalCatch(new(Fate.Dead)));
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
        foreach (var (name, point) in Points)
        {
            AddState(name, point.Stock);
            Add(At(name, Depletion), point.Stock.SpawningOutput / Benchmarks.Unfished.SpawningOutput);
            Add(At(name, Spr), point.Spr, isShare: true);
            Add(At(name, F), FOf(point.Stock.Year));
            Add(At(name, RetainedCatch), point.Stock.Year.TotalCatch(new(Fate.Retained)));
        }
    }

    private void AddYear(LivedYear lived)
    {
        var (year, stock) = (lived.Year, lived.Stock);
        var (spr, fishing) = (stock.SpawningPotentialRatio(), FOf(stock));
        Add(SpawningOutput, lived.SpawningOutput, year);
        Add(Depletion, lived.SpawningOutput / History.Unfished.SpawningOutput, year);
        Add(Recruits, lived.YearClass.Recruits, year);
        Add(TotalBiomass, stock.Biomass(firstAge: 0), year);
        Add(SummaryBiomass, stock.Biomass(Stock.Summary.FirstAge), year);
        Add(DeadCatch, stock.TotalCatch(new(Fate.Dead)), year);
        Add(RetainedCatch, stock.TotalCatch(new(Fate.Retained)), year);
        Add(Spr, spr, year, isShare: true);
        Add(Assessment.AssessmentQuantities.Exploitation, Exploitation(stock), year);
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
