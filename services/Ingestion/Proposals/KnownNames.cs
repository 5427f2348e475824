using System.Text.Json.Nodes;
using Shoal.Contracts.Analyses;
using Shoal.Ingestion.Settings;

namespace Shoal.Ingestion.Proposals;

/// <summary>The names that the tables hold, which the form offers as lists in place of typing.</summary>
/// <param name="Sampled">The fleets and surveys that have lengths or ages.</param>
/// <param name="Values">By the kind of table and then by header, the values of each column of names.</param>
internal sealed record KnownNames(
    IReadOnlyList<string> Fleets,
    IReadOnlyList<string> Surveys,
    IReadOnlyList<string> Sampled,
    IReadOnlyDictionary<string, Dictionary<string, List<string>>> Values)
{
    /// <summary>A longer list is no help, so such names are typed.</summary>
    private const int MostNames = 200;

    private static readonly string[] NameColumns = ["site", "zone", "fleet", "survey", "area", "species"];

    public static KnownNames Of(IReadOnlyList<DraftTable> tables, Draft draft)
    {
        List<string> In(string kind, string column) =>
            [.. tables.Where(table => table.Reader.Name == kind).SelectMany(table => NamesIn(table, column))];

        var standardised = draft.At("analyses", AnalysisNames.AbundanceIndex, "surveys") as JsonObject ?? [];
        return new(
            [.. tables.Where(table => table.Reader.Name == "landings").SelectMany(FleetsIn)],
            Distinct(SurveysIn(tables).Concat(standardised.Select(survey => survey.Key))),
            Distinct(In("lengths", "fleet").Concat(In("ages", "fleet"))),
            tables.ToDictionary(table => table.Reader.Name, table => ValuesIn(table, draft)));
    }

    /// <summary>The series of the indices table.</summary>
    public static List<string> SurveysIn(IReadOnlyList<DraftTable> tables) =>
        tables.FirstOrDefault(table => table.Reader.Name == "indices") is not { Probe.Table: not null } indices ? []
        : indices.PositionOf("survey") is null ? ["survey"]
        : NamesIn(indices, "survey");

    private static List<string> FleetsIn(DraftTable landings) =>
        landings.PositionOf("fleet") is null && landings.PositionOf("catch") is not null
            ? [Analyses.Assessment.LandingsReader.OnlyFleet]
            : NamesIn(landings, "fleet");

    /// <summary>Of the columns of names, and of any other column that rows are chosen by.</summary>
    private static Dictionary<string, List<string>> ValuesIn(DraftTable use, Draft draft)
    {
        var named = NameColumns.Select(use.PositionOf).ToHashSet();
        bool ChoosesRows(string header) => draft.At("data", use.Reader.Name, "where", header) is not null;
        return (use.Probe.Table?.Headers ?? []).Index()
            .Where(each => named.Contains(each.Index) || ChoosesRows(each.Item))
            .DistinctBy(each => each.Item)
            .ToDictionary(each => each.Item, each => NamesAt(use, each.Index));
    }

    private static List<string> NamesIn(DraftTable use, string column) => NamesAt(use, use.PositionOf(column));

    private static List<string> NamesAt(DraftTable use, int? position) =>
        use.Probe.Table is { } table && position is { } place
            ? Distinct(Enumerable.Range(0, table.RowCount).Select(row => Names.Clean(table.Cell(row, place))))
            : [];

    private static List<string> Distinct(IEnumerable<string> names)
    {
        var distinct = names.Where(name => name.Length > 0).Distinct().DistinctBy(name => Names.Identity(name));
        return distinct.Take(MostNames + 1).ToList() is { Count: <= MostNames } few ? few : [];
    }
}
