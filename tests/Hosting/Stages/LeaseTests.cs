using Microsoft.Extensions.Time.Testing;
using Shoal.Contracts.Messages;
using Shoal.Hosting.Stages;

namespace Shoal.Hosting.Tests.Stages;

/// <summary>A real coordinator. The test plays its workers.</summary>
public sealed class LeaseTests : IDisposable
{
    private static readonly TimeSpan Second = TimeSpan.FromSeconds(1);

    private readonly ScratchFolder _folder = new();
    private readonly FakeTimeProvider _clock = new();
    private readonly Guid _run = Guid.NewGuid();
    private readonly WorkerIdentity _worker = new(Guid.NewGuid(), 1);

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Items_that_wait_in_the_queue_are_not_sent_again()
    {
        await using var rig = await StartAsync(items: 3);
        await PassAsync(rig, TimeSpan.FromMinutes(10));
        Assert.Equal(3, rig.ItemsOf(_run).Count);
    }

    [Fact]
    public async Task Only_the_item_of_a_silent_worker_is_sent_again_when_its_lease_ends()
    {
        await using var rig = await StartAsync(items: 3);
        var held = rig.ItemsOf(_run)[1];
        await RenewAsync(rig, held, _worker, secondsHeld: 5);
        await PassAsync(rig, LeaseTable.Duration - Second);
        await RenewAsync(rig, held, _worker, secondsHeld: 34);
        await PassAsync(rig, LeaseTable.Duration - Second);
        Assert.Equal(3, rig.ItemsOf(_run).Count);

        await PassAsync(rig, 2 * Second);
        Assert.Equal([(held.Key, 2)], rig.ItemsOf(_run).Skip(3).Select(item => (item.Key, item.Attempt)));
        Assert.Equal(1, rig.Metric("shoal.leases.expired"));
    }

    [Fact]
    public async Task An_item_that_the_queue_lost_is_sent_again_though_other_runs_are_busy()
    {
        await using var rig = await StartAsync(items: 1);
        await PassAsync(rig, LeaseTable.Duration + Second);
        var probe = Assert.Single(rig.ItemsOf(_run, probes: true));
        rig.Send(new EstimationWorkFinished(_run, HandedBack(probe)));
        for (var half = 0; half < 2; half++)
        {
            rig.Send(new EstimationWorkFinished(Guid.NewGuid(), HandedBack(probe) with { Key = "another run's" }));
            await rig.SettleAsync();
            Assert.Single(rig.ItemsOf(_run));
            await PassAsync(rig, LeaseTable.Duration / 2 + Second);
        }

        Assert.Equal([1, 2], rig.ItemsOf(_run).Select(item => item.Attempt));
    }

    [Fact]
    public async Task An_item_handed_back_in_a_repeated_message_is_sent_once()
    {
        await using var rig = await StartAsync(items: 1);
        var handedBack = new EstimationWorkFinished(_run, HandedBack(rig.ItemsOf(_run)[0]));
        for (var copy = 0; copy < 2; copy++)
        {
            rig.Send(handedBack);
            await rig.SettleAsync();
            await PassAsync(rig, Second);
        }

        Assert.Equal([1, 2], rig.ItemsOf(_run).Select(item => item.Attempt));
    }

    [Fact]
    public async Task After_a_restart_the_worker_that_started_first_keeps_its_item()
    {
        await (await StartAsync(items: 1)).DisposeAsync();
        await using var rig = await StartAsync(items: 1);
        var (item, newcomer) = (rig.ItemsOf(_run)[0], new WorkerIdentity(Guid.NewGuid(), 1));
        await RenewAsync(rig, item, newcomer, secondsHeld: 5);
        await RenewAsync(rig, item, _worker, secondsHeld: 3000);
        await RenewAsync(rig, item, newcomer, secondsHeld: 10);

        await Eventually.TrueAsync("both are answered", () => rig.Seen<LeaseRevoked>().Count == 2);
        Assert.All(rig.Seen<LeaseRevoked>(), revoked => Assert.Equal(new(_run, item.Key, newcomer.Id), revoked));
    }

    [Fact]
    public async Task A_long_item_that_kills_every_worker_fails_its_analysis()
    {
        await using var rig = await StartAsync(items: 1);
        for (var death = 0; death < Worker.MostDeliveries; death++)
        {
            Assert.Empty(rig.Seen<EstimatesCompleted>());
            await RenewAsync(rig, rig.ItemsOf(_run)[0], new(Guid.NewGuid(), 1), secondsHeld: 5);
            _clock.Advance(LeaseTable.Duration + Second);
        }

        Assert.StartsWith("Workers stopped 8 times", (await rig.OutcomesAsync(_run))[0].Failure);
    }

    private WorkResult HandedBack(WorkItem item) =>
        new(item.Key, item.Attempt, _worker, null, null, Final: false) { HandedBack = true };

    private async Task<StageRig> StartAsync(int items)
    {
        var rig = await StageRig.StartAsync(_folder, new() { Clock = _clock, HasWorker = false });
        rig.Send(StageRig.Study(new(_run, items)));
        await Eventually.TrueAsync("the items are sent", () => rig.ItemsOf(_run).Count >= items);
        return rig;
    }

    private Task RenewAsync(StageRig rig, WorkItem item, WorkerIdentity worker, int secondsHeld)
    {
        rig.Send(new EstimationLeaseRenewed(_run, new(item.Key, worker, secondsHeld, ShareDone: 0)));
        return rig.SettleAsync();
    }

    private Task PassAsync(StageRig rig, TimeSpan time)
    {
        _clock.Advance(time);
        return rig.SettleAsync();
    }
}
