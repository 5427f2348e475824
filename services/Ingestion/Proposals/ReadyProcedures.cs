namespace Shoal.Ingestion.Proposals;

/// <summary>A first set of management procedures to compare, and of truths to try them on.</summary>
internal static class ReadyProcedures
{
    public static bool CanAssess(HashSet<string> kinds, Draft draft) =>
        draft.HasSs3Model || (kinds.Contains("landings") && kinds.Overlaps(["indices", "lengths", "ages", "logbooks"]));

    public static IEnumerable<Proposal> ForAssessment(Draft draft)
    {
        (string, string)[] fortyTen =
            [("target_spr", ReadyPolicies.TargetSpr(draft)), ("upper", "0.4"), ("lower", "0.1"), ("ramp", "catch")];
        return
        [
            .. Procedure("assessed 40-10", [("estimator", "assessment"), ("interval", "5"), .. fortyTen]),
            .. Procedure("ideal 40-10", [("estimator", "perfect"), .. fortyTen]),
            .. Procedure("recent catch", ("rule", "cc1")),
            .. Procedure("today's effort", ("effort", "1")),
            PoorRecruitment,
            Variant("hyperstable", "index_power", "0.5"),
        ];
    }

    public static IEnumerable<Proposal> ForLengths() =>
    [
        .. Procedure(
            "LB-SPR",
            ("estimator", "lbspr"),
            ("target_spr", "0.5"),
            ("interval", "2"),
            ("max_increase", "0.2"),
            ("max_decrease", "0.2")),
        .. Procedure("length target", ("rule", "ltarget1")),
        .. Procedure("today's effort", ("effort", "1")),
        .. Procedure("half the effort", ("effort", "0.5")),
        PoorRecruitment,
    ];

    private static Proposal PoorRecruitment => Variant("poor recruitment", "recruitment", "0.7");

    private static Proposal Variant(string name, string key, string value) =>
        new(["analyses", "strategy_evaluation", "variants", name, key], value);

    private static IEnumerable<Proposal> Procedure(string name, params (string Key, string Value)[] keys) =>
        keys.Select(each => new Proposal(["analyses", "strategy_evaluation", "procedures", name, each.Key], each.Value));
}
