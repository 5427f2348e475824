using System.Globalization;

namespace Shoal.Reporting.Report;

/// <summary>Numbers and lists as a reader wants them. A missing or non-finite number is a dash.</summary>
public static class Format
{
    public const string Missing = "–";

    /// <summary>To so many significant digits, and never coarser than a whole number: 0.0823, 27.9, 1,002.</summary>
    public static string Number(double? value, int digits = 3)
    {
        if (value is not { } number || !double.IsFinite(number))
        {
            return Missing;
        }

        if (number == 0)
        {
            return "0";
        }

        // Rounded first, so that 9.996 counts as having two whole digits.
        var rounded = double.Parse(number.ToString($"E{digits - 1}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
        var power = (int)Math.Floor(Math.Log10(Math.Abs(rounded)));
        return power is < -4 or > 11
            ? number.ToString($"0.{new string('0', digits - 1)}e0", CultureInfo.InvariantCulture)
            : Fixed(number, Math.Max(0, digits - 1 - power));
    }

    public static string Fixed(double? value, int decimals = 0)
    {
        if (value is not { } number || !double.IsFinite(number))
        {
            return Missing;
        }

        var text = number.ToString($"N{decimals}", CultureInfo.InvariantCulture);
        return text.AsSpan().ContainsAnyInRange('1', '9') ? text : text.TrimStart('-');
    }

    /// <summary>A setting or grid value as it was given, with no padding: 0.1, 273, 27.5.</summary>
    public static string Plain(double? value) =>
        value is { } number && double.IsFinite(number) ? (number + 0.0).ToString("G6", CultureInfo.InvariantCulture).Replace('E', 'e') : Missing;

    /// <summary>0.25 is 25%. A share that is not quite 0 or 1 is never rounded to it.</summary>
    public static string Percent(double? share, int decimals = 0)
    {
        if (share is not { } number || !double.IsFinite(number))
        {
            return Missing;
        }

        double percent = 100 * number, step = Math.Pow(10, -decimals);
        return percent > 0 && percent <= step / 2 ? $"<{Fixed(step, decimals)}%"
            : percent < 100 && percent >= 100 - (step / 2) ? $">{Fixed(100 - step, decimals)}%"
            : $"{Fixed(percent, decimals)}%";
    }

    /// <summary>"1.2 to 3.4", or null where an end is missing.</summary>
    public static string? Range(double? lower, double? upper, int digits = 3) =>
        Between(Number(lower, digits), Number(upper, digits));

    /// <summary>"16% to 27%", or null where an end is missing.</summary>
    public static string? PercentRange(double? lower, double? upper) => Between(Percent(lower), Percent(upper));

    /// <summary>A relative change with its sign: 0.25 is +25%.</summary>
    public static string Change(double? share, int decimals = 0)
    {
        var text = Fixed(100 * share, decimals);
        return text == Missing ? text : share > 0 && text.AsSpan().ContainsAnyInRange('1', '9') ? $"+{text}%" : $"{text}%";
    }

    public static string PValue(double? p) => p < 0.001 ? "<0.001" : Fixed(p, 3);

    /// <summary>1 site, 9 sites.</summary>
    public static string Count(long count, string one, string? many = null) => $"{Fixed(count)} {(count == 1 ? one : many ?? one + "s")}";

    /// <summary>A, B and C.</summary>
    public static string List(IEnumerable<string> items)
    {
        var all = items.ToList();
        return all.Count < 2 ? string.Concat(all) : $"{string.Join(", ", all[..^1])} and {all[^1]}";
    }

    /// <summary>A key as words: natural_mortality is "Natural mortality".</summary>
    public static string Words(string key) => key.Length == 0 ? key : char.ToUpperInvariant(key[0]) + key[1..].Replace('_', ' ');

    private static string? Between(string lower, string upper) =>
        lower == Missing || upper == Missing ? null : $"{lower} to {upper}";
}
