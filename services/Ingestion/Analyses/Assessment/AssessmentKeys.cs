using Shoal.Biology;
using Shoal.Contracts.Assessment;
using Shoal.Estimators.Assessment;
using Shoal.Ingestion.Settings;
using Shoal.Ingestion.Studies;

namespace Shoal.Ingestion.Analyses.Assessment;

/// <summary>The keys under analyses.assessment.</summary>
internal static class AssessmentKeys
{
    private static readonly NumberShape Month = Shape.Number(atLeast: 1, below: 13);
    private static readonly NumberShape Spread = Shape.Number(1e-4, 100_000);
    private static readonly NumberShape Logit = Shape.Number(-50, 50);

    private static readonly Key Selectivity =
        Key.Optional("selectivity", "Its own curve: logistic by length unless given. A value given is fixed, and the rest are estimated.", Shape.Map(
        Key.Default("shape", "The form of the curve.", Shape.Choice<SelectivityShape>(), SelectivityShape.Logistic),
        Key.Default("by", "What the curve is a function of.", Shape.Choice("length", "age"), "length"),
        Key.Optional("l50", "Logistic by length: the length at which half are selected.", Shape.Number(0, 100_000)),
        Key.Optional("l95", "Logistic by length: the length at which 95% are selected. It needs l50.", Shape.Number(0, 100_000)),
        Key.Optional("a50", "Logistic by age: the age at which half are selected.", Shape.Number(-10, 300)),
        Key.Optional("a95", "Logistic by age: the age at which 95% are selected. It needs a50.", Shape.Number(-10, 300)),
        Key.Optional("peak", "Dome and double normal: the length or age that is fully selected.", Shape.Number(0, 100_000)),
        Key.Optional("rising_width", "Dome: the SD of the half normal below the peak.", Spread),
        Key.Optional("falling_width", "Dome: the SD of the half normal above the peak. Double logistic: from 50% down to 5%.", Spread),
        Key.Optional("falling_midpoint", "Double logistic: the length or age at which it has fallen to 50%.", Shape.Number(0, 100_000)),
        Key.Optional("top_logit", "Double normal: the log odds of how far its flat top reaches towards the last bin.", Logit),
        Key.Optional("rising_log_width", "Double normal: the logarithm of twice the rising side's variance.", Logit),
        Key.Optional("falling_log_width", "Double normal: the same for the falling side.", Logit),
        Key.Optional("first_logit", "Double normal: the log odds of selection in the first bin. Without it, that end is free.", Logit),
        Key.Optional("last_logit", "Double normal: the same for the last bin.", Logit)));

