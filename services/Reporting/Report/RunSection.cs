using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using Shoal.Contracts.Analyses;
using Shoal.Hosting;
using Shoal.Reporting.Report.Components;
using Shoal.Reporting.Runs;

namespace Shoal.Reporting.Report;

/// <summary>One analysis of one run. A fault in any part of its section is noted here, and costs only that part.</summary>
public sealed class RunSection
{
    private const int MostCaveats = 3;

    private static readonly Lazy<IReadOnlyList<IReportSection>> Known =
        new(() => Discovery.All<IReportSection>(typeof(RunSection).Assembly));

    private readonly OpenSection? _open;
    private readonly ConcurrentQueue<SectionFault> _faults = new();

    private RunSection(ReportContext report, FinishedAnalysis analysis, IReportSection? section)
    {
        Heading = section?.Heading ?? Format.Words(analysis.Name);
        if (section is not null && analysis is { Failure: null, Result: not null })
        {
            _open = Guard("result", () => section.Open(report, analysis));
        }

        Data = _open?.Data ?? new SectionData(report, analysis);
        report.Sections[analysis.Name] = Data;
        Sheet = Make("advice", open => open.Sheet() is { } sheet ? sheet.Checked() : null);
    }

    public string Name => Data.Analysis.Name;

    public string Heading { get; }

    public AdviceSheet? Sheet { get; private set; }

    public string? Headline => Sheet?.Advice;

    /// <summary>Its sheet opens the report.</summary>
    public bool Leads { get; private set; }

    /// <summary>Of the section that leads.</summary>
    public IReadOnlyList<Caveat> Caveats { get; private set; } = [];

    public string? Failure => Data.Analysis.Failure;

    public SectionData Data { get; }

    public IReadOnlyList<SectionFault> Faults => [.. _faults.OrderBy(fault => fault.Message, StringComparer.Ordinal)];

    /// <summary>The rendered sheet, once <see cref="RenderAsync"/> has run.</summary>
    public string Opening { get; private set; } = "";

    /// <summary>The rendered body, once <see cref="RenderAsync"/> has run.</summary>
    public string Body { get; private set; } = "";

    internal static string HeadingOf(string analysis) =>
        Known.Value.FirstOrDefault(section => section.Analysis == analysis)?.Heading ?? Format.Words(analysis);

    /// <summary>The run's analyses in the order of the work. The last that has a sheet leads.</summary>
    internal static IReadOnlyList<RunSection> AllOf(FinishedRun run, IReadOnlyList<IReportSection>? sections = null)
    {
        IReportSection? SectionOf(FinishedAnalysis analysis) =>
            (sections ?? Known.Value).FirstOrDefault(section => section.Analysis == analysis.Name);

        var analyses = run.Analyses
            .OrderBy(analysis => SectionOf(analysis)?.Order ?? int.MaxValue)
            .ThenBy(analysis => analysis.Name, StringComparer.Ordinal)
            .ToList();
        var warnings = new RunWarnings(run.Study.Warnings.Concat(analyses.SelectMany(analysis => analysis.Warnings)));
        var report = new ReportContext(run, warnings);
        List<RunSection> all = [.. analyses.Select(analysis => new RunSection(report, analysis, SectionOf(analysis)))];
        all.FindLast(section => section.Sheet is not null)?.TakeLead();
        foreach (var section in all.Where(section => !section.Leads))
        {
            section.Sheet = section.Sheet is { Finding: { } finding } sheet
                ? sheet with { Advice = finding }
                : section.Sheet;
        }

        return all;
    }

    /// <summary>One part of the section, or null where there is no result or the part fails.</summary>
    internal T? Make<T>(string part, Func<OpenSection, T?> make)
        where T : class => _open is null ? null : Guard(part, () => make(_open));

    internal IReadOnlyList<SummaryTable> Summary() =>
        Sheet is null ? [] : Make("summary", _ => SheetSummary.Tables(Heading, Sheet).ToList()) ?? [];

    internal async Task RenderAsync()
    {
        if (Sheet is not null)
        {
            var parameters = new Dictionary<string, object>
            {
                [nameof(SheetView.Sheet)] = Sheet,
                [nameof(SheetView.Caveats)] = Leads ? Caveats : null!,
            };
            Opening = await TryRenderAsync("advice sheet", typeof(SheetView), parameters) ?? "";
        }

        Body = await TryRenderAsync("text and figures", _open?.View ?? typeof(EstimateTable))
            ?? await RenderAsync(typeof(EstimateTable), null);
    }

    private static bool IsContained(Exception fault) =>
        fault is not (OperationCanceledException or OutOfMemoryException);

    private void TakeLead()
    {
        var warnings = Data.Report.Warnings;
        Caveat AsFirstRaised(Caveat caveat) => caveat.Source is { } source
            ? Caveat.Of(warnings.OriginalOf(source)) with { Severity = caveat.Severity, Text = TextOf(source) }
            : caveat;

        Leads = true;
        Caveats =
        [
            .. Sheet!.Warnings.Where(WarningCodes.IsMarked).Select(Caveat.Of).Concat(Sheet.Caveats)
                .OrderByDescending(caveat => caveat.Severity)
                .DistinctBy(caveat => caveat.Title)
                .Take(MostCaveats)
                .Select(AsFirstRaised),
        ];
        foreach (var (index, caveat) in Caveats.Index().Where(each => each.Item.Source is not null))
        {
            warnings.PutOnSheet(caveat.Source!, index);
        }
    }

    private string TextOf(Warning warning)
    {
        var original = Data.Report.Warnings.OriginalOf(warning);
        var home = Data.Report.Sections.GetValueOrDefault(original.Analysis) ?? Data;
        var alike = home.Warnings.Where(each => each.Code == original.Code && each.Message == original.Message);
        return WarningList.Sentence([.. alike.DefaultIfEmpty(original)], home);
    }

    private async Task<string?> TryRenderAsync(string part, Type view, Dictionary<string, object>? parameters = null)
    {
        try
        {
            return await RenderAsync(view, parameters);
        }
        catch (Exception fault) when (IsContained(fault))
        {
            Note(part, fault);
            return null;
        }
    }

    private async Task<string> RenderAsync(Type view, Dictionary<string, object>? parameters)
    {
        var marks = new MarkPlacer(Data.Report.Warnings, Sheet?.Warnings ?? []);
        var html = await Html.RenderAsync<SectionBody>(new()
        {
            [nameof(SectionBody.Data)] = Data,
            [nameof(SectionBody.View)] = view,
            [nameof(SectionBody.Parameters)] = parameters,
            [nameof(SectionBody.Marks)] = marks,
        });
        return marks.Place(html);
    }

    [return: MaybeNull]
    private T Guard<T>(string part, Func<T> make)
    {
        try
        {
            return make();
        }
        catch (Exception fault) when (IsContained(fault))
        {
            Note(part, fault);
            return default;
        }
    }

    private void Note(string part, Exception fault) =>
        _faults.Enqueue(new($"Shoal could not present the {part} of {Name}: {fault.Message}", fault));
}

public sealed record SectionFault(string Message, Exception Cause);
