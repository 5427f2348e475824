using System.Globalization;
using Shoal.Biology;
using Shoal.Contracts.Analyses;
using Shoal.Contracts.PolicySearch;

namespace Shoal.Simulation.Tests.PolicySearch.Individuals;

/// <summary>
/// The recommended rule, tried on individual fish. SHOAL_LIFE_HISTORIES sets how many species, from the first.
/// </summary>
public sealed class IndividualTests(ITestOutputHelper output)
{
    private const int Replicates = 1000, Futures = 2000;
    private const double Floor = 0.1, Allowed = 0.05;

    // Two standard errors of the difference between two estimates of a risk that is at its limit.
    private static readonly double MonteCarloError = 2
        * Math.Sqrt(Allowed * (1 - Allowed) * (1.0 / Replicates + 1.0 / Futures));

    [Fact]
    public void The_simulation_gives_the_risks_of_another_program()
    {
        var species = new Species(0.5, 600, 0.45, 0, 0.1, 3, 400, 0.04, double.NaN, 1, false, 0.7, 0.6, 0.1, 0, 0, 0);

        Close.Absolute(0.69, new IndividualFishery(species, 450, 1.3, seed: 1).Risks(Floor, Futures).Eggs, 0.06);
        Close.Absolute(0.015, new IndividualFishery(species, 450, 0.7, seed: 1).Risks(Floor, Futures).Eggs, 0.01);
    }

    [Fact]
    public async Task The_recommended_rule_keeps_its_risk_limit_for_95_percent_of_life_histories()
    {
        var count = int.Parse(Environment.GetEnvironmentVariable("SHOAL_LIFE_HISTORIES") ?? "6",
            CultureInfo.InvariantCulture);
        List<Trial> recommended = [], annual = [];
        for (var seed = 0; seed < count; seed++)
        {
            var (species, settings, site) = RandomCase(seed);
            recommended.AddRange(await TryAsync(species, settings.InFormat2(), site, ScenarioNames.Recommended, seed));
            annual.AddRange(await TryAsync(species, settings, site, ScenarioNames.Local, seed));
        }

        output.WriteLine($"Of {count} life histories, with risks allowed up to {Allowed + MonteCarloError:P1}:");
        output.WriteLine($"Format 2, recommended: {Summary(recommended)}");
        output.WriteLine($"Format 1, most yield: {Summary(annual)}");
        Assert.True(recommended.Count(trial => trial.IsSafe) >= 0.95 * count, Summary(recommended));
        Assert.Contains(annual, trial => !trial.IsSafe);
    }

    private static string Summary(List<Trial> trials) =>
        $"{trials.Count} have a rule, and {trials.Count(trial => trial.IsSafe)} are within the limit to Monte Carlo "
        + $"error ({trials.Count(trial => trial.Found <= Allowed)} outright). The highest risk is "
        + $"{trials.Max(trial => trial.Found):P1}. The stated risk is over 1% in "
        + $"{trials.Count(trial => trial.Stated > 0.01)}, and F is 0 in {trials.Count(trial => trial.F == 0)}.";

    // Each rule is judged on the limits that its own search kept. Empty where no rule is allowed.
    private static async Task<Trial[]> TryAsync(
        Species species, PolicySettings settings, SiteStock site, string scenario, int seed)
    {
        var unit = (await Searches.RunAsync(settings, [site], seed: seed))[scenario].Units[0];
        if (unit.Rule is not { } rule)
        {
            return [];
        }

        var (eggs, males) = new IndividualFishery(species, rule.SizeLimit!.Value, rule.F, seed).Risks(Floor, Futures);
        return [new(rule.F, unit.Outcome.Risks.Max(), unit.Outcome.Risks.Length > 1 ? Math.Max(eggs, males) : eggs)];
    }

    // Odd seeds change sex, a quarter of them from male to female. Every third has a gear curve and release mortality.
    private static (Species, PolicySettings, SiteStock) RandomCase(int seed)
    {
        var random = new Random(1000 + seed);
        double Between(double low, double high) => low + (high - low) * random.NextDouble();
        var (k, linf, mature) = (Math.Exp(Between(Math.Log(0.05), Math.Log(1.2))), Between(200, 1200),
            Between(0.45, 0.7));
        var hasGear = seed % 3 == 0;
        var s = new Species(
            M: Math.Min(1.5, k * Between(0.7, 2.2)),
            Linf: linf,
            K: k,
            T0: Between(-0.1, 0) / k,
            LinfCv: Between(0.06, 0.14),
            WeightPower: Between(2.8, 3.2),
            MatureL50: mature * linf,
            MatureSlope: Between(20, 60) / linf,
            ChangeL50: seed % 2 == 1 ? (mature + Between(0.05, 0.2)) * linf : double.NaN,
            ChangeSlope: Between(15, 40) / linf,
            StartsMale: seed % 8 == 7,
            Steepness: Between(0.45, 0.95),
            Sigma: Between(0.3, 0.7),
            KeptSlope: Between(40, 120) / linf,
            GearL50: hasGear ? Between(0.25, 0.45) * linf : 0,
            GearSlope: 30 / linf,
            ReleaseMortality: hasGear ? Between(0.05, 0.3) : 0);

        var direction = s.StartsMale ? SexChangeDirection.MaleToFemale : SexChangeDirection.FemaleToMale;
        var change = double.IsNaN(s.ChangeL50) ? null : new SexChange(new(s.ChangeL50, s.ChangeSlope), direction);
        var biology = new StockBiology(
            s.M, new(linf, k, s.T0), new(1e-8, s.WeightPower), new(s.MatureL50, s.MatureSlope), change)
        {
            GrowthCv = s.LinfCv,
            PlusAge = (int)Math.Clamp(
                Math.Ceiling(Math.Min(Math.Log(100) / k + s.T0, 1 + Math.Log(100) / s.M)), 2, 100),
            Steepness = s.Steepness,
            RecruitmentSigma = s.Sigma,
        };
        var settings = new PolicySettings(
            new(0.3 * linf, 0.9 * linf, 31), Between(0.4, 0.7) * linf, s.KeptSlope, new(0, Math.Min(3, 8 * s.M), 31),
            100, Replicates,
            [new(StockMeasure.Eggs, Floor, Allowed)])
        {
            Gear = hasGear ? new(s.GearL50, s.GearSlope) : null,
            ReleaseMortality = s.ReleaseMortality,
        };
        return (s, settings, new(Estimate.All, null, biology, s.M * Between(0.3, 1.5)));
    }

    private sealed record Trial(double F, double Stated, double Found)
    {
        public bool IsSafe => Found <= Allowed + MonteCarloError;
    }
}
