namespace Shoal.Simulation.Projection;

/// <summary>One year of every replicate. The columns are padded to whole blocks of lanes.</summary>
internal sealed class YearOutcome(int length)
{
    public double[] TotalBiomass { get; } = new double[length];

    public double[] Catch { get; } = new double[length];

    /// <summary>The catch that the policy set. It holds in the first year, and in any whose F was solved.</summary>
    public double[] Advised { get; } = new double[length];

    /// <summary>That with its error, which is the catch unless the stock could not supply it.</summary>
    public double[] Sought { get; } = new double[length];

    /// <summary>In the first year, at a rule's target F.</summary>
    public double[] CatchBeforeRamp { get; } = new double[length];

    public double[] F { get; } = new double[length];

    public double[] Eggs { get; } = new double[length];

    public double[] Depletion { get; } = new double[length];

    /// <summary>Of mature fish, by number. Zero where none is left.</summary>
    public double[] MaleShare { get; } = new double[length];

    /// <summary>A column in which the replicates take these values in turn.</summary>
    public double[] ByReplicate(double[] values) =>
        [.. Enumerable.Range(0, length).Select(replicate => values[replicate % values.Length])];
}
