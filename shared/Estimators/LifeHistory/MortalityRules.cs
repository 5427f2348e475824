namespace Shoal.Estimators.LifeHistory;

public enum MortalityRule
{
    HamelCope,
    Then,
    Hoenig,
    ThenGrowth,
    Pauly,
    HoenigAllTaxa,
    HewittHoenig,
    ThenLogLinear,
    ThenInverseAge,
    ThenK,
    ThenKLinear,
    Jensen,
}

/// <summary>Natural mortality for each year from longevity or growth, by rules fitted across many species.</summary>
public static class MortalityRules
{
    /// <summary>NaN where the rule needs a value that is NaN.</summary>
    /// <param name="linf">In centimetres.</param>
    /// <param name="temperature">In degrees Celsius.</param>
    public static double Apply(MortalityRule rule, double maxAge, double linf, double k, double temperature) => rule switch
    {
        MortalityRule.HamelCope => 5.40 / maxAge,
        MortalityRule.Then => 4.899 * Math.Pow(maxAge, -0.916),
        MortalityRule.Hoenig => Math.Exp(1.46 - 1.01 * Math.Log(maxAge)),
        MortalityRule.HoenigAllTaxa => Math.Exp(1.44 - 0.982 * Math.Log(maxAge)),
        MortalityRule.HewittHoenig => 4.22 / maxAge,
        MortalityRule.ThenLogLinear => Math.Exp(1.717 - 1.01 * Math.Log(maxAge)),
        MortalityRule.ThenInverseAge => 5.109 / maxAge,
        MortalityRule.ThenGrowth => 4.118 * Math.Pow(k, 0.73) * Math.Pow(linf, -0.33),
        MortalityRule.Pauly => Math.Pow(
            10, -0.0066 - 0.279 * Math.Log10(linf) + 0.6543 * Math.Log10(k) + 0.4634 * Math.Log10(temperature)),
        MortalityRule.ThenK => 1.692 * k,
        MortalityRule.ThenKLinear => 0.098 + 1.55 * k,
        _ => 1.5 * k,
    };

    public static bool UsesMaxAge(MortalityRule rule) => double.IsNaN(Apply(rule, double.NaN, 1, 1, 1));
}
