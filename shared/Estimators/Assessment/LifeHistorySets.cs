using Shoal.Biology;

namespace Shoal.Estimators.Assessment;

public static class LifeHistorySets
{
    /// <summary>
    /// The study with a set's biology over its own. Whatever the set gives is fixed, though the study estimates it.
    /// </summary>
    public static AssessmentInput Apply(AssessmentInput input, LifeHistorySet set)
    {
        var given = set.Biology;
        bool Fixes(BiologyField value) => value switch
        {
            BiologyField.NaturalMortality => given.NaturalMortality is not null,
            BiologyField.GrowthCv => given.GrowthCv is not null,
            BiologyField.Steepness => given.Steepness is not null,
            _ => (given.Linf ?? given.K ?? given.T0) is not null,
        };

        bool IsFixed(string name) => Enum.GetValues<BiologyField>()
            .Any(value => value != BiologyField.UnfishedRecruits && AssessmentQuantities.Of(value) == name && Fixes(value));

        return input with
        {
            Biology = given.Over(input.Biology),
            Estimated = [.. input.Estimated.Where(estimated => !Fixes(estimated.Value))],
            Parameters = [.. input.Parameters.Select(each => IsFixed(each.Name) ? each with { Value = null, IsEstimated = false } : each)],
        };
    }
}
