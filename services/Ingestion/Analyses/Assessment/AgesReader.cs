using System.Globalization;
using System.Text.RegularExpressions;
using Shoal.Estimators.Assessment;
using Shoal.Ingestion.Settings;
using Shoal.Ingestion.Studies;
using Shoal.Ingestion.Tables;
using Shoal.Ingestion.Tables.Questions;

namespace Shoal.Ingestion.Analyses.Assessment;

internal sealed record AgeCompositions(Table Table, IReadOnlyList<AgeSource> Sources);

/// <param name="Fleet">Null where the table names none.</param>
/// <param name="Rows">The table's first row for each sample.</param>
internal sealed record AgeSource(string? Fleet, double[] LowerEdges, IReadOnlyList<Composition> Samples, int[] Rows);

/// <summary>Reads ages with a column for each age, or with a row for each age or each fish.</summary>
internal sealed partial class AgesReader : IDataReader
{
    public static readonly Column Year = new("year", "The year of the sample.") { Aliases = ["yr", "date"], Need = Need.EveryRow };
    public static readonly Column Fleet = new("fleet", "The fleet or survey that took the sample.") { Aliases = ["survey", "source", "gear"] };
    public static readonly Column AgeingError =
        new("ageing_error", "The name of the sample's ageing error. Empty means that ages were read without error.")
        {
            Aliases = ["aging_error"],
        };

    public static readonly Column SampleSize =
        new("sample_size", "The sample's weight in the fit, as a number of independent fish. Without it, the fish are counted.")
        {
            Aliases = ["nsamp"],
            Range = Shape.Number(0, 1e9),
        };

    public static readonly Column Age =
        new("age", "Whole years. Without this column, each header that is a number is the youngest age of a bin.")
        {
            Measure = Measure.Age,
            Range = Shape.Whole(0, 300),
        };

    private static readonly Column Count = new("count", "The number or share of fish of that age. Without it, a row with an age is one fish.")
    {
        Aliases = ["frequency", "freq", "number", "n", "proportion"],
        Range = Shape.Number(0, 1e15),
    };

    public string Name => "ages";

    public string Description => "Age compositions, by fleet or survey and year.";

    public IReadOnlyList<Column> Columns =>
    [
        Year, Fleet, SampleSize, AgeingError, Age, Count,
        RoleColumns.Species, RoleColumns.RaisingFactor, RoleColumns.SampledFraction, RoleColumns.AgeUnit,
    ];

    public Shape Shape => TableKeys.For(Columns);

    public object? Read(Setting settings, Study study)
    {
        var table = study.ReadTable(settings, Columns);
        var isContinuum = ContinuumTables.Prepare(table);
        ContinuumTables.DropAgesAtLength(table, study);
        var (years, fleets, errors) = (table.Years(Year), table.Labels(Fleet with { Need = Need.EveryRow }), table.Labels(AgeingError));
        if (isContinuum && errors.Names is [var only] && Names.Same(only, "1") && !study.HasData("ageing_error"))
        {
            table.Note("The study has no ageing_error table, so ageing error 1 is taken to be none.");
            errors = new([.. errors.Index.Select(_ => -1)], []);
        }

        SampleSizeColumns.AdoptIfCertain(table, SampleSize, table.Has(Age) ? [Year, Fleet, AgeingError] : null);
        if (table.Has(Age))
        {
            CountColumns.Judge(table, Count, Age);
        }

        var pooler = new AgeSamples(table, table.Numbers(SampleSize), RaisingFactors.Read(table));
        var cells = table.Has(Age) ? FromRows(table) : FromColumns(table);
        study.StopIfProblems();
        if (!IsSingleFish(table))
        {
            var bySample =
                cells.GroupBy(cell => table.Has(Age) ? (years[cell.Row], fleets.Index[cell.Row]) : (null, cell.Row));
            SampleSizeColumns.Judge(table, SampleSize,
                [.. bySample.Select(sample => (sample.First().Row, sample.Select(cell => cell.Count).ToArray()))]);
        }

