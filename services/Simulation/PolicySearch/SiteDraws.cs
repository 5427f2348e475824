using Shoal.Biology;
using Shoal.Contracts.PolicySearch;

namespace Shoal.Simulation.PolicySearch;

/// <summary>Reads the values of a site that differ between replicates.</summary>
internal static class SiteDraws
{
    /// <summary>The site as one replicate has it.</summary>
    public static SiteStock InReplicate(this SiteStock site, int replicate)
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
    public static StockBiology Typical(this SiteStock site) =>
        site.WithDraws(values => [values.Order().ElementAt(values.Length / 2)]).InReplicate(0).Biology;

    public static SiteStock WithDraws(this SiteStock site, Func<double[], double[]> change) =>
        site with { Draws = [.. site.Draws.Select(drawn => drawn with { Values = change(drawn.Values) })] };
}
