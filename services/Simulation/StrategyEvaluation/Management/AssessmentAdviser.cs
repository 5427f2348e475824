using Shoal.Contracts.StrategyEvaluation;
using Shoal.Estimators.Monitoring;
using Shoal.Numerics.Differentiation;
using Shoal.Simulation.StrategyEvaluation.Truth;

namespace Shoal.Simulation.StrategyEvaluation.Management;

/// <summary>
/// The study's assessment, refitted to all that has been reported. Its stock is carried to the year of advice under
/// the catch limits in force, or else at its last F.
/// </summary>
internal sealed class AssessmentAdviser(EvaluationPlan plan, Procedure procedure, AssessmentDesk desk) : IAdviser
{
    private RefitStart _start = desk.FirstStart;

    public bool Fits => true;

    public Advice? Advise(Cycle cycle)
    {
        if (desk.Fit(cycle.SeenYear, cycle.Data, _start) is not var (end, stock, lastF))
        {
            return null;
        }

        _start = end;
        var of = plan.Settings.Future.Status.Of;
        stock.StandAt(stock.FirstState, stock.Calm);
        var estimate = new StatusEstimate(cycle.SeenYear + 1, stock.OpeningDepletion(of), stock.Opening(of));
        for (var year = cycle.SeenYear + 1; year < cycle.Year; year++)
        {
            var limit = cycle.Given[year - plan.FirstYear()];
            stock.Live(procedure.AdvisesEffort ? lastF : stock.RateFor(limit, lastF, stock.Frame.HighestRate));
            stock.StandAt([.. stock.Year.Next.Values], stock.Calm);
        }

        var (amount, f) = PolicyAdvice.Of(procedure.Policy!, stock, scale: 1);
        var effort = cycle.Data.EffortIn(cycle.SeenYear) * f / lastF;
        return new(procedure.AdvisesEffort ? effort : amount) { ExpectedF = f, Estimate = estimate };
    }
}

/// <summary>One year's recorded assessment, which a batch of replicates shares as it goes through the years in step.</summary>
internal sealed class AssessmentDesk(EvaluationPlan plan, LaterMonitoring monitoring, CancellationToken cancellation)
{
    private (LaterAssessment Model, YearRunner Stock, Term LastF, TapeRoutine ToLastF)? _year;

    public RefitStart FirstStart { get; } = RefitStart.Of(plan.Models.Assessment!);

    /// <returns>Null where the fit failed. The stock holds until the next.</returns>
    public (RefitStart End, YearRunner Stock, double LastF)? Fit(int lastYear, FisheryData data, RefitStart start)
    {
        if (_year?.Model.LastYear != lastYear)
        {
            var later = new LaterAssessment(plan.Models.Assessment!, monitoring, lastYear, plan.Models.Rules);
            var rate = later.Start.LastF();
            _year = (later, new(later.Start, plan.Settings.Future.Recruitment.Resample), rate, new([rate]));
        }

        var (model, stock, lastF, toLastF) = _year.Value;
        if (model.Fit(data, start, cancellation) is not { } end)
        {
            return null;
        }

        stock.Refresh();
        toLastF.Run();
        return (end, stock, lastF.Value);
    }
}
