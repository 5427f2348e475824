using System.Text.RegularExpressions;
using Shoal.Contracts.Analyses;
using Shoal.Ingestion.Settings;
using Shoal.Ingestion.Studies;
using Shoal.Ingestion.Tables;
using Shoal.Ingestion.Tables.Questions;

namespace Shoal.Ingestion.Analyses.Assessment;

internal sealed record Landings(int FirstYear, int LastYear, IReadOnlyList<FleetLandings> Fleets)
{
    public bool HasColumnForEachFleet { get; init; }
}

/// <param name="Catch">For each year from the table's first to its last.</param>
/// <param name="Converted">The values were taken for weights in another unit, and converted.</param>
internal sealed record FleetLandings(string Name, double[] Catch, bool Converted);

internal sealed partial class LandingsReader : IDataReader
{
    public const string OnlyFleet = "fishery";

    private static readonly Column Year = new("year", "The year of the catch.") { Aliases = ["yr"], Need = Need.EveryRow };
    private static readonly Column Fleet = new("fleet", "The fleet. Without this column there is one fleet, or one for each column of catches.")
    {
        Aliases = ["fishery", "gear", "sector"],
    };

    private static readonly Column Catch = new("catch", "All that the fleet removed in the year: a weight, unless the fleet's catch_in says otherwise.")
    {
        Aliases = ["landings", "landed", "removals", "yield"],
        Measure = Measure.Catch,
        Range = Shape.Number(0, 1e15),
        MayLieAcross = true,
    };

    public string Name => "landings";

    public string Description => "The catch of each fleet in each year. Its first and last years are the assessment's.";

    public IReadOnlyList<Column> Columns =>
        [Year, Fleet, Catch, RoleColumns.Species, RoleColumns.RaisingFactor, RoleColumns.SampledFraction,
            RoleColumns.CatchUnit];

    public Shape Shape => TableKeys.For(Columns);

    public object? Read(Setting settings, Study study)
    {
        var table = study.ReadTable(settings, Columns);
        var years = table.Years(Year);
        var entries = table.Has(Catch) ? FromRows(table) : FromColumns(table, study);
        var raising = RaisingFactors.Read(table);
        entries = entries.ConvertAll(entry => entry with { Catch = entry.Catch * (raising?[entry.Row] ?? 1) });
        study.StopIfProblems();

        var (first, last) = (years.Min()!.Value, years.Max()!.Value);
        if (last - first + 1 is var span && (span < AssessmentLimits.FewestYears || span > AssessmentLimits.Years))
        {
            throw table.Refuse(null, Year, $"The landings run from {first} to {last}.",
                $"Give from {AssessmentLimits.FewestYears} to {AssessmentLimits.Years} years, and check the first and last for a slip.");
        }

        if (Enumerable.Range(first, span).Except(years.Select(year => year!.Value)).Select(year => $"{year}").ToList() is { Count: > 0 } gaps)
        {
            table.Problem(null, Year, $"There is no row for {Names.List(gaps)}.",
                "Add each year, with 0 where nothing was caught, or your best figure where it is not known.");
        }

        var fleets = entries.GroupBy(entry => entry.Fleet).ToList();
        if (fleets.Count > AssessmentLimits.Fleets)
        {
            throw table.Refuse(null, Fleet, $"There are {fleets.Count:N0} fleets, over the limit of {AssessmentLimits.Fleets}.",
                "Add together fleets that catch the same sizes.");
        }

        if (entries.All(entry => entry.Catch == 0))
        {
            table.Problem(null, Catch, "Every catch is zero, so nothing sets the size of the stock.", "Fill in the landings.");
        }

        return new Landings(first, last, [.. fleets.Select(fleet => Gather(table, study, years, first, span, fleet))])
        {
            HasColumnForEachFleet = !table.Has(Catch),
        };
    }

    private static List<Entry> FromRows(Table table)
    {
        var fleets = table.Labels(Fleet with { Need = Need.EveryRow });
        var catches = table.Numbers(Catch with { Need = Need.EveryRow });
        var converted = table.Report().Columns.Any(column => column.Conversion is not null);
        Entry EntryOf(double value, int row) => new(row, fleets.At(row) ?? OnlyFleet, value, converted, Catch);
        return [.. catches.Select(EntryOf)];
    }

