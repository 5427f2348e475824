using System.Runtime.CompilerServices;
using Shoal.Contracts.Projection;

namespace Shoal.Simulation.Projection;

/// <summary>Gathers a policy's years as they are run. Only the long run is kept whole.</summary>
internal sealed class PolicyTally
{
    private readonly ProjectionInput _settings;
    private readonly HarvestPolicy _policy;
    private readonly int _replicates, _firstLongRunYear;
    private readonly float[] _scratch, _longBiomass, _longCatch, _longDepletion;
    private readonly double[] _belowLimit, _closed, _capped, _lastCatch;
    private readonly Seen[] _seen;
    private readonly List<Percentiles> _biomass = [], _catch = [], _depletion = [], _f = [], _maleShare = [];
    private Percentiles? _advised, _beforeRamp;
    private int? _yearsToRebuild;
    private double _catchChange, _catchTotal, _eggs;
    private long _cappedYears;

    public PolicyTally(ProjectionInput settings, HarvestPolicy policy)
    {
        (_settings, _policy) = (settings, policy);
        (_replicates, _firstLongRunYear) = (settings.Replicates, settings.Years / 2);
        var longRun = (settings.Years - _firstLongRunYear) * _replicates;
        _scratch = new float[_replicates];
        (_longBiomass, _longCatch, _longDepletion) = (new float[longRun], new float[longRun], new float[longRun]);
        _belowLimit = new double[settings.Years];
        (_closed, _capped) = (new double[settings.Years], new double[settings.Years]);
        (_lastCatch, _seen) = (new double[_replicates], new Seen[_replicates]);
    }

    [Flags]
    private enum Seen : byte
    {
        Nothing = 0,
        BelowLimit = 1,
        Closed = 2,
        Target = 4,
    }

    public void Add(int year, YearOutcome outcome)
    {
        _biomass.Add(PercentilesOf(outcome.TotalBiomass));
        _catch.Add(PercentilesOf(outcome.Catch));
        _depletion.Add(PercentilesOf(outcome.Depletion));
        _f.Add(PercentilesOf(outcome.F));
        _maleShare.Add(PercentilesOf(outcome.MaleShare));
        _advised ??= _settings.CatchError > 0 ? PercentilesOf(outcome.Advised) : _catch[0];
        _beforeRamp ??= _policy.Rule is null ? _advised : PercentilesOf(outcome.CatchBeforeRamp);
        CountEvents(year, outcome);
        if (year >= _firstLongRunYear)
        {
            AddToLongRun(year, outcome);
        }

        outcome.Catch.AsSpan(0, _replicates).CopyTo(_lastCatch);
    }

    public PolicyProjection Finish(RulePosition? rule)
    {
        var summary = new PolicySummary(
            new(_advised!, _beforeRamp!, rule),
            Distributions.LongRunOf(_longBiomass),
            Distributions.LongRunOf(_longCatch),
            Distributions.LongRunOf(_longDepletion),
            Math.Round(_belowLimit.Skip(_firstLongRunYear).Average(), 12),
            ShareThatSaw(Seen.BelowLimit),
            _yearsToRebuild,
            ShareThatSaw(Seen.Closed),
            _catchTotal > 0 ? Math.Round(_catchChange / _catchTotal, 9) : 0,
            _cappedYears,
            _eggs / _longCatch.Length);
        return new(_policy, summary, _biomass, _catch, _depletion, _f, _maleShare, _belowLimit, _closed, _capped);
    }

    private Percentiles PercentilesOf(double[] values) =>
        Distributions.PercentilesOf(Distributions.Narrow(values, _scratch, 0, _replicates));

    private double ShareThatSaw(Seen what) => _seen.Count(seen => (seen & what) != 0) / (double)_replicates;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CountEvents(int year, YearOutcome outcome)
    {
        var (_, limit, target) = _settings.Status;
        var fullShare = _policy.Catch is null ? 0 : 1 - 1e-9;
        int belowLimit = 0, closed = 0, capped = 0, rebuilt = 0;
        for (var replicate = 0; replicate < _replicates; replicate++)
        {
            bool isBelow = outcome.Depletion[replicate] < limit, isClosed = outcome.F[replicate] == 0;
            _seen[replicate] |= (isBelow && year > 0 ? Seen.BelowLimit : Seen.Nothing)
                | (isClosed ? Seen.Closed : Seen.Nothing)
                | (outcome.Depletion[replicate] >= target ? Seen.Target : Seen.Nothing);
            belowLimit += isBelow ? 1 : 0;
            closed += isClosed ? 1 : 0;
            capped += outcome.Catch[replicate] < fullShare * outcome.Sought[replicate] ? 1 : 0;
            rebuilt += (_seen[replicate] & Seen.Target) != 0 ? 1 : 0;
        }

        _belowLimit[year] = (double)belowLimit / _replicates;
        (_closed[year], _capped[year]) = ((double)closed / _replicates, (double)capped / _replicates);
        _cappedYears += capped;
        _yearsToRebuild ??= 2 * rebuilt >= _replicates ? year : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddToLongRun(int year, YearOutcome outcome)
    {
        var start = (year - _firstLongRunYear) * _replicates;
        Distributions.Narrow(outcome.TotalBiomass, _longBiomass, start, _replicates);
        Distributions.Narrow(outcome.Catch, _longCatch, start, _replicates);
        Distributions.Narrow(outcome.Depletion, _longDepletion, start, _replicates);
        for (var replicate = 0; replicate < _replicates; replicate++)
        {
            _catchChange += year > 0 ? Math.Abs(outcome.Catch[replicate] - _lastCatch[replicate]) : 0;
            _catchTotal += outcome.Catch[replicate];
            _eggs += outcome.Eggs[replicate];
        }
    }
}
