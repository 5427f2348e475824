using Shoal.Contracts.Analyses;
using Shoal.Contracts.Assessment;
using Shoal.Estimators.Assessment;

namespace Shoal.Estimation.Assessment;

/// <summary>Whether a fit can be trusted, and which of its parameters cannot.</summary>
internal sealed class Verdict
{
    /// <summary>What else a doubt about a source's selectivity reaches.</summary>
    private static readonly string[] OfSource =
        [AssessmentQuantities.Selectivity95(byAge: false), AssessmentQuantities.Selectivity95(byAge: true), AssessmentQuantities.F];

    private readonly List<Warning> _warnings = [];
    private readonly ParameterLabels _labels;
    private readonly bool _isImported;

    public Verdict(AssessmentInput input, AssessmentFit fit)
    {
        (_labels, _isImported) = (new(input), input.Imported is not null);
        var (converged, largestGradient) = (fit.Converged, fit.LargestGradient);
        if (input.Imported is { } imported && (!imported.Search || fit.Parameters.Count == 0))
        {
            converged &= fit.Parameters.Count > 0;
            _warnings.Add(converged
                ? AssessmentWarnings.On([], "not_fitted", "The parameters were taken as given. They are at a minimum.")
                : AssessmentWarnings.OnEverything("not_fitted",
                    "The parameters were taken as given, and are not known to be at a minimum. The numbers describe the "
                    + "model at those values, and have no standard errors. Fit the model before you take advice from it.")
                    with
                { Severity = Severity.Serious });
            if (!converged)
            {
                Convergence = new(false, false, largestGradient, _warnings[0].Message);
                return;
            }
        }
        else if (!converged)
        {
            _warnings.Add(AssessmentWarnings.OnEverything("not_converged",
                $"The fit did not reach a minimum (its largest gradient is {largestGradient:G2}). Do not use its numbers. "
                + "Estimate fewer parameters, or give them priors."));
        }

        if (!fit.HasErrors)
        {
            _warnings.Add(AssessmentWarnings.OnEverything("no_standard_errors",
                "There are no standard errors, because other values of some parameters fit the data as well as these do."));
        }

        Warn("parameter_on_bound", fit.Parameters.Where(each => each.OnBound),
            each => $"{_labels.Of(each)} ({each.Estimate.Value:G3})", list =>
                $"The fit ended on a bound for {list}. Standard errors treat such a value as known, so they are too small. Fix the value, "
                + "or check its data and bounds.");
        Warn("parameter_on_ridge", fit.Parameters.Where(each => each.OnRidge),
            each => _labels.Of(each) + PartnersOf(each, fit), list =>
                $"The likelihood has a ridge: the data hardly determine {list}. Fix such a value, give it a prior, or add data that bear on it.");

        var opening = converged
            ? [$"The fit converged, with a largest gradient of {largestGradient:0.#e+0}."]
            : Array.Empty<string>();
        var rest = _warnings.Count == 0
            ? ["The Hessian is positive definite, and no parameter is on a bound or a ridge."]
            : _warnings.Select(each => each.Message);
        Convergence = new(converged, fit.HasErrors, largestGradient, string.Join(' ', opening.Concat(rest)));
    }

    public Convergence Convergence { get; }

    public IReadOnlyList<Warning> Warnings => _warnings;

    private string PartnersOf(ParameterFit parameter, AssessmentFit fit)
    {
        var partners = parameter.Partners.Select(place => fit.Parameters[place])
            .Where(partner => !partner.OnRidge).Select(_labels.Of).ToList();
        return partners.Count == 0 ? "" : $" (which trades off against {AssessmentWarnings.List(partners)})";
    }

    // Any parameter of the stock as a whole, and any bound on an initial F or a recruitment, bears on the stock's size.
    // The shape of one selectivity curve does not, beyond what the standard errors show.
    private void Warn(
        string code, IEnumerable<ParameterFit> doubtful, Func<ParameterFit, string> name, Func<string, string> message)
    {
        foreach (var group in doubtful.GroupBy(
            each => each.Kind == ParameterKind.Selectivity ? each.Estimate.Key.Group : null))
        {
            var warning =
                AssessmentWarnings.OnEverything(code, message(AssessmentWarnings.List([.. group.Select(name)])));
            _warnings.Add(group.Key is { } source
                ? warning with
                {
                    Group = source,
                    EveryGroup = false,
                    Quantities = [.. group.Select(each => each.Estimate.Key.Quantity), .. _isImported ? [] : OfSource],
                }
                : warning);
        }
    }
}
