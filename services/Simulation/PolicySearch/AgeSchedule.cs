using Shoal.Biology;
using Shoal.Contracts.PolicySearch;

namespace Shoal.Simulation.PolicySearch;

/// <summary>One fish at each age from 1 to the plus group: its length and weight, and what it adds to each measure of the stock.</summary>
internal sealed class AgeSchedule
{
    private readonly StockBiology _biology;

    public AgeSchedule(StockBiology biology)
    {
        _biology = biology;
        var ages = biology.PlusAge;
        (Lengths, Weights) = (new double[ages], new double[ages]);
        double[] eggs = new double[ages], mature = new double[ages], males = new double[ages];
        for (var age = 0; age < ages; age++)
        {
            var length = Lengths[age] = biology.Growth.LengthAtAge(age + 1);
            Weights[age] = biology.Weight.At(length);
            mature[age] = Weights[age] * biology.Maturity.At(length);
            eggs[age] = mature[age] * (biology.SexChange?.FemaleShare(length) ?? 1);
            males[age] = mature[age] * (biology.SexChange?.MaleShare(length) ?? 1);
        }

        Measures = [eggs, mature, males];
    }

    public double[] Lengths { get; }

    public double[] Weights { get; }

    /// <summary>In the order of <see cref="StockMeasure"/>.</summary>
    public double[][] Measures { get; }

    /// <summary>The site's unfished level of a measure, at its central values.</summary>
    public static double Unfished(SiteStock site, StockMeasure measure) =>
        site.Weight * site.Biology.UnfishedRecruits
        * PerRecruit.Sum(NaturalMortalities(site.Biology), plusGroup: true, new AgeSchedule(site.Biology).Measures[(int)measure]);

    /// <summary>Where a closed site's egg production ends up under a rule, with steady recruitment, as a share of its unfished level.</summary>
    public static double EquilibriumEggs(StockBiology biology, SizeRule sizes, double rate)
    {
        var schedule = new AgeSchedule(biology);
        var eggs = schedule.Measures[(int)StockMeasure.Eggs];
        double[] mortalities = [.. schedule.Lengths.Select(sizes.At).Select(share => biology.NaturalMortality + rate * (share.Landed + share.Discarded))];
        var spr = PerRecruit.Sum(mortalities, plusGroup: true, eggs) / PerRecruit.Sum(NaturalMortalities(biology), plusGroup: true, eggs);
        return spr * new BevertonHolt(biology.Steepness, UnfishedRecruits: 1, UnfishedEggs: 1).EquilibriumRecruits(spr);
    }

    public static double[] NaturalMortalities(StockBiology biology)
    {
        var mortalities = new double[biology.PlusAge];
        Array.Fill(mortalities, biology.NaturalMortality);
        return mortalities;
    }

    /// <summary>The site as one replicate has it.</summary>
    public static SiteStock Draw(SiteStock site, int replicate)
    {
        var (b, currentF) = (site.Biology, site.CurrentF);
        foreach (var (of, values) in site.Draws)
        {
            var value = values[replicate];
            currentF = of == BiologyField.CurrentF ? value : currentF;
            b = of switch
            {
                BiologyField.NaturalMortality => b with { NaturalMortality = value },
                BiologyField.Steepness => b with { Steepness = value },
                BiologyField.Linf => b with { Growth = b.Growth with { Linf = value } },
                BiologyField.K => b with { Growth = b.Growth with { K = value } },
                BiologyField.T0 => b with { Growth = b.Growth with { T0 = value } },
                BiologyField.WeightA => b with { Weight = b.Weight with { A = value } },
                BiologyField.WeightB => b with { Weight = b.Weight with { B = value } },
                BiologyField.MaturityL50 => b with { Maturity = b.Maturity with { Midpoint = value } },
                BiologyField.MaturitySlope => b with { Maturity = b.Maturity with { Slope = value } },
                BiologyField.SexChangeL50 => b with { SexChange = b.SexChange! with { Changed = b.SexChange.Changed with { Midpoint = value } } },
                BiologyField.SexChangeSlope => b with { SexChange = b.SexChange! with { Changed = b.SexChange.Changed with { Slope = value } } },
                _ => b,
            };
        }

        return site with { Biology = b, CurrentF = currentF };
    }

    /// <summary>The site's biology with each drawn value at its median.</summary>
    public static StockBiology Typical(SiteStock site) =>
        Draw(site with { Draws = [.. site.Draws.Select(drawn => drawn with { Values = [drawn.Values.Order().ElementAt(drawn.Values.Length / 2)] })] }, 0)
            .Biology;

    public bool Describes(StockBiology other) =>
        other.Growth == _biology.Growth && other.Weight == _biology.Weight && other.Maturity == _biology.Maturity && other.SexChange == _biology.SexChange;
}
