using System.Runtime.CompilerServices;
using MathNet.Numerics.Distributions;
using Shoal.Contracts.Projection;
using Shoal.Numerics.Sampling;

namespace Shoal.Simulation.Projection;

/// <summary>
/// Each replicate's luck, a year at a time. It is the same under every policy, so their differences are not noise.
/// </summary>
internal sealed class FutureYears
{
    private readonly RecruitPool[] _pools;
    private readonly Series _recruitment, _mortality, _growth, _catch;
    private readonly double[] _rankEdges;

    /// <param name="pools">Replicate r follows pool r modulo their count.</param>
    /// <param name="recruitmentSigma">The assessment's, which holds unless the settings give another.</param>
    /// <param name="first">The number of the first of these replicates.</param>
    public FutureYears(
        long seed, ProjectionInput settings, RecruitPool[] pools, double recruitmentSigma, int replicates, int first = 0)
    {
        Series Of(string purpose, YearlyVariation variation) => new(seed, purpose, variation, first, replicates);

        // Resampling needs the deviates, whatever the assessment's sigma.
        var (resample, sigma, autocorrelation) = settings.Recruitment;
        _pools = pools;
        _recruitment = Of("recruitment", new(resample is null ? sigma ?? recruitmentSigma : 1, autocorrelation));
        _mortality = Of("natural_mortality", settings.NaturalMortality);
        _growth = Of("growth", settings.Growth);
        _catch = Of("catch_error", new(settings.CatchError, 0));

        // A deviate picks recruits by rank: each year is as likely, and with autocorrelation weak years follow weak.
        var size = pools[0].Recruits.Length;
        var ranks = Enumerable.Range(1, Math.Max(0, size - 1));
        _rankEdges = [.. ranks.Select(rank => Normal.InvCDF(0, 1, (double)rank / size))];
    }

    /// <summary>The recruits where they are resampled, or else a multiplier on the stock-recruit curve.</summary>
    public double[] Recruitment => _recruitment.Values;

    /// <summary>A multiplier on natural mortality. Every multiplier has a mean of 1.</summary>
    public double[] MortalityFactor => _mortality.Values;

    /// <summary>A multiplier on K.</summary>
    public double[] GrowthSpeed => _growth.Values;

    /// <summary>The catch that is taken, over the one that a policy sets.</summary>
    public double[] CatchFactor => _catch.Values;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Advance()
    {
        var isResampled = _pools[0].Recruits.Length > 0;
        _recruitment.Advance(asMultipliers: !isResampled);
        _mortality.Advance(asMultipliers: true);
        _growth.Advance(asMultipliers: true);
        _catch.Advance(asMultipliers: true);
        for (var replicate = 0; isResampled && replicate < Recruitment.Length; replicate++)
        {
            Recruitment[replicate] = _pools[replicate % _pools.Length].Recruits[Rank(Recruitment[replicate])];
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

    /// <summary>x' = rho x + sqrt(1 - rho^2) e for standard normal e, started from its long-run spread.</summary>
    private sealed class Series(long seed, string purpose, YearlyVariation variation, int first, int replicates)
    {
        private readonly double[] _deviates = new double[replicates];
        private readonly RandomStream[] _streams =
        [
            .. Enumerable.Range(first, variation.Sigma > 0 ? replicates : 0)
                .Select(replicate => new RandomStream(seed, $"projection.{purpose}", replicate)),
        ];

        private double _autocorrelation;

        public double[] Values { get; } = [.. Enumerable.Repeat(1.0, replicates)];

        /// <param name="asMultipliers">The values are e^(sigma x - sigma^2 / 2). Otherwise they are x.</param>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Advance(bool asMultipliers)
        {
            var (sigma, fresh) = (variation.Sigma, Math.Sqrt(1 - _autocorrelation * _autocorrelation));
            for (var i = 0; i < _streams.Length; i++)
            {
                var deviate = _deviates[i] = _autocorrelation * _deviates[i] + fresh * _streams[i].NextNormal();
                Values[i] = asMultipliers ? Math.Exp(sigma * deviate - sigma * sigma / 2) : deviate;
            }

            _autocorrelation = variation.Autocorrelation;
        }
    }
}
