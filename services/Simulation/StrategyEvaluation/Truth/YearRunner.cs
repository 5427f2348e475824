using Shoal.Contracts.Analyses;
using Shoal.Contracts.Projection;
using Shoal.Dynamics.Future;
using Shoal.Numerics.Differentiation;
using Shoal.Simulation.Projection;

namespace Shoal.Simulation.StrategyEvaluation.Truth;

/// <param name="Recruitment">What multiplies the curve, or else the recruits themselves.</param>
/// <param name="Mortality">What multiplies natural mortality.</param>
internal readonly record struct YearNoise(double Recruitment, double Mortality);

/// <summary>
/// One future year of a stock, true or estimated, recorded on the stock's own tape and run for one replicate at a time.
/// It serves one thread.
/// </summary>
internal sealed class YearRunner
{
    private readonly FutureStart _start;
    private readonly YearRange? _resample;
    private readonly Term _state, _f, _noise, _steadyRecruits;
    private readonly YearTotals _perRecruit, _unfished;
    private readonly TapeRoutine _stock, _opening, _catch, _year, _steady;
    private readonly Dictionary<(double, SpawningBiomass), double> _targets = [];

    /// <param name="fertilisation">As a variant's.</param>
    public YearRunner(FutureStart start, YearRange? resample, double fertilisation = 1)
    {
        var (frame, stock, tape) = (start.Frame, start.Stock, start.Stock.Fish.Tape);
        (_start, _resample) = (start, resample);
        (_state, _f, _noise) = (tape.Data(stock.Fish.Values), tape.Data(0), tape.Data(1, 1));
        _unfished = FutureYear.PerRecruit(frame, stock, f: null);
        _perRecruit = FutureYear.PerRecruit(frame, stock, _f);
        _steadyRecruits = stock.Recruitment.SteadyRecruits(frame.Curve, _perRecruit.SpawningOutput);
        var events = new YearEvents(_f, _noise[0], FollowsCurve: resample is null, _noise[1], tape.Constant(1))
        {
            Fertilised = fertilisation < 1 ? males => Fertilised(males / _unfished.MaleShare, fertilisation) : null,
        };
        Year = FutureYear.Live(frame, stock, _state, events);

        Term[] ofYear = [.. TermsOf(Year.Totals), Year.Next], ofSteady = [.. TermsOf(_perRecruit), _steadyRecruits];
        _stock = new([.. stock.Parts(), .. TermsOf(_unfished), .. ofYear, .. ofSteady]);
        _opening = Routine([.. TermsOf(Year.Totals.Opening)]);
        (_catch, _year, _steady) = (Routine(Year.Totals.CatchPerF), Routine(ofYear), Routine(ofSteady));
    }

    /// <summary>Its terms hold the year that was last lived.</summary>
    public FutureYear Year { get; }

    public FutureFrame Frame => _start.Frame;

    /// <summary>At the start of the first year.</summary>
    public double[] FirstState => [.. _start.Stock.Fish.Values];

    public RecruitPool Pool { get; private set; } = new([], 0);

    public double RecruitmentSd => _start.Stock.Recruitment.Sd.Value;

    /// <summary>A year of average recruits and mortality.</summary>
    public YearNoise Calm => new(_resample is null ? 1 : Pool.Mean, 1);

    /// <summary>The steps of some more terms that follow the state, the F or the noise.</summary>
    public TapeRoutine Routine(params IReadOnlyList<Term> results) => new(results, _state, _f, _noise);

    /// <summary>Takes up the stock's parameters as its tape now has them.</summary>
    public void Refresh()
    {
        _stock.Run();
        _targets.Clear();
        Pool = RecruitPool.Of(Frame, _start.Read(), _resample);
    }

    public void StandAt(double[] state, YearNoise noise)
    {
        _state.Tape.Replace(_state, state);
        _noise.Tape.Replace(_noise, [noise.Recruitment, noise.Mortality]);
    }

    /// <summary>At the start of the year.</summary>
    public double Opening(SpawningBiomass of)
    {
        _opening.Run();
        return Year.Totals.Opening.Of(of).Value;
    }

    public double OpeningDepletion(SpawningBiomass of) => Opening(of) / (Pool.Mean * _unfished.Opening.Of(of).Value);

    public double CatchAt(double f) => f * Run(_catch, f, Year.Totals.CatchPerF);

    /// <summary>The F that takes a catch, or else the highest.</summary>
    public double RateFor(double amount, double guess, double highest)
    {
        var search = amount > 0 ? new RateSearch(Math.Min(guess, highest), highest) : RateSearch.At(0);
        for (var step = 0; step < RateSearch.MostSteps && !search.IsDone; step++)
        {
            search.Step(search.Rate - amount / Run(_catch, search.Rate, Year.Totals.CatchPerF));
        }

        return search.Rate;
    }

    /// <returns>The catch.</returns>
    public double Live(double f) => f * Run(_year, f, Year.Totals.CatchPerF);

    /// <summary>At spawning, in the year that was last lived.</summary>
    public double Depletion(SpawningBiomass of) => Year.Totals.AtSpawning.Of(of).Value / Unfished(of);

    public double Spr(double f, SpawningBiomass of) =>
        Run(_steady, f, _perRecruit.AtSpawning.Of(of)) / _unfished.AtSpawning.Of(of).Value;

    /// <summary>The F that leaves an SPR, or the highest F where even that leaves more.</summary>
    public double TargetF(double spr, SpawningBiomass of)
    {
        if (!_targets.TryGetValue((spr, of), out var f))
        {
            var search = new RateSearch(0, Frame.HighestRate);
            for (var step = 0; step < RateSearch.MostSteps && !search.IsDone; step++)
            {
                search.Step(Math.Log(spr / Spr(search.Rate, of)));
            }

            f = _targets[(spr, of)] = search.Rate;
        }

        return f;
    }

    /// <summary>Where the stock settles at an F, with no noise.</summary>
    public (double Recruits, double Yield, double Depletion) Steady(double f, SpawningBiomass of)
    {
        var onCurve = Run(_steady, f, _steadyRecruits);
        var recruits = _resample is null ? onCurve : Pool.Mean;
        var biomass = recruits * _perRecruit.AtSpawning.Of(of).Value;
        return (recruits, recruits * f * _perRecruit.CatchPerF.Value, biomass / Unfished(of));
    }

    /// <summary>For a stock that spawns on 1 January: the fish that one recruit a year leaves at an F.</summary>
    public Func<double, double[]> SteadyStates()
    {
        var state = FutureYear.SteadyState(Frame, _start.Stock, _f);
        var routine = Routine(state);
        return f =>
        {
            Run(routine, f, state);
            return [.. state.Values];
        };
    }

    /// <summary>4 k x / (1 - k + (5 k - 1) x), for males x times as common as they were (Brooks et al. 2008).</summary>
    private static Term Fertilised(Term males, double k)
    {
        var x = males - (males - 1).PositivePart();
        return 4 * k * x / (1 - k + (5 * k - 1) * x);
    }

    private static Term[] TermsOf(Biomasses biomass) => [biomass.Total, biomass.Female, biomass.Male, biomass.Mature];

    private static Term[] TermsOf(YearTotals totals) =>
        [.. TermsOf(totals.Opening), .. TermsOf(totals.AtSpawning), totals.CatchPerF];

    private double Unfished(SpawningBiomass of) => Pool.Mean * _unfished.AtSpawning.Of(of).Value;

    private double Run(TapeRoutine routine, double f, Term result)
    {
        _f.Tape.Replace(_f, [f]);
        routine.Run();
        return result.Value;
    }
}
