using System.Text.Json.Nodes;

namespace Shoal.Contracts.Versions;

internal static class AssessmentUpgrades
{
    public static void InputTo2(JsonObject input) => RenameR0(input["diagnostics"]!);

    /// <summary>
    /// Version 1 held the whole input and the search's solution, and did not hold the fitted biology.
    /// </summary>
    public static void ResultTo2(JsonObject result)
    {
        result["objective"] = result["solution"]!["objective"]!.DeepClone();
        result["model"]!.AsObject().Remove("biology");
        RenameR0(result["diagnostics"]!);
    }

    /// <summary>Version 2's stock also held what a projection starts from. Some held no maturity at age.</summary>
    public static void ResultTo3(JsonObject result)
    {
        if (result["stock"]?["at_age"] is JsonObject atAge)
        {
            atAge["mature_female_share"] ??= "";
            atAge["mature_male_share"] ??= "";
        }
    }

    private static void RenameR0(JsonNode diagnostics)
    {
        foreach (var profile in diagnostics["profiles"]!.AsArray().Where(profile => (string?)profile!["value"] == "r0"))
        {
            profile!["value"] = "unfished_recruits";
        }
    }
}
