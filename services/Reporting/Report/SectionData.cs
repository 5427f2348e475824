using Shoal.Contracts.Analyses;
using Shoal.Contracts.Studies;
using Shoal.Reporting.Charts;
using Shoal.Reporting.Runs;

namespace Shoal.Reporting.Report;

/// <summary>What a section knows of its analysis and of the run.</summary>
public class SectionData
{
    private readonly ILookup<string, Warning> _warningsByGroup;
    private readonly List<Warning> _warningsOnEveryGroup;
    private Dictionary<(string, string, int?), Estimate>? _estimates;

    internal SectionData(ReportContext report, FinishedAnalysis analysis)
    {
        Report = report;
        Analysis = analysis;
        var fromReading = Run.Study.Warnings.Where(warning =>
            warning.Analysis == analysis.Name || warning is { Analysis: Warning.WholeStudy, EveryGroup: true });
        Warnings =
        [
            .. fromReading.Concat(analysis.Warnings)
                .DistinctBy(warning => (warning.Group, warning.Code, warning.Message, Reach(warning)))
                .Select(report.Warnings.Ranked),
        ];
        _warningsByGroup = Warnings.Where(warning => !warning.EveryGroup).ToLookup(warning => warning.Group);
        _warningsOnEveryGroup = [.. Warnings.Where(warning => warning.EveryGroup)];
    }

    public FinishedRun Run => Report.Run;

    public FinishedAnalysis Analysis { get; }

    public StudySummary Study => Run.Study;

    public Units Units => Study.Units;

    /// <summary>The unit with the length type, such as "mm SL".</summary>
    public string LengthUnit => $"{Units.Length} {Units.LengthType}".Trim();

    public IReadOnlyList<Estimate> Estimates => Analysis.Estimates;

    /// <summary>The analysis's own, and those from reading the study that concern it.</summary>
    public IReadOnlyList<Warning> Warnings { get; }

    internal ReportContext Report { get; }

    internal Func<Warning, string> GroupLabel { get; init; } = warning => warning.Group;

    /// <summary>An analysis that comes earlier in the work, or null where the run has no result for it.</summary>
    public SectionData<TResult>? Earlier<TResult>() =>
        Report.Sections.Values.OfType<SectionData<TResult>>().FirstOrDefault();

    public string ColourOf(string site) => Report.Palette.ColourOf(site);

    public Dash DashOf(string site) => Report.Palette.DashOf(site);

    public Estimate? Find(string group, string quantity, int? year = null)
    {
        _estimates ??= Estimates.DistinctBy(Key).ToDictionary(Key);
        return _estimates.GetValueOrDefault((group, quantity, year));
    }

    public bool IsUnusable(Estimate estimate) =>
        WarningsOn(estimate).Any(warning => warning.Rank() == Severity.Unusable);

    public IReadOnlyList<Warning> WarningsOn(Estimate estimate) => WarningsOn(estimate.Group, estimate.Quantity, estimate.Year);

    /// <summary>The warnings that reach a number. With no quantity, those that reach any number of the group (in the year, if one is given).</summary>
    public IReadOnlyList<Warning> WarningsOn(string group, string? quantity = null, int? year = null) =>
    [
        .. _warningsOnEveryGroup.Concat(_warningsByGroup[group]).Where(warning =>
            (warning.Quantities is null || (quantity is null ? warning.Quantities.Count > 0 : warning.Quantities.Contains(quantity)))
            && (warning.Years is null || (year is { } asked ? warning.Years.Contains(asked) : quantity is null))),
    ];

    internal string AnchorOf(string code) => RunWarnings.ListAnchor(Analysis.Name, code);

    private static (string, string, int?) Key(Estimate estimate) => (estimate.Group, estimate.Quantity, estimate.Year);

    private static string Reach(Warning warning) =>
        $"{warning.EveryGroup} {string.Join(',', warning.Quantities ?? ["*"])} {string.Join(',', warning.Years ?? [])}";
}

public sealed class SectionData<TResult> : SectionData
{
    internal SectionData(ReportContext report, FinishedAnalysis analysis, TResult result)
        : base(report, analysis) => Result = result;

    public TResult Result { get; }
}
