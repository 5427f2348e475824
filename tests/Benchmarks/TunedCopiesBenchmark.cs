using MathNet.Numerics.LinearAlgebra;
using Shoal.Benchmarks.Harness;
using Shoal.Biology;
using Shoal.Numerics.Differentiation;
using Shoal.Numerics.LinearAlgebra;
using Shoal.Numerics.Optimization;
using Shoal.Numerics.Vectors;
using Shoal.TestSupport;

namespace Shoal.Benchmarks;

/// <summary>Each tuned copy of a method beside the plain one, on the same problem.</summary>
internal sealed class TunedCopiesBenchmark : IBenchmark
{
    public string Name => "copies";

    public IAsyncEnumerable<Figure> RunAsync(Bench bench) => Figures().ToAsyncEnumerable();

    private static IEnumerable<Figure> Figures()
    {
        foreach (var fit in TunedFits.All())
        {
            yield return Compare($"{fit.Name}, beside the quasi-Newton search", () => fit.Tuned(), () => fit.Plain());
        }

        double[] matrix = [4, -1, -1, -1, 5, -2, -1, -2, 6], factor = new double[9], right = [1, 2, 3];
        var (dense, column) = (Matrix<double>.Build.Dense(3, 3, matrix), Vector<double>.Build.DenseOfArray(right));
        yield return Compare("Cholesky in place, 3 by 3, beside Math.NET", () =>
        {
            matrix.CopyTo(factor, 0);
            Cholesky.Factorise(factor, size: 3, stride: 3);
            Cholesky.Solve(factor, stride: 3, [1, 2, 3]);
        }, () => dense.Cholesky().Solve(column));
        yield return Compare("LU in place, 3 by 3, beside Math.NET", () =>
        {
            matrix.CopyTo(factor, 0);
            UnpivotedLu.Factorise(factor, size: 3);
            UnpivotedLu.Solve(factor, [1, 2, 3], transposed: false);
        }, () => dense.LU().Solve(column));

        LaneBuffer<double> lengths = new(800), logOdds = new(800), shares = new(800);
        Enumerable.Range(0, 800).Select(length => (double)length).ToArray().CopyTo(lengths.Span);
        var ogive = new Ogive(400, 0.02);
        yield return Compare(
            "The logistic curve in lanes, beside one length at a time",
            () => Ogive.AtEach(400, 0.02, lengths.As<Lanes512<double>>(), logOdds.As<Lanes512<double>>(),
                shares.As<Lanes512<double>>()),
            () =>
            {
                for (var i = 0; i < lengths.Length; i++)
                {
                    shares.Span[i] = ogive.At(lengths.Span[i]);
                }
            });

        yield return Fused("The integral of decay at 80 ages", x => x.DecayIntegral(0.5).Sum(), x => ((1 - (-0.5 * x).Exp()) / x).Sum());
        yield return Fused(
            "The multinomial of 80 bins",
            x => x.CrossEntropy(x.Tape.Constant(x.Values), 1e-4, 0),
            x => -x.Shares(1e-4, 0).Log().Dot(x.Tape.Constant(x.Values)));
        yield return HessianOf600();
    }

    private static Figure Fused(string what, Func<Term, Term> fused, Func<Term, Term> plain)
    {
        double[] x = [.. Enumerable.Range(1, 80).Select(i => i / 40.0)], gradient = new double[x.Length];
        RecordedObjective first = new(fused(new Tape().Input(x))), second = new(plain(new Tape().Input(x)));
        return Compare(
            $"{what} and its gradient, beside plain terms", () => first.Evaluate(x, gradient), () => second.Evaluate(x, gradient));
    }

    /// <summary>A model in which each of 600 deviations is carried on through 30 ages.</summary>
    private static Figure HessianOf600()
    {
        const int years = 600, ages = 30;
        var tape = new Tape();
        var x = new double[years];
        var deviations = tape.Input(x);
        var (numbers, total) = (tape.Constant(1).Repeat(ages), deviations.Dot(deviations));
        for (var year = 0; year < years; year++)
        {
            var survivors = numbers * (-0.01 * numbers - 0.2).Exp();
            numbers = Term.Join(deviations[year].Exp(), survivors.Slice(0, ages - 1));
            total += (numbers / numbers.Sum()).Log().Sum();
        }

        var (function, gradient) = (new RecordedObjective(total), new double[years]);
        var exact = Measure.Warm(() => function.Hessian(x, CancellationToken.None), runs: 3).Cpu;
        var differences = Measure.Once(() =>
        {
            for (var evaluation = 0; evaluation < 2 * years; evaluation++)
            {
                function.Evaluate(x, gradient);
            }
        }).Cpu;
        return new("The exact Hessian of 600 parameters", $"{exact:F2} s", $"central differences {differences:F2} s",
            $"{exact / differences:F2}");
    }

    private static Figure Compare(string what, Action tuned, Action plain)
    {
        var (ours, theirs) = (Microseconds(tuned), Microseconds(plain));
        return new(what, $"{ours:G3} µs", $"{theirs:G3} µs", $"{ours / theirs:F2}");
    }

    private static double Microseconds(Action job)
    {
        const int calls = 200;
        var warm = Measure.Warm(() =>
        {
            for (var call = 0; call < calls; call++)
            {
                job();
            }
        });
        return 1e6 * warm.Wall / calls;
    }
}
