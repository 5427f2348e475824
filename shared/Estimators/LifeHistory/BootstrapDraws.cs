namespace Shoal.Estimators.LifeHistory;

/// <summary>The values kept from each resample. An ogive's slope follows its midpoint.</summary>
public enum Drawn
{
    Linf,
    K,
    T0,
    GrowthCv,
    MaturityL50,
    MaturityLengthSlope,
    MaturityA50,
    MaturityAgeSlope,
    SexChangeL50,
    SexChangeLengthSlope,
    SexChangeA50,
    SexChangeAgeSlope,
    WeightA,
    WeightB,
    Z,
}

/// <summary>One group's resamples under one set of held values: a row of <see cref="Drawn"/> for each.</summary>
public sealed class BootstrapDraws(double[] rows)
{
    public const int Width = (int)Drawn.Z + 1;

    public double[] this[Drawn value] =>
        [.. Enumerable.Range(0, rows.Length / Width).Select(row => rows[row * Width + (int)value])];
}
