using Shoal.Contracts.Studies;
using Shoal.Ingestion.Settings;
using Shoal.Ingestion.Studies;
using Shoal.Ingestion.Tables;

namespace Shoal.Ingestion.Proposals;

/// <summary>A file or a sheet, opened without asking for any column, so that it can be shown and recognised whatever it holds.</summary>
/// <param name="Table">Null where it cannot be read at all.</param>
internal sealed record Probe(Upload File, string? Sheet, Table? Table, IReadOnlyList<Problem> Problems)
{
    public IReadOnlyList<Header> Headers { get; } = [.. (Table?.Headers ?? []).Select(header => new Header(header))];

    /// <param name="options">How the draft says to read it, if it says.</param>
    public static Probe Of(Upload file, string? sheet, TableOptions? options = null)
    {
        var findings = new Findings();
        try
        {
            var plain = (options ?? new()) with { Sheet = sheet, MayLackHeader = true, Where = [], Headers = new Dictionary<string, string>() };
            return new(file, sheet, Table.Open(file.Name, file.Bytes, [], plain, findings), []);
        }
        catch (ReportedException)
        {
            return new(file, sheet, null, findings.Problems());
        }
    }

    /// <summary>Null where a key that says how to read the table is itself wrong.</summary>
    public static TableOptions? OptionsOf(IDataReader reader, Draft draft)
    {
        try
        {
            return TableKeys.Read(Setting.Read("", reader.Shape, Draft.ToYaml(draft.At("data", reader.Name)), new Findings()));
        }
        catch (ReportedException)
        {
            return null;
        }
    }

    /// <summary>The positions whose headers are usual names for the column.</summary>
    public List<int> PositionsOf(Column column)
    {
        if (column.IsJudged)
        {
            return [];
        }

        string[] names = [.. column.Aliases.Prepend(column.Name).Select(name => Names.Fold(name))];
        return [.. Enumerable.Range(0, Headers.Count).Where(position => Array.Exists(names, name => Headers[position].Is(name, column.Measure)))];
    }

    /// <summary>A column's numbers as they are written, whatever unit its header names. A missing or bad one is NaN.</summary>
    public double[] NumbersAt(int position)
    {
        try
        {
            var measure = Array.Find([Measure.Length, Measure.Weight], each => Headers[position].Unit(each) is not null);
            return Table!.Numbers(new Column("value", "") { Measure = measure }.At(position));
        }
        catch (ReportedException)
        {
            return [];
        }
    }
}
