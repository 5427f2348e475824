using Shoal.Contracts.Analyses;
using Shoal.Contracts.Assessment;
using Shoal.Dynamics;
using Shoal.Estimators.Assessment;
using Shoal.Ingestion.Settings;
using Shoal.Ingestion.Ss3.Models;
using Shoal.Ingestion.Studies;
using Shoal.Ingestion.Tables;

namespace Shoal.Ingestion.Analyses.Assessment;

/// <summary>An assessment whose model is a folder of Stock Synthesis files.</summary>
internal static class Ss3Assessment
{
    private static readonly string[] SharedKeys = ["ss3", "tuning", "diagnostics", "posterior"];

    public static AssessmentInput Read(Setting settings, Study study)
    {
        var (ss3, checks) = (settings["ss3"], settings["diagnostics"]);
        var others = settings.Items.Where(key => !SharedKeys.Contains(key.Name)).Append(checks["life_histories"]);
        foreach (var key in others.Where(key => key.IsGiven))
        {
            key.Problem($"{key.Name} does nothing beside ss3, whose own files set the model.", "Delete it, and edit those files.");
        }

        study.StopIfProblems();
        var (model, dataFile, controlFile) = ReadModel(ss3, study);
        var (stock, years) = (model.Stock, model.Stock.Calendar.Years);
        var input = new AssessmentInput(years.First, years.Last, new(), 1, [], [])
        {
            Imported = new(model, ss3["fit"].Flag, dataFile, controlFile),
            RecruitmentDeviations = EstimatedDeviations(stock),
            SampleSizeTuning = settings["tuning"]["sample_sizes"].Choice<SampleSizeTuning>(),
            TuneIndexErrors = settings["tuning"]["index_errors"].Flag,
            Diagnostics = DiagnosticsReader.Read(checks, study, isImported: true),
        };
        if (!ss3["fit"].Flag && (input.TuneIndexErrors || input.SampleSizeTuning != SampleSizeTuning.None))
        {
            settings["tuning"].Problem("Tuning refits the model, and ss3.fit is false.", "Delete one of the two.");
        }

        if (settings["posterior"].HasValue
            && stock.Recruitment.Deviations.Basis is Dynamics.Life.DeviationBasis.CentredOnCurve)
        {
            settings["posterior"].Problem(
                $"The recruitment deviations of {controlFile} sum to 0, and Stock Synthesis does not sample such a model.",
                "Set do_recdev to 2, for plain deviations.");
        }

        DiagnosticsReader.CheckPeels(checks, years.Last - years.First + 1);
        CheckRefits(checks, input, stock);
        study.ModelUnits = new("cm", null, "kg", "t");
        if (study.Units is not { Length: null or "cm", Weight: null or "kg", Catch: null or "t" })
        {
            study.Warn(new(AnalysisNames.Assessment, Estimate.All, "ss3_units_relabelled",
                "Nothing in a Stock Synthesis model is converted. Its numbers are labelled with the study's units, so "
                + "check that those are the model's own.")
            { Quantities = [] });
        }

        return input;
    }

    private static Contracts.Ss3.Ss3Model ReadModel(Setting ss3, Study study)
    {
        var folder = ss3["folder"];
        Ss3File Load(string path, Setting setting)
        {
            var (name, bytes) = study.ReadFile(path, setting);
            return bytes.Length <= IngestionLimits.Ss3FileBytes
                ? new(name, DecodedText.From(bytes, declared: null))
                : throw setting.Refuse(
                    $"{Names.Quote(name)} is over the limit of {IngestionLimits.Size(IngestionLimits.Ss3FileBytes)}.",
                    "Give the model's input files, without its outputs.");
        }

        Ss3File? Open(string name) => study.HasFile($"{folder.ExactText}/{name}") ? Load($"{folder.ExactText}/{name}", folder) : null;
        var starter = Load($"{folder.ExactText}/{Ss3ModelReader.StarterName}", folder);
        var par = ss3["parameters"].HasValue ? Load(ss3["parameters"].ExactText, ss3["parameters"]) : null;
        return new Ss3ModelReader(Open, study.Findings).Read(starter, par);
    }

    private static RecruitmentDeviations? EstimatedDeviations(StockSpecification stock) =>
        stock.Recruitment.Deviations.Years
            .Where(year => year.Value is { } id && stock.Parameters[id.Index].Phase is not null)
            .Select(year => year.Year)
            .Where(stock.Calendar.Years.Contains)
            .ToList() is [var first, ..] years
            ? new(first, years[^1], Weight: 1, BiasAdjustment: 0)
            : null;

    private static void CheckRefits(Setting checks, AssessmentInput input, StockSpecification stock)
    {
        var diagnostics = input.Diagnostics;
        foreach (var profile in diagnostics.Profiles.Where(each => Profiles.PlaceOf(stock, each) is null))
        {
            var name = profile.Parameter ?? AssessmentNames.Key(profile.Value!.Value);
            var nearest = Names.Nearest(name, [.. stock.Parameters.Select(each => each.Name)]);
            (profile.Parameter is null ? checks["profiles"][name] : checks["profiles"]["parameters"][name]).Problem(
                $"The model has no parameter {Names.Quote(name)}.",
                $"Under profiles.parameters, name one as Stock Synthesis does, such as {nearest ?? stock.Parameters[0].Name}.");
        }

        var refits = diagnostics.JitterRuns + diagnostics.Peels + diagnostics.Profiles.Sum(profile => profile.Values.Length)
            + diagnostics.DataWeights.Length * input.Imported!.Model.Data.Count(set => set.Observations().Count > 0);
        if (refits > AssessmentLimits.Refits)
        {
            checks.Problem(
                $"The diagnostics need {refits:N0} refits, and the limit is {AssessmentLimits.Refits:N0}.",
                "Ask for fewer jitter runs, profile values or data_weights.");
        }
    }
}
