using Shoal.Biology;
using Shoal.Contracts.LifeHistory;
using Shoal.Estimators.LifeHistory;
using Shoal.Numerics.LinearAlgebra;

namespace Shoal.Estimation.SiteBiology;

/// <summary>
/// The catch curve that a sample would show if only the sizes that the gear and today's rule select were fished.
/// Young and slow-growing fish die of M alone, so such a curve is flatter than M + F.
/// </summary>
internal sealed class SelectedCatchCurve
{
    private const int Groups = 16, Steps = 12, YearsFollowed = 150, RateCount = 64, FewestAges = 3;
    private const double HardlyFished = 0.5;

    // No age sample tells a higher F from this one, unless Z itself is that high.
    private const double HighestUsualF = 3;

    private readonly CatchCurveResult _curve;
    private readonly CatchCurveMethod _method;
    private readonly double[] _rates;
    private readonly int _firstAge, _lastAge = int.MaxValue;

    // What this method and these ages add to the sample's Z as it was fitted.
    private readonly double _shift;

    // For each of the rates, then each age from 0: the fish in the sample, leaving natural mortality out.
    private readonly double[][] _sampled;

    /// <param name="isLanded">The sample is of the landings. Otherwise it is of the stock, from the curve's first age
    /// on.</param>
    public SelectedCatchCurve(CatchCurveResult curve, LifeHistorySettings fitting, StockBiology biology, SizeRule sizes,
        bool isLanded)
    {
        (_curve, _method, _firstAge) = (curve, fitting.CatchCurve, curve.FirstAge);
        var highest = Math.Max(HighestUsualF, 2 * curve.Z.Value);
        _rates = [.. Enumerable.Range(0, RateCount + 1)
            .Select(step => highest * Math.Pow((double)step / RateCount, 2))];
        var yearsToFew = (int)Math.Min(YearsFollowed, 12 / biology.NaturalMortality);
        var ages = Math.Max(curve.Counts.Length, curve.FirstAge + yearsToFew + 1);
        _sampled = Array.ConvertAll(_rates, _ => new double[ages]);
        Exposure = new double[ages];
        foreach (var group in GrowthGroup.Of(biology.GrowthCv, Groups))
        {
            var passed = 0.0;
            for (var age = 0; age < ages; age++)
            {
                var (exposure, landed) = MeansOverYear(biology.Growth, group.Scale, age, sizes);
                var share = group.Share * (isLanded ? landed : 1);
                for (var rate = 0; rate < _rates.Length; rate++)
                {
                    _sampled[rate][age] += share * Math.Exp(-_rates[rate] * (passed + exposure / 2));
                }

                passed += exposure;
                Exposure[age] += group.Share * exposure;
            }
        }

        // Where the first age is hardly fished the curve bends, and a small error in Z is a large one in F. A
        // regression would lean on the few oldest fish, and a survey may miss some of its commonest age. So the match
        // is to the mean age, from a year later.
        var olderAges = curve.Counts.Take(curve.LastAge + 1).Skip(_firstAge + 1).Count(count => count > 0);
        if (!isLanded && olderAges >= FewestAges && Exposure[_firstAge] < HardlyFished)
        {
            var observed = Array.ConvertAll(curve.Counts, count => (double)count);
            var asFitted = ApparentZ(observed);
            (_method, _lastAge) = (CatchCurveMethod.ChapmanRobson, fitting.LastAge ?? _lastAge);
            _firstAge += fitting.FirstAge is null ? 1 : 0;
            _shift = ApparentZ(observed) - asFitted;
        }
    }

    /// <summary>At each age from 0, the share of F that an unfished cohort would meet.</summary>
    public double[] Exposure { get; }

    public double HighestF => _rates[^1];

    /// <summary>The lowest F at which the curve shows this Z. Null where no F makes it so steep.</summary>
    public double? FishingMortality(double z, double naturalMortality)
    {
        var (before, target) = (double.NaN, z + _shift);
        for (var rate = 0; rate < _rates.Length; rate++)
        {
            var shown = ApparentZ(Expected(rate, naturalMortality));
            if (shown >= target)
            {
                return double.IsNaN(before)
                    ? _rates[rate]
                    : double.Lerp(_rates[rate - 1], _rates[rate], (target - before) / (shown - before));
            }

            before = shown;
        }

        return null;
    }

    /// <summary>The fish of each age that the sample should hold at about this F.</summary>
    public double[] ExpectedCounts(double f, double naturalMortality) =>
        Expected(Math.Max(0, Array.FindLastIndex(_rates, rate => rate <= f)), naturalMortality);

    private static (double Exposure, double Landed) MeansOverYear(
        VonBertalanffy growth, double scale, int age, SizeRule sizes)
    {
        var (exposure, landed, refuge) = (0.0, 0.0, age == 0 ? sizes.FirstYearRefuge(growth.Linf) : 0);
        for (var step = 0; step < Steps; step++)
        {
            var length = scale * growth.LengthAtAge(age + (step + 0.5) / Steps);
            var (lands, dies) = length < refuge ? (0, 0) : sizes.At(length);
            (exposure, landed) = (exposure + lands + dies, landed + lands);
        }

        return (exposure / Steps, landed / Steps);
    }

    // Scaled to the sample's fish from the first age on.
    private double[] Expected(int rate, double naturalMortality)
    {
        var counts = new double[_sampled[rate].Length];
        var (alive, survival, total, fish) = (1.0, Math.Exp(-naturalMortality), 0.0, 0.0);
        for (var age = 0; age < counts.Length; age++, alive *= survival)
        {
            counts[age] = alive * _sampled[rate][age];
            total += age >= _firstAge ? counts[age] : 0;
            fish += age >= _firstAge && age < _curve.Counts.Length ? _curve.Counts[age] : 0;
        }

        for (var age = 0; age < counts.Length; age++)
        {
            counts[age] *= fish / total;
        }

        return counts;
    }

    // What the method makes of these counts.
    private double ApparentZ(double[] counts)
    {
        if (_method == CatchCurveMethod.ChapmanRobson)
        {
            double fish = 0, years = 0;
            for (var age = _firstAge; age < counts.Length && age <= _lastAge; age++)
            {
                (fish, years) = (fish + counts[age], years + counts[age] * (age - _firstAge));
            }

            return Math.Log(1 + fish / years);
        }

        var plain = Line(counts, _ => 1);
        return _method == CatchCurveMethod.Regression
            ? -plain.Slope
            : -Line(counts, age => plain.Intercept + plain.Slope * age).Slope;
    }

    private LineSums Line(double[] counts, Func<int, double> weightOf)
    {
        var line = default(LineSums);
        for (var age = _firstAge; age <= _curve.LastAge; age++)
        {
            if (_curve.Counts[age] > 0 && counts[age] > 0 && weightOf(age) is > 0 and var weight)
            {
                line.Add(age, Math.Log(counts[age]), weight);
            }
        }

        return line;
    }
}
