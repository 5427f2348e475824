using Shoal.Contracts.Analyses;
using Shoal.Contracts.Projection;
using Shoal.Dynamics.Future;
using Shoal.Numerics.Differentiation;

namespace Shoal.Simulation.Projection;

/// <summary>Where one fitted stock stands as its projection starts, with no noise. It serves one thread.</summary>
internal sealed class ProjectedStock
{
    private readonly Tape _tape = new();
    private readonly FutureStock<Term> _stock;
    private readonly YearTotals _unfished;
    private readonly bool _followsCurve;

    public ProjectedStock(FutureFrame frame, FutureStock<double[]> stock, YearRange? resample)
    {
        (Frame, _followsCurve) = (frame, resample is null);
        _stock = (stock with { Growth = null }).Select(values => _tape.Constant(values));
        _unfished = FutureYear.PerRecruit(frame, _stock, f: null);
        MeanRecruits = RecruitPool.Of(frame, stock, resample).Mean;
    }

    public FutureFrame Frame { get; }

    public double MeanRecruits { get; }

    public double MeanRecruitsOverR0 => MeanRecruits / _stock.Recruitment.UnfishedRecruits.Value;

    /// <summary>The resampled recruits' unfished stock is not the assessment's, by a factor over 1.25.</summary>
    public bool UnfishedInDoubt => Math.Abs(Math.Log(MeanRecruitsOverR0)) > Math.Log(1.25);

    public double RecruitsOnCurve(double spawningOutput) =>
        _stock.Recruitment.Recruits(Frame.Curve, _tape.Constant(spawningOutput)).Value;

    /// <summary>At spawning, at the mean of the recruitment in use.</summary>
    public double Unfished(SpawningBiomass of) => MeanRecruits * _unfished.AtSpawning.Of(of).Value;

    public double Spr(double f, SpawningBiomass of) =>
        (FutureYear.PerRecruit(Frame, _stock, _tape.Constant(f)).AtSpawning.Of(of) / _unfished.AtSpawning.Of(of)).Value;

    /// <summary>What a rule sees at the start of the first year.</summary>
    public double OpeningDepletion(SpawningBiomass of) =>
        FirstYear(f: 0, _followsCurve ? 1 : MeanRecruits).Opening.Of(of).Value
        / (MeanRecruits * _unfished.Opening.Of(of).Value);

    /// <summary>Of the first year, without its recruits.</summary>
    public double OpeningCatch(double f) => f * FirstYear(f, recruitment: 0).CatchPerF.Value;

    private YearTotals FirstYear(double f, double recruitment)
    {
        var one = _tape.Constant(1);
        var events = new YearEvents(_tape.Constant(f), _tape.Constant(recruitment), _followsCurve, one, one);
        return FutureYear.Live(Frame, _stock, _stock.Fish, events).Totals;
    }
}
