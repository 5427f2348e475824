namespace Shoal.Estimators.LifeHistory;

/// <summary>The fish of one age.</summary>
/// <param name="PureError">The sum of squares of their lengths about their mean.</param>
public readonly record struct AgeClass(double Age, double Fish, double MeanLength, double PureError)
{
    /// <summary>The sum of squares of their lengths about a predicted length.</summary>
    public double SquaresAbout(double length) => PureError + Fish * (MeanLength - length) * (MeanLength - length);
}

/// <summary>All that least squares needs of a group's ages and lengths, youngest first.</summary>
public sealed class LengthsAtAge(AgeClass[] classes)
{
    private const int CoarseClasses = 200;
    private LengthsAtAge? _coarse;

    public AgeClass[] Classes => classes;

    /// <summary>Room for one number for each class, which the thousands of fits in a test of growth share.</summary>
    public double[] Scratch { get; } = new double[classes.Length];

    public int Fish { get; } = (int)classes.Sum(ageClass => ageClass.Fish);

    public double PureError { get; } = classes.Sum(ageClass => ageClass.PureError);

    public double Youngest => classes[0].Age;

    public double Oldest => classes[^1].Age;

    /// <summary>
    /// The same fish in few enough classes to search over, where ages are fractional and nearly all differ.
    /// </summary>
    public LengthsAtAge Coarse =>
        _coarse ??= classes.Length <= CoarseClasses
            ? this
            : Merge(classes, age => Math.Floor((age - Youngest) / (Oldest - Youngest) * (CoarseClasses - 1)));

    public LengthsAtAge ByWholeYear() => Merge(classes, Math.Floor);

    /// <summary>One class for each bin of age, at its fish's mean age.</summary>
    /// <param name="classes">Youngest first.</param>
    public static LengthsAtAge Merge(IEnumerable<AgeClass> classes, Func<double, double> bin)
    {
        var merged = new List<AgeClass>();
        var lastBin = double.NaN;
        foreach (var next in classes)
        {
            if (bin(next.Age) != lastBin)
            {
                merged.Add(next);
                lastBin = bin(next.Age);
                continue;
            }

            var sum = merged[^1];
            double fish = sum.Fish + next.Fish, share = next.Fish / fish,
                mean = sum.MeanLength + share * (next.MeanLength - sum.MeanLength);
            merged[^1] = new(
                sum.Age + share * (next.Age - sum.Age), fish, mean, sum.SquaresAbout(mean) + next.SquaresAbout(mean));
        }

        return new([.. merged]);
    }
}
