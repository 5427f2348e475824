using Shoal.Biology;
using Shoal.Estimators.AbundanceIndex;
using Shoal.Estimators.LengthStatus;
using Shoal.Estimators.LengthStatus.Fitting;
using Shoal.Estimators.LifeHistory;
using Shoal.Numerics.Differentiation;
using Shoal.Numerics.Optimization;
using Shoal.Numerics.Sampling;

namespace Shoal.TestSupport;

/// <summary>One problem, solved by a tuned optimiser and by the plain one. Each gives the same parameters.</summary>
public sealed record TunedFit(string Name, Func<double[]> Tuned, Func<double[]> Plain);

/// <summary>A test holds each pair equal, and a benchmark times it.</summary>
public static class TunedFits
{
    public static IEnumerable<TunedFit> All() => [Maturity(), Presence(), .. Lengths()];

    private static TunedFit Maturity()
    {
        var (random, truth) = (new RandomStream(1, "ogive", 0), new Ogive(30, 0.2));
        int Mature(int length) => Enumerable.Range(0, 20).Count(_ => random.NextUniform() < truth.At(length));
        Proportion[] data = [.. Enumerable.Range(10, 50).Select(length => new Proportion(length, 20, Mature(length)))];
        var x = new Tape().Input(0, 0);
        var logOdds = x[0] + x[1] * x.Tape.Constant([.. data.Select(level => (level.At - 30) / 10)]);
        var plain = Binomial(
            logOdds, [.. data.Select(level => (double)level.Fish)], [.. data.Select(level => (double)level.Reached)]);
        return new(
            "Newton's method for an ogive",
            () => OgiveFit.Of(data, default) is var fit ? [fit.Slope * (30 - fit.Midpoint), 10 * fit.Slope] : [],
            () => Minimise(plain, [0, 0]));
    }

    private static TunedFit Presence()
    {
        const int years = 20, blocks = 15, rows = 3000;
        var random = new RandomStream(1, "presence", 0);
        int[] all = [.. Enumerable.Range(0, rows)];
        LogbookFactor Factor(int levels, Func<int, int> level) => new("", new string[levels], [.. all.Select(level)]);
        var design =
            new FactorDesign([Factor(years, row => row % years), Factor(blocks, row => row / years % blocks)], all);
        double[] present = [.. all.Select(row => random.NextUniform() < 0.2 + 0.03 * (row % years) ? 1.0 : 0)];
        var model = new CellModel(Family.Binomial, design, present);

        Link[] links =
        [
            .. Enumerable.Range(0, design.Cells).SelectMany(cell =>
                design.ColumnsOf(cell).ToArray().Where(column => column < design.Width)
                    .Select(column => new Link(column, cell))),
        ];
        var cells = all.GroupBy(row => design.CellOfRow[row]).OrderBy(cell => cell.Key).ToList();
        var logOdds = new Tape().Input(new double[design.Width]).Through(links, design.Cells);
        var plain = Binomial(logOdds, [.. cells.Select(cell => (double)cell.Count())],
            [.. cells.Select(cell => cell.Sum(row => present[row]))]);
        return new(
            "Newton's method for a GLM",
            () => model.Fit(start: null, tolerance: 1e-7, CancellationToken.None)![..^1],
            () => Minimise(plain, new double[design.Width]));
    }

    private static TunedFit[] Lengths()
    {
        var biology = new StockBiology(0.2, new(80, 0.15, 0), new(1, 3), new(35, 0.3), null) { GrowthCv = 0.1 };
        var stock = new LengthStock(biology) { MaxAge = 40 };
        double[] edges = [.. Enumerable.Range(0, 31).Select(bin => 10 + 3.0 * bin)];
        var caught = new SimulatedFishery(stock, edges[..^1], new(1.5, 30, 2.5)).CatchByYear(_ => 1).ElementAt(40);
        var sample = new LengthSample(2000, 500, Multinomial.Draw(new(1, "lengths", 0), 500, caught));
        var data =
            new LengthData(stock, new(null, edges[..^1], edges[1..], LastBinOpen: true, [sample]), FishingBegan: 1900);
        var model = data.Model(LengthApproaches.YearlyEquilibrium);
        var likelihood = new LengthLikelihood(model, data.Observe(model));
        var (start, lower, upper) = (likelihood.PointOf(new Estimators.LengthStatus.Models.Fishing(1, 26, 4)),
            likelihood.Lower, likelihood.Upper);
        var (scoring, plain) = (new BoundedScoring(lower, upper), new Informed(likelihood));
        BoundedMinimum Descend(double[] from) =>
            BoundedQuasiNewton.Minimise(
                plain, from, lower, upper, tolerance: 1e-6, hessian: null, CancellationToken.None);
        return
        [
            new("Fisher scoring for a year of lengths, from one good start",
                () => scoring.Minimise(likelihood, start, tolerance: 1e-12).Point,
                () => Descend(start).X),
            new("Fisher scoring for a year of lengths, from all the search's starts",
                () => likelihood.PointOf(new GlobalSearch(likelihood, CancellationToken.None).Thorough()[0].Years),
                () => new Starts(likelihood).Many().Select(likelihood.PointOf).Select(Descend)
                    .MinBy(found => found.Value)!.X),
        ];
    }

    private static RecordedObjective Binomial(Term logOdds, double[] trials, double[] successes) =>
        new((logOdds.Exp() + 1).Log().Dot(logOdds.Tape.Constant(trials))
            - logOdds.Dot(logOdds.Tape.Constant(successes)));

    private static double[] Minimise(RecordedObjective function, double[] start) => BoundedQuasiNewton.Minimise(
        function, start, [.. start.Select(_ => -50.0)], [.. start.Select(_ => 50.0)], tolerance: 1e-7, hessian: null,
        CancellationToken.None).X;

    /// <summary>The Fisher information stands in for the Hessian.</summary>
    private sealed class Informed(IScoredObjective objective) : ISmoothObjective
    {
        public double Evaluate(ReadOnlySpan<double> x, Span<double> gradient) =>
            objective.Evaluate(x, gradient, stackalloc double[x.Length * x.Length]);

        public double[] Hessian(ReadOnlySpan<double> x, CancellationToken cancellation)
        {
            var information = new double[x.Length * x.Length];
            objective.Evaluate(x, new double[x.Length], information);
            return information;
        }
    }
}
