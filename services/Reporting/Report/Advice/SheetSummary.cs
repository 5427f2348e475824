using Shoal.Reporting.Runs;

namespace Shoal.Reporting.Report;

/// <summary>Advice sheets as plain text and tables, for the terminal and the API.</summary>
internal static class SheetSummary
{
    private const int MostRows = 20;

    public static RunAdvice? Of(IReadOnlyList<RunSection> sections)
    {
        if (sections.FirstOrDefault(section => section.Leads) is not { Sheet: { } sheet } lead)
        {
            return null;
        }

        var caveats = lead.Caveats.Select(
            caveat => new RunCaveat(caveat.Title, caveat.Text, caveat.Severity, caveat.Source?.Code));
        var findings = sections
            .Where(section => section is { Leads: false, Headline: not null })
            .Select(section => new RunFinding(section.Heading, section.Headline!));
        return new(sheet.Advice, sheet.Certainty, lead.Summary(), [.. caveats], [.. findings]);
    }

    /// <summary>An asterisk marks a row with a warning that the headline does not have.</summary>
    public static IEnumerable<SummaryTable> Tables(string heading, AdviceSheet sheet)
    {
        if (sheet.Status.Count > 0)
        {
            yield return new(
                $"{heading}: status", ["Measure", "Estimate", "Against", "Status"], [.. sheet.Status.Select(Row)]);
        }

        if (sheet.Options?.Shortened(MostRows) is { } options)
        {
            var onHeadline = sheet.Warnings.Select(warning => warning.Code).ToHashSet();
            string[] Cells(OptionRow row)
            {
                var differs = row.Warnings.Any(warning => warning.IsMarked() && !onHeadline.Contains(warning.Code));
                return [row.Cells[0] + (differs ? "*" : ""), .. row.Cells.Skip(1)];
            }

            var all = sheet.Options.Rows.Count;
            var title = all > MostRows ? $"{options.Caption} ({MostRows} of {all} rows)" : options.Caption;
            yield return new(title, options.Headers, [.. options.Rows.Select(Cells)]);
        }
    }

    private static string[] Row(StatusLine line)
    {
        var value = line.Interval is null ? line.Value : $"{line.Value} ({line.Interval})";
        return [line.Measure, value, line.Reference, line.Verdict];
    }
}
