using System.Runtime.CompilerServices;
using Shoal.Biology;
using Shoal.Numerics.Vectors;
using Eight = Shoal.Numerics.Vectors.Lanes512<double>;

namespace Shoal.Estimators.LengthStatus.Models;

/// <summary>
/// The model of Beckensteiner et al. (2016), eight growth groups at a time. In a step of d years, with selectivity s at
/// its end: z = M d + F d s, and the catch is F d N s h, where h = (1 - e^-z)/z. The factor F d is the same in every
/// bin and is left out, so the catch keeps its shape at F = 0.
/// </summary>
public sealed class AgeModel : CatchModel
{
    private readonly int _steps, _blocks;
    private readonly double _naturalPerStep;
    private readonly CellBins _cellBins;
    private readonly PredictedCatch _predicted;
    private readonly GroupTable _lengths, _eggs, _femaleEggs, _maleEggs, _cells;
    private readonly GroupTable _logOdds, _selected, _survival;
    private readonly SpawningRatios _unfished;

    public AgeModel(LengthStock stock, LengthSource lengths)
        : base(stock)
    {
        var grid = new GrowthGrid(stock);
        (_steps, _blocks, _naturalPerStep) =
            (grid.Steps, GroupTable.BlocksFor(grid.Groups), stock.Biology.NaturalMortality * grid.StepLength);
        _cellBins = new(grid, lengths);
        _predicted = new(Bins.Count);
        var vectors = _steps * _blocks;
        (_lengths, _eggs, _femaleEggs, _maleEggs) = (new(vectors), new(vectors), new(vectors), new(vectors));
        (_logOdds, _selected, _survival) = (new(_steps), new(_steps), new(_steps));
        _cells = new(vectors * CellBins.ValuesPerCell);
        for (var group = 0; group < grid.Groups; group++)
        {
            for (var step = 0; step < _steps; step++)
            {
                var cell = (group / GroupTable.Width * _steps + step) * GroupTable.Width + group % GroupTable.Width;
                _lengths.Values[cell] = grid.LengthAtEnd(group, step);
                var eggs = _eggs.Values[cell] = grid.Eggs(group, step);
                _femaleEggs.Values[cell] = eggs * stock.Biology.SexChange?.FemaleShare(grid.LengthAtStart(group, step))
                    ?? 0;
                _maleEggs.Values[cell] = eggs * stock.Biology.SexChange?.MaleShare(grid.LengthAtStart(group, step))
                    ?? 0;
            }
        }

        _unfished = EggsPerRecruit(new(0, 0, 1));
    }

    public override BinMap Bins => _cellBins.Map;

    public int[] CellsInTableBin => _cellBins.CellsInTableBin;

    public override PredictedCatch Predict(Fishing fishing, int yearsFished)
    {
        var stepsFished = (int)Math.Min(_steps, (long)yearsFished * Stock.StepsPerYear);
        for (var block = 0; block < _blocks; block++)
        {
            SetMortality(block, fishing);
            FollowCohort(block, fishing, stepsFished);
        }

        _cellBins.Sum(_cells.Vectors, _predicted);
        return _predicted;
    }

    public override SpawningRatios Spr(Fishing fishing)
    {
        var fished = EggsPerRecruit(fishing);
        return new(fished.Mature / _unfished.Mature, fished.Female / _unfished.Female, fished.Male / _unfished.Male);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SetMortality(int block, Fishing fishing)
    {
        var lengths = _lengths.Vectors.Slice(block * _steps, _steps);
        Span<Eight> selected = _selected.Vectors, survival = _survival.Vectors;
        Ogive.AtEach(fishing.L50, 1 / fishing.Scale, lengths, _logOdds.Vectors, selected);
        Eight natural = Eight.All(-_naturalPerStep), fished = natural * fishing.FOverM;
        for (var step = 0; step < lengths.Length; step++)
        {
            survival[step] = natural + fished * selected[step];
        }

        LaneAccess.Exponentiate(survival);
    }

    /// <summary>
    /// With x the log odds of selection and r = ds/dx, N depends on the parameters through the sums of s, r and x r
    /// over the steps in which the fish was fished. A step leaves those sums once it lies before the onset.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FollowCohort(int block, Fishing fishing, int stepsFished)
    {
        Span<Eight> logOdds = _logOdds.Vectors, selected = _selected.Vectors, survival = _survival.Vectors;
        var cells = _cells.Vectors.Slice(block * _steps * CellBins.ValuesPerCell, _steps * CellBins.ValuesPerCell);
        var unfishedSurvival = Eight.All(Math.Exp(-_naturalPerStep));
        Eight one = Eight.All(1), natural = Eight.All(_naturalPerStep), fished = natural * fishing.FOverM;
        var slope = Eight.All(1 / fishing.Scale);
        Eight alive = one, sumOfS = default, sumOfR = default, sumOfXr = default;
        for (var step = 0; step < selected.Length; step++)
        {
            Eight s = selected[step], x = logOdds[step], r = s * (one - s), overZ = one / (natural + fished * s);
            var h = Baranov.MeanNumbers(one, survival[step], overZ);
            var sTimesHByZ = Baranov.MeanNumbersSlope(survival[step], h, overZ) * s;
            Eight caught = alive * s * h, byX = alive * r * (h + fished * sTimesHByZ);
            var cell = cells.Slice(step * CellBins.ValuesPerCell, CellBins.ValuesPerCell);
            cell[0] = caught;
            cell[1] = natural * (alive * s * sTimesHByZ - caught * sumOfS);
            cell[2] = slope * (fished * caught * sumOfR - byX);
            cell[3] = fished * caught * sumOfXr - x * byX;

            alive *= survival[step];
            (sumOfS, sumOfR, sumOfXr) = (sumOfS + s, sumOfR + r, sumOfXr + x * r);
            if (step >= stepsFished)
            {
                var spared = step - stepsFished;
                Eight sparedS = selected[spared], sparedR = sparedS * (one - sparedS);
                alive *= unfishedSurvival / survival[spared];
                (sumOfS, sumOfR, sumOfXr) = (sumOfS - sparedS, sumOfR - sparedR, sumOfXr - logOdds[spared] * sparedR);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private SpawningRatios EggsPerRecruit(Fishing fishing)
    {
        Span<Eight> eggs = _eggs.Vectors, femaleEggs = _femaleEggs.Vectors, maleEggs = _maleEggs.Vectors;
        Eight mature = default, female = default, male = default;
        for (int block = 0, cell = 0; block < _blocks; block++)
        {
            SetMortality(block, fishing);
            var survivors = _survival.Vectors;
            PerRecruit.Survivors(Eight.All(1), survival: survivors, plusGroup: false, survivors);
            foreach (var alive in survivors)
            {
                mature += alive * eggs[cell];
                female += alive * femaleEggs[cell];
                male += alive * maleEggs[cell];
                cell++;
            }
        }

        return new(mature.Sum(), female.Sum(), male.Sum());
    }
}
