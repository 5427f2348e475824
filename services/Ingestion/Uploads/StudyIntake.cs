using System.Diagnostics;
using Dapper;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Shoal.Contracts.Messages;
using Shoal.Hosting;
using Shoal.Hosting.Messaging;
using Shoal.Hosting.Payloads;
using Shoal.Hosting.Stores;
using Shoal.Hosting.Telemetry;
using Shoal.Ingestion.Studies;

namespace Shoal.Ingestion.Uploads;

/// <summary>Stores a checked study and starts its run, in one transaction.</summary>
internal sealed partial class StudyIntake(
    [FromKeyedServices(ServiceNames.Ingestion)] Store store,
    [FromKeyedServices(ServiceNames.Ingestion)] PayloadStore payloads,
    ILogger<StudyIntake> log) : ISubscriber
{
    private const int LongestTitle = 500;

    public IEnumerable<Subscription> Subscriptions =>
    [
        new Subscription($"shoal-ingestion-{store.Read(connection => connection.ExecuteScalar<string>("SELECT id FROM instance"))}", concurrency: 4)
            .On<RunDeleted>(Delete),
    ];

    /// <summary>The same study under the same id gives the first receipt again. Null where the id belongs to another study, or to a deleted run.</summary>
    public UploadReceipt? Accept(Guid runId, AcceptedStudy study)
    {
        using var scope = log.ForRun(runId);
        using var span = Spans.Start(ServiceNames.Ingestion, "accept study", runId);
        var files = study.Files.ToZip();
        var inputs = study.Inputs.Select(input => (input.Name, Content: Wire.Encode(input.Input))).ToList();
        var label = new RunLabel(
            Failures.Shorten(study.Summary.Title, LongestTitle), study.Summary.Simulated, [.. inputs.Select(input => input.Name)],
            DateTimeOffset.UtcNow, PayloadStore.Hash(files), Activity.Current is { Recorded: true } traced ? traced.TraceId.ToString() : null);
        var isNew = false;
        var stored = store.Write(transaction =>
        {
            if (transaction.Execute("INSERT OR IGNORE INTO runs VALUES (@runId, @body)", new { runId, body = Wire.Encode(label) }) == 0)
            {
                return transaction.Find<byte[]>("SELECT label FROM runs WHERE id = @runId", new { runId }) is { } first ? Wire.Decode<RunLabel>(first) : null;
            }

            Payload Put(byte[] content) => payloads.Put(transaction, runId, content);
            transaction.Publish(new StudyAccepted(
                runId, label, new(Put(Wire.Encode(study.Summary)), Put(files), [.. inputs.Select(input => new InputReference(input.Name, Put(input.Content)))])));
            isNew = true;
            return label;
        });
        if (isNew)
        {
            LogAccepted();
        }

        return stored?.StudySha256 == label.StudySha256 ? new(runId, stored) : null;
    }

    private void Delete(RunDeleted message) => store.Write(transaction =>
    {
        transaction.Execute("INSERT OR REPLACE INTO runs (id) VALUES (@RunId)", new { message.RunId });
        PayloadStore.Clear(transaction, message.RunId);
    });

    [LoggerMessage(LogLevel.Information, "The study is accepted.")]
    private partial void LogAccepted();
}
