using Shoal.Contracts.Lengths;
using Shoal.Estimators.LengthStatus;
using Shoal.Ingestion.Analyses.Assessment;
using Shoal.Ingestion.Datras;
using Shoal.Ingestion.Settings;
using Shoal.Ingestion.Studies;
using Shoal.Ingestion.Tables;
using Shoal.Ingestion.Tables.Questions;

namespace Shoal.Ingestion.Analyses.Lengths;

/// <summary>Reads `data.lengths`, in any of its layouts, as <see cref="LengthCompositions"/>.</summary>
internal sealed class LengthsReader : IDataReader
{
    public const string TableName = "lengths";
    private const int MostCells = 2_000_000;

    public string Name => TableName;

    public string Description => "The lengths of the catch: single fish, or counts or proportions in bins, by year and perhaps by fleet.";

    public IReadOnlyList<Column> Columns => LengthColumns.All;

    public Shape Shape => TableKeys.For(
        Columns,
        Key.Optional("layout", "How the table is laid out. It is recognised unless the table could be read two ways.", Shape.Choice<LengthLayout>()),
        Key.Optional("bins", "What the numbers that name the bins are. Needed unless the table shows it.", Shape.Choice<BinMark>()),
        Key.Optional("bin_width", "The width of the bins for single fish. For a table of bins, it fills in empty ones and joins narrower ones.",
            Shape.Number(above: 0, atMost: 1e4)),
        Key.Optional("last_bin", "Whether the last bin holds every longer fish. It is closed unless it has a label such as 78+.",
            Shape.Choice("plus", "closed")),
        Key.Optional("sample_size", "The number of fish that a sample is worth, where the table does not say.", Shape.Number(above: 0, atMost: 1e9)),
        Key.Optional("first_year", "The first year of a table that names none: 1 unless given.", Shape.Whole(1, 3000)));

    public object? Read(Setting settings, Study study)
    {
        var table = study.ReadTable(settings, Columns, mayLackHeader: true, DatrasTables.Lengths);
        FollowPublishedForm(table, settings, study);
        LengthQuestions.FindCounts(table, settings);
        var layout = settings["layout"].HasValue ? settings["layout"].Choice<LengthLayout>() : LayoutFinder.Find(table, settings["bins"].HasValue);
        table.Note($"The table has {Describe(layout)}.");
        LengthQuestions.FindSampleSizes(table, settings, layout);
        var names = new BinNames(table, settings, study);
        var reader = new TallyReader(table, names, settings["first_year"].WholeOrNull ?? 1);
        var tallies = reader.Read(layout);
        study.StopIfProblems();
        LengthQuestions.Judge(table, settings, layout, tallies);
        if (reader.RowWithoutLength is { } row)
        {
            study.Warn("fish_without_length",
                $"In {table.File}, row {table.RowNumber(row)} counts fish and gives no length. Every such row was left out.");
        }

        var maker = new BinMaker(table, settings, names.Mark);
        var areFish = layout is LengthLayout.Fish or LengthLayout.FishByYear;
        var (sources, cells) = (new List<LengthSource>(), 0L);
        foreach (var fleet in SampleSizes.Settle(tallies, table, settings, study).GroupBy(tally => tally.Fleet))
        {
            double[] lengths = [.. fleet.SelectMany(tally => tally.Entries).Select(entry => entry.Length).Distinct().Order()];
            var isOpen = !areFish && IsOpen(table, settings["last_bin"], names, lengths);
            var bins = areFish ? maker.ForFish(lengths, LongFish(fleet)) : maker.ForNamed(lengths, isOpen);
            var years = fleet.GroupBy(tally => tally.Year).OrderBy(year => year.Key).ToList();
            if ((cells += (long)years.Count * bins.Edges.Length) > MostCells)
            {
                throw table.Refuse(null, null, $"Fleets times years times bins are over the limit of {MostCells:N0}.",
                    table.Set("bin_width to a wider bin, or where"));
            }

            if (years.Count < fleet.Count())
            {
                table.Note("Samples of one fleet in one year are added together.");
            }

            sources.Add(new(fleet.Key, bins.Edges[..^1], bins.Edges[1..], isOpen, [.. years.Select(year => Pool(year, bins, areFish))]));
            WarnOfHiddenPlusBin(table, settings, study, sources[^1]);
        }

        table.Note(Describe(sources));
        return new LengthCompositions(sources);
    }

