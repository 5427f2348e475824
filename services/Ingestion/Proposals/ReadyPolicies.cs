using System.Globalization;

namespace Shoal.Ingestion.Proposals;

/// <summary>The policies that most councils compare. The rules fish at the assessment's target.</summary>
internal static class ReadyPolicies
{
    private const string UsualTargetSpr = "0.5";

    public static string TargetSpr(Draft draft)
    {
        var typed = draft.Text("analyses", "assessment", "target_spr");
        var isUsable = double.TryParse(typed, NumberStyles.Float, CultureInfo.InvariantCulture, out var spr)
            && spr is > 0 and < 1;
        return isUsable ? typed! : UsualTargetSpr;
    }

    public static IEnumerable<Proposal> Propose(Draft draft)
    {
        Proposal AtTarget(string policy) =>
            Of(policy, "target_spr", TargetSpr(draft)) with { Why = "The assessment's target." };
        return
        [
            AtTarget("40-10"), Of("40-10", "upper", "0.4"), Of("40-10", "lower", "0.1"), Of("40-10", "ramp", "catch"),
            AtTarget("target F"),
            Of("current F", "f", "current"),
            Of("no fishing", "f", "0"),
        ];
    }

    private static Proposal Of(string policy, string key, string value) =>
        new(["analyses", "projection", "policies", policy, key], value);
}
