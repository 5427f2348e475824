using System.Runtime.CompilerServices;
using MathNet.Numerics.RootFinding;

namespace Shoal.Biology;

/// <summary>
/// The stock at equilibrium under the last year's mix of fleets, for rising F. Yield and depletion allow for the
/// stock-recruit curve.
/// </summary>
/// <param name="F">The highest total fishing mortality at any age.</param>
/// <param name="Depletion">Spawning output over its unfished value.</param>
public sealed record EquilibriumCurves(
    double[] F, double[] Exploitation, double[] SprFemale, double[] SprMale, double[] SprMature, double[] Yield,
    double[] Depletion);

/// <param name="Totals">For each recruit.</param>
/// <param name="Recruits">From the stock-recruit curve. Zero where the stock cannot replace itself.</param>
public readonly record struct SteadyState(StockTotals Totals, double YieldPerRecruit, double Recruits)
{
    public double Yield => YieldPerRecruit * Recruits;

    public double Exploitation => YieldPerRecruit / Totals.Biomass;
}

/// <summary>
/// A stock at equilibrium under a mix of fleets, and its reference points. F is the highest at any age. It serves one
/// thread.
/// </summary>
public sealed class Equilibrium
{
    /// <summary>Reference points are sought up to this F.</summary>
    public const double HighestF = 5;

    private readonly double _naturalMortality;
    private readonly AgeSchedules _atAge;
    private readonly FleetMix _fleets;
    private readonly BevertonHolt _recruitment;
    private readonly double[] _z, _caught;

    public Equilibrium(double naturalMortality, AgeSchedules atAge, FleetMix fleets, BevertonHolt recruitment)
    {
        (_naturalMortality, _atAge, _fleets, _recruitment) = (naturalMortality, atAge, fleets, recruitment);
        _z = new double[fleets.Selectivity.Length];
        _caught = new double[_z.Length];
        Unfished = PerRecruitAt(0);
    }

    /// <summary>For each recruit.</summary>
    public StockTotals Unfished { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SteadyState At(double f)
    {
        var totals = PerRecruitAt(f);
        for (var age = 0; age < _z.Length; age++)
        {
            _caught[age] = Baranov.CaughtShare(f, _z[age]) * _fleets.SelectedWeight[age];
        }

        return new(totals, PerRecruit.Sum(_z, plusGroup: true, _caught), _recruitment.EquilibriumRecruits(totals.Eggs));
    }

    public double Spr(double f, Func<StockTotals, double> part) => part(PerRecruitAt(f)) / part(Unfished);

    /// <summary>NaN where no F up to the highest brings this part of the stock so low.</summary>
    public double FAtSpr(double spr, Func<StockTotals, double> part, double highestF = HighestF) =>
        Root(f => Spr(f, part) - spr, 0, highestF);

    /// <summary>NaN where yield is highest at the highest F.</summary>
    public double FAtMsy()
    {
        const double ratio = 1.3;
        var best = Enumerable.Range(0, 36).Select(step => HighestF / Math.Pow(ratio, step)).MaxBy(f => At(f).Yield);

        // The slope's root is found more exactly than the flat top of the curve. The yield is let go negative, to keep
        // a slope past collapse.
        double Yield(double f)
        {
            var state = At(f);
            return state.YieldPerRecruit * (1 - _recruitment.Alpha / state.Totals.Eggs);
        }

        return Root(f => Yield(f * 1.001) - Yield(f * 0.999), best / ratio, Math.Min(best * ratio, HighestF));
    }

    /// <param name="currentF">The curves reach past it.</param>
    public EquilibriumCurves Curves(double currentF)
    {
        double[] landmarks = [currentF, FAtMsy(), FAtSpr(0.2, totals => totals.Mature), _naturalMortality];
        var reach = Math.Min(HighestF, 1.5 * landmarks.Where(double.IsFinite).Max());
        double[] f = [.. Enumerable.Range(0, 81).Select(step => reach * Math.Pow(step / 80.0, 1.5))];
        var states = f.Select(At).ToList();
        double[] Each(Func<SteadyState, double> value) => [.. states.Select(value)];
        return new(
            f,
            Each(state => state.Exploitation),
            Each(state => state.Totals.Female / Unfished.Female),
            Each(state => state.Totals.Male / Unfished.Male),
            Each(state => state.Totals.Mature / Unfished.Mature),
            Each(state => state.Yield),
            Each(state => state.Recruits * state.Totals.Eggs / _recruitment.UnfishedEggs));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private StockTotals PerRecruitAt(double f)
    {
        for (var age = 0; age < _z.Length; age++)
        {
            _z[age] = _naturalMortality + f * _fleets.Selectivity[age];
        }

        return StockTotals.PerRecruit(_atAge, _z);
    }

    private static double Root(Func<double, double> function, double lower, double upper) =>
        function(lower) > 0 && function(upper) < 0
            && Brent.TryFindRoot(function, lower, upper, 1e-12, 200, out var root) ? root : double.NaN;
}
