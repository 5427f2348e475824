using Shoal.Biology;
using Shoal.Contracts.Analyses;
using Shoal.Contracts.Projection;
using Shoal.Estimators.Assessment;
using Shoal.Simulation.Projection;

namespace Shoal.Simulation.Tests.Projection;

/// <summary>A made-up stock with two fleets, and its dynamics written out plainly with the sexes combined, as a check on the kernel.</summary>
internal sealed class MadeStock
{
    public const int Ages = 16;
    public const double UnfishedRecruits = 500;
    public const double MaxF = 4;

    /// <param name="depletion">The opening numbers, as a share of the unfished ones.</param>
    public MadeStock(
        double depletion = 0.5, double spawningTime = 0, SexChangeDirection? direction = SexChangeDirection.FemaleToMale, double mortality = 0.2)
    {
        double[] ByAge(Func<int, double> value) => [.. Enumerable.Range(0, Ages).Select(age => age == 0 && spawningTime > 0 ? 0 : value(age))];
        var weight = ByAge(age => 3 * Math.Pow(1 - Math.Exp(-0.15 * (age + 1)), 3));
        var mature = ByAge(age => age == 0 ? 0 : new Ogive(3, 1.5).At(age));
        double[] male = [.. Enumerable.Range(0, Ages).Select(age => direction is { } way ? new SexChange(new(7, 0.7), way).MaleShare(age) : 0.5)];
        double[] females = ByAge(age => weight[age] * mature[age] * (1 - male[age])), both = ByAge(age => weight[age] * mature[age]);
        var atAge = new AgeSchedules(
            spawningTime, weight, direction is null ? both : females, females, ByAge(age => both[age] * male[age]), both, male, direction)
        {
            MatureFemaleShare = ByAge(age => mature[age] * (1 - male[age])),
            MatureMaleShare = ByAge(age => mature[age] * male[age]),
        };

        double[] hook = ByAge(age => new Ogive(6, 1).At(age)), trap = ByAge(age => Math.Exp(-Math.Pow(age - 4, 2) / 8));
        FittedFleet[] fleets = [new("hook", hook, ByAge(age => 1.1 * hook[age] * weight[age]), 0.3),
            new("trap", trap, ByAge(age => 1.2 * trap[age] * weight[age]), 0.1)];
        var highest = ByAge(age => 0.3 * hook[age] + 0.1 * trap[age]).Max();
        Selectivity = ByAge(age => (0.3 * hook[age] + 0.1 * trap[age]) / highest);
        CatchWeight = ByAge(age => (0.33 * hook[age] + 0.12 * trap[age]) * weight[age] / highest);

        double[] flat = [1, 1, 1, 1, 1, 1];
        Fit = new(1995, 2000, [], mortality, atAge, fleets, new(0.7, 1, 1), 0.6,
            new([900, 100, 300, 200, 600, 50], flat, flat, flat, flat, flat, flat, flat, flat, flat, flat));
        var eggs = UnfishedRecruits * PerRecruit(0, atAge.Eggs);
        Fit = Fit with
        {
            NextNumbers = [0, .. Survivors(0).Skip(1).Select(alive => depletion * UnfishedRecruits * alive)],
            Recruitment = new(0.7, UnfishedRecruits, eggs),
            History = Fit.History with { SpawningOutput = [.. flat.Select(_ => eggs / 2)] },
        };
    }

    public static FutureRecruitment NoNoise { get; } = new(Sigma: 0);

    public FittedStock Fit { get; }

    public double[] Selectivity { get; }

    public double[] CatchWeight { get; }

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
        numbers.Select((count, age) => count * Math.Exp(-Fit.AtAge.SpawningTime * Z(f, age)) * value[age]).Sum();

    public double Catch(double[] numbers, double f) =>
        numbers.Select((count, age) => count * CatchWeight[age] * Baranov.CaughtShare(f, Z(f, age))).Sum();

    /// <summary>The dome model: one sex, whose eggs at age rise with maturity and fall with sex change.</summary>
    public IEnumerable<(double Eggs, double Catch, double[] Numbers)> Dome(Func<int, double> fOfYear)
    {
        var numbers = Fit.NextNumbers.ToArray();
        for (var year = 0; ; year++)
        {
            var f = fOfYear(year);
            var eggs = AtSpawning(numbers, f, Fit.AtAge.Eggs);
            numbers[0] = Fit.Recruitment.Recruits(eggs);
            yield return (eggs, Catch(numbers, f), numbers);
            double[] left = [.. numbers.Select((count, age) => count * Math.Exp(-Z(f, age)))];
            numbers = [0, .. left[..^2], left[^2] + left[^1]];
        }
    }

    public async Task<(ProjectionResult Result, IReadOnlyList<Warning> Warnings)> ProjectAsync(ProjectionInput input, StartingStocks? stocks = null)
    {
        var context = new LocalContext(input);
        context.Upstream[AnalysisNames.Projection] = new(stocks ?? new(Fit, MaxF, [], [], []), []);
        return ((await context.RunAsync<ProjectionResult>(new ProjectionAnalysis())).Result, context.Warnings);
    }

    public async Task<PolicyProjection> WithoutNoiseAsync(HarvestPolicy policy, int years = 300, SpawningBiomass of = SpawningBiomass.Mature) =>
        (await ProjectAsync(new(years, 1, [policy]) { Recruitment = NoNoise, Status = new(of, 0.2, 0.4) })).Result.Policies[0];

    private double Z(double f, int age) => Fit.NaturalMortality + f * Selectivity[age];
}
