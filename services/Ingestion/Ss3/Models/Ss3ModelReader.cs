using Shoal.Contracts.Ss3;
using Shoal.Dynamics;
using Shoal.Dynamics.Fishing;
using Shoal.Estimators;
using Shoal.Estimators.Integrated;
using Shoal.Estimators.Integrated.Data;
using Shoal.Estimators.Integrated.Objective;
using Shoal.Ingestion.Settings;
using Shoal.Ingestion.Tables;

namespace Shoal.Ingestion.Ss3.Models;

/// <summary>A file of a model, under the name that messages call it by.</summary>
internal sealed record Ss3File(string Name, DecodedText Text)
{
    /// <summary>Is told what each value was read as, and then the value.</summary>
    public Action<string, string>? Observer { get; init; }
}

/// <summary>Reads a Stock Synthesis 3.30 model's files into a model that Shoal can fit.</summary>
/// <param name="open">Gives a file of the model's folder, or null where there is none.</param>
internal sealed class Ss3ModelReader(Func<string, Ss3File?> open, Findings findings)
{
    public const string StarterName = "starter.ss";

    /// <param name="par">Values to start from, whatever the starter says.</param>
    public Ss3Model Read(Ss3File starterFile, Ss3File? par)
    {
        var starter = new Ss3Starter(Tokens(starterFile));
        Ss3Tokens Open((string Name, int Line) file, Ss3Tokens from) =>
            Tokens(open(file.Name) ?? throw Missing(file, from));

        var dataFile = Open(starter.DataFile, starter.File);
        var frame = new Ss3Frame(dataFile, starter);
        var data = new Ss3DataFile(dataFile, frame);
        var forecast = new Ss3ForecastFile(Open(("forecast.ss", 1), starter.File), frame, starter);
        par ??= starter.ReadsPar
            ? open("ss3.par") ?? open("ss.par") ?? throw Missing(("ss3.par", starter.ParLine), starter.File)
            : null;

        var control = Open(starter.ControlFile, starter.File);
        var parameters = new Ss3Parameters(control, starter, par is null ? null : new(par.Name, par.Text, findings));
        var structure = new Ss3Structure(control, frame, data);
        CheckSize(control, frame, structure, forecast);
        var variations = new Ss3Variations(parameters, frame, data, forecast.LastYear);
        var biology = new Ss3Biology(parameters, variations, frame, data, structure);
        var recruitment = new Ss3Recruitment(parameters, variations, frame, forecast, biology);
        var fishing = new Ss3Fishing(parameters, frame, data);
        var indices = Ss3Catchabilities.Read(parameters, variations, frame, data, recruitment.Recruitment.Unfished);
        var selectivities = new Ss3Selectivities(
            parameters, variations, frame, data, structure.ReadsWeights || biology.SizesVary);
        var tags = Ss3Tags.Read(parameters, frame, data.Tags);
        var weighting = new Ss3Weighting(control, frame, fitsDepletionFirst: parameters.FittedFirst is not null);

        Fleet FleetOf(Ss3Fleet fleet, int i) =>
            new(fleet.Name, fleet.Role, fleet.Area, selectivities.BySize[i], selectivities.ByAge[i])
            {
                CatchesNumbers = fleet.CatchesNumbers,
                CatchMultiplier = biology.CatchMultipliers[i],
                Landings = fishing.Landings(i),
                InitialLandings = fishing.InitialLandings(i),
                CountsAsYield = fleet.CountsAsYield && fleet.Role != FleetRole.Survey,
                SteadyFishing = fleet.SteadyFishing,
            };

        var stock = new StockSpecification
        {
            Parameters = parameters.Finish(recruitment.EstimatedLast),
            Calendar = frame.Calendar,
            Structure = structure.Stock,
            Biology = biology.BySex,
            GrowthRules = biology.GrowthRules,
            Reproduction = biology.Reproduction,
            Recruitment = recruitment.Recruitment,
            Fleets = [.. frame.Fleets.Select(FleetOf)],
            Fishing = fishing.Method,
            Summary = SummaryOf(starter, frame.PlusAge),
            SexChange = biology.SexChange,
            Movement = biology.Movement,
            EmpiricalWeights = structure.ReadsWeights
                ? Ss3WeightsFile.Read(
                    Open(("wtatage.ss", structure.WeightsLine), control), frame, structure.Stock, forecast.LastYear, fleet => indices[fleet]?.Measure == IndexMeasure.Biomass)
                : null,
            Benchmarks = forecast.Benchmarks,
            Forecast = forecast.Forecast is { } rules
                ? rules with { ImplementationErrors = recruitment.ImplementationErrors }
                : null,
        };

        var rows = new Ss3Observations(frame, data, weighting, selectivities);
        var measurements = new Ss3Measurements(rows, stock.Fleets);
        var compositions = new Ss3CompositionSets(rows, parameters, biology, selectivities.Overdispersions);
        DataSet[] sets =
        [
            .. measurements.Catches(stock.Fishing),
            .. measurements.Indices(indices),
            .. measurements.Discards(),
            .. measurements.MeanSizes(),
            .. compositions.Lengths(), .. compositions.Ages(), .. compositions.SizesAtAge(), .. compositions.Sizes(),
            .. tags.Select(series => series with { Emphasis = weighting.EmphasisOf(series.Kind, series.Source) }),
        ];
        var model = new IntegratedModel(
            stock, sets, RulesOf(starter, recruitment, fishing, weighting))
        { Status = starter.Ratios };
        Ss3Size.Check(model, control);
        return new(model, starter.DataFile.Name, starter.ControlFile.Name);
    }

