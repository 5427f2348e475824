using Shoal.Reporting.Charts;
using Shoal.Reporting.Runs;

namespace Shoal.Reporting.Report;

/// <summary>What the sections of one report share.</summary>
internal sealed record ReportContext(FinishedRun Run, RunWarnings Warnings)
{
    public Palette Palette { get; } = new();

    public FigureAllowance Allowance { get; } = new();

    /// <summary>By analysis, those opened so far.</summary>
    public Dictionary<string, SectionData> Sections { get; } = [];
}
