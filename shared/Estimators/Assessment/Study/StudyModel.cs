using Shoal.Dynamics;
using Shoal.Dynamics.Fishing;
using Shoal.Dynamics.Parameters;
using Shoal.Dynamics.Structure;
using Shoal.Estimators.Integrated;
using Shoal.Estimators.Integrated.Objective;
using Shoal.Estimators.Integrated.Results;
using ModelFleet = Shoal.Dynamics.Fishing.Fleet;

namespace Shoal.Estimators.Assessment.Study;

/// <summary>Writes a study as the one stock model. Its fleets are the study's, and then its surveys.</summary>
public static class StudyModel
{
    /// <param name="input">With its biology complete. Null population bins and oldest age take their defaults.</param>
    /// <exception cref="ParameterException">A parameter's settings cannot be met.</exception>
    public static IntegratedModel Of(AssessmentInput input)
    {
        input = input with { PopulationBins = input.PopulationBins ?? DefaultBins.For(input) };
        var parameters = new StudyParameters(input);
        var (structure, spawning) = (StructureOf(input), (input.SpawningMonth - 1) / 12);

        // A jitter and a draw move the parameters in this order, so it is part of a study's answer.
        var biology = new StudyBiology(input, parameters);
        var growth = biology.AddGrowth();
        var selections = AddSelections(input, parameters, structure);
        var sexes = biology.AddMortality(growth);
        var recruitment = new StudyRecruitment(input, parameters);
        ModelFleet[] fleets =
        [
            .. input.Fleets.Select(fleet => FleetOf(input, fleet, parameters, selections[fleet.Name], structure)),
            .. input.Surveys.Select(survey => SurveyOf(survey, selections)),
        ];
        var (deviations, reproduction) = (recruitment.AddDeviations(), biology.AddReproduction(structure.MidLengths()));
        var data = new StudyData(input, parameters, structure).All();
        var stock = new StockSpecification
        {
            Parameters = parameters.Finish(),

            // As in Stock Synthesis, spawners have the lengths of the start of the half-year in which they spawn.
            Calendar = new(new(input.FirstYear, input.LastYear), [1], Subseasons: 2, new(0, spawning < 0.5 ? 0 : 1, spawning)),
            Structure = structure,
            Biology = sexes,
            GrowthRules = biology.Rules,
            Reproduction = [reproduction],
            Recruitment = deviations,
            Fleets = fleets,
            Fishing = new ExactFishing(input.MaxF),
            Summary = new(0, FishingMeasure.BiomassShare, 0, 0),
        };
        var rules = new ObjectiveRules
        {
            CountsFixedPriors = true,
            Emphasis = new Dictionary<LikelihoodKind, Emphasis>
            {
                [LikelihoodKind.Recruitment] = new([input.RecruitmentDeviations?.Weight ?? 1]),
            },
        };
        return new(stock, data, rules) { Status = new SprTarget(input.TargetSpr), StartsFromGuess = true };
    }

    private static StockStructure StructureOf(AssessmentInput input)
    {
        var (from, to, width) = input.PopulationBins!;
        var edges = Enumerable.Range(0, (int)Math.Round((to - from) / width) + 1).Select(bin => from + bin * width);

        // Fish that are spawned after 1 January join at age 1, having met a year of M.
        Settlement settlement = input.SpawningMonth == 1 ? new(0, 0, 0, 0, 0) : new(0, 1, 1, -1, -1);
        Morph[] morphs = [.. Enumerable.Range(0, input.Males is null ? 1 : 2).Select(sex => new Morph(sex, 0, 0, 0))];
        var oldest = input.OldestAge ?? PlusGroup.OldestAge(input);
        return new(morphs.Length, Areas: 1, oldest, [.. edges], [settlement], [new(1, 0)], morphs);
    }

    /// <summary>Of every fleet and survey that has a curve or follows one, by name.</summary>
    private static Dictionary<string, (Selection BySize, Selection ByAge)> AddSelections(
        AssessmentInput input, StudyParameters parameters, StockStructure structure)
    {
        var sources = input.Fleets.Select(fleet => (fleet.Name, Settings: (SelectivitySettings?)fleet.Selectivity))
            .Concat(input.Surveys.Select(survey => (survey.Name, Settings: survey.Selectivity)))
            .Where(source => source.Settings is not null)
            .DistinctBy(source => source.Name)
            .ToList();
        var selections = new Dictionary<string, (Selection, Selection)>();
        foreach (var (owner, settings) in sources.Where(source => source.Settings!.Follows is null))
        {
            var followers = sources.Where(source => source.Settings!.Follows == owner);
            List<string> users = [owner, .. followers.Select(source => source.Name)];
            Selection own = new(new StudySelectivity(input, parameters, structure, owner, users, settings!.ByAge).AddCurve(settings));
            users.ForEach(user => selections[user] = settings.ByAge ? (new(), own) : (own, new()));
        }

        return selections;
    }

    private static ModelFleet FleetOf(
        AssessmentInput input, Fleet fleet, StudyParameters parameters, (Selection BySize, Selection ByAge) selection, StockStructure structure)
    {
        var curves = new StudySelectivity(input, parameters, structure, fleet.Name, [fleet.Name], byAge: false);
        var bySize = selection.BySize with { Retention = fleet.Retention is { } kept ? curves.AddRetention(kept) : null };
        var initialF = new Parameter(
            AssessmentQuantities.InitialF, ParameterGroup.InitialF, 0.1, 1e-9, input.MaxF, StudyParameters.FirstPhase)
        {
            Owner = fleet.Name,
            Unit = null,
        };
        Landing Initial() => new(input.FirstYear - 1, 0, fleet.InitialCatch, ExactFishing.CatchSd, parameters.Add(initialF, false));
        var landings = fleet.Catch.Select((amount, i) => new Landing(input.FirstYear + i, 0, amount, ExactFishing.CatchSd));
        return new(fleet.Name, FleetRole.Fishery, 0, bySize, selection.ByAge)
        {
            CatchesNumbers = fleet.InNumbers,
            Landings = [.. landings.Where(landing => landing.Amount > 0)],
            InitialLandings = fleet.InitialCatch > 0 ? [Initial()] : [],
        };
    }

    private static ModelFleet SurveyOf(Survey survey, Dictionary<string, (Selection BySize, Selection ByAge)> selections)
    {
        var (bySize, byAge) = survey.Selectivity is null ? (new(), new()) : selections[survey.Name];
        return new(survey.Name, FleetRole.Survey, 0, bySize, byAge) { CountsAsYield = false };
    }
}
