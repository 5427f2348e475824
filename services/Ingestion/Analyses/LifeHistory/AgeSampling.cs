using System.Text.Json.Nodes;
using Shoal.Contracts.Analyses;
using Shoal.Contracts.Lengths;
using Shoal.Contracts.LifeHistory;
using Shoal.Ingestion.Analyses.Lengths;
using Shoal.Ingestion.Datras;
using Shoal.Ingestion.Settings;
using Shoal.Ingestion.Studies;
using Shoal.Ingestion.Tables;
using Shoal.Ingestion.Tables.Questions;

namespace Shoal.Ingestion.Analyses.LifeHistory;

/// <summary>
/// How the fish to be aged were chosen: what the study declares, or a question where the table shows a quota.
/// </summary>
internal static class AgeSampling
{
    private const string Name = "age_sampling", Random = "random", ByLength = "by_length";
    private const string FishTable = "fish", LengthsTable = "lengths";
    private const int UsualClasses = 25, MostClasses = 2000, MostJudged = 50_000;

    /// <summary>Above this share of unaged fish, the fish table is itself the sample of lengths.</summary>
    private const double NotableShare = 0.1;

    public static Key Keys { get; } = Key.Section(Name, "How the fish to be aged were chosen.",
        Key.Optional("design",
            "by_length, for a set number from each length class, weights the ages by an age-length key.",
            Shape.Choice(Random, ByLength)),
        Key.Optional("class_width",
            "The width of the key's length classes. By default they are the lengths table's bins, or about 25.",
            Shape.Number(above: 0, atMost: 1e4)),
        Key.Optional("lengths",
            "The table with the random sample of lengths. The default is fish, if over a tenth of those are not aged.",
            Shape.Choice(FishTable, LengthsTable)),
        Key.Optional("fleet",
            "The fleet of the lengths table that the aged fish came from, where it has several.", Shape.Text));

    /// <summary>Null where the aged fish are taken to be a random sample.</summary>
    public static LengthClasses? Read(Setting analysis, FishRecords fish, Study study)
    {
        var settings = analysis[Name];
        if (settings["design"].TextOrNull != ByLength)
        {
            foreach (var key in settings.Items.Where(key => key.IsGiven && key.Name != "design"))
            {
                key.Problem("This key is for an age-length key.", "Set design to by_length, or remove it.");
            }

            if (!settings["design"].HasValue && fish is { Age.Length: > 0, Length.Length: > 0 })
            {
                Judge(fish, study);
            }

            return null;
        }

        if (fish is not { Age.Length: > 0, Length.Length: > 0 })
        {
            throw settings["design"]
                .Refuse($"An age-length key needs ages and lengths in {fish.File}.", "Add them, or remove this key.");
        }

        var hasUnaged = UnagedShare(fish) > NotableShare;
        var isDatras = TableOf(study).Form == DatrasTables.Form;
        if ((hasUnaged && !isDatras) || study.HasData(LengthsReader.TableName))
        {
            settings["lengths"].Fill(hasUnaged && !isDatras ? FishTable : LengthsTable);
        }

        return settings["lengths"].TextOrNull switch
        {
            LengthsTable =>
                FromLengthsTable(settings, study.RequireData<LengthCompositions>(LengthsReader.TableName, settings)),
            FishTable when !hasUnaged => throw settings["lengths"].Refuse(
                $"Nearly every fish in {fish.File} is aged, so it holds no random sample of lengths.",
                "Add the fish that were measured and not aged, or give their lengths under data.lengths."),
            FishTable => FromFishTable(settings["class_width"], fish),
            _ => new([], []),
        };
    }

    private static Table TableOf(Study study) =>
        study.Tables.First(table => table.Options.Key == $"data.{FishReader.TableName}");

    private static double UnagedShare(FishRecords fish) =>
        fish.Length.Where((length, one) => length > 0 && double.IsNaN(fish.Age[one])).Count() / (double)fish.Row.Length;

