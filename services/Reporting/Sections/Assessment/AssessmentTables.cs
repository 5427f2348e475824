using Shoal.Contracts.Analyses;
using Shoal.Contracts.Assessment;
using Shoal.Estimators.Assessment;
using Shoal.Reporting.Outputs;
using Shoal.Reporting.Report;

namespace Shoal.Reporting.Sections.Assessment;

internal sealed class AssessmentTables(SectionData<AssessmentResult> data)
{
    private readonly AssessmentResult _result = data.Result;

    /// <summary>Those on the fit as a whole, which reach every number that comes from it.</summary>
    private readonly IReadOnlyList<Warning> _warnings = data.WarningsOn(Estimate.All, "objective");

    public IEnumerable<OutputTable> All()
    {
        yield return new("assessment_checks", ["check", "subject", "passed", "finding"], Checks);
        yield return new("assessment_likelihood", ["part", "source", "value", "weight"], Likelihood);
        yield return new(
            "assessment_equilibrium", ["f", "exploitation", "spr_female", "spr_male", "spr_mature", "yield", "depletion_spawning_output"], Equilibrium);
        yield return new("assessment_selectivity", ["source", "length", "age", "selectivity"], Selectivity);
        if (_result.IndexFits.Count > 0)
        {
            yield return new("assessment_indices", ["survey", "year", "observed", "log_se", "expected"], Indices);
        }

        if (_result.CompositionFits.Count > 0)
        {
            yield return new("assessment_compositions", ["source", "kind", "year", "sample_size", "lower_edge", "observed", "expected", "residual"],
                Compositions)
            {
                LastColumns = ["season", "part", "observed_males", "expected_males"],
            };
        }

        if (Refits().Any())
        {
            yield return new(
                "assessment_refits",
                    ["diagnostic", "subject", "value", "converged", "objective", "r0", "total_biomass", "exploitation", "spr_mature"], WriteRefits);
            yield return new(
                "assessment_refit_likelihood", ["diagnostic", "subject", "setting", "part", "source", "value", "weight"], RefitLikelihood);
        }
    }

    private void Checks(TableRows rows)
    {
        foreach (var check in _result.Diagnostics.Checks)
        {
            rows.Text(check.Name.ToLowerInvariant().Replace(' ', '_')).Text(check.Subject).Flag(check.Passed).Text(check.Finding).End(_warnings);
        }
    }

    private void Likelihood(TableRows rows)
    {
        foreach (var part in _result.Likelihood)
        {
            rows.Text(AssessmentNames.Key(part.Kind)).Text(part.Source).Number(part.Value).Number(part.Weight).End(_warnings);
        }
    }

    private void Equilibrium(TableRows rows)
    {
        var (curves, warnings) = (_result.Curves, data.WarningsOn(Estimate.All, "unfished_total_biomass"));
        for (var i = 0; i < curves.F.Length; i++)
        {
            rows.Number(curves.F[i]).Number(curves.Exploitation[i]).Number(curves.SprFemale[i]).Number(curves.SprMale[i]).Number(curves.SprMature[i])
                .Number(curves.Yield[i]).Number(curves.Depletion[i]).End(warnings);
        }
    }

    private void Selectivity(TableRows rows)
    {
        foreach (var curve in _result.Selectivities)
        {
            var warnings = data.WarningsOn(curve.Source, "f");
            foreach (var (length, value) in curve.Lengths.Zip(curve.AtLength))
            {
                rows.Text(curve.Source).Number(length).Text(null).Number(value).End(warnings);
            }

            foreach (var (age, value) in curve.AtAge.Index())
            {
                rows.Text(curve.Source).Text(null).Number(age).Number(value).End(warnings);
            }
        }
    }

    private void Indices(TableRows rows)
    {
        foreach (var fit in _result.IndexFits)
        {
            for (var i = 0; i < fit.Years.Length; i++)
            {
                rows.Text(fit.Survey).Number(fit.Years[i]).Number(fit.Observed[i]).Number(fit.LogSe[i]).Number(fit.Expected[i]).End(_warnings);
            }
        }
    }

    private void Compositions(TableRows rows)
    {
        foreach (var (fit, sample) in _result.CompositionFits.SelectMany(fit => fit.Samples.Select(sample => (fit, sample))))
        {
            var kind = AssessmentNames.Key(fit.Kind) + (fit.IsAtLength ? "_at_length" : "");
            for (var bin = 0; bin < fit.LowerEdges.Length; bin++)
            {
                rows.Text(fit.Source).Text(kind).Number(sample.Year).Number(sample.SampleSize).Number(fit.LowerEdges[bin])
                    .Number(sample.Observed[bin]).Number(sample.Expected[bin]).Number(AssessmentWords.PearsonResidual(sample, bin))
                    .EndWith(_warnings, last => last
                        .Number(sample.Season + 1)
                        .Text(AssessmentNames.Key(fit.Part))
                        .Number(sample.ObservedMales is [] ? null : sample.ObservedMales[bin])
                        .Number(sample.ExpectedMales is [] ? null : sample.ExpectedMales[bin]));
            }
        }
    }

    private IEnumerable<(string Diagnostic, string? Subject, double? Value, RefitSummary Fit)> Refits()
    {
        var diagnostics = _result.Diagnostics;
        return
        [
            .. diagnostics.Jitter.Select((fit, run) => ("jitter", (string?)null, (double?)run + 1, fit)),
            .. diagnostics.Profiles.SelectMany(profile =>
                profile.Values.Zip(profile.Fits, (value, fit) => ("profile", (string?)profile.Key(), (double?)value, fit))),
            .. diagnostics.Reweightings.Select(each =>
                ("data_weights", (string?)AssessmentNames.Label(each.Kind, each.Source), (double?)each.Multiplier, each.Fit)),
            .. diagnostics.LifeHistories.Select(each => ("life_history", (string?)each.Name, (double?)null, each.Fit)),
            .. diagnostics.Peels.Select(peel => ("retrospective", (string?)null, (double?)peel.LastYear, peel.Fit)),
        ];
    }

    private void RefitLikelihood(TableRows rows)
    {
        foreach (var (diagnostic, subject, value, fit) in Refits().Where(refit => refit.Diagnostic is "profile" or "data_weights"))
        {
            foreach (var part in fit.Likelihood)
            {
                rows.Text(diagnostic).Text(subject).Number(value);
                rows.Text(AssessmentNames.Key(part.Kind)).Text(part.Source).Number(part.Value).Number(part.Weight).End(_warnings);
            }
        }
    }

    private void WriteRefits(TableRows rows)
    {
        foreach (var (diagnostic, subject, value, fit) in Refits())
        {
            rows.Text(diagnostic).Text(subject).Number(value).Flag(fit.Converged).Number(fit.Objective).Number(fit.R0)
                .Number(fit.TotalBiomass[^1]).Number(fit.LastExploitation).Number(fit.LastSprMature).End(_warnings);
        }
    }
}
