using Shoal.Estimators.Assessment;
using Shoal.Ingestion.Settings;
using Shoal.Ingestion.Studies;

namespace Shoal.Ingestion.Analyses.Assessment;

/// <summary>The keys under assessment.diagnostics.</summary>
internal static class DiagnosticsReader
{
    /// <param name="isImported">The biology is a Stock Synthesis model's, and not the study's.</param>
    public static DiagnosticSettings Read(Setting settings, Study study, bool isImported = false)
    {
        var profiles = settings["profiles"];
        var ofBiology = isImported ? AssessmentBiology.Given(profiles) : AssessmentBiology.Given(profiles, study);
        return new()
        {
            JitterRuns = settings["jitter"]["runs"].WholeOrNull ?? 0,
            JitterSpread = settings["jitter"]["spread"].NumberOrNull ?? 0,
            Peels = settings["retrospective"]["peels"].WholeOrNull ?? 0,
            Profiles =
            [
                .. ofBiology.Select(each => new ProfileSettings(each.Value, [.. each.Setting.Numbers.Order()])),
                .. profiles["parameters"].Items.Select(
                    each => new ProfileSettings(null, [.. each.Numbers.Order()]) { Parameter = each.Name }),
            ],
            DataWeights = settings["data_weights"].Numbers,
            LifeHistories = [.. settings["life_histories"].Items.Select(set => AssessmentBiology.LifeHistory(set, study))],
        };
    }

    /// <param name="years">Of the model.</param>
    public static void CheckPeels(Setting settings, int years)
    {
        var (peels, spare) = (settings["retrospective"]["peels"], years - AssessmentLimits.FewestYears);
        if (peels.WholeOrNull > spare)
        {
            peels.Problem(
                $"{Names.Count(peels.Whole, "peel")} would leave under {AssessmentLimits.FewestYears} years.",
                spare > 0 ? $"Give {spare} or fewer." : "Leave the retrospective out.");
        }
    }
}
