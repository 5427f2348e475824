using System.Text;
using Dapper;
using Microsoft.Data.Sqlite;
using Microsoft.Extensions.Time.Testing;
using Shoal.Contracts.Messages;
using Shoal.Hosting.Messaging;
using Shoal.Hosting.Stores;
using Shoal.Hosting.Tests.Stages;

namespace Shoal.Hosting.Tests.Messaging;

public sealed class ParkingTests : IDisposable
{
    private const string Parked = "shoal.messages.parked";

    private readonly ScratchFolder _folder = new();
    private readonly Guid _run = Guid.NewGuid();
    private int _attempts;

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_message_whose_retries_run_out_is_parked_and_fails_its_run_until_the_run_is_deleted()
    {
        await using var rig = await StartAsync<RunCancelled>(_ => new FormatException("no such fish"));
        rig.Send(new RunCancelled(_run));
        await rig.AdvanceUntilAsync("the run fails", () => rig.Seen<RunFailed>().Count > 0);
        await rig.SettleAsync();

        var failure = Assert.Single(rig.Seen<RunFailed>());
        Assert.Equal(_run, failure.RunId);
        Assert.Contains("no such fish", failure.Reason);
        Assert.Equal((Receiver.MostAttempts, 1), (_attempts, rig.Metric(Parked)));
        Assert.Contains($"{_run}", Encoding.UTF8.GetString(Assert.Single(ParkedBodies(rig))));

        rig.Send(new RunDeleted(_run));
        await rig.SettleAsync();
        Assert.Empty(ParkedBodies(rig));
    }

    [Fact]
    public async Task A_failure_that_cannot_be_handled_is_parked_without_another()
    {
        await using var rig = await StartAsync<RunFailed>(_ => new FormatException());
        rig.Send(new RunFailed(_run, "The first."));
        await rig.AdvanceUntilAsync("it is parked", () => rig.Metric(Parked) > 0);
        await rig.AdvanceUntilAsync("the outbox is empty", () => rig.Count("outbox", rig.Name) == 0);
        Assert.Single(rig.Seen<RunFailed>());
    }

    [Fact]
    public async Task A_full_disk_is_waited_out_and_parks_nothing()
    {
        const int lastFailure = Receiver.MostAttempts + 1;
        var full = new SqliteException("database or disk is full", errorCode: 13);
        await using var rig = await StartAsync<RunCancelled>(
            attempt => attempt <= lastFailure ? new StoreWriteException("test", full) : null);
        rig.Send(new RunCancelled(_run));
        await rig.AdvanceUntilAsync("the outbox is empty", () => rig.Count("outbox", rig.Name) == 0);
        Assert.Equal((lastFailure + 1, 0), (_attempts, rig.Metric(Parked)));
    }

    [Theory]
    [InlineData("StudyAccepted", """{"run_id":"RUN","label":""", "JSON")]
    [InlineData("StudyPickled", """{"run_id":"RUN"}""", "no message named StudyPickled")]
    [InlineData("StudyAccepted", "no run is named", null)]
    public async Task An_outbox_row_that_cannot_be_read_is_parked_and_those_behind_it_go(
        string type, string text, string? cause)
    {
        await using var rig = await StageRig.StartAsync(_folder);
        var body = Encoding.UTF8.GetBytes(text.Replace("RUN", $"{_run}", StringComparison.Ordinal));
        rig.StoreOf(rig.Name).Write(transaction =>
            transaction.Execute("INSERT INTO outbox (type, body) VALUES (@type, @body)", new { type, body }));

        Assert.Equal(9, StageRig.SumOf((await rig.RunAsync(new(Guid.NewGuid(), 3)))[0]));
        await rig.SettleAsync();
        Assert.Equal(body, Assert.Single(ParkedBodies(rig)));
        Assert.Equal(1, rig.Metric(Parked));
        Assert.Equal(cause is null ? [] : [_run], rig.Seen<RunFailed>().Select(failure => failure.RunId));
        Assert.All(rig.Seen<RunFailed>(), failure => Assert.Contains(cause!, failure.Reason));
    }

    private static List<byte[]> ParkedBodies(StageRig rig) =>
        rig.StoreOf(rig.Name).Read(connection => connection.Query<byte[]>("SELECT body FROM parked_messages").AsList());

    private Task<StageRig> StartAsync<T>(Func<int, Exception?> faultAt)
        where T : RunMessage
    {
        var subscription = new Subscription("shoal-ingestion-test", concurrency: 1).On<T>(_ =>
        {
            if (faultAt(++_attempts) is { } fault)
            {
                throw fault;
            }
        });
        return StageRig.StartAsync(_folder, new() { Clock = new FakeTimeProvider(), Subscription = subscription });
    }
}
