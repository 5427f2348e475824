using System.Text.Json;
using Shoal.Biology;
using Shoal.Dynamics.Sampling;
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

    public static string Label(CompositionFit fit)
    {
        var part = fit.Part == Partition.All ? "" : $" {Key(fit.Part)}";
        return Label(fit.Kind, fit.Source + part) + (fit.IsAtLength ? " at length" : "");
    }

    public static string Label(LikelihoodKind kind, string source) => kind switch
    {
        LikelihoodKind.Catch when source == QuantityKey.WholeStock => "catch not taken",
        LikelihoodKind.MeanSize => $"{source} mean size",
        LikelihoodKind.Sizes => $"{source} size frequencies",
        LikelihoodKind.TagFleets => "tags by fleet",
        LikelihoodKind.TagCounts => "tags by season",
        < LikelihoodKind.Recruitment => $"{source} {Key(kind).Replace('_', ' ')}",
        LikelihoodKind.Recruitment => "recruitment deviations",
        LikelihoodKind.LateRecruitment => "late and forecast recruitment",
        LikelihoodKind.Deviations => "parameter deviations",
        LikelihoodKind.BallparkF => "ballpark F",
        LikelihoodKind.Crash => "crash penalty",
        _ => Key(kind).Replace('_', ' '),
    };
}
