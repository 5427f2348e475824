using Shoal.Biology;
using Shoal.Contracts.PolicySearch;
using Shoal.Ingestion.Settings;
using Shoal.Ingestion.Studies;

namespace Shoal.Ingestion.Analyses.PolicySearch;

/// <summary>The keys under `analyses.policy_search`.</summary>
internal static class PolicyKeys
{
    private const int MostPoints = 1001;

    // With this slope over the size limit, the share kept rises from 5% to 95% across a fifth of the limit.
    private const double DefaultSlopeTimesLimit = 30;

    private const double DefaultYieldTolerance = 0.02;

    private static readonly NumberShape Size = Shape.Number(0, 100_000), Slope = Shape.Number(above: 0, atMost: 100_000);

    private static readonly MapShape Lognormal =
        Shape.Map(Key.Required("cv", "The coefficient of variation of a lognormal whose median is the site's value.", Shape.Number(0, 1)));

    private static readonly (string Key, BiologyField Value, string What, Shape Shape)[] Uncertain =
    [
        ("natural_mortality", BiologyField.NaturalMortality, "M: a cv, or uniform between from and to",
            Shape.OneOf(Lognormal, Shape.Range(BiologyReader.NaturalMortality))),
        ("steepness", BiologyField.Steepness, "steepness: an sd, or uniform between from and to", Shape.OneOf(
            Shape.Map(Key.Required("sd", "The standard deviation of a beta between 0.2 and 1 whose mean is the site's value.", Shape.Number(0, 0.4))),
            Shape.Range(BiologyReader.Steepness))),
        ("linf", BiologyField.Linf, "Linf", Lognormal),
        ("k", BiologyField.K, "K", Lognormal),
        ("l50_mature", BiologyField.MaturityL50, "the length at maturity", Lognormal),
        ("l50_male", BiologyField.SexChangeL50, "the length at sex change", Lognormal),
        ("f_current", BiologyField.CurrentF, "today's F", Lognormal),
    ];

    public static Shape All { get; } = Shape.Map(
        Key.Required("size_limit", "The minimum sizes to try, in the study's unit of length.", Shape.Grid(
            Size, MostPoints, defaultPoints: 101,
            Key.Required("current", "Today's minimum size, or 0 where there is none.", Size),
            Key.Optional("slope", "The rise in the log odds of being kept, for each unit of length. By default, 30 over the current limit.", Slope))),
        Key.Default(
            "f", "The fishing mortalities to try, for each year.",
            Shape.Grid(SiteColumns.FishingRate, MostPoints, defaultPoints: 101,
                Key.Optional(
                    "current", "Today's F, at any site whose row gives none. Without it, the catch curve supplies F.",
                    SiteColumns.FishingRate),
                Key.Default(
                    "from_ages",
                    "How the catch curve gives today's F: allowing for the size limit and the gear, or as Z less M.",
                    Shape.Choice<FFromAges>(), FFromAges.Selectivity).InFormat1(FFromAges.ZLessM)),
            new (string, object)[] { ("from", 0), ("to", 1.5), ("points", 101) }),
        Key.Default("years", "The years of fishing, from an unfished start, after which the yield is judged.", Shape.Whole(1, 1000), 100),
        Key.Default("replicates", "The number of simulated futures.", Shape.Whole(1, 200_000), 1000),
        Key.Default(
            "risk", "The risk limit that a rule must keep at every site, or a list of up to four.",
            Shape.List(
                Shape.Map(
                    Key.Default("of", "What is protected: egg production, mature biomass, or the biomass of mature males.",
                        Shape.Choice<StockMeasure>(), StockMeasure.Eggs),
                    Key.Default("floor", "The share of its unfished level that it should never fall below.", Shape.Number(atLeast: 0.001, below: 1), 0.1),
                    Key.Default("probability", "The highest allowed chance that it ever does.", Shape.Number(0, 1), 0.05)),
                atMost: 4, distinct: true),
            new (string, object)[] { ("of", StockMeasure.Eggs) }),
        Key.Default(
            "protect_males",
            "Where females become males and no risk limit is on males, they get the first limit on eggs.",
            Shape.Flag, true).InFormat1(false),
        Key.Default(
            "steps_per_year",
            "The steps in which fish grow and are caught. With 1, every fish of an age has one length all year.",
            Shape.Whole(1, 52), 12).InFormat1(1),
        Key.Default(
            "yield_tolerance",
            "The recommended rule has the lowest F among the allowed ones within this share of the best yield.",
            Shape.Number(0, 0.5), DefaultYieldTolerance).InFormat1(null),
        Key.Default(
            "catch_equation", "baranov, or hamilton for N w v F as the paper prints it, which needs one step a year.",
            Shape.Choice<CatchEquation>(), CatchEquation.Baranov),
        Key.Section("zones", "The search for the best division of the sites.",
            Key.Optional(
                "recommend_for",
                    "The zones of the recommended rules: local, regional, global, or such as best_3_zones. By default "
                    + "regional where sites have zones, else local.",
                Shape.Text),
            Key.Default("search_up_to", "The most zones to look for. 1 turns the search off.", Shape.Whole(1, 16), 4)),
        Key.Default(
            "advice",
                "The scenario that the report leads with: recommended, local, regional, global, or such as "
                + "best_3_zones. Format 1 leads with regional where sites have zones, else local.",
            Shape.Text, ScenarioNames.Recommended).InFormat1(null),
        Key.Optional("max_size", "Maximum sizes to try, for a slot limit. No maximum is always tried too.", Shape.Grid(
            BiologyReader.Length, 101, defaultPoints: 6, Key.Optional("current", "Today's maximum size, where there is one.", BiologyReader.Length))),
        Key.Default("release_mortality", "The share of released fish that die.", Shape.Number(0, 1), 0),
        Key.Optional("gear", "The share of fish that the gear takes, by length. Without it, the gear takes every size.", Shape.Map(
            Key.Required("l50", "The length at which it takes half.", BiologyReader.Length),
            Key.Required("slope", "The rise in log odds for each unit of length.", Slope))),
        Key.Optional("transition", "Follows the yield year by year, after each rule replaces today's.", Shape.Map(
            Key.Default("years", "How many years to follow.", Shape.Whole(1, 100), 30),
            Key.Default("discount_rate", "How much less each later year's yield counts: 0.05 is 5%.", Shape.Number(0, 0.5), 0.05))),
        Key.Optional("uncertainty", "Values that differ between the simulated futures.", Shape.Map(
        [
            Key.Default("life_history", "Each future takes its fitted values from one bootstrap resample of the fish.", Shape.Flag, false),
            .. Uncertain.Select(value => Key.Optional(value.Key, $"The spread of {value.What}.", value.Shape)),
        ])));

