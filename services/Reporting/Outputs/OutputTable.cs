namespace Shoal.Reporting.Outputs;

/// <summary>A file under tables/. The columns `warnings` and `simulated` are added after these.</summary>
/// <param name="Name">Without .csv.</param>
internal sealed record OutputTable(string Name, IReadOnlyList<string> Columns, Action<TableRows> Write)
{
    /// <summary>False where the rows hold no numbers that a warning could reach.</summary>
    public bool HasWarnings { get; init; } = true;

    /// <summary>Columns after `simulated`, so that none of a released table's columns moves.</summary>
    public IReadOnlyList<string> LastColumns { get; init; } = [];
}
