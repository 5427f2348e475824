using Shoal.Biology;
using Shoal.Contracts.PolicySearch;
using Shoal.Numerics.Sampling;

namespace Shoal.Simulation.Tests.PolicySearch;

/// <summary>
/// One closed site whose fish grow through the year, as the equations read: Baranov's equation in every step, 41 growth
/// groups, and every age up to a negligible survival. It shares only the random numbers with the product.
/// </summary>
internal sealed class SteppedProjection
{
    private const int Groups = 41;

    private readonly PolicySettings _settings;
    private readonly StockBiology _biology;
    private readonly int _ages;

    // By group and age from 0, for one recruit: what an unfished fish adds to eggs and males, and what a year's fishing
    // does to it.
    private readonly double[,] _eggs, _males, _survival, _landed, _discarded;

    public SteppedProjection(PolicySettings settings, StockBiology biology, FishingRule rule)
    {
        (_settings, _biology, _ages) = (settings, biology, 2 + (int)(12 / biology.NaturalMortality));
        (_eggs, _males, _survival) = (new double[Groups, _ages], new double[Groups, _ages], new double[Groups, _ages]);
        (_landed, _discarded) = (new double[Groups, _ages], new double[Groups, _ages]);
        double[] places = [.. Enumerable.Range(0, Groups).Select(group => (group - Groups / 2) * 0.2)];
        var total = places.Sum(place => Math.Exp(-place * place / 2));
        foreach (var (group, place) in places.Index())
        {
            for (var age = 0; age < _ages; age++)
            {
                var unfished = Math.Exp(-place * place / 2) / total * Math.Exp(-biology.NaturalMortality * (age - 1));
                Fill(group, age, 1 + biology.GrowthCv * place, unfished, rule);
            }
        }
    }

    /// <summary>
    /// For each replicate: the last year's landings, discards and eggs, and the lowest eggs and males.
    /// </summary>
    public (double Landed, double Discarded, double Eggs, double LowestEggs, double LowestMales)[] Run(long seed)
    {
        // By year and age: the total over the groups, of those that fishing has left.
        var (years, h, sigma) = (_settings.Years, _biology.Steepness, _biology.RecruitmentSigma);
        var left = new double[Groups, _ages];
        double[][] eggs = new double[years + 1][], males = new double[years + 1][];
        for (var year = 0; year <= years; year++)
        {
            for (var group = 0; group < Groups; group++)
            {
                for (var age = _ages - 1; age >= 0; age--)
                {
                    left[group, age] = year == 0 || age == 0 ? 1 : left[group, age - 1] * _survival[group, age - 1];
                }
            }

            (eggs[year], males[year]) = (ByAge(_eggs, left), ByAge(_males, left));
        }

        double[] landed = ByAge(_landed, left), discarded = ByAge(_discarded, left);
        return
        [
            .. Enumerable.Range(0, _settings.Replicates).Select(replicate =>
            {
                var random = new RandomStream(seed, "policy_search.recruitment", replicate);
                var recruits = new double[years + 1];
                recruits[0] = 1;

                // The catch of age 0 is counted in the year in which that cohort is aged 1.
                double Total(double[] byAge, int year) => Enumerable.Range(0, _ages)
                    .Sum(age => byAge[age] * recruits[Math.Max(0, year + 1 - Math.Max(age, 1))]);
                double level = 1, lowestEggs = 1, lowestMales = 1, unfishedEggs = eggs[0].Sum(),
                    unfishedMales = males[0].Sum();
                for (var year = 1; year <= years; year++)
                {
                    recruits[year] = 4 * h * level
                        / (1 - h + (5 * h - 1) * level) * Math.Exp(sigma * random.NextNormal() - sigma * sigma / 2);
                    level = Total(eggs[year], year) / unfishedEggs;
                    (lowestEggs, lowestMales) = (Math.Min(lowestEggs, level),
                        Math.Min(lowestMales, Total(males[year], year) / unfishedMales));
                }

                var scale = _biology.UnfishedRecruits;
                return (scale * Total(landed, years), scale * Total(discarded, years), level, lowestEggs, lowestMales);
            }),
        ];
    }

    private static double Logistic(double x) => 1 / (1 + Math.Exp(-x));

    private double[] ByAge(double[,] values, double[,] left) =>
        [.. Enumerable.Range(0, _ages)
            .Select(age => Enumerable.Range(0, Groups).Sum(group => values[group, age] * left[group, age]))];

    private void Fill(int group, int age, double scale, double unfished, FishingRule rule)
    {
        var (b, steps) = (_biology, _settings.StepsPerYear);
        double Length(double years) =>
            scale * Math.Max(0, b.Growth.Linf * (1 - Math.Exp(-b.Growth.K * (years - b.Growth.T0))));
        double Weight(double length) => b.Weight.A * Math.Pow(length, b.Weight.B);
        var mature = age == 0
            ? 0
            : unfished * Weight(Length(age)) * Logistic(b.Maturity.Slope * (Length(age) - b.Maturity.Midpoint));
        var changed = b.SexChange is { Changed: var ogive }
            ? Logistic(ogive.Slope * (Length(age) - ogive.Midpoint))
            : 0.5;
        var male = b.SexChange?.Direction == SexChangeDirection.MaleToFemale ? 1 - changed : changed;
        (_eggs[group, age], _males[group, age], _survival[group, age]) = (mature * (1 - male), mature * male, 1);
        var alive = unfished;
        for (var step = 0; step < steps; step++)
        {
            var length = Length(age + (step + 0.5) / steps);
            var hooked = _settings.Gear is { } gear ? Logistic(gear.Slope * (length - gear.Midpoint))
                : age > 0 || length >= b.Growth.Linf / 4 ? 1 : 0;
            var kept = (rule.SizeLimit is > 0 and { } limit ? Logistic(_settings.Slope * (length - limit)) : 1)
                * (rule.MaxSize is { } max ? Logistic(_settings.Slope * (max - length)) : 1);
            double lands = rule.F * hooked * kept, dies = rule.F * hooked * (1 - kept) * _settings.ReleaseMortality;
            var z = b.NaturalMortality + lands + dies;
            var dead = alive * (1 - Math.Exp(-z / steps));
            _landed[group, age] += Weight(length) * dead * lands / z;
            _discarded[group, age] += Weight(length) * dead * dies / z;
            _survival[group, age] *= Math.Exp(-(lands + dies) / steps);
            alive -= dead;
        }
    }
}
