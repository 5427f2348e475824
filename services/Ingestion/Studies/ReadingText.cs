using Shoal.Contracts.Studies;
using Shoal.Ingestion.Settings;
using Shoal.Ingestion.Tables;

namespace Shoal.Ingestion.Studies;

/// <summary>A reading as plain text for a terminal. Each text ends with a line break.</summary>
internal static class ReadingText
{
    /// <summary>How each table was read, the warnings, and then the problems or the verdict.</summary>
    public static string Describe(StudyReading reading)
    {
        var lines = new List<string>();
        if (reading.Accepted is { Summary: var summary })
        {
            lines.AddRange([summary.Title + (summary.Simulated ? " (simulated data)" : ""), ""]);
        }

        foreach (var table in reading.Tables)
        {
            lines.AddRange([.. Lines(table), ""]);
        }

        foreach (var warning in reading.Warnings.DistinctBy(warning => (warning.Code, warning.Message)))
        {
            lines.AddRange([$"Warning ({warning.Code}): {warning.Message}", ""]);
        }

        return Join(lines) + (reading.Accepted is { } accepted
            ? Join([$"No problems. Ready to run {Names.List(accepted.Inputs.Select(input => input.Name))}.",
                .. OpenQuestions(reading)])
            : Describe(reading.Problems));
    }

    public static string Describe(IReadOnlyList<Problem> problems) =>
        Join([problems.Count == 1 ? "There is a problem:" : "There are problems:", .. problems.SelectMany(Lines)]);

    /// <summary>Such as "sites.csv, row 4, column k" or "study.yaml, line 12, biology.growth.k".</summary>
    public static string Place(Problem problem)
    {
        var isYaml = Path.GetExtension(problem.File).ToLowerInvariant() is ".yaml" or ".yml" or ".ss" or ".dat";
        return problem.File
            + (problem.Row is { } row ? $", {(isYaml ? "line" : "row")} {row}" : "")
            + (problem.Column is { } column ? $", column {column}" : "")
            + (problem.Key is { } key ? $", {key}" : "");
    }

    private static string[] OpenQuestions(StudyReading reading) =>
        reading.Tables.Sum(table => table.Questions.Count) is > 0 and var count
        ? [$"But the results may be wrong until you settle {Names.Count(count, "question")} about the tables, in the "
            + $"warnings above."]
        : [];

    private static IEnumerable<string> Lines(Problem problem) => ["", Place(problem), $"  {problem.Message}", $"  {problem.Cure}"];

    private static IEnumerable<string> Lines(TableReport table)
    {
        yield return $"{table.Name}: {table.File}";
        var form = table.Sheet is { } sheet ? $"Excel, sheet {Names.Quote(sheet)}" : $"{table.Encoding}, separator {table.Separator}";
        yield return $"  Read as {form}, {(table.HeaderRow is { } row ? $"header in row {row}" : "no header")}.";
        yield return $"  {Names.Count(table.RowsUsed, "row")} used.";
        foreach (var column in table.Columns)
        {
            yield return $"  {column.Name} <- {Names.Quote(column.Header)}{(column.Conversion is { } conversion ? $", {conversion}" : "")}";
        }

        if (table.UnusedColumns.Count > 0)
        {
            yield return $"  Columns not used: {Names.List(table.UnusedColumns.Select(header => Names.Quote(header)))}.";
        }

        foreach (var rows in table.LeftOut)
        {
            var more = rows.Count > rows.FirstRows.Count ? ", ..." : "";
            var which = $"{(rows.Count == 1 ? "row" : "rows")} {string.Join(", ", rows.FirstRows)}{more}";
            yield return $"  {Names.Count(rows.Count, "row")} left out: {rows.Reason} ({which}).";
        }

        foreach (var note in table.Notes)
        {
            yield return $"  {note}";
        }
    }

    /// <summary>Users' text must not move the cursor, change colours or forge a line.</summary>
    private static string Join(IEnumerable<string> lines) => string.Concat(lines.Select(line => string.Concat(line.Select(Harmless)) + "\n"));

    private static char Harmless(char letter) => char.IsControl(letter) || Names.IsInvisible(letter) || letter is '\u2028' or '\u2029' ? '\ufffd' : letter;
}