    public static Shape All { get; } = Shape.Map(
        Key.Optional("ss3", "Runs a Stock Synthesis 3.30 model as it is, in place of the study's biology and data.", Shape.Map(
            Key.Required("folder", "The folder that holds starter.ss. A full stop is the study's own.", Shape.Text),
            Key.Optional("parameters", "A .par file to start from, whatever the starter says.", Shape.Text),
            Key.Default("fit", "False takes the parameters as they stand.", Shape.Flag, true))),
        Key.Default("plus_group", "Whether fish go on growing past the plus age.", Shape.Choice("growing", "fixed"), "growing")
            .InFormat1("fixed"),
        Key.Optional("initial_catch",
            "Each fleet's steady yearly catch before the first year, in the study's catch unit or as its catch_in says. Without it, the stock starts unfished.",
            Shape.Named("fleet", Shape.Number(0, 1e15), atMost: AssessmentLimits.Fleets)),
        Key.Optional("population_bins",
            "The model's length bins, by the lower edges of the first and last. Without it, they are sized from growth and the data.",
            Shape.Range(Shape.Number(0, 100_000), Key.Required("width", "The width of a bin.", Spread)).Checked(CheckBins)),
        Key.Default("spawning_month", "When fish spawn: 1 is 1 January, and 7 is mid-year.", Month, 1),
        Key.Default("max_f", "The highest F at which a fleet can take its catch.", Shape.Number(0.1, 20), 4),
        Key.Optional("max_sample_size", "A cap on the sample size of every composition.", Shape.Number(atLeast: 1)),
        Key.Default("target_spr", "The spawning potential ratio by which status is judged.", Shape.Number(above: 0, below: 1), 0.5),
        Key.Optional("fleets", "Settings for the fleets of the landings table.", Shape.Named("fleet", Shape.Map(
            Key.Default("catch_in", "What its landings and initial catch are: a weight, numbers of fish, or thousands of fish.",
                Shape.Choice("weight", "numbers", "thousands"), "weight"),
            Key.Optional("follows", "Another fleet or survey whose selectivity it shares.", Shape.Text),
            Selectivity,
            ModelOptions.Retention,
            ModelOptions.Parameters), atMost: AssessmentLimits.Fleets)),
        Key.Optional("surveys", "Each index of abundance, and each survey with lengths or ages.", Shape.Named("survey", Shape.Map(
            Key.Optional("follows", "spawning_output, recruits, or a fleet or survey whose selectivity it shares.", Shape.Text),
            Key.Optional("in", "What the index counts. It is needed unless the survey follows spawning_output or recruits.",
                Shape.Choice("numbers", "biomass")),
            Key.Default("month", "When the survey is made: 1 is 1 January, and 7 is mid-year.", Month, 7),
            Selectivity,
            ModelOptions.Parameters), atMost: AssessmentLimits.Surveys)),
        Key.Optional("recruitment_deviations",
            "Estimates each year's recruitment about the stock-recruit curve. Without it, recruits lie on the curve.", Shape.Map(
            Key.Optional("from", "The first year: that of the landings unless given.", Shape.Whole(1, 9999)),
            Key.Optional("to", "The last year: that of the landings unless given, and in format 1 three before.", Shape.Whole(1, 9999))
                .InFormat1(null),
            Key.Default("weight", "The weight on their part of the likelihood.", Shape.Number(1e-4, 1e4), 1),
            Key.Default("bias_adjustment", "The share of sigma^2 / 2 that is taken from log recruitment in these years.", Shape.Number(0, 1), 0),
            Key.Optional("bias_ramp", "Four years: the adjustment rises from the first to the second, and falls from the third to the fourth.",
                Shape.List(Shape.Number(0, 9999), atLeast: 4, atMost: 4)))),
        ModelOptions.Males,
        ModelOptions.OldGrowthCv,
        ModelOptions.Fecundity,
        ModelOptions.Parameters,
        Key.Optional("estimate", "The biology to estimate. Each starts from its value under biology.",
            Shape.Map([.. AssessmentNames.Estimable.Except([BiologyField.UnfishedRecruits]).Select(Estimated)])),
        Key.Optional("weights", "Weights on parts of the likelihood, which are 1 unless given.", Shape.Map(
            Weights("indices"), Weights("lengths"), Weights("ages"))),
        Key.Section("tuning", "Sets the data's errors from how well they are fitted.",
            Key.Default("sample_sizes", "regression uses effective sample sizes, and francis the misfit of mean length or age.",
                Shape.Choice<SampleSizeTuning>(), SampleSizeTuning.None),
            Key.Default("index_errors", "Scales each index's errors to match its residuals.", Shape.Flag, false)),
        PosteriorReader.Key,
        Key.Optional("diagnostics", "Refits that test the result.", Shape.Map(
            Key.Optional("jitter", "Refits from scattered starts.", Shape.Map(
                Key.Default("runs", "How many starts.", Shape.Whole(1, AssessmentLimits.Refits), 20),
                Key.Default("spread", "Each parameter moves by an SD of this times a quarter of its range.", Shape.Number(above: 0, atMost: 1), 0.1))),
            Key.Optional("retrospective", "Refits with the last years left out, for Mohn's rho and the hindcast.", Shape.Map(
                Key.Default("peels", "The most years to leave out.", Shape.Whole(1, 30), 5))),
            Key.Optional("profiles", "Refits with one value fixed at each of a list.", Shape.Map(
            [
                .. AssessmentNames.Estimable.Select(Profiled),
                Key.Optional("parameters", "The values to try of any parameter, by its name in estimates.csv.",
                    Shape.Named("parameter", ProfileValues(Shape.Number(-1e15, 1e15)), atMost: 30)),
            ])),
            Key.Optional("data_weights", "Refits with each index and each set of compositions weighted by each of these in turn.",
                Shape.List(Shape.Number(0, 1000), atMost: 20, distinct: true)),
            Key.Optional("life_histories", "Refits with other sets of biology. Each gives only what differs from the study's.",
                Shape.Named("life history", Shape.Map(BiologyReader.Keys), atMost: 30)))));

