using System.Runtime.CompilerServices;
using Shoal.Contracts.PolicySearch;
using Shoal.Numerics.Vectors;

namespace Shoal.Simulation.PolicySearch.Kernels;

/// <summary>
/// Projects numbers at age, a block of replicates and a year at a time. It is slower than <see cref="SiteKernel"/>, and can do what
/// that cannot: exchange larvae, change the rule part way, and show every year. Sites are counted by their place in its own list.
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
    // A site's state is these rows, then the lowest level of each tracked measure, then the numbers at age.
    private const int Eggs = 0, UnfishedSettlers = 1, Lowest = 2;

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
        Total(state, (TRow*)state.Stock.Block(_block) + state.Stock.Shares(measure));
        Copy(Spare, null, into);
    }

    public override void ReadLowest(int site, int limit, Span<float> into) =>
        Copy((Block<TLanes>*)_sites[site].State.Start + Lowest + _measureOfLimit[limit], null, into);

    public override void ReadCatch(int site, bool discards, Span<float> into)
    {
        var state = _sites[site];
        Total(state, (TRow*)state.Schedule.Start + (discards ? 2 : 1) * state.Stock.Ages);
        Copy(Spare, (TRow*)state.Stock.Block(_block) + StockTable.UnfishedBiomass, into);
    }

    public override double Quantile(ReadOnlySpan<float> values, double probability) => LaneSelection.Quantile<TLanes>(values, probability);

    public override int CountBelow(ReadOnlySpan<float> values, float bound) => LaneSelection.CountBelow<TLanes>(values, bound);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Block<TLanes> Read(TRow* row) => Rows<Block<TLanes>, TRow>.Read(row);

    private void Schedule(SiteState site, RuleSchedule rule)
    {
        if (TRow.Count > 1)
        {
            rule.Write<TLanes>(_block, site.Schedule.Start);
        }
        else
        {
            rule.Write<TRow>(_block, site.Schedule.Start);
        }
    }

    // Writes each site's settlers into a row of its state, as a share of those that it receives when no site is fished.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Settle(int row)
    {
        var larvae = (Block<TLanes>*)_larvae.Start;
        for (var from = 0; from < _sites.Length; from++)
        {
            larvae[from] = ((Block<TLanes>*)_sites[from].State.Start)[Eggs] * Read((TRow*)_sites[from].Stock.Block(_block) + StockTable.UnfishedEggs);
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
        TRow* biology = (TRow*)site.Stock.Block(_block), survival = (TRow*)site.Schedule.Start, shares = biology + site.Stock.Shares(StockMeasure.Eggs);
        Block<TLanes>* state = (Block<TLanes>*)site.State.Start, numbers = state + Lowest + _measures.Length;
        nint age = site.Stock.Ages - 1;
        var trace = Block<TLanes>.All(Tiny.Trace);
        var staying = numbers[age] * Read(survival + age) * Read(biology + StockTable.NaturalSurvival);
        numbers[age] = Block<TLanes>.MultiplyAdd(numbers[age - 1] * Read(survival + age - 1), Read(biology + StockTable.NaturalDeaths), staying + trace);
        var eggs = Block<TLanes>.MultiplyAdd(numbers[age], Read(shares + age), trace);
        for (age--; age > 0; age--)
        {
            var fish = Block<TLanes>.MultiplyAdd(numbers[age - 1], Read(survival + age - 1), trace);
            numbers[age] = fish;
            eggs = Block<TLanes>.MultiplyAdd(fish, Read(shares + age), eggs);
        }

        numbers[0] = state[Eggs] * ((Block<TLanes>*)site.Deviations.Block(_block))[_year]
            / Block<TLanes>.MultiplyAdd(state[Eggs], Read(biology + StockTable.Beta), Read(biology + StockTable.Alpha));
        state[Eggs] = *Spare = Block<TLanes>.MultiplyAdd(numbers[0], Read(shares), eggs);
        for (var measure = 0; measure < _measures.Length; measure++)
        {
            if (measure > 0)
            {
                Total(site, biology + site.Stock.Shares(_measures[measure]));
            }

            state[Lowest + measure] = Block<TLanes>.Min(state[Lowest + measure], *Spare);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Total(SiteState site, TRow* valueAtAge)
    {
        *Spare = default;
        Rows<Block<TLanes>, TRow>.Sum(valueAtAge, (Block<TLanes>*)site.State.Start + Lowest + _measures.Length, 1, site.Stock.Ages, Spare);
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
