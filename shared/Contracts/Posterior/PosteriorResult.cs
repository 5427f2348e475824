using Shoal.Contracts.Analyses;
using Shoal.Numerics.Chains;

namespace Shoal.Contracts.Posterior;

public sealed record PosteriorInput(int Chains, ChainSettings Settings);

/// <param name="Health">Its parameters are in the order of <paramref name="Parameters"/>.</param>
/// <param name="Status">The derived quantities that status and advice go by, for the draws that were followed up.</param>
/// <param name="Thinning">Every so many draws of each chain were followed up, from its first.</param>
public sealed record PosteriorResult(
    PosteriorInput Input,
    IReadOnlyList<ChainSummary> Chains,
    ChainHealth Health,
    IReadOnlyList<SampledParameter> Parameters,
    IReadOnlyList<DrawnQuantity> Status,
    int Thinning);

public sealed record ChainSummary(double StepSize, int[] Depths, bool[] Diverged, long Gradients);

/// <param name="Name">As its column in the table of draws.</param>
/// <param name="Summary">The median, SD and 95% interval.</param>
/// <param name="Draws">Of each chain in turn.</param>
public sealed record DrawnQuantity(string Name, Estimate Summary, double[] Draws);

/// <param name="Label">Its name in a sentence.</param>
/// <param name="Prior">Null for a yearly parameter, whose prior is the model's own.</param>
public sealed record SampledParameter(DrawnQuantity Drawn, string Label, PriorCurve? Prior);

/// <param name="IsGiven">False where it is uniform between the bounds.</param>
public sealed record PriorCurve(double[] Values, double[] Densities, bool IsGiven);

/// <summary>The shares of the draws that are rows of estimates.csv.</summary>
public static class PosteriorChances
{
    public const string Overfishing = "chance_of_overfishing";
    public const string BelowTarget = "chance_below_target", BelowMsy = "chance_below_b_msy";
}