    public static PolicySettings Read(Setting settings)
    {
        Setting limit = settings["size_limit"], max = settings["max_size"], uncertainty = settings["uncertainty"], transition = settings["transition"];
        var scale = limit["current"].Number > 0 ? limit["current"].Number : (limit["from"].Number + limit["to"].Number) / 2;
        limit["slope"].Fill(scale > 0 ? DefaultSlopeTimesLimit / scale : 1);
        var advice = settings["advice"].TextOrNull?.ToLowerInvariant();
        var recommendFor = settings["zones"]["recommend_for"].TextOrNull?.ToLowerInvariant();
        if (advice == ScenarioNames.Recommended || recommendFor is not null)
        {
            settings["yield_tolerance"].Fill(DefaultYieldTolerance);
        }

        List<RiskLimit> risks = [.. settings["risk"].Items.Select(risk =>
            new RiskLimit(risk["of"].Choice<StockMeasure>(), risk["floor"].Number, risk["probability"].Number))];
        return new(Axis(limit), limit["current"].Number, limit["slope"].Number,
            Axis(settings["f"]), settings["years"].Whole, settings["replicates"].Whole, risks)
        {
            CurrentF = settings["f"]["current"].NumberOrNull,
            MaxSize = max.HasValue ? Axis(max) : null,
            CurrentMaxSize = max["current"].NumberOrNull,
            Gear = settings["gear"] is { HasValue: true } gear ? new(gear["l50"].Number, gear["slope"].Number) : null,
            ReleaseMortality = settings["release_mortality"].Number,
            ZonesUpTo = settings["zones"]["search_up_to"].Whole,
            Advice = advice,
            RecommendFor = recommendFor,
            YieldTolerance = settings["yield_tolerance"].NumberOrNull,
            StepsPerYear = settings["steps_per_year"].Whole,
            ProtectMales = settings["protect_males"].Flag,
            CatchEquation = settings["catch_equation"].Choice<CatchEquation>(),
            FFromAges = settings["f"]["from_ages"].Choice<FFromAges>(),
            Transition = transition.HasValue ? new(transition["years"].Whole, transition["discount_rate"].Number) : null,
            DrawFromBootstrap = uncertainty.HasValue && uncertainty["life_history"].Flag,
            Spreads = [.. Uncertain.Where(value => uncertainty[value.Key].HasValue).Select(value => SpreadOf(value.Value, uncertainty[value.Key]))],
        };
    }

    private static GridAxis Axis(Setting grid) => new(grid["from"].Number, grid["to"].Number, grid["points"].Whole);

    private static Spread SpreadOf(BiologyField value, Setting spread)
    {
        double? Part(string key) => spread.Has(key) ? spread[key].Number : null;
        return new(value) { Cv = Part("cv"), Sd = Part("sd"), From = Part("from"), To = Part("to") };
    }
}
