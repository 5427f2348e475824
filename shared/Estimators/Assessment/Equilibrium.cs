using System.Runtime.CompilerServices;
using MathNet.Numerics.RootFinding;
using Shoal.Biology;

namespace Shoal.Estimators.Assessment;

/// <summary>The stock at equilibrium under the last year's mix of fleets, for rising F. Yield and depletion allow for the stock-recruit curve.</summary>
/// <param name="F">The highest total fishing mortality at any age.</param>
/// <param name="Depletion">Spawning output over its unfished value.</param>
public sealed record EquilibriumCurves(
    double[] F, double[] Exploitation, double[] SprFemale, double[] SprMale, double[] SprMature, double[] Yield, double[] Depletion);

/// <param name="Totals">For each recruit.</param>
/// <param name="Recruits">From the stock-recruit curve. Zero where the stock cannot replace itself.</param>
public readonly record struct SteadyState(StockTotals Totals, double YieldPerRecruit, double Recruits)
{
    public double Yield => YieldPerRecruit * Recruits;

    public double Exploitation => YieldPerRecruit / Totals.Biomass;
}

/// <summary>The stock at equilibrium under its latest mix of fleets. F is the highest total fishing mortality at any age.</summary>
public sealed class Equilibrium
{
    /// <summary>Reference points are sought up to this F.</summary>
    public const double HighestF = 5;

    private readonly FittedStock _stock;
    private readonly double[] _selectivity, _selectedWeight, _z, _caught;

    public Equilibrium(FittedStock stock)
    {
        _stock = stock;
        var ages = stock.NextNumbers.Length;
        (_selectivity, _selectedWeight) = FleetMix.Of(stock.Fleets.Select(fleet => (fleet.F, fleet.Selectivity, fleet.SelectedWeight)), ages);
        (_z, _caught) = (new double[ages], new double[ages]);
        Unfished = At(0).Totals;
    }

    /// <summary>For each recruit.</summary>
    public StockTotals Unfished { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SteadyState At(double f)
    {
        for (var age = 0; age < _z.Length; age++)
        {
            _z[age] = _stock.NaturalMortality + f * _selectivity[age];
            _caught[age] = Baranov.CaughtShare(f, _z[age]) * _selectedWeight[age];
        }

        var totals = StockTotals.PerRecruit(_stock.AtAge, _z);
        return new(totals, PerRecruit.Sum(_z, plusGroup: true, _caught), _stock.Recruitment.EquilibriumRecruits(totals.Eggs));
    }

    /// <summary>NaN where no F brings this part of the stock so low.</summary>
    public double FAtSpr(double spr, Func<StockTotals, double> part) => Root(f => part(At(f).Totals) / part(Unfished) - spr, 0, HighestF);

    /// <summary>NaN where yield is highest at the highest F.</summary>
    public double FAtMsy()
    {
        const double ratio = 1.3;
        var best = Enumerable.Range(0, 36).Select(step => HighestF / Math.Pow(ratio, step)).MaxBy(f => At(f).Yield);

        // The slope's root is found more exactly than the flat top of the curve. The yield is let go negative, to keep a slope past collapse.
        double Yield(double f)
        {
            var state = At(f);
            return state.YieldPerRecruit * (1 - _stock.Recruitment.Alpha / state.Totals.Eggs);
        }

        return Root(f => Yield(f * 1.001) - Yield(f * 0.999), best / ratio, Math.Min(best * ratio, HighestF));
    }

    public EquilibriumCurves Curves()
    {
        double[] landmarks = [_stock.History.F[^1], FAtMsy(), FAtSpr(0.2, totals => totals.Mature), _stock.NaturalMortality];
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
            Each(state => state.Recruits * state.Totals.Eggs / _stock.Recruitment.UnfishedEggs));
    }

    private static double Root(Func<double, double> function, double lower, double upper) =>
        function(lower) > 0 && function(upper) < 0 && Brent.TryFindRoot(function, lower, upper, 1e-12, 200, out var root) ? root : double.NaN;
}
