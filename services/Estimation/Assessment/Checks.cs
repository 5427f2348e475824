using Shoal.Contracts.Analyses;
using Shoal.Contracts.Assessment;
using Shoal.Estimators;
using Shoal.Estimators.Assessment;

namespace Shoal.Estimation.Assessment;

/// <summary>Judges each diagnostic by a stated rule. One that fails also gives a warning.</summary>
internal sealed class Checks
{
    /// <summary>Objectives closer than this are the same minimum.</summary>
    public const double SameMinimum = 0.01;

    /// <summary>Half the 95% point of chi-squared with one degree of freedom.</summary>
    private const double ProfileLimit = 1.92;

    private const double RunsLimit = 0.05;

    private readonly AssessmentResult _result;
    private readonly List<DiagnosticCheck> _checks = [];
    private readonly List<Warning> _warnings = [];
    private readonly List<Estimate> _estimates = [];

    public Checks(AssessmentResult result)
    {
        _result = result;
        var (diagnostics, convergence) = (result.Diagnostics, result.Convergence);
        var sound = convergence is { Converged: true, HasErrors: true }
            && !result.Parameters.Any(each => each.OnBound || each.OnRidge);
        _checks.Add(new("Convergence", "the fit", sound, convergence.Verdict));
        Jitter(diagnostics.Jitter);
        diagnostics.Profiles.ToList().ForEach(Profile);
        Reweighting(diagnostics.Reweightings);
        LifeHistories(diagnostics.LifeHistories);
        Retrospective(diagnostics.Peels);
        Hindcast([.. diagnostics.Peels.Where(peel => peel.Fit.Converged)]);
        Runs();
    }

    public IReadOnlyList<DiagnosticCheck> All => _checks;

    public IReadOnlyList<Warning> Warnings => _warnings;

    public IReadOnlyList<Estimate> Estimates => _estimates;

    /// <summary>
    /// The mean over peels of (peel - full) / full in the peel's last year. Every series starts in the same year.
    /// </summary>
    public static double MohnsRho(double[] full, IEnumerable<double[]> peels) =>
        peels.Average(peel => peel[^1] / full[peel.Length - 1] - 1);

    /// <summary>
    /// The mean absolute error of the log forecasts, over that of carrying the last observation forward.
    /// </summary>
    public static double Mase(IReadOnlyList<IndexForecast> forecasts) =>
        forecasts.Sum(each => Math.Abs(Math.Log(each.Observed / each.Forecast)))
        / forecasts.Sum(each => Math.Abs(Math.Log(each.Observed / each.Previous)));

    private static string Unconverged(IEnumerable<RefitSummary> fits) =>
        fits.Count(fit => !fit.Converged) is > 0 and var count
            ? $" Left out, for not converging or not supplying the catch: {count}."
            : "";

    private void Add(string name, string subject, bool? passed, string finding, Func<string, Warning> warning)
    {
        _checks.Add(new(name, subject, passed, finding));
        if (passed == false)
        {
            _warnings.Add(warning(finding));
        }
    }

    private void Jitter(IReadOnlyList<RefitSummary> runs)
    {
        if (runs.Count == 0)
        {
            return;
        }

        var same = runs.Count(run => Math.Abs(run.Objective - _result.Objective) < SameMinimum);
        var better = runs.Count(run => run.Objective <= _result.Objective - SameMinimum);
        Add("Jitter", "starting values", better == 0 && 2 * same >= runs.Count,
            $"Of {runs.Count} scattered starts, {same} came back to this fit and {better} found a better one. Half or more should come back, "
            + "and none do better.",
            finding => AssessmentWarnings.OnEverything(
                "several_minima", $"{finding} The likelihood has several minima, and a better one may remain."));
    }

    private void Profile(LikelihoodProfile profile)
    {
        var label = profile.Label();
        var fits = profile.Values.Zip(profile.Fits).Where(pair => pair.Second.Converged).ToList();
        if (fits.Count == 0)
        {
            _checks.Add(new("Profile", label, null, Unconverged(profile.Fits).Trim()));
            return;
        }

        var (value, best) = fits.MinBy(pair => pair.Second.Objective);
        var gain = _result.Objective - best.Objective;
        var estimated = profile.IsEstimated;
        var limit = estimated ? SameMinimum : ProfileLimit;
        var found = gain > 0
            ? $"The data are fitted best with {label} at {value:G4}, by {gain:F2} log-likelihood units. {_result.SprLabel()} there is {best.LastSprMature:F2}."
            : $"No value of {label} that was tried fits better than the {(estimated ? "estimate" : "study's")}.";
        Add("Profile", label, gain < limit, $"{found} A gain under {limit} passes.{Unconverged(profile.Fits)}",
            finding => estimated
            ? AssessmentWarnings.OnEverything(
                "profile_beats_fit", $"{finding} The fit is held by a bound, or is not the lowest minimum.")
            : AssessmentWarnings.OnEverything("profile_disagrees",
                $"{finding} The results take the study's value as known: see how they change along the profile."));
    }

