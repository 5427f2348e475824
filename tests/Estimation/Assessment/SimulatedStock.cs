using MathNet.Numerics.Distributions;
using Shoal.Biology;
using Shoal.Estimators;
using Shoal.Estimators.Assessment;
using Shoal.Numerics.Sampling;

namespace Shoal.Estimation.Tests.Assessment;

/// <summary>
/// A stock of known truth, worked in plain doubles with none of the assessment's code. A trawl with dome selectivity lands a weight,
/// a line fleet lands numbers, and a spring survey weighs the fish. The trawl and survey are aged, with error, and both fleets measured.
/// </summary>
internal sealed class SimulatedStock
{
    public const double M = 0.25, R0 = 5000, Steepness = 0.75, Sigma = 0.4, Cv = 0.1, Peak = 42, Rising = 7, Falling = 12, LineL50 = 50, SurveyA50 = 2;
    public const int FirstYear = 1991, Years = 30, PlusAge = 15;

    public static readonly VonBertalanffy Growth = new(80, 0.2, -0.5);

    private static readonly WeightAtLength Weight = new(1e-5, 3);
    private static readonly Ogive Maturity = new(40, 0.3);
    private static readonly int[] Ages = [.. Enumerable.Range(0, PlusAge + 1)];
    private static readonly double[] Lengths = [.. Enumerable.Range(0, 28).Select(bin => 6.0 + 4 * bin)];
    private static readonly double[][] January = Key(0), Midyear = Key(0.5);

    private readonly RandomStream? _random;

    /// <param name="replicate">Null for a stock and samples with no noise at all.</param>
    public SimulatedStock(int? replicate)
    {
        _random = replicate is { } number ? new(7, "simulated stock", number) : null;
        Func<double, double>[] selectivity =
            [length => Math.Exp(-0.5 * Math.Pow((length - Peak) / (length < Peak ? Rising : Falling), 2)), Ogive.Through(LineL50, LineL50 + 10).At];
        double[][] atAge = [.. selectivity.Select(curve => Mean(Midyear, curve))];
        double[] survey = [.. Ages.Select(age => Ogive.Through(SurveyA50, SurveyA50 + 1.5).At(age))];
        double[] eggs = [0, .. Mean(January, length => Weight.At(length) * Maturity.At(length)).Skip(1)];
        double[] trawlWeight = Mean(Midyear, length => selectivity[0](length) * Weight.At(length)), midWeight = Mean(Midyear, Weight.At);
        var numbers = Ages.Select(age => R0 * Math.Exp(-M * age) / (age == PlusAge ? 1 - Math.Exp(-M) : 1)).ToArray();
        var curve = new BevertonHolt(Steepness, R0, Total(age => numbers[age] * eggs[age]));

        double[] trawl = new double[Years], line = new double[Years];
        List<IndexPoint> index = [];
        List<Composition> trawlAges = [], surveyAges = [], trawlLengths = [], lineLengths = [];
        for (var i = 0; i < Years; i++)
        {
            var (year, effort) = (FirstYear + i, Math.Min(i + 1, 15) / 15.0 * (i < 22 ? 1 : 0.5));
            var deviation = _random is not null && i < Years - 3 ? Sigma * _random.NextNormal() - Sigma * Sigma / 2 : 0;
            numbers[0] = curve.Recruits(Total(age => numbers[age] * eggs[age])) * Math.Exp(deviation);
            Biomass[i] = numbers.Zip(Mean(January, Weight.At), (number, weight) => number * weight).Sum();
            double[] z = [.. Ages.Select(age => M + 0.45 * effort * atAge[0][age] + 0.15 * effort * atAge[1][age])];
            double[] met = [.. Ages.Select(age => numbers[age] * Baranov.CaughtShare(1, z[age]))];
            double[] surveyed = [.. Ages.Select(age => numbers[age] * Math.Exp(-0.25 * z[age]) * survey[age])];
            trawl[i] = Total(age => 0.45 * effort * met[age] * trawlWeight[age]);
            line[i] = Total(age => 0.15 * effort * met[age] * atAge[1][age]);
            index.Add(new(year, 0.002 * Total(age => surveyed[age] * midWeight[age]) * Math.Exp(0.15 * (_random?.NextNormal() ?? 0)), 0.15));
            trawlAges.Add(Sample(year, Read([.. Ages.Select(age => met[age] * atAge[0][age])])) with { AgeingError = "otoliths" });
            surveyAges.Add(Sample(year, Read(surveyed)) with { AgeingError = "otoliths" });
            double[] Measured(int fleet) => [.. Lengths.Select((length, bin) => selectivity[fleet](length) * Total(age => met[age] * Midyear[age][bin]))];
            trawlLengths.Add(Sample(year, Measured(0)));
            lineLengths.Add(Sample(year, [.. Measured(1).Chunk(2).Select(pair => pair.Sum())]));
            double[] survivors = [.. Ages.Select(age => numbers[age] * Math.Exp(-z[age]))];
            numbers = [0, .. survivors[..^2], survivors[^2] + survivors[^1]];
        }

        double[] edges = [.. Lengths.Select(length => length - 2)], ageEdges = [.. Ages.Select(age => (double)age)];
        Input = new(
            FirstYear,
            FirstYear + Years - 1,
            new()
            {
                NaturalMortality = M,
                PlusAge = PlusAge,
                Linf = Growth.Linf,
                K = Growth.K,
                T0 = Growth.T0,
                GrowthCv = Cv,
                WeightA = Weight.A,
                WeightB = Weight.B,
                MaturityL50 = Maturity.Midpoint,
                MaturitySlope = Maturity.Slope,
                Steepness = Steepness,
                RecruitmentSigma = Sigma,
            },
            1,
            [new("trawl", trawl, new(SelectivityShape.Dome)), new("line", line, new(), InNumbers: true)],
            [new("spring", SurveyMeasure.Biomass, new(ByAge: true), index) { Month = 4 }])
        {
            Compositions =
            [
                new("trawl", LikelihoodKind.Ages, ageEdges, trawlAges),
                new("spring", LikelihoodKind.Ages, ageEdges, surveyAges),
                new("trawl", LikelihoodKind.Lengths, edges, trawlLengths),
                new("line", LikelihoodKind.Lengths, [.. edges.Where((_, bin) => bin % 2 == 0)], lineLengths),
            ],
            AgeingErrors = [new("otoliths", [.. Ages.Select(MeanReading)], [.. Ages.Select(ReadingSd)])],
            PopulationBins = new(edges[0], edges[^1], 4),
            RecruitmentDeviations = _random is null ? null : new(FirstYear, FirstYear + Years - 4, 1, 1),
        };
    }

