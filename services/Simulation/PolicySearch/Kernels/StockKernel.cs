using System.Runtime.CompilerServices;
using Shoal.Contracts.PolicySearch;
using Shoal.Numerics.Vectors;

namespace Shoal.Simulation.PolicySearch.Kernels;

/// <summary>
/// Projects numbers by age and growth group, a block of replicates and a year at a time. It is slower than
/// <see cref="SiteKernel"/>, and can do what that cannot: exchange larvae, change the rule part way, and show every
/// year. Sites are counted by their place in its own list.
/// </summary>
internal abstract class StockKernel
{
    /// <summary>Replicates in a block.</summary>
    public abstract int Width { get; }

    /// <param name="sites">All of the model's sites where they exchange larvae, and otherwise any of them.</param>
    public static StockKernel For(SearchModel model, int[] sites) => VectorWidth.Run(new Choice(model, sites));

    /// <summary>Sets the rule, and the rule that follows it, for all blocks.</summary>
    public abstract void Use(int site, int cell, int laterCell);

    /// <summary>Puts a block in year 0, unfished, under the first rule.</summary>
    public abstract void Start(int block);

    public abstract void ChangeRule();

    public abstract void Advance(int years);

    public abstract void ReadLevel(int site, StockMeasure measure, Span<float> into);

    public abstract void ReadLowest(int site, int limit, Span<float> into);

    /// <summary>This year's landings, or dead discards, in the study's unit of weight.</summary>
    public abstract void ReadCatch(int site, bool discards, Span<float> into);

    public abstract double Quantile(ReadOnlySpan<float> values, double probability);

    public abstract int CountBelow(ReadOnlySpan<float> values, float bound);

    private sealed class Choice(SearchModel model, int[] sites) : ILaneJob<float, StockKernel>
    {
        public StockKernel Run<TLanes>()
            where TLanes : unmanaged, ILanes<TLanes, float> => sites.Any(site => model.Sites[site].Draws.Count > 0)
                ? new StockKernel<TLanes, Block<TLanes>>(model, sites)
                : new StockKernel<TLanes, OneLane<float>>(model, sites);
    }
}

