using System.Text.RegularExpressions;

namespace Shoal.Ingestion.Tables;

/// <summary>The years of a wide table's headers: 2004, X2004, a date, 2004.29, 2004 Q2 or Apr-04.</summary>
internal static partial class HeaderYears
{
    /// <summary>Null for a header that names no year.</summary>
    public static int?[] Of(IReadOnlyList<string> headers, DateOrder? order)
    {
        // Jan-19 could be a day. Months run in order, as the days of a year's samples would not.
        var months = headers.Select(MonthOf).ToArray();
        var named = months.OfType<DateOnly>().ToList();
        var areMonths = named.Order().SequenceEqual(named) || named.OrderDescending().SequenceEqual(named);
        return [.. headers.Select((header, i) => YearOf(header, order) ?? (areMonths ? months[i]?.Year : null))];
    }

    private static int? YearOf(string header, DateOrder? order)
    {
        var bare = NumberReader.WithoutPrefix(header);
        return DateReader.YearOf(bare, order) ?? DateReader.YearOf(header, order)
            ?? (PartOfYear().Match(bare.ToString()) is { Success: true } part
                ? DateText.Year(part.Groups["year"].Value)
                : null);
    }

    private static DateOnly? MonthOf(string header) => MonthAndYear().Match(header) is { Success: true } match
        ? DateText.Parse($"1 {match.Groups[1]} {match.Groups[2]}", DateOrder.DayFirst)
        : null;

    [GeneratedRegex(@"^(?:(?<year>(?:19|20)[0-9]{2})(?:[.,][0-9]+|[ _.-]?Q[1-4])|Q[1-4][ _.-](?<year>[0-9]{4}))$",
        RegexOptions.IgnoreCase)]
    private static partial Regex PartOfYear();

    [GeneratedRegex("^([A-Za-z]{3,9})[ _.'/-]?([0-9]{2})$")]
    private static partial Regex MonthAndYear();
}
