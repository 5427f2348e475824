using Shoal.Contracts.Analyses;
using Shoal.Reporting.Report;
using Shoal.Reporting.Runs;

namespace Shoal.Reporting.Outputs;

/// <summary>Makes every file of a run's output folder. The same run always gives the same bytes.</summary>
internal static class RunOutputBuilder
{
    /// <summary>Programs read the tables, so their rows keep this order whatever the report's. Other analyses follow.</summary>
    private static readonly string[] OrderOfRows =
    [
        AnalysisNames.PolicySearch, AnalysisNames.Projection, AnalysisNames.Assessment, AnalysisNames.LengthStatus,
        AnalysisNames.AbundanceIndex, AnalysisNames.LifeHistory, AnalysisNames.StageModel,
    ];

    public static Task<RunOutputs> BuildAsync(FinishedRun run, CancellationToken cancellation) => BuildAsync(run, RunSection.AllOf(run), cancellation);

    public static async Task<RunOutputs> BuildAsync(FinishedRun run, IReadOnlyList<RunSection> sections, CancellationToken cancellation)
    {
        var simulated = run.Study.Simulated;
        List<OutputFile> tables = [];
        List<SummaryTable> summary = [];
        foreach (var section in sections)
        {
            cancellation.ThrowIfCancellationRequested();

            // The tables and the figures take about as long as each other, and only read the section's result.
            var writing = Task.Run(
                () => section.Make("tables", open => open.Tables().Select(table => TableRows.ToFile(table, simulated)).ToList()), cancellation);
            await section.RenderAsync();
            tables.AddRange(await writing ?? []);
            tables.AddRange(section.Make("files", open => open.Files().ToList()) ?? []);
            summary.AddRange(section.Summary());
        }

        cancellation.ThrowIfCancellationRequested();
        List<RunSection> listed = [.. sections.OrderBy(section => (uint)Array.IndexOf(OrderOfRows, section.Name))];
        var results = RunJson.Results(run.Study, sections, WarningsOf(run, listed));
        var study = run.Study with { SettingsJson = RunJson.SettledSettings(run.Study, sections) };
        var report = await Html.RenderAsync<ReportView>(new() { [nameof(ReportView.Study)] = study, [nameof(ReportView.Sections)] = sections });
        List<OutputFile> files =
        [
            new("report.html", ReportFile.Write(run.Study.Title, report)),
            new("results.json", results),
            TableRows.ToFile(EstimatesTable(listed), simulated),
            TableRows.ToFile(WarningsTable(WarningsOf(run, listed)), simulated),
            .. tables,
        ];
        files.Add(new("provenance.json", RunJson.Provenance(study, [.. files.Select(file => file.Path), "provenance.json"])));
        var label = simulated ? " (simulated data)" : "";
        return new(
            files, [.. summary.Select(table => table with { Title = table.Title + label })], SheetSummary.Of(sections));
    }

    /// <summary>Failures are listed too, so that a reader of the tables alone learns why rows are missing.</summary>
    private static IEnumerable<Warning> WarningsOf(FinishedRun run, IReadOnlyList<RunSection> sections)
    {
        static IEnumerable<Warning> Failures(RunSection section) => section.Faults
            .Select(fault => new Warning(section.Name, Estimate.All, "output_failed", fault.Message))
            .Concat(section.Failure is { } why ? [new Warning(section.Name, Estimate.All, "analysis_failed", why)] : []);

        return run.Study.Warnings
            .Concat(sections.SelectMany(section =>
                section.Data.Analysis.Warnings.Select(section.Data.Report.Warnings.Ranked).Concat(Failures(section))))
            .DistinctBy(warning => (warning.Analysis, warning.Group, warning.Code, warning.Message));
    }

    private static OutputTable EstimatesTable(IReadOnlyList<RunSection> sections) =>
        new("estimates", ["analysis", "group", "year", "quantity", "value", "se", "lower", "upper"], rows =>
        {
            foreach (var section in sections)
            {
                foreach (var estimate in section.Data.Estimates)
                {
                    rows.Text(section.Name).Text(estimate.Group).Number(estimate.Year).Text(estimate.Quantity)
                        .Number(estimate.Value).Number(estimate.StandardError).Number(estimate.Lower).Number(estimate.Upper)
                        .End(section.Data.WarningsOn(estimate));
                }
            }
        });

    private static OutputTable WarningsTable(IEnumerable<Warning> warnings)
    {
        void Write(TableRows rows)
        {
            foreach (var warning in warnings)
            {
                rows.Text(warning.Analysis).Text(warning.Group).Text(warning.Code).Text(warning.Message)
                    .EndWith(warning.Rank().Key());
            }
        }

        return new("warnings", ["analysis", "group", "code", "message"], Write)
        {
            HasWarnings = false,
            LastColumns = ["severity"],
        };
    }
}
