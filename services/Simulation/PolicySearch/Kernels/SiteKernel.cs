using System.Runtime.CompilerServices;
using Shoal.Contracts.PolicySearch;
using Shoal.Numerics.Vectors;

namespace Shoal.Simulation.PolicySearch.Kernels;

/// <summary>Projects one closed site under policy after policy, and allocates nothing as it goes.</summary>
internal abstract class SiteKernel
{
    public static SiteKernel For(SearchModel model, SiteStock site) => VectorWidth.Run(new Choice(model, site));

    /// <summary>The last year's median yield and egg ratio. <paramref name="risks"/> receives the risk under each limit.</summary>
    public abstract (float Yield, float SsbRatio) Evaluate(int cell, Span<float> risks);

    private sealed class Choice(SearchModel model, SiteStock site) : ILaneJob<float, SiteKernel>
    {
        public SiteKernel Run<TLanes>()
            where TLanes : unmanaged, ILanes<TLanes, float> =>
            site.Draws.Count > 0 ? new SiteKernel<TLanes, Block<TLanes>>(model, site) : new SiteKernel<TLanes, OneLane<float>>(model, site);
    }
}

/// <summary>
/// Recruits and levels are held as beta times their share of the unfished level, which turns Beverton and Holt's curve into
/// E / (alpha + E) and saves a multiplication a year.
/// </summary>
internal sealed unsafe class SiteKernel<TLanes, TRow> : SiteKernel
    where TLanes : unmanaged, ILanes<TLanes, float>
    where TRow : unmanaged, ILanes<TRow, float>
{
    private readonly int _years, _replicates, _lanes;
    private readonly StockTable _stock;
    private readonly RuleSchedule _rule;
    private readonly CohortWeights _weights;
    private readonly Deviations _deviations;
    private readonly RiskLimit[] _limits;

    // Eggs are first, because their sweep makes the recruits.
    private readonly StockMeasure[] _measures;
    private readonly int[] _measureOfLimit;

    // For each measure, a level that is under all of its floors.
    private readonly float[] _breached;

    // A row for each year, after a lifetime of zeros that stand for the cohorts born up to year 0.
    private readonly LaneBuffer<float> _recruits;

    // A run of all replicates for the yield, the last eggs, and the lowest level of each measure.
    private readonly LaneBuffer<float> _outcomes;

    public SiteKernel(SearchModel model, SiteStock site)
    {
        var width = Block<TLanes>.Count;
        (_years, _replicates, _limits) = (model.Settings.Years, model.Replicates, [.. model.Settings.RiskLimits]);
        _lanes = (_replicates + width - 1) / width * width;
        _measures = TrackedMeasures.Of(_limits, out _measureOfLimit);
        _breached = new float[_measures.Length];
        Array.Fill(_breached, 1);
        for (var limit = 0; limit < _limits.Length; limit++)
        {
            ref var level = ref _breached[_measureOfLimit[limit]];
            level = Math.Min(level, 0.999f * (float)_limits[limit].Floor);
        }

        _stock = new(site, model.Resolution, _replicates, TRow.Count);
        _rule = RuleSchedule.For(model, _stock);
        _weights = new(_stock, _measures, _years);
        _deviations = Deviations.For(model, site.Biology.RecruitmentSigma, width);
        _recruits = new((_stock.KernelAges + _years + 1) * width);
        _outcomes = new((2 + _measures.Length) * _lanes);
    }

    private Block<TLanes>* YearZero => (Block<TLanes>*)_recruits.Start + _stock.KernelAges;

    public override (float Yield, float SsbRatio) Evaluate(int cell, Span<float> risks)
    {
        _rule.Use(cell);
        Project();
        for (var limit = 0; limit < _limits.Length; limit++)
        {
            var breaches = LaneSelection.CountBelow<TLanes>(Outcome(2 + _measureOfLimit[limit]), (float)_limits[limit].Floor);
            risks[limit] = (float)((double)breaches / _replicates);
        }

        var medians = ((float)LaneSelection.Quantile<TLanes>(Outcome(0), 0.5), (float)LaneSelection.Quantile<TLanes>(Outcome(1), 0.5));
        GC.KeepAlive(this);
        return medians;
    }

    private Span<float> Outcome(int run) => _outcomes.Span.Slice(run * _lanes, _replicates);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Project()
    {
        var blocks = _lanes / Block<TLanes>.Count;
        var rows = (TRow*)_weights.Rows.Start;
        for (var block = 0; block < blocks; block++)
        {
            if (TRow.Count > 1 || block == 0)
            {
                _weights.Prepare<TLanes>(_rule, block);
            }

            var biology = (TRow*)_stock.Block(block);
            var outcomes = (Block<TLanes>*)_outcomes.Start + block;
            var spare = YearZero - _stock.KernelAges;
            Sweep(0, biology, (Block<TLanes>*)_deviations.Block(block), plusGroup: outcomes, last: outcomes + blocks, lowest: outcomes + 2 * blocks);
            for (var measure = 1; measure < _measures.Length; measure++)
            {
                Sweep(measure, biology, deviations: null, plusGroup: spare, last: spare,
                    lowest: outcomes + (2 + measure) * blocks);
            }

            Land(rows, outcomes);
            Unscale((float*)biology, (TLanes*)outcomes);
        }
    }

    // Turns the plus group in `outcome` into the last year's landings.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Land(TRow* rows, Block<TLanes>* outcome)
    {
        var landings = rows + _weights.Rows.Landings;
        if (_stock.Groups > 1)
        {
            *outcome = PlusGroup(Read(rows + WeightRows.LandingsSurvival));
        }

        *outcome = Block<TLanes>.MultiplyAdd(
            *outcome, Read(landings + _stock.KernelAges - 1), Read(rows + _weights.Rows.InheritedLandings));
        Rows<Block<TLanes>, TRow>.Sum(landings, YearZero + _years, -1, _stock.KernelAges - 1, outcome);
    }

    // The last year's plus group, under a survival other than that of the eggs. Odd and even years are summed apart,
    // for speed.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Block<TLanes> PlusGroup(Block<TLanes> survival)
    {
        var youngest = YearZero + _years - (_stock.KernelAges - 1);
        Block<TLanes> twoYears = survival * survival, even = default, odd = default;
        for (var lag = (_years - _stock.KernelAges) & ~1; lag >= 0; lag -= 2)
        {
            even = Block<TLanes>.MultiplyAdd(even, twoYears, youngest[-lag]);
            odd = Block<TLanes>.MultiplyAdd(odd, twoYears, youngest[-lag - 1]);
        }

        return Block<TLanes>.MultiplyAdd(odd, survival, even);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Unscale(float* biology, TLanes* outcomes)
    {
        var run = _lanes / TLanes.Count;
        for (var part = 0; part < Block<TLanes>.Count / TLanes.Count; part++)
        {
            var scale = TLanes.All(1) / Part(biology, StockTable.Beta * _stock.Groups, part);
            for (var outcome = 0; outcome < 2 + _measures.Length; outcome++)
            {
                var level = outcomes[outcome * run + part] * scale;
                outcomes[outcome * run + part] = TLanes.IfBelow(level, TLanes.All(Tiny.Share), default, level);
            }

            outcomes[part] *= Part(biology, StockTable.UnfishedBiomass * _stock.Groups, part);
        }
    }

    /// <summary>
    /// Runs a measure through the years, two at a pass, so that each cohort that is loaded feeds two multiply-adds.
    /// With deviations it makes each year's recruits from the year before; without, it reads the recruits already made.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sweep(int measure, TRow* biology, Block<TLanes>* deviations, Block<TLanes>* plusGroup, Block<TLanes>* last, Block<TLanes>* lowest)
    {
        nint years = _years, plusAge = _stock.KernelAges - 1, youngest = _weights.Youngest[measure],
            oldest = Math.Max(youngest, _weights.Oldest[measure]);
        TRow* rows = (TRow*)_weights.Rows.Start, plusSurvival = rows + measure;
        TRow* weights = rows + _weights.Rows.Weights(measure), inherited = weights + plusAge + 1;
        var alpha = biology + StockTable.Alpha * _stock.Groups;
        var yearZero = YearZero;
        Block<TLanes> plus = default, second = Read(inherited), low = second;

        // An odd number of years is made even by starting with year 0, which has no recruits.
        for (var year = 1 - (years & 1); year < years; year += 2)
        {
            var recruits = yearZero + year;
            if (deviations != null)
            {
                recruits[0] = second * deviations[year] / (Read(alpha) + second);
            }

            plus = Block<TLanes>.MultiplyAdd(plus, Read(plusSurvival), recruits[-plusAge]);
            var first = Block<TLanes>.MultiplyAdd(plus, Read(weights + plusAge), Read(inherited + year));
            plus = Block<TLanes>.MultiplyAdd(plus, Read(plusSurvival), recruits[1 - plusAge]);
            second = Block<TLanes>.MultiplyAdd(plus, Read(weights + plusAge), Read(inherited + year + 1));

            // Oldest first: the youngest cohorts are the last to be ready.
            var age = Math.Max(youngest, Math.Min(year, oldest));
            var cohort = recruits - age;
            var weight = weights + age;
            first = Block<TLanes>.MultiplyAdd(*cohort, Read(weight), first);
            for (var end = weights + youngest; weight > end; weight--)
            {
                var fish = *++cohort;
                first = Block<TLanes>.MultiplyAdd(fish, Read(weight - 1), first);
                second = Block<TLanes>.MultiplyAdd(fish, Read(weight), second);
            }

            if (deviations != null)
            {
                recruits[1] = first * deviations[year + 1] / (Read(alpha) + first);
            }

            second = Block<TLanes>.MultiplyAdd(cohort[1], Read(weight), second);
            low = Block<TLanes>.Min(low, Block<TLanes>.Min(first, second));

            // A measure that makes no recruits has nothing more to tell once every replicate has broken its limits.
            if (deviations == null && (year & 7) < 2 && AllBelow(low, Read(inherited), _breached[measure]))
            {
                break;
            }
        }

        *plusGroup = plus;
        *last = second;
        *lowest = low;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool AllBelow(Block<TLanes> levels, Block<TLanes> unfished, float share) =>
        Block<TLanes>.CountBelow(levels, unfished * Block<TLanes>.All(share)) == Block<TLanes>.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Block<TLanes> Read(TRow* row) => Rows<Block<TLanes>, TRow>.Read(row);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes Part(float* rows, int row, int part) => TRow.Count == 1 ? TLanes.All(rows[row]) : ((TLanes*)(rows + row * TRow.Count))[part];
}
