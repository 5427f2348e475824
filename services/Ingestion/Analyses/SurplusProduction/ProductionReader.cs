using Shoal.Contracts.AbundanceIndex;
using Shoal.Contracts.Analyses;
using Shoal.Contracts.SurplusProduction;
using Shoal.Estimators.SurplusProduction;
using Shoal.Ingestion.Analyses.Assessment;
using Shoal.Ingestion.Settings;
using Shoal.Ingestion.Studies;
using Shoal.Ingestion.Tables;

namespace Shoal.Ingestion.Analyses.SurplusProduction;

internal sealed class ProductionReader : IAnalysisReader
{
    private const double MidYear = 7;
    private const int MostYears = 200, FewestCatches = 5, MostYearsAhead = 5;

    public string Name => AnalysisNames.SurplusProduction;

    public string Description => "Status and catch advice from landings and an index alone, by SPiCT's model.";

    public Shape Shape => ProductionKeys.All;

    public object Read(Setting settings, Study study)
    {
        study.RequireUnits(Measure.Catch);
        var landings = study.RequireData<Landings>("landings", settings);
        var table = study.Data<Indices>("indices");
        var standardised = study.Input<AbundanceIndexInput>(AnalysisNames.AbundanceIndex)?.Surveys.Select(each => each.Name).ToList() ?? [];
        if (table is { Series.Count: 0 } && standardised.Count == 0)
        {
            throw table.Table.Refuse(null, null, "No row has an index.", "Fill in the index column.");
        }

        var surveys = settings["surveys"];
        Setting? KeysOf(string name) => surveys.Items.FirstOrDefault(each => Names.Same(each.Name, name));
        bool IsWanted(string name) => !surveys.HasValue || KeysOf(name) is not null;

        var series = table?.Series.Where(each => IsWanted(each.Label ?? each.Survey)).ToList() ?? [];
        CheckNames(settings, [.. table?.Series.Select(each => each.Label ?? each.Survey) ?? [], .. standardised], IsWanted);
        var input = new SurplusProductionInput(
            landings.FirstYear,
            Catches(landings, settings, study),
            series.ConvertAll(
                each => IndexOf(
                    each, table!.Table, KeysOf(each.Label ?? each.Survey)?["month"].NumberOrNull, landings)),
            PriorsOf(settings))
        {
            Standardised = [.. standardised.Where(IsWanted).Select(name => new StandardisedIndex(name, ShareOfYear(KeysOf(name)?["month"].NumberOrNull)))],
            AdviceYear = settings["advice_year"].WholeOrNull,
            Peels = settings["peels"].Whole,
        };

        var earliest = new ProductionData(input.FirstYear, input.Catch, input.Indices, 0).YearAfterData();
        if (input.AdviceYear < earliest || input.AdviceYear > earliest + MostYearsAhead)
        {
            settings["advice_year"].Problem(
                $"Advice is for a year that starts when all the data are in, and the first is {earliest}.",
                $"Give a year from {earliest} to {earliest + MostYearsAhead}.");
        }

        return input;
    }

    private static ProductionPriors PriorsOf(Setting settings)
    {
        Belief? Of(string key) => settings[key] switch
        {
            { IsNumber: true } value => new(value.Number, 0),
            { IsText: true } => new(1, Belief.Vague),
            { IsMap: true } prior => new(prior["median"].Number, prior["log_sd"].Number),
            _ => null,
        };

        var usual = new ProductionPriors();
        return new()
        {
            Shape = Of("shape") ?? usual.Shape,
            R = Of("r"),
            K = Of("k"),
            Msy = Of("msy"),
            InitialDepletion = Of("initial_depletion") ?? usual.InitialDepletion,
            Alpha = Of("alpha") ?? usual.Alpha,
            Beta = Of("beta") ?? usual.Beta,
            BiomassSd = Of("sd_biomass"),
            FishingSd = Of("sd_f"),
            CatchSd = Of("sd_catch"),
            IndexSd = Of("sd_index"),
        };
    }

    private static double ShareOfYear(double? month) => ((month ?? MidYear) - 1) / 12;

