using Shoal.Ingestion.Settings;
using Shoal.Ingestion.Tables;

namespace Shoal.Ingestion.Studies;

/// <summary>The reference page of every study key and table column, in Markdown.</summary>
internal static class StudyReference
{
    public static string Markdown() => Markdown(StudyFormat.Current);

    public static string Markdown(StudyFormat format)
    {
        var common = TableKeys.For([]).Keys;
        List<string> lines =
        [
            "# Study keys",
            "",
            "Every key of the study file and every column of its tables, generated from the declarations that check a study.",
            "[The study file](study.md) and [Tables](tables.md) explain them. A word in capitals stands for a name that you choose.",
        ];
        AddKeys(lines, "## Top level", format.Root.Keys.Where(key => key.Name is not ("biology" or "data" or "analyses")).Select(key => ("", key)));
        AddKeys(lines, "## biology", BiologyReader.Keys.Select(key => ("", key)));
        AddKeys(lines, "## Every table under data", common.Select(key => ("", key)));
        foreach (var reader in format.Data)
        {
            lines.AddRange(["", $"## data.{reader.Name}", "", reader.Description]);
            AddColumns(lines, reader.Columns);
            AddKeys(lines, null, reader.Shape.KeysBelow().Where(below => common.All(key => key.Name != below.Key.Name)));
        }

        foreach (var reader in format.Analyses)
        {
            lines.AddRange(["", $"## analyses.{reader.Name}", "", reader.Description]);
            AddKeys(lines, null, reader.Shape.KeysBelow());
        }

        return string.Join('\n', lines) + "\n";
    }

    private static void AddKeys(List<string> lines, string? heading, IEnumerable<(string Prefix, Key Key)> keys)
    {
        if (heading is not null)
        {
            lines.AddRange(["", heading]);
        }

        if (Rows("", keys).ToList() is [_, ..] rows)
        {
            lines.AddRange(["", "| Key | Meaning | Value | Default |", "|---|---|---|---|", .. rows]);
        }
    }

    private static IEnumerable<string> Rows(string path, IEnumerable<(string Prefix, Key Key)> keys)
    {
        foreach (var (prefix, key) in keys)
        {
            var name = $"{path}{prefix}.{key.Name}".TrimStart('.');
            var fallback = key.IsRequired ? "required" : key.Fallback is null or YamlMap { Entries: [] } ? "" : $"`{key.Fallback.Inline}`";
            if (key.DiffersByFormat && (key.Fallback ?? key.FallbackIn(1)) is not null)
            {
                fallback =
                    $"{fallback} (format 1: {(key.FallbackIn(1) is { } old ? $"`{old.Inline}`" : "not set")})".Trim();
            }

            yield return Row($"`{name}`", key.Description, key.Shape is MapShape ? "keys" : key.Shape.Expected, fallback);
            foreach (var row in Rows(name, key.Shape.KeysBelow()))
            {
                yield return row;
            }
        }
    }

    private static void AddColumns(List<string> lines, IReadOnlyList<Column> columns)
    {
        if (columns.Count == 0)
        {
            return;
        }

        lines.AddRange(["", "| Column | Meaning | Also known as | Needed |", "|---|---|---|---|"]);
        foreach (var column in columns)
        {
            var codes = column.Codes.Select(code => code.Spellings.Length == 0 ? code.Name : $"{code.Name} ({string.Join(", ", code.Spellings)})");
            var meaning = column.Description + (column.Codes.Count > 0 ? $" Codes: {string.Join("; ", codes)}." : "");
            var need = column.Need switch { Need.EveryRow => "in every row", Need.Column => "yes", _ => "" };
            lines.Add(Row($"`{column.Name}`", meaning, string.Join(", ", column.Aliases), need));
        }
    }

    private static string Row(params string[] cells) =>
        $"| {string.Join(" | ", cells.Select(cell => cell.Replace("|", "\\|", StringComparison.Ordinal)))} |";
}
