using System.Globalization;
using MathNet.Numerics.Statistics;
using Shoal.Numerics.Chains;
using Shoal.Numerics.Differentiation;
using Shoal.Numerics.Optimization;
using Shoal.Numerics.Sampling;

namespace Shoal.Numerics.Tests.Chains;

public sealed class NoUTurnSamplerTests
{
    private const double Infinity = double.PositiveInfinity;

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData("eight-schools")]
    [InlineData("kilpisjarvi")]
    [InlineData("ar5")]
    [InlineData("garch")]
    [InlineData("lynx-hare")]
    public void It_gives_a_reference_posteriors_means_and_SDs_within_Monte_Carlo_error(string name)
    {
        var posterior = ReferencePosteriors.Named(name);
        var table = File.ReadLines(Path.Combine(ReferencePosteriors.FolderOf(name), "reference.csv"))
            .Select(line => line.Split(',')).ToList();

        var chains = Sample(posterior);

        Assert.True(ChainHealth.Of(chains, 10, Cancellation).HasConverged());
        Assert.Equal(posterior.Start.Length, table.Count - 1);
        foreach (var (i, row) in table.Skip(1).Index())
        {
            double Given(string column) => double.Parse(row[Array.IndexOf(table[0], column)], CultureInfo.InvariantCulture);
            var draws = Column(chains, draw => posterior.Reported(draw)[i]);
            AssertMean(Given("mean"), draws, Given("mcse_mean"), $"the mean of {row[0]}");
            var squares = Column(chains, draw => Math.Pow(posterior.Reported(draw)[i] - Given("mean"), 2));
            AssertMean(Math.Pow(Given("sd"), 2), squares, 2 * Given("sd") * Given("mcse_sd"), $"the variance of {row[0]}");
        }
    }

    /// <summary>Rubin's (1981) data.</summary>
    [Fact]
    public void The_centred_eight_schools_are_found_not_to_have_converged()
    {
        double[] effects = [28, 8, -3, 7, -1, 1, 18, 12], errors = [15, 10, 16, 11, 9, 11, 10, 18];

        var chains = Sample(ReferencePosteriors.EightSchools(effects, errors, isCentred: true), draws: 300);

        var health = ChainHealth.Of(chains, 10, Cancellation);
        Assert.False(health.HasConverged());
        Assert.False(ChainHealth.HasMixed(health.ByParameter[^1]));
    }

    [Fact]
    public void A_density_that_ends_at_a_cliff_has_divergent_moves_and_no_draw_beyond_it()
    {
        var x = new Tape().Input(1);
        var cliff = new RecordedObjective(0.5 * (x - 1).Square() + 0 * x.Log());

        var chains = Sample(new(cliff, [1], [-Infinity], draw => draw), draws: 300);

        Assert.True(ChainHealth.Of(chains, 10, Cancellation).DivergesOften());
        Assert.All(chains.SelectMany(chain => chain.Draws), draw => Assert.True(draw[0] > 0));
    }

    /// <summary>A beta(2, 5) from 1 to 3, a gamma(3) above 4 and an exponential below -1, whose peak is its bound.</summary>
    [Fact]
    public void Each_kind_of_bound_keeps_its_distribution()
    {
        var posterior = Bounded();

        var chains = Sample(posterior);

        double[] means = [1 + 2 * 2.0 / 7, 7, -2], variances = [4 * 10.0 / (49 * 8), 3, 1];
        foreach (var (i, mean) in means.Index())
        {
            AssertMean(mean, Column(chains, draw => draw[i]), 0, $"mean {i}");
            AssertMean(variances[i], Column(chains, draw => Math.Pow(draw[i] - mean, 2)), 0, $"variance {i}");
        }
    }

    [Fact]
    public void The_unbounded_densitys_derivatives_agree_with_finite_differences()
    {
        var posterior = Bounded();

        FiniteDifferences.AssertAgree(
            new UnboundedDensity(posterior.Density, posterior.Lower, posterior.Upper), [0.7, -0.4, 0.3], 1e-6);
    }

    /// <summary>The effective size of a first-order autoregression is its length times (1 - rho) / (1 + rho).</summary>
    [Theory]
    [InlineData(0)]
    [InlineData(0.8)]
    [InlineData(-0.3)]
    public void An_autoregression_has_its_closed_forms_effective_size(double rho)
    {
        var mixing = Mixing.Of(Autoregressions(rho, (_, draw) => draw));

        Close.Relative(40_000 * (1 - rho) / (1 + rho), mixing.BulkSize, 0.1);
        Assert.InRange(mixing.RHat, 0.999, 1.003);
        Assert.True(ChainHealth.HasMixed(mixing));
    }

    [Fact]
    public void R_hat_finds_a_chain_with_another_mean_or_another_spread_or_none()
    {
        // One chain in four is half an SD off: its halves' means have a variance of 0.25 * 3 / 14.
        var shifted = Mixing.Of(Autoregressions(0, (chain, draw) => chain == 0 ? draw + 0.5 : draw));
        Close.Absolute(Math.Sqrt(1 + 0.25 * 3 / 14), shifted.RHat, 0.004);
        Assert.True(Mixing.Of(Autoregressions(0, (chain, draw) => chain == 0 ? 2 * draw : draw)).RHat > 1.03);
        Assert.False(ChainHealth.HasMixed(Mixing.Of(Autoregressions(0, (_, _) => 1))));
    }

    private static Posterior Bounded()
    {
        double[] start = [2, 6, -1];
        var x = new Tape().Input(start);
        var density = -(x[0] - 1).Log() - 4 * (3 - x[0]).Log() + x[1] - 2 * (x[1] - 4).Log() - x[2];
        return new(new RecordedObjective(density), start, [1, 4, -Infinity], draw => draw) { Upper = [3, Infinity, -1] };
    }

    private static List<Chain> Sample(Posterior posterior, int draws = 1000)
    {
        var sampler = new NoUTurnSampler(posterior.Density, posterior.Lower, posterior.Upper);
        var mode = sampler.FindMode(posterior.Start, Cancellation);
        ChainSettings settings = new(Warmup: draws / 2, draws, Acceptance: 0.9);
        return [.. Enumerable.Range(0, 4).Select(i => sampler.Run(mode, settings, new(1, "chain", i), null, Cancellation))];
    }

    private static List<double[]> Column(List<Chain> chains, Func<double[], double> value) =>
        chains.ConvertAll(chain => chain.Draws.Select(value).ToArray());

    private static void AssertMean(double expected, List<double[]> chains, double referenceError, string what)
    {
        var (mean, sd) = chains.SelectMany(chain => chain).MeanStandardDeviation();
        var mixing = Mixing.Of(chains);
        var error = sd / Math.Sqrt(Math.Min(mixing.BulkSize, mixing.TailSize));
        Close.Absolute(expected, mean, 4 * double.Hypot(error, referenceError), what);
    }

    private static List<double[]> Autoregressions(double rho, Func<int, double, double> change) =>
    [
        .. Enumerable.Range(0, 4).Select(chain =>
        {
            var (random, x) = (new RandomStream(1, "autoregression", chain), 0.0);
            double Next(int _) => change(chain, x = rho * x + Math.Sqrt(1 - rho * rho) * random.NextNormal());
            return Enumerable.Range(0, 10_000).Select(Next).ToArray();
        }),
    ];
}
