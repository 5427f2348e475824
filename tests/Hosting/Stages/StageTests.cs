using Shoal.Contracts.Messages;
using Shoal.Hosting.Payloads;
using Shoal.Hosting.Stages;

namespace Shoal.Hosting.Tests.Stages;

public sealed class StageTests : IDisposable
{
    /// <summary>The items that one run may have in flight with the rig's one worker of two threads.</summary>
    private const int Window = 8;

    private readonly ScratchFolder _folder = new();
    private readonly Guid _token = Guid.NewGuid();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(100)]
    public async Task Results_come_back_in_order_with_estimates_and_warnings(int count)
    {
        await using var rig = await StageRig.StartAsync(_folder);
        var outcome = Assert.Single(await rig.RunAsync(new(_token, count)));
        var findings = Wire.Decode<Findings>(outcome.Findings.Inline);
        Assert.Equal(SumOfCubesBelow(count), StageRig.SumOf(outcome));
        Assert.Equal(SumOfCubesBelow(count), Assert.Single(findings.Estimates).Value);
        Assert.Equal("noted", Assert.Single(findings.Warnings).Code);
    }

    [Fact]
    public async Task An_item_that_keeps_failing_fails_its_analysis_with_the_cause_and_no_other()
    {
        await using var rig = await StageRig.StartAsync(_folder);
        var outcomes = await rig.RunAsync(new(_token, 20, "broken"), new(Guid.NewGuid(), 10));
        Assert.Contains("the disk is on fire", outcomes[0].Failure);
        Assert.Equal(ItemDispatcher.MostAttempts, Squaring.StartsOf(_token, item: 2));
        Assert.Equal(SumOfCubesBelow(10), StageRig.SumOf(outcomes[1]));
    }

    [Fact]
    public async Task A_passing_fault_is_retried()
    {
        await using var rig = await StageRig.StartAsync(_folder);
        Assert.Equal(SumOfCubesBelow(10), StageRig.SumOf((await rig.RunAsync(new(_token, 10, "flaky")))[0]));
        Assert.Equal(3, Squaring.StartsOf(_token, item: 2));
    }

    [Fact]
    public async Task A_refusal_is_not_retried_and_reaches_the_analysis_that_depends_on_it()
    {
        await using var rig = await StageRig.StartAsync(_folder);
        var outcomes = await rig.RunAsync(new(_token, 500, "refused"), new(Guid.NewGuid(), 3, Needs: "first"));
        Assert.Equal("Too few fish.", outcomes[0].Failure);
        Assert.Equal("It needs first, which failed: Too few fish.", outcomes[1].Failure);
        Assert.All(Enumerable.Range(0, Window), item => Assert.InRange(Squaring.StartsOf(_token, item), 0, 1));

        // Every item is refused, so none is sent after the first window but the one that the first
        // answer makes room for.
        Assert.InRange(Squaring.StartsOf(_token), 1, Window + 1);
    }

    [Fact]
    public async Task One_analysis_reads_the_result_of_another()
    {
        await using var rig = await StageRig.StartAsync(_folder);
        var outcomes = await rig.RunAsync(new(_token, 4, Needs: "second"), new(Guid.NewGuid(), 10));
        Assert.Equal(SumOfCubesBelow(4) + SumOfCubesBelow(10), StageRig.SumOf(outcomes[0]));
    }

    [Fact]
    public async Task A_result_too_large_for_a_message_arrives_whole()
    {
        await using var rig = await StageRig.StartAsync(_folder);
        Assert.Equal(SumOfCubesBelow(3) + 3 * 2_000_000, StageRig.SumOf((await rig.RunAsync(new(_token, 3, PaddingBytes: 2_000_000)))[0]));
    }

    [Fact]
    public async Task A_small_study_overtakes_a_huge_one()
    {
        await using var rig = await StageRig.StartAsync(_folder);
        Squaring.Held[_token] = true;
        rig.Send(StageRig.Study(new(_token, 1000, "slow")));
        await Eventually.TrueAsync("both threads are held", () => Squaring.StartsOf(_token) > 6);
        var small = Guid.NewGuid();
        rig.Send(StageRig.Study(new(small, 4)));
        await Eventually.TrueAsync("the small study's items are sent", () => rig.ItemsOf(small).Count >= 4);

        Squaring.Held.TryRemove(_token, out _);
        await rig.OutcomesAsync(small);

        // Five had finished, and only a window of the rest was ahead in the queue. Threads may swap a few more.
        var order = Squaring.Starts.Where(start => start.Token == _token || start.Token == small).ToList();
        var untilLastSmall = order.Take(order.FindLastIndex(start => start.Token == small));
        Assert.InRange(untilLastSmall.Count(start => start.Token == _token), 7, 5 + 2 * Window);
    }

    [Fact]
    public async Task Cancelling_interrupts_the_workers_and_drops_the_run()
    {
        await using var rig = await StageRig.StartAsync(_folder);
        Squaring.Held[_token] = true;
        rig.Send(StageRig.Study(new(_token, 1000)));
        await Eventually.TrueAsync("an item is under way", () => Squaring.StartsOf(_token) > 5);
        rig.Send(new RunCancelled(_token));
        await Eventually.TrueAsync("the item is interrupted", () => Squaring.Interrupted.ContainsKey(_token));

        await rig.RunAsync(new(Guid.NewGuid(), 30));
        Assert.InRange(Squaring.StartsOf(_token), 6, 7);
        Assert.DoesNotContain(rig.Seen<EstimatesCompleted>(), message => message.RunId == _token);
        Assert.Equal(0, rig.Count("finished_items"));
    }

    [Fact]
    public async Task A_study_that_arrives_again_or_after_its_cancellation_does_not_run()
    {
        await using var rig = await StageRig.StartAsync(_folder);
        var cancelled = Guid.NewGuid();
        rig.Send(new RunCancelled(cancelled));
        await rig.RunAsync(new(_token, 3));
        rig.Send(StageRig.Study(new(_token, 3)));
        rig.Send(StageRig.Study(new(cancelled, 3)));
        await rig.RunAsync(new(Guid.NewGuid(), 30));

        Assert.Equal(3, Squaring.StartsOf(_token));
        Assert.Equal(0, Squaring.StartsOf(cancelled));
        Assert.Equal(2, rig.Seen<EstimatesCompleted>().Count);
    }

    [Fact]
    public async Task A_restart_goes_on_from_the_items_that_were_finished()
    {
        Squaring.Held[_token] = true;
        await using (var first = await StageRig.StartAsync(_folder))
        {
            first.Send(StageRig.Study(new(_token, 40)));
            await Eventually.TrueAsync("some items are stored", () => first.Count("finished_items") >= 4);

            // Stored results are marked, to see whether the next process uses them or does the work again.
            first.StoreOf(ServiceNames.Estimation).Write(transaction =>
                transaction.Execute("UPDATE finished_items SET value = @marked", new { marked = Wire.Encode(new Square(0, new byte[1_000_000])) }));
        }

        Squaring.Held.TryRemove(_token, out _);
        await using var second = await StageRig.StartAsync(_folder);
        Assert.InRange(StageRig.SumOf((await second.OutcomesAsync(_token))[0]), 4e6, 5e6 + SumOfCubesBelow(40));
    }

    [Fact]
    public void A_message_cannot_name_a_type_that_is_not_work()
    {
        Assert.NotNull(WorkKind.Find(typeof(Squaring).Assembly, WorkKind.NameOf(typeof(Squaring))));
        Assert.Null(WorkKind.Find(typeof(Squaring).Assembly, typeof(StageTests).FullName!));
        Assert.Null(WorkKind.Find(typeof(Squaring).Assembly, "System.Diagnostics.Process, System.Diagnostics.Process"));
    }

    private static double SumOfCubesBelow(int count) => Math.Pow(count * (count - 1) / 2, 2);
}
