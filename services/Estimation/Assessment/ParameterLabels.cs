using Shoal.Contracts.Assessment;
using Shoal.Estimators.Assessment;

namespace Shoal.Estimation.Assessment;

/// <summary>A parameter's name in a sentence. A Stock Synthesis model's keep the names that its authors know.</summary>
internal sealed class ParameterLabels(AssessmentInput input)
{
    private const string Male = "male_";

    private static readonly Dictionary<string, string> Labels = new()
    {
        [AssessmentQuantities.Selectivity50(byAge: false)] = "selectivity L50",
        [AssessmentQuantities.Selectivity50(byAge: true)] = "selectivity A50",
        [AssessmentQuantities.SelectivityRise(byAge: false)] = "selectivity rise from L50 to L95",
        [AssessmentQuantities.SelectivityRise(byAge: true)] = "selectivity rise from A50 to A95",
        [AssessmentQuantities.InitialF] = "initial F",
        ["retention_l50"] = "retention L50",
        ["retention_l50_to_l95"] = "retention rise from L50 to L95",
        ["old_growth_cv"] = "CV of length in old fish",
        ["lengths_log_theta"] = "Dirichlet log theta of the lengths",
        ["ages_log_theta"] = "Dirichlet log theta of the ages",
    };

    public string Of(ParameterFit parameter)
    {
        var (group, quantity, year) = parameter.Estimate.Key;
        if (parameter.Kind == ParameterKind.RecruitmentDeviation)
        {
            return $"the recruitment deviation of {year}";
        }

        return input.Imported is not null ? quantity : Of(group, quantity) + (year is null ? "" : $" from {year}");
    }

    public static string Of(string group, string quantity)
    {
        if (quantity.StartsWith(Male, StringComparison.Ordinal))
        {
            return $"{Of(group, quantity[Male.Length..])} of males";
        }

        var biology = AssessmentNames.Estimable.Where(field => AssessmentQuantities.Of(field) == quantity);
        var label = biology.Select(AssessmentNames.Label).FirstOrDefault()
            ?? $"the {Labels.GetValueOrDefault(quantity, quantity.Replace('_', ' '))}";
        return group == QuantityKey.WholeStock ? label : $"{label} of {group}";
    }
}
