using MathNet.Numerics.Optimization;

namespace Shoal.Estimators.LifeHistory;

/// <summary>
/// Likelihood-ratio tests that groups share a von Bertalanffy parameter, or the whole curve (Kimura 1980):
/// chi-square = N ln(RSS under the hypothesis / RSS with a curve for each group).
/// </summary>
public sealed class KimuraTests
{
    private const int GridPoints = 16;

    private static readonly string[] ParameterNames = ["linf", "k", "t0"];

    private readonly LengthsAtAge[] _groups;
    private readonly HeldGrowth _held;
    private readonly GrowthFit[] _separate;
    private readonly GrowthFit _together;
    private readonly LengthsAtAge _pooled;
    private readonly double _rss;

    private KimuraTests(LengthsAtAge[] groups, HeldGrowth held)
    {
        (_groups, _held) = (groups, held);
        _separate = FitEach(held);
        _pooled =
            LengthsAtAge.Merge(groups.SelectMany(group => group.Classes).OrderBy(ageClass => ageClass.Age), age => age);
        _together = GrowthFit.Of(_pooled, GrowthModel.VonBertalanffy, held);
        _rss = _separate.Sum(fit => fit.Rss);
    }

    /// <summary>
    /// Groups with too few ages for a curve are left out. Null where fewer than two remain, or the curves fit exactly.
    /// </summary>
    public static GrowthComparison? Compare(
        string among, string within, IEnumerable<(string Name, LengthsAtAge Data)> groups, HeldGrowth held)
    {
        var fit = groups.Where(group =>
            GrowthFit.Of(group.Data, GrowthModel.VonBertalanffy, held).Outcome != GrowthOutcome.TooFewFish).ToList();
        if (fit.Count < 2)
        {
            return null;
        }

        var tests = new KimuraTests([.. fit.Select(group => group.Data)], held);
        return tests._rss > 1e-12 * tests._pooled.PureError
            ? new(among, within, [.. fit.Select(group => group.Name)], tests._rss,
                [.. Enumerable.Range(0, 3).Where(index => held.Free[index]).Select(tests.OneInCommon),
                    tests.AllInCommon()])
            : null;
    }

    private GrowthFit[] FitEach(HeldGrowth held) =>
        Array.ConvertAll(_groups, group => GrowthFit.Of(group, GrowthModel.VonBertalanffy, held));

    private GrowthTest Test(string common, double rss, int df, IReadOnlyList<GrowthParameters> curves)
    {
        var chiSquare = Math.Max(0, _pooled.Fish * Math.Log(rss / _rss));
        return new(common, rss, chiSquare, df, Intervals.ChiSquareTail(chiSquare, df), curves);
    }

    private GrowthTest AllInCommon()
    {
        var curve = _together.Outcome == GrowthOutcome.Fitted
            ? GrowthErrors.Of(_pooled, _together, _held).Parameters
            : null;
        return Test("all", _together.Rss, (_groups.Length - 1) * _held.FreeCount,
            curve is null ? [] : [.. _groups.Select(_ => curve)]);
    }

    /// <summary>
    /// With the common parameter held, the groups are separate fits. So the search is over that one value, however many
    /// groups there are.
    /// </summary>
    private GrowthTest OneInCommon(int parameter)
    {
        // The search runs over ln Linf, ln K or t0, and the groups' own estimates set its grid.
        HeldGrowth Holding(double at) => parameter switch
        {
            0 => _held with { Linf = Math.Exp(at) },
            1 => _held with { K = Math.Exp(at) },
            _ => _held with { T0 = at },
        };

        double Rss(double at) =>
            FitEach(Holding(at)).Sum(fit => double.IsNaN(fit.Rss) ? double.PositiveInfinity : fit.Rss);

        double[] own =
        [
            .. _separate.Append(_together).Where(fit => fit.Outcome == GrowthOutcome.Fitted)
                .Select(fit => parameter switch { 0 => Math.Log(fit.Linf), 1 => Math.Log(fit.K), _ => fit.T0 }),
        ];
        var (from, to) = own.Length == _groups.Length + 1 ? (own.Min(), own.Max()) : WideRange(parameter, own);
        var step = Math.Max((to - from) / GridPoints, 1e-3);
        var best = Enumerable.Range(0, GridPoints + 1).Select(point => from + point * step).MinBy(Rss);

        // The least can lie outside the groups' own estimates.
        foreach (var direction in (int[])[-1, 1])
        {
            for (var moves = 0; moves < 30 && Rss(best + direction * step) < Rss(best); moves++)
            {
                best += direction * step;
            }
        }

        var fits = FitEach(Holding(best + step * Refine(offset => Rss(best + offset * step))));
        return Test(ParameterNames[parameter], fits.Sum(fit => fit.Rss), _groups.Length - 1, Curves(fits, parameter));
    }

    /// <summary>
    /// The least between -1 and 1. Where the sum of squares only levels off towards a limit, 0 is as good as any.
    /// </summary>
    private static double Refine(Func<double, double> rss)
    {
        try
        {
            var least = GoldenSectionMinimizer.Minimum(
                ObjectiveFunction.ScalarValue(rss), -1, 1, xTolerance: 1e-6, maxExpansionSteps: 2).MinimizingPoint;
            return rss(least) <= rss(0) ? least : 0;
        }
        catch (OptimizationException)
        {
            return 0;
        }
    }

    /// <summary>
    /// Where a group has no estimate of its own, the common value can be anywhere up to a straight line's.
    /// </summary>
    private (double From, double To) WideRange(int parameter, double[] own)
    {
        var longest = Math.Log(_pooled.Classes.Max(ageClass => ageClass.MeanLength));
        var (from, to) = parameter switch
        {
            0 => (longest - 1, longest + 7),
            1 => GrowthFit.LogRange(_pooled, _held.T0 ?? _pooled.Youngest),
            _ => (-2 * _pooled.Oldest, _pooled.Youngest),
        };
        return (own.Append(from).Min(), own.Append(to).Max());
    }

    /// <summary>
    /// The groups' information on the common parameter adds up, and each group's other parameters regress on it.
    /// </summary>
    private GrowthParameters[] Curves(GrowthFit[] fits, int common)
    {
        if (fits.Any(fit => fit.Outcome != GrowthOutcome.Fitted))
        {
            return [];
        }

        var df = _pooled.Fish - (_groups.Length * (_held.FreeCount - 1) + 1);
        var variance = fits.Sum(fit => fit.Rss) / df;
        var unscaled = fits.Select((fit, group) => GrowthErrors.Unscaled(_groups[group], fit, _held)).ToArray();
        var shared = 1 / unscaled.Sum(own => 1 / own[common, common]);

        Fitted Parameter(int group, int index, double value)
        {
            var own = unscaled[group];
            var regression = own[index, common] / own[common, common];
            var error = Math.Sqrt(
                variance * (own[index, index] - regression * own[index, common] + regression * regression * shared));
            return _held.Free[index] ? Intervals.Wald(value, error, df) : Intervals.Bare(value);
        }

        return [.. fits.Select((fit, group) =>
            new GrowthParameters(
                Parameter(group, 0, fit.Linf), Parameter(group, 1, fit.K), Parameter(group, 2, fit.T0)))];
    }
}