    public AssessmentInput Input { get; }

    public double[] Biomass { get; } = new double[Years];

    private static double MeanReading(int age) => 0.97 * age;

    private static double ReadingSd(int age) => 0.2 + 0.07 * age;

    private static double Total(Func<int, double> atAge) => Ages.Sum(atAge);

    private static double[] Mean(double[][] key, Func<double, double> atLength) =>
        [.. key.Select(shares => shares.Zip(Lengths, (share, length) => share * atLength(length)).Sum())];

    private static double[][] Key(double season) =>
    [
        .. Ages.Select(age => age == 0 ? 4 + season * (Growth.LengthAtAge(1) - 4) : Growth.LengthAtAge(age + season))
            .Select(mean => Shares(Lengths, 2, mean, Cv * mean)),
    ];

    private static double[] Shares(double[] centres, double half, double mean, double sd) =>
    [
        .. centres.Select((centre, bin) =>
            (bin == centres.Length - 1 ? 1 : Normal.CDF(mean, sd, centre + half)) - (bin == 0 ? 0 : Normal.CDF(mean, sd, centre - half))),
    ];

    private static double[] Read(double[] trueAges)
    {
        double[][] readings = [.. Ages.Select(age => Shares([.. Ages.Select(each => (double)each)], 0.5, MeanReading(age), ReadingSd(age)))];
        return [.. Ages.Select(read => Total(age => trueAges[age] * readings[age][read]))];
    }

    private Composition Sample(int year, double[] counts)
    {
        const int size = 150;
        var total = counts.Sum();
        if (_random is null)
        {
            return new(year, size, [.. counts.Select(count => count / total)]);
        }

        var shares = new double[counts.Length];
        for (var fish = 0; fish < size; fish++)
        {
            var (bin, left) = (0, _random.NextUniform() * total);
            while (bin < counts.Length - 1 && (left -= counts[bin]) > 0)
            {
                bin++;
            }

            shares[bin] += 1.0 / size;
        }

        return new(year, size, shares);
    }
}
