using Shoal.Contracts.Assessment;
using Shoal.Estimators.Assessment;

namespace Shoal.Estimation.Assessment;

/// <summary>A parameter's name in a sentence.</summary>
internal static class ParameterLabels
{
    private static readonly Dictionary<string, string> OfSelectivity = new()
    {
        [AssessmentQuantities.SelectivityPeak] = "peak",
        [AssessmentQuantities.SelectivityRisingWidth] = "rising width",
        [AssessmentQuantities.SelectivityFallingWidth] = "falling width",
        [AssessmentQuantities.Selectivity50(byAge: false)] = "L50",
        [AssessmentQuantities.Selectivity50(byAge: true)] = "A50",
        [AssessmentQuantities.SelectivityRise(byAge: false)] = "rise from L50 to L95",
        [AssessmentQuantities.SelectivityRise(byAge: true)] = "rise from A50 to A95",
    };

    public static string Of(ParameterFit parameter)
    {
        var (group, quantity, year) = parameter.Estimate.Key;
        return parameter.Kind switch
        {
            ParameterKind.Selectivity => $"the selectivity {OfSelectivity[quantity]} of {group}",
            ParameterKind.InitialF => $"the initial F of {group}",
            ParameterKind.RecruitmentDeviation => $"the recruitment deviation of {year}",
            _ => AssessmentNames.Label(
                AssessmentNames.Estimable.First(field => AssessmentQuantities.Of(field) == quantity)),
        };
    }
}
