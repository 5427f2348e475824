using Shoal.Reporting.Report;
using Shoal.Reporting.Runs;

namespace Shoal.Cli.Terminal;

/// <summary>What a terminal shows when a run has ended: its summary on standard output, and its warnings and failures on standard error.</summary>
internal static class RunEnding
{
    private const int LineWidth = 110;

    public static void Print(RunState run, string folder)
    {
        Console.WriteLine($"\n{Plain(run.Title)}{(run.Simulated ? " (simulated data)" : "")}");
        foreach (var paragraph in Paragraphs(run))
        {
            Console.WriteLine($"\n{paragraph}");
        }

        Console.WriteLine();
        foreach (var line in WarningLines(run.Warnings, run.Advice?.Caveats ?? []))
        {
            Console.Error.WriteLine(line);
        }

        if (run.Warnings.Count > 0 && run.Files.Count > 0)
        {
            Console.Error.WriteLine($"Every warning is in {Path.Combine(folder, "tables", "warnings.csv")}.");
        }

        foreach (var failure in run.Failures)
        {
            Console.Error.WriteLine(Plain($"error: {failure.Analysis ?? "the run"} failed. {failure.Reason}"));
        }

        Console.WriteLine(run.Files.Count > 0
            ? $"Report: {Path.Combine(folder, "report.html")}"
            : $"The run {(run.Status == RunStatus.Cancelled ? "was cancelled" : "failed")}, and nothing was written.");
    }

    /// <summary>The report's first page, in its order and words, and then the other analyses' findings.</summary>
    internal static IEnumerable<string> Paragraphs(RunState run)
    {
        var advice = run.Advice;
        if (advice is not null)
        {
            yield return Wrapped(advice.Sentence)
                + (advice.Certainty is { } sure ? $"\n{Wrapped($"How sure? {sure}")}" : "");
        }

        var tables = advice?.Tables ?? run.Summary;
        foreach (var table in tables)
        {
            yield return Layout(table);
        }

        if (tables.SelectMany(table => table.Rows).SelectMany(row => row).Any(cell => cell.EndsWith('*')))
        {
            yield return "* has a warning of its own";
        }

        if (advice is { Caveats.Count: > 0 })
        {
            var caveats = advice.Caveats.Select(
                (caveat, index) => Wrapped($"{caveat.Title}. {caveat.Text}", $"  {index + 1}. "));
            yield return string.Join('\n', caveats.Prepend("What could change this"));
        }

        foreach (var finding in advice?.Findings ?? [])
        {
            yield return Wrapped($"{finding.Heading}. {finding.Sentence}");
        }
    }

    /// <summary>
    /// One line for each kind, the gravest first, so that a doubt about many sites crowds out no other.
    /// </summary>
    internal static IEnumerable<string> WarningLines(IEnumerable<RunWarning> warnings, IReadOnlyList<RunCaveat> caveats)
    {
        var all = warnings.Select(warning => warning.ToWarning()).ToList();
        var run = new RunWarnings(all);
        var kinds = all.Where(warning => !run.IsRepeat(warning))
            .OrderByDescending(WarningCodes.Rank)
            .GroupBy(warning => (warning.Analysis, warning.Code));
        foreach (var kind in kinds)
        {
            var first = kind.First();
            var caveat = caveats.ToList().FindIndex(each =>
                each.Code == first.Code && each.Text.EndsWith(first.Message, StringComparison.Ordinal));
            var message = caveat < 0 ? first.Message : $"See caveat {caveat + 1}.";
            var more = kind.Count() > 1 ? $", and {kind.Count() - 1} more of this kind" : "";
            yield return Plain($"warning: {first.Analysis}, {first.Group}: {message} [{first.Code}{more}]");
        }
    }

    /// <summary>A column of numbers is aligned right, and any other left.</summary>
    internal static string Layout(SummaryTable table)
    {
        List<string[]> rows = [[.. table.Headers.Select(Plain)], .. table.Rows.Select(row => row.Select(Plain).ToArray())];
        bool IsText(int column)
        {
            var words = table.Rows.Count(row =>
                row.ElementAtOrDefault(column) is not [var first, ..] || char.IsLetter(first));
            return column == 0 || 2 * words >= table.Rows.Count;
        }

        int WidthOf(int column) => rows.Max(row => row.ElementAtOrDefault(column)?.Length ?? 0);

        var columns = table.Headers.Select((_, column) => (Width: WidthOf(column), IsText: IsText(column))).ToList();
        var lines = rows.Select(row => "  " + string.Join(
            "  ", row.Zip(columns, (cell, column) => column.IsText ? cell.PadRight(column.Width) : cell.PadLeft(column.Width))).TrimEnd());
        return string.Join(Environment.NewLine, [Plain(table.Title), .. lines]);
    }

    private static string Wrapped(string text, string bullet = "")
    {
        List<string> lines = [bullet];
        foreach (var word in Plain(text).Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            if (lines[^1].Length > bullet.Length && lines[^1].Length + word.Length > LineWidth)
            {
                lines.Add(new(' ', bullet.Length));
            }

            lines[^1] += $"{word} ";
        }

        return string.Join('\n', lines.Select(line => line.TrimEnd()));
    }

    /// <summary>A control character in a user's text would be an instruction to the terminal.</summary>
    private static string Plain(string text) => string.Concat(text.Select(character => char.IsControl(character) ? ' ' : character));
}