internal sealed unsafe class StockKernel<TLanes, TRow> : StockKernel
    where TLanes : unmanaged, ILanes<TLanes, float>
    where TRow : unmanaged, ILanes<TRow, float>
{
    // A site's state is these rows, then the lowest level of each tracked measure, then the numbers in each group of
    // each age.
    private const int Eggs = 0, UnfishedSettlers = 1, Recruits = 2, Lowest = 3;

    private readonly SiteState[] _sites;
    private readonly StockMeasure[] _measures;
    private readonly int[] _measureOfLimit;

    // For each destination, the share of each source's larvae that it receives.
    private readonly LaneBuffer<float>? _exchange;

    // Each site's larvae, then a row to work in.
    private readonly LaneBuffer<float> _larvae;
    private int _block, _year;

    public StockKernel(SearchModel model, int[] sites)
    {
        _measures = TrackedMeasures.Of([.. model.Settings.RiskLimits], out _measureOfLimit);
        _sites = new SiteState[sites.Length];
        _larvae = new((sites.Length + 1) * Block<TLanes>.Count);
        _exchange = model.Exchange is null ? null : new(sites.Length * sites.Length);
        for (var to = 0; to < sites.Length; to++)
        {
            _sites[to] = new(model, model.Sites[sites[to]], TRow.Count, Block<TLanes>.Count, Lowest + _measures.Length);
            for (var from = 0; _exchange is not null && from < sites.Length; from++)
            {
                _exchange.Span[to * sites.Length + from] = Tiny.OrZero(model.Exchange![from * sites.Length + to]);
            }
        }
    }

    public override int Width => Block<TLanes>.Count;

    private Block<TLanes>* Spare => (Block<TLanes>*)_larvae.Start + _sites.Length;

    public override void Use(int site, int cell, int laterCell)
    {
        _sites[site].Rule.Use(cell);
        _sites[site].LaterRule.Use(laterCell);
    }

    public override void Start(int block)
    {
        (_block, _year) = (block, 0);
        foreach (var site in _sites)
        {
            site.State.Span.Fill(1);
            Schedule(site, site.Rule);
        }

        if (_exchange is not null)
        {
            Settle(UnfishedSettlers);
        }
    }

    public override void ChangeRule()
    {
        foreach (var site in _sites)
        {
            Schedule(site, site.LaterRule);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Advance(int years)
    {
        for (var end = _year + years; _year < end;)
        {
            _year++;
            if (_exchange is not null)
            {
                Settle(Eggs);
            }

            foreach (var site in _sites)
            {
                Age(site);
            }
        }
    }

    public override void ReadLevel(int site, StockMeasure measure, Span<float> into)
    {
        var state = _sites[site];
        Total(state, Row(state, state.Stock.Shares(measure)));
        Copy(Spare, null, into);
    }

    public override void ReadLowest(int site, int limit, Span<float> into) =>
        Copy((Block<TLanes>*)_sites[site].State.Start + Lowest + _measureOfLimit[limit], null, into);

    public override void ReadCatch(int site, bool discards, Span<float> into)
    {
        var state = _sites[site];
        var (ages, groups) = (state.Stock.Ages, state.Stock.Groups);
        var caught = (TRow*)state.Schedule.Start + (discards ? 2 : 1) * RuleSchedule.RunLength(ages) * groups;
        Total(state, caught);

        // A cohort's catch before age 1 is counted in the year in which it recruits.
        Rows<Block<TLanes>, TRow>.Sum(caught + ages * groups, (Block<TLanes>*)state.State.Start + Recruits, 0,
            groups, Spare);
        Copy(Spare, Row(state, StockTable.UnfishedBiomass), into);
    }

    public override double Quantile(ReadOnlySpan<float> values, double probability) => LaneSelection.Quantile<TLanes>(values, probability);

    public override int CountBelow(ReadOnlySpan<float> values, float bound) => LaneSelection.CountBelow<TLanes>(values, bound);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Block<TLanes> Read(TRow* row) => Rows<Block<TLanes>, TRow>.Read(row);

    // The first growth group's part of a row of the site's biology.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TRow* Row(SiteState site, int row) => (TRow*)site.Stock.Block(_block) + row * site.Stock.Groups;

    private void Schedule(SiteState site, RuleSchedule rule)
    {
        if (site.Stock.Width % TLanes.Count == 0)
        {
            rule.Write<TLanes>(_block, site.Schedule.Start);
        }
        else
        {
            rule.Write<OneLane<float>>(_block, site.Schedule.Start);
        }
    }

    // Writes each site's settlers into a row of its state, as a share of those that it receives when no site is fished.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Settle(int row)
    {
        var larvae = (Block<TLanes>*)_larvae.Start;
        for (var from = 0; from < _sites.Length; from++)
        {
            larvae[from] = ((Block<TLanes>*)_sites[from].State.Start)[Eggs]
                * Read(Row(_sites[from], StockTable.UnfishedEggs));
        }

        for (var to = 0; to < _sites.Length; to++)
        {
            var state = (Block<TLanes>*)_sites[to].State.Start;
            *Spare = default;
            Rows<Block<TLanes>, OneLane<float>>.Sum((OneLane<float>*)_exchange!.Start + to * _sites.Length, larvae, 1, _sites.Length, Spare);
            state[row] = *Spare / state[UnfishedSettlers];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Age(SiteState site)
    {
        TRow* survival = (TRow*)site.Schedule.Start, shares = Row(site, site.Stock.Shares(StockMeasure.Eggs));
        TRow* naturalSurvival = Row(site, StockTable.NaturalSurvival),
            naturalDeaths = Row(site, StockTable.NaturalDeaths);
        Block<TLanes>* state = (Block<TLanes>*)site.State.Start, numbers = state + Lowest + _measures.Length;
        nint groups = site.Stock.Groups, classes = site.Stock.Ages * groups, index = classes - 1;
        Block<TLanes> trace = Block<TLanes>.All(Tiny.Trace), eggs = trace;
        for (; index >= classes - groups; index--)
        {
            var staying = numbers[index] * Read(survival + index) * Read(naturalSurvival);
            var arriving = numbers[index - groups] * Read(survival + index - groups);
            numbers[index] = Block<TLanes>.MultiplyAdd(arriving, Read(naturalDeaths), staying + trace);
            eggs = Block<TLanes>.MultiplyAdd(numbers[index], Read(shares + index), eggs);
        }

        for (; index >= groups; index--)
        {
            var fish = Block<TLanes>.MultiplyAdd(numbers[index - groups], Read(survival + index - groups), trace);
            numbers[index] = fish;
            eggs = Block<TLanes>.MultiplyAdd(fish, Read(shares + index), eggs);
        }

        state[Recruits] = state[Eggs] * ((Block<TLanes>*)site.Deviations.Block(_block))[_year]
            / Block<TLanes>.MultiplyAdd(
                state[Eggs], Read(Row(site, StockTable.Beta)), Read(Row(site, StockTable.Alpha)));
        for (; index >= 0; index--)
        {
            numbers[index] = state[Recruits] * Read(survival + classes + index);
            eggs = Block<TLanes>.MultiplyAdd(numbers[index], Read(shares + index), eggs);
        }

        state[Eggs] = *Spare = eggs;
        for (var measure = 0; measure < _measures.Length; measure++)
        {
            if (measure > 0)
            {
                Total(site, Row(site, site.Stock.Shares(_measures[measure])));
            }

            state[Lowest + measure] = Block<TLanes>.Min(state[Lowest + measure], *Spare);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Total(SiteState site, TRow* valueByClass)
    {
        *Spare = default;
        var numbers = (Block<TLanes>*)site.State.Start + Lowest + _measures.Length;
        Rows<Block<TLanes>, TRow>.Sum(valueByClass, numbers, 1, site.Stock.Ages * site.Stock.Groups, Spare);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Copy(Block<TLanes>* shares, TRow* scale, Span<float> into)
    {
        var values = Block<TLanes>.IfBelow(*shares, Block<TLanes>.All(Tiny.Share), default, *shares);
        *Spare = scale == null ? values : values * Read(scale);
        new Span<float>(Spare, Math.Min(Width, into.Length)).CopyTo(into);
        GC.KeepAlive(this);
    }
}
