using System.Net;
using System.Text.RegularExpressions;
using Shoal.Contracts.Analyses;

namespace Shoal.Reporting.Report;

/// <summary>
/// Decides which warning marks a reader sees. Views ask for one on every number, and leave a placeholder. In a table, a
/// warning on most numbers marks the caption, and one on most of a row's marks the row. Elsewhere a warning marks a
/// paragraph or figure once, and not at all if it marks the headline.
/// </summary>
public sealed partial class MarkPlacer(RunWarnings runWarnings, IEnumerable<Warning> onHeadline)
{
    private const int MostInHint = 3;
    private const int MostMarkedRows = 4;

    private readonly HashSet<string> _onHeadline = [.. onHeadline.Select(warning => warning.Code)];
    private readonly List<List<Warning>> _asked = [];
    private readonly Dictionary<int, List<Warning>> _placed = [];

    /// <summary>The link for some warnings, to the gravest of them. Empty where they are all notes.</summary>
    public static string Link(IEnumerable<Warning> warnings, Func<Warning, string> address)
    {
        var kinds = warnings.Where(WarningCodes.IsMarked)
            .OrderByDescending(WarningCodes.Rank)
            .DistinctBy(warning => warning.Code)
            .ToList();
        if (kinds.Count == 0)
        {
            return "";
        }

        var more = kinds.Count > MostInHint ? $"; and {kinds.Count - MostInHint} more" : "";
        var titles = kinds.Take(MostInHint).Select(warning => WarningCodes.TitleOf(warning.Code));
        var hint = WebUtility.HtmlEncode(string.Join("; ", titles) + more);
        var href = WebUtility.HtmlEncode(address(kinds[0]));
        return $"""<a class="doubt" href="{href}" title="{hint}" aria-label="Warning: {hint}"></a>""";
    }

    public string Placeholder(IEnumerable<Warning> warnings)
    {
        _asked.Add([.. warnings.Where(WarningCodes.IsMarked)]);
        return $"<!--mark {_asked.Count - 1}-->";
    }

    /// <summary>
    /// Replaces the placeholders. Users' text is escaped, so every tag that this finds is a view's own.
    /// </summary>
    public string Place(string html)
    {
        Table? table = null;
        HashSet<string> inParagraph = [];
        foreach (Match token in Tokens().Matches(html))
        {
            switch (token.Value)
            {
                case "</caption>":
                    table = new(token.Index, [new()]);
                    break;
                case "</th>":
                    table?.Rows[^1].Header ??= token.Index;
                    break;
                case "</tr>":
                    table?.Rows.Add(new());
                    break;
                case "</table>" when table is not null:
                    PlaceIn(table);
                    table = null;
                    break;
                case ['<', '/', ..]:
                    inParagraph.Clear();
                    break;
                default:
                    var warnings = _asked[int.Parse(token.Groups[1].ValueSpan, provider: null)];
                    if (table is null)
                    {
                        _placed[token.Index] = warnings.FindAll(
                            warning => !_onHeadline.Contains(warning.Code) && inParagraph.Add(warning.Code));
                    }

                    table?.Rows[^1].Numbers.Add(new(token.Index, warnings));
                    break;
            }
        }

        return Tokens().Replace(html, token =>
            Link(_placed.GetValueOrDefault(token.Index) ?? [], warning => $"#{runWarnings.AnchorOf(warning)}")
            + (token.Groups[1].Success ? "" : token.Value));
    }

    [GeneratedRegex(@"<!--mark (\d+)-->|</(?:caption|th|tr|table|p|li|figcaption)>")]
    private static partial Regex Tokens();

    private static bool IsCaution(Warning warning) => warning.Rank() == Severity.Caution;

    /// <summary>Takes from the numbers the kinds of warning that reach at least so many of them.</summary>
    private static List<Warning> TakeShared(List<Number> numbers, int atLeast)
    {
        var shared = numbers.SelectMany(number => number.Warnings.DistinctBy(warning => warning.Code))
            .GroupBy(warning => warning.Code)
            .Where(kind => kind.Count() >= atLeast)
            .Select(kind => kind.First())
            .ToList();
        foreach (var number in numbers)
        {
            number.Warnings.RemoveAll(warning => shared.Exists(taken => taken.Code == warning.Code));
        }

        return shared;
    }

    private void PlaceIn(Table table)
    {
        var numbers = table.Rows.SelectMany(row => row.Numbers).ToList();
        _placed[table.Caption] = TakeShared(numbers, atLeast: (numbers.Count / 2) + 1);
        var rows = table.Rows.FindAll(row => row.Numbers.Count > 0);
        var marked = rows.Count(row => row.Numbers.Exists(number => number.Warnings.Count > 0));
        if (marked > Math.Max(MostMarkedRows, rows.Count / 2))
        {
            // A mark on most rows singles out none, so only the grave ones stay.
            foreach (var number in numbers)
            {
                _placed[table.Caption].AddRange(number.Warnings.Where(IsCaution));
                number.Warnings.RemoveAll(IsCaution);
            }
        }

        foreach (var row in table.Rows.Where(row => row is { Header: not null, Numbers.Count: > 1 }))
        {
            _placed[row.Header!.Value] = TakeShared(row.Numbers, atLeast: (row.Numbers.Count / 2) + 1);
        }

        foreach (var number in numbers)
        {
            _placed[number.Position] = number.Warnings;
        }
    }

    private sealed record Table(int Caption, List<Row> Rows);

    private sealed record Number(int Position, List<Warning> Warnings);

    private sealed class Row
    {
        public int? Header { get; set; }

        public List<Number> Numbers { get; } = [];
    }
}
