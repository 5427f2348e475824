using Shoal.Biology;
using Shoal.Estimators;
using Shoal.Estimators.Assessment;
using Shoal.Ingestion.Settings;

namespace Shoal.Ingestion.Analyses.Assessment;

internal static class AssessmentLimits
{
    public const int FewestYears = 5;
    public const int Years = 500;
    public const int Fleets = 50;
    public const int Surveys = 50;
    public const int PopulationBins = 500;
    public const int DataBins = 1000;
    public const int Samples = 5000;
    public const int Refits = 1000;

    /// <summary>In multiplications. A fit of the sheephead example is about 60 million.</summary>
    public const double WorkOfOneFit = 1e11;
    public const double WorkOfAllFits = 2e12;

    /// <summary>The most that the bins are when they are left to the rule.</summary>
    private const int DefaultBins = 100;

    public static void Check(AssessmentInput input, Setting settings)
    {
        var samples = input.Compositions.Sum(SampleCount);
        if (samples > Samples || input.Compositions.Any(set => set.LowerEdges.Length > DataBins))
        {
            throw settings.Refuse($"The compositions are over the limit of {Samples:N0} samples, of {DataBins:N0} bins each.",
                "Use wider bins, or fewer fleets.");
        }

        var diagnostics = input.Diagnostics;
        var sources = input.Compositions.Count + input.Surveys.Count(survey => survey.Index.Count > 0 || survey.StandardisedAs is not null);
        var refits = diagnostics.JitterRuns + diagnostics.Peels + diagnostics.Profiles.Sum(profile => profile.Values.Length)
            + diagnostics.LifeHistories.Count + diagnostics.DataWeights.Length * sources;
        var tuningRounds = input.TuneIndexErrors || input.SampleSizeTuning != SampleSizeTuning.None ? 5 : 1;
        var work = WorkOfAFit(input);
        if (work * tuningRounds > WorkOfOneFit)
        {
            settings.Problem($"The model is {work * tuningRounds / WorkOfOneFit:G2} times the largest that can be fitted.",
                "Lower plus_age, or use wider population_bins, fewer fleets or fewer years of recruitment_deviations.");
        }
        else if (Math.Min(Refits, Math.Floor(WorkOfAllFits / work)) is var most && refits > most)
        {
            settings["diagnostics"].Problem($"The diagnostics need {refits:N0} refits, and the limit for a model of this size is {most:N0}.",
                "Ask for fewer jitter runs, profile values or data_weights.");
        }
    }

    /// <summary>A year's ages at length take about as long as one composition of lengths.</summary>
    private static int SampleCount(CompositionSet set) =>
        set.Samples.DistinctBy(sample => (sample.Year, sample.AgeingError, sample.Sexes)).Count();

    private static double WorkOfAFit(AssessmentInput input)
    {
        double years = input.LastYear - input.FirstYear + 1, ages = (input.Biology.PlusAge!.Value + 1) * (input.Males is null ? 1 : 2), fleets = input.Fleets.Count;
        var bins = input.PopulationBins is { } given ? (given.To - given.From) / given.Width + 1 : DefaultBins;
        var growthIsEstimated = input.Estimated.Any(each => each.Value is not (BiologyField.NaturalMortality or BiologyField.Steepness));
        var gradient = years * ages * (10 + fleets * fleets + input.Surveys.Count)
            + input.Compositions.Sum(set => SampleCount(set) * (ages + 10) * (set.Kind == LikelihoodKind.Lengths ? bins : set.LowerEdges.Length))
            + ages * bins * (fleets + input.Surveys.Count + (growthIsEstimated ? 100 : 0));
        var parameters = 3 * (fleets + input.Surveys.Count) + (input.RecruitmentDeviations is { } deviations ? deviations.To - deviations.From + 1 : 0);
        return (100 + 6 * parameters) * (gradient + 4 * parameters * parameters);
    }
}
