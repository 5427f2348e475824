using Shoal.Biology;
using Shoal.Contracts.Analyses;
using Shoal.Contracts.Projection;
using Shoal.Estimators.Assessment;

namespace Shoal.Simulation.Projection;

/// <summary>A fitted stock with its fleets merged in the last year's mix, so that one F, the highest at any age, sets all fishing.</summary>
internal sealed class ProjectedStock
{
    private readonly Equilibrium _equilibrium;

    public ProjectedStock(FittedStock fit, YearRange? resample)
    {
        Fit = fit;
        (Selectivity, SelectedWeight) = fit.Mix();
        _equilibrium = fit.AtEquilibrium();
        if (!(Selectivity.Max() > 0))
        {
            throw new AnalysisException("No fleet of the assessment has any catch, so there is no mix of fleets to project. Add landings.");
        }

        RecruitPool = resample is null ? [] : [.. During(fit.History.Recruits, resample).Order()];
        MeanRecruits = resample is null ? fit.Recruitment.UnfishedRecruits : RecruitPool.Average();
    }

    public FittedStock Fit { get; }

    public double[] Selectivity { get; }

    public double[] SelectedWeight { get; }

    /// <summary>The recruitments to resample, weakest first. Empty where recruits come from the curve.</summary>
    public double[] RecruitPool { get; }

    public double MeanRecruits { get; }

    public double MeanRecruitsOverR0 => MeanRecruits / Fit.Recruitment.UnfishedRecruits;

    /// <summary>The resampled recruits imply an unfished stock that is not the assessment's, by a factor over 1.25 either way.</summary>
    public bool UnfishedInDoubt => Math.Abs(Math.Log(MeanRecruitsOverR0)) > Math.Log(1.25);

    public double[] During(double[] history, YearRange years) => history[(years.From - Fit.FirstYear)..(years.To - Fit.FirstYear + 1)];

    /// <summary>At spawning, at the mean of the recruitment in use.</summary>
    public double Unfished(SpawningBiomass of) => MeanRecruits * Part(of)(_equilibrium.Unfished);

    public double Spr(double f, SpawningBiomass of) => _equilibrium.Spr(f, Part(of));

    /// <summary>The F that leaves the rule's target SPR, or <paramref name="maxF"/> where even that leaves more.</summary>
    public double TargetF(ControlRule rule, double maxF) =>
        Spr(maxF, rule.Of) >= rule.TargetSpr ? maxF : _equilibrium.FAtSpr(rule.TargetSpr, Part(rule.Of), maxF);

    /// <summary>What a rule sees on 1 January of the first year.</summary>
    public double OpeningDepletion(SpawningBiomass of) =>
        Fit.NextNumbers.Zip(BiomassAtAge(of), (numbers, biomass) => numbers * biomass).Sum() / UnfishedOnFirstJanuary(of);

    /// <summary>Of the first year, without its recruits.</summary>
    public double OpeningCatch(double f) => Fit.NextNumbers
        .Select((numbers, age) => numbers * SelectedWeight[age] * Baranov.CaughtShare(f, Fit.NaturalMortality + f * Selectivity[age])).Sum();

    /// <summary>The unfished biomass as a rule counts it: before the mortality that comes ahead of spawning.</summary>
    public double UnfishedOnFirstJanuary(SpawningBiomass of) => Unfished(of) * Math.Exp(Fit.AtAge.SpawningTime * Fit.NaturalMortality);

    private double[] BiomassAtAge(SpawningBiomass of) => of switch
    {
        SpawningBiomass.Female => Fit.AtAge.FemaleBiomass,
        SpawningBiomass.Male => Fit.AtAge.MaleBiomass,
        _ => Fit.AtAge.MatureBiomass,
    };

    private static Func<StockTotals, double> Part(SpawningBiomass of) => of switch
    {
        SpawningBiomass.Female => totals => totals.Female,
        SpawningBiomass.Male => totals => totals.Male,
        _ => totals => totals.Mature,
    };
}
