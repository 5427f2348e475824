using Shoal.Biology;
using Shoal.Estimators.Assessment.Model;
using Shoal.Numerics.Differentiation;
using Shoal.Numerics.Optimization;
using Shoal.Numerics.Sampling;

namespace Shoal.Estimation.Tests.Assessment;

public class CurveTests
{
    private static readonly double[] Points = [0.5, 1, 3, 7.5, 13, 40];

    [Fact]
    public void Each_differentiable_curve_equals_its_twin_in_Biology()
    {
        var random = new RandomStream(1, "curves", 0);
        for (var trial = 0; trial < 50; trial++)
        {
            var tape = new Tape();
            var x = tape.Constant(Points);
            var growth = new VonBertalanffy(20 + 100 * random.NextUniform(), 0.05 + 0.4 * random.NextUniform(), -2 * random.NextUniform());
            var ogive = Ogive.Through(10 * random.NextUniform(), 11 + 10 * random.NextUniform());
            var recruitment = new BevertonHolt(0.2 + 0.8 * random.NextUniform(), 500 * random.NextUniform(), 30 * random.NextUniform());
            double[] mortality = [.. Points.Select(_ => 0.01 + random.NextUniform())], survivors = new double[Points.Length];
            PerRecruit.Survivors(mortality, plusGroup: true, survivors);

            Same(Points.Select(growth.LengthAtAge), Curves.LengthAtAge(x, tape.Input(growth.Linf), tape.Input(growth.K), tape.Input(growth.T0)));
            Same(Points.Select(growth.LengthAtAge),
                Curves.LengthAtAge(x, 2, tape.Input(growth.LengthAtAge(2)), 9, tape.Input(growth.LengthAtAge(9)), tape.Input(growth.K)));
            Same(Points.Select(ogive.At), Curves.Logistic(x, tape.Input(ogive.Midpoint), tape.Input(ogive.Reaches(0.95) - ogive.Midpoint)));
            Same(Points.Select(recruitment.Recruits),
                Curves.Recruitment(tape.Input(recruitment.Steepness), tape.Input(recruitment.UnfishedRecruits), tape.Input(recruitment.UnfishedEggs))(x));
            Same(survivors, Curves.Survivors(tape.Input(mortality)));
        }
    }

    [Fact]
    public void The_solved_F_takes_the_catch_by_Baranov_or_stops_at_the_ceiling_whatever_came_before()
    {
        var random = new RandomStream(1, "catch", 0);
        var ceiling = new FCeiling(4);
        var (supplied, heldBack) = (0, 0);
        for (var trial = 0; trial < 300; trial++)
        {
            double[] Draw(int count, double most) => [.. Enumerable.Range(0, count).Select(_ => most * Math.Pow(random.NextUniform(), 2))];
            double[] selectivity = Draw(3 * 7, 1), catches = [.. Draw(2, 100), 0];
            var tape = new Tape();
            Term numbers = tape.Input(Draw(7, 100)), m = tape.Constant(0.2), curves = tape.Constant(selectivity);
            var needed = CatchEquation.Record(tape.Data(catches), numbers, m, curves, curves, ceiling);
            tape.Replay(Draw(7, Math.Pow(10, 1 + 2 * random.NextUniform())));
            var fresh = CatchEquation.Record(tape.Constant(catches), tape.Constant(numbers.Values), m, curves, curves, ceiling);
            Assert.Equal(fresh.Values, needed.Values);

            double[] f = [.. needed.Values.ToArray().Select(each => ceiling.Allowed(each).Value)], alive = [.. numbers.Values];
            for (var fleet = 0; fleet < 3; fleet++)
            {
                var taken = Enumerable.Range(0, 7).Sum(age =>
                    alive[age] * Baranov.CaughtShare(f[fleet] * selectivity[7 * fleet + age],
                        0.2 + f.Select((each, k) => each * selectivity[7 * k + age]).Sum()));
                Close.Relative(catches[fleet], taken * Math.Exp(ceiling.Shortfall(needed.Values[fleet]).Value), 1e-9);
                Assert.InRange(f[fleet], 0, 5);
            }

            (supplied, heldBack) = f.Max() <= 4 ? (supplied + 1, heldBack) : (supplied, heldBack + 1);
        }

        Assert.True(supplied > 50 && heldBack > 50);
    }

    [Theory]
    [InlineData(4, false)]
    [InlineData(0.2, true)]
    public void The_solved_Fs_gradient_and_Hessian_agree_with_finite_differences(double maxF, bool heldBack)
    {
        const int ages = 5, fleets = 3;
        var (tape, random) = (new Tape(), new RandomStream(1, "catch derivatives", 0));
        double[] x = [.. Enumerable.Range(0, 1 + ages + 2 * fleets * ages).Select(_ => 0.3 + 0.7 * random.NextUniform())];
        var all = tape.Input(x);
        Term selectivity = all.Slice(1 + ages, fleets * ages), yield = all.Slice(1 + ages + fleets * ages, fleets * ages);

        var needed = CatchEquation.Record(tape.Data(0.32, 0, 0.1), all.Slice(1, ages), all[0], selectivity, yield, new(maxF));

        Assert.Equal(heldBack, needed.Value > maxF);
        FiniteDifferences.AssertAgree(new RecordedObjective((needed * needed).Dot(tape.Constant(2, 1, -3)) + needed[2]), x, 1e-8);
    }

    [Fact]
    public void A_population_bin_is_shared_among_the_data_bins_that_it_overlaps()
    {
        var binned = new Tape().Constant(10, 20, 40, 80).Through(Observations.Rebinning([0, 4, 8, 12], 4, [3, 5, 10]), 3);

        Assert.Equal([10 + 5, 15 + 20, 20 + 80], binned.Values.ToArray());
    }

    private static void Same(IEnumerable<double> expected, Term actual) =>
        Assert.All(expected.Zip(actual.Values.ToArray()), pair => Close.Relative(pair.First, pair.Second, 1e-11));
}
