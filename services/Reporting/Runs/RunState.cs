using Shoal.Contracts.Analyses;
using Shoal.Reporting.Report;

namespace Shoal.Reporting.Runs;

public enum RunStatus
{
    Queued,
    Running,
    Completed,

    /// <summary>The run, or any of its analyses. What did finish is still in the report.</summary>
    Failed,
    Cancelled,
}

public enum RunStage
{
    Ingestion,
    Estimation,
    Simulation,
    Reporting,
}

/// <summary>All that is known of a run: what the store keeps, and what GET /api/runs/{id} answers.</summary>
public sealed record RunState
{
    public required Guid Id { get; init; }

    public required string Title { get; init; }

    public required RunStatus Status { get; init; }

    /// <summary>The latest stage that the run has reached.</summary>
    public required RunStage Stage { get; init; }

    public bool Simulated { get; init; }

    public IReadOnlyList<string> Analyses { get; init; } = [];

    public required DateTimeOffset AcceptedAt { get; init; }

    public DateTimeOffset? FinishedAt { get; init; }

    public string? StudySha256 { get; init; }

    public string? TraceId { get; init; }

    /// <summary>Of the stage under way. Null before the first work and after the last.</summary>
    public RunProgress? Progress { get; init; }

    /// <summary>Up to 100, with some of every kind. tables/warnings.csv has them all.</summary>
    public IReadOnlyList<RunWarning> Warnings { get; init; } = [];

    public IReadOnlyList<RunFailure> Failures { get; init; } = [];

    /// <summary>The outputs, as paths under /api/runs/{id}/files/.</summary>
    public IReadOnlyList<string> Files { get; init; } = [];

    public IReadOnlyList<SummaryTable> Summary { get; init; } = [];

    /// <summary>Null until the report is made, and where no analysis finished.</summary>
    public RunAdvice? Advice { get; init; }

    public bool HasEnded() => Status is not (RunStatus.Queued or RunStatus.Running);
}

/// <param name="SecondsLeft">For the items asked for so far in this stage, at the rate so far.</param>
public sealed record RunProgress(
    int ItemsDone, int ItemsTotal, int Workers, double? SecondsLeft, DateTimeOffset StartedAt, DateTimeOffset UpdatedAt)
{
    /// <summary>The sum of the shares done of the long items under way.</summary>
    public double ItemsPartlyDone { get; init; }

    public double ShareDone() => (ItemsDone + ItemsPartlyDone) / ItemsTotal;
}

public sealed record RunWarning(string Analysis, string Group, string Code, string Message)
{
    /// <summary>Null in a run that the first release finished.</summary>
    public Severity? Severity { get; init; }

    public static RunWarning From(Warning warning) =>
        new(warning.Analysis, warning.Group, warning.Code, warning.Message) { Severity = warning.Rank() };

    public Warning ToWarning() => new(Analysis, Group, Code, Message) { Severity = Severity };
}

/// <param name="Analysis">Null where the run as a whole failed.</param>
public sealed record RunFailure(string? Analysis, string Reason);
