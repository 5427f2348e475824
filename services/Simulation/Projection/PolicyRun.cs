using System.Runtime.CompilerServices;
using Shoal.Contracts.Projection;
using Shoal.Dynamics.Future;
using Shoal.Numerics.Differentiation.Lanes;

namespace Shoal.Simulation.Projection;

/// <summary>All replicates of one policy, a year at a time.</summary>
internal sealed class PolicyRun
{
    private const int Lanes = LaneTape.Lanes;

    private readonly RecordedFuture _future;
    private readonly Harvesting _harvesting;
    private readonly FutureYears _luck;
    private readonly double[] _unfished;

    /// <summary>By block of replicates.</summary>
    private readonly double[][] _states;

    private bool _hasStarted;

    public PolicyRun(long seed, ProjectionInput settings, RecordedFuture future, HarvestPolicy policy)
    {
        var (stocks, blocks) = (future.Stocks, (settings.Replicates + Lanes - 1) / Lanes);
        var resample = settings.Recruitment.Resample;
        RecruitPool[] pools = [.. stocks.Select(stock => RecruitPool.Of(future.Frame, stock, resample))];
        (_future, Outcome) = (future, new(blocks * Lanes));
        _harvesting = new(future, pools, policy, Outcome);
        _luck = new(seed, settings, pools, stocks[0].Recruitment.Sd[0], blocks * Lanes);

        var perRecruit = future.UnfishedPerRecruit(settings.Status.Of, atSpawning: true);
        _unfished = Outcome.ByReplicate([.. pools.Select((pool, stock) => pool.Mean * perRecruit[stock])]);
        double[][] firstStates = [.. stocks.Select(FutureYear.FirstState)];
        _states = [.. Enumerable.Range(0, blocks).Select(block => StockInputs.InLanes(firstStates, block))];
    }

    /// <summary>Of the year last run.</summary>
    public YearOutcome Outcome { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void RunYear()
    {
        _luck.Advance();
        for (var block = 0; block < _states.Length; block++)
        {
            var start = block * Lanes;
            _future.Load(block);
            _states[block].CopyTo(_future.State);
            _luck.Recruitment.AsSpan(start, Lanes).CopyTo(_future.Recruitment);
            _luck.MortalityFactor.AsSpan(start, Lanes).CopyTo(_future.MortalityFactor);
            _luck.GrowthSpeed.AsSpan(start, Lanes).CopyTo(_future.GrowthSpeed);
            _harvesting.ChooseF(start, _luck.CatchFactor.AsSpan(start, Lanes), isFirstYear: !_hasStarted);

            var rows = _future.Year.Run();
            Keep(start, rows);
            rows[((int)RecordedFuture.Row.NextState * Lanes)..].CopyTo(_states[block]);
        }

        _hasStarted = true;
    }

    private static ReadOnlySpan<double> Row(ReadOnlySpan<double> rows, RecordedFuture.Row row) =>
        rows.Slice((int)row * Lanes, Lanes);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Keep(int start, ReadOnlySpan<double> rows)
    {
        ReadOnlySpan<double> f = _future.F, catchPerF = Row(rows, RecordedFuture.Row.CatchPerF);
        var status = Row(rows, RecordedFuture.Row.StatusBiomass);
        f.CopyTo(Outcome.F.AsSpan(start));
        Row(rows, RecordedFuture.Row.TotalBiomass).CopyTo(Outcome.TotalBiomass.AsSpan(start));
        Row(rows, RecordedFuture.Row.SpawningOutput).CopyTo(Outcome.Eggs.AsSpan(start));
        Row(rows, RecordedFuture.Row.MaleShare).CopyTo(Outcome.MaleShare.AsSpan(start));
        for (var lane = 0; lane < Lanes; lane++)
        {
            Outcome.Catch[start + lane] = f[lane] * catchPerF[lane];
            Outcome.Depletion[start + lane] = status[lane] / _unfished[start + lane];
        }
    }
}
