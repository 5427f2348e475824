using Shoal.Contracts.Analyses;
using Shoal.Contracts.Projection;
using Shoal.Estimators.Assessment;
using Shoal.Ingestion.Settings;
using Shoal.Ingestion.Studies;

namespace Shoal.Ingestion.Analyses.Projection;

/// <summary>The keys of the future that a projection and a strategy evaluation share.</summary>
internal static class FutureReader
{
    private const int FewResampledYears = 10;

    public static ProjectionInput Read(Setting settings)
    {
        var (recruitment, status) = (settings["recruitment"], settings["status"]);
        var resample = recruitment["resample"];
        return new(settings["years"].Whole, settings["replicates"].Whole, Policies: [])
        {
            Recruitment = new(
                resample.HasValue ? new(resample["from"].Whole, resample["to"].Whole) : null,
                recruitment["sigma"].NumberOrNull,
                recruitment["autocorrelation"].Number),
            NaturalMortality = VariationOf(settings["natural_mortality"]),
            ParameterUncertainty = settings["parameter_uncertainty"].Flag,
            DrawsByDefault = settings["parameter_uncertainty"] is { IsGiven: false, Flag: true },
            Status = new(status["of"].Choice<SpawningBiomass>(), status["limit"].Number, status["target"].Number),
        };
    }

    public static YearlyVariation VariationOf(Setting section) =>
        new(section["sigma"].Number, section["autocorrelation"].Number);

    public static void Check(Setting settings)
    {
        var (recruitment, status) = (settings["recruitment"], settings["status"]);
        if (PolicyReader.IsThere(recruitment["resample"]) && PolicyReader.IsThere(recruitment["sigma"]))
        {
            recruitment["sigma"].Problem("Resampled recruits bring their own variation, so sigma would do nothing.",
                "Delete sigma or resample.");
        }

        CheckVariation(settings["natural_mortality"], "Natural mortality");
        if (status["target"].Number < status["limit"].Number)
        {
            status["target"].Problem(
                $"The target ({status["target"].Number}) is below the limit ({status["limit"].Number}).",
                "Raise the target, or lower the limit.");
        }
    }

    public static void CheckVariation(Setting section, string what)
    {
        if (section["autocorrelation"].Number != 0 && section["sigma"].Number == 0)
        {
            section["autocorrelation"].Problem(
                $"{what} does not vary, so its autocorrelation would do nothing.",
                "Give a sigma beside it, such as 0.1.");
        }
    }

    public static void CheckAgainst(AssessmentInput assessment, Setting settings, Setting policies, Study study)
    {
        var measures = policies.Items.Select(policy => policy["of"]).Prepend(settings["status"]["of"]);
        var ofMales = measures.Where(of => of.HasValue && of.Choice<SpawningBiomass>() == SpawningBiomass.Male);
        foreach (var of in assessment.Imported is null ? [] : ofMales)
        {
            of.Problem(
                "A Stock Synthesis model has no biomass of mature males.",
                "Give mature, for its spawning output, or total.");
        }

        if (settings["recruitment"]["resample"] is { HasValue: true } resample)
        {
            CheckResampling(resample, assessment, study, settings.Name);
        }
    }

    private static void CheckResampling(Setting resample, AssessmentInput assessment, Study study, string analysis)
    {
        Warning Doubt(string code, string message) => new(analysis, Estimate.All, code, message) { EveryGroup = true };
        var (from, to) = (resample["from"].Whole, resample["to"].Whole);
        if (from < assessment.FirstYear || to > assessment.LastYear)
        {
            throw resample.Refuse(
                $"The years {from} to {to} are not all in the assessment.",
                $"Give years from {assessment.FirstYear} to {assessment.LastYear}.");
        }

        var estimated = assessment.RecruitmentDeviations is { } deviations
            ? Math.Max(0, Math.Min(to, deviations.To) - Math.Max(from, deviations.From) + 1)
            : 0;
        if (estimated < to - from + 1)
        {
            study.Warn(Doubt("recruits_not_estimated",
                $"{to - from + 1 - estimated} of the resampled years have no recruitment deviation, " +
                "so their recruits lie on the curve and the future varies too little. " +
                "Resample only the years of the assessment's recruitment_deviations."));
        }
        else if (estimated < FewResampledYears)
        {
            study.Warn(Doubt("few_resampled_years",
                $"Recruits are resampled from only {Names.Count(estimated, "year")}, which can miss both good and " +
                $"bad ones. Give at least {FewResampledYears}."));
        }
    }
}
