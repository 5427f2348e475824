using Shoal.Ingestion.Settings;
using Shoal.Ingestion.Tables;
using Shoal.Ingestion.Tables.Questions;
using static Shoal.Ingestion.Analyses.Lengths.LengthColumns;

namespace Shoal.Ingestion.Analyses.Lengths;

/// <summary>Gathers a lengths table's cells into samples, in each of its layouts.</summary>
/// <param name="firstYear">Of a table that names no years.</param>
internal sealed class TallyReader(Table table, BinNames bins, int firstYear)
{
    private static readonly NumberShape OneFish = Shape.Number(above: 0, atMost: 1e5);

    private readonly List<Tally> _tallies = [];
    private readonly double[]? _raising = RaisingFactors.Read(table);

    /// <summary>The first row that counts fish and gives them no length.</summary>
    public int? RowWithoutLength { get; private set; }

    public List<Tally> Read(LengthLayout layout)
    {
        Action read = layout switch
        {
            LengthLayout.Fish => () =>
                ReadRows(table.Numbers(Needed(LengthsOf(table), Length) with { Range = OneFish }), table.Has(Count) ? table.Numbers(Count) : null),
            LengthLayout.Long => () => ReadRows(bins.InColumn(Needed(LengthsOf(table), Length)), table.Numbers(Needed(AmountsOf(table), Count))),
            LengthLayout.YearsAcross => ReadYearsAcross,
            LengthLayout.BinsAcross => ReadBinsAcross,
            _ => ReadFishByYear,
        };
        read();
        return _tallies;
    }

    private Column Needed(Column? found, Column wanted) =>
        found ?? throw table.Refuse(null, wanted, $"This layout needs a {wanted.Name} column.", table.Set($"columns: {{ {wanted.Name}: HEADER }}"));

    /// <param name="amounts">Null where each row is one fish.</param>
    private void ReadRows(double[] lengths, double[]? amounts)
    {
        var sizes = table.Numbers(SampleSize);
        var keys = RowKeys(YearsOf(table), row => !double.IsNaN(lengths[row]));

        // Samples from several dates of a year may each have a sample size.
        var dateColumn = table.Has(SampleSize) ? table.PositionOf(Date) : null;
        var found = new Dictionary<((string?, int), string?), Tally>();
        for (var row = 0; row < table.RowCount; row++)
        {
            if (double.IsNaN(lengths[row]) || keys[row] is not { } key)
            {
                table.LeaveOut(row, "no length");
                RowWithoutLength ??= double.IsNaN(lengths[row]) && amounts?[row] > 0 ? row : null;
                continue;
            }

            var sample = (key, dateColumn is { } position ? table.Cell(row, position).ToString() : null);
            if (!found.TryGetValue(sample, out var tally))
            {
                _tallies.Add(found[sample] = tally = new(key.Fleet, key.Year, row));
            }

            if (Math.Abs(sizes[row] - tally.SampleSize) > 0)
            {
                table.Problem(row, SampleSize, $"This sample's size is {sizes[row]} here, and {tally.SampleSize} in an earlier row.",
                    $"Give each sample one size. If these are counts, say so. {table.Set("columns: { count: HEADER, sample_size: none }")}");
            }

            tally.SampleSize = double.IsNaN(tally.SampleSize) ? sizes[row] : tally.SampleSize;
            tally.Entries.Add((lengths[row], amounts is null ? 1 : ZeroIfMissing(amounts[row])));
            Raise(tally, row);
        }
    }

