using Shoal.Biology;
using Shoal.Dynamics.Fishing;
using Shoal.Dynamics.Parameters;
using Shoal.Estimators.Assessment;
using Shoal.Estimators.Assessment.Study;
using Shoal.Numerics.Differentiation;
using Shoal.Numerics.Optimization;
using Shoal.Numerics.Sampling;

namespace Shoal.Estimation.Tests.Assessment;

public class CurveTests
{
    [Fact]
    public async Task A_Dirichlet_weight_finds_the_overdispersion_that_samples_were_drawn_with()
    {
        const int Size = 1500;
        const double Theta = 0.1;
        var (input, random) = (new SimulatedStock(null).Input, new RandomStream(1, "overdispersion", 0));
        Composition Drawn(Composition exact)
        {
            double[] shares = [.. exact.Proportions.Select(share => random.NextGamma(Theta * Size * (share + 1e-7)))];
            var counts = Multinomial.Draw(random, Size, shares);
            return exact with { SampleSize = Size, Proportions = [.. counts.Select(count => count / Size)] };
        }

        var lengths = input.Compositions.First(set => set.Kind == Estimators.LikelihoodKind.Lengths);
        var drawn = lengths with { IsDirichlet = true, Samples = [.. lengths.Samples.Select(Drawn)] };

        var run = await Assessed.RunAsync(
            input with { Compositions = [.. input.Compositions.Select(set => set == lengths ? drawn : set)] });

        var logTheta = run.Find("lengths_log_theta", group: lengths.Source);
        Assert.InRange(logTheta.StandardError!.Value, 0.02, 0.12);
        Close.Absolute(Math.Log(Theta), logTheta.Value, 3 * logTheta.StandardError.Value);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_studys_curves_equal_their_twins_in_Biology(bool isAnchored)
    {
        var random = new RandomStream(1, "curves", 0);
        for (var trial = 0; trial < 10; trial++)
        {
            var growth = new VonBertalanffy(60 + 40 * random.NextUniform(), 0.1 + 0.4 * random.NextUniform(), -1 - random.NextUniform());
            var ogive = Ogive.Through(20 + 10 * random.NextUniform(), 31 + 10 * random.NextUniform());
            var (input, steepness) = (new SimulatedStock(0).Input, 0.3 + 0.7 * random.NextUniform());
            var anchors = isAnchored ? new GrowthAnchors(1, growth.LengthAtAge(1), 9, growth.LengthAtAge(9)) : null;
            SelectivitySettings curve = new() { Position = ogive.Midpoint, Width = ogive.Reaches(0.95) - ogive.Midpoint };
            var stock = StudyModel.Of(input with
            {
                Biology = input.Biology with { Linf = growth.Linf, K = growth.K, T0 = growth.T0, GrowthAnchors = anchors, Steepness = steepness },
                Fleets = [.. input.Fleets.Select(fleet => fleet with { Selectivity = curve })],
                RecruitmentDeviations = null,
                Estimated = [],
            }).Stock;

            var history = new Dynamics.Stock.StockHistory(stock, ParameterValues.Fixed(stock.Parameters));

            var (unfished, ages) = (history.Unfished, stock.Structure.AgeValues());
            var recruitment = new BevertonHolt(steepness, unfished.Recruits.Value, unfished.SpawningOutput.Value);
            double[] mortality = [.. ages.Select(_ => input.Biology.NaturalMortality!.Value)], survivors = new double[ages.Length];
            PerRecruit.Survivors(mortality, plusGroup: true, survivors);
            Same(ages.Skip(1).Select(age => growth.LengthAtAge(age + 0.5)), unfished.Year.Conditions.Biology.Lengths.CohortMean(0, 0, 1).From(1));
            Same(stock.Structure.MidLengths().Select(ogive.At), unfished.Year.Conditions.Fleets[0].BySize[0].Caught);
            Same(history.Years.Select(year => recruitment.Recruits(year.SpawningOutput.Value)), history.Years.Select(year => year.YearClass.Recruits).Joined());
            Same(survivors, unfished.Year.Seasons[0][0].Numbers / unfished.Recruits);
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
            Term numbers = tape.Input(Draw(7, 100)), m = tape.Constant(0.2).Repeat(7), curves = tape.Constant(selectivity);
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

        var needed = CatchEquation.Record(tape.Data(0.32, 0, 0.1), all.Slice(1, ages), all[0] * tape.Constant(2, 1, 1, 0.7, 0.5), selectivity, yield, new(maxF));

        Assert.Equal(heldBack, needed.Value > maxF);
        FiniteDifferences.AssertAgree(new RecordedObjective((needed * needed).Dot(tape.Constant(2, 1, -3)) + needed[2]), x, 1e-8);
    }

    [Fact]
    public void A_population_bin_is_shared_among_the_data_bins_that_it_overlaps()
    {
        var binned = new Tape().Constant(10, 20, 40, 80).Through(StudyData.Overlaps([0, 4, 8, 12], 4, [3, 5, 10]), 3);

        Assert.Equal([10 + 5, 15 + 20, 20 + 80], binned.Values.ToArray());
    }

    private static void Same(IEnumerable<double> expected, Term actual) =>
        Assert.All(expected.Zip(actual.Values.ToArray()), pair => Close.Relative(pair.First, pair.Second, 1e-11));
}
