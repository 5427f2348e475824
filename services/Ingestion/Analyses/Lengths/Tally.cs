namespace Shoal.Ingestion.Analyses.Lengths;

/// <summary>What the number that names a bin stands for.</summary>
internal enum BinMark
{
    LowerEdges,
    Midpoints,
    UpperEdges,
}

/// <summary>One sample as the table holds it, before it is put in bins: a fleet's fish from one year or date.</summary>
/// <param name="Row">The table's row that it starts in, or null where it is a column.</param>
internal sealed record Tally(string? Fleet, int Year, int? Row)
{
    /// <summary>NaN where the table gives none.</summary>
    public double SampleSize { get; set; } = double.NaN;

    /// <summary>Each is a fish with an amount of 1, or a bin with its count or proportion.</summary>
    public List<(double Length, double Amount)> Entries { get; } = [];

    /// <summary>For each entry. Empty where the table has no raising factors.</summary>
    public List<double> RaisingFactors { get; } = [];

    public double Total => Entries.Sum(entry => entry.Amount);
}
