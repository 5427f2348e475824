using System.Text.Json.Nodes;

namespace Shoal.Contracts.Versions;

internal static class LengthStatusUpgrades
{
    /// <summary>Version 1 held the biology among the grid's settings, under names of its own.</summary>
    public static void ResultTo2(JsonObject result)
    {
        var stock = result["stock"]!.AsObject();
        JsonNode? Copy(string name) => stock[name]?.DeepClone();
        stock["biology"] = new JsonObject
        {
            ["natural_mortality"] = Copy("natural_mortality"),
            ["growth"] = Copy("growth"),
            ["growth_cv"] = Copy("linf_cv"),
            ["weight"] = new JsonObject { ["a"] = 1, ["b"] = Copy("egg_exponent") },
            ["maturity"] = Copy("maturity"),
            ["sex_change"] = Copy("sex_change"),
        };
    }
}
