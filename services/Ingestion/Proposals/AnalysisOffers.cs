using System.Text.Json.Nodes;
using Shoal.Contracts.Analyses;
using Shoal.Ingestion.Studies;
using static Shoal.Ingestion.Proposals.MainFields;

namespace Shoal.Ingestion.Proposals;

/// <param name="Lacks">What the data lack for it, or null where it can run.</param>
/// <param name="Start">What choosing it adds to the draft, wherever the draft has no value yet.</param>
internal sealed record Offer(string Name, string Title, string Description, string? Lacks, IReadOnlyList<Proposal> Start, IReadOnlyList<MainField> Fields);

/// <summary>Which analyses a draft's tables allow, and what the form asks first for each. One with no entry here is offered with its keys folded away.</summary>
internal static class AnalysisOffers
{
    private const string Fish = "fish";

    private static readonly (string Name, string Title)[] Titles =
    [
        (AnalysisNames.PolicySearch, "Size-limit advice"),
        (AnalysisNames.LifeHistory, "Life history"),
        (AnalysisNames.LengthStatus, "Status from lengths"),
        (AnalysisNames.AbundanceIndex, "Abundance index"),
        (AnalysisNames.SurplusProduction, "Advice from catch and an index"),
        (AnalysisNames.Assessment, "Stock assessment"),
        (AnalysisNames.Projection, "Catch limit and projections"),
        (AnalysisNames.StrategyEvaluation, "Management strategy evaluation"),
        (AnalysisNames.StageModel, "Stage model"),
    ];

    public static string TitleOf(string analysis) => Array.Find(Titles, each => each.Name == analysis).Title ?? analysis;

    public static IReadOnlyList<Offer> For(IReadOnlyList<DraftTable> tables, Draft draft)
    {
        var kinds = tables.Select(table => table.Reader.Name).ToHashSet();
        var sites = tables.FirstOrDefault(table => table.Reader.Name == "sites");
        var needless = Needless(draft, sites).ToHashSet();
        bool IsAsked(MainField field) =>
            !(field.Fitted && kinds.Contains(Fish)) && (field.Column is null || sites?.PositionOf(field.Column) is null)
                && !needless.Contains(field.Key);

        bool IsOfSs3(string analysis) =>
            draft.HasSs3Model && analysis is AnalysisNames.Assessment or AnalysisNames.Projection or AnalysisNames.StrategyEvaluation;
        bool Suits(string analysis, MainField field) => !IsOfSs3(analysis)
            || (analysis != AnalysisNames.Assessment && field.Key.StartsWith($"analyses.{analysis}", StringComparison.Ordinal));
        return
        [
            .. StudyFormat.Current.Analyses.OrderBy(reader => (uint)Array.FindIndex(Titles, each => each.Name == reader.Name)).Select(reader => new Offer(
                reader.Name,
                TitleOf(reader.Name),
                reader.Description,
                IsOfSs3(reader.Name) ? null : Lacks(reader.Name, kinds),
                IsOfSs3(reader.Name) && reader.Name == AnalysisNames.Assessment
                    ? [Proposal.Of("analyses.assessment.ss3.folder", ".")]
                    : [Choose(reader.Name), .. Start(reader.Name, kinds, tables, draft).Where(each => !IsOfSs3(reader.Name) || each.Path.Contains(reader.Name))],
                [.. Fields(reader.Name, ReadyProcedures.CanAssess(kinds, draft)).Where(field => IsAsked(field) && Suits(reader.Name, field))])),
        ];
    }

    /// <summary>Growth and each ogive can be written two ways. The form asks for the one that is in use.</summary>
    private static IEnumerable<string> Needless(Draft draft, DraftTable? sites)
    {
        string Unused(string ogive, string midpoints) =>
            draft.At("biology", ogive, "slope") is null && sites?.PositionOf(midpoints) is null
                ? $"biology.{ogive}.slope"
                : $"biology.{ogive}.l95";

        var hasAnchors = draft.At("biology", "growth", "age1") is not null;
        var changesSex = draft.At("biology", "sex_change") is JsonObject { Count: > 0 }
            || sites?.PositionOf("l50_male") is not null;
        return
        [
            .. hasAnchors ? ["biology.growth.linf", T0.Key] : Array.Empty<string>(),
            .. changesSex ? [] : SexChange.Skip(1).Select(field => field.Key),
            Unused("maturity", "l50_mature"),
            Unused("sex_change", "l50_male"),
        ];
    }

    private static Proposal Choose(string analysis) => Proposal.Of($"analyses.{analysis}", new JsonObject());

    private static string? Lacks(string analysis, HashSet<string> kinds) => analysis switch
    {
        AnalysisNames.PolicySearch when !kinds.Overlaps([Fish, "sites"]) => "Needs a table of fish, or of each site's growth and maturity.",
        AnalysisNames.LifeHistory when !kinds.Contains(Fish) => "Needs a table with a row for each fish.",
        AnalysisNames.LengthStatus when !kinds.Contains("lengths") => "Needs a table of the catch's lengths, by year.",
        AnalysisNames.AbundanceIndex when !kinds.Contains("logbooks") => "Needs logbooks, with a row for each trip.",
        AnalysisNames.Assessment or AnalysisNames.Projection when !kinds.Contains("landings") =>
            "Needs landings by year, and an index, lengths or ages.",
        AnalysisNames.Assessment or AnalysisNames.Projection when !kinds.Overlaps(["indices", "lengths", "ages", "logbooks"]) =>
            "Needs an index, lengths or ages, besides the landings.",
        AnalysisNames.SurplusProduction when !kinds.Contains("landings") || !kinds.Overlaps(["indices", "logbooks"]) =>
            "Needs landings by year, and an index or logbooks.",
        AnalysisNames.StrategyEvaluation when !kinds.Contains("lengths") && Lacks(AnalysisNames.Assessment, kinds) is not null =>
            "Needs the catch's lengths, or the data of an assessment.",
        _ => null,
    };

