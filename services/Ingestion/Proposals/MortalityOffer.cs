using System.Globalization;
using Shoal.Estimators.LifeHistory;
using Shoal.Ingestion.Studies;
using Shoal.Ingestion.Tables;

namespace Shoal.Ingestion.Proposals;

/// <summary>A value of M for the user to take or leave.</summary>
/// <param name="Value">To three significant digits, as it goes into the study.</param>
internal sealed record MortalityOffer(string Name, string Value)
{
    private static readonly (MortalityRule Rule, string Name)[] Rules =
    [
        (MortalityRule.HamelCope, "Hamel and Cope 2022, from maximum age"),
        (MortalityRule.Then, "Then et al. 2015, from maximum age"),
        (MortalityRule.Hoenig, "Hoenig 1983, from maximum age"),
        (MortalityRule.ThenGrowth, "Then et al. 2015, from Linf and K"),
        (MortalityRule.Jensen, "Jensen 1996, from K"),
    ];

    /// <summary>Each rule whose values have been typed.</summary>
    /// <param name="unit">Of <paramref name="linf"/>.</param>
    public static List<MortalityOffer> For(string? age, string? linf, string? k, string? unit)
    {
        var centimetres = unit is not null && UnitTable.Choices(Measure.Length).Contains(unit)
            ? UnitTable.Convert(Positive(linf), unit, "cm")
            : double.NaN;
        return
        [
            .. from each in Rules
               let value = MortalityRules.Apply(each.Rule, Positive(age), centimetres, Positive(k), double.NaN)
               where double.IsFinite(value) && BiologyReader.NaturalMortality.Allows(value)
               select new MortalityOffer(each.Name, value.ToString("G3", CultureInfo.InvariantCulture)),
        ];
    }

    private static double Positive(string? text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && value > 0
            ? value
            : double.NaN;
}
