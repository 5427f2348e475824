using Shoal.Numerics.Differentiation;
using Shoal.Numerics.Optimization;
using Shoal.Numerics.Sampling;

namespace Shoal.Numerics.Tests;

public class OperationTests
{
    /// <summary>By the name of the operation that it records, from two vectors and a matrix of two rows.</summary>
    private static readonly Dictionary<string, Func<Term, Term, Term, Term>> Operations = new()
    {
        ["Addition"] = (x, y, _) => Term.Join(x + y, x - y),
        ["Multiplication"] = (x, y, _) => Term.Join(x * y, x * x),
        ["Division"] = (x, y, _) => x / y,
        ["Exponential"] = (x, _, _) => x.Exp(),
        ["Logarithm"] = (x, _, _) => x.Log(),
        ["Mapping"] = (x, _, _) => x.Map(value => (Math.Sin(value), Math.Cos(value), -Math.Sin(value))),
        ["Repetition"] = (x, y, _) => x[0].Repeat(y.Length + 1),
        ["Joining"] = (x, y, _) => Term.Join(x, y, x),
        ["MatrixTimesColumn"] = (x, _, matrix) => Term.Join(matrix.Times(x), x.Dot(x)),
        ["RowTimesMatrix"] = (x, y, matrix) => Term.Join(x[0], y[0]).Through(matrix),
        ["SparseMap"] = (x, _, matrix) => Term.Join(x, matrix).Through([new(0, 1, 2), new(1, 1), new(2, 0, -3)], 2),
        ["Maximum"] = (x, y, _) => Term.Join(x, 2 * y[0] + 1, x).Max(),
        ["RunningSum"] = (x, _, _) => x.SumsBefore(),
        ["DecayIntegral"] = (x, _, _) => x.DecayIntegral(0.7),
        ["CrossEntropy"] = (_, _, matrix) => matrix.CrossEntropy(Counts(matrix), added: 0.05, leastTotal: 0.3) / matrix.Length,
        ["NormalBinning"] = (x, y, _) => x.NormalShares(y, [0, 0.4, 0.9, 1.5]),
    };

    public static TheoryData<string> Names => [.. Operations.Keys];

    [Fact]
    public void Every_operation_is_tested() => Assert.Equal(
        typeof(Operation).Assembly.GetTypes().Where(type => type.IsSubclassOf(typeof(Operation)) && !type.IsAbstract)
            .Select(type => type.Name).Order(),
        Operations.Keys.Order());

    [Fact]
    public void A_fused_operation_gives_what_its_plain_terms_do()
    {
        var x = new Tape().Input(0.02, 0.3, 1, 2.5, 7, 0.11);

        var plain = Term.Join((1 - (-0.7 * x).Exp()) / x, -x.Shares(0.05, 0.3).Log().Dot(Counts(x)));
        var fused = Term.Join(x.DecayIntegral(0.7), x.CrossEntropy(Counts(x), 0.05, 0.3));

        Assert.All(plain.Values.ToArray().Zip(fused.Values.ToArray()), pair => Close.Relative(pair.First, pair.Second, 1e-13));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void The_gradient_and_Hessian_agree_with_finite_differences(string name)
    {
        // Every length about a vector's width, with each argument in turn as data.
        foreach (var (length, asData) in Enumerable.Range(1, 9)
            .SelectMany(length => Enumerable.Range(-1, 4).Select(place => (length, place))))
        {
            var (tape, random, x) = (new Tape(), new RandomStream(1, name, length), new List<double>());
            Term Argument(int place, int size)
            {
                double[] values = [.. Enumerable.Range(0, size).Select(_ => 0.5 + random.NextUniform() / 2)];
                x.AddRange(place == asData ? [] : values);
                return place == asData ? tape.Data(values) : tape.Input(values);
            }

            Term first = Argument(0, length), second = Argument(1, length), matrix = Argument(2, 2 * length);
            var result = Operations[name](first, second, matrix);

            // A curved function of the result gives its adjoint a tangent, which a plain sum would not.
            var weights = tape.Constant([.. Enumerable.Range(0, result.Length).Select(_ => random.NextNormal())]);
            var value = (result * result).Dot(weights) + result.Dot(weights) * Term.Join(first, second).Sum();

            FiniteDifferences.AssertAgree(new RecordedObjective(value), [.. x], 1e-8);

            double[] direction = [.. x.Select(_ => random.NextNormal())], product = new double[x.Count];
            var hessian = tape.Hessian(value, TestContext.Current.CancellationToken);
            tape.HessianTimes(direction, product);
            var expected = hessian.Chunk(x.Count)
                .Select(row => row.Zip(direction, (entry, along) => entry * along).Sum());
            Assert.All(expected.Zip(product), pair => Close.Absolute(pair.First, pair.Second, 1e-10));
        }
    }

    private static Term Counts(Term like) => like.Tape.Constant([.. Enumerable.Range(0, like.Length).Select(i => i % 3 / 2.0)]);
}
