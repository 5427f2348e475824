using Shoal.Contracts.AbundanceIndex;
using Shoal.Contracts.Analyses;
using Shoal.Estimators;
using Shoal.Estimators.AbundanceIndex;

namespace Shoal.Estimation.AbundanceIndex;

internal sealed class AbundanceIndexAnalysis : IAnalysis
{
    public string Name => AnalysisNames.AbundanceIndex;

    public async Task<AnalysisOutput> RunAsync(IAnalysisContext context)
    {
        var input = context.Input<AbundanceIndexInput>();
        AreaChoice[] areas = [.. input.Surveys.SelectMany((survey, place) => survey.Areas.Select((_, area) => new AreaChoice(place, area)))];
        var fits = (await context.MapAsync(new FitArea(), input, areas)).Zip(areas).ToLookup(pair => pair.Second.Survey, pair => pair.First);
        SurveyIndex[] surveys = [.. input.Surveys.Select((survey, place) => Combine(survey, [.. fits[place]]))];
        foreach (var warning in surveys.SelectMany(IndexWarnings.Of))
        {
            context.Warn(warning);
        }

        return new(new AbundanceIndexResult(surveys), [.. surveys.SelectMany(survey => survey.Years.Select(year => EstimateOf(survey.Name, year)))]);
    }

    private static SurveyIndex Combine(SurveyLogbook survey, AreaFit[] fits)
    {
        var years = fits.SelectMany(fit => fit.Years.Select(year => (fit.Weight, Year: year))).GroupBy(area => area.Year.Year).OrderBy(year => year.Key);
        return new(survey.Name, survey.Positives, survey.PerEffort, [.. years.Select(year => Combine([.. year], fits.Length))], fits);
    }

    // I = sum n I[j] and Var = sum n^2 Var(I[j]). A sum that lacks an area would read as a decline, so it is not given.
    private static IndexYear Combine((double Weight, IndexYear Year)[] areas, int areaCount)
    {
        var index = areas.Length == areaCount ? areas.Sum(area => area.Weight * area.Year.Index) : double.NaN;
        var variance = areas.Where(area => area.Year.Index != 0).Sum(area => Math.Pow(area.Weight * area.Year.StandardError, 2));
        return IndexYear.Of(
            areas[0].Year.Year,
            index,
            index > 0 ? Math.Sqrt(variance) : double.NaN,
            areas.Length == areaCount ? areas.Sum(area => area.Weight * area.Year.Nominal) : double.NaN,
            areas.Sum(area => area.Year.Rows),
            areas.Sum(area => area.Year.PositiveRows));
    }

    private static Estimate EstimateOf(string survey, IndexYear year)
    {
        var spread = Math.Exp(Intervals.Normal975 * year.LogStandardError);
        return double.IsNaN(spread)
            ? new(survey, year.Year, "index", year.Index)
            : new(survey, year.Year, "index", year.Index, year.StandardError, year.Index / spread, year.Index * spread);
    }
}
