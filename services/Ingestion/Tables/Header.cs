using Shoal.Ingestion.Settings;

namespace Shoal.Ingestion.Tables;

/// <summary>A column's header, taken apart: "Total length (cm)" is the name "length", the type TL and the unit cm.</summary>
internal sealed class Header
{
    private const int Longest = 120;

    private readonly List<string> words;

    /// <summary>How many words come before any bracket.</summary>
    private readonly int wordsOutside;

    /// <param name="unitBelow">The cell under it, where the table has a row of units.</param>
    public Header(ReadOnlySpan<char> text, ReadOnlySpan<char> unitBelow = default)
    {
        Text = Names.Clean(text[..Math.Min(text.Length, Longest)]);
        Folded = Names.Fold(Text);
        var bracket = Text.AsSpan().IndexOfAny('(', '[');
        words = Split(bracket > 0 ? Text[..bracket] : Text);
        wordsOutside = words.Count;
        words.AddRange(Split((bracket > 0 ? Text[bracket..] : "") + " " + Names.Shorten(unitBelow)));
        for (var i = 0; i < words.Count; i++)
        {
            LengthType ??= TypeSpelt(words[i]) ?? (i + 1 < words.Count ? TypeSpelt(words[i] + words[i + 1]) : null);
        }
    }

    public string Text { get; }

    public string Folded { get; }

    /// <summary>In lower case.</summary>
    public IReadOnlyList<string> Words => words;

    /// <summary>SL, FL or TL, where the header names one.</summary>
    public string? LengthType { get; }

    private bool StartsWithType => words.Count > 1 && (TypeSpelt(words[0]) ?? TypeSpelt(words[0] + words[1])) is not null;

    /// <summary>Whether the header is this name, with nothing but a unit, a length type, or a remark in brackets.</summary>
    public bool Is(string foldedName, Measure measure)
    {
        for (var count = wordsOutside; count > 0; count--)
        {
            if (Spells(foldedName, 0, count) || (measure == Measure.Length && StartsWithType && Spells(foldedName, 1, count)))
            {
                return true;
            }

            if (!IsQualifier(count - 1, measure))
            {
                break;
            }
        }

        return Spells(foldedName, 0, words.Count);
    }

    /// <summary>The name alone, folded.</summary>
    public string Stem(Measure measure)
    {
        var count = wordsOutside;
        while (count > 1 && IsQualifier(count - 1, measure))
        {
            count--;
        }

        return string.Concat(words.Take(count));
    }

    /// <summary>The unit that the header ends with.</summary>
    public string? Unit(Measure measure)
    {
        for (var i = words.Count - 1; i > 0 || (i == 0 && words.Count == 1 && words[0].Length > 1); i--)
        {
            if (UnitTable.Spelt(words[i]) is { } unit && UnitTable.Suits(unit, measure))
            {
                return unit;
            }

            if (i < wordsOutside && !IsQualifier(i, measure))
            {
                break;
            }
        }

        return null;
    }

    /// <summary>Brackets hold more than a unit and a length type, as "(1000 t)" or "(tons)" do, so the scale is not known.</summary>
    public bool HasUnknownRemark(Measure measure) => Enumerable.Range(wordsOutside, words.Count - wordsOutside).Any(i => !IsQualifier(i, measure));

    private static string? TypeSpelt(string word) => word switch
    {
        "sl" or "standardlength" or "stdlength" or "standardlen" or "lengthstandard" => "SL",
        "fl" or "forklength" or "forklen" or "lengthfork" => "FL",
        "tl" or "totallength" or "totlength" or "totallen" or "lengthtotal" => "TL",
        _ => null,
    };

    /// <summary>Lower-case words, parted at marks, at camelCase, and before a unit that is run on, as in TLmm.</summary>
    private static List<string> Split(string text)
    {
        var words = new List<string>();
        for (var at = 0; at < text.Length; at++)
        {
            var start = at;
            while (at < text.Length && char.IsLetterOrDigit(text[at]) && !(at > start + 1 && char.IsUpper(text[at]) && char.IsLower(text[at - 1])))
            {
                at++;
            }

            if (at > start)
            {
                var word = text[start..at--].ToLowerInvariant();
                words.AddRange(word.Length > 3 && word[^2..] is "mm" or "cm" or "kg" ? [word[..^2], word[^2..]] : [word]);
            }
        }

        if (words is [.., "metric", "ton" or "tons" or "tonnes"])
        {
            words = [.. words[..^2], "t"];
        }

        return words;
    }

    private bool Spells(string foldedName, int first, int count)
    {
        var rest = foldedName.AsSpan();
        for (var i = first; i < count; i++)
        {
            if (!rest.StartsWith(words[i], StringComparison.Ordinal))
            {
                return false;
            }

            rest = rest[words[i].Length..];
        }

        return rest.IsEmpty && count > first;
    }

    private bool IsQualifier(int i, Measure measure) =>
        (UnitTable.Spelt(words[i]) is { } unit && UnitTable.Suits(unit, measure))
        || (words[i] == "in" && i + 1 < words.Count && measure != Measure.None)
        || (measure == Measure.Length && TypeSpelt(words[i]) is not null);
}
