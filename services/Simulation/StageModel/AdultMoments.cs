namespace Shoal.Simulation.StageModel;

/// <summary>Of the adults through time.</summary>
internal readonly record struct AdultMoments(double Mean, double Sd, double Cv)
{
    public static AdultMoments None { get; } = new(double.NaN, double.NaN, double.NaN);

    public static AdultMoments operator +(AdultMoments left, AdultMoments right) =>
        new(left.Mean + right.Mean, left.Sd + right.Sd, left.Cv + right.Cv);

    public static AdultMoments operator /(AdultMoments sum, int count) =>
        new(sum.Mean / count, sum.Sd / count, sum.Cv / count);
}
