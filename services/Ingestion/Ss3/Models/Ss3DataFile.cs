using Shoal.Dynamics.Sampling;

namespace Shoal.Ingestion.Ss3.Models;

/// <summary>A kind of generalised size composition.</summary>
/// <param name="Settings">
/// The count of bins, the units, the scale, the constant added, and the two Dirichlet settings.
/// </param>
/// <param name="Rows">Without their first column, the method.</param>
internal sealed record Ss3SizeMethod(Ss3Row Settings, double[] Edges, bool OmitsSmall, List<Ss3Row> Rows);

/// <param name="Releases">Each row: its number, area, year, season, a spare, sex, age and count.</param>
/// <param name="Recaptures">Each row: the release, year, season, fleet and count.</param>
internal sealed record Ss3TagData(
    List<Ss3Row> Releases, List<Ss3Row> Recaptures, int MixingPeriods, int LastPeriod, double LeastRecaptures);

/// <summary>The rest of the data file, as rows. What they mean depends on the control file too.</summary>
internal sealed class Ss3DataFile
{
    public Ss3DataFile(Ss3Tokens file, Ss3Frame frame)
    {
        var fleets = frame.Fleets.Length;
        Catches = file.Table("catch", 5);
        IndexSettings = file.Table("a fleet's index settings", 4, fleets);
        Indices = InYears(file.Table("an index", 5), frame);
        DiscardSettings =
            file.Table("a fleet's discard settings", 3, file.Whole("the number of fleets with discards", 0, fleets));
        Discards = DiscardSettings.Count > 0 ? InYears(file.Table("discards", 5), frame) : [];
        if (file.Flag("whether there are mean body sizes"))
        {
            MeanSizeDegrees = file.Whole("the degrees of freedom of mean body size", 1, 1_000_000);
            MeanSizes = InYears(file.Table("mean body size", 7), frame);
        }

        var modelEdges = ReadModelBins(file);
        var lengthFormat = file.Whole("whether there are length compositions", 0, 2);
        if (lengthFormat > 0)
        {
            LengthSettings = lengthFormat == 1 ? ByFleet(file, fleets) : ByPartition(file, fleets);
            LengthEdges = Edges(file, "length", file.Whole("the number of length bins", 2, Ss3Limits.Bins));
            Lengths = InYears(file.Table("a length composition", 6 + frame.Sexes * LengthEdges.Length), frame);
        }

        ModelEdges = [.. modelEdges ?? (lengthFormat > 0 ? LengthEdges : throw NoBins(file))];
        ModelEdges[0] = ModelEdges[0] == 0 ? 0.001 : ModelEdges[0];
        if (lengthFormat > 0 && LengthEdges[^1] > ModelEdges[^1])
        {
            throw file.Refuse(
                file.Line, "The data's length bins run beyond the population's.", "Extend the population's bins.");
        }

        AgeEdges = Edges(file, "age", file.Whole("the number of age bins", 0, Ss3Limits.Bins));
        if (AgeEdges.Length > 0)
        {
            AgeingErrors =
                file.Table("ageing error", frame.PlusAge + 1, 2 * file.Whole("the number of ageing errors", 0, 200));
            AgeSettings = file.Table("a fleet's age settings", 7, fleets);
            LengthRangeMethod = file.Whole("how ages' ranges of length are given", 1, 3);
            Ages = InYears(file.Table("an age composition", 9 + frame.Sexes * AgeEdges.Length), frame);
        }

        if (file.Flag("whether there are mean sizes at age"))
        {
            SizesAtAge = InYears(file.Table("mean size at age", 7 + 2 * frame.Sexes * AgeEdges.Length), frame);
        }

        EnvironmentCount = file.Whole("the number of environmental variables", 0, 99);
        Environment = EnvironmentCount > 0 ? file.Table("environmental data", 3) : [];
        SizeMethods = ReadSizeMethods(file, frame);
        Tags = ReadTags(file);
        if (file.Number("whether there are morph compositions") != 0)
        {
            throw file.Lacks("morph compositions");
        }

        file.Number("whether there are selectivity data");
        file.End();
    }

    public List<Ss3Row> Catches { get; }

    public List<Ss3Row> IndexSettings { get; }

    public List<Ss3Row> Indices { get; }

    public List<Ss3Row> DiscardSettings { get; }

    public List<Ss3Row> Discards { get; }

    public int MeanSizeDegrees { get; }

    public List<Ss3Row> MeanSizes { get; } = [];

    /// <summary>The lower edges of the population's bins of length.</summary>
    public double[] ModelEdges { get; }

    /// <summary>Where the population's bins are of one width.</summary>
    public double? ModelBinWidth { get; private set; }

    /// <summary>By fleet and partition: the seven settings of tails, constants and errors.</summary>
    public Ss3Row[][] LengthSettings { get; } = [];

    public double[] LengthEdges { get; } = [];

    public List<Ss3Row> Lengths { get; } = [];

    public double[] AgeEdges { get; }

    /// <summary>A row of means and then one of SDs, for each.</summary>
    public List<Ss3Row> AgeingErrors { get; } = [];

    public List<Ss3Row> AgeSettings { get; } = [];

    public int LengthRangeMethod { get; }

    public List<Ss3Row> Ages { get; } = [];

    public List<Ss3Row> SizesAtAge { get; } = [];

    public int EnvironmentCount { get; }

    public List<Ss3Row> Environment { get; }

    public Ss3SizeMethod[] SizeMethods { get; }

    public Ss3TagData? Tags { get; }

    /// <summary>The place of the ageing error that has parameters, which a negative SD marks.</summary>
    public int? FittedAgeingError =>
        Enumerable.Range(0, AgeingErrors.Count / 2).Where(
            i => AgeingErrors[2 * i + 1][0] < 0).Cast<int?>().FirstOrDefault();