    private void ReadYearsAcross()
    {
        var positions = table.OtherPositions.ToList();
        var column = LengthsOf(table);
        if (column is null && positions.Count > 0)
        {
            // R writes a column of row numbers before the rest.
            var last = Math.Max(0, positions.FindIndex(position => LayoutFinder.YearOf(table, position) is not null) - 1);
            column = Length.At(positions[last]);
            positions.RemoveRange(0, last + 1);
        }

        var lengths = bins.InColumn(Needed(column, Length));
        var rows = Enumerable.Range(0, table.RowCount).ToList();
        var sizeRow = rows.FindIndex(row => BinNames.IsSampleSizeRow(table.Cell(row, table.PositionOf(column!)!.Value)));
        var fleets = Fleets(row => !double.IsNaN(lengths[row]));
        var rowsByFleet = rows.Where(row => !double.IsNaN(lengths[row]) && (fleets.Names.Count == 0 || fleets.Index[row] >= 0)).ToLookup(fleets.At);
        var unnamed = rows.FindAll(row => double.IsNaN(lengths[row]) && row != sizeRow);
        unnamed.ForEach(row => table.LeaveOut(row, "no length"));
        foreach (var (position, year) in YearColumns(positions))
        {
            var counts = table.Numbers(Count.At(position));
            RowWithoutLength ??= unnamed.Where(row => counts[row] > 0).Cast<int?>().FirstOrDefault();
            foreach (var fleet in rowsByFleet)
            {
                _tallies.Add(new(fleet.Key, year, null) { SampleSize = sizeRow < 0 ? double.NaN : counts[sizeRow] });
                foreach (var row in fleet)
                {
                    _tallies[^1].Entries.Add((lengths[row], ZeroIfMissing(counts[row])));
                    Raise(_tallies[^1], row);
                }
            }
        }
    }

    private void ReadFishByYear()
    {
        foreach (var (position, year) in YearColumns([.. table.OtherPositions]))
        {
            _tallies.Add(new(null, year, null));
            _tallies[^1].Entries.AddRange(
                table.Numbers((Length with { Range = OneFish }).At(position)).Where(double.IsFinite).Select(length => (length, 1.0)));
            RefuseIfNamed(RoleColumns.RaisingFactor, RoleColumns.SampledFraction);
        }
    }

    private void ReadBinsAcross()
    {
        var others = table.OtherPositions;
        var positions = others.Where(position => LayoutFinder.IsBin(table, position)).ToList();
        if (positions.Count == 0)
        {
            throw table.Refuse(null, null, "No header is a length bin.", "Head each column of counts with its bin, such as 20, 20-22 or 78+.");
        }

        RefuseIfNamed(RoleColumns.LengthUnit);

        // A pivot table leaves the corner over its years empty.
        var years = YearsOf(table) ?? (others[0] < positions[0] ? Year.At(others[0]) : null);
        var strays = others.Except(positions).Where(position => position != years?.Position
            && (position > positions[0] || (position > 0 && position == positions[0] - 1 && IsDamaged(table.Headers[position]))));
        RefuseStrays(strays, positions[^1], "a length bin, such as 20, 20-22 or 78+");
        var lengths = bins.InHeaders(positions);
        if (Array.FindIndex(lengths, length => !(length >= 0)) is >= 0 and var bad)
        {
            throw table.Refuse(null, Count.At(positions[bad]), "This header is not a length.", "Write it as the other bins are written.");
        }

        // Beside bins, a column `n` is the size of a sample of proportions.
        var sizes = table.Numbers(table.Has(SampleSize) ? SampleSize : Count);
        var counts = positions.ConvertAll(position => table.Numbers(Count.At(position)));
        var keys = RowKeys(years, row => counts.Exists(bin => bin[row] > 0));
        var rowsByFleet = Enumerable.Range(0, table.RowCount).Where(row => keys[row] is not null).GroupBy(row => keys[row]!.Value.Fleet).ToList();
        if (years is null && rowsByFleet.Exists(rows => rows.Count() > 1))
        {
            throw table.Refuse(null, Year, "There are several samples, and no column of years.",
                $"Add one. {table.Set("columns: { year: HEADER } if it has another name")}");
        }

        foreach (var rows in rowsByFleet)
        {
            // Fleets with bins of their own share one header, and each leaves the others' columns blank throughout.
            var used = Enumerable.Range(0, counts.Count).Where(bin => rows.Any(row => !double.IsNaN(counts[bin][row]))).ToList();
            var hasOwnBins = rowsByFleet.Count > 1 && used.TrueForAll(bin => rows.All(row => !double.IsNaN(counts[bin][row])))
                && used.Exists(bin => rows.Any(row => counts[bin][row] == 0));
            foreach (var row in rows)
            {
                _tallies.Add(new(rows.Key, keys[row]!.Value.Year, row) { SampleSize = sizes[row] });
                _tallies[^1].Entries.AddRange(
                    (hasOwnBins ? used : Enumerable.Range(0, counts.Count)).Select(bin => (lengths[bin], ZeroIfMissing(counts[bin][row]))));
                Raise(_tallies[^1], row);
            }
        }
    }

