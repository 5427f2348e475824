namespace Shoal.Estimators.LifeHistory;

/// <summary>
/// One group's fish, arranged so that a resample is summed in one pass, and fitted in a time that depends on the number
/// of distinct ages and lengths alone. A column that the records lack is empty.
/// </summary>
/// <param name="Maturity">For each fish, a <see cref="Response"/>.</param>
/// <param name="SexChange">For each fish, a <see cref="Response"/>.</param>
public sealed record FishSample(
    int Fish, Levels Age, Levels Length, double[] LogWeight, byte[] Maturity, byte[] SexChange)
{
    /// <summary>
    /// How many fish each stands for in the sums by age. Empty where the aged fish are a random sample. Sums by length
    /// need no weights, since choosing fish by length does not change what is found at a length.
    /// </summary>
    public double[] AgeWeights { get; init; } = [];

    /// <summary>For each fish, a number for its class of an age-length key. Empty where there is no key.</summary>
    public int[] Strata { get; init; } = [];

    /// <summary>
    /// This many fish, at the end, are borrowed for the growth curve, and are not in the catch curve.
    /// </summary>
    public int Borrowed { get; init; }

    public bool HasGrowth => Age.Present && Length.Present;

    public bool HasWeight => LogWeight.Length > 0 && Length.Present;
}

/// <summary>What a fish says about an ogive.</summary>
public static class Response
{
    public const byte LeftOut = 0;
    public const byte NotYet = 1;
    public const byte Reached = 2;
}

/// <summary>
/// A column of numbers as its distinct values, ascending, and each fish's place among them (-1 where it is missing).
/// </summary>
public sealed record Levels(double[] Values, int[] Index)
{
    public bool Present => Index.Length > 0;

    public static Levels Of(double[] column, int[] fish)
    {
        if (column.Length == 0)
        {
            return new([], []);
        }

        // Sorting in place needs far less memory than a dictionary, where a million values all differ. NaN sorts first.
        double[] values = Array.ConvertAll(fish, one => column[one]);
        int[] order = [.. Enumerable.Range(0, fish.Length)], index = new int[fish.Length];
        Array.Sort(values, order);
        var distinct = 0;
        for (var place = 0; place < values.Length; place++)
        {
            if (!double.IsNaN(values[place]) && (distinct == 0 || values[place] != values[distinct - 1]))
            {
                values[distinct++] = values[place];
            }

            index[order[place]] = distinct - 1;
        }

        return new(values[..distinct], index);
    }

    /// <summary>NaN where the fish has no value.</summary>
    public double At(int fish) => Present && Index[fish] >= 0 ? Values[Index[fish]] : double.NaN;
}
