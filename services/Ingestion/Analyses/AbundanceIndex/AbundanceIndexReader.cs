using Shoal.Contracts.AbundanceIndex;
using Shoal.Contracts.Analyses;
using Shoal.Estimators.AbundanceIndex;
using Shoal.Ingestion.Settings;
using Shoal.Ingestion.Studies;

namespace Shoal.Ingestion.Analyses.AbundanceIndex;

internal sealed class AbundanceIndexReader : IAnalysisReader
{
    private const int MostLevels = 1000;
    private const int MostYears = 200;
    private const long MostRowsFitted = 4_000_000;

    // A fit's time grows with the cube of its levels. This is ten fits of the largest size.
    private const double MostCubedLevels = 1e10;

    public string Name => AnalysisNames.AbundanceIndex;

    public string Description => "Yearly indices of abundance from logbook rows, by a delta-GLM.";

    public Shape Shape { get; } = Shape.Map(Key.Required(
        "surveys", "The indices to make. An assessment can list one under its own surveys.", Shape.Named("survey", Survey, atLeast: 1, atMost: 20)));

    private static MapShape Survey => Shape.Map(
        Key.Default("distribution", "The distribution of the catches above zero.", Shape.Choice<PositiveCatches>(), PositiveCatches.Lognormal),
        Key.Optional(
            "factors",
            "The headers of the columns, besides the year, whose levels affect the catch.",
            Shape.List(Shape.Text, atLeast: 0, atMost: 8, distinct: true)),
        Key.Optional(
            "areas",
            "Fits each area apart, and adds their indices with these weights, such as their sizes. A weight of 0 leaves an area out.",
            Shape.Named("area", Shape.Number(atLeast: 0, atMost: 1e12), atLeast: 1, atMost: 50)),
        Key.Default("min_positives", "A level of a factor with fewer positive catches than this is left out.", Shape.Whole(1, 1000), 2));

    public object Read(Setting settings, Study study)
    {
        var logbooks = study.RequireData<Logbooks>(LogbooksReader.TableName, settings);
        var rows = new SurveyRows(logbooks, study);
        List<SurveyLogbook> surveys = [];
        foreach (var survey in settings["surveys"].Items)
        {
            surveys.AddRange(rows.Of(survey) is { } read ? [read] : []);
            CheckSize(surveys, survey);
        }

        study.StopIfProblems();
        rows.RecordUnused();
        return new AbundanceIndexInput(surveys);
    }

    private static void CheckSize(List<SurveyLogbook> surveys, Setting survey)
    {
        var fits = surveys.SelectMany(each => each.Areas)
            .Select(area => (Rows: area.Year.Length, Years: area.Year.Distinct().Count(), Levels: area.Factors.Sum(factor => factor.Levels.Count)))
            .ToArray();
        if (fits.FirstOrDefault(fit => fit.Years > MostYears) is { Rows: > 0 } longest)
        {
            throw survey.Refuse($"The rows span {longest.Years:N0} different years, over the limit of {MostYears}.", "Check the year column.");
        }

        if (fits.FirstOrDefault(fit => fit.Levels > MostLevels) is { Rows: > 0 } widest)
        {
            throw survey["factors"].Refuse(
                $"These factors have {widest.Levels:N0} levels, over the limit of {MostLevels:N0}.",
                "Each different value is a level, so sort a measurement such as depth into a few classes, or merge levels.");
        }

        if (fits.Sum(fit => (long)fit.Rows) > MostRowsFitted || fits.Sum(fit => Math.Pow(fit.Levels, 3)) > MostCubedLevels)
        {
            throw survey.Refuse(
                $"The surveys together are over the limit of {MostRowsFitted:N0} rows, or the work of ten fits of {MostLevels:N0} levels.",
                "Split them among several studies.");
        }
    }
}
