using Shoal.Biology;
using Shoal.Numerics.Vectors;

namespace Shoal.Estimation.Tests;

public class TunedFitTests
{
    [Fact]
    public void Each_tuned_optimiser_finds_what_the_plain_one_does() => Assert.All(TunedFits.All(), fit =>
    {
        var (plain, tuned) = (fit.Plain(), fit.Tuned());
        Assert.Equal(plain.Length, tuned.Length);
        Assert.All(plain.Zip(tuned), pair => Close.Absolute(pair.First, pair.Second, 1e-5, fit.Name));
    });

    [Fact]
    public void The_logistic_curve_in_lanes_is_the_plain_one()
    {
        LaneBuffer<double> lengths = new(64), logOdds = new(64), shares = new(64);
        Enumerable.Range(0, 64).Select(length => 1.5 * length).ToArray().CopyTo(lengths.Span);

        Ogive.AtEach(
            40, 0.7, lengths.As<Lanes512<double>>(), logOdds.As<Lanes512<double>>(), shares.As<Lanes512<double>>());

        Assert.All(Enumerable.Range(0, 64), i => Close.Relative(new Ogive(40, 0.7).At(1.5 * i), shares.Span[i], 1e-13));
    }
}
