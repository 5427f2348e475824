namespace Shoal.Contracts.Analyses;

/// <summary>
/// One analysis, or its share in one service. The service finds it in its own assembly.
/// After a crash it is run again from the top, with finished work answered from the store, so it must be deterministic
/// and leave anything slow to <see cref="IAnalysisContext.MapAsync"/>.
/// </summary>
public interface IAnalysis
{
    /// <summary>One of <see cref="AnalysisNames"/>.</summary>
    string Name { get; }

    Task<AnalysisOutput> RunAsync(IAnalysisContext context);
}

/// <param name="Result">The analysis's own record, which later analyses and its report section read.</param>
public sealed record AnalysisOutput(object Result, IReadOnlyList<Estimate> Estimates)
{
    /// <summary>What later analyses in the same service need beyond the result. It is never stored, so its shape is free to change.</summary>
    public object? Handover { get; init; }
}

/// <summary>An analysis cannot give an answer. The message is shown to the user, and the work is not tried again.</summary>
public sealed class AnalysisException(string message) : Exception(message);
