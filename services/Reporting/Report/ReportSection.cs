using Microsoft.AspNetCore.Components;
using Shoal.Contracts.Analyses;
using Shoal.Hosting.Payloads;
using Shoal.Reporting.Outputs;
using Shoal.Reporting.Runs;

namespace Shoal.Reporting.Report;

/// <summary>All that one analysis adds to a run's outputs. Sections are found in this assembly.</summary>
internal interface IReportSection
{
    /// <summary>One of AnalysisNames.</summary>
    string Analysis { get; }

    string Heading { get; }

    /// <summary>Its place in the order of the work. The last section's sheet opens the report.</summary>
    int Order { get; }

    OpenSection Open(ReportContext report, FinishedAnalysis analysis);
}

/// <summary>A section with its result decoded. Each part is made when asked for, so that one can fail alone.</summary>
internal sealed record OpenSection(
    SectionData Data,
    Type View,
    Func<AdviceSheet?> Sheet,
    Func<IEnumerable<OutputTable>> Tables,
    Func<IEnumerable<OutputFile>> Files,
    Func<object?> Details,
    Func<object?> SettledDefaults);

internal abstract class ReportSection<TResult, TView> : IReportSection
    where TView : SectionView<TResult>
{
    public abstract string Analysis { get; }

    public abstract string Heading { get; }

    public abstract int Order { get; }

    /// <summary>The sites in the study's order, which fixes their colours before anything is drawn.</summary>
    public virtual IEnumerable<string> Sites(TResult result) => [];

    /// <summary>Null where the run lacks an analysis that the sheet rests on.</summary>
    public abstract AdviceSheet? Sheet(SectionData<TResult> data);

    /// <summary>What a reader calls the group that a warning is filed under.</summary>
    public virtual string GroupLabel(TResult result, Warning warning) => warning.Group;

    public virtual IEnumerable<OutputTable> Tables(SectionData<TResult> data) => [];

    /// <summary>Those in another program's format, which go beside the report.</summary>
    public virtual IEnumerable<OutputFile> Files(SectionData<TResult> data) => [];

    /// <summary>Goes under `details` in results.json, with snake_case names and null for NaN. Users write against it, so keep it small.</summary>
    public virtual object? Details(SectionData<TResult> data) => null;

    /// <summary>Defaults that were worked out during the run, in the shape of the analysis's keys. They fill gaps in the recorded settings.</summary>
    public virtual object? SettledDefaults(TResult result) => null;

    public OpenSection Open(ReportContext report, FinishedAnalysis analysis)
    {
        var result = Wire.Decode<TResult>(analysis.Result);
        var data = new SectionData<TResult>(report, analysis, result)
        {
            GroupLabel = warning => GroupLabel(result, warning),
        };
        foreach (var site in Sites(result))
        {
            report.Palette.ColourOf(site);
        }

        return new(
            data,
            typeof(TView),
            () => Sheet(data),
            () => Tables(data),
            () => Files(data),
            () => Details(data),
            () => SettledDefaults(result));
    }
}

/// <summary>The base of a section's component, and of any of its parts. The report supplies the heading above it.</summary>
public abstract class SectionView<TResult> : ComponentBase
{
    [CascadingParameter]
    public SectionData Section { get; set; } = null!;

    protected SectionData<TResult> Data => (SectionData<TResult>)Section;

    protected TResult Result => Data.Result;
}
