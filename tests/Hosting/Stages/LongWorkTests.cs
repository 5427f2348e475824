using Microsoft.Extensions.Time.Testing;
using Shoal.Contracts.Messages;
using Shoal.Hosting.Stages;

namespace Shoal.Hosting.Tests.Stages;

/// <summary>A real worker, with items that go on until the test lets them end.</summary>
public sealed class LongWorkTests : IDisposable
{
    private readonly ScratchFolder _folder = new();
    private readonly FakeTimeProvider _clock = new();
    private readonly Guid _token = Guid.NewGuid();

    public void Dispose()
    {
        Release();
        _folder.Dispose();
    }

    [Fact]
    public async Task A_long_item_is_acknowledged_early_shows_its_progress_and_runs_once()
    {
        await using var rig = await StartAsync(items: 2);
        for (var beat = 1; beat * LeaseTable.Heartbeat <= TimeSpan.FromMinutes(6); beat++)
        {
            _clock.Advance(LeaseTable.Heartbeat);
            await Eventually.TrueAsync("both are renewed", () => rig.Seen<EstimationLeaseRenewed>().Count == 2 * beat);
        }

        // A message leaves the outbox only when its handler has returned, which is what acknowledges it.
        await rig.SettleAsync();
        var progress = rig.Seen<RunProgressed>().MaxBy(update => update.At)!;
        Assert.Equal((0, 0.5, 1), (progress.ItemsDone, progress.ItemsPartlyDone, progress.Workers));

        Release();
        Assert.Equal(1, StageRig.SumOf((await rig.OutcomesAsync(_token))[0]));
        Assert.Equal(2, Squaring.StartsOf(_token));
    }

    [Fact]
    public async Task Cancelling_interrupts_a_leased_item()
    {
        await using var rig = await LeasedAsync();
        rig.Send(new RunCancelled(_token));
        await Eventually.TrueAsync("the item is interrupted", () => Squaring.Interrupted.ContainsKey(_token));
    }

    [Fact]
    public async Task A_worker_that_missed_the_cancellation_is_stopped_at_its_next_heartbeat()
    {
        await using var rig = await StageRig.StartAsync(_folder, new() { Clock = _clock });
        var script = new Script(_token, 1, "long");
        var kind = WorkKind.NameOf(typeof(Squaring));
        Squaring.Held[_token] = true;
        rig.Send(new DoEstimationWork(
            _token, new("key", 1, Product.Version, kind, StageRig.Inline(script), StageRig.Inline(0), new("", null))));
        await rig.AdvanceUntilAsync("the item is interrupted", () => Squaring.Interrupted.ContainsKey(_token));
    }

    [Fact]
    public async Task A_second_copy_of_a_leased_item_is_not_run()
    {
        await using var rig = await LeasedAsync();
        rig.Send(new DoEstimationWork(_token, rig.ItemsOf(_token)[0]));
        await rig.AdvanceUntilAsync("the copy is dealt with", () => rig.Count("outbox", rig.Name) == 0);
        Assert.Equal(1, Squaring.StartsOf(_token));
    }

    [Fact]
    public async Task An_item_with_no_free_thread_is_handed_back_and_that_is_no_failure()
    {
        await using var rig = await StartAsync(items: 3);
        await rig.AdvanceUntilAsync(
            "it is sent more often than a failing item is",
            () => rig.ItemsOf(_token).Any(item => item.Attempt > ItemDispatcher.MostAttempts));

        Release();
        await rig.AdvanceUntilAsync("the run ends", () => rig.Seen<EstimatesCompleted>().Count > 0);
        Assert.Equal(9, StageRig.SumOf((await rig.OutcomesAsync(_token))[0]));
        Assert.Equal(3, Squaring.StartsOf(_token));
    }

    [Fact]
    public async Task A_stop_in_mid_item_interrupts_it_logs_no_fault_and_leaves_the_run_to_the_next_start()
    {
        // The clock stands still, so a stop that waited for a retry or for a period of grace would never end.
        var first = await StartAsync(items: 6);
        await first.DisposeAsync();
        await Eventually.TrueAsync("the items are interrupted", () => Squaring.Interrupted.ContainsKey(_token));
        Assert.Empty(first.Log.Lines);

        Release();
        await using var second = await StageRig.StartAsync(_folder);
        Assert.Equal(225, StageRig.SumOf((await second.OutcomesAsync(_token))[0]));
    }

    private void Release() => Squaring.Held.TryRemove(_token, out _);

    private async Task<StageRig> StartAsync(int items)
    {
        var rig = await StageRig.StartAsync(_folder, new() { Clock = _clock });
        Squaring.Held[_token] = true;
        rig.Send(StageRig.Study(new(_token, items, "long")));
        await Eventually.TrueAsync("the items start", () => Squaring.StartsOf(_token) == Math.Min(2, items));
        return rig;
    }

    private async Task<StageRig> LeasedAsync()
    {
        var rig = await StartAsync(items: 1);
        _clock.Advance(LeaseTable.Heartbeat);
        await rig.SettleAsync();
        return rig;
    }
}
