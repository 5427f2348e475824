using Shoal.Contracts.Studies;

namespace Shoal.Contracts.Analyses;

/// <summary>All that an analysis sees of the run around it.</summary>
public interface IAnalysisContext
{
    StudySummary Study { get; }

    CancellationToken Cancellation { get; }

    /// <summary>The record that Ingestion made for this analysis.</summary>
    T Input<T>();

    /// <summary>
    /// Waits for another analysis of this study. In Simulation, an analysis's own name gives what its share in Estimation made.
    /// Null where the study has no such analysis.
    /// </summary>
    /// <exception cref="AnalysisException">That analysis failed.</exception>
    Task<Upstream<T>?> ResultOfAsync<T>(string analysis);

    /// <summary>
    /// Has workers do the items, and gives their results in the items' order. Calls may overlap.
    /// Size an item at 0.1 to 1 s, from the input alone: never from the machine or the number of workers.
    /// What cannot be cut so small may take hours, as a <see cref="LongWork{TShared, TItem, TResult}"/>.
    /// </summary>
    Task<IReadOnlyList<TResult>> MapAsync<TShared, TItem, TResult>(
        Work<TShared, TItem, TResult> work, TShared shared, IReadOnlyList<TItem> items);

    void Warn(Warning warning);
}

/// <summary>Another analysis's result, with the doubts that come with it.</summary>
public sealed record Upstream<T>(T Result, IReadOnlyList<Warning> Warnings)
{
    /// <summary>Its <see cref="AnalysisOutput.Handover"/>. Null where it ran in another service.</summary>
    public object? Handover { get; init; }
}
