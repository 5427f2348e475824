using System.Globalization;
using Shoal.Contracts.Studies;
using Shoal.Ingestion.Settings;
using Shoal.Ingestion.Tables;

namespace Shoal.Ingestion.Ss3;

/// <summary>
/// Reads a file as Stock Synthesis does: one value after another, whatever the lines, with # starting a comment.
/// </summary>
internal sealed class Ss3Tokens(string file, DecodedText text, Findings findings)
{
    private const string CheckAbove =
        "Check this line and those above it: a value too many or too few moves all that follow.";
    private const double Terminator = -9999;

    private int at;
    private bool hasCutNumber;

    public string File => file;

    /// <summary>A number ends at a comma, with a warning, as it does without one in Stock Synthesis.</summary>
    public bool CutsAtCommas { get; init; }

    /// <summary>Is told what each value was read as, and then the value.</summary>
    public Action<string, string>? Observer { get; init; }

    /// <summary>Of the value last read.</summary>
    public int Line { get; private set; } = 1;

    public bool IsAtEnd
    {
        get
        {
            var (position, line) = (at, Line);
            var isAtEnd = Next().IsEmpty;
            (at, Line) = (position, line);
            return isAtEnd;
        }
    }

    public string Word(string what) => Required(what).ToString();

    public double Number(string what)
    {
        // Within these bounds, no ratio or square of two values overflows.
        var word = Required(what);
        return (Parse(word) ?? CutAtComma(word)) is { } value && Math.Abs(value) <= 1e30
            ? (Math.Abs(value) < 1e-30 ? 0 : value)
            : throw Refuse(Line, $"Found {Names.Quote(word)} where {what} belongs.");
    }

    public Ss3Row Row(string what, int width)
    {
        var first = Number($"a row of {what}");
        return new(this, Line, [first, .. Numbers($"a value of {what}", width - 1)]);
    }

    /// <summary>Rows of one width, up to the row that starts with -9999 or that is the last by another rule.</summary>
    public List<Ss3Row> Table(string what, int width, Func<double, bool>? isLast = null)
    {
        List<Ss3Row> rows = [];
        for (var row = Row(what, width); !(isLast?.Invoke(row[0]) ?? row[0] == Terminator); row = Row(what, width))
        {
            rows.Add(row);
        }

        return rows;
    }

    public List<Ss3Row> Table(string what, int width, int count) =>
        [.. Enumerable.Range(0, count).Select(_ => Row(what, width))];

    public bool Flag(string what) => Whole(what, 0, 1) == 1;

    /// <summary>The 999 that closes a file, which shows that every value before it was in its place.</summary>
    public void End()
    {
        if (Number("the closing 999") != 999)
        {
            throw Refuse(Line, "The file should end here with 999.");
        }
    }

    public int Whole(string what, int lowest, int highest) => Whole(Number(what), Line, what, lowest, highest);

    public int Whole(double value, int line, string what, int lowest, int highest) =>
        value >= lowest && value <= highest && value == Math.Floor(value)
            ? (int)value
            : throw Refuse(
                line, $"Found {value} where {what} belongs, which is a whole number from {lowest} to {highest}.");

    public double[] Numbers(string what, int count)
    {
        var values = new double[count];
        for (var i = 0; i < count; i++)
        {
            values[i] = Number(what);
        }

        return values;
    }

    /// <summary>Rows of one width, up to the row that starts with -9999.</summary>
    public IEnumerable<(int Line, double[] Values)> Rows(string what, int width)
    {
        while (true)
        {
            var first = Number($"a row of {what}");
            var line = Line;
            double[] values = [first, .. Numbers($"a value of {what}", width - 1)];
            if (first == Terminator)
            {
                yield break;
            }

            yield return (line, values);
        }
    }

    public void Problem(int line, string message, string cure) =>
        findings.Add(new Problem(file, line, null, null, message, cure));

    public ReportedException Refuse(int line, string message, string cure = CheckAbove) =>
        findings.Refuse(new Problem(file, line, null, null, message, cure));

    /// <summary>For an option that Stock Synthesis has and Shoal lacks.</summary>
    public ReportedException Lacks(string option, int? line = null) => Refuse(
        line ?? Line,
        $"Shoal does not support {option}.",
        "Choose another option, or run this model in Stock Synthesis. The manual's page on SS3 lists the options.");

    public void Warn(string code, int line, string message) => findings.Warn(code, $"{file}, line {line}: {message}");

    private static double? Parse(ReadOnlySpan<char> word) =>
        double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) ? value : null;

    private double? CutAtComma(ReadOnlySpan<char> word)
    {
        var comma = word.IndexOf(',');
        var value = CutsAtCommas && comma > 0 ? Parse(word[..comma]) : null;
        if (value is not null && comma < word.Length - 1 && !hasCutNumber)
        {
            hasCutNumber = true;
            Warn("ss3_number_cut", Line, $"{Names.Quote(word)} was read as {value}, as Stock Synthesis reads it. "
                + "Remove the commas from this file's numbers if they were meant whole.");
        }

        return value;
    }

    private ReadOnlySpan<char> Required(string what)
    {
        var word = Next();
        if (word.IsEmpty)
        {
            throw Refuse(
                Line, $"The file ends where {what} belongs.", "Give the whole file of a Stock Synthesis 3.30 model.");
        }

        Observer?.Invoke(what, word.ToString());
        return word;
    }

    private ReadOnlySpan<char> Next()
    {
        var all = text.Characters.AsSpan(0, text.Length);
        for (var inComment = false; at < all.Length && (inComment || IsBreak(all[at])); at++)
        {
            var endsLine = all[at] == '\n' || (all[at] == '\r' && all[(at + 1)..] is not ['\n', ..]);
            Line += endsLine ? 1 : 0;
            inComment = !endsLine && (inComment || all[at] == '#');
        }

        var start = at;
        while (at < all.Length && !IsBreak(all[at]))
        {
            at++;
        }

        return all[start..at];
    }

    private static bool IsBreak(char letter) => letter == '#' || char.IsWhiteSpace(letter) || char.IsControl(letter);
}
