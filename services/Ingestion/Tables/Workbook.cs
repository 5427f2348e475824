using System.Globalization;
using System.Text;
using ExcelDataReader;
using Shoal.Ingestion.Settings;
using Shoal.Ingestion.Studies;
using Shoal.Ingestion.Tables.Questions;

namespace Shoal.Ingestion.Tables;

/// <summary>Reads one sheet of an xlsx or xls file. A formula gives the value that the spreadsheet last saved.</summary>
internal static class Workbook
{
    private const int SampleRows = 60;
    private const int SampleColumns = 200;

    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>The visible sheets, in order. Empty for a file that is not a workbook or cannot be read.</summary>
    public static IReadOnlyList<string> SheetNames(byte[] bytes)
    {
        try
        {
            return !TableFile.IsWorkbook(bytes) ? [] : Open(bytes, new TableLog("", new TableOptions(), new Findings()), reader =>
                Sheets(reader).Where(sheet => sheet.VisibleState == "visible").Select(sheet => sheet.Name).ToList());
        }
        catch (ReportedException)
        {
            return [];
        }
    }

    public static TableFile Read(byte[] bytes, Func<Grid, int> countKnownHeaders, TableLog log) => Open(bytes, log, reader =>
    {
        var name = log.Options.Sheet ?? (reader.ResultsCount == 1 ? reader.Name : ChooseSheet(reader, countKnownHeaders, log));
        var names = new List<string>();
        foreach (var sheet in Sheets(reader))
        {
            if (Names.Clean(sheet.Name).Equals(Names.Clean(name), StringComparison.OrdinalIgnoreCase))
            {
                return new TableFile(ReadSheet(sheet, int.MaxValue, log), null, false, null, sheet.Name)
                {
                    UnsavedFormulas = bytes[0] == 'P' ? UnsavedFormulas.Find(bytes, sheet.Name) : [],
                };
            }

            names.Add(Names.Quote(sheet.Name));
        }

        throw log.Refuse(null, $"There is no sheet named {Names.Quote(name)}.", log.Set($"sheet to {Names.List(names, "or")}"));
    });

    private static T Open<T>(byte[] bytes, TableLog log, Func<IExcelDataReader, T> read)
    {
        try
        {
            if (bytes[0] == 'P')
            {
                XlsxGuard.Check(bytes, log);
            }

            using var reader = ExcelReaderFactory.CreateReader(new MemoryStream(bytes));
            return read(reader);
        }
        catch (Exception error) when (error is not ReportedException)
        {
            // A damaged workbook makes the library throw exceptions of many kinds.
            throw log.Refuse(
                null,
                "This is not an xlsx or xls workbook that can be read: it is of another kind, damaged, or has a password.",
                "Open it in a spreadsheet, and save it as xlsx with no password, or as CSV UTF-8.");
        }
    }

    /// <summary>The reader itself, moved to each sheet in turn.</summary>
    private static IEnumerable<IExcelDataReader> Sheets(IExcelDataReader reader)
    {
        reader.Reset();
        for (var more = reader.ResultsCount > 0; more; more = reader.NextResult())
        {
            yield return reader;
        }
    }

    /// <summary>The one visible sheet that looks like the table. To choose among several would be to guess.</summary>
    private static string ChooseSheet(IExcelDataReader reader, Func<Grid, int> countKnownHeaders, TableLog log)
    {
        var sheets = new List<(string Name, int Known, bool HasNumbers)>();
        foreach (var sheet in Sheets(reader).Where(sheet => sheet.VisibleState == "visible" && sheet.FieldCount > 0))
        {
            var sample = ReadSheet(sheet, SampleRows, log);
            var rowsWithNumbers = Enumerable.Range(0, sample.RowCount).Count(row => CellText.NumberCount(sample, row) > 0);
            if (sample.RowCount > 0)
            {
                sheets.Add((sheet.Name, countKnownHeaders(sample), rowsWithNumbers > Math.Max(0, sample.RowCount / 2 - 2)));
            }
        }

        var tables = sheets.Exists(sheet => sheet.HasNumbers) ? sheets.FindAll(sheet => sheet.HasNumbers) : sheets;
        var likely = tables.FindAll(sheet => 2 * sheet.Known > tables.Max(each => each.Known) || tables.TrueForAll(each => each.Known == 0));
        return likely switch
        {
            [] => throw log.Refuse(null, "The workbook's visible sheets are empty.", "Save or export the table again."),
            [var only] => only.Name,
            _ => throw log.Refuse(
                null, "More than one sheet could be the table.", log.Set($"sheet to {Names.List(likely.Select(sheet => Names.Quote(sheet.Name)), "or")}")),
        };
    }

