using System.Runtime.CompilerServices;
using MathNet.Numerics;
using Shoal.Biology;
using Shoal.Numerics.Vectors;
using Eight = Shoal.Numerics.Vectors.Lanes512<double>;

namespace Shoal.Estimators.LengthStatus.Models;

/// <summary>
/// Hordyk's LB-SPR with growth-type groups, under the conventions of the R package LBSPR 0.1.9.
/// Mortality z is in units of K. The fish in a cell are D = (N at its lower edge - N at its upper edge)/z.
/// </summary>
internal sealed class LbsprModel : CatchModel
{
    private const int GroupsInFit = 13, MostGroupsInSpr = 1000;
    private static readonly double PenaltyScale = 1 / SpecialFunctions.Beta(5, 0.01);

    private readonly double _mOverK;
    private readonly LbsprGrid _grid;
    private readonly LbsprGroups _fitGroups, _sprGroups;
    private readonly GroupTable _eggs, _femaleEggs, _maleEggs, _survival, _survivors, _sums;
    private readonly SelectivityAtLengths _atEdges, _atMidpoints, _belowMidpoints;
    private readonly Dual[] _mortality;
    private readonly PredictedCatch _predicted;
    private readonly SpawningRatios _unfished;

    public LbsprModel(LengthStock stock, LengthSource lengths)
        : base(stock)
    {
        var meanLinf = stock.Biology.Growth.Linf;
        _mOverK = stock.Biology.NaturalMortality / stock.Biology.Growth.K;
        _grid = new(stock, lengths);
        _fitGroups = new(stock, _grid, GroupsInFit);

        // The package's own rule, whose + 1 is in whatever unit the lengths are.
        var groupsInSpr = Math.Ceiling((2 * LbsprGrid.Spread * stock.Biology.GrowthCv * meanLinf + 1) / _grid.Width);
        _sprGroups = new(stock, _grid, (int)Math.Clamp(groupsInSpr, GroupsInFit, MostGroupsInSpr));
        _eggs = Eggs(_ => 1);
        _femaleEggs = Eggs(length => stock.Biology.SexChange?.FemaleShare(length) ?? 0);
        _maleEggs = Eggs(length => stock.Biology.SexChange?.MaleShare(length) ?? 0);
        (_survival, _survivors, _sums) = (new(_grid.Cells), new(_grid.Cells), new(_grid.Cells * 4));
        (_mortality, _predicted) = (new Dual[_grid.Cells], new(Bins.Count));
        var cells = Enumerable.Range(0, _grid.Cells);
        (_atEdges, _atMidpoints) = (new(_grid.Edges), new([.. cells.Select(_grid.Midpoint)]));
        _belowMidpoints = new([.. cells.Select(cell => 2 * _grid.Edges[cell] - _grid.Midpoint(cell))]);
        _unfished = EggsPerRecruit(new(0, 0, 1), _atMidpoints);

        // A group matures, and changes sex, at the same share of its own Linf.
        GroupTable Eggs(Func<double, double> share) => _sprGroups.Tabulate((linf, cell) =>
        {
            var scaledLength = _grid.Midpoint(cell) * meanLinf / linf;
            return Math.Pow(_grid.Midpoint(cell) / meanLinf, stock.Biology.Weight.B) * stock.Biology.Maturity.At(
                scaledLength) * share(scaledLength);
        });
    }

    public override BinMap Bins => _grid.Map;

    public override double ShareFloor => 1e-6;

    /// <summary>The penalty is infinite at Linf.</summary>
    public override double LargestL50 => 0.999 * Stock.Biology.Growth.Linf;

    /// <summary>One plus the Beta(5, 0.01) density of L50/Linf.</summary>
    public override (double Factor, double ByL50) Penalty(double l50)
    {
        var x = l50 / Stock.Biology.Growth.Linf;
        var densityOverX = PenaltyScale * x * x * x * Math.Pow(1 - x, -0.99);
        return (1 + x * densityOverX, densityOverX * (4 + 0.99 * x / (1 - x)) / Stock.Biology.Growth.Linf);
    }

    /// <summary>The package counts a fish that lies on an edge in the bin below it.</summary>
    public override double[] Observe(LengthSample sample)
    {
        var counts = (double[])sample.Counts.Clone();
        for (var bin = 1; sample.CountsOnLowerEdge is { } onEdge && bin < counts.Length; bin++)
        {
            counts[bin - 1] += onEdge[bin];
            counts[bin] -= onEdge[bin];
        }

        return Bins.Pool(counts);
    }

    /// <summary>As the package gives it, with selectivity taken a whole bin below each midpoint.</summary>
    public override SpawningRatios Spr(Fishing fishing) => Spr(fishing, _belowMidpoints);

