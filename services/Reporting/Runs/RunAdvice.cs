using Shoal.Contracts.Analyses;

namespace Shoal.Reporting.Runs;

/// <summary>The report's first page without its charts: what a terminal shows at the end of a run.</summary>
/// <param name="Findings">A sentence from each of the other analyses.</param>
public sealed record RunAdvice(
    string Sentence,
    string? Certainty,
    IReadOnlyList<SummaryTable> Tables,
    IReadOnlyList<RunCaveat> Caveats,
    IReadOnlyList<RunFinding> Findings);

/// <param name="Code">Of the warning that it states. Null for an assumption of the method.</param>
public sealed record RunCaveat(string Title, string Text, Severity Severity, string? Code);

public sealed record RunFinding(string Heading, string Sentence);
