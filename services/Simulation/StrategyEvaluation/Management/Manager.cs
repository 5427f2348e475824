using Shoal.Contracts.StrategyEvaluation;

namespace Shoal.Simulation.StrategyEvaluation.Management;

/// <summary>Asks for advice when it is due, limits its change, and keeps the last where there is none.</summary>
internal sealed class Manager(Procedure procedure, IAdviser adviser, FisheryData data)
{
    private readonly List<double> _given = [];

    public int Fits { get; private set; }

    /// <summary>The cycles that gave no advice.</summary>
    public int Failures { get; private set; }

    /// <summary>Call it once for each year, in order.</summary>
    public Advice AdviceFor(int year)
    {
        var last = _given.Count > 0 ? _given[^1]
            : procedure.AdvisesEffort ? data.TodaysEffort
            : data.CatchesUntil(data.LastPastYear)[^1];
        var advice = _given.Count % procedure.Interval == 0 ? Renewed(year, last) : new(last);
        _given.Add(advice.Amount);
        return advice;
    }

    private Advice Renewed(int year, double last)
    {
        Fits += adviser.Fits ? 1 : 0;
        var cycle = new Cycle(year, Math.Max(data.LastPastYear, year - Math.Max(1, procedure.Lag)), data, _given);
        if (adviser.Advise(cycle) is not { } advice || !double.IsFinite(advice.Amount))
        {
            Failures++;
            return new(last);
        }

        // No share of nothing would let a closed fishery open again.
        var most = last > 0 ? last * (1 + procedure.MaxIncrease) : null;
        var least = last * (1 - procedure.MaxDecrease);
        return advice with { Amount = Math.Clamp(advice.Amount, least ?? 0, most ?? double.MaxValue) };
    }
}