        var sources = new List<AgeSource>();
        foreach (var fleet in cells.GroupBy(cell => fleets.At(cell.Row)))
        {
            var edges = Edges(table, [.. fleet.Select(cell => cell.Age).Distinct().Order()]);
            var samples = fleet.GroupBy(cell => (Year: years[cell.Row]!.Value, Error: errors.At(cell.Row)))
                .OrderBy(sample => sample.Key.Year)
                .Select(sample =>
                    (sample.First().Row, Sample: pooler.Pool(sample.Key.Year, sample.Key.Error, [.. sample], edges)))
                .Where(each => each.Sample is not null)
                .ToList();
            if (edges.Length < 2)
            {
                table.Problem(fleet.First().Row, null, "These fish are all in one age bin, which says nothing of their ages.",
                    "Give two bins or more, or delete the rows.");
            }
            else if (!table.Has(SampleSize) && samples.Count > 1 && samples.TrueForAll(each => each.Sample!.SampleSize is > 99 and < 101)
                && !IsSingleFish(table))
            {
                table.Problem(fleet.First().Row, null, "Every sample sums to 100, so these may be percentages.", "Add a sample_size column.");
            }
            else if (samples.Count > 0)
            {
                sources.Add(new(fleet.Key, [.. edges.Select(edge => (double)edge)], [.. samples.Select(each => each.Sample!)],
                    [.. samples.Select(each => each.Row)]));
            }
        }

        return new AgeCompositions(table, sources);
    }

    private static bool IsSingleFish(Table table) => table.Has(Age) && !table.Has(Count);

    // An age with no row had no fish. A list of single fish has no plus group, so empty bins beyond it record that none were seen there.
    private static int[] Edges(Table table, int[] ages) =>
        IsSingleFish(table) ? [.. Enumerable.Range(0, ages[^1] + 2)]
        : table.Has(Age) ? [.. Enumerable.Range(ages[0], ages[^1] - ages[0] + 1)]
        : ages;

    private static List<AgeCount> FromRows(Table table)
    {
        var (ages, counts) = (table.Numbers(Age), table.Numbers(Count with { Need = Need.EveryRow }));
        var cells = new List<AgeCount>();
        for (var row = 0; row < table.RowCount; row++)
        {
            if (double.IsNaN(ages[row]))
            {
                table.LeaveOut(row, "no age");
            }
            else
            {
                cells.Add(new(row, (int)ages[row], table.Has(Count) ? counts[row] : 1));
            }
        }

        return cells;
    }

    private static List<AgeCount> FromColumns(Table table)
    {
        var positions = table.OtherPositions.Where(position => table.Headers[position].Any(char.IsAsciiDigit)).ToList();
        if (positions.Count < 2)
        {
            throw table.Refuse(null, null, "There is no age column, and no run of headers that are ages.",
                "Head each column with its age (0, 1, 2 and so on), or add an age column.");
        }

        // A column of numbers among the ages, or beside them, may be a bin whose header was lost.
        foreach (var stray in table.OtherPositions.Except(positions)
            .Where(position =>
                position >= positions[0] - 1 && HoldsNumbers(table, position) && !IsDescription(table, position)))
        {
            table.Problem(null, Count.At(stray), "This column of numbers lies among the ages, and its header is not an age.",
                "Head it with the youngest age in it, or delete it.");
        }

        var cells = new List<AgeCount>();
        var seen = new HashSet<int>();
        foreach (var position in positions)
        {
            if (AgeOf(table.Headers[position]) is not { } age || !seen.Add(age))
            {
                table.Problem(null, Count.At(position), $"The header {Names.Quote(table.Headers[position])} is not a whole age, or repeats one.",
                    "Head the column with the youngest age in it, or delete it.");
                continue;
            }

            cells.AddRange(table.Numbers(Count.At(position)).Select((count, row) => new AgeCount(row, age, count))
                .Where(cell => !double.IsNaN(cell.Count)));
        }

        foreach (var row in Enumerable.Range(0, table.RowCount).Except(cells.Select(cell => cell.Row)))
        {
            table.LeaveOut(row, "no fish");
        }

        return [.. cells.OrderBy(cell => cell.Row)];
    }

    private static bool IsDescription(Table table, int position) =>
        table.Sampled(position).Words is { IsOnlyCircumstance: true } or { IsSex: true } or { MayBeSampleSize: true }
        || table.WasAskedAbout(table.Headers[position]);

    private static bool HoldsNumbers(Table table, int position) =>
        Enumerable.Range(0, table.RowCount).Any(row => table.Cell(row, position) is [>= '0' and <= '9' or '.', ..]);

    private static int? AgeOf(string header) =>
        double.TryParse(AgeHeader().Match(header).Groups[1].Value.Replace(',', '.'), CultureInfo.InvariantCulture, out var age) && age <= 300
            && age % 1 == 0
            ? (int)age
            : null;

    // Such as 3, 3.0, a3, X3, "Age 3" or 15+.
    [GeneratedRegex(@"^(?:age|a|x)?[ _.]?([0-9]{1,3}(?:[.,][0-9]+)?(?:e[+-]?[0-9]+)?) ?\+?$", RegexOptions.IgnoreCase)]
    private static partial Regex AgeHeader();
}