    private void Reweighting(IReadOnlyList<Reweighting> refits)
    {
        var biomass = _result.Last(AssessmentQuantities.TotalBiomass);
        foreach (var source in refits.GroupBy(refit => AssessmentNames.Label(refit.Kind, refit.Source)))
        {
            var values = source.Where(refit => refit.Fit.Converged).Select(refit => refit.Fit.TotalBiomass[^1])
                .ToList();
            var range = values.Count == 0 ? ""
                : $"Biomass in {biomass.Year} moves by {values.Min() / biomass.Value - 1:+0%;-0%;0%} to {values.Max() / biomass.Value - 1:+0%;-0%;0%}. "
                    + "It should stay inside its 95% interval.";
            Add("Data weights", source.Key, values.Count == 0 || biomass.Lower is null ? null
                : values.All(value => value >= biomass.Lower && value <= biomass.Upper),
                (range + Unconverged(source.Select(refit => refit.Fit))).Trim(),
                finding => AssessmentWarnings.OnEverything("sensitive_to_weights",
                    $"The result depends on the weight given to the {source.Key}. {finding} The data disagree, so the intervals are too narrow."));
        }
    }

    private void LifeHistories(IReadOnlyList<LifeHistoryRefit> refits)
    {
        var (spr, target) = (_result.LastSpr().Value, _result.Model.TargetSpr);
        foreach (var (name, fit, _) in refits)
        {
            Add("Life history", name, fit.Converged ? fit.LastSprMature >= target == spr >= target : null,
                fit.Converged
                    ? $"Mature SPR is {fit.LastSprMature:F2}, against the study's {spr:F2}. It should stay on the same side of the target, {target:G3}."
                    : "The refit did not converge, or could not supply the catch.",
                finding => AssessmentWarnings.OnEverything(
                    "sensitive_to_life_history", $"Status depends on the life history: see {name}. {finding}"));
        }
    }

    private void Retrospective(IReadOnlyList<Peel> peels)
    {
        var fits = peels.Select(peel => peel.Fit).Where(fit => fit.Converged).ToList();
        void Judge(string quantity, double[] full, Func<RefitSummary, double[]> series)
        {
            var subject = quantity.Replace('_', ' ');
            if (fits.Count == 0)
            {
                _checks.Add(new("Retrospective", subject, null, Unconverged(peels.Select(peel => peel.Fit)).Trim()));
                return;
            }

            var rho = MohnsRho(full, fits.Select(series));
            _estimates.Add(new(Estimate.All, null, $"mohns_rho_{quantity}", rho));
            Add("Retrospective", subject, rho is >= -0.15 and <= 0.2,
                $"Mohn's rho is {rho:F3} over {fits.Count} peels. From -0.15 to 0.20 passes for a long-lived "
                + $"stock.{Unconverged(peels.Select(peel => peel.Fit))}",
                finding => AssessmentWarnings.OnEverything("retrospective_pattern",
                    $"With fewer years of data, the model puts the latest {subject} too {(rho > 0 ? "high" : "low")}, and may be doing so now. {finding}")
                    with
                { Years = [_result.Stock.LastYear] });
        }

        if (peels.Count > 0)
        {
            Judge(AssessmentQuantities.SpawningOutput, _result.Stock.History.SpawningOutput, fit => fit.SpawningOutput);
            Judge(AssessmentQuantities.TotalBiomass, _result.Stock.History.TotalBiomass, fit => fit.TotalBiomass);
        }
    }

    private void Hindcast(List<Peel> peels)
    {
        foreach (var survey in peels.SelectMany(peel => peel.Forecasts).GroupBy(forecast => forecast.Survey))
        {
            var (mase, count) = (Mase([.. survey]), survey.Count());
            var subject = AssessmentNames.Label(LikelihoodKind.Index, survey.Key);
            if (count < 2 || !double.IsFinite(mase))
            {
                _checks.Add(new("Hindcast", subject, null,
                    "The index has too few changes in the peeled years to judge a forecast by."));
                continue;
            }

            _estimates.Add(new(survey.Key, null, "mase", mase));
            Add("Hindcast", subject, mase < 1,
                $"MASE is {mase:F2} over {count} forecasts a year ahead. Under 1 passes.", finding =>
                    AssessmentWarnings.On([], "poor_hindcast",
                        $"The model forecasts the {subject} no better than its last value does. {finding}") with
                    { Group = survey.Key });
        }
    }

    private void Runs()
    {
        var tests = _result.IndexFits
            .Select(fit => (Subject: AssessmentNames.Label(LikelihoodKind.Index, fit.Survey), Source: fit.Survey, fit.RunsP))
            .Concat(_result.CompositionFits.Select(fit => (Subject: AssessmentNames.Label(fit), fit.Source, fit.RunsP)))
            .ToList();
        var before = _warnings.Count;
        foreach (var (subject, source, p) in tests)
        {
            Add("Runs test", subject, double.IsNaN(p) ? null : p >= RunsLimit,
                double.IsNaN(p) ? "There are too few residuals of each sign to test."
                    : $"The chance of so few runs of one sign is {p:G2}, where {RunsLimit} or more passes.",
                finding => AssessmentWarnings.On([], "residual_pattern",
                    $"The model misses the {subject} on the same side for years on end. {finding}") with
                { Group = source });
        }

        // A large model has dozens of sources, and a warning for each would bury the rest.
        if (_result.Ss3 is not null && _warnings.Count > before + 1)
        {
            List<string> missed = [.. tests.Where(test => test.RunsP < RunsLimit).Select(test => test.Subject)];
            _warnings.RemoveRange(before, _warnings.Count - before);
            _warnings.Add(AssessmentWarnings.On([], "residual_pattern",
                $"The model misses {missed.Count} of its {tests.Count} series on the same side for years on end: "
                + $"{AssessmentWarnings.List(missed)}."));
        }
    }
}
