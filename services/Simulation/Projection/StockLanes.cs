using Shoal.Contracts.Projection;
using Shoal.Numerics.Vectors;

namespace Shoal.Simulation.Projection;

/// <summary>The fish of one age, with the sexes apart.</summary>
internal struct Cohort<TLanes>
{
    public TLanes Females, Males;
}

/// <summary>A value for one female and for one male.</summary>
internal struct BySex<TLanes>
{
    public TLanes Female, Male;
}

internal struct AgeLanes<TLanes>
{
    public TLanes Selectivity, SelectedWeight, Weight, EggsPerFemale;
    public BySex<TLanes> MatureBiomass, MatureShare;

    /// <summary>The share of each sex that has changed sex by the next age.</summary>
    public BySex<TLanes> Changing;
}

/// <summary>The constants of one vector of replicates: a stock in each lane, with what a policy derives from it.</summary>
internal sealed class StockLanes<TLanes>
    where TLanes : unmanaged, ILanes<TLanes, double>
{
    private readonly ProjectedStock[] _stocks;

    public StockLanes(ProjectedStock[] stocks, SpawningBiomass status, ControlRule? rule, double maxF)
    {
        _stocks = stocks;
        var ages = Enumerable.Range(0, stocks[0].Selectivity.Length);
        Ages = [.. ages.Select(AgeOf)];
        Opening = [.. ages.Select(age => new Cohort<TLanes>
        {
            Females = Each(stock => stock.Fit.NextNumbers[age] * (1 - MaleShare(stock, age))),
            Males = Each(stock => stock.Fit.NextNumbers[age] * MaleShare(stock, age)),
        })];
        NaturalMortality = Each(stock => stock.Fit.NaturalMortality);
        Alpha = Each(stock => stock.Fit.Recruitment.Alpha);
        Beta = Each(stock => stock.Fit.Recruitment.Beta);
        MaleRecruits = Each(stock => MaleShare(stock, 0));
        Unfished = Each(stock => stock.Unfished(status));
        if (rule is not null)
        {
            TargetF = Each(stock => stock.TargetF(rule, maxF));
            UnfishedForRule = Each(stock => stock.UnfishedOnFirstJanuary(rule.Of));
        }
    }

    public AgeLanes<TLanes>[] Ages { get; }

    /// <summary>On 1 January of the first year.</summary>
    public Cohort<TLanes>[] Opening { get; }

    public TLanes NaturalMortality { get; }

    /// <summary>With <see cref="Beta"/>, the Beverton-Holt curve: recruits = eggs / (alpha + beta eggs).</summary>
    public TLanes Alpha { get; }

    public TLanes Beta { get; }

    public TLanes MaleRecruits { get; }

    public TLanes Unfished { get; }

    public TLanes TargetF { get; }

    public TLanes UnfishedForRule { get; }

    private static double MaleShare(ProjectedStock stock, int age) => stock.Fit.AtAge.MaleShare[Math.Min(age, stock.Selectivity.Length - 1)];

    // The assessment's values are averages over both sexes. One sex's own is that over its share, where it has any.
    private static double Over(double value, double share) => share > 0 ? value / share : 0;

    private TLanes Each(Func<ProjectedStock, double> value) => LaneAccess.From<TLanes>(lane => value(_stocks[lane]));

    private BySex<TLanes> PerFish(int age, Func<ProjectedStock, double> female, Func<ProjectedStock, double> male) => new()
    {
        Female = Each(stock => Over(female(stock), 1 - MaleShare(stock, age))),
        Male = Each(stock => Over(male(stock), MaleShare(stock, age))),
    };

    private AgeLanes<TLanes> AgeOf(int age) => new()
    {
        Selectivity = Each(stock => stock.Selectivity[age]),
        SelectedWeight = Each(stock => stock.SelectedWeight[age]),
        Weight = Each(stock => stock.Fit.AtAge.Weight[age]),
        EggsPerFemale = Each(stock => Over(stock.Fit.AtAge.Eggs[age], 1 - MaleShare(stock, age))),
        MatureBiomass = PerFish(age, stock => stock.Fit.AtAge.FemaleBiomass[age], stock => stock.Fit.AtAge.MaleBiomass[age]),
        MatureShare = PerFish(age, stock => stock.Fit.AtAge.MatureFemaleShare[age], stock => stock.Fit.AtAge.MatureMaleShare[age]),
        Changing = PerFish(
            age,
            stock => Math.Max(0, MaleShare(stock, age + 1) - MaleShare(stock, age)),
            stock => Math.Max(0, MaleShare(stock, age) - MaleShare(stock, age + 1))),
    };
}