    /// <summary>Gives the row's factor to the entries that it has just added.</summary>
    private void Raise(Tally tally, int row)
    {
        while (_raising is not null && tally.RaisingFactors.Count < tally.Entries.Count)
        {
            tally.RaisingFactors.Add(_raising[row]);
        }
    }

    private void RefuseIfNamed(params Column[] columns)
    {
        if (Array.Find(columns, table.Has) is { } named)
        {
            throw table.Refuse(null, named, $"This layout cannot use a {named.Name} column.",
                "Give the table a row for each year and length.");
        }
    }

    private List<(int Position, int Year)> YearColumns(List<int> positions)
    {
        var dated = positions.FindAll(position => LayoutFinder.YearOf(table, position) is not null);
        if (dated.Count > 0)
        {
            RefuseStrays(positions.Except(dated).Where(position => position > dated[0]), dated[^1], "a year or a date, such as 2004 or 2004-01-31");
            return dated.ConvertAll(position => (position, LayoutFinder.YearOf(table, position)!.Value));
        }

        table.Note($"The columns name no years, so they are taken as consecutive years from {firstYear}. `first_year` sets that.");
        return [.. positions.Select((position, index) => (position, firstYear + index))];
    }

    /// <summary>A column among the years or bins, or after them with a number in its header or none at all, would be dropped with its fish.</summary>
    private void RefuseStrays(IEnumerable<int> positions, int last, string expected)
    {
        foreach (var position in positions.Where(position =>
            position < last || table.Headers[position].Length == 0 || table.Headers[position].Any(char.IsAsciiDigit)))
        {
            if (Enumerable.Range(0, table.RowCount).Any(row => CellText.IsNumber(table.Cell(row, position))))
            {
                table.Problem(null, Count.At(position), $"This column holds numbers, and its header is not {expected}.",
                    "Correct the header, or delete the column.");
            }
        }
    }

    /// <summary>Each row's fleet and year. Null for a row that lacks one.</summary>
    private (string? Fleet, int Year)?[] RowKeys(Column? yearColumn, Func<int, bool> hasFish)
    {
        var (fleets, years) = (Fleets(hasFish), yearColumn is null ? null : table.Years(yearColumn));
        if (years is null)
        {
            table.Note($"The table names no years, so its fish are taken as one sample, of year {firstYear}. `first_year` sets that.");
        }
        else
        {
            LeaveOutBlanks(yearColumn!, row =>
                years[row] is null && CellText.IsMissingNumber(table.Cell(row, table.PositionOf(yearColumn!)!.Value)), hasFish);
        }

        var keys = new (string?, int)?[table.RowCount];
        for (var row = 0; row < keys.Length; row++)
        {
            keys[row] = (years is null ? firstYear : years[row]) is { } year && (fleets.Names.Count == 0 || fleets.Index[row] >= 0)
                ? (fleets.At(row), year) : null;
        }

        return keys;
    }

    private Labels Fleets(Func<int, bool> hasFish)
    {
        var fleets = table.Labels(Fleet);
        LeaveOutBlanks(Fleet, row => fleets.Names.Count > 0 && fleets.Index[row] < 0, hasFish);
        return fleets;
    }

    /// <summary>A few blanks are gaps in the records. Many are more likely a label written once above its block.</summary>
    private void LeaveOutBlanks(Column column, Func<int, bool> isBlank, Func<int, bool> hasFish)
    {
        var blanks = Enumerable.Range(0, table.RowCount).Where(isBlank).ToList();
        blanks.ForEach(row => table.LeaveOut(row, $"no {column.Name}"));
        var lost = blanks.FindAll(row => hasFish(row));
        if (lost.Count > table.RowCount / 20)
        {
            table.Problem(lost[0], column, $"There is no {column.Name} in this row, or in {Names.Count(lost.Count, "row")} with fish in all.",
                $"Give every row its {column.Name}.");
        }
    }

    private static bool IsDamaged(string header) =>
        CellText.IsMissing(header) || CellText.IsSpreadsheetError(header) || Names.Fold(header) == "inf" || header.Any(char.IsAsciiDigit);

    private static double ZeroIfMissing(double amount) => double.IsNaN(amount) ? 0 : amount;
}
