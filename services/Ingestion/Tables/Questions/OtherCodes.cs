using System.Text.RegularExpressions;
using Shoal.Ingestion.Settings;

namespace Shoal.Ingestion.Tables.Questions;

/// <summary>Keeps `other`, under `codes`, from giving a meaning to values that stand for none.</summary>
internal static partial class OtherCodes
{
    /// <summary>No scale of stages or sexes has a negative number, or a 99.</summary>
    public static bool IsSurelyMissing(string written) =>
        NumberText.Loosely(written) < 0 || MissingCodes.LooksLikeCode(written);

    public static void Judge(ColumnCells cells, CodeBook book, List<LabelReader.Spelling> spellings)
    {
        if (book.Other is not { } other || other == "unknown")
        {
            return;
        }

        var unlisted = spellings.FindAll(spelling => book.IsUnlisted(spelling.Text));
        if (unlisted.FindAll(spelling => IsSurelyMissing(spelling.Text)) is [_, ..] missing)
        {
            cells.Log.Warn("code_read_as_missing",
                $"{Describe(cells, missing)}, which was read as no value, and not as `other: {other}`. "
                + $"List it under `missing` if that is right, or under `codes` if it is not.");
        }

        var scale = spellings.Where(spelling => !IsSurelyMissing(spelling.Text) && !book.IsMissing(spelling.Text))
            .Select(spelling => NumberText.Loosely(spelling.Text)).Where(double.IsFinite).Distinct().Order().ToList();
        var doubtful =
            unlisted.FindAll(spelling => !IsSurelyMissing(spelling.Text) && IsOffTheScale(spelling.Text, scale));
        if (doubtful.Count == 0)
        {
            return;
        }

        var answers = new Answers(cells.Log.Options);
        string[] written = [.. doubtful.Take(5).Select(spelling => spelling.Text)];
        var listed = written.Select(value => answers.Set(other, "codes", cells.Rules.Name, value));
        var finding = $"{Describe(cells, doubtful)}, which `other` reads as {other}, though it may mean that the "
            + $"{cells.Rules.Name} is not known.";
        cells.Log.Ask(new(cells.Name, QuestionKind.MissingValueCode, finding,
            $"Does {Names.List(written.Select(value => Names.Quote(value)), "or")} mean that the {cells.Rules.Name} is "
            + "not known?",
            [answers.Missing(cells.Rules, written), new($"Read it as {other}", [.. listed])])
        {
            Row = cells.Grid.RowNumber(cells.Rows[doubtful[0].FirstRow]),
            Affects = cells.Rules.Name,
        });
    }

    /// <summary>Zero, a last number that stands apart, as 9 does from 1 to 5, or words such as "not staged".</summary>
    private static bool IsOffTheScale(string written, List<double> scale)
    {
        var number = NumberText.Loosely(written);
        var standsApart = scale is [.., _, var below, var top] && number == top && top >= 9 && top >= below + 3;
        return number == 0 || standsApart || Unknown().IsMatch(written);
    }

    private static string Describe(ColumnCells cells, List<LabelReader.Spelling> spellings) =>
        $"{Names.Quote(cells.Name)} is "
        + $"{Names.List(spellings.Take(5).Select(spelling => Names.Quote(spelling.Text)), "or")} in "
        + $"{Names.Count(spellings.Sum(spelling => spelling.Rows), "row")}";

    [GeneratedRegex(@"^(not?[ _-].*|un(st|ex|id|de|kn|cl|re|su|sex).*|abnormal|none|lost|damaged|n[rsk]|xx+|\?+)$",
        RegexOptions.IgnoreCase)]
    private static partial Regex Unknown();
}
