using System.Buffers;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using Shoal.Contracts.Analyses;
using Shoal.Reporting.Runs;

namespace Shoal.Reporting.Outputs;

/// <summary>Writes a table as UTF-8 CSV. Numbers take the fewest digits that read back exactly, and a missing one is an empty cell.</summary>
internal sealed class TableRows
{
    /// <summary>A long table is kept in pieces and joined once, since one buffer that doubles would hold it three times over.</summary>
    private const int PieceBytes = 64 * 1024;

    private const int RecentBits = 12;

    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"\t\r\n");

    private readonly (double Number, byte[]? Digits, int Length)[] _recentNumbers = new (double, byte[]?, int)[1 << RecentBits];
    private readonly List<byte[]> _pieces = [];
    private readonly ArrayBufferWriter<byte> _bytes = new(4096);
    private readonly Dictionary<string, byte[]> _encoded = [];
    private readonly OutputTable _table;
    private readonly bool _simulated;
    private IReadOnlyList<Warning>? _lastWarnings;
    private string _lastCodes = "";
    private int _cells;

    private TableRows(OutputTable table, bool simulated)
    {
        _table = table;
        _simulated = simulated;
    }

    public static OutputFile ToFile(OutputTable table, bool simulated)
    {
        var rows = new TableRows(table, simulated);
        foreach (var column in table.HasWarnings ? table.Columns.Append("warnings") : table.Columns)
        {
            rows.Text(column);
        }

        rows._bytes.Write(Encoding.UTF8.GetBytes(string.Join(',', ["simulated", .. table.LastColumns]) + "\n"));
        rows._cells = 0;
        table.Write(rows);
        return new($"tables/{table.Name}.csv", rows.Joined());
    }

    public TableRows Text(string? text)
    {
        if (!string.IsNullOrEmpty(text))
        {
            if (!_encoded.TryGetValue(text, out var bytes))
            {
                _encoded[text] = bytes = Encode(text);
            }

            _bytes.Write(bytes);
        }

        return EndCell(0);
    }

    // Adding zero turns -0 into 0.
    public TableRows Number(double? value) => value is { } number && double.IsFinite(number) ? Remembered(number + 0.0) : EndCell(0);

    public TableRows Number(float value) => float.IsFinite(value) ? Formatted(value + 0f) : EndCell(0);

    public TableRows Number(int? value) => value is { } number ? Formatted(number) : EndCell(0);

    public TableRows Number(int value) => Formatted(value);

    public TableRows Number(long value) => Formatted(value);

    public TableRows Flag(bool? value) => Text(value switch { true => "true", false => "false", null => null });

    /// <summary>Ends the row. In a long table, pass the same list for many rows.</summary>
    /// <param name="warnings">Those that reach the row's numbers.</param>
    public void End(IReadOnlyList<Warning>? warnings = null) => Labels(warnings).EndRow();

    /// <summary>Ends a row with its <see cref="OutputTable.LastColumns"/>.</summary>
    public void EndWith(string last) => Labels(null).Text(last).EndRow();

    /// <inheritdoc cref="EndWith(string)"/>
    public void EndWith(params ReadOnlySpan<double> last)
    {
        Labels(null);
        foreach (var number in last)
        {
            Number(number);
        }

        EndRow();
    }

    /// <inheritdoc cref="EndWith(string)"/>
    public void EndWith(IReadOnlyList<Warning> warnings, float[] last) =>
        last.Aggregate(Labels(warnings), (row, number) => row.Number(number)).EndRow();

    /// <inheritdoc cref="EndWith(string)"/>
    public void EndWith(IReadOnlyList<Warning> warnings, Func<TableRows, TableRows> last) => last(Labels(warnings)).EndRow();

    // The cells `warnings` and `simulated`.
    private TableRows Labels(IReadOnlyList<Warning>? warnings)
    {
        if (_cells != _table.Columns.Count)
        {
            throw new InvalidOperationException($"A row of {_table.Name} has {_cells} cells for {_table.Columns.Count} columns.");
        }

        if (!ReferenceEquals(warnings, _lastWarnings))
        {
            _lastWarnings = warnings;
            _lastCodes = string.Join(' ', CodesOf(warnings ?? []));
        }

        if (_table.HasWarnings)
        {
            Text(_lastCodes);
        }

        _bytes.Write(_simulated ? "true"u8 : "false"u8);
        return EndCell(0);
    }

    // Every cell ends in a comma, and the row's last becomes its line break.
    private void EndRow()
    {
        MemoryMarshal.AsMemory(_bytes.WrittenMemory).Span[^1] = (byte)'\n';
        _cells = 0;
        if (_bytes.WrittenCount >= PieceBytes)
        {
            EndPiece();
        }
    }

    public static IEnumerable<string> CodesOf(IEnumerable<Warning> warnings) =>
        warnings.Select(warning => warning.Code).Distinct().Order(StringComparer.Ordinal);

    public static bool LooksLikeFormula(string text) => text is ['\t' or '\r' or '\n', ..] || text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..];

    /// <summary>A leading apostrophe stops a spreadsheet from running text as a formula. Quotes mark text that looks like a number.</summary>
    private static byte[] Encode(string text)
    {
        var numeric = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out _);
        if (!numeric && LooksLikeFormula(text))
        {
            text = "'" + text;
        }

        var quoted = numeric || text.AsSpan().ContainsAny(NeedQuotes) || text != text.Trim();
        return Encoding.UTF8.GetBytes(quoted ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text);
    }

    private void EndPiece()
    {
        _pieces.Add(_bytes.WrittenSpan.ToArray());
        _bytes.ResetWrittenCount();
    }

    private byte[] Joined()
    {
        EndPiece();
        var whole = new byte[_pieces.Sum(piece => piece.Length)];
        var offset = 0;
        foreach (var piece in _pieces)
        {
            piece.CopyTo(whole, offset);
            offset += piece.Length;
        }

        return whole;
    }

    /// <summary>The shortest digits are slow to find, and a grid repeats its few values on every row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private TableRows Remembered(double number)
    {
        ref var recent = ref _recentNumbers[(BitConverter.DoubleToUInt64Bits(number) * 0x9e3779b97f4a7c15) >> (64 - RecentBits)];
        if (recent.Length == 0 || recent.Number != number)
        {
            recent.Digits ??= new byte[32];
            recent.Number = number;
            number.TryFormat(recent.Digits, out recent.Length, default, CultureInfo.InvariantCulture);
        }

        recent.Digits.AsSpan().CopyTo(_bytes.GetSpan(40));
        return EndCell(recent.Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private TableRows Formatted<T>(T number)
        where T : IUtf8SpanFormattable
    {
        number.TryFormat(_bytes.GetSpan(40), out var length, default, CultureInfo.InvariantCulture);
        return EndCell(length);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private TableRows EndCell(int length)
    {
        _bytes.Advance(length);
        _bytes.GetSpan(1)[0] = (byte)',';
        _bytes.Advance(1);
        _cells++;
        return this;
    }
}
