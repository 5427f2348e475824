using CsCheck;
using Shoal.Contracts.Analyses;
using Shoal.Contracts.Messages;
using Shoal.Reporting.Runs;

namespace Shoal.Reporting.Tests.Runs;

public sealed class RunTransitionTests
{
    private static readonly RunProgressed[] News =
        [At("estimation", 0, 0), At("estimation", 1, 10), At("simulation", 2, 0), At("simulation", 4, 2), At("simulation", 6, 4)];

    [Fact]
    public void Progress_in_any_order_and_repeated_ends_at_the_latest() => Gen.Shuffle(News.Concat(News).ToArray()).Sample(
        shuffled =>
        {
            var run = shuffled.Aggregate(RunTransitions.Unlabelled(Guid.Empty), RunTransitions.Progressed);
            Assert.Equal((RunStatus.Running, RunStage.Simulation, 4), (run.Status, run.Stage, run.Progress?.ItemsDone));
        },
        seed: "0000000000001", threads: 1);

    [Fact]
    public void Time_left_follows_the_rate_so_far() =>
        Assert.Equal(6, News.Aggregate(RunTransitions.Unlabelled(Guid.Empty), RunTransitions.Progressed).Progress?.SecondsLeft);

    [Fact]
    public void Long_items_give_a_time_left_before_any_has_finished()
    {
        RunProgressed[] news = [At("estimation", 0, 0), At("estimation", 600, 0) with { ItemsPartlyDone = 2.5 }];
        var progress = news.Aggregate(RunTransitions.Unlabelled(Guid.Empty), RunTransitions.Progressed).Progress!;
        Assert.Equal((0.25, 1800), (progress.ShareDone(), progress.SecondsLeft));
    }

    [Fact]
    public void The_limit_on_warnings_hides_no_kind()
    {
        var news = News[0] with { Warnings = [.. Enumerable.Range(0, 300).Select(site => new Warning("growth", $"{site}", site < 299 ? "common" : "rare", ""))] };
        var warnings = RunTransitions.Unlabelled(Guid.Empty).Progressed(news).Warnings;
        Assert.Equal(100, warnings.Count);
        Assert.Contains(warnings, warning => warning.Code == "rare");
    }

    [Fact]
    public void An_ended_run_stays_as_it_ended()
    {
        var cancelled = RunTransitions.Unlabelled(Guid.Empty).Cancelled();
        Assert.Same(cancelled, cancelled.Progressed(News[^1]).Reporting().Failed("late").Cancelled());
    }

    private static RunProgressed At(string stage, int second, int done) => new(Guid.Empty, stage, DateTimeOffset.UnixEpoch.AddSeconds(second), done, 10, 1, []);
}
