using System.Runtime.CompilerServices;
using Shoal.Biology;
using Shoal.Estimators.LengthStatus.Models;

namespace Shoal.Estimators.LengthStatus;

/// <summary>An unfished stock that meets a steady fishery, followed step by step, so that its recruitment is free to change.</summary>
public sealed class SimulatedFishery
{
    private readonly LengthStock _stock;
    private readonly int _steps, _bins;

    // By growth group, then by age step.
    private readonly double[] _survival, _caught, _eggs;
    private readonly int[] _bin;

    /// <param name="lowerEdges">Catch under the first is dropped, and the last bin is open.</param>
    public SimulatedFishery(LengthStock stock, double[] lowerEdges, Fishing fishing)
    {
        var grid = new GrowthGrid(stock);
        (_stock, _steps, _bins) = (stock, grid.Steps, lowerEdges.Length);
        var cells = grid.Groups * _steps;
        (_survival, _caught, _eggs, _bin) = (new double[cells], new double[cells], new double[cells], new int[cells]);
        var (selectivity, natural) = (new Ogive(fishing.L50, 1 / fishing.Scale), stock.Biology.NaturalMortality * grid.StepLength);
        for (var cell = 0; cell < cells; cell++)
        {
            var (group, step) = Math.DivRem(cell, _steps);
            var length = grid.LengthAtEnd(group, step);
            var fished = natural * fishing.FOverM * selectivity.At(length);
            (_survival[cell], _caught[cell]) = (Math.Exp(-natural - fished), Baranov.CaughtShare(fished, natural + fished));
            (_eggs[cell], _bin[cell]) = (grid.Eggs(group, step), Array.FindLastIndex(lowerEdges, edge => edge <= length));
        }
    }

    /// <summary>The catch in each bin, to any scale, once each year of fishing is over.</summary>
    /// <param name="recruits">A step's recruits from its egg production, both as shares of the unfished mean.</param>
    public IEnumerable<double[]> CatchByYear(Func<double, double> recruits)
    {
        var alive = new double[_survival.Length];
        var unfishedEggs = 0.0;
        for (var step = 0; step < _steps; step++)
        {
            double survivors = Math.Exp(-_stock.Biology.NaturalMortality * step / _stock.StepsPerYear), cohort = recruits(1);
            for (var cell = step; cell < alive.Length; cell += _steps)
            {
                alive[cell] = cohort * survivors;
                unfishedEggs += survivors * _eggs[cell];
            }
        }

        while (true)
        {
            for (var step = 0; step < _stock.StepsPerYear; step++)
            {
                var born = recruits(GrowOlder(alive) / unfishedEggs);
                for (var cell = 0; cell < alive.Length; cell += _steps)
                {
                    alive[cell] = born;
                }
            }

            yield return Catch(alive);
        }
    }

    /// <summary>Gives the eggs that were laid at the start of the step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double GrowOlder(double[] alive)
    {
        var eggs = alive[^1] * _eggs[^1];
        for (var cell = alive.Length - 2; cell >= 0; cell--)
        {
            // The oldest of one group land on the youngest of the next, which the recruits then replace.
            eggs += alive[cell] * _eggs[cell];
            alive[cell + 1] = alive[cell] * _survival[cell];
        }

        return eggs;
    }

    private double[] Catch(double[] alive)
    {
        var caught = new double[_bins];
        for (var cell = 0; cell < alive.Length; cell++)
        {
            if (_bin[cell] >= 0)
            {
                caught[_bin[cell]] += alive[cell] * _caught[cell];
            }
        }

        return caught;
    }
}