    /// <summary>
    /// Where many fish are not aged, the analysis compares their lengths with those of the aged ones instead.
    /// </summary>
    private static void Judge(FishRecords fish, Study study)
    {
        var table = TableOf(study);
        var isDatras = table.Form == DatrasTables.Form;
        var canTell = !isDatras && fish.Row.Length <= MostJudged && UnagedShare(fish) <= NotableShare;
        var aged = fish.Length.Where((length, one) => length > 0 && fish.Age[one] >= 0);
        var flat = canTell ? FlatLengths.Find([.. aged], UnitTable.Convert(1, "in", study.Units.Length!)) : null;
        if (flat is null && !isDatras)
        {
            return;
        }

        string[] path = ["analyses", AnalysisNames.LifeHistory, Name];
        var byLength = new JsonObject { ["design"] = ByLength };
        if (flat is not null && !study.HasData(LengthsReader.TableName))
        {
            byLength["class_width"] = $"{flat.Width}";
        }

        var evidence = flat is null
            ? "the ages come from a survey, which ages a set number of fish from each length class"
            : $"{flat.Classes} length classes of {flat.Width:G4} {study.Units.Length} hold about {flat.Fish} aged fish "
                + "each, as when a set number is aged from each class";
        var finding = $"{evidence}. Old fish are then far too common, which makes Z much too low and distorts growth.";
        table.Ask(new(table.HeaderOf(FishColumns.Age), QuestionKind.AgesSampledByLength, finding,
            "Were the fish to be aged chosen by length class?",
        [
            new("Weight the ages by an age-length key", new SettingChange(path, byLength)),
            new("Take them as a random sample", new SettingChange(path, new JsonObject { ["design"] = Random })),
        ])
        {
            Affects = FishColumns.Age.Name,
            IsTentative = true,
            Remedy = study.HasData(LengthsReader.TableName) ? null
                : "A key needs the lengths of all the fish that were measured: as rows with no age, or "
                + "under data.lengths.",
        });
    }

    private static LengthClasses FromFishTable(Setting width, FishRecords fish)
    {
        var lengths = fish.Length.Where(length => length > 0).Order().ToArray();
        var wanted = lengths[(int)(0.99 * (lengths.Length - 1))] / UsualClasses;
        var power = Math.Pow(10, Math.Floor(Math.Log10(wanted)));
        width.Fill(Math.Round(power * ((double[])[1, 2, 5]).LastOrDefault(round => round * power <= wanted, 1), 9));
        var first = Math.Floor(lengths[0] / width.Number + 1e-9);
        var count = Math.Floor(lengths[^1] / width.Number + 1e-9) - first + 1;
        return count <= MostClasses
            ? new([.. Enumerable.Range(0, (int)count).Select(i => Math.Round((first + i) * width.Number, 9))], [])
            : throw width.Refuse($"The lengths make {count:N0} classes, over the limit of {MostClasses:N0}.",
                "Give wider classes.");
    }

    private static LengthClasses FromLengthsTable(Setting settings, LengthCompositions lengths)
    {
        var (fleet, width) = (settings["fleet"], settings["class_width"]);
        var source = fleet.TextOrNull is { } name
            ? lengths.Sources.FirstOrDefault(each => each.Fleet is not null && Names.Same(each.Fleet, name))
            : lengths.Sources is [var only] ? only : null;
        if (source is null)
        {
            var fleets = Names.List(lengths.Sources.Select(each => each.Fleet).OfType<string>()
                .Select(each => Names.Quote(each)));
            throw fleet.Refuse($"The key needs the lengths of one fleet, and the table's fleets are {fleets}.",
                "Set fleet to the one that the aged fish came from. To pool them, set data.lengths.columns: { "
                    + "fleet: none }.");
        }

        var bins = source.LowerEdges.Select(
            (edge, bin) => (Edge: edge, Bin: bin, Fish: source.Samples.Sum(sample => sample.Counts[bin]))).ToList();
        if (width.NumberOrNull is not { } step)
        {
            return new(source.LowerEdges, [.. bins.Select(bin => bin.Fish)]);
        }

        double ClassOf(double length) => Math.Floor(length / step + 1e-6);
        if (bins.SkipLast(1)
            .Any(bin => bin.Fish > 0 && source.UpperEdges[bin.Bin] > (ClassOf(bin.Edge) + 1 + 1e-6) * step))
        {
            throw width.Refuse("Some bins of the lengths table lie across two of these classes.",
                "Leave this key out, or set data.lengths.bin_width to a width that divides it.");
        }

        var classes = bins.GroupBy(bin => ClassOf(bin.Edge)).ToList();
        return new([.. classes.Select(each => Math.Round(each.Key * step, 9))],
            [.. classes.Select(each => each.Sum(bin => bin.Fish))]);
    }
}
