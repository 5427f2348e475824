using Shoal.Contracts.StrategyEvaluation;
using Shoal.Estimators.Integrated.Data;
using Shoal.Estimators.LengthStatus.Models;
using Shoal.Estimators.Monitoring;
using Shoal.Simulation.StrategyEvaluation.Management;
using Shoal.Simulation.StrategyEvaluation.Truth;

namespace Shoal.Simulation.StrategyEvaluation;

/// <summary>What the replicates of one procedure under one variant share. It serves one thread.</summary>
internal sealed class LoopSetup
{
    private readonly CancellationToken _cancellation;
    private readonly YearlyValues[][] _realSamples;
    private readonly double[] _lengths = [];
    private readonly CatchModel? _lengthModel;
    private readonly AssessmentDesk? _desk;

    public LoopSetup(EvaluationPlan plan, Procedure procedure, int variant, CancellationToken cancellation)
    {
        (Plan, Procedure, Sampling, _cancellation) = (plan, procedure, new(plan, procedure), cancellation);
        var (series, hasRealYears) = (Sampling.Monitored(), plan.Settings.Today is null);
        Stock = new(plan, variant, procedure.SizeLimit, series, cancellation);
        StockBefore = hasRealYears || procedure.SizeLimit is null ? Stock : new(plan, variant, null, series, cancellation);
        YearlyValues[] Real(MonitoredSeries each) => hasRealYears && !Sampling.ReportsFleets
            ? [.. PastMonitoring.Yearly(plan.Model(), each).Select(year => new YearlyValues(year.Year, year.Values))]
            : [];
        _realSamples = [.. series.Select(Real)];
        _desk = Sampling.ReportsFleets ? new(plan, new(Stock.Fisheries, series, procedure.SizeLimit), cancellation) : null;
        if (Sampling.Lengths is { } place)
        {
            var edges = ((CompositionSeries)plan.Model().Data[series[place].Place]).Classes.Edges;
            _lengths = [.. edges.Zip([.. edges[1..], 2 * edges[^1] - edges[^2]], (lower, upper) => (lower + upper) / 2)];
            _lengthModel = procedure.FitsLengths() ? LengthAdviser.ModelOf(plan, procedure.Estimator!, edges) : null;
        }
    }

    public EvaluationPlan Plan { get; }

    public Procedure Procedure { get; }

    public SamplingPlan Sampling { get; }

    public TrueStock Stock { get; }

    /// <summary>In any years that are simulated before the procedure, and so before its size limit.</summary>
    public TrueStock StockBefore { get; }

    public FisheryData DataOf(TrueFishery fishery) =>
        new(Plan, Sampling, _realSamples, fishery.StartYear) { TodaysEffort = fishery.TodaysF };

    public IAdviser AdviserOf(TrueFishery fishery, int replicate) => Procedure switch
    {
        { Rule: not null } => new RuleAdviser(Plan, Procedure, Sampling, _lengths),
        { Effort: { } effort } => new ConstantAdviser(effort * fishery.TodaysF),
        { Policy.Catch: { } amount } => new ConstantAdviser(amount),
        { Estimator: null } => new ConstantAdviser(Procedure.Policy!.F!.Value),
        { Estimator: EstimatorNames.Perfect or EstimatorNames.Shortcut } =>
            new TruthAdviser(Plan, Procedure, Stock.Runner, fishery, replicate),
        { Estimator: EstimatorNames.Assessment } => new AssessmentAdviser(Plan, Procedure, _desk!),
        { Estimator: EstimatorNames.SurplusProduction } => new ProductionAdviser(Plan, Procedure, Sampling, _cancellation),
        _ => new LengthAdviser(Plan, Procedure, Sampling.Lengths!.Value, _lengthModel!, _cancellation),
    };
}