    private static NumberShape RangeOf(BiologyField value) => value switch
    {
        BiologyField.NaturalMortality => Shape.Number(0.001, 20),
        BiologyField.K => BiologyReader.GrowthRate,
        BiologyField.T0 => Shape.Number(-50, 50),
        BiologyField.GrowthCv => Shape.Number(above: 0, below: 1),
        BiologyField.Steepness => Shape.Number(above: 0.2, atMost: 1),
        BiologyField.UnfishedRecruits => Shape.Number(above: 0, atMost: 1e15),
        _ => BiologyReader.Length,
    };

    private static Key Weights(string name) => name == "indices"
        ? Key.Optional(name, "The weight on the indices of each survey. At 0 they are shown but not fitted.", Shape.Named("survey", Shape.Number(0, 1e4)))
        : Key.Optional(
            name,
            $"The weight on the {name} of each fleet or survey. At 0 they are shown but not fitted, and dirichlet estimates it.",
            Shape.Named("fleet or survey", Shape.OneOf(Shape.Number(0, 1e4), Shape.Choice("dirichlet"))));

    private static Key Profiled(BiologyField value) => Key.Optional(
        AssessmentNames.Key(value),
        $"The values of {AssessmentNames.Label(value)} to try{(value == BiologyField.UnfishedRecruits ? ", in thousands of fish" : "")}.",
        ProfileValues(RangeOf(value)));

    private static Shape ProfileValues(NumberShape value) =>
        Shape.OneOf(Shape.List(value, atMost: 100, distinct: true), Shape.Grid(value, mostPoints: 100));

    private static Key Estimated(BiologyField value) => Key.Optional(AssessmentNames.Key(value), $"Estimates {AssessmentNames.Label(value)}.", Shape.Map(
        Key.Optional("lower", "The lowest value allowed.", RangeOf(value)),
        Key.Optional("upper", "The highest value allowed.", RangeOf(value)),
        Key.Optional("prior", "What is known of it already: normal, or lognormal.", value == BiologyField.T0 ? NormalPrior(value) : Shape.OneOf(
            NormalPrior(value),
            Shape.Map(
                Key.Required("median", "The median of a lognormal prior.", RangeOf(value)),
                Key.Required("log_sd", "The SD of its logarithm.", Spread))))));

    private static MapShape NormalPrior(BiologyField value) =>
        Shape.Map(Key.Required("mean", "The mean of a normal prior.", RangeOf(value)), Key.Required("sd", "Its SD.", Spread));

    private static void CheckBins(Setting bins)
    {
        var steps = (bins["to"].Number - bins["from"].Number) / bins["width"].Number;
        if (Math.Abs(steps - Math.Round(steps)) > 1e-6)
        {
            throw bins["to"].Refuse("from and to are not a whole number of widths apart.",
                $"Set to to {bins["from"].Number + Math.Ceiling(steps) * bins["width"].Number:G6}.");
        }

        if (steps + 1 is < 5 or > AssessmentLimits.PopulationBins)
        {
            throw bins["width"].Refuse($"These are {steps + 1:N0} bins.", $"Choose a width that gives from 5 to {AssessmentLimits.PopulationBins}.");
        }
    }
}
