using Shoal.Contracts.Messages;
using Shoal.Hosting.Payloads;

namespace Shoal.Hosting.Tests.Stages;

public sealed class RunQueueTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Runs_beyond_the_limit_wait_in_order_through_a_cancellation_and_a_restart()
    {
        Guid[] runs = [.. Enumerable.Range(0, 5).Select(_ => Guid.NewGuid())];
        await using (var first = await StageRig.StartAsync(_folder, new() { MaxRuns = 2, HasWorker = false }))
        {
            bool[] Started() => Array.ConvertAll(runs, run => first.ItemsOf(run).Count > 0);
            foreach (var (index, run) in runs.Index())
            {
                first.Send(StageRig.Study(new(run, 3)));
                await Eventually.TrueAsync("the run is stored", () => first.Count("runs") == index + 1);
            }

            await Eventually.TrueAsync("two have started", () => Started() is [true, true, ..]);
            first.Send(new RunCancelled(runs[2]));
            await first.SettleAsync();
            Assert.Equal([true, true, false, false, false], Started());

            first.Send(new RunCancelled(runs[0]));
            await Eventually.TrueAsync("the next has started", () => Started()[3]);
            await first.SettleAsync();
            Assert.Equal([true, true, false, true, false], Started());
        }

        await using var second = await StageRig.StartAsync(_folder, new() { MaxRuns = 1 });
        await Eventually.TrueAsync("the rest finish", () => second.Seen<EstimatesCompleted>().Count == 3);
        Assert.Equal([runs[1], runs[3], runs[4]], second.Seen<EstimatesCompleted>().Select(message => message.RunId));
    }

    [Fact]
    public async Task Results_wait_in_the_store_and_not_in_memory()
    {
        var run = Guid.NewGuid();
        await using var rig = await StageRig.StartAsync(_folder);
        Squaring.Held[run] = true;
        rig.Send(StageRig.Study(new(run, 20)));
        await Eventually.TrueAsync("some items are stored", () => rig.Count("finished_items") >= 4);
        var marked = Wire.Encode(new Square(0, new byte[1_000_000]));
        rig.StoreOf(ServiceNames.Estimation).Write(transaction =>
            transaction.Execute("UPDATE finished_items SET value = @marked", new { marked }));

        Squaring.Held.TryRemove(run, out _);
        Assert.InRange(StageRig.SumOf((await rig.OutcomesAsync(run))[0]), 4e6, 6e6);
    }

    [Fact]
    public async Task A_stored_run_that_cannot_be_read_fails_and_lets_the_next_start()
    {
        var (damaged, sound) = (Guid.NewGuid(), Guid.NewGuid());
        await using (var first = await StageRig.StartAsync(_folder))
        {
            first.StoreOf(ServiceNames.Estimation).Write(transaction =>
                transaction.Execute("INSERT INTO runs VALUES (@damaged, x'7b', NULL)", new { damaged }));
        }

        await using var rig = await StageRig.StartAsync(_folder, new() { MaxRuns = 1 });
        await rig.RunAsync(new(sound, 3));
        await Eventually.TrueAsync("the damaged run fails", () => rig.Seen<RunFailed>().Count > 0);
        Assert.Equal(damaged, rig.Seen<RunFailed>()[0].RunId);
    }
}
