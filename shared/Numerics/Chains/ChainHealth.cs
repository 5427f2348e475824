namespace Shoal.Numerics.Chains;

/// <summary>Whether a set of chains can be trusted. The limits on mixing are those of Vehtari et al. (2021).</summary>
/// <param name="ByParameter">In the draws' order.</param>
/// <param name="AtMostDepth">The moves that were cut short, which costs speed and biases nothing.</param>
public sealed record ChainHealth(IReadOnlyList<Mixing> ByParameter, int Draws, int Divergences, int AtMostDepth)
{
    public const double HighestRHat = 1.01, LeastSize = 400;

    /// <summary>
    /// Over this share of divergent moves, the chains are not trusted however well they agree. A few are common where a
    /// density ends at a cliff, as it does at the smallest stock that can supply the catch.
    /// </summary>
    public const double MostDivergent = 0.1;

    public static ChainHealth Of(IReadOnlyList<Chain> chains, int mostDepth, CancellationToken cancellation)
    {
        Mixing OfParameter(double _, int i)
        {
            cancellation.ThrowIfCancellationRequested();
            return Mixing.Of([.. chains.Select(chain => chain.Draws.Select(draw => draw[i]).ToArray())]);
        }

        return new(
            [.. chains[0].Draws[0].Select(OfParameter)],
            chains.Sum(chain => chain.Draws.Count),
            chains.Sum(chain => chain.Diverged.Count(diverged => diverged)),
            chains.Sum(chain => chain.Depths.Count(depth => depth >= mostDepth)));
    }

    public static bool HasMixed(Mixing mixing) =>
        mixing is { RHat: < HighestRHat, BulkSize: >= LeastSize, TailSize: >= LeastSize };

    public bool DivergesOften() => Divergences > MostDivergent * Draws;

    public bool HasConverged() => ByParameter.All(HasMixed) && !DivergesOften();
}
