using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Shoal.Biology;
using Shoal.Contracts.Projection;
using Shoal.Numerics.Vectors;

namespace Shoal.Simulation.Projection;

/// <summary>
/// All replicates of one policy, a year at a time, with females and males apart and fish passing between them as they age
/// (Alonzo et al. 2004, section 5). A lane is a replicate. The year's order of events is the assessment's.
/// </summary>
internal sealed class TwoSexModel<TLanes>
    where TLanes : unmanaged, ILanes<TLanes, double>
{
    // The widest vector of doubles. Padding to it makes a replicate's stock the same at every width.
    private const int WidestVector = 8;

    // A stock that has died out stays clear of 0 / 0.
    private const double Tiny = 1e-300;

    private readonly ProjectionInput _settings;
    private readonly StockLanes<TLanes>[] _stocks;
    private readonly Harvesting<TLanes> _harvesting;
    private readonly FutureYears _future;
    private readonly Cohort<TLanes>[] _fish;
    private readonly double _spawningTime;
    private readonly int _ages;

    public TwoSexModel(long seed, ProjectionInput settings, IReadOnlyList<ProjectedStock> stocks, HarvestPolicy policy, double maxF)
    {
        ProjectedStock[] cycle = [.. Enumerable.Range(0, Padded(stocks.Count)).Select(place => stocks[place % stocks.Count])];
        var replicates = Padded(settings.Replicates);
        (_settings, _spawningTime, _ages) = (settings, stocks[0].Fit.AtAge.SpawningTime, stocks[0].Selectivity.Length);
        _stocks = [.. cycle.Chunk(TLanes.Count).Select(lanes => new StockLanes<TLanes>(lanes, settings.Status.Of, policy.Rule, maxF))];
        _harvesting = new(policy, maxF);
        _future = new(seed, settings, cycle, replicates);
        _fish = new Cohort<TLanes>[replicates / TLanes.Count * _ages];
        for (var vector = 0; vector < replicates / TLanes.Count; vector++)
        {
            _stocks[vector % _stocks.Length].Opening.CopyTo(_fish, vector * _ages);
        }

        Outcome = new(replicates);
    }

    /// <summary>Of the year last run.</summary>
    public YearOutcome Outcome { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void RunYear()
    {
        _future.Advance();
        for (var vector = 0; vector < _fish.Length / _ages; vector++)
        {
            var stock = _stocks[vector % _stocks.Length];
            var fish = _fish.AsSpan(vector * _ages, _ages);
            var naturalMortality = stock.NaturalMortality * At(_future.MortalityFactor, vector);

            // Recruits of 1 January can be caught in the same year. Later ones cannot, and their parents meet some of its fishing first.
            if (_spawningTime == 0)
            {
                Spawn(vector, stock, fish, naturalMortality, f: default);
            }

            var f = At(Outcome.F, vector) = _harvesting.ChooseF(stock, fish, naturalMortality, out At(Outcome.CatchBeforeRamp, vector));
            if (_spawningTime > 0)
            {
                Spawn(vector, stock, fish, naturalMortality, f);
            }

            FishAndAge(vector, stock.Ages, fish, naturalMortality, f);
        }
    }

    private static int Padded(int count) => (count + WidestVector - 1) / WidestVector * WidestVector;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref TLanes At(double[] column, int vector) => ref MemoryMarshal.Cast<double, TLanes>(column.AsSpan())[vector];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Spawn(int vector, StockLanes<TLanes> stock, Span<Cohort<TLanes>> fish, TLanes naturalMortality, TLanes f)
    {
        TLanes eggs = default, femaleBiomass = default, maleBiomass = default, matureFemales = default, matureMales = default;
        for (var age = 1; age < fish.Length; age++)
        {
            ref var each = ref stock.Ages[age];
            var alive = _spawningTime > 0
                ? TLanes.Exp(TLanes.All(-_spawningTime) * TLanes.MultiplyAdd(f, each.Selectivity, naturalMortality))
                : TLanes.All(1);
            TLanes females = fish[age].Females * alive, males = fish[age].Males * alive;
            eggs += females * each.EggsPerFemale;
            femaleBiomass += females * each.MatureBiomass.Female;
            maleBiomass += males * each.MatureBiomass.Male;
            matureFemales += females * each.MatureShare.Female;
            matureMales += males * each.MatureShare.Male;
        }

        var recruits = At(_future.Recruitment, vector);
        if (_settings.Recruitment.Resample is null)
        {
            recruits *= eggs / TLanes.Max(TLanes.All(Tiny), TLanes.MultiplyAdd(stock.Beta, eggs, stock.Alpha));
        }

        fish[0].Males = recruits * stock.MaleRecruits;
        fish[0].Females = recruits - fish[0].Males;
        At(Outcome.Eggs, vector) = eggs;
        At(Outcome.Depletion, vector) = Harvesting<TLanes>.Choose(_settings.Status.Of, femaleBiomass, maleBiomass) / stock.Unfished;
        At(Outcome.MaleShare, vector) = matureMales / TLanes.Max(TLanes.All(Tiny), matureFemales + matureMales);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FishAndAge(int vector, AgeLanes<TLanes>[] ages, Span<Cohort<TLanes>> fish, TLanes naturalMortality, TLanes f)
    {
        TLanes one = TLanes.All(1), biomass = default, meanBiomass = default, risingFemales = default, risingMales = default;
        for (var age = 0; age < fish.Length; age++)
        {
            ref var each = ref ages[age];
            var mortality = TLanes.MultiplyAdd(f, each.Selectivity, naturalMortality);
            TLanes survival = TLanes.Exp(default(TLanes) - mortality), females = fish[age].Females, males = fish[age].Males;
            biomass += (females + males) * each.Weight;
            meanBiomass += (females + males) * each.SelectedWeight * Baranov.MeanNumbers(one, survival, one / mortality);
            (fish[age].Females, fish[age].Males) = (risingFemales, risingMales);

            var turningMale = females * each.Changing.Female - males * each.Changing.Male;
            risingFemales = (females - turningMale) * survival;
            risingMales = (males + turningMale) * survival;
        }

        fish[^1].Females += risingFemales;
        fish[^1].Males += risingMales;
        At(Outcome.TotalBiomass, vector) = biomass;
        At(Outcome.Catch, vector) = f * meanBiomass;
    }
}
