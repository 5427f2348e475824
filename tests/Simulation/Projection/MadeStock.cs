using Shoal.Biology;
using Shoal.Contracts.Analyses;
using Shoal.Contracts.Projection;
using Shoal.Dynamics.Future;
using Shoal.Dynamics.Structure;
using Shoal.Simulation.Projection;

namespace Shoal.Simulation.Tests.Projection;

/// <summary>A made-up stock whose fish change sex, and its dynamics written out plainly, as a check.</summary>
internal sealed class MadeStock
{
    public const int Ages = 16;
    public const double UnfishedRecruits = 500;
    public const double MaxF = 4;

    private readonly double _spawningTime, _mortality;

    /// <param name="depletion">The opening numbers, as a share of the unfished ones.</param>
    public MadeStock(double depletion = 0.5, double spawningTime = 0, double mortality = 0.2)
    {
        (_spawningTime, _mortality) = (spawningTime, mortality);
        var weight = ByAge(age => 3 * Math.Pow(1 - Math.Exp(-0.15 * (age + 1)), 3));
        var mature = ByAge(age => age == 0 ? 0 : new Ogive(3, 1.5).At(age));
        var males = ByAge(age => mature[age] * new Ogive(7, 0.7).At(age));
        var eggs = ByAge(age => weight[age] * (mature[age] - males[age]));
        var fishing = ByAge(age => 0.3 * new Ogive(6, 1).At(age) + 0.1 * Math.Exp(-Math.Pow(age - 4, 2) / 8));
        AtAge = new(
            weight,
            eggs,
            eggs,
            MaleBiomass: ByAge(age => weight[age] * males[age]),
            Females: ByAge(age => mature[age] - males[age]),
            males,
            Killed: ByAge(age => fishing[age] / fishing.Max()),
            Caught: ByAge(age => 1.1 * weight[age] * fishing[age] / fishing.Max()),
            SteadilyKilled: new double[Ages]);
        MatureBiomass = ByAge(age => weight[age] * mature[age]);
        Curve = new(0.7, UnfishedRecruits, UnfishedRecruits * PerRecruit(0, eggs));

        Settlement settlement = spawningTime > 0 ? new(0, 1, 1, -1, -1) : new(0, 0, 0, 0, 0);
        var structure = new StockStructure(1, 1, Ages - 1, [], [settlement], [new(1, 0)], [new(0, 0, 0, 0)]);
        Frame = new(new(new(1995, 2000), [1], 2, new(0, 0, spawningTime)), structure, CurveForm.BevertonHolt, MaxF);
        var future = new FutureStock<double[]>(
            [0, .. Survivors(0).Skip(1).Select(alive => depletion * UnfishedRecruits * alive)],
            [new([.. Enumerable.Repeat(mortality, Ages)], [], [])],
            RecruitShares: [1],
            AtAge,
            new([0.7], [Curve.UnfishedEggs], [UnfishedRecruits], [1], [0.6]),
            PastRecruits: [900, 100, 300, 200, 600, 50]);
        double[] flat = [1, 1, 1, 1, 1, 1], pastEggs = [.. flat.Select(_ => Curve.UnfishedEggs / 2)];
        Fit = new(future, new(flat, pastEggs, flat, flat, flat, LastF: 0.35), mortality);
    }

    public static FutureRecruitment NoNoise { get; } = new(Sigma: 0);

    public FutureFrame Frame { get; }

    public AssessedStock Fit { get; }

    public SizedValues<double[]> AtAge { get; }

    public double[] MatureBiomass { get; }

    public BevertonHolt Curve { get; }

    public StartingStocks Alone => new(Frame, Fit, [], [], []);

    public double[] Survivors(double f)
    {
        var alive = new double[Ages];
        alive[0] = 1;
        for (var age = 1; age < Ages; age++)
        {
            alive[age] = alive[age - 1] * Math.Exp(-Z(f, age - 1));
        }

        alive[^1] /= 1 - Math.Exp(-Z(f, Ages - 1));
        return alive;
    }

    public double PerRecruit(double f, double[] value) => AtSpawning(Survivors(f), f, value);

    public double AtSpawning(double[] numbers, double f, double[] value) =>
        numbers.Select((count, age) => count * Math.Exp(-_spawningTime * Z(f, age)) * value[age]).Sum();

    public double Catch(double[] numbers, double f) =>
        numbers.Select((count, age) => count * AtAge.Caught[age] * Baranov.CaughtShare(f, Z(f, age))).Sum();

    /// <summary>The dome model: one sex, whose eggs at age rise with maturity and fall with sex change.</summary>
    public IEnumerable<(double Eggs, double Catch, double[] Numbers)> Dome(Func<int, double> fOfYear)
    {
        var numbers = Fit.Future.Fish.ToArray();
        for (var year = 0; ; year++)
        {
            var f = fOfYear(year);
            var eggs = AtSpawning(numbers, f, AtAge.Fecundity);
            numbers[0] = Curve.Recruits(eggs);
            yield return (eggs, Catch(numbers, f), numbers);
            double[] left = [.. numbers.Select((count, age) => count * Math.Exp(-Z(f, age)))];
            numbers = [0, .. left[..^2], left[^2] + left[^1]];
        }
    }

    public PolicyRun Start(ProjectionInput input) =>
        new(1, input, new(Frame, [Fit.Future], input), input.Policies[0]);

    public async Task<(ProjectionResult Result, IReadOnlyList<Warning> Warnings)> ProjectAsync(
        ProjectionInput input, StartingStocks? stocks = null)
    {
        var context = new LocalContext(input);
        context.Upstream[AnalysisNames.Projection] = new(stocks ?? Alone, []);
        return ((await context.RunAsync<ProjectionResult>(new ProjectionAnalysis())).Result, context.Warnings);
    }

    public async Task<PolicyProjection> WithoutNoiseAsync(HarvestPolicy policy, int years = 300) =>
        (await ProjectAsync(new(years, 1, [policy]) { Recruitment = NoNoise })).Result.Policies[0];

    private double[] ByAge(Func<int, double> value) =>
        [.. Enumerable.Range(0, Ages).Select(age => age == 0 && _spawningTime > 0 ? 0 : value(age))];

    private double Z(double f, int age) => _mortality + f * AtAge.Killed[age];
}
