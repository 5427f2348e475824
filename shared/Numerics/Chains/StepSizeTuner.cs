namespace Shoal.Numerics.Chains;

/// <summary>Finds the step that gives a mean acceptance, by Hoffman and Gelman's (2014) dual averaging.</summary>
internal sealed class StepSizeTuner(double first, double acceptance)
{
    private const double Shrinkage = 0.05, Delay = 10, Forgetting = 0.75;

    private readonly double _centre = Math.Log(2 * first);
    private double _shortfall, _meanLog = Math.Log(first);
    private int _count;

    /// <summary>The step to try next.</summary>
    public double Trial { get; private set; } = first;

    /// <summary>The step to keep.</summary>
    public double Settled => Math.Exp(_meanLog);

    public void Learn(double accepted)
    {
        _count++;
        _shortfall += (acceptance - accepted - _shortfall) / (_count + Delay);
        var log = _centre - Math.Sqrt(_count) / Shrinkage * _shortfall;
        _meanLog += Math.Pow(_count, -Forgetting) * (log - _meanLog);
        Trial = Math.Exp(log);
    }
}
