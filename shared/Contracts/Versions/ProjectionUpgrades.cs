using System.Runtime.InteropServices;
using System.Text.Json.Nodes;

namespace Shoal.Contracts.Versions;

internal static class ProjectionUpgrades
{
    /// <summary>Version 1 held stocks of one sex, season and area, with their fleets apart and no frame.</summary>
    public static void StocksTo2(JsonObject stocks)
    {
        var fit = stocks["fit"]!;
        stocks["frame"] = Frame(fit, (double)stocks["max_f"]!);
        stocks["changes_sex"] = fit["at_age"]!["sex_change"] is not null;
        stocks["fit"] = Assessed(fit);
        stocks["draws"] = new JsonArray([.. stocks["draws"]!.AsArray().Select(draw => Future(draw!))]);
        foreach (var refit in stocks["refits"]!.AsArray())
        {
            refit!["stock"] = Assessed(refit["stock"]!);
        }

        stocks.Remove("max_f");
    }

    private static JsonObject Frame(JsonNode stock, double maxF)
    {
        // Fish that are spawned after 1 January join at age 1, having met a year of M.
        var delay = (double)stock["at_age"]!["spawning_time"]!;
        var late = delay > 0 ? 1 : 0;
        var settlement = new JsonObject
        {
            ["age"] = late,
            ["seasons_after_spawning"] = late,
            ["time_in_season"] = -late,
            ["time_in_year"] = -late,
        };
        return new()
        {
            ["calendar"] = new JsonObject
            {
                ["years"] =
                    new JsonObject { ["first"] = (int)stock["first_year"]!, ["last"] = (int)stock["last_year"]! },
                ["season_lengths"] = Packed(1),
                ["subseasons"] = 2,
                ["spawning"] = new JsonObject { ["delay"] = delay },
            },
            ["structure"] = new JsonObject
            {
                ["sexes"] = 1,
                ["areas"] = 1,
                ["plus_age"] = Numbers(stock["next_numbers"]).Length - 1,
                ["length_edges"] = Packed(),
                ["settlements"] = new JsonArray(settlement),
                ["platoons"] = new JsonArray(new JsonObject { ["share"] = 1 }),
                ["morphs"] = new JsonArray(new JsonObject()),
            },
            ["curve"] = "beverton_holt",
            ["highest_rate"] = maxF,
        };
    }

    private static JsonObject Assessed(JsonNode stock)
    {
        var past = stock["history"]!.DeepClone();
        past["last_f"] = Numbers(past["f"])[^1];
        return new()
        {
            ["future"] = Future(stock),
            ["past"] = past,
            ["natural_mortality"] = (double)stock["natural_mortality"]!,
        };
    }

    private static JsonObject Future(JsonNode stock)
    {
        var (curve, ages) = (stock["recruitment"]!, Numbers(stock["next_numbers"]).Length);
        var season = new JsonObject
        {
            ["natural_mortality"] = Packed([.. Enumerable.Repeat((double)stock["natural_mortality"]!, ages)]),
            ["moves"] = Packed(),
            ["sex_change"] = Packed(),
        };
        return new()
        {
            ["fish"] = (string)stock["next_numbers"]!,
            ["seasons"] = new JsonArray(season),
            ["recruit_shares"] = Packed(1),
            ["at_age"] = AtAge(stock, ages),
            ["recruitment"] = new JsonObject
            {
                ["shape"] = Packed((double)curve["steepness"]!),
                ["unfished_output"] = Packed((double)curve["unfished_eggs"]!),
                ["unfished_recruits"] = Packed((double)curve["unfished_recruits"]!),
                ["multiplier"] = Packed(1),
                ["sd"] = Packed((double)stock["recruitment_sigma"]!),
            },
            ["past_recruits"] = (string)stock["history"]!["recruits"]!,
        };
    }

    private static JsonObject AtAge(JsonNode stock, int ages)
    {
        double[] Merged(string name) => stock["fleets"]!.AsArray().Aggregate(
            new double[ages],
            (sum, fleet) => [.. sum.Zip(Numbers(fleet![name]), (total, each) => total + (double)fleet["f"]! * each)]);

        var (atAge, killed) = (stock["at_age"]!, Merged("selectivity"));
        var highest = Math.Max(killed.Max(), double.Epsilon);
        return new()
        {
            ["weight"] = (string)atAge["weight"]!,
            ["fecundity"] = (string)atAge["eggs"]!,
            ["female_biomass"] = (string)atAge["female_biomass"]!,
            ["male_biomass"] = (string)atAge["male_biomass"]!,
            ["females"] = (string)atAge["mature_female_share"]!,
            ["males"] = (string)atAge["mature_male_share"]!,
            ["killed"] = Packed([.. killed.Select(each => each / highest)]),
            ["caught"] = Packed([.. Merged("selected_weight").Select(each => each / highest)]),
            ["steadily_killed"] = Packed(new double[ages]),
        };
    }

    private static double[] Numbers(JsonNode? packed) =>
        MemoryMarshal.Cast<byte, double>(Convert.FromBase64String((string)packed!).AsSpan()).ToArray();

    private static string Packed(params ReadOnlySpan<double> numbers) =>
        Convert.ToBase64String(MemoryMarshal.AsBytes(numbers));
}
