using Shoal.Biology;
using Shoal.Contracts.StrategyEvaluation;
using Shoal.Estimators.Assessment;
using Shoal.Estimators.Integrated;
using Shoal.Estimators.Monitoring;
using Shoal.Numerics.Differentiation;

namespace Shoal.Simulation.StrategyEvaluation.Truth;

/// <summary>One variant's operating model under one size limit, at one draw at a time. It serves one thread.</summary>
internal sealed class TrueStock
{
    private const double FirstGuessOfFMsy = 0.05;

    private readonly EvaluationPlan _plan;
    private readonly TrueModel _truth;
    private readonly RecordedStock _stock;
    private readonly Term _lastF, _landingsPerF;
    private readonly TapeRoutine _extras, _landings;
    private readonly (Term[] Terms, TapeRoutine Routine)[] _samples;
    private int _replicate = -1, _draw = -1;

    /// <param name="series">Those that will be sampled.</param>
    public TrueStock(
        EvaluationPlan plan, int variant, SizeRule? limit, IReadOnlyList<MonitoredSeries> series, CancellationToken cancellation)
    {
        (_plan, Variant) = (plan, plan.Settings.Variants[variant]);
        _truth = plan.Models.Stocks[plan.Models.StockOfVariant[variant]];
        var rules = plan.Models.Rules with { Limit = limit };
        _stock = _truth.NormalDraws > 0
            ? RecordedStock.AboutFit(_truth.Fitted, rules, cancellation)
            : RecordedStock.At(_truth.Fitted, rules, _truth.Points);
        Runner = new(_stock.Start, plan.Settings.Future.Recruitment.Resample, Variant.Fertilisation);
        Fisheries = [.. _stock.Start.Fisheries().Select(each => new FleetSeason(each.Fleet, each.Season))];

        var samples = new FutureSamples(_stock, Runner.Year);
        (_lastF, _landingsPerF) = (_stock.Uncertain(_stock.Start.LastF()), samples.LandingsPerF());
        _samples = [.. series.Select(samples.Of).Select(terms => (terms, Runner.Routine(terms)))];
        _landings = Runner.Routine(_landingsPerF);
        _extras = new([_lastF, _landingsPerF, .. _samples.SelectMany(each => each.Terms)]);
        SteadyState = _truth.SteadyF is null ? null : Runner.SteadyStates();
    }

    public Variant Variant { get; }

    public YearRunner Runner { get; }

    public IntegratedModel Model => _stock.Model;

    public IReadOnlyList<FleetSeason> Fisheries { get; }

    /// <summary>Set where the stock is known only by its life history.</summary>
    public double? SteadyF => _truth.SteadyF;

    /// <summary>For one recruit a year at an F. Set with <see cref="SteadyF"/>.</summary>
    public Func<double, double[]>? SteadyState { get; }

    public double LastF => _lastF.Value;

    public double FMsy { get; private set; }

    public double DepletionAtMsy { get; private set; }

    /// <summary>Moves to a replicate's draw. A draw that is no possible stock gives way to another.</summary>
    public void Load(int replicate)
    {
        const int Tries = 5;
        var draws = Math.Max(1, Math.Max(_truth.NormalDraws, _truth.Points.Count));
        if (replicate == _replicate || (draws == 1 && _draw == 0))
        {
            return;
        }

        _replicate = replicate;
        for (var attempt = 0; attempt < Tries && (attempt == 0 || !IsPossible()); attempt++)
        {
            _draw = _truth.NormalDraws > 0 ? replicate % draws + attempt * draws : (replicate + attempt) % draws;
            _stock.MoveTo(_draw);
            Runner.Refresh();
            _extras.Run();
        }

        var of = _plan.Settings.Future.Status.Of;
        FMsy = Peak.Of(f => Runner.Steady(f, of).Yield, FirstGuessOfFMsy, Runner.Frame.HighestRate, refinements: 9).F;
        DepletionAtMsy = Runner.Steady(FMsy, of).Depletion;
    }

    /// <summary>Of the year that was last lived, for each of the fisheries.</summary>
    public ReadOnlySpan<double> LandingsPerF()
    {
        _landings.Run();
        return _landingsPerF.Values;
    }

    /// <summary>What each of a series' samples would see of the year that was last lived.</summary>
    public Term[] Expected(int series)
    {
        _samples[series].Routine.Run();
        return _samples[series].Terms;
    }

    private bool IsPossible() => _stock.Start.Stock.Parts().TrueForAll(part => part.Values.ToArray().All(double.IsFinite));
}