    private static List<Entry> FromColumns(Table table, Study study)
    {
        var positions = table.OtherPositions.Where(position => !IsCircumstance(table, position)).ToList();
        if (table.Has(Fleet) || positions.Count == 0 || positions.Any(position => table.Headers[position].Length == 0))
        {
            throw table.Refuse(null, null, $"There is no catch column among {Names.List(table.Headers.Select(header => Names.Quote(header)))}.",
                table.Set("columns: { catch: HEADER }"));
        }

        var entries = new List<Entry>();
        foreach (var position in positions)
        {
            var unit = new Header(table.Headers[position]).Unit(Measure.Catch);
            var name = unit is null ? table.Headers[position] : TrailingUnit().Replace(table.Headers[position], "");
            if (entries.Exists(entry => Names.Same(entry.Fleet, name)))
            {
                table.Problem(null, Catch.At(position), $"Two columns are for the fleet {Names.Quote(name)}.", "Delete or rename one.");
            }

            var catches = table.Numbers(Catch.At(position) with { Need = Need.EveryRow });
            var converted = unit is null ? study.Settings["data"]["landings"]["units"]["catch"].HasValue : unit != study.Units.Catch;
            entries.AddRange(
                catches.Select((value, row) => new Entry(row, name, value, converted, Catch.At(position))));
        }

        table.Note($"Each of these is a fleet: {Names.List(entries.Select(entry => Names.Quote(entry.Fleet)).Distinct())}.");
        return entries;
    }

    /// <summary>A depth or a remark is no fleet, though numbers headed "boat", "SE" or "CV" are.</summary>
    private static bool IsCircumstance(Table table, int position)
    {
        var column = table.Sampled(position);
        var isText = 2 * column.Values.Count(value => CellText.IsNumber(value)) < column.Values.Count;
        var numbers = column.FilledNumbers();
        var isSerial = numbers.Zip(numbers.Skip(1)).All(pair => pair.Second - pair.First is 0 or 1);
        return column.Words.IsNeverFleet || column.Words.IsRaisingFactor || (column.Words.IsHaul && isSerial)
            || (isText && column.Words is { IsOnlyCircumstance: true } or { IsUnit: true } or { IsSpecies: true });
    }

    private static FleetLandings Gather(Table table, Study study, int?[] years, int first, int span, IGrouping<string, Entry> fleet)
    {
        var catches = new double[span];
        var rows = new Dictionary<int, int>();
        foreach (var entry in fleet)
        {
            var year = years[entry.Row]!.Value;
            catches[year - first] = entry.Catch;
            if (!rows.TryAdd(year, entry.Row))
            {
                table.Problem(entry.Row, Year, $"{Names.Quote(fleet.Key)} has a catch for {year} in row {table.RowNumber(rows[year])} too.",
                    "Add the two together in one row, or delete one.");
            }
        }

        List<(int, double)> series =
            [.. fleet.OrderBy(entry => years[entry.Row]).Select(entry => (entry.Row, entry.Catch))];
        ScaleBreaks.JudgeSeries(table, fleet.First().Column, fleet.Key, series);
        if (rows.Count < span)
        {
            table.Note($"{Names.Quote(fleet.Key)} has no row in {Names.Count(span - rows.Count, "year")}, and its catch there is taken as zero.");
        }

        // A fleet may begin late or end early, but a hole in its record may be a lost row.
        var holes = Enumerable.Range(rows.Keys.Min(), rows.Keys.Max() - rows.Keys.Min()).Except(rows.Keys).Select(year => $"{year}").ToList();
        if (holes.Count > 0)
        {
            var message = $"The landings have no row for {Names.Quote(fleet.Key)} in {Names.List(holes)}, so its catch there is taken as zero. "
                + "Add a row with 0 if that is right.";
            study.Warn(new Warning(AnalysisNames.Assessment, fleet.Key, "landings_gap", message) { EveryGroup = true });
        }

        return new(fleet.Key, catches, fleet.First().Converted);
    }

    [GeneratedRegex(@"[\s_.,-]?(\([^()]*\)|\[[^\[\]]*\]|[\s_.,-][A-Za-z]+)$")]
    private static partial Regex TrailingUnit();

    private sealed record Entry(int Row, string Fleet, double Catch, bool Converted, Column Column);
}
