using Shoal.Contracts.AbundanceIndex;
using Shoal.Contracts.Analyses;
using Shoal.Estimators.AbundanceIndex;

namespace Shoal.Estimation.AbundanceIndex;

internal sealed record AreaChoice(int Survey, int Area);

/// <summary>Fits one area of one survey, with its jackknife.</summary>
internal sealed class FitArea : Work<AbundanceIndexInput, AreaChoice, AreaFit>
{
    public override AreaFit Run(AbundanceIndexInput shared, AreaChoice item, CancellationToken cancellation)
    {
        var survey = shared.Surveys[item.Survey];
        var area = survey.Areas[item.Area];
        try
        {
            return IndexEstimator.Fit(area, new(survey.Positives, survey.MinPositives), start: null, cancellation).Fit;
        }
        catch (IndexModelException failed)
        {
            throw new AnalysisException(Explain(failed, survey, area));
        }
    }

    private static string Explain(IndexModelException failed, SurveyLogbook survey, AreaLogbook area)
    {
        var place = area.Area is null ? $"Survey '{survey.Name}'" : $"Area '{area.Area}' of survey '{survey.Name}'";
        return failed.Failure switch
        {
            IndexFailure.TooFewPositives =>
                $"{place} has too few positive catches for its model: {failed.UsablePositives} of its "
                + $"{area.CatchRate.Count(rate => rate > 0)} are in levels with enough of them, and it needs two more "
                + "than it has effects to estimate. Use fewer factors, or merge thin levels or areas.",
            IndexFailure.Confounded =>
                $"{place}: among the positive catches, the effect of {failed.Effect.Factor} '{failed.Effect.Level}' "
                + "cannot be told apart from the year and the other factors. That happens where one factor is nested in "
                + "another (sites within areas), or where levels were fished in separate years. "
                + "Leave one of those factors out, or merge levels.",
            IndexFailure.GammaNotConverged =>
                $"{place}: the gamma model did not converge. Look for catches or efforts that are wrong by orders of "
                + "magnitude, or use the lognormal.",
            _ => $"{place}: the model of presence did not converge. Use fewer factors.",
        };
    }
}