    private static void CheckNames(Setting settings, List<string> known, Func<string, bool> isWanted)
    {
        if (known.Count == 0)
        {
            throw settings.Refuse(
                "Landings alone cannot be fitted.", "Under data, add indices, or add logbooks and abundance_index.");
        }

        foreach (var survey in settings["surveys"].Items.Where(each => !known.Exists(name => Names.Same(name, each.Name))))
        {
            survey.Problem($"There is no index called {Names.Quote(survey.Name)}.", $"Give {Names.List(known, "or")}.");
        }

        var wanted = known.Where(isWanted).ToList();
        if (wanted.Count > ProductionKeys.MostIndices)
        {
            settings.Problem(
                $"There are {wanted.Count} indices, and the limit is {ProductionKeys.MostIndices}.",
                "Name those to fit under surveys.");
        }

        foreach (var twice in wanted.GroupBy(name => Names.Identity(name)).Where(same => same.Count() > 1))
        {
            settings.Problem($"Two indices have the name {Names.Quote(twice.First())}.", "Rename one of them.");
        }
    }

    private static double[] Catches(Landings landings, Setting settings, Study study)
    {
        double[] totals = [.. landings.Fleets[0].Catch.Select((_, year) => landings.Fleets.Sum(fleet => fleet.Catch[year]))];
        if (totals.Length > MostYears || totals.Count(total => total > 0) < FewestCatches)
        {
            settings.Problem(
                $"The landings have {totals.Count(total => total > 0)} years of catch in {totals.Length}.",
                $"Give at least {FewestCatches} years with a catch, and at most {MostYears} in all.");
        }

        var fleets = study.HasAnalysis(AnalysisNames.Assessment)
            ? study.Settings["analyses"][AnalysisNames.Assessment]["fleets"].Items
            : [];
        foreach (var fleet in fleets.Where(each => each["catch_in"].Text != "weight"))
        {
            settings.Problem(
                $"The catch of {Names.Quote(fleet.Name)} is in numbers, and this model adds up weights.",
                "Give its catch by weight.");
        }

        var empty = totals.Index()
            .Where(year => year.Item == 0)
            .Select(year => $"{landings.FirstYear + year.Index}")
            .ToList();
        if (empty.Count > 0)
        {
            study.Warn(new(settings.Name, Estimate.All, "zero_catch",
                $"The catch is 0 in {Names.List(empty)}. It has no logarithm, so the model takes it as unknown, and fishes on through it. "
                + "If the fishery was closed, give a small catch, or start the landings later.")
            {
                EveryGroup = true,
            });
        }

        return totals;
    }

    private static ProductionIndex IndexOf(IndexSeries series, Table table, double? month, Landings landings)
    {
        var (survey, points, rows) = series;
        foreach (var (point, row) in points.Zip(rows).Where(each => each.First.Year < landings.FirstYear || each.First.Year > landings.LastYear + 1))
        {
            table.Problem(row, IndicesReader.Year, $"The landings run from {landings.FirstYear} to {landings.LastYear}, and this index is for {point.Year}.",
                "Add the missing landings, or delete the row. An index may run one year past them.");
        }

        if (points.Count < 2)
        {
            table.Problem(
                rows[0],
                IndicesReader.Survey,
                $"{Names.Quote(survey)} has one value, which shows no trend.",
                "Add more years, or delete the row.");
        }

        if (points.Any(point => double.IsFinite(point.LogSe)) && points.Index().FirstOrDefault(each => double.IsNaN(each.Item.LogSe)) is (var place, not null))
        {
            table.Problem(rows[place], IndicesReader.Survey, $"Other values of {Names.Quote(survey)} have an error, and this has none.",
                "Fill it in, or empty them all to weigh its years alike.");
        }

        return ProductionIndex.Of(
            series.Label ?? survey,
            [.. points.Zip(rows, (point, row) => point.Year + ShareOfYear(month ?? MonthIn(table, row)))],
            [.. points.Select(point => point.Value)],
            [.. points.Select(point => point.LogSe)]);
    }

    private static double? MonthIn(Table table, int row)
    {
        if (table.Find(ContinuumTables.Month) is not { } column || table.Cell(row, column).Trim().Length == 0)
        {
            return null;
        }

        var month = NumberText.Loosely(table.Cell(row, column));
        if (month is not (>= 1 and < 13))
        {
            table.Problem(
                row,
                new Column(ContinuumTables.Month, "").At(column),
                "This is no month.",
                "Give a number from 1 to 12, or leave it empty for mid-year.");
        }

        return month;
    }
}
