using System.Runtime.CompilerServices;
using System.Text;
using Shoal.Ingestion.Settings;
using Shoal.Ingestion.Studies;
using Shoal.Ingestion.Tables.Questions;

namespace Shoal.Ingestion.Tables;

/// <summary>Reads a column as names or as codes. Each distinct spelling is judged once, however many rows have it.</summary>
internal static class LabelReader
{
    private const int LongestName = 200;

    /// <summary>Each distinct text in the column, and for each row its place among them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (int[] Index, List<Spelling> Spellings) Spellings(ColumnCells cells)
    {
        var places = new Dictionary<string, int>().GetAlternateLookup<ReadOnlySpan<char>>();
        var spellings = new List<Spelling>();
        var index = new int[cells.Count];
        for (var row = 0; row < index.Length; row++)
        {
            if (!places.TryGetValue(cells[row], out index[row]))
            {
                if (spellings.Count == IngestionLimits.NamesInColumn)
                {
                    cells.Problem(
                        row, $"The column is over the limit of {IngestionLimits.NamesInColumn:N0} different names.", "Check that it is the right column.");
                    throw new ReportedException();
                }

                var text = cells[row].ToString();
                index[row] = places.Dictionary[text] = spellings.Count;
                spellings.Add(new Spelling(text, row));
            }

            spellings[index[row]].Rows++;
        }

        return (index, spellings);
    }

    public static Labels Labels(ColumnCells cells, bool encodingIsAssumed)
    {
        var (index, spellings) = Spellings(cells);
        var book = new CodeBook(cells);
        var places = new Dictionary<string, int>();
        var commonest = new List<(string Name, int Rows, int FirstRow)>();
        var placeOf = spellings.ConvertAll(spelling =>
        {
            var meaning = book.Of(spelling.Text);
            var name = meaning ?? Names.Clean(spelling.Text);
            if (meaning is null && (book.IsMissing(spelling.Text) || name.Length == 0))
            {
                return -1;
            }

            CheckText(cells, spelling, encodingIsAssumed);
            if (places.TryAdd(Names.Identity(name), commonest.Count))
            {
                commonest.Add((name, spelling.Rows, spelling.FirstRow));
                return commonest.Count - 1;
            }

            var place = places[Names.Identity(name)];
            if (commonest[place].Name != name)
            {
                cells.Log.Note($"In {cells.Name}, {Names.Quote(commonest[place].Name)} and {Names.Quote(name)} are one name.");
            }

            commonest[place] = spelling.Rows > commonest[place].Rows ? (name, spelling.Rows, spelling.FirstRow) : commonest[place];
            return place;
        });

        if (commonest.Count > 1 && commonest.Find(label => CellText.IsTotal(label.Name)) is { Name: not null } total)
        {
            var cure = $"Delete those rows. If they are not sums, rename the value under {cells.Log.Options.Key}.codes.";
            cells.Problem(total.FirstRow, $"{Names.Quote(total.Name)} looks like a sum of other rows, which would be counted twice.", cure);
        }

        return new(Translate(index, placeOf, cells), commonest.ConvertAll(label => label.Name));
    }

    public static int[] Codes(ColumnCells cells)
    {
        const int unknown = -2;
        var (index, spellings) = Spellings(cells);
        var book = new CodeBook(cells);
        var names = cells.Rules.Codes.Select(code => code.Name).ToList();
        var placeOf = spellings.ConvertAll(
            spelling => book.Of(spelling.Text) is { } meaning ? names.IndexOf(meaning) : book.IsMissing(spelling.Text) ? -1 : unknown);
        foreach (var spelling in spellings.Where((_, i) => placeOf[i] == unknown))
        {
            var mapping = $"codes: {{ {cells.Rules.Name}: {{ {Names.Quote(spelling.Text)}: CODE }} }}, with {Names.List(names, "or")}";
            cells.Problem(
                spelling.FirstRow,
                $"{Names.Quote(spelling.Text)}, in {Names.Count(spelling.Rows, "row")}, is not a known {cells.Rules.Name}.",
                cells.Log.Set(mapping));
        }

        OtherCodes.Judge(cells, book, spellings);
        var readings = spellings.Zip(placeOf).Where(pair => pair.Second >= 0).GroupBy(pair => pair.Second).OrderBy(code => code.Key)
            .Select(code => $"{names[code.Key]} is {Names.List(code.Select(pair => Names.Quote(pair.First.Text)), "or")} "
                + $"({code.Sum(pair => pair.First.Rows):N0})");
        if (string.Join("; ", readings) is [_, ..] reading)
        {
            cells.Log.Note($"In {cells.Name}, {reading}.");
        }

        return Translate(index, placeOf, cells);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] Translate(int[] index, List<int> placeOf, ColumnCells cells)
    {
        for (var row = 0; row < index.Length; row++)
        {
            if (placeOf[index[row]] == -1)
            {
                cells.Missing(row);
            }

            index[row] = Math.Max(-1, placeOf[index[row]]);
        }

        return index;
    }

    private static void CheckText(ColumnCells cells, Spelling spelling, bool encodingIsAssumed)
    {
        const string save = "Save the file as CSV UTF-8, or name its code page.";
        var (text, log) = (spelling.Text, cells.Log);
        if (text.Length > LongestName)
        {
            cells.Problem(
                spelling.FirstRow, $"{Names.Quote(text)} is over the limit of {LongestName} characters for a name.", "Shorten it, and check its quotes.");
        }
        else if (CellText.IsSpreadsheetError(text))
        {
            cells.Problem(spelling.FirstRow, $"The cell holds the spreadsheet error {Names.Quote(text)}.", "Mend the formula, or empty the cell.");
        }
        else if (text.Contains('\ufffd', StringComparison.Ordinal) || (encodingIsAssumed && !DecodedText.LooksWestern(text)))
        {
            var message = $"{Names.Quote(text)} is garbled, because the file's encoding is not known or not the one given.";
            cells.Problem(spelling.FirstRow, message, $"{save} {log.Set("encoding to one such as windows-1251, shift_jis or gbk")}");
        }
        else if (encodingIsAssumed && !Ascii.IsValid(text))
        {
            log.Warn("assumed_encoding", $"the names in {cells.Name} were read as Windows-1252, since the file is not UTF-8. "
                + $"Check their accents. {save} {log.Set("encoding")}");
        }
    }

    internal sealed record Spelling(string Text, int FirstRow)
    {
        public int Rows { get; set; }
    }
}