    private static Grid ReadSheet(IExcelDataReader sheet, int mostRows, TableLog log)
    {
        // One stray cell far away makes the library walk every empty cell on the way to it.
        if (mostRows > SampleRows && (long)sheet.RowCount * Math.Max(1, sheet.FieldCount) > IngestionLimits.TableCells)
        {
            throw TableFile.TooLarge($"{IngestionLimits.TableCells:N0} cells, counting to the sheet's farthest one", log);
        }

        var width = mostRows > SampleRows ? sheet.FieldCount : Math.Min(sheet.FieldCount, SampleColumns);
        var merges = MergesDown(sheet);
        var merged = new (object? Value, int LastRow)[width];
        var grid = new Grid(new char[4096], 0);
        Span<char> scratch = stackalloc char[40];
        for (var row = 1; row <= mostRows && sheet.Read(); row++)
        {
            for (var column = 0; column < width; column++)
            {
                var value = sheet.GetValue(column);
                if (merges.Count > 0 && merges.TryGetValue((row, column), out var lastRow) && IsLabel(value))
                {
                    merged[column] = (value, lastRow);
                }

                value ??= row <= merged[column].LastRow ? merged[column].Value : null;
                var text = value switch
                {
                    string written => written,
                    null => ErrorText(sheet.GetCellError(column)),
                    bool flag => flag ? "TRUE" : "FALSE",
                    ISpanFormattable other when other.TryFormat(scratch, out var length, FormatOf(value), CultureInfo.InvariantCulture) =>
                        scratch[..length],
                    _ => (ReadOnlySpan<char>)"#VALUE!",
                };
                if (grid.CharacterCount + (long)text.Length > IngestionLimits.SheetCharacters)
                {
                    throw TableFile.TooLarge($"{IngestionLimits.SheetCharacters:N0} characters", log);
                }

                grid.AddSheetCell(text, value is double or int);
            }

            grid.EndRow(row);
            if (mostRows > SampleRows)
            {
                TableFile.CheckSize(grid, log);
            }
        }

        return grid;
    }

    /// <summary>The top of each cell that is merged down one column, and its last row. Rows are counted from 1.</summary>
    private static Dictionary<(int Row, int Column), int> MergesDown(IExcelDataReader sheet) => (sheet.MergeCells ?? [])
        .Where(range => range.FromColumn == range.ToColumn)
        .DistinctBy(range => (range.FromRow, range.FromColumn))
        .ToDictionary(range => (range.FromRow + 1, range.FromColumn), range => range.ToRow + 1);

    /// <summary>A merged name, date or year holds for each of its rows. A merged amount does not: it would be counted again.</summary>
    private static bool IsLabel(object? value) =>
        value is DateTime || (value is string text && !CellText.IsNumber(text))
            || (value is double number && double.IsInteger(number) && number is >= 1850 and <= 2150);

    private static string FormatOf(object value) => value is DateTime ? "yyyy-MM-dd" : "";

    private static string ErrorText(CellError? error) => error switch
    {
        null => "",
        CellError.NA => "#N/A",
        CellError.DIV0 => "#DIV/0!",
        CellError.REF => "#REF!",
        _ => "#VALUE!",
    };
}
