using System.Text.Json;
using Shoal.Biology;
using Shoal.Estimators;
using Shoal.Estimators.Assessment;

namespace Shoal.Contracts.Assessment;

/// <summary>What the assessment's values and likelihood parts are called, in a study and in a sentence.</summary>
public static class AssessmentNames
{
    /// <summary>The values that can be profiled. All but R0, which always is, can also be estimated.</summary>
    public static IReadOnlyList<BiologyField> Estimable { get; } =
    [
        BiologyField.NaturalMortality, .. BiologyFields.Growth, BiologyField.Length1, BiologyField.Length2,
        BiologyField.GrowthCv, BiologyField.Steepness, BiologyField.UnfishedRecruits,
    ];

    public static string Key(Enum value) =>
        value is BiologyField field
            ? AssessmentQuantities.Of(field)
            : JsonNamingPolicy.SnakeCaseLower.ConvertName(value.ToString());

    public static string Label(BiologyField value) => value switch
    {
        BiologyField.NaturalMortality => "natural mortality",
        BiologyField.Linf => "Linf",
        BiologyField.K => "growth K",
        BiologyField.T0 => "t0",
        BiologyField.Length1 => "length at the first growth age",
        BiologyField.Length2 => "length at the second growth age",
        BiologyField.GrowthCv => "the CV of length at age",
        BiologyField.Steepness => "steepness",
        _ => "unfished recruitment (R0)",
    };

    public static string Label(LikelihoodKind kind, string source) => kind switch
    {
        LikelihoodKind.Catch => "catch not taken",
        LikelihoodKind.InitialCatch => $"{source} initial catch",
        LikelihoodKind.Index or LikelihoodKind.Lengths or LikelihoodKind.Ages => $"{source} {Key(kind)}",
        LikelihoodKind.Recruitment => "recruitment deviations",
        _ => "priors",
    };
}
