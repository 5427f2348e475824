using Shoal.Contracts.Analyses;
using Shoal.Contracts.Projection;
using Shoal.Simulation.StrategyEvaluation.Management;
using Shoal.Simulation.StrategyEvaluation.Truth;

namespace Shoal.Simulation.StrategyEvaluation;

/// <summary>One replicate of one procedure. Each year there is advice, then fishing, then monitoring.</summary>
internal sealed class ClosedLoop
{
    private readonly LoopSetup _setup;
    private readonly int _replicate;
    private readonly TrueFishery _fishery;
    private readonly Observer _observer;
    private readonly FisheryData _data;
    private readonly Manager _manager;

    public ClosedLoop(LoopSetup setup, int replicate)
    {
        var (plan, before) = (setup.Plan, setup.StockBefore);
        (_setup, _replicate) = (setup, replicate);
        before.Load(replicate);
        _fishery = new(plan, before, replicate, setup.Procedure.Implementation.Sd);
        (_observer, _data) = (new(plan, setup.Sampling, replicate), setup.DataOf(_fishery));
        for (var year = _fishery.StartYear; year < plan.FirstYear(); year++)
        {
            var amount = _fishery.Live(before.Runner, _fishery.TodaysF);
            _observer.Observe(before, year, _fishery.TodaysF, amount, reportedShare: 1, _data);
        }

        _manager = new(setup.Procedure, setup.AdviserOf(_fishery, replicate), _data);
    }

    private YearRunner Runner => _setup.Stock.Runner;

    private SpawningBiomass Status => _setup.Plan.Settings.Future.Status.Of;

    /// <param name="row">This replicate's place among the futures.</param>
    public void RunYear(Futures futures, int row)
    {
        var (stock, year) = (_setup.Stock, _fishery.Year);
        var place = row * _setup.Plan.Settings.Future.Years + year - _setup.Plan.FirstYear();
        stock.Load(_replicate);
        var advice = _manager.AdviceFor(year);
        if (advice.Estimate is { } estimate)
        {
            Compare(estimate, futures, place);
        }

        var (f, isCapped) = RateUnder(advice);
        var amount = _fishery.Live(Runner, f);
        futures.Depletion[place] = Finite(Runner.Depletion(Status));
        (futures.Catch[place], futures.FOverFMsy[place]) = (Finite(amount), (float)(f / stock.FMsy));
        _observer.Observe(stock, year, f, amount, stock.Variant.ReportedShare, _data);

        futures.DepletionAtMsy[row] = (float)stock.DepletionAtMsy;
        (futures.Fits[row], futures.Failures[row]) = (_manager.Fits, _manager.Failures);
        futures.Capped[row] += isCapped ? 1 : 0;
    }

    private static float Finite(double value) => value is >= 0 and < float.MaxValue
        ? (float)value
        : throw new AnalysisException(
            "The simulated stock left the range of real numbers. Check that the assessment converged, and leave "
            + "parameter_uncertainty off if it is on.");

    private void Compare(StatusEstimate estimate, Futures futures, int place)
    {
        futures.Estimated[place] = (float)estimate.Status;
        if (!_setup.Procedure.FitsLengths())
        {
            _fishery.StandAt(Runner, estimate.Year);
            futures.Actual[place] = (float)Runner.OpeningDepletion(Status);
            futures.BiomassRatio[place] = (float)(estimate.Biomass / Runner.Opening(Status) ?? double.NaN);
        }
        else if (estimate.Year >= _setup.Plan.FirstYear() || _setup.Procedure.SizeLimit is null)
        {
            futures.Actual[place] = (float)Runner.Spr(_fishery.RateIn(estimate.Year), SpawningBiomass.Mature);
        }
    }

    /// <returns>The F, and whether the stock could not supply the catch that was sought.</returns>
    private (double F, bool IsCapped) RateUnder(Advice advice)
    {
        var (procedure, frame) = (_setup.Procedure, Runner.Frame);
        var possible = frame.FishesMidSeason
            ? Math.Min(frame.HighestRate, _setup.Plan.Settings.HighestF ?? 1)
            : _setup.Plan.Settings.HighestF ?? Math.Max(frame.HighestRate, procedure.Policy?.F ?? 0);
        var allowed = Math.Min(possible, procedure.MaxEffort * _fishery.TodaysF ?? possible);
        var error = procedure.Implementation.Mean * _fishery.Error;
        var (highest, limit) = procedure.AdvisesEffort
            ? (Math.Min(allowed, error * advice.Amount), procedure.MaxCatch)
            : (allowed, error * Math.Min(advice.Amount, procedure.MaxCatch ?? double.MaxValue));
        if (limit is null)
        {
            return (highest, false);
        }

        _fishery.StandAt(Runner, _fishery.Year);
        var sought = limit.Value / _setup.Stock.Variant.ReportedShare / _fishery.CatchScale;
        var f = Runner.RateFor(sought, advice.ExpectedF ?? _fishery.RateIn(_fishery.Year - 1), highest);
        return (f, !procedure.AdvisesEffort && f >= possible && Runner.CatchAt(f) < (1 - 1e-9) * sought);
    }
}
