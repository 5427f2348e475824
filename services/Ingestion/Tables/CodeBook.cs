using Shoal.Ingestion.Settings;
using Shoal.Ingestion.Tables.Questions;

namespace Shoal.Ingestion.Tables;

/// <summary>What the values of one column stand for: the study's `codes` first, then the column's usual spellings, then `other`.</summary>
internal sealed class CodeBook
{
    private readonly Dictionary<string, string> meanings = [];
    private readonly ColumnCells cells;

    public CodeBook(ColumnCells cells)
    {
        this.cells = cells;
        foreach (var (written, meaning) in cells.Log.Options.Codes.GetValueOrDefault(cells.Rules.Name) ?? [])
        {
            if (written == TableKeys.Other)
            {
                Other = meaning;
            }
            else
            {
                meanings[Names.Identity(written)] = meaning;
            }
        }

        foreach (var code in cells.Rules.Codes)
        {
            foreach (var spelling in code.Spellings.Prepend(code.Name))
            {
                meanings.TryAdd(Names.Identity(spelling), code.Name);
            }
        }
    }

    /// <summary>What the study says that every unknown value stands for.</summary>
    public string? Other { get; }

    /// <summary>Null where the value is missing, or has no meaning but itself.</summary>
    public string? Of(string written) =>
        meanings.GetValueOrDefault(Names.Identity(written))
            ?? (IsMissing(written) ? null : Other ?? UnitSpelt(written));

    public bool IsMissing(string written) => CellText.IsMissing(written) || cells.IsDeclaredMissing(written)
        || (cells.Rules.IsJudged && CellText.IsMissingNumber(written))
        || (Other is not null && cells.Rules.Codes.Count > 0 && OtherCodes.IsSurelyMissing(written));

    /// <summary>Neither the study nor the column's usual spellings say what it is.</summary>
    public bool IsUnlisted(string written) =>
        !meanings.ContainsKey(Names.Identity(written)) && !CellText.IsMissing(written)
            && !cells.IsDeclaredMissing(written);

    private string? UnitSpelt(string written) =>
        cells.Rules.IsJudged && UnitTable.Spelt(Names.Fold(written)) is { } unit
            ? meanings.GetValueOrDefault(unit)
            : null;
}
