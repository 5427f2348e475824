using System.Collections.Concurrent;
using Shoal.Contracts.Analyses;
using Shoal.Contracts.Studies;
using Shoal.Hosting.Payloads;

namespace Shoal.Hosting.Stages;

internal sealed class AnalysisContext(StudySummary study, byte[] input, ItemDispatcher dispatcher, Func<string, Task<AnalysisEnd?>> endOf) : IAnalysisContext
{
    private readonly ConcurrentQueue<Warning> _warnings = new();

    public StudySummary Study => study;

    public CancellationToken Cancellation => dispatcher.Cancellation;

    public IReadOnlyList<Warning> Warnings => [.. _warnings];

    public T Input<T>() => Wire.Decode<T>(input);

    public async Task<Upstream<T>?> ResultOfAsync<T>(string analysis) => await endOf(analysis) switch
    {
        null => null,
        { Result: { } result } end => new(Wire.Decode<T>(result), end.Findings.Warnings) { Handover = end.Handover },
        var end => throw new AnalysisException($"It needs {analysis}, which failed: {end.Failure}"),
    };

    public async Task<IReadOnlyList<TResult>> MapAsync<TShared, TItem, TResult>(
        Work<TShared, TItem, TResult> work, TShared shared, IReadOnlyList<TItem> items)
    {
        var kind = WorkKind.NameOf(work.GetType());
        var values = await dispatcher.RunAsync(kind, Wire.Encode(shared), items.Select(item => Wire.Encode(item)));
        return [.. values.Select(value => Wire.Decode<TResult>(value))];
    }

    public void Warn(Warning warning)
    {
        _warnings.Enqueue(warning);
        dispatcher.Progress.Warned(warning);
    }
}
