using Shoal.Contracts.Analyses;
using Shoal.Contracts.Lengths;
using Shoal.Contracts.LengthStatus;
using Shoal.Estimators.LengthStatus;
using Shoal.Ingestion.Analyses.Lengths;
using Shoal.Ingestion.Settings;
using Shoal.Ingestion.Studies;
using static Shoal.Estimators.LengthStatus.LengthApproaches;

namespace Shoal.Ingestion.Analyses.LengthStatus;

internal sealed class LengthStatusReader : IAnalysisReader
{
    private const int MostYears = 200, MostRefits = 1_000_000, MostAgeSteps = 2400;

    public string Name => AnalysisNames.LengthStatus;

    public string Description => "Fishing mortality and the spawning potential ratio by year, from the lengths of the catch alone.";

    public Shape Shape => Shape.Map(
        Key.Optional("approaches", "The models to fit. By default, the two equilibrium ones and lbspr, and with fishing_began all five.",
            Shape.List(Shape.Choice(YearlyEquilibrium, SharedEquilibrium, YearlySinceOnset, SharedSinceOnset, Lbspr), distinct: true)),
        Key.Optional("fleet", "The fleet whose lengths are used, where the table has several.", Shape.Text),
        Key.Optional("fishing_began", "The first year of fishing, for the since-onset approaches.", Shape.Whole(-1000, 3000)),
        Key.Default("reference_spr", "The SPR that the stock is judged against.", Shape.Number(above: 0, below: 1), 0.35),
        Key.Optional("max_age", "The oldest age in the model. By default, one that leaves out under 0.1% of unfished eggs.", Shape.Whole(1, 1000)),
        Key.Optional("steps_per_year", "Age steps in a year. By default 2, or more for a fast-growing or short-lived fish.", Shape.Whole(1, 52)),
        Key.Default("growth_groups", "The number of groups of fish, each with its own Linf.", Shape.Whole(5, 201), 61),
        Key.Optional("m_over_k", "M/K, in place of K and M, where lbspr is the only approach.", Shape.Number(0.05, 20)),
        Key.Default("bootstrap", "Resamples of the fish, for intervals. 0 is none.", Shape.Whole(0, 100_000), 1000),
        Key.Default("sensitivity", "Refits with each biological input 10% lower and higher.", Shape.Flag, true),
        Key.Optional("surface_years", "The years that get a KL surface. By default, the last.",
            Shape.List(Shape.Whole(1, 3000), atMost: 10, distinct: true)),
        Key.Optional("simulation_tests", "Tests the approaches on a simulated fishery of this species: true, or its settings.",
            Shape.OneOf(Shape.Flag, Shape.Map(
            Key.Optional("f", "The true fishing mortality. By default, the last year's estimate.", Shape.Number(0.001, 10)),
            Key.Optional("selectivity_l50", "The length at which half are selected. By default, the last year's estimate.",
                Shape.Number(above: 0, atMost: 1e5)),
            Key.Optional("selectivity_width", "The length over which the log odds of selection rise by 1.", Shape.Number(above: 0, atMost: 1e5)),
            Key.Default("years", "Years of fishing.", Shape.Whole(1, 100), Usual.Years),
            Key.Default("replicates", "Runs of each of the two random tests.", Shape.Whole(10, 10_000), Usual.Replicates),
            Key.Default("sample_size", "Fish measured in each year of the small-sample test.", Shape.Whole(5, 1_000_000), Usual.SampleSize),
            Key.Default("recruitment_cv", "Of each step's recruits, in the recruitment variation test.", Shape.Number(0.01, 2), Usual.RecruitmentCv),
            Key.Default("collapse_spr", "The SPR under which the stock collapses, in the recruitment limitation test.", Shape.Number(0.01, 0.9),
                Usual.CollapseSpr)))));

    private static SimulationTestSettings Usual { get; } = new();

    public object? Read(Setting settings, Study study)
    {
        var approaches = Approaches(settings);
        var tests = SimulationTests(settings["simulation_tests"]);
        CheckSettings(settings, approaches, tests);
        GivenBiology.Check(settings, study, needsRates: !settings["m_over_k"].HasValue);

        var lengths = Source(settings["fleet"], study.RequireData<LengthCompositions>(LengthsReader.TableName, settings));
        CheckYears(settings, lengths);
        GivenBiology.CheckAgainstLengths(study, lengths);
        var refits = approaches.Length * ((long)lengths.Samples.Count * settings["bootstrap"].Whole + 2L * (tests?.Years * tests?.Replicates ?? 0));
        if (refits > MostRefits)
        {
            settings["bootstrap"].Problem(
                $"The bootstrap and any simulation tests refit a year {refits:N0} times, and the limit is {MostRefits:N0}.",
                "Lower bootstrap or simulation_tests.replicates, or ask for fewer approaches.");
        }

