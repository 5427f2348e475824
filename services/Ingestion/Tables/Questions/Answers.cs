using System.Text.Json.Nodes;
using Shoal.Ingestion.Settings;

namespace Shoal.Ingestion.Tables.Questions;

/// <summary>The usual answers to a question about one table, as changes to its keys.</summary>
internal sealed class Answers(TableOptions options)
{
    private const int MostValuesOffered = 12;

    public SettingChange Set(JsonNode value, params string[] path) => new([.. options.Key.Split('.'), .. path], value);

    public Answer Use(string header, Column column, string label) => new(label, Set(header, "columns", column.Name));

    public Answer Ignore(string header, string label = "Ignore the column") =>
        new(label, Set(List([.. options.Ignored, header]), "ignore"));

    public Answer Keep(string column, string label) => new(label, Set(List([.. options.Checked, column]), "checked"));

    public IEnumerable<Answer> KeepOnly(string header, IEnumerable<string> values) => values.Take(MostValuesOffered)
        .Select(value => new Answer($"Keep only {Names.Quote(value)}", Set(List([value]), "where", header)));

    /// <summary>For one column alone, since an age of 99 is a code where a length of 99 is a fish.</summary>
    public Answer Missing(Column column, IReadOnlyList<string> values)
    {
        var label = $"Read {Names.List(values)} as no value";
        var byColumn = new JsonObject();
        foreach (var (name, own) in options.MissingByColumn)
        {
            byColumn[name] = List(own);
        }

        if (options.Missing.Count > 0)
        {
            byColumn[TableKeys.EveryColumn] = List(options.Missing);
        }

        byColumn[column.Name] = List([.. options.MissingByColumn.GetValueOrDefault(column.Name) ?? [], .. values]);
        return new(label, Set(byColumn, "missing"));
    }

    public Answer MissingEverywhere(IReadOnlyList<string> values)
    {
        string[] path = options.MissingByColumn.Count > 0 ? ["missing", TableKeys.EveryColumn] : ["missing"];
        return new("Do so in every column", Set(List([.. options.Missing, .. values]), path));
    }

    private static JsonArray List(IEnumerable<string> items) => [.. items.Select(item => (JsonNode)item)];
}
