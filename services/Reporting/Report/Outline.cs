using System.Text.RegularExpressions;

namespace Shoal.Reporting.Report;

/// <summary>
/// Numbers a report's figures, tables and subheadings in the order of the page, not that of rendering.
/// </summary>
internal sealed partial class Outline
{
    private int _figures;
    private int _tables;

    /// <summary>The next part of the page, numbered, with the subheadings that it holds.</summary>
    public NumberedPart Add(string html, string anchor)
    {
        List<Subheading> headings = [];
        string Heading(string content)
        {
            headings.Add(new($"{anchor}-{headings.Count + 1}", Elements().Replace(content, "").Trim()));
            return $"<h3 id=\"{headings[^1].Anchor}\">{content}</h3>";
        }

        var numbered = Tokens().Replace(html, token => token.Value switch
        {
            "<span class=\"figure-number\">" => $"{token.Value}Figure {++_figures}. ",
            "<span class=\"table-number\">" => $"{token.Value}Table {++_tables}. ",
            _ => Heading(token.Groups[1].Value),
        });
        return new(numbered, headings);
    }

    [GeneratedRegex("<span class=\"(?:figure|table)-number\">|<h3>(.*?)</h3>", RegexOptions.Singleline)]
    private static partial Regex Tokens();

    // The words inside a label or a mark are no part of the heading.
    [GeneratedRegex("<[^>]*>[^<]*</[^>]*>")]
    private static partial Regex Elements();
}

internal sealed record NumberedPart(string Html, IReadOnlyList<Subheading> Headings);

/// <param name="Html">Already escaped.</param>
internal sealed record Subheading(string Anchor, string Html);
