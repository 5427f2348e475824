using System.Diagnostics;
using System.Text;
using Microsoft.Extensions.Logging;
using Shoal.Contracts.Analyses;
using Shoal.Contracts.Messages;
using Shoal.Contracts.Studies;
using Shoal.Hosting.Payloads;
using Shoal.Hosting.Stores;
using Shoal.Hosting.Telemetry;

namespace Shoal.Hosting.Stages;

/// <summary>What an analysis came to, before it is stored.</summary>
internal sealed record AnalysisEnd(string? Failure, Findings Findings, byte[]? Result, object? Handover = null);

/// <summary>Runs, side by side, the analyses of one study that belong to one stage. One failing does not stop the others.</summary>
internal sealed partial class StageRun(StageRequest request, Stage stage, ItemDispatcher items, PayloadClient payloads, ILogger log)
{
    private readonly Dictionary<string, Lazy<Task<AnalysisEnd>>> _own = [];
    private readonly Dictionary<string, AnalysisEnd> _ends = [];

    public async Task<StageRun> RunAsync()
    {
        var study = await payloads.FetchAsync<StudySummary>(request.RunId, request.Study.Summary, items.Cancellation);
        foreach (var input in request.Study.Inputs)
        {
            if (stage.Analyses.FirstOrDefault(analysis => analysis.Name == input.Analysis) is { } analysis)
            {
                _own[analysis.Name] = new(() => Task.Run(() => RunAsync(analysis, input.Input, study)));
            }
        }

        await Task.WhenAll(_own.Values.Select(end => end.Value));
        foreach (var (name, end) in _own)
        {
            _ends[name] = await end.Value;
        }

        return this;
    }

    /// <summary>This stage's outcomes, with those of earlier stages that it passes on untouched, in the study's order.</summary>
    public IReadOnlyList<AnalysisOutcome> Outcomes(Func<byte[], Payload> store) =>
    [
        .. request.Study.Inputs
            .Select(input => _ends.TryGetValue(input.Analysis, out var end)
                ? new AnalysisOutcome(input.Analysis, end.Failure, store(Wire.Encode(end.Findings)), end.Result is null ? null : store(end.Result))
                : EarlierOutcome(input.Analysis))
            .OfType<AnalysisOutcome>(),
    ];

    [LoggerMessage(LogLevel.Error, "The {Analysis} analysis met a fault.")]
    private static partial void LogFault(ILogger log, Exception error, string analysis);

    private async Task<AnalysisEnd> RunAsync(IAnalysis analysis, Payload input, StudySummary study)
    {
        using var span = Spans.Start(stage.Name, analysis.Name, request.RunId);
        var earlier = await EarlierEndAsync(analysis.Name);
        if (earlier?.Failure is not null)
        {
            return earlier;
        }

        var context = new AnalysisContext(
            study, await payloads.FetchAsync(request.RunId, input, items.Cancellation), items, name => name == analysis.Name ? Task.FromResult(earlier) : EndOfAsync(name));
        try
        {
            var output = await analysis.RunAsync(context);
            var findings = new Findings([.. earlier?.Findings.Estimates ?? [], .. output.Estimates], Merge(earlier, context.Warnings));
            return new(Failure: null, findings, Wire.Encode(output.Result), output.Handover);
        }
        catch (Exception error) when (error is not StoreWriteException && !items.Cancellation.IsCancellationRequested)
        {
            span?.SetStatus(ActivityStatusCode.Error, error.Message);
            if (error is not AnalysisException)
            {
                LogFault(log, error, analysis.Name);
            }

            return new(Failures.Describe(error), new([], Merge(earlier, context.Warnings)), null);
        }
    }

    // Warnings can be raised in any order by calls that overlap, and the tables must not show it.
    private static List<Warning> Merge(AnalysisEnd? earlier, IReadOnlyList<Warning> warnings) =>
    [
        .. (earlier?.Findings.Warnings ?? []).Concat(warnings)
            .Select(warning => (Warning: warning, Text: Encoding.UTF8.GetString(Wire.Encode(warning))))
            .DistinctBy(pair => pair.Text).OrderBy(pair => pair.Text, StringComparer.Ordinal).Select(pair => pair.Warning),
    ];

    private async Task<AnalysisEnd?> EndOfAsync(string analysis) =>
        _own.TryGetValue(analysis, out var end) ? await end.Value : await EarlierEndAsync(analysis);

    private AnalysisOutcome? EarlierOutcome(string analysis) => request.Earlier.FirstOrDefault(outcome => outcome.Analysis == analysis);

    private async Task<AnalysisEnd?> EarlierEndAsync(string analysis) => EarlierOutcome(analysis) is { } outcome
        ? new(
            outcome.Failure,
            await payloads.FetchAsync<Findings>(request.RunId, outcome.Findings, items.Cancellation),
            outcome.Result is null ? null : await payloads.FetchAsync(request.RunId, outcome.Result, items.Cancellation))
        : null;
}
