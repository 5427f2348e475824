using Shoal.Contracts.Analyses;
using Shoal.Contracts.Projection;
using Shoal.Ingestion.Settings;

namespace Shoal.Ingestion.Analyses.Projection;

/// <summary>A harvest policy's keys, in a projection or in a management procedure.</summary>
internal static class PolicyReader
{
    public static readonly string[] Ways = ["f", "catch", "target_spr"];

    private static readonly string[] RampKeys = ["upper", "lower", "ramp"];

    /// <summary>Those that belong to a control rule alone.</summary>
    public static string[] RuleKeys => [.. RampKeys, "of", "buffer"];

    public static bool IsThere(Setting key) => key.IsGiven || key.IsFaulty;

    public static HarvestPolicy Read(Setting policy, string usualBiomass)
    {
        if (policy["f"].IsText)
        {
            return new(policy.Name) { AtCurrentF = true };
        }

        if (!policy["target_spr"].HasValue)
        {
            return new(policy.Name, policy["f"].NumberOrNull, policy["catch"].NumberOrNull);
        }

        policy["of"].Fill(usualBiomass);
        var ramp = policy["ramp"].HasValue
            ? new Ramp(policy["upper"].Number, policy["lower"].Number, policy["ramp"].Choice<RampOn>())
            : null;
        var rule = new ControlRule(policy["target_spr"].Number, policy["of"].Choice<SpawningBiomass>(), ramp);
        return new(policy.Name, Rule: rule with { Buffer = policy["buffer"].NumberOrNull ?? 1 });
    }

    public static void CheckName(Setting policy, string noun)
    {
        if (Names.Same(policy.Name, Estimate.All))
        {
            policy.Problem(
                $"The name {Estimate.All} stands for every {noun} in the tables.", $"Give this {noun} another name.");
        }
    }

    /// <param name="noun">What it is called.</param>
    /// <param name="allWays">The keys of which it must have just one.</param>
    public static void Check(Setting policy, string noun, string[] allWays)
    {
        CheckName(policy, noun);
        var ways = Array.FindAll(allWays, way => IsThere(policy[way]));
        if (ways.Length != 1)
        {
            policy.Problem(
                ways.Length == 0 ? $"This {noun} does not say how to fish." : $"This {noun} has {Names.List(ways)}.",
                $"Give just one of {Names.List(allWays)}.");
        }
        else if (ways[0] != "target_spr")
        {
            foreach (var key in RuleKeys.Where(key => IsThere(policy[key])))
            {
                policy[key].Problem(
                    $"{key} belongs to a control rule, and this {noun} {(ways[0] == "rule" ? "has another kind" : $"is a fixed {ways[0]}")}.",
                    $"Delete it, or replace {ways[0]} with target_spr.");
            }
        }
        else if (Array.FindAll(RampKeys, key => !IsThere(policy[key])) is { Length: 1 or 2 } missing)
        {
            policy.Problem($"This rule's ramp lacks {Names.List(missing)}.",
                "Give all three, as in the 40-10 rule: upper: 0.4, lower: 0.1, ramp: catch.");
        }
        else if (!policy["upper"].IsFaulty && !policy["lower"].IsFaulty
            && policy["upper"].NumberOrNull <= policy["lower"].NumberOrNull)
        {
            policy["upper"].Problem($"upper ({policy["upper"].Number}) is not above lower ({policy["lower"].Number}).",
                "Put the larger share in upper.");
        }
    }
}
