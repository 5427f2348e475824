using Shoal.Contracts.StrategyEvaluation;
using Shoal.Numerics.Sampling;
using Shoal.Simulation.Projection;

namespace Shoal.Simulation.StrategyEvaluation.Truth;

/// <summary>
/// One replicate's stock as it really is, year by year. Its recruits, mortality and errors of implementation are drawn
/// as the projection's are, and are the same under every procedure.
/// </summary>
internal sealed class TrueFishery
{
    /// <summary>Of R0. A replicate whose F today would leave fewer recruits starts with these.</summary>
    private const double LeastRecruits = 0.02;

    private readonly YearNoise[] _noise;
    private readonly double[] _errors;
    private readonly List<double[]> _states = [];
    private readonly List<double> _rates = [];

    /// <param name="stock">With no new size limit. It must hold this replicate.</param>
    /// <param name="errorSd">Of the log of what is taken over what is advised.</param>
    public TrueFishery(EvaluationPlan plan, TrueStock stock, int replicate, double errorSd)
    {
        var (settings, runner) = (plan.Settings, stock.Runner);
        var pastYears = settings.Today?.Years ?? 0;
        StartYear = plan.FirstYear() - pastYears;
        var future = settings.Future with { CatchError = errorSd };
        var luck = new FutureYears(plan.Seed, future, [runner.Pool], runner.RecruitmentSd, replicates: 1, replicate);
        (_noise, _errors) = (new YearNoise[pastYears + future.Years], new double[pastYears + future.Years]);
        for (var step = 0; step < _noise.Length; step++)
        {
            luck.Advance();
            var regime = step < pastYears ? 1 : stock.Variant.Recruitment;
            (_noise[step], _errors[step]) =
                (new(regime * luck.Recruitment[0], luck.MortalityFactor[0]), luck.CatchFactor[0]);
        }

        if (stock.SteadyF is not { } usualF)
        {
            (TodaysF, CatchScale) = (stock.LastF, 1);
            _states.Add(runner.FirstState);
            return;
        }

        var deviate = new RandomStream(plan.Seed, "strategy.todays_f", replicate).NextNormal();
        TodaysF = Math.Min(usualF * Math.Exp(settings.Today!.FSd * deviate), runner.Frame.HighestRate);
        var steady = runner.Steady(TodaysF, future.Status.Of);
        var recruits = Math.Max(steady.Recruits, LeastRecruits * runner.Pool.Mean);
        CatchScale = (settings.Today.Catch ?? TodaysFishery.UsualCatch) / (steady.Yield * recruits / steady.Recruits);
        _states.Add([.. stock.SteadyState!(TodaysF).Select(fish => recruits * fish)]);
    }

    /// <summary>The first that is simulated.</summary>
    public int StartYear { get; }

    /// <summary>The next to be lived.</summary>
    public int Year => StartYear + _rates.Count;

    public double TodaysF { get; }

    /// <summary>Turns the model's catches into the study's, where the model has no size of its own.</summary>
    public double CatchScale { get; }

    /// <summary>This year's catch or effort over the advice, with a mean of 1.</summary>
    public double Error => _errors[_rates.Count];

    public double RateIn(int year) => year < StartYear ? TodaysF : _rates[year - StartYear];

    /// <summary>Puts a year's opening fish and its noise in the runner. An earlier year than the first is the first.</summary>
    public void StandAt(YearRunner runner, int year)
    {
        var step = Math.Max(0, year - StartYear);
        runner.StandAt(_states[step], _noise[step]);
    }

    /// <returns>The catch.</returns>
    public double Live(YearRunner runner, double f)
    {
        StandAt(runner, Year);
        var amount = runner.Live(f);
        _states.Add([.. runner.Year.Next.Values]);
        _rates.Add(f);
        return CatchScale * amount;
    }

    /// <summary>The mean catch of the last years, if one F held from now on. It leaves this fishery as it is.</summary>
    public double FinalCatchAt(YearRunner runner, double f, int lastYears)
    {
        var (state, total) = (_states[^1].ToArray(), 0.0);
        for (var step = _rates.Count; step < _noise.Length; step++)
        {
            runner.StandAt(state, _noise[step]);
            var amount = runner.Live(f);
            total += step >= _noise.Length - lastYears ? amount : 0;
            runner.Year.Next.Values.CopyTo(state);
        }

        return CatchScale * total / lastYears;
    }
}
