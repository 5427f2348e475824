using Microsoft.Extensions.Logging;
using Shoal.Contracts.Messages;
using Shoal.Contracts.Studies;
using Shoal.Hosting;
using Shoal.Hosting.Messaging;
using Shoal.Hosting.Payloads;
using Shoal.Hosting.Stores;
using Shoal.Hosting.Telemetry;
using Shoal.Reporting.Outputs;

namespace Shoal.Reporting.Runs;

/// <summary>Follows every run, and makes its outputs at the end.</summary>
internal sealed partial class RunSubscriber(RunStore runs, PayloadClient payloads, ILogger<RunSubscriber> log) : ISubscriber
{
    public IEnumerable<Subscription> Subscriptions =>
    [
        new Subscription(Queues.Reporting, concurrency: 8)
            .On<StudyAccepted>(message => runs.Accept(message.RunId, message.Label, message.Study.Files))
            .On<RunProgressed>(message => runs.Change(message.RunId, (run, _) => run.Progressed(message)))
            .On<RunFailed>(message => runs.Change(message.RunId, (run, _) => run.Failed(message.Reason)))
            .On<SimulationsCompleted>(PublishAsync),
    ];

    private async Task PublishAsync(SimulationsCompleted message, Delivery delivery)
    {
        var (id, cancellation) = (message.RunId, delivery.Cancellation);
        if (runs.Change(id, (run, _) => run.Reporting()) is not { } state || state.HasEnded())
        {
            return;
        }

        using var span = Spans.Start(ServiceNames.Reporting, "report", id);
        try
        {
            var finished = await CollectAsync(message, cancellation);
            if (runs.Publish(id, finished, await RunOutputBuilder.BuildAsync(finished, cancellation)))
            {
                LogPublished();
            }
        }
        catch (Exception error) when (error is not StoreWriteException && !cancellation.IsCancellationRequested)
        {
            LogFailed(error);
            runs.Fail(id, $"The report could not be made. {Failures.Describe(error)}");
        }
    }

    private async Task<FinishedRun> CollectAsync(SimulationsCompleted message, CancellationToken cancellation)
    {
        var analyses = new List<FinishedAnalysis>();
        foreach (var input in message.Study.Inputs)
        {
            if (message.Outcomes.FirstOrDefault(outcome => outcome.Analysis == input.Analysis) is not { } outcome)
            {
                analyses.Add(new(input.Analysis, "No service knew this analysis. Upgrade all the services to the same version.", [], [], null));
                continue;
            }

            var findings = await payloads.FetchAsync<Findings>(message.RunId, outcome.Findings, cancellation);
            var result = outcome.Result is null ? null : await payloads.FetchAsync(message.RunId, outcome.Result, cancellation);
            analyses.Add(new(outcome.Analysis, outcome.Failure, findings.Estimates, findings.Warnings, result));
        }

        return new(await payloads.FetchAsync<StudySummary>(message.RunId, message.Study.Summary, cancellation), analyses);
    }

    [LoggerMessage(LogLevel.Information, "The report is published.")]
    private partial void LogPublished();

    [LoggerMessage(LogLevel.Error, "The report could not be made.")]
    private partial void LogFailed(Exception error);
}
