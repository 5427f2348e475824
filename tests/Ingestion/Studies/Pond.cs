using Shoal.Biology;
using Shoal.Contracts.Studies;
using Shoal.Ingestion.Settings;
using Shoal.Ingestion.Studies;
using Shoal.Ingestion.Tables;

namespace Shoal.Ingestion.Tests.Studies;

/// <summary>A small study format with every kind of key, so that the machinery is tested apart from any real analysis.</summary>
internal static class Pond
{
    public const string Yaml = """
        format: 1
        title: Étang
        units: { length: mm, length_type: FL }
        data:
          nets: { file: nets.csv }
        analyses:
          census:
            effort: { from: 0, to: 1, points: 3 }
        """;

    public const string Nets = "net,length_cm\nnorth,25.2\nsouth,31\n";

    public static StudyFormat Format { get; } = new([new NetsReader(), new CensusReader(), new ForecastReader()]);

    public static StudyReading Read(string yaml, string nets = Nets) => Read(StudyFiles.FromText(yaml, ("nets.csv", nets)));

    public static StudyReading Read(StudyFiles files) => StudyReader.Read(files, Format);

    public static AcceptedStudy Accept(StudyReading reading)
    {
        Assert.True(reading.Problems.Count == 0, ReadingText.Describe(reading));
        return reading.Accepted!;
    }

    public static Problem OnlyProblem(StudyReading reading)
    {
        Assert.True(reading.Problems.Count == 1, ReadingText.Describe(reading));
        Assert.Null(reading.Accepted);
        return reading.Problems[0];
    }

    internal enum Gear
    {
        GillNet,
        Seine,
    }

    internal sealed record NetsData(double[] Lengths);

    internal sealed record CensusInput(double[] Effort, int Years, double? T0, Gear Gear, string[] Ponds, double[] Lengths, BiologyValues Biology);

    internal sealed record ForecastInput(int? CensusYears, BiologyValues Biology);

    private sealed class NetsReader : IDataReader
    {
        private static readonly Column Net = new("net", "The net.") { Need = Need.EveryRow };
        private static readonly Column Length =
            new("length", "The length.") { Need = Need.Column, Measure = Measure.Length, Range = Shape.Number(above: 0) };

        public string Name => "nets";

        public string Description => "A row for each fish netted.";

        public IReadOnlyList<Column> Columns => [Net, Length];

        public Shape Shape => TableKeys.For(Columns);

        public object Read(Setting settings, Study study)
        {
            var table = study.ReadTable(settings, Columns);
            table.Labels(Net);
            return new NetsData(table.Numbers(Length));
        }
    }

    private sealed class CensusReader : IAnalysisReader
    {
        public string Name => "census";

        public string Description => "Counts the fish.";

        public Shape Shape => Shape.Map(
            Key.Required(
                "effort", "Efforts to try.", Shape.OneOf(Shape.Grid(Shape.Number(atLeast: 0), 100), Shape.List(Shape.Number(atLeast: 0), distinct: true))),
            Key.Default("years", "Years to count.", Shape.Whole(1, 500), 100),
            Key.Default("gear", "The gear.", Shape.Choice<Gear>(), Gear.GillNet),
            Key.Section("growth", "The curve.", Key.Default("t0", "Fitted or fixed.", Shape.OneOf(Shape.Choice("free"), Shape.Number()), "free")),
            Key.Optional("ponds", "Each pond.", Shape.Named("pond", Shape.Map(Key.Default("stocked", "Fish were put in.", Shape.Flag, false)))));

        public object Read(Setting settings, Study study)
        {
            if (settings["years"].Whole * settings["effort"].Numbers.Length > 10_000)
            {
                settings["effort"].Problem("That is too much work.", "Ask for less.");
            }

            var t0 = settings["growth"]["t0"];
            return new CensusInput(
                settings["effort"].Numbers,
                settings["years"].Whole,
                t0.IsNumber ? t0.Number : null,
                settings["gear"].Choice<Gear>(),
                [.. settings["ponds"].Items.Select(pond => pond.Name)],
                study.RequireData<NetsData>("nets", settings).Lengths,
                study.Biology);
        }
    }

    private sealed class ForecastReader : IAnalysisReader
    {
        public string Name => "a_forecast";

        public string Description => "Looks ahead.";

        public Shape Shape => Shape.Map(Key.Section("biology", "Other biology.", BiologyReader.Keys));

        public object Read(Setting settings, Study study) =>
            new ForecastInput(study.Input<CensusInput>("census")?.Years, BiologyReader.Read(settings["biology"], study.Biology));
    }
}
