using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using Shoal.Numerics.Differentiation;
using Shoal.Numerics.Optimization;

namespace Shoal.Numerics.Tests;

public class TermFunctionTests
{
    /// <summary>The normal distribution function is Abramowitz and Stegun's 26.2.17, which is within 7.5e-8.</summary>
    private const double OfNormal = 7.5e-8;

    private static readonly SmoothFunction OfJets =
        Jet.Function(x => ((x - 1).Abs() + x.Exp()).Log() * x.Logistic() / x);

    private static readonly Dictionary<string, (Func<Term, Term> OfTerm, Func<double, double> Plain)> ByElement = new()
    {
        ["Square"] = (x => x.Square(), x => x * x),
        ["Sqrt"] = (x => x.Sqrt(), Math.Sqrt),
        ["Pow"] = (x => x.Pow(x), x => Math.Pow(x, x)),
        ["Logistic"] = (x => x.Logistic(), SpecialFunctions.Logistic),
        ["Decay"] = (x => x.Decay(), x => Math.Exp(-x)),
        ["NormalBelow"] = (x => (x - 1).NormalBelow(), x => Normal.CDF(1, 1, x)),
        ["LogGamma"] = (x => x.LogGamma(), SpecialFunctions.GammaLn),
        ["PositivePart"] = (x => (x - 1).PositivePart(), x => Math.Max(0, x - 1)),
        ["IsPositive"] = (x => x * (x - 1).IsPositive(), x => x > 1 ? x : 0),
        ["Jet"] = (x => x.Map(OfJets), x => Math.Log(Math.Abs(x - 1) + Math.Exp(x)) * SpecialFunctions.Logistic(x) / x),
    };

    public static TheoryData<string> Names => [.. ByElement.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_function_has_its_plain_value_and_the_derivatives_of_finite_differences(string name)
    {
        double[] x = [0.3, 0.8, 1.7, 4.2];
        var result = ByElement[name].OfTerm(new Tape().Input(x));

        AssertValues([.. x.Select(ByElement[name].Plain)], result, name == "NormalBelow" ? OfNormal : 1e-12);
        FiniteDifferences.AssertAgree(new RecordedObjective(result.Sum().Square()), x, 1e-7);
    }

    [Fact]
    public void Far_tails_stop_at_e_to_the_minus_60()
    {
        var far = new Tape().Input(1000);
        Assert.Equal(Math.Exp(-60), far.Decay().Value);
        Close.Relative(Math.Exp(-60), (-far).Logistic().Value, 1e-12);
    }

    [Fact]
    public void Sums_means_and_choices_of_elements_are_right()
    {
        var tape = new Tape();
        var x = tape.Input(1, 4, 3);

        AssertValues([0, 1, 5], x.SumsBefore());
        AssertValues([4, 26, 8.0 / 3], Term.Join(x.Max(), x.SumOfSquares(), x.Mean()));
        AssertValues([3, 1, 1, 4, 3], new[] { x.Pick([2, 0, 0]), x.From(3), x.From(1) }.Joined());
        AssertValues([1.5, 6, 4.5], new[] { x, 2 * x }.Average());
        AssertValues([0.375 / 1.75, 0.75 / 1.75, 0.625 / 1.75], x.Shares(added: 0.25, leastTotal: 0));
        AssertValues([0], Array.Empty<Term>().Total(tape));
    }

    [Fact]
    public void The_largest_element_is_found_again_at_each_replay()
    {
        var tape = new Tape();
        var largest = tape.Input(1, 4, 3).Max();
        var gradient = new double[3];

        tape.Replay([7, 4, 3]);
        tape.Gradient(largest, gradient);

        Assert.Equal([7, 1, 0, 0], [largest.Value, .. gradient]);
    }

    [Fact]
    public void Normal_shares_have_a_row_for_each_bin_with_the_tails_in_the_end_bins()
    {
        var tape = new Tape();
        double[] means = [12, 24], sds = [3, 5];
        double Below(double edge, int i) => Normal.CDF(means[i], sds[i], edge);
        double[] expected =
        [
            Below(15, 0), Below(15, 1), Below(20, 0) - Below(15, 0), Below(20, 1) - Below(15, 1),
            1 - Below(20, 0), 1 - Below(20, 1),
        ];

        AssertValues(expected, tape.Input(means).NormalShares(tape.Input(sds), [10, 15, 20]), 2 * OfNormal);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_share_far_above_the_mean_is_as_exact_as_its_mirror_image_below(bool isExact)
    {
        var tape = new Tape();

        var shares = tape.Input(0).NormalShares(tape.Input(1), [-99, -8.5, -8, 8, 8.5], isExact).Values.ToArray();

        Close.Relative(Normal.CDF(0, 1, -8) - Normal.CDF(0, 1, -8.5), shares[3], 0.02);
        Close.Relative(shares[1], shares[3], 1e-12);
        Close.Relative(shares[0], shares[4], 1e-12);
    }

    private static void AssertValues(double[] expected, Term actual, double tolerance = 1e-14)
    {
        Assert.Equal(expected.Length, actual.Length);
        Assert.All(expected.Zip(actual.Values.ToArray()), pair => Close.Absolute(pair.First, pair.Second, tolerance));
    }
}
