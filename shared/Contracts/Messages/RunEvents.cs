using Shoal.Contracts.Analyses;

namespace Shoal.Contracts.Messages;

/// <summary>Ingestion has read, checked and stored a study.</summary>
public sealed record StudyAccepted(Guid RunId, RunLabel Label, StudyReference Study) : RunMessage(RunId);

public sealed record EstimatesCompleted(Guid RunId, StudyReference Study, IReadOnlyList<AnalysisOutcome> Outcomes) : RunMessage(RunId);

/// <param name="Outcomes">Of every analysis, Estimation's included.</param>
public sealed record SimulationsCompleted(Guid RunId, StudyReference Study, IReadOnlyList<AnalysisOutcome> Outcomes) : RunMessage(RunId);

/// <summary>Reporting holds the run's outputs, and the other services may drop their working data.</summary>
public sealed record ReportPublished(Guid RunId) : RunMessage(RunId);

/// <summary>The whole state of a stage, so that a repeated or late message does no harm.</summary>
/// <param name="Stage">estimation or simulation.</param>
/// <param name="ItemsTotal">Grows as an analysis asks for more work.</param>
/// <param name="Warnings">The stage's first warnings. The report has them all.</param>
public sealed record RunProgressed(
    Guid RunId, string Stage, DateTimeOffset At, int ItemsDone, int ItemsTotal, int Workers,
    IReadOnlyList<Warning> Warnings) : RunMessage(RunId)
{
    /// <summary>The sum of the shares done of the long items under way.</summary>
    public double ItemsPartlyDone { get; init; }
}

/// <summary>The run as a whole cannot go on. One analysis failing is an <see cref="AnalysisOutcome"/> instead.</summary>
public sealed record RunFailed(Guid RunId, string Reason) : RunMessage(RunId);

public sealed record RunCancelled(Guid RunId) : RunMessage(RunId);

/// <summary>Every service forgets all of the run but its id.</summary>
public sealed record RunDeleted(Guid RunId) : RunMessage(RunId);