    public double SprAtMidpoints(Fishing fishing) => Spr(fishing, _atMidpoints).Mature;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override PredictedCatch Predict(Fishing fishing, int yearsFished)
    {
        _atEdges.Set(fishing);
        _atMidpoints.Set(fishing);
        for (var cell = 0; cell < _mortality.Length; cell++)
        {
            // The package leaves natural mortality out of the first cell, whose z is then often too small to divide by.
            var selected = _atEdges[cell];
            var fished = _mOverK * fishing.FOverM;
            var z = (cell > 0 ? _mOverK : 0) + fished * selected.Value;
            _mortality[cell] = z > 1e-6 ? new(z, _mOverK * selected.Value, fished * selected.ByL50,
                fished * selected.ByLogScale) : new(1e-6, 0, 0, 0);
        }

        var sums = _sums.Vectors;
        sums.Clear();
        for (var block = 0; block < _fitGroups.Blocks; block++)
        {
            AddFishInCells(block, sums);
        }

        Array.Clear(_predicted.Catch);
        Array.Clear(_predicted.ByF);
        Array.Clear(_predicted.ByL50);
        Array.Clear(_predicted.ByLogScale);
        for (var cell = 0; cell < _mortality.Length; cell++)
        {
            var (selected, bin, fish) = (_atMidpoints[cell], _grid.BinOfCell[cell], sums[4 * cell].Sum());
            _predicted.Catch[bin] += selected.Value * fish;
            _predicted.ByF[bin] += selected.Value * sums[4 * cell + 1].Sum();
            _predicted.ByL50[bin] += selected.Value * sums[4 * cell + 2].Sum() + selected.ByL50 * fish;
            _predicted.ByLogScale[bin] += selected.Value * sums[4 * cell + 3].Sum() + selected.ByLogScale * fish;
        }

        return _predicted;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddFishInCells(int block, Span<Eight> sums)
    {
        var logLeft = SetSurvival(_fitGroups, block);
        var survival = _survival.Vectors;
        Eight alive = _fitGroups.Recruits.Vectors[block], byF = default, byL50 = default, byLogScale = default;
        for (var cell = 0; cell < logLeft.Length; cell++)
        {
            var z = _mortality[cell];
            var overZ = Eight.All(1 / z.Value);
            var next = alive * survival[cell];
            var fish = Baranov.MeanNumbers(alive, next, overZ);
            var byZ = -(next * logLeft[cell] + fish) * overZ;

            // The three running values are derivatives of the log of those alive.
            sums[4 * cell] += fish;
            sums[4 * cell + 1] += fish * byF + byZ * z.ByF;
            sums[4 * cell + 2] += fish * byL50 + byZ * z.ByL50;
            sums[4 * cell + 3] += fish * byLogScale + byZ * z.ByLogScale;
            (byF, byL50, byLogScale) = (byF + logLeft[cell] * z.ByF, byL50 + logLeft[cell] * z.ByL50,
                byLogScale + logLeft[cell] * z.ByLogScale);
            alive = next;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<Eight> SetSurvival(LbsprGroups groups, int block)
    {
        var logLeft = groups.LogGrowthLeft.Vectors.Slice(block * _mortality.Length, _mortality.Length);
        var survival = _survival.Vectors;
        for (var cell = 0; cell < survival.Length; cell++)
        {
            // Past about -700 the vector exponential takes a slow path.
            survival[cell] = Eight.Max(logLeft[cell] * _mortality[cell].Value, Eight.All(-600.0));
        }

        LaneAccess.Exponentiate(survival);
        return logLeft;
    }

    private SpawningRatios Spr(Fishing fishing, SelectivityAtLengths selectivity)
    {
        var fished = EggsPerRecruit(fishing, selectivity);
        return new(fished.Mature / _unfished.Mature, fished.Female / _unfished.Female, fished.Male / _unfished.Male);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private SpawningRatios EggsPerRecruit(Fishing fishing, SelectivityAtLengths selectivity)
    {
        selectivity.Set(fishing);
        for (var cell = 0; cell < _mortality.Length; cell++)
        {
            _mortality[cell] = new(_mOverK * (1 + fishing.FOverM * selectivity[cell].Value), 0, 0, 0);
        }

        Span<Eight> eggs = _eggs.Vectors, femaleEggs = _femaleEggs.Vectors, maleEggs = _maleEggs.Vectors,
            survival = _survival.Vectors;
        Eight mature = default, female = default, male = default;
        for (int block = 0, index = 0; block < _sprGroups.Blocks; block++)
        {
            SetSurvival(_sprGroups, block);
            var alive = _survivors.Vectors;
            PerRecruit.Survivors(_sprGroups.Recruits.Vectors[block], survival, plusGroup: false, alive);
            for (var cell = 0; cell < survival.Length; cell++, index++)
            {
                var fish = Baranov.MeanNumbers(
                    alive[cell], alive[cell] * survival[cell], Eight.All(1 / _mortality[cell].Value));
                mature += fish * eggs[index];
                female += fish * femaleEggs[index];
                male += fish * maleEggs[index];
            }
        }

        return new(mature.Sum(), female.Sum(), male.Sum());
    }
}