    private static ReportedException Missing((string Name, int Line) file, Ss3Tokens from) =>
        from.Refuse(
            file.Line,
            $"The model needs {Names.Quote(file.Name)}, which is not in its folder.",
            "Add the file, or mend its name.");

    private static void CheckSize(Ss3Tokens control, Ss3Frame frame, Ss3Structure structure, Ss3ForecastFile forecast)
    {
        var cells = (long)frame.Calendar.Step(forecast.LastYear + 1, 0) * frame.Areas * structure.Stock.Cells();
        if (cells > Ss3Limits.Cells)
        {
            throw control.Refuse(
                control.Line,
                $"The model's seasons, areas, morphs and ages make {cells:N0} cells, and the limit is {Ss3Limits.Cells:N0}.",
                "Use fewer years, platoons or ages.");
        }
    }

    private static SummaryRules SummaryOf(Ss3Starter starter, int plusAge)
    {
        int Age(double age) => age < 0 || age > plusAge - 2 ? plusAge - 2 : (int)age;
        var (first, last) = starter.FAges is [var young, var old] ? (Age(young), Age(old)) : (plusAge / 2, plusAge / 2);
        var measure = starter.FMeasure == 0 ? FishingMeasure.BiomassShare : (FishingMeasure)(starter.FMeasure - 1);
        return starter.SummaryAge <= plusAge && first <= last
            ? new(starter.SummaryAge, measure, first, last)
            : throw starter.File.Refuse(
                starter.SummaryLine,
                "The ages of the summary biomass or of F are not the model's, in order.",
                "Give ages up to the plus age.");
    }

    private static ObjectiveRules RulesOf(
        Ss3Starter starter, Ss3Recruitment recruitment, Ss3Fishing fishing, Ss3Weighting weighting)
    {
        LikelihoodKind[] weighted =
        [
            LikelihoodKind.Recruitment, LikelihoodKind.InitialRegime, LikelihoodKind.Priors, LikelihoodKind.Deviations,
            LikelihoodKind.BallparkF, LikelihoodKind.Crash,
        ];
        return new()
        {
            LogSdWeight = weighting.LogSdWeight,
            CountsFixedPriors = starter.CountsFixedPriors,
            HasAutocorrelatedRecruits = recruitment.IsAutocorrelated,
            LateRecruitmentWeight = recruitment.LateWeight,
            Ballpark = fishing.Ballpark,
            Emphasis = weighted.ToDictionary(kind => kind, kind => weighting.EmphasisOf(kind)),
        };
    }

    private Ss3Tokens Tokens(Ss3File file) =>
        new(file.Name, file.Text, findings) { CutsAtCommas = true, Observer = file.Observer };
}
