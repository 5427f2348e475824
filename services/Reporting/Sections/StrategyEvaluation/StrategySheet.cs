using Shoal.Contracts.StrategyEvaluation;
using Shoal.Reporting.Report;
using static Shoal.Contracts.StrategyEvaluation.StrategyMeasures;

namespace Shoal.Reporting.Sections.StrategyEvaluation;

/// <summary>Which procedures meet the risk limit, and which of those yields most.</summary>
internal sealed class StrategySheet(SectionData<StrategyEvaluationResult> data)
{
    private const int MostNamed = 4;

    private readonly StrategyEvaluationResult _result = data.Result;
    private readonly StrategyWords _words = new(data);

    private ProcedureResult? Best => _result.Procedures.FirstOrDefault(each => each.Procedure.Name == _result.Best);

    /// <summary>Those that could be used, and that fish.</summary>
    private List<ProcedureResult> Candidates =>
        [.. _result.Procedures.Where(each => !each.Procedure.IsIdeal() && each.Measures[MeanCatch].Value > 0)];

    private string RiskMeasure => _result.Settings.Risk.Measure;

    public AdviceSheet Make()
    {
        var shown = Best ?? Candidates.MinBy(each => each.Measures[RiskMeasure].Value) ?? _result.Procedures[0];
        return new(Sentence(shown))
        {
            Certainty = $"{_words.RiskLimit} {Lead()}".TrimEnd(),
            Status = [Risk(shown), Catch(shown), Kobe(shown), .. Robustness(shown)],
            Chart = new StrategyFigures(data).Summary(shown),
            Options = Options(),
            Warnings = data.WarningsOn(shown.Procedure.Name, RiskMeasure),
            Caveats =
            [
                new(
                    "These futures are simulated",
                    $"They start from {_words.Truth}. A procedure is safe only against the truths that it was tried on."),
            ],
        };
    }

    private static string Quoted(ProcedureResult each) => $"“{each.Procedure.Name}”";

    private string Sentence(ProcedureResult shown)
    {
        var (candidates, yearly) = (Candidates, _words.Amount(shown.Measures[MeanCatch].Value));
        var safe = candidates.FindAll(each => _result.MeetsLimit(each.Measures));
        var named = safe.Count <= MostNamed
            ? Format.List(safe.Select(Quoted))
            : $"{safe.Count} of {candidates.Count} procedures";
        return (candidates.Count, safe.Count) switch
        {
            (0, _) => "No procedure is advised: each of these either does not fish, or knows the stock as no manager can.",
            (_, 0) => $"No procedure that fishes on real data meets the risk limit. The nearest is {Quoted(shown)}, at "
                + $"{StrategyWords.Share(shown.Measures[RiskMeasure].Value)}.",
            (1, _) => $"{named} meets the risk limit, with a mean catch of {yearly}.",
            (_, 1) => $"Only {named} meets the risk limit, with a mean catch of {yearly}.",
            _ => $"{named} meet the risk limit, and of those {Quoted(shown)} yields most: a mean catch of {yearly}.",
        };
    }

    private string Lead()
    {
        var next = Candidates.Where(each => each != Best && _result.MeetsLimit(each.Measures))
            .MaxBy(each => each.Measures[MeanCatch].Value);
        return next?.CatchOverBest is not var (gap, error) ? ""
            : -gap > 2 * error ? $"{Quoted(next)} yields {Format.Percent(-gap / Best!.Measures[MeanCatch].Value)} less."
            : $"The lead over {Quoted(next)} is within Monte Carlo error.";
    }

    private StatusLine Risk(ProcedureResult shown)
    {
        var (meets, limit) = (_result.MeetsLimit(shown.Measures), StrategyWords.Share(_result.Settings.Risk.Probability));
        return new(
            $"{_words.RiskName} under {Quoted(shown)}",
            StrategyWords.Share(shown.Measures[RiskMeasure]),
            $"Limit {limit}",
            meets ? "Meets the limit" : "Over the limit",
            meets ? Standing.Good : Standing.Bad);
    }

    private StatusLine Catch(ProcedureResult shown) => new(
        $"Mean catch ({_words.CatchUnit})",
        StrategyWords.Number(shown.Measures[MeanCatch]),
        $"It changes by {Format.Percent(shown.Measures[CatchVariability].Value)} a year");

    private static StatusLine Kobe(ProcedureResult shown) =>
        new("Years in Kobe green", StrategyWords.Share(shown.Measures[KobeGreen]), "Biomass over and F under those at MSY");

    private StatusLine[] Robustness(ProcedureResult shown)
    {
        var trials = _result.Settings.Variants.Zip(shown.ByVariant).Where(each => each.First.IsRobustness).ToList();
        var passed = trials.Count(each => _result.MeetsLimit(each.Second));
        return trials.Count == 0 ? [] :
        [
            new(
                "Robustness variants within the limit",
                $"{passed} of {trials.Count}",
                $"The highest risk is {StrategyWords.Share(trials.Max(each => each.Second[RiskMeasure].Value))}",
                passed == trials.Count ? "Robust to these" : "Not robust",
                passed == trials.Count ? Standing.Good : Standing.Doubtful),
        ];
    }

    private OptionsTable Options()
    {
        OptionRow Row(ProcedureResult each) => new(
        [
            each.Procedure.Name,
            StrategyWords.Share(each.Measures[RiskMeasure].Value),
            each.Procedure.IsIdeal() ? "Ideal" : _result.MeetsLimit(each.Measures) ? "Yes" : "No",
            Format.Number(each.Measures[MeanCatch].Value),
            Format.Percent(each.Measures[CatchVariability].Value),
            Format.Percent(each.Measures[KobeGreen].Value),
        ])
        {
            Advised = each == Best,
            Warnings = data.WarningsOn(each.Procedure.Name, RiskMeasure),
        };
        string[] headers = ["Procedure", _words.RiskName, "Meets the limit", $"Mean catch ({_words.CatchUnit})", "Yearly change", "Kobe green"];
        return new("Procedures, over the reference set", headers, [.. _result.Procedures.Select(Row)])
        {
            Note = _result.Procedures.Any(each => each.Procedure.IsIdeal())
                ? "An ideal procedure knows the stock exactly. It is a yardstick, and cannot be advised."
                : null,
        };
    }
}
