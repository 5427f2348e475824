using System.Runtime.CompilerServices;
using Shoal.Contracts.Projection;
using Shoal.Numerics.Differentiation.Lanes;

namespace Shoal.Simulation.Projection;

/// <summary>Turns a policy into a year's F, for the block of replicates that is in the lanes.</summary>
internal sealed class Harvesting
{
    private const int Lanes = LaneTape.Lanes;

    private readonly RecordedFuture _future;
    private readonly HarvestPolicy _policy;
    private readonly YearOutcome _outcome;
    private readonly LaneRoutine? _seenBiomass;
    private readonly double _highestF;
    private readonly RateSearch[] _searches = new RateSearch[Lanes];

    /// <summary>By replicate: the F before any ramp, and the biomass that the ramp's points are shares of.</summary>
    private readonly double[] _fullF, _unfished = [];

    /// <summary>By lane: what the policy multiplies the catch at its F by.</summary>
    private readonly double[] _cuts = new double[Lanes];

    public Harvesting(RecordedFuture future, RecruitPool[] pools, HarvestPolicy policy, YearOutcome outcome)
    {
        (_future, _policy, _outcome) = (future, policy, outcome);

        // Baranov's equation holds at any F, but no more than some share of the fish can be taken at once.
        var (fixedF, highest) = (policy.F ?? 0, future.Frame.HighestRate);
        _highestF = future.Frame.FishesMidSeason ? highest : Math.Max(highest, fixedF);
        _fullF = outcome.ByReplicate(policy.Rule is null ? [Math.Min(fixedF, _highestF)] : future.TargetF(policy.Rule));
        if (policy.Rule is { Ramp: not null } rule)
        {
            var perRecruit = future.UnfishedPerRecruit(rule.Of, atSpawning: false);
            _unfished = outcome.ByReplicate([.. pools.Select((pool, stock) => pool.Mean * perRecruit[stock])]);
            _seenBiomass = future.Opening(rule.Of);
        }
    }

    /// <summary>Leaves the F in the lanes.</summary>
    /// <param name="start">The block's first replicate.</param>
    /// <param name="errors">By lane: the catch that is taken, over the one that is set.</param>
    /// <param name="isFirstYear">Its catches are advice, and are worked out whether or not the F needs them.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ChooseF(int start, ReadOnlySpan<double> errors, bool isFirstYear)
    {
        var advised = _outcome.Advised.AsSpan(start, Lanes);
        if (_policy.Catch is { } amount)
        {
            advised.Fill(amount);
            _cuts.AsSpan().Clear();
            _outcome.F.AsSpan(start, Lanes).CopyTo(_future.F);
            Take(start, _future.CatchPerF.Run(), errors);
            return;
        }

        _fullF.AsSpan(start, Lanes).CopyTo(_future.F);
        if (isFirstYear)
        {
            Multiply(_future.F, _future.CatchPerF.Run(), _outcome.CatchBeforeRamp.AsSpan(start, Lanes));
        }

        FollowRule(start);
        if (isFirstYear || _cuts.AsSpan().ContainsAnyExcept(1) || errors.ContainsAnyExcept(1))
        {
            var catchPerF = _future.CatchPerF.Run();
            Multiply(_future.F, catchPerF, advised);
            Multiply(advised, _cuts, advised);
            Take(start, catchPerF, errors);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Multiply(ReadOnlySpan<double> left, ReadOnlySpan<double> right, Span<double> product)
    {
        for (var lane = 0; lane < Lanes; lane++)
        {
            product[lane] = left[lane] * right[lane];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FollowRule(int start)
    {
        _cuts.AsSpan().Fill(_policy.Rule?.Buffer ?? 1);
        if (_policy.Rule?.Ramp is not { } ramp)
        {
            return;
        }

        var biomass = _seenBiomass!.Run();
        var cut = ramp.On == RampOn.F ? _future.F : _cuts;
        for (var lane = 0; lane < Lanes; lane++)
        {
            cut[lane] *= Measures.Multiplier(ramp, biomass[lane] / _unfished[start + lane]);
        }
    }

    /// <summary>
    /// Moves each lane's F to the one that takes its catch. F over its catch is nearly a straight line in F, so secant
    /// steps on F - catch / (the catch for each unit of F) arrive in three or four.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Take(int start, ReadOnlySpan<double> catchPerF, ReadOnlySpan<double> errors)
    {
        Span<double> f = _future.F, sought = _outcome.Sought.AsSpan(start, Lanes);
        Multiply(_outcome.Advised.AsSpan(start), errors, sought);
        for (var lane = 0; lane < Lanes; lane++)
        {
            _searches[lane] = _cuts[lane] == 1 && errors[lane] == 1 ? RateSearch.At(f[lane])
                : sought[lane] == 0 ? RateSearch.At(0)
                : new(f[lane], _highestF);
        }

        for (var step = 0; step < RateSearch.MostSteps; step++)
        {
            var isDone = true;
            for (var lane = 0; lane < Lanes; lane++)
            {
                ref var search = ref _searches[lane];
                search.Step(f[lane] - sought[lane] / catchPerF[lane]);
                f[lane] = search.Rate;
                isDone &= search.IsDone;
            }

            if (isDone)
            {
                return;
            }

            catchPerF = _future.CatchPerF.Run();
        }
    }
}
