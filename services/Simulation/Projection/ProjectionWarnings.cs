using Shoal.Contracts.Analyses;
using Shoal.Contracts.Projection;
using Shoal.Dynamics.Future;

namespace Shoal.Simulation.Projection;

/// <summary>The doubts about the projections of one fitted stock.</summary>
internal sealed class ProjectionWarnings(
    ProjectionInput settings, FutureFrame frame, AssessedStock fit, string? catchUnit = null)
{
    // Resampling is in doubt once the stock-recruit curve expects less than this share of the recruits that it goes on
    // supplying.
    private const double RecruitShareInDoubt = 0.8;

    private const int FewReplicates = 200;

    private readonly ProjectedStock _stock = new(frame, fit.Future, settings.Recruitment.Resample);

    public IEnumerable<Warning> Of(IReadOnlyList<PolicyProjection> policies) =>
    [
        .. OnSettings(),
        .. OnUnfishedLevel(policies),
        .. policies.SelectMany(policy => Doubts(policy).Concat(Remarks(policy))),
    ];

    /// <summary>These reach the decision table alone, so they mark no headline number.</summary>
    public IEnumerable<Warning> OfDecisionRow(string? refitDoubt, IReadOnlyList<PolicyProjection> policies)
    {
        Warning[] ofRefit = refitDoubt is null ? [] : [Warn(Estimate.All, "refit_in_doubt", refitDoubt)];
        return policies.SelectMany(Doubts).Concat(ofRefit).Select(doubt => doubt with
        {
            Message = $"In the decision table, at a natural mortality of {fit.NaturalMortality:G3}: {doubt.Message}",
            Quantities = [],
        });
    }

    private static Warning Warn(string group, string code, string message) =>
        new(AnalysisNames.Projection, group, code, message);

    /// <param name="quantities">None stands for all.</param>
    private static Warning WarnOfAll(string code, string message, params string[] quantities) =>
        Warn(Estimate.All, code, message) with { EveryGroup = true, Quantities = quantities is [] ? null : quantities };

    private IEnumerable<Warning> OnSettings()
    {
        if (!settings.ParameterUncertainty)
        {
            yield return WarnOfAll("fit_taken_as_exact",
                "The projection starts from the best fit, so the first catch has no 95% interval: its percentiles " +
                "show only the first year's noise. With parameter_uncertainty, they include the fit's uncertainty.",
                "allowable_catch", "catch_before_ramp");
        }

        var recruitsVary = settings.Recruitment.Resample is { } years
            ? years.To > years.From
            : (settings.Recruitment.Sigma ?? fit.Future.Recruitment.Sd[0]) > 0;
        if (!recruitsVary
            && settings is { NaturalMortality.Sigma: 0, Growth.Sigma: 0, CatchError: 0, ParameterUncertainty: false })
        {
            yield return WarnOfAll("no_variation",
                "Nothing varies in this projection, so every replicate is the same and each chance is 0 or 1. " +
                "Set recruitment.sigma, or resample, to see the risk.",
                "long_run_below_limit", "chance_below_limit", "chance_of_closure", "catch_variability");
        }
        else if (settings.Replicates < FewReplicates)
        {
            yield return WarnOfAll("few_replicates",
                $"With {settings.Replicates} replicates the chances and the outer percentiles are rough. " +
                $"Use at least {FewReplicates}.");
        }
    }

    private IEnumerable<Warning> OnUnfishedLevel(IReadOnlyList<PolicyProjection> policies)
    {
        if (!_stock.UnfishedInDoubt || settings.Recruitment.Resample is not { } years)
        {
            yield break;
        }

        var (ratio, depletion) = (_stock.MeanRecruitsOverR0, _stock.OpeningDepletion(settings.Status.Of));
        var unit = catchUnit is null ? "" : $" {catchUnit}";
        var catches =
            from policy in policies
            let next = policy.Summary.NextYear
            where next.Rule?.CatchAtR0 is not null
            select $" On that level {policy.Policy.Name} would allow about " +
                $"{Rounded(next.Rule!.CatchAtR0!.Value)}{unit}, not {Rounded(next.Catch.Median)}{unit}.";
        yield return WarnOfAll("unfished_level_in_doubt",
            $"The recruits of {years.From}-{years.To} average {ratio:F2} times the assessment's R0, and they set the " +
            $"unfished level and the long-run catch here. The stock starts at {100 * depletion:F0}% of unfished, but " +
            $"at {100 * depletion * ratio:F0}% of the assessment's own level.{string.Concat(catches)} " +
            "Judge which recruitment will return, and project from the curve as well.");
    }

    private static string Rounded(double amount) => amount < 100 ? $"{amount:G3}" : $"{amount:N0}";

    private IEnumerable<Warning> Doubts(PolicyProjection projection)
    {
        var (policy, summary) = (projection.Policy, projection.Summary);
        if (summary.CappedYears > 0)
        {
            var first = frame.Calendar.Years.Last + 1 + Array.FindIndex(projection.Capped, share => share > 0);
            yield return Warn(policy.Name, "catch_capped",
                $"The stock could not supply a catch of {policy.Catch:G6} in {summary.CappedYears:N0} of " +
                $"{(long)settings.Years * settings.Replicates:N0} simulated years, first in {first}. " +
                $"Those years took what an F of {frame.HighestRate:G3} catches. Try a smaller catch.");
        }

        if (policy.Rule is { } rule && summary.NextYear.Rule is { } position && position.Spr > rule.TargetSpr + 1e-9)
        {
            yield return Warn(policy.Name, "target_spr_not_reached",
                $"Even an F of {frame.HighestRate:G3} leaves an SPR of {position.Spr:F2}, above the target of " +
                $"{rule.TargetSpr:F2}, so the rule fishes at that F. The fleets catch little of the biomass that the " +
                "rule watches. Set the rule on another biomass, or raise its target.");
        }

        if (settings.Recruitment.Resample is { } years)
        {
            var eggsThen = RecruitPool.During(frame, fit.Past.SpawningOutput, years);
            var share = _stock.RecruitsOnCurve(summary.MeanEggs) / eggsThen.Average(_stock.RecruitsOnCurve);
            if (share < RecruitShareInDoubt)
            {
                yield return Warn(policy.Name, "recruitment_assumed",
                    $"Resampling supplies the recruits of {years.From}-{years.To} however few spawners are left. " +
                    $"At this policy's long-run spawning output the stock-recruit curve expects only " +
                    $"{100 * share:F0}% as many, so biomass and catch are too hopeful. " +
                    "Project from the curve as well.");
            }
        }
    }

    private IEnumerable<Warning> Remarks(PolicyProjection projection)
    {
        var policy = projection.Policy;
        if (projection.Summary.YearsToRebuild is null)
        {
            yield return Warn(policy.Name, "not_rebuilt",
                $"Fewer than half of the replicates reach the target within {settings.Years} years, " +
                "so the years to rebuild are not given.")
                with
            { Quantities = ["years_to_rebuild"] };
        }

        if (policy.Rule?.Ramp is { Upper: 0.6, Lower: 0.2 } ramp)
        {
            yield return Warn(policy.Name, "ramp_assumed",
                "Alonzo et al. (2004) name California's 60-20 rule but do not define it. " +
                $"That its ramp acts on {(ramp.On == RampOn.F ? "F" : "the catch")} is an assumption: " +
                "check it against the regulation before setting a catch.")
                with
            { Quantities = ["allowable_catch", "catch"] };
        }
    }
}
