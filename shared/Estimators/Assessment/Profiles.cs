using Shoal.Biology;
using Shoal.Dynamics;
using Shoal.Dynamics.Growth;
using Shoal.Dynamics.Life;
using Shoal.Dynamics.Parameters;

namespace Shoal.Estimators.Assessment;

/// <summary>Finds the parameter that a profile holds. A value of the biology is the females'.</summary>
public static class Profiles
{
    /// <summary>Its name, after its fleet's or survey's and a full stop where it has one.</summary>
    public static string NameOf(Parameter parameter) =>
        parameter.Owner is null ? parameter.Name : $"{parameter.Owner}.{parameter.Name}";

    /// <summary>Null where the model has no such parameter.</summary>
    public static int? PlaceOf(StockSpecification stock, ProfileSettings profile)
    {
        var females = stock.Biology[0][0];
        var named = Array.FindLastIndex(stock.Parameters, each => NameOf(each) == profile.Parameter && (each.Year is null || each.Owner is null));
        return profile.Value switch
        {
            null => named >= 0 ? named : null,
            BiologyField.NaturalMortality => females.Mortality.Parameters().Cast<ParameterId?>().FirstOrDefault()?.Index,
            BiologyField.Steepness => (stock.Recruitment.Curve as BevertonHoltCurve)?.Steepness.Index,
            BiologyField.UnfishedRecruits => stock.Recruitment.Unfished.Index,
            BiologyField.K => females.Growth.Rate.Index,
            BiologyField.GrowthCv => females.Spread.Form == SpreadForm.Cv ? females.Spread.Young.Index : null,
            BiologyField.T0 => (females.Growth as GrowthFromOrigin)?.FirstLength.Index,
            BiologyField.Linf => stock.GrowthRules.SecondAge is null ? females.Growth.SecondLength.Index : null,
            BiologyField.Length1 => females.Growth.FirstLength.Index,
            _ => females.Growth.SecondLength.Index,
        };
    }

    /// <summary>R0 is given in thousands of fish, whether or not the model holds its logarithm.</summary>
    public static Variation At(StockSpecification stock, ProfileSettings profile, double value)
    {
        var isLogged = profile.Value == BiologyField.UnfishedRecruits && stock.Recruitment.IsUnfishedLog;
        return new() { Held = [new(PlaceOf(stock, profile)!.Value, isLogged ? Math.Log(value) : value)] };
    }
}
