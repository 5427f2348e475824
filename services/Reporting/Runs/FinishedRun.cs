using Shoal.Contracts.Analyses;
using Shoal.Contracts.Studies;

namespace Shoal.Reporting.Runs;

/// <summary>Everything that a run's outputs are made from.</summary>
public sealed record FinishedRun(StudySummary Study, IReadOnlyList<FinishedAnalysis> Analyses);

/// <param name="Failure">Why there is no result, or null.</param>
/// <param name="Result">The analysis's own record in its wire form, or null where it failed.</param>
public sealed record FinishedAnalysis(
    string Name, string? Failure, IReadOnlyList<Estimate> Estimates, IReadOnlyList<Warning> Warnings, byte[]? Result);

/// <param name="Summary">Each analysis's few main numbers.</param>
public sealed record RunOutputs(
    IReadOnlyList<OutputFile> Files, IReadOnlyList<SummaryTable> Summary, RunAdvice? Advice = null);

/// <param name="Path">Under the output folder, with forward slashes: report.html, tables/estimates.csv.</param>
public sealed record OutputFile(string Path, byte[] Content);

public sealed record SummaryTable(string Title, IReadOnlyList<string> Headers, IReadOnlyList<IReadOnlyList<string>> Rows);
