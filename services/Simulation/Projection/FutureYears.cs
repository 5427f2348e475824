using System.Runtime.CompilerServices;
using MathNet.Numerics.Distributions;
using Shoal.Contracts.Projection;
using Shoal.Numerics.Sampling;

namespace Shoal.Simulation.Projection;

/// <summary>
/// Each replicate's deviates, a year at a time. They are the same under every policy, so their differences are not noise.
/// Both series are x' = rho x + sqrt(1 - rho^2) e for standard normal e, started from their long-run spread.
/// </summary>
internal sealed class FutureYears
{
    private readonly ProjectionInput _settings;
    private readonly IReadOnlyList<ProjectedStock> _stocks;
    private readonly RandomStream[] _recruitStreams, _mortalityStreams;
    private readonly double[] _recruitDeviates, _mortalityDeviates, _rankEdges;
    private bool _started;

    /// <param name="stocks">Replicate r follows stock r modulo their count.</param>
    public FutureYears(long seed, ProjectionInput settings, IReadOnlyList<ProjectedStock> stocks, int replicates)
    {
        (_settings, _stocks) = (settings, stocks);
        _recruitStreams = Streams(seed, "projection.recruitment", replicates);
        _mortalityStreams = Streams(seed, "projection.natural_mortality", settings.NaturalMortality.Sigma > 0 ? replicates : 0);
        (_recruitDeviates, _mortalityDeviates) = (new double[replicates], new double[replicates]);
        (Recruitment, MortalityFactor) = (new double[replicates], [.. Enumerable.Repeat(1.0, replicates)]);

        // A deviate picks a recruitment by rank: every year is equally likely, and with autocorrelation weak years follow weak ones.
        var pool = stocks[0].RecruitPool.Length;
        _rankEdges = [.. Enumerable.Range(1, Math.Max(0, pool - 1)).Select(rank => Normal.InvCDF(0, 1, (double)rank / pool))];
    }

    /// <summary>The recruits where they are resampled, or else a multiplier on the stock-recruit curve whose mean is 1.</summary>
    public double[] Recruitment { get; }

    /// <summary>A multiplier on natural mortality, whose mean is 1.</summary>
    public double[] MortalityFactor { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Advance()
    {
        Step(_recruitStreams, _recruitDeviates, _started ? _settings.Recruitment.Autocorrelation : 0);
        Step(_mortalityStreams, _mortalityDeviates, _started ? _settings.NaturalMortality.Autocorrelation : 0);
        _started = true;
        var sigma = _settings.Recruitment.Sigma ?? _stocks[0].Fit.RecruitmentSigma;
        for (var replicate = 0; replicate < Recruitment.Length; replicate++)
        {
            Recruitment[replicate] = _settings.Recruitment.Resample is null
                ? Lognormal(_recruitDeviates[replicate], sigma)
                : _stocks[replicate % _stocks.Count].RecruitPool[Rank(_recruitDeviates[replicate])];
        }

        for (var replicate = 0; replicate < _mortalityStreams.Length; replicate++)
        {
            MortalityFactor[replicate] = Lognormal(_mortalityDeviates[replicate], _settings.NaturalMortality.Sigma);
        }
    }

    private static RandomStream[] Streams(long seed, string purpose, int count) =>
        [.. Enumerable.Range(0, count).Select(replicate => new RandomStream(seed, purpose, replicate))];

    private static double Lognormal(double deviate, double sigma) => Math.Exp(sigma * deviate - sigma * sigma / 2);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Step(RandomStream[] streams, double[] deviates, double autocorrelation)
    {
        var fresh = Math.Sqrt(1 - autocorrelation * autocorrelation);
        for (var replicate = 0; replicate < streams.Length; replicate++)
        {
            deviates[replicate] = autocorrelation * deviates[replicate] + fresh * streams[replicate].NextNormal();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Rank(double deviate)
    {
        var rank = 0;
        foreach (var edge in _rankEdges)
        {
            rank += edge < deviate ? 1 : 0;
        }

        return rank;
    }
}
