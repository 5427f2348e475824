using Shoal.Contracts.Analyses;
using Shoal.Estimators;
using Shoal.Estimators.Assessment;
using Shoal.Ingestion.Settings;
using Shoal.Ingestion.Studies;
using Shoal.Ingestion.Tables;

namespace Shoal.Ingestion.Analyses.Assessment;

internal sealed class AssessmentReader : IAnalysisReader
{
    /// <summary>In format 1. The last year classes are taken as too young to have been seen.</summary>
    private const int YearsWithoutDeviations = 3;

    /// <summary>A fishery seldom opens at more than this share of its highest catch.</summary>
    private const double FirstCatchInDoubt = 0.25;

    public string Name => AnalysisNames.Assessment;

    public string Description => "An integrated, age-structured stock assessment from landings, indices, lengths and ages.";

    public Shape Shape => AssessmentKeys.All;

    public object? Read(Setting settings, Study study)
    {
        if (settings["ss3"].IsGiven)
        {
            return Ss3Assessment.Read(settings, study);
        }

        study.RequireUnits(Measure.Length, Measure.Weight, Measure.Catch);
        AssessmentBiology.Check(settings, study);
        var estimated = AssessmentBiology.Estimated(settings["estimate"], study);
        var diagnostics = DiagnosticsReader.Read(settings["diagnostics"], study);

        var landings = study.RequireData<Landings>("landings", settings);
        var deviations = Deviations(settings["recruitment_deviations"], landings);
        DiagnosticsReader.CheckPeels(settings["diagnostics"], landings.LastYear - landings.FirstYear + 1);

        var sources = new Sources(settings, study, landings);
        var compositions = new CompositionSets(settings, study, landings, sources);
        var (fleets, surveys) = sources.Read(compositions.Sets);
        study.StopIfProblems();

        var bins = settings["population_bins"];
        var input = new AssessmentInput(
            landings.FirstYear, landings.LastYear, study.Biology, UnitTable.Convert(1000, study.Units.Weight!, study.Units.Catch!), fleets, surveys)
        {
            Compositions = compositions.Sets,
            AgeingErrors = compositions.AgeingErrors,
            PopulationBins = bins.HasValue ? new(bins["from"].Number, bins["to"].Number, bins["width"].Number) : null,
            SpawningMonth = settings["spawning_month"].Number,
            MaxF = settings["max_f"].Number,
            MaxSampleSize = settings["max_sample_size"].NumberOrNull,
            RecruitmentDeviations = deviations,
            Estimated = estimated,
            TargetSpr = settings["target_spr"].Number,
            SampleSizeTuning = settings["tuning"]["sample_sizes"].Choice<SampleSizeTuning>(),
            TuneIndexErrors = settings["tuning"]["index_errors"].Flag,
            Diagnostics = diagnostics,
            PlusGroupGrows = settings["plus_group"].Text == "growing",
        };
        input = ModelOptions.AddTo(input, settings, study);
        CheckBins(input, bins);
        DoubtUnfishedStart(settings, study, input);
        AssessmentLimits.Check(input, settings);
        return input;
    }

    public IEnumerable<AnalysisInput> Companions(Setting settings) => settings["posterior"].HasValue
        ? [new(AnalysisNames.Posterior, PosteriorReader.Read(settings["posterior"]))]
        : [];

    private static void DoubtUnfishedStart(Setting settings, Study study, AssessmentInput input)
    {
        // Fleets that count fish cannot be added to those that weigh them, so each kind is judged alone.
        var share = input.Fleets.GroupBy(fleet => fleet.InNumbers)
            .Select(fleets => fleets.First().Catch.Select((_, year) => fleets.Sum(fleet => fleet.Catch[year])).ToList())
            .Max(total => total[0] > 0 ? total[0] / total.Max() : 0);
        if (!settings["initial_catch"].IsGiven && share > FirstCatchInDoubt)
        {
            study.Warn(new(AnalysisNames.Assessment, Estimate.All, "unfished_start_assumed",
                $"The stock is taken to be unfished until {input.FirstYear}, yet the catch then was already {100 * share:F0}% of its highest. "
                + "If it was fished before, its size and depletion are misjudged. Give earlier landings or an `initial_catch`, which may be 0.")
            { EveryGroup = true });
        }
    }

    private static RecruitmentDeviations? Deviations(Setting settings, Landings landings)
    {
        if (!settings.HasValue)
        {
            return null;
        }

        settings["from"].Fill(landings.FirstYear);
        settings["to"].Fill(Math.Max(settings["from"].Whole, landings.LastYear - (settings.Format == 1 ? YearsWithoutDeviations : 0)));
        var (from, to) = (settings["from"].Whole, settings["to"].Whole);
        if (from < landings.FirstYear || to > landings.LastYear || from > to)
        {
            settings.Problem($"Deviations from {from} to {to} do not run forward within the years of the landings.",
                $"Give from and to in order, from {landings.FirstYear} to {landings.LastYear}.");
        }

        var ramp = settings["bias_ramp"].Numbers;
        if (ramp.Length > 0 && (!ramp.SequenceEqual(ramp.Order()) || settings["bias_adjustment"].Number == 0))
        {
            settings["bias_ramp"].Problem("The ramp's years are out of order, or it rises to an adjustment of 0.",
                "Give them in order, with a bias_adjustment such as 0.8.");
        }

        return new(from, to, settings["weight"].Number, settings["bias_adjustment"].Number)
        {
            Ramp = ramp is [var rises, var full, var falls, var ends] ? new(rises, full, falls, ends) : null,
        };
    }

    private static void CheckBins(AssessmentInput input, Setting settings)
    {
        if (input.PopulationBins is not { } bins)
        {
            return;
        }

        if (bins.From >= input.Biology.GrowthAnchors?.Length1)
        {
            settings["from"].Problem("Fish are born at the first bin's lower edge, which is not below growth's length1.", "Start the bins lower.");
        }

        // A data bin outside the model's could never be filled, whatever the parameters.
        foreach (var set in input.Compositions.Where(set => set.Kind == LikelihoodKind.Lengths))
        {
            var edges = set.LowerEdges;
            var seen = Enumerable.Range(0, edges.Length).Where(bin => set.Samples.Any(sample => sample.Proportions[bin] > 0)).ToList();
            if (edges[seen[^1]] >= bins.To + bins.Width || (seen[0] + 1 < edges.Length && edges[seen[0] + 1] <= bins.From))
            {
                settings.Problem(
                    $"{Names.Quote(set.Source)} has fish in bins from {edges[seen[0]]:G6} to {edges[seen[^1]]:G6}, which is beyond the population bins.",
                    "Widen population_bins or leave it out, and check the unit of the lengths.");
            }
        }
    }
}
