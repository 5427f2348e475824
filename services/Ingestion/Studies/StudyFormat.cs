using Shoal.Hosting;
using Shoal.Ingestion.Settings;
using Shoal.Ingestion.Tables;

namespace Shoal.Ingestion.Studies;

/// <summary>The whole tree of study keys, and the readers of its tables and analyses.</summary>
internal sealed class StudyFormat
{
    private const long LargestSeed = 999_999_999_999_999;

    public StudyFormat(IEnumerable<IKeyReader> readers)
    {
        var sorted = readers.OrderBy(reader => reader.Name, StringComparer.Ordinal).ToList();
        Data = [.. sorted.OfType<IDataReader>()];
        Analyses = [.. sorted.OfType<IAnalysisReader>()];
        Root = Shape.Map(
            Key.Required("format", "The version of the study format: 1, or 2, which has better defaults.", Shape.Whole(1, 2)),
            Key.Default("title", "The heading of the report.", Shape.Text, "Untitled study"),
            Key.Optional("source", "Where the data and values come from.", Shape.Text),
            Key.Default("seed", "Fixes every random number: the same seed gives the same tables.", Shape.Whole(0, LargestSeed), 1),
            Key.Default("simulated", "The data are simulated, and every output says so.", Shape.Flag, false),
            Key.Section("units", "The units of every number in the study file and the outputs.", UnitKeys()),
            Key.Section("biology", "What is known of the stock. A value given here overrides a fitted one.", BiologyReader.Keys),
            Key.Section("data", "The tables, each a file in the study's folder.", KeysOf(Data)),
            Key.Required("analyses", "The analyses to run, each with its settings.", Shape.Map(KeysOf(Analyses))));
    }

    public static StudyFormat Current { get; } = new(Discovery.All<IKeyReader>(typeof(StudyFormat).Assembly));

    public IReadOnlyList<IDataReader> Data { get; }

    public IReadOnlyList<IAnalysisReader> Analyses { get; }

    public MapShape Root { get; }

    private static Key[] KeysOf(IEnumerable<IKeyReader> readers) =>
        [.. readers.Select(reader => Key.Optional(reader.Name, reader.Description, reader.Shape))];

    private static Key[] UnitKeys() =>
    [
        Key.Optional("length", "The unit of length.", Shape.Choice(UnitTable.Choices(Measure.Length))),
        Key.Optional("length_type", "Standard, fork or total length.", Shape.Choice("SL", "FL", "TL")),
        Key.Optional("weight", "The unit of one fish's weight.", Shape.Choice(UnitTable.Choices(Measure.Weight))),
        Key.Optional("catch", "The unit of landings and stock biomass.", Shape.Choice(UnitTable.Choices(Measure.Catch))),
    ];
}
