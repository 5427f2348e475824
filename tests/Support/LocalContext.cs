using Shoal.Contracts.Analyses;
using Shoal.Contracts.Studies;
using Shoal.Hosting.Payloads;

namespace Shoal.TestSupport;

/// <summary>Runs an analysis on the calling thread, with no bus. Every record passes through its wire form, as in a real run.</summary>
public sealed class LocalContext(object input) : IAnalysisContext
{
    private readonly List<Warning> _warnings = [];

    public StudySummary Study { get; init; } = new("Test", null, 1, new Units("mm", "TL", "kg", "t"), false, [], "{}", []);

    public CancellationToken Cancellation { get; init; }

    /// <summary>The results of other analyses, by name.</summary>
    public Dictionary<string, Upstream<object>> Upstream { get; } = [];

    public IReadOnlyList<Warning> Warnings => _warnings;

    /// <summary>Of the analysis that was last run.</summary>
    public object? Handover { get; private set; }

    public async Task<(T Result, IReadOnlyList<Estimate> Estimates)> RunAsync<T>(IAnalysis analysis)
    {
        var output = await analysis.RunAsync(this);
        Handover = output.Handover;
        return (Travel<T>(output.Result), Travel<IReadOnlyList<Estimate>>(output.Estimates));
    }

    public T Input<T>() => Travel<T>(input);

    public Task<Upstream<T>?> ResultOfAsync<T>(string analysis) =>
        Task.FromResult(Upstream.TryGetValue(analysis, out var other)
            ? new Upstream<T>(Travel<T>(other.Result), other.Warnings) { Handover = other.Handover }
            : null);

    public Task<IReadOnlyList<TResult>> MapAsync<TShared, TItem, TResult>(
        Work<TShared, TItem, TResult> work, TShared shared, IReadOnlyList<TItem> items)
    {
        var received = Travel<TShared>(shared);
        return Task.FromResult<IReadOnlyList<TResult>>(
            [.. items.Select(item => Travel<TResult>(work.Run(received, Travel<TItem>(item), Cancellation)))]);
    }

    public void Warn(Warning warning)
    {
        lock (_warnings)
        {
            _warnings.Add(warning);
        }
    }

    private static T Travel<T>(object? value) => Wire.Decode<T>(Wire.Encode(value));
}
