namespace Shoal.Simulation.Tests.PolicySearch.Individuals;

/// <summary>A species and its fishery, in plain numbers. A slope is in log odds for each unit of length.</summary>
/// <param name="ChangeL50">NaN where fish keep their sex.</param>
/// <param name="GearL50">Zero where the gear takes every size.</param>
internal sealed record Species(
    double M, double Linf, double K, double T0, double LinfCv, double WeightPower, double MatureL50, double MatureSlope,
    double ChangeL50, double ChangeSlope, bool StartsMale, double Steepness, double Sigma,
    double KeptSlope, double GearL50, double GearSlope, double ReleaseMortality);

/// <summary>
/// An individual-based fishery that uses none of the product's code. Each fish has its own Linf, its own lengths at
/// maturity and at sex change, and its own fate. It grows and may be caught in each of 26 steps a year, from birth,
/// with no oldest age. Fish meet only through recruitment, so their lives are simulated once, in batches, and each year
/// class of each future is one batch, drawn at random and scaled to its strength.
/// </summary>
internal sealed class IndividualFishery
{
    private const int Steps = 26, Years = 100, Batches = 16, FishInBatch = 5_000, Eggs = 0, Males = 1;

    private readonly Species _species;
    private readonly double _limit, _f;
    private readonly Random _random;

    // By batch, sex and year of life: the spawning weight of a year class that is fished from birth.
    private readonly double[][][] _yearClasses;

    // By sex and year of the projection: that of the fish that were alive, unfished, at its start.
    private readonly double[][] _standing = [new double[Years + 1], new double[Years + 1]];
    private readonly double[] _unfished = new double[2];

    public IndividualFishery(Species species, double sizeLimit, double f, int seed)
    {
        (_species, _limit, _f, _random) = (species, sizeLimit, f, new Random(seed));
        _yearClasses = new double[Batches][][];
        for (var batch = 0; batch < Batches; batch++)
        {
            _yearClasses[batch] = [new double[Years + 1], new double[Years + 1]];
            for (var fish = 0; fish < FishInBatch; fish++)
            {
                Live(_yearClasses[batch]);
            }
        }
    }

    /// <summary>
    /// The share of futures in which eggs, and males, are ever under a share of their unfished level.
    /// </summary>
    public (double Eggs, double Males) Risks(double floor, int futures)
    {
        var breaches = new int[2];
        var (h, sigma) = (_species.Steepness, _species.Sigma);
        var lifespan = Math.Max(
            1, _yearClasses.Max(batch => batch.Max(sex => Array.FindLastIndex(sex, weight => weight > 0))));
        for (var future = 0; future < futures; future++)
        {
            double[][] spawners = [[.. _standing[Eggs]], [.. _standing[Males]]];
            spawners[Eggs][0] = _unfished[Eggs];
            for (var year = 0; year < Years; year++)
            {
                var eggs = spawners[Eggs][year] / _unfished[Eggs];
                var strength = 4 * h * eggs
                    / (1 - h + (5 * h - 1) * eggs) * Math.Exp(sigma * Normal() - sigma * sigma / 2);
                var batch = _yearClasses[_random.Next(Batches)];
                for (var age = 1; age <= Math.Min(lifespan, Years - year); age++)
                {
                    spawners[Eggs][year + age] += strength * batch[Eggs][age];
                    spawners[Males][year + age] += strength * batch[Males][age];
                }
            }

            for (var sex = Eggs; sex <= Males; sex++)
            {
                breaches[sex] += spawners[sex][1..].Min() < floor * _unfished[sex] ? 1 : 0;
            }
        }

        return ((double)breaches[Eggs] / futures, (double)breaches[Males] / futures);
    }

    private double Normal() => Math.Sqrt(2 * Exponential()) * Math.Cos(2 * Math.PI * _random.NextDouble());

    private double Exponential() => -Math.Log(1 - _random.NextDouble());

    // A length about a midpoint, such that the share of fish that have passed theirs is logistic.
    private double Threshold(double midpoint, double slope) =>
        midpoint + Math.Log(Exponential() / Exponential()) / slope;

    // Only fish that escape natural death until age 1 are made, since the others add nothing to any spawning.
    private void Live(double[][] yearClass)
    {
        var s = _species;
        var linf = s.Linf * (1 + s.LinfCv * Normal());
        var (matures, changes) = (Threshold(s.MatureL50, s.MatureSlope), Threshold(s.ChangeL50, s.ChangeSlope));
        var startsMale = double.IsNaN(s.ChangeL50) ? _random.Next(2) == 0 : s.StartsMale;
        var birthdays = 1 + (int)(Exponential() / s.M);

        // At each birthday: the fishing that it has met so far, its sex and its spawning weight.
        var life = new (double Hazard, int Sex, double Weight)[birthdays + 1];
        var (toGrow, stepGrowth, hazard) = (Math.Exp(s.K * s.T0), Math.Exp(-s.K / Steps / 2), 0.0);
        for (var age = 1; age <= birthdays; age++)
        {
            for (var step = 0; step < Steps; step++)
            {
                toGrow *= stepGrowth;
                hazard += _f / Steps * KilledShare(linf * (1 - toGrow));
                toGrow *= stepGrowth;
            }

            var length = linf * (1 - toGrow);
            var weight = length > matures && length > 0 ? Math.Pow(length / s.Linf, s.WeightPower) : 0;
            life[age] = (hazard, startsMale ^ length > changes ? Males : Eggs, weight);
        }

        // It dies by fishing once the fishing that it has met passes its own tolerance.
        var tolerance = Exponential();
        for (var age = 1; age <= birthdays; age++)
        {
            var (met, sex, weight) = life[age];
            _unfished[sex] += weight / Batches;
            if (met < tolerance && age <= Years)
            {
                yearClass[sex][age] += weight;
            }

            // The same fish stands for one of each earlier year class, which met no fishing before the projection
            // began.
            for (var year = 1; year < age && year <= Years && weight > 0
                && met - life[age - year].Hazard < tolerance; year++)
            {
                _standing[sex][year] += weight / Batches;
            }
        }
    }

    private double KilledShare(double length)
    {
        static double Share(double logOdds) => logOdds > 12 ? 1 : logOdds < -12 ? 0 : 1 / (1 + Math.Exp(-logOdds));
        var kept = Share(_species.KeptSlope * (length - _limit));
        var hooked = _species.GearL50 > 0 ? Share(_species.GearSlope * (length - _species.GearL50)) : 1;
        return hooked * (kept + (1 - kept) * _species.ReleaseMortality);
    }
}
