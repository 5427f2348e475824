using Shoal.Hosting;
using Shoal.Reporting.Runs;
using Spectre.Console;

namespace Shoal.Cli.Terminal;

/// <summary>A run's progress on standard error: a bar on a terminal, and plain lines elsewhere.</summary>
internal static class ProgressDisplay
{
    private static readonly TimeSpan LineInterval = TimeSpan.FromSeconds(2);

    /// <returns>The run as it ended.</returns>
    public static async Task<RunState> FollowAsync(IAsyncEnumerable<RunState> states)
    {
        var last = Console.IsErrorRedirected ? await PrintLinesAsync(states) : await DrawBarAsync(states);
        return last?.HasEnded() == true ? last : throw new OtherServiceException("The run was deleted before it ended.");
    }

    private static string Describe(RunState run) => run switch
    {
        { Status: RunStatus.Queued } => "Queued",
        { Progress: { ItemsTotal: > 0 } progress } => $"{run.Stage}: {progress.ItemsDone} of {progress.ItemsTotal} work items"
            + (progress.SecondsLeft >= 3 ? $", about {progress.SecondsLeft:F0} s left" : ""),
        _ => run.Stage.ToString(),
    };

    private static async Task<RunState?> PrintLinesAsync(IAsyncEnumerable<RunState> states)
    {
        RunState? last = null;
        var printed = DateTime.MinValue;
        await foreach (var run in states)
        {
            if (!run.HasEnded() && (run.Stage != last?.Stage || DateTime.UtcNow - printed > LineInterval))
            {
                await Console.Error.WriteLineAsync(Describe(run));
                printed = DateTime.UtcNow;
            }

            last = run;
        }

        return last;
    }

    private static Task<RunState?> DrawBarAsync(IAsyncEnumerable<RunState> states) => AnsiConsole.Create(new() { Out = new AnsiConsoleOutput(Console.Error) })
        .Progress().AutoClear(true).Columns(new ProgressBarColumn(), new TaskDescriptionColumn { Alignment = Justify.Left })
        .StartAsync(async display =>
        {
            RunState? last = null;
            var bar = display.AddTask("Starting", maxValue: 1);
            await foreach (var run in states)
            {
                var progress = run.Progress is { ItemsTotal: > 0 } counted ? counted : null;
                (bar.Description, bar.IsIndeterminate, last) = (Describe(run), progress is null, run);
                bar.Value = progress is null ? 0 : Math.Min(0.99, progress.ShareDone());
            }

            return last;
        });
}
