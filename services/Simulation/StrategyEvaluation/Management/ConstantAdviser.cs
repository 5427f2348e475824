namespace Shoal.Simulation.StrategyEvaluation.Management;

/// <summary>The same catch or effort for ever.</summary>
internal sealed class ConstantAdviser(double amount) : IAdviser
{
    public bool Fits => false;

    public Advice? Advise(Cycle cycle) => new(amount);
}
