namespace Shoal.Dynamics.Life;

/// <summary>Each table is by season since the first began, and holds a vector at age.</summary>
/// <param name="InCatch">By fleet.</param>
public sealed record EmpiricalWeights(
    double[][] AtStart, double[][] AtMiddle, double[][] Fecundity, double[][][] InCatch);
