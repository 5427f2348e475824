namespace Shoal.Contracts.Analyses;

/// <summary>A doubt about some of an analysis's numbers: one row of warnings.csv.</summary>
/// <param name="Code">A stable snake_case name, for programs.</param>
/// <param name="Message">Whole sentences: what is doubtful, why, and what to do.</param>
public sealed record Warning(string Analysis, string Group, string Code, string Message)
{
    /// <summary>The analysis named by a warning about the study as a whole.</summary>
    public const string WholeStudy = "study";

    /// <summary>The quantities of the group that are in doubt. Null is all of them, and an empty list is a remark on none.</summary>
    public IReadOnlyList<string>? Quantities { get; init; }

    /// <summary>The years that are in doubt. Null is all of them.</summary>
    public IReadOnlyList<int>? Years { get; init; }

    /// <summary>The doubt reaches every group of the analysis, whichever group it is filed under.</summary>
    public bool EveryGroup { get; init; }

    /// <summary>Null leaves it to the code's usual severity: for most, a caution, or a note if no number is in doubt.</summary>
    public Severity? Severity { get; init; }
}