    /// <summary>Fills in the keys that a published format settles.</summary>
    private static void FollowPublishedForm(Table table, Setting settings, Study study)
    {
        if (table.Form == DatrasTables.Form)
        {
            settings["layout"].Fill("fish");
            if (table.IsOpen(RoleColumns.RaisingFactor) && table.Find(DatrasTables.RaisingFactor) is { } factors)
            {
                table.Adopt(RoleColumns.RaisingFactor, factors);
            }

            // A bin must hold whole classes of every width.
            var widths = table.LooseNumbers(table.Find(DatrasTables.ClassWidth)!.Value).Where(double.IsFinite)
                .Distinct().ToList();
            var least = ((double[])[5, 10, 20, 50, 100]).First(width => widths.TrueForAll(each => width % each == 0));
            var common = UnitTable.Convert(least, "mm", study.Units.Length!);
            if (settings["bin_width"].NumberOrNull is { } given && widths.Exists(width => width > 1)
                && Math.Abs(given / common - Math.Round(given / common)) > 1e-6)
            {
                throw settings["bin_width"].Refuse("Such bins would cut across the survey's length classes.",
                    $"Set it to a multiple of {common:G4}.");
            }

            settings["bin_width"].Fill(common);
        }
        else if (ContinuumTables.Prepare(table) && !settings["bins"].HasValue)
        {
            settings["bins"].Fill("lower_edges");
            settings["last_bin"].Fill("plus");
        }
    }

    private static bool IsOpen(Table table, Setting lastBin, BinNames names, double[] lengths)
    {
        var labelled = names.Open.Contains(lengths[^1]);
        if (names.Open.Count == 1 && !labelled && lengths.Contains(names.Open.First()))
        {
            throw table.Refuse(null, null, $"The bin at {names.Open.First():G6} is marked as open, and is not the last.",
                "Only the last bin can hold every longer fish.");
        }

        return labelled && lastBin.TextOrNull == "closed"
            ? throw lastBin.Refuse("The table marks its last bin as open.", "Leave this key out.")
            : labelled || lastBin.TextOrNull == "plus";
    }

    private static double LongFish(IEnumerable<Tally> fleet)
    {
        var lengths = fleet.SelectMany(tally => tally.Entries).Select(entry => entry.Length).ToArray();
        Array.Sort(lengths);
        return lengths[(int)(0.99 * (lengths.Length - 1))];
    }

    private static LengthSample Pool(IGrouping<int, Tally> year, Bins bins, bool areFish)
    {
        double[] counts = new double[bins.Edges.Length - 1], onEdge = new double[counts.Length];

        // Raised samples count by the catch that they stand for, and the year is still worth only the fish measured.
        var raisedTotal =
            year.Sum(tally => tally.Entries.Zip(tally.RaisingFactors, (entry, factor) => entry.Amount * factor).Sum());
        var size = year.Sum(tally => tally.SampleSize);
        foreach (var tally in year)
        {
            var ownScale = tally.SampleSize / tally.Total;
            foreach (var (entry, (length, amount)) in tally.Entries.Index())
            {
                var scale = raisedTotal > 0 ? tally.RaisingFactors[entry] * size / raisedTotal : ownScale;
                var bin = bins.IndexOf(length);
                counts[bin] += amount * scale;
                onEdge[bin] += Math.Abs(length - bins.Edges[bin]) <= 1e-8 * length ? amount * scale : 0;
            }
        }

        return new(year.Key, size, counts) { CountsOnLowerEdge = areFish ? onEdge : null };
    }

    private static void WarnOfHiddenPlusBin(Table table, Setting settings, Study study, LengthSource source)
    {
        double Fish(Index bin) => source.Samples.Sum(sample => sample.Counts[bin]);
        if (!source.LastBinOpen && !settings["last_bin"].HasValue && Fish(^1) > 2 * Fish(^2) + 5)
        {
            study.DoubtLengths("last_bin_may_be_open",
                $"In {table.File}, the last bin, from {source.LowerEdges[^1]:G6}, has far more fish than the one before it. "
                + "If it holds every longer fish, set `last_bin: plus`; if not, `last_bin: closed`.");
        }
    }

    private static string Describe(LengthLayout layout) => layout switch
    {
        LengthLayout.Fish => "a row for each fish",
        LengthLayout.Long => "a row for each year and bin",
        LengthLayout.YearsAcross => "a row for each bin, and a column for each year or date",
        LengthLayout.BinsAcross => "a row for each sample, and a column for each bin",
        _ => "a column of single fish for each year",
    };

    private static string Describe(List<LengthSource> sources) => string.Join(" ", sources.Take(10).Select(source =>
        $"{(source.Fleet is null ? "In all" : Names.Quote(source.Fleet))}: {source.Samples.Sum(sample => sample.SampleSize):N0} fish in "
        + $"{Names.Count(source.Samples.Count, "year")} from {source.Samples[0].Year} to {source.Samples[^1].Year}, in {source.LowerEdges.Length} bins from "
        + $"{source.LowerEdges[0]:G6} to {(source.LastBinOpen ? $"{source.LowerEdges[^1]:G6} and over" : $"{source.UpperEdges[^1]:G6}")}."));
}
