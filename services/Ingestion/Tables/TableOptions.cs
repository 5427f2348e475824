using System.Text;
using Shoal.Contracts.Studies;

namespace Shoal.Ingestion.Tables;

/// <summary>How to read one table. Whatever is null is worked out from the file.</summary>
internal sealed record TableOptions
{
    /// <summary>The table's key in the study file, such as data.fish, for cures to name.</summary>
    public string Key { get; init; } = "the table";

    public string? Sheet { get; init; }

    public Encoding? Encoding { get; init; }

    public char? Separator { get; init; }

    public char? DecimalMark { get; init; }

    /// <summary>Counted from 1. Zero says that there is no header.</summary>
    public int? HeaderRow { get; init; }

    public DateOrder? DateOrder { get; init; }

    /// <summary>A column's name, and the header that holds it.</summary>
    public IReadOnlyDictionary<string, string> Headers { get; init; } = new Dictionary<string, string>();

    /// <summary>A column's name, and its unit where the header gives none.</summary>
    public IReadOnlyDictionary<string, string> ColumnUnits { get; init; } = new Dictionary<string, string>();

    /// <summary>A column's name, and what each of its values stands for.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<(string Written, string Meaning)>> Codes { get; init; } =
        new Dictionary<string, IReadOnlyList<(string, string)>>();

    public IReadOnlyList<string> Missing { get; init; } = [];

    /// <summary>A column's name, and the values that mean an empty cell in it alone.</summary>
    public IReadOnlyDictionary<string, string[]> MissingByColumn { get; init; } = new Dictionary<string, string[]>();

    /// <summary>The headers of columns that are meant to be passed over.</summary>
    public IReadOnlyList<string> Ignored { get; init; } = [];

    /// <summary>The names of columns whose values are right, however odd they look.</summary>
    public IReadOnlyList<string> Checked { get; init; } = [];

    public IReadOnlyList<RowFilter> Where { get; init; } = [];

    public bool MayLackHeader { get; init; }

    /// <summary>Turns a file in a published format into an ordinary table, and gives any other back as it is.</summary>
    public Func<TableFile, TableLog, TableFile>? Reshape { get; init; }

    public Units StudyUnits { get; init; } = new(null, null, null, null);

    /// <summary>Called where a measured column is read and the study has no unit for it. Its numbers stay as written.</summary>
    public Action<Measure>? UnitIsMissing { get; init; }
}

/// <summary>Keeps the rows whose cell is one of the values or, with no values, a number or year from From to To.</summary>
internal sealed record RowFilter(string Column, IReadOnlyList<string> Values, double From = double.NegativeInfinity, double To = double.PositiveInfinity);

internal enum DateOrder
{
    DayFirst,
    MonthFirst,
    YearFirst,
}
