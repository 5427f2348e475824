using System.Globalization;
using Shoal.Biology;
using Shoal.Contracts.Analyses;
using Shoal.Contracts.LifeHistory;

namespace Shoal.Estimation.LifeHistory;

/// <summary>A doubt about some of a group's quantities.</summary>
/// <param name="Unusable">The quantities must not reach another analysis.</param>
internal sealed record Finding(string Code, string Message, IReadOnlyList<string> Quantities, bool Unusable = false)
{
    public const string TooFewFish = "too_few_fish";
    public const string TooFewAges = "too_few_ages";

    /// <summary>Null leaves it to the code.</summary>
    public Severity? Severity { get; init; }

    /// <summary>A warning from reading the study that puts some of the life history's numbers in doubt.</summary>
    public static IEnumerable<Finding> FromReading(IEnumerable<Warning> warnings) => warnings
        .Where(warning => warning is { Analysis: AnalysisNames.LifeHistory, EveryGroup: true, Quantities: not [] })
        .Select(warning => new Finding(warning.Code, warning.Message, warning.Quantities ?? LifeHistory.Quantities.All)
        {
            Severity = warning.Severity,
        });

    public Warning For(string group) => new(AnalysisNames.LifeHistory, group, Code, Message)
    {
        Quantities = Quantities,
        Severity = Unusable ? Contracts.Analyses.Severity.Unusable : Severity,
    };
}

/// <summary>The names in the `quantity` column.</summary>
internal static class Quantities
{
    public const string GrowthCv = "growth_cv";
    public const string NaturalMortality = "natural_mortality";
    public const string CurrentF = "f_current";

    public static readonly string[] Growth = ["linf", "k", "t0"];
    public static readonly string[] Weight = ["weight_a", "weight_b"];
    public static readonly string[] Mortality = ["z", "survival", CurrentF];
    public static readonly string[] MaturityByLength = ["l50_mature", "maturity_slope"];
    public static readonly string[] MaturityByAge = ["a50_mature"];
    public static readonly string[] OgivesByLength =
        [.. MaturityByLength, "l50_male", "l50_female", "sex_change_slope"];
    public static readonly string[] OgivesByAge = [.. MaturityByAge, "a50_male", "a50_female"];

    public static readonly string[] All =
        [.. Growth, GrowthCv, .. Weight, .. Mortality, NaturalMortality, .. OgivesByLength, .. OgivesByAge];

    public static string[] SexChangeByLength(SexChangeDirection? direction) => [$"l50_{Becomes(direction)}", "sex_change_slope"];

    public static string[] SexChangeByAge(SexChangeDirection? direction) => [$"a50_{Becomes(direction)}"];

    public static string[] SexChange(SexChangeDirection? direction) => [.. SexChangeByLength(direction), .. SexChangeByAge(direction)];

    public static string Becomes(SexChangeDirection? direction) => direction == SexChangeDirection.MaleToFemale ? "female" : "male";
}

/// <summary>Values as they read in a warning.</summary>
internal static class Wording
{
    public static string Word(this FishSex sex) => sex == FishSex.Male ? "male" : "female";

    public static string Short(this double value) => value.ToString(Math.Abs(value) >= 100 ? "F0" : "G3", CultureInfo.InvariantCulture);
}