        return new LengthStatusInput(study.Biology, lengths, approaches)
        {
            FishingBegan = settings["fishing_began"].WholeOrNull,
            ReferenceSpr = settings["reference_spr"].Number,
            MaxAge = settings["max_age"].WholeOrNull,
            StepsPerYear = settings["steps_per_year"].WholeOrNull,
            GrowthGroups = settings["growth_groups"].Whole,
            MOverK = settings["m_over_k"].NumberOrNull,
            Bootstrap = settings["bootstrap"].Whole,
            Sensitivity = settings["sensitivity"].Flag,
            SurfaceYears = settings["surface_years"].HasValue
                ? [.. settings["surface_years"].Numbers.Select(year => (int)year)] : [lengths.Samples[^1].Year],
            SimulationTests = tests,
        };
    }

    private static string[] Approaches(Setting settings)
    {
        var setting = settings["approaches"];
        if (!setting.HasValue)
        {
            string[] usual = settings["m_over_k"].HasValue ? [Lbspr]
                : settings["fishing_began"].HasValue ? [YearlyEquilibrium, SharedEquilibrium, YearlySinceOnset, SharedSinceOnset, Lbspr]
                : [YearlyEquilibrium, SharedEquilibrium, Lbspr];
            setting.StoreList();
            Array.ForEach(usual, approach => setting.AddItem(null, numbered: false).Store(approach));
        }

        return setting.Texts;
    }

    private static SimulationTestSettings? SimulationTests(Setting setting) => !setting.IsMap
        ? setting.HasValue && setting.Flag ? Usual : null
        : new()
        {
            F = setting["f"].NumberOrNull,
            SelectivityL50 = setting["selectivity_l50"].NumberOrNull,
            SelectivityWidth = setting["selectivity_width"].NumberOrNull,
            Years = setting["years"].Whole,
            Replicates = setting["replicates"].Whole,
            SampleSize = setting["sample_size"].Whole,
            RecruitmentCv = setting["recruitment_cv"].Number,
            CollapseSpr = setting["collapse_spr"].Number,
        };

    private static void CheckSettings(Setting settings, string[] approaches, SimulationTestSettings? tests)
    {
        if (settings["m_over_k"].HasValue && (tests is not null || approaches is not [Lbspr]))
        {
            settings["m_over_k"].Problem(
                "Only lbspr can work from M/K alone. The other approaches and the simulation tests follow ages, and need both rates.",
                "Give biology.natural_mortality and biology.growth.k in its place, or set approaches to [lbspr].");
        }

        if (settings["bootstrap"].Whole is > 0 and < 20)
        {
            settings["bootstrap"].Problem("So few resamples cannot give a 95% interval.", "Give 0 for none, or at least 20. 1000 is usual.");
        }

        if (settings["max_age"].WholeOrNull * (settings["steps_per_year"].WholeOrNull ?? 2) > MostAgeSteps)
        {
            settings["max_age"].Problem($"max_age times steps_per_year is over the limit of {MostAgeSteps:N0} age steps.", "Lower one of them.");
        }
    }

    private static LengthSource Source(Setting fleet, LengthCompositions lengths)
    {
        var fleets = Names.List(lengths.Sources.Where(source => source.Fleet is not null).Select(source => Names.Quote(source.Fleet!)), "or");
        if (fleet.TextOrNull is not { } name)
        {
            return lengths.Sources is [var only] ? only : throw fleet.Refuse(
                "The lengths come from several fleets, and these models have one selectivity.",
                $"Set fleet to {fleets}. To pool the fleets, set data.lengths.columns: {{ fleet: none }}.");
        }

        return lengths.Sources.FirstOrDefault(source => source.Fleet is not null && Names.Same(source.Fleet, name)) ?? throw fleet.Refuse(
            $"The lengths table has no fleet {Names.Quote(name)}.",
                lengths.Sources[0].Fleet is not null ? $"Set it to {fleets}." : "The table names no fleets, so leave this key out.");
    }

    private static void CheckYears(Setting settings, LengthSource lengths)
    {
        var years = lengths.Samples.Select(sample => sample.Year).ToList();
        if (years.Count > MostYears)
        {
            settings.Problem($"The lengths have {years.Count:N0} years, and the limit is {MostYears}.", "Choose some with data.lengths.where.");
        }

        if (settings["fishing_began"].WholeOrNull > years[0])
        {
            settings["fishing_began"].Problem($"There is a catch from {years[0]}, before fishing began.",
                $"Set it to {years[0]} or sooner, or leave out the earlier years.");
        }

        foreach (var year in settings["surface_years"].Numbers.Where(year => !years.Contains((int)year)))
        {
            settings["surface_years"].Problem($"There are no lengths from {year}.", $"Name years with lengths, from {years[0]} to {years[^1]}.");
        }
    }
}
