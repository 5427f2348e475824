using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;
using Shoal.Ingestion.Settings;

namespace Shoal.Ingestion.Tables.Questions;

/// <summary>
/// Finds the formulas of an xlsx sheet that were never calculated, as a script that writes one leaves them.
/// </summary>
internal static class UnsavedFormulas
{
    private const int MostKept = 100_000;
    private const int CellsNamed = 5;

    private static readonly XmlReaderSettings Xml = new() { DtdProcessing = DtdProcessing.Prohibit };

    /// <summary>Rows are counted from 1, and columns from 0.</summary>
    public static List<(int Row, int Column)> Find(byte[] bytes, string sheetName)
    {
        using var archive = new ZipArchive(new MemoryStream(bytes), ZipArchiveMode.Read);
        var book = Elements(archive, "xl/workbook.xml");
        var id = book.Find(
            element => element.Name.LocalName == "sheet" && (string?)element.Attribute("name") == sheetName)
            ?.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName == "id")?.Value;
        var target = (string?)Elements(archive, "xl/_rels/workbook.xml.rels")
            .Find(element => id is not null && (string?)element.Attribute("Id") == id)?.Attribute("Target");
        if (target is null || archive.GetEntry(target.StartsWith('/') ? target[1..] : $"xl/{target}") is not { } sheet
            || !HasFormulas(sheet))
        {
            return [];
        }

        // Some writers save 0 for every formula, and ask the spreadsheet to calculate them all when it opens.
        var asksToCalculate = book.Exists(element => (string?)element.Attribute("fullCalcOnLoad") is "1" or "true");
        var (empty, zero, anyValue) = Scan(sheet);
        return asksToCalculate && !anyValue ? [.. empty.Concat(zero).Order()] : empty;
    }

    public static TableQuestion Question(string header, List<(int Row, int Column)> cells)
    {
        var named = string.Join(", ", cells.Take(CellsNamed).Select(cell => $"{Letters(cell.Column)}{cell.Row}"));
        var finding = $"there is no saved value for {Names.Count(cells.Count, "formula")} "
            + $"({named}{(cells.Count > CellsNamed ? $" and on to {Letters(cells[^1].Column)}{cells[^1].Row}" : "")}), "
            + "so whatever those cells hold is left out.";
        return new(header, QuestionKind.UnsavedFormulas, finding, "Was this workbook written by a script?", [])
        {
            Row = cells[0].Row,
            Remedy = "Open the workbook in a spreadsheet, and save it again.",
        };
    }

    private static List<XElement> Elements(ZipArchive archive, string part)
    {
        if (archive.GetEntry(part) is not { } entry)
        {
            return [];
        }

        using var reader = XmlReader.Create(entry.Open(), Xml);
        var elements = new List<XElement>();
        while (reader.Read() && elements.Count < MostKept)
        {
            if (reader is { NodeType: XmlNodeType.Element, LocalName: "sheet" or "calcPr" or "Relationship" })
            {
                elements.Add(new XElement(reader.LocalName));
                while (reader.MoveToNextAttribute())
                {
                    if (reader.Prefix != "xmlns" && reader.LocalName != "xmlns")
                    {
                        elements[^1].SetAttributeValue(reader.LocalName, reader.Value);
                    }
                }
            }
        }

        return elements;
    }

    /// <summary>Searching the bytes is many times quicker than parsing a sheet that has no formula.</summary>
    private static bool HasFormulas(ZipArchiveEntry sheet)
    {
        const int overlap = 4;
        using var stream = sheet.Open();
        var block = new byte[64 * 1024];
        for (int length; (length = stream.ReadAtLeast(block.AsSpan(overlap), block.Length - overlap, false)) > 0;)
        {
            var xml = block.AsSpan(0, overlap + length);
            if (xml.IndexOf("</f>"u8) >= 0 || xml.IndexOf(":f>"u8) >= 0)
            {
                return true;
            }

            xml[^overlap..].CopyTo(block);
        }

        return false;
    }

    private static (List<(int, int)> Empty, List<(int, int)> Zero, bool AnyValue) Scan(ZipArchiveEntry sheet)
    {
        List<(int, int)> empty = [], zero = [];
        var (row, column, isText, hasFormula, anyValue) = (0, -1, false, false, false);
        string? value = null;
        using var reader = XmlReader.Create(sheet.Open(), Xml);
        while (reader.Read())
        {
            switch (reader.NodeType, reader.LocalName)
            {
                case (XmlNodeType.Element, "row"):
                    (row, column) = (int.TryParse(reader.GetAttribute("r"), out var number) ? number : row + 1, -1);
                    break;
                case (XmlNodeType.Element, "c"):
                    column = reader.GetAttribute("r") is { } reference ? ColumnOf(reference) : column + 1;
                    (isText, hasFormula, value) = (reader.GetAttribute("t") == "str", false, null);
                    break;
                case (XmlNodeType.Element, "f"):
                    hasFormula = true;
                    break;
                case (XmlNodeType.Element, "v" or "t") when hasFormula:
                    value = !reader.IsEmptyElement && reader.Read() ? reader.Value : "";
                    break;
                case (XmlNodeType.EndElement, "c") when hasFormula:
                    // A formula whose result is empty text has been calculated.
                    var found = value is null || (value.Length == 0 && !isText) ? empty : value == "0" ? zero : null;
                    anyValue |= found is null;
                    if (found?.Count < MostKept)
                    {
                        found.Add((row, column));
                    }

                    break;
            }
        }

        return (empty, zero, anyValue);
    }

    private static int ColumnOf(string reference) =>
        reference.TakeWhile(char.IsAsciiLetterUpper).Take(3)
            .Aggregate(0, (sum, letter) => 26 * sum + letter - 'A' + 1) - 1;

    private static string Letters(int column) =>
        (column >= 26 ? Letters(column / 26 - 1) : "") + (char)('A' + column % 26);
}
