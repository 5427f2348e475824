using Shoal.Ingestion.Settings;

namespace Shoal.Ingestion.Tables;

/// <summary>A column that a reader wants. Headers match its name or an alias in any case or spacing, with or without a unit.</summary>
/// <param name="Name">In snake_case: its key under `columns`, `codes`, `units` and `where`.</param>
internal sealed record Column(string Name, string Description)
{
    public IReadOnlyList<string> Aliases { get; init; } = [];

    public Need Need { get; init; }

    /// <summary>Numbers in another unit of this measure are converted to the study's.</summary>
    public Measure Measure { get; init; }

    /// <summary>The numbers that a cell may hold, in the study's units.</summary>
    public NumberShape Range { get; init; } = Shape.Number();

    /// <summary>The closed set of values that <see cref="Table.Codes"/> reads.</summary>
    public IReadOnlyList<Code> Codes { get; init; } = [];

    /// <summary>A header may name a length type that is not the study's. The reader then asks <see cref="Table.LengthTypeOf"/>.</summary>
    public bool AnyLengthType { get; init; }

    /// <summary>
    /// No header is taken for it by its name alone. The study names it, or its cells put it beyond doubt.
    /// </summary>
    public bool IsJudged { get; init; }

    /// <summary>In a wide table it has no column of its own: its values are the headers, or lie under many.</summary>
    public bool MayLieAcross { get; init; }

    /// <summary>An amount that is right in any unit, so long as it keeps to one.</summary>
    public bool HasAnyUnit { get; init; }

    public int? Position { get; private init; }

    /// <summary>This column's rules, for the cells at a position in <see cref="Table.Headers"/>: a bin or a year of a wide table.</summary>
    public Column At(int position) => this with { Position = position };
}

/// <summary>One value of a coded column, and its other usual spellings.</summary>
internal sealed record Code(string Name, params string[] Spellings);

internal enum Need
{
    Optional,

    /// <summary>The table must have the column, and cells may be empty.</summary>
    Column,

    /// <summary>The table must have the column, with a value in every row.</summary>
    EveryRow,
}

internal enum Measure
{
    None,
    Length,

    /// <summary>Of one fish.</summary>
    Weight,

    /// <summary>A weight of landings.</summary>
    Catch,

    /// <summary>Always in years.</summary>
    Age,
}

/// <summary>A column of names.</summary>
/// <param name="Index">For each row, its place in <paramref name="Names"/>, or -1 where it is missing.</param>
/// <param name="Names">In the order first met, each in its commonest spelling.</param>
internal sealed record Labels(int[] Index, IReadOnlyList<string> Names)
{
    public string? At(int row) => Index[row] < 0 ? null : Names[Index[row]];
}