    private static IEnumerable<Proposal> Start(string analysis, HashSet<string> kinds, IReadOnlyList<DraftTable> tables, Draft draft)
    {
        var fitsBiology = analysis is AnalysisNames.PolicySearch or AnalysisNames.LengthStatus or AnalysisNames.Assessment
            or AnalysisNames.Projection or AnalysisNames.StrategyEvaluation;
        IEnumerable<Proposal> Assessed() =>
            [Choose(AnalysisNames.Assessment), .. draft.At("analyses", AnalysisNames.Assessment) is null ? Assessment(kinds, tables) : []];
        Proposal[] lifeHistory = fitsBiology && kinds.Contains(Fish) ? [Choose(AnalysisNames.LifeHistory)] : [];
        return lifeHistory.Concat(analysis switch
        {
            AnalysisNames.PolicySearch =>
            [
                .. SizeLimitRange.Propose(tables, draft),
                .. lifeHistory.Select(_ => Proposal.Of(
                    "analyses.life_history.catch_curve.method", "chapman_robson",
                    "Today's F rests on this, and a regression reads low in small samples.")),
            ],
            AnalysisNames.AbundanceIndex => [Proposal.Of("analyses.abundance_index.surveys", new JsonObject { ["logbooks"] = new JsonObject() })],
            AnalysisNames.SurplusProduction when !kinds.Contains("indices") => Start(
                AnalysisNames.AbundanceIndex, kinds, tables, draft),
            AnalysisNames.Assessment => Assessment(kinds, tables),
            AnalysisNames.Projection => [.. Assessed(), .. ReadyPolicies.Propose(draft)],
            AnalysisNames.StrategyEvaluation when ReadyProcedures.CanAssess(kinds, draft) =>
                [.. Assessed(), .. ReadyProcedures.ForAssessment(draft)],
            AnalysisNames.StrategyEvaluation => [Choose(AnalysisNames.LengthStatus), .. ReadyProcedures.ForLengths()],
            AnalysisNames.StageModel => [Proposal.Of("analyses.stage_model.atlas", new JsonObject())],
            _ => [],
        });
    }

    private static MainField[] Fields(string analysis, bool canAssess) => analysis switch
    {
        AnalysisNames.PolicySearch =>
        [
            Length, LengthType, Weight,
            new("analyses.policy_search.size_limit.current", "Today's size limit ({length})"),
            new("analyses.policy_search.size_limit.from", "Lowest size limit to try ({length})"),
            new("analyses.policy_search.size_limit.to", "Highest size limit to try ({length})"),
            Mortality, Steepness, Sigma, .. Growth, .. Maturity, .. WeightCurve, .. SexChange,
        ],
        AnalysisNames.LifeHistory => [Length, LengthType, Weight, SexChangeInRecords],
        AnalysisNames.LengthStatus =>
            [Length, LengthType, Mortality, .. Growth, GrowthCv, .. Maturity, new("analyses.length_status.reference_spr", "Reference SPR")],
        AnalysisNames.AbundanceIndex => [new("analyses.abundance_index.surveys", "Indices to make")],
        AnalysisNames.SurplusProduction => [Catch, new("analyses.surplus_production.shape", "Shape of the production curve")],
        AnalysisNames.Assessment =>
        [
            Length, LengthType, Weight, Catch, Mortality, PlusAge, .. Growth, T0, GrowthCv, .. Maturity, .. WeightCurve, Steepness, Sigma,
            .. SexChange,
            new("analyses.assessment.surveys", "What does each index measure?"),
            new("analyses.assessment.target_spr", "Target SPR"),
            new("analyses.assessment.recruitment_deviations", "Estimate recruitment deviations"),
        ],
        AnalysisNames.Projection =>
        [
            new("analyses.projection.policies", "Policies to compare"),
            new("analyses.projection.status.target", "Target SSB, as a share of unfished"),
            new("analyses.projection.status.limit", "Limit SSB, as a share of unfished"),
        ],
        AnalysisNames.StrategyEvaluation =>
        [
            .. canAssess ? [] : new[] { Steepness, Sigma },
            new("analyses.strategy_evaluation.procedures", "Procedures to compare"),
            new("analyses.strategy_evaluation.variants", "Other truths to try them on"),
            new("analyses.strategy_evaluation.risk.limit", "Highest acceptable risk"),
            new("analyses.strategy_evaluation.risk.after", "Years allowed for rebuilding"),
        ],
        AnalysisNames.StageModel => [new("analyses.stage_model.cases", "Life histories")],
        _ => [],
    };

    /// <summary>
    /// An entry for each index, so that the form asks what it measures. Only lengths and ages show year classes.
    /// </summary>
    private static IEnumerable<Proposal> Assessment(HashSet<string> kinds, IReadOnlyList<DraftTable> tables)
    {
        const int mostSurveys = 30;
        var surveys = KnownNames.SurveysIn(tables).Take(mostSurveys)
            .Select(name => KeyValuePair.Create(name, (JsonNode?)new JsonObject())).ToList();
        if (surveys.Count > 0)
        {
            yield return Proposal.Of("analyses.assessment.surveys", new JsonObject(surveys));
        }

        if (kinds.Overlaps(["lengths", "ages"]))
        {
            yield return Proposal.Of("analyses.assessment.recruitment_deviations", new JsonObject());
        }
    }
}
