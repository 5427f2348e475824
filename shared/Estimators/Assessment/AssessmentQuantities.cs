using System.Text.Json;
using Shoal.Biology;

namespace Shoal.Estimators.Assessment;

/// <summary>The names of the assessment's parameters and derived quantities.</summary>
public static class AssessmentQuantities
{
    public const string R0 = "r0";
    public const string InitialF = "initial_f";
    public const string RecruitmentDeviation = "recruitment_deviation";
    public const string TotalBiomass = "total_biomass";
    public const string SpawningOutput = "spawning_output";
    public const string Recruits = "recruits";
    public const string Exploitation = "exploitation";
    public const string F = "f";
    public const string UnfishedTotalBiomass = "unfished_total_biomass";
    public const string UnfishedSpawningOutput = "unfished_spawning_output";
    public const string Msy = "msy";
    public const string FMsy = "f_msy";
    public const string ExploitationMsy = "exploitation_msy";
    public const string Catchability = "catchability";
    public const string SelectivityPeak = "selectivity_peak";
    public const string SelectivityRisingWidth = "selectivity_rising_width";
    public const string SelectivityFallingWidth = "selectivity_falling_width";

    public static string Of(BiologyField field) =>
        field == BiologyField.UnfishedRecruits ? R0 : JsonNamingPolicy.SnakeCaseLower.ConvertName(field.ToString());

    public static string Selectivity50(bool byAge) => byAge ? "selectivity_a50" : "selectivity_l50";

    public static string Selectivity95(bool byAge) => byAge ? "selectivity_a95" : "selectivity_l95";

    public static string SelectivityRise(bool byAge) => byAge ? "selectivity_a50_to_a95" : "selectivity_l50_to_l95";
}
