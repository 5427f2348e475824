using Shoal.Contracts.Analyses;
using Shoal.Contracts.Messages;
using Shoal.Hosting;
using Shoal.Reporting.Report;

namespace Shoal.Reporting.Runs;

/// <summary>How each event changes a run. Events come late, twice and out of order, and none may move a run backwards.</summary>
internal static class RunTransitions
{
    private const int MostWarnings = 100;

    /// <summary>A run of which a later event came first. Its label follows.</summary>
    public static RunState Unlabelled(Guid id) =>
        new() { Id = id, Title = "", Status = RunStatus.Queued, Stage = RunStage.Ingestion, AcceptedAt = DateTimeOffset.UtcNow };

    public static RunState Labelled(this RunState run, RunLabel label) => run.StudySha256 is not null ? run : run with
    {
        Title = label.Title,
        Simulated = label.Simulated,
        Analyses = label.Analyses,
        AcceptedAt = label.AcceptedAt,
        StudySha256 = label.StudySha256,
        TraceId = label.TraceId,
    };

    public static RunState Progressed(this RunState run, RunProgressed news)
    {
        var stage = news.Stage == ServiceNames.Estimation ? RunStage.Estimation : RunStage.Simulation;
        var before = stage == run.Stage ? run.Progress : null;
        if (run.HasEnded() || stage < run.Stage || news.At <= before?.UpdatedAt)
        {
            return run;
        }

        var started = before?.StartedAt ?? news.At;
        var done = news.ItemsDone + news.ItemsPartlyDone;
        double? secondsLeft = done > 0 && news.At > started
            ? Math.Round((news.At - started).TotalSeconds * Math.Max(0, news.ItemsTotal - done) / done, 1)
            : null;
        return run with
        {
            Status = RunStatus.Running,
            Stage = stage,
            Progress = new(news.ItemsDone, news.ItemsTotal, news.Workers, secondsLeft, started, news.At)
            {
                ItemsPartlyDone = news.ItemsPartlyDone,
            },
            Warnings = SomeOf(run.Warnings.Concat(news.Warnings.Select(RunWarning.From))),
        };
    }

    public static RunState Reporting(this RunState run) =>
        run.HasEnded() ? run : run with { Status = RunStatus.Running, Stage = RunStage.Reporting, Progress = null };

    public static RunState Published(this RunState run, FinishedRun finished, RunOutputs outputs)
    {
        List<RunFailure> failures =
            [.. finished.Analyses.Where(analysis => analysis.Failure is not null).Select(analysis => new RunFailure(analysis.Name, analysis.Failure!))];
        IEnumerable<Warning> warnings = [.. finished.Study.Warnings, .. finished.Analyses.SelectMany(analysis => analysis.Warnings)];
        return run.Ended(failures.Count == 0 ? RunStatus.Completed : RunStatus.Failed) with
        {
            Failures = failures,
            Warnings = SomeOf(warnings.Select(new RunWarnings(warnings).Ranked).Select(RunWarning.From)),
            Files = [.. outputs.Files.Select(file => file.Path)],
            Summary = outputs.Summary,
            Advice = outputs.Advice,
        };
    }

    public static RunState Failed(this RunState run, string reason) =>
        run.HasEnded() ? run : run.Ended(RunStatus.Failed) with { Failures = [new(null, reason)] };

    public static RunState Cancelled(this RunState run) => run.HasEnded() ? run : run.Ended(RunStatus.Cancelled);

    /// <summary>The first of each kind, then the second of each, so that the limit hides no kind.</summary>
    private static List<RunWarning> SomeOf(IEnumerable<RunWarning> warnings) =>
    [
        .. warnings.Distinct().GroupBy(warning => (warning.Analysis, warning.Code)).SelectMany(kind => kind.Index())
            .OrderBy(ranked => ranked.Index).Select(ranked => ranked.Item).Take(MostWarnings),
    ];

    private static RunState Ended(this RunState run, RunStatus status) => run with { Status = status, Progress = null, FinishedAt = DateTimeOffset.UtcNow };
}