    /// <summary>A row from before the first year is one that the modeller has switched off.</summary>
    private static List<Ss3Row> InYears(List<Ss3Row> rows, Ss3Frame frame)
    {
        if (rows.Count > Ss3Limits.Rows)
        {
            throw rows[Ss3Limits.Rows].Refuse($"This table has over {Ss3Limits.Rows:N0} rows.", "Pool the samples.");
        }

        List<Ss3Row> kept = [.. rows.Where(row => row.Year(0) >= frame.Years.First)];

        // The order of reading settles each subseason's time of sampling.
        kept.ForEach(row => frame.TimeOf(row));
        return kept;
    }

    private static Settings.ReportedException NoBins(Ss3Tokens file) =>
        file.Refuse(
            file.Line,
            "The population takes its length bins from the data, which have none.",
            "Give it bins of its own.");

    private static double[] Edges(Ss3Tokens file, string what, int count) =>
        Rising(file, what, file.Numbers($"an edge of a bin of {what}", count));

    private static double[] Rising(Ss3Tokens file, string what, double[] edges) =>
        edges.Zip(edges.Skip(1)).All(pair => pair.First >= 0 && pair.Second > Math.Max(pair.First, 0.001))
            ? edges
            : throw file.Refuse(
                file.Line, $"The bins of {what} do not rise from 0 or more.", "Give their lower edges in order.");

    private static Ss3Row[][] ByFleet(Ss3Tokens file, int fleets) =>
        [.. file.Table("a fleet's length settings", 7, fleets).Select(row => new[] { row, row, row })];

    private static Ss3Row[][] ByPartition(Ss3Tokens file, int fleets)
    {
        var rows = file.Table("a fleet's length settings", 9);
        var unset = new Ss3Row(file, file.Line, new double[7]);
        Ss3Row Last(int fleet, Partition partition) =>
            rows.LastOrDefault(
                row => row[0] < 0 ? fleet + 1 >= -row[0] : (row[0], row[1]) == (fleet + 1, (int)partition))
                is { } row ? row with { Values = row.Values[2..] } : unset;

        return
        [
            .. Enumerable.Range(0, fleets).Select(
                fleet => Enum.GetValues<Partition>().Select(each => Last(fleet, each)).ToArray()),
        ];
    }

    private static Ss3SizeMethod[] ReadSizeMethods(Ss3Tokens file, Ss3Frame frame)
    {
        const string What = "the number of size frequency methods";
        var code = file.Whole(What, -1, 20);
        var count = code < 0 ? file.Whole(What, 0, 20) : code;
        var settings =
            Enumerable.Range(0, code < 0 ? 7 : 5).Select(_ => file.Numbers("a size frequency setting", count)).ToList();
        var line = file.Line;
        double Setting(int row, int method) => row < settings.Count ? settings[row][method] : 0;
        var methods = new Ss3SizeMethod[count];
        for (var i = 0; i < count; i++)
        {
            var edges = file.Numbers(
                "an edge of a bin of size", file.Whole(Setting(0, i), line, "a count of bins", 2, Ss3Limits.Bins));
            var omitsSmall = edges[0] >= 0;
            edges[0] = Math.Abs(edges[0]);
            Ss3Row own = new(
                file, line, [edges.Length, Setting(1, i), Setting(2, i), Setting(3, i), Setting(5, i), Setting(6, i)]);
            methods[i] = new(own, Rising(file, "size", edges), omitsSmall, []);
        }

        for (var i = 0; i < count; i++)
        {
            var samples = file.Whole(Setting(4, i), line, "a count of samples", 0, Ss3Limits.Rows);
            var rows = file.Table("a size composition", 7 + frame.Sexes * methods[i].Edges.Length, samples);
            rows.ForEach(row => row.Whole(0, "the size frequency method", i + 1, i + 1));
            methods[i].Rows.AddRange(InYears([.. rows.Select(row => row with { Values = row.Values[1..] })], frame));
        }

        return methods;
    }

    private static Ss3TagData? ReadTags(Ss3Tokens file)
    {
        var format = file.Whole("whether there are tags", 0, 2);
        if (format == 0)
        {
            return null;
        }

        var releases = file.Whole("the number of tag releases", 1, Ss3Limits.TagReleases);
        var recaptures = file.Whole("the number of rows of recaptures", 0, Ss3Limits.Rows);
        var mixing = file.Whole("the seasons that tags take to mix", 0, 200);
        var lastPeriod = file.Whole("the most seasons at liberty", mixing, 200);
        var least = format == 2 ? file.Number("the fewest recaptures of a release") : 0;
        return new(
            file.Table("a tag release", 8, releases),
            file.Table("tag recaptures", 5, recaptures),
            mixing,
            lastPeriod,
            least);
    }

    private double[]? ReadModelBins(Ss3Tokens file)
    {
        var method = file.Whole("the method of the population's length bins", 1, 3);
        if (method != 2)
        {
            return method == 1
                ? null
                : Edges(file, "length", file.Whole("the number of length bins", 2, Ss3Limits.Bins));
        }

        var row = file.Row("the bins' width, first edge and last edge", 3);
        var count = Math.Floor((row[2] - row[1]) / row[0] + 1);
        ModelBinWidth = count is >= 2 and <= Ss3Limits.Bins && row[0] > 0
            ? row[0]
            : throw row.Refuse(
                $"These settings do not give from 2 to {Ss3Limits.Bins} bins.", "Check the width and the two edges.");
        return Rising(file, "length", [.. Enumerable.Range(0, (int)count).Select(bin => row[1] + bin * row[0])]);
    }
}
