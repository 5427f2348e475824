using Shoal.Ingestion.Settings;
using Shoal.Ingestion.Tables;
using Shoal.Ingestion.Tables.Questions;

namespace Shoal.Ingestion.Analyses.Lengths;

/// <summary>The columns that a lengths table may name. Which of them it needs depends on its layout.</summary>
internal static class LengthColumns
{
    public static readonly Column Year = new("year",
        "The year in which the fish were caught.")
    { Aliases = ["yr", "sample_year", "catch_year", "fishing_year"] };

    public static readonly Column Date = new("date", "The date, whose year is taken where there is no year column.")
    {
        Aliases = ["sample_date", "sampling_date", "catch_date", "capture_date", "landing_date"],
    };

    public static readonly Column Fleet = new("fleet", "The fleet or survey that caught the fish.") { Aliases = ["gear", "fishery"] };

    public static readonly Column SampleSize = new("sample_size",
        "The number of fish that a sample is worth. Its counts or proportions are scaled to it.")
    {
        Aliases = ["nsamp", "n_sample", "effective_sample_size", "neff", "effn"],
        Range = Shape.Number(0, 1e9),
    };

    public static readonly Column Length = Lengths(
        "length", "A fish's length, or a bin.", "len", "lengths", "tl", "fl", "sl", "size", "bin", "length_bin", "length_class", "size_class",
            "length_group");

    public static readonly Column LowerEdge = Lengths("lower_edge", "A bin's lower edge, in place of length.", "lower", "lower_bound", "lower_limit",
        "bin_lower");

    public static readonly Column Midpoint = Lengths(
        "midpoint", "A bin's midpoint, in place of length.", "mid", "midpoints", "lmid", "lmids", "mid_length", "mid_lengths", "bin_midpoint",
            "length_midpoint");

    public static readonly Column Count = new("count", "The number of fish in a bin.")
    {
        Aliases = ["n", "counts", "number", "numbers", "frequency", "freq", "n_fish", "number_of_fish", "no_of_fish", "fish_count", "individuals"],
        Range = Shape.Number(0, 1e9),
    };

    public static readonly Column Proportion = new("proportion", "A bin's share of its sample, in place of count.")
    {
        Aliases = ["prop", "share", "percent", "percentage"],
        Range = Shape.Number(0, 100),
    };

    public static IReadOnlyList<Column> All { get; } =
    [
        Year, Date, Fleet, SampleSize, Length with { MayLieAcross = true }, LowerEdge, Midpoint, Count, Proportion,
        RoleColumns.Species, RoleColumns.RaisingFactor, RoleColumns.SampledFraction, RoleColumns.LengthUnit,
    ];

    /// <summary>The column that holds lengths or bins, or null.</summary>
    public static Column? LengthsOf(Table table) => Array.Find([LowerEdge, Midpoint, Length], table.Has);

    public static Column? AmountsOf(Table table) => Array.Find([Count, Proportion], table.Has);

    public static Column? YearsOf(Table table) => Array.Find([Year, Date], table.Has);

    private static Column Lengths(string name, string description, params string[] aliases) =>
        new(name, description) { Aliases = aliases, Measure = Measure.Length, Range = Shape.Number(0, 1e5) };
}
