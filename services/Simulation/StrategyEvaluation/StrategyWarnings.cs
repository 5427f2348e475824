using Shoal.Contracts.Analyses;
using Shoal.Contracts.StrategyEvaluation;
using static Shoal.Contracts.StrategyEvaluation.StrategyMeasures;

namespace Shoal.Simulation.StrategyEvaluation;

internal sealed class StrategyWarnings(StrategyEvaluationResult result, OperatingModels models)
{
    private const double FewFailures = 0.02, ManyFailures = 0.1;

    private StrategyEvaluationInput Settings => result.Settings;

    private RiskLimit Limit => Settings.Risk;

    public IEnumerable<Warning> All() => OfTruth().Concat(result.Procedures.SelectMany(OfProcedure));

    private static Warning On(string group, string code, Severity severity, string message) =>
        new(AnalysisNames.StrategyEvaluation, group, code, message) { Severity = severity, EveryGroup = group == Estimate.All };

    private static string Percent(double share) => $"{Math.Round(100 * share, share < 0.0995 ? 1 : 0)}%";

    private IEnumerable<Warning> OfTruth()
    {
        var opening = result.Procedures.Min(each => each.Course.BelowLimit[0]);
        if (opening > Limit.Probability && Limit.After <= 1)
        {
            yield return On(Estimate.All, "starts_below_limit", Severity.Serious,
                $"The stock starts below the limit in {Percent(opening)} of futures, which no procedure can help at once. "
                + "Set `risk.after` to the years that are allowed for rebuilding.");
        }

        if (Settings.Variants.Count == 1)
        {
            yield return On(Estimate.All, "one_truth", Severity.Caution,
                "Every future shares one account of the stock and its data. Add `variants`, such as another M, poor "
                + "recruitment or a hyperstable index, before relying on a procedure.");
        }

        if (Settings.Future.Replicates * Limit.Probability < 5)
        {
            yield return On(Estimate.All, "few_replicates", Severity.Caution,
                $"With {Settings.Future.Replicates} replicates, a risk of {Percent(Limit.Probability)} is too few futures to "
                + $"measure. Give at least {Math.Ceiling(10 / Limit.Probability)}.");
        }
    }

    private IEnumerable<Warning> OfProcedure(ProcedureResult each)
    {
        var (procedure, name, risk) = (each.Procedure, each.Procedure.Name, each.Measures[Limit.Measure]);
        var futures = Settings.Future.Replicates * Settings.Variants.Count(variant => !variant.IsRobustness);
        var cycles = Math.Ceiling((double)Settings.Future.Years / procedure.Interval);
        var failed = each.Measures[FailedFits].Value / futures / cycles;
        if (failed > FewFailures)
        {
            var why = procedure.Rule == RuleNames.Chr ? "no year had yet shown a mean length above the reference"
                : procedure.Rule is not null ? "it had too few samples"
                : "its fit failed";
            yield return On(name, "failed_fits", failed > ManyFailures ? Severity.Serious : Severity.Caution,
                $"“{name}” gave no advice in {Percent(failed)} of its cycles, because {why}, and kept the last.");
        }

        var failedUnder = Settings.Variants.Zip(each.ByVariant)
            .Where(pair => pair.First.IsRobustness && !result.MeetsLimit(pair.Second))
            .Select(pair => $"“{pair.First.Name}” ({Percent(pair.Second[Limit.Measure].Value)})")
            .ToList();
        if (result.MeetsLimit(each.Measures) && failedUnder.Count > 0 && !procedure.IsIdeal())
        {
            yield return On(name, "not_robust", name == result.Best ? Severity.Serious : Severity.Note,
                $"“{name}” breaks the risk limit under {string.Join(", ", failedUnder)}.");
        }

        if (name == result.Best && each.Tuned is null && Limit.Probability - risk.Value < 2 * risk.Error)
        {
            yield return On(name, "risk_near_limit", Severity.Caution,
                $"The risk of “{name}” is within two Monte Carlo errors of the limit. More replicates would settle it.");
        }

        if (each.Tuned is { IsReached: false } || each.Options.Any(option => !option.Tuned.IsReached))
        {
            var (constant, from, to, _, probability) = procedure.Tuning!;
            var where = each.Tuned!.IsReached ? " under some of its other monitoring" : "";
            yield return On(name, "tuning_not_reached", Severity.Caution,
                $"No `{constant}` from {from:G4} to {to:G4} gives “{name}” a probability of {Percent(probability)}{where}, "
                + "so the nearer end was used. Widen `tune`.");
        }

        if ((procedure.Rule, models.K) is (RuleNames.Rfb, >= 0.32) or (RuleNames.Chr, < 0.32 or >= 0.45))
        {
            yield return On(name, "rule_outside_its_range", Severity.Note,
                $"ICES uses rfb where von Bertalanffy's k is under 0.32, and chr from there to 0.45. Here k is {models.K:G2}.");
        }
    }
}
