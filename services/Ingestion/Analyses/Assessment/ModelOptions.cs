using Shoal.Biology;
using Shoal.Estimators.Assessment;
using Shoal.Ingestion.Settings;
using Shoal.Ingestion.Studies;

namespace Shoal.Ingestion.Analyses.Assessment;

/// <summary>The keys that give a study's model males, fecundity, retention and settings for single parameters.</summary>
internal static class ModelOptions
{
    private static readonly NumberShape AnyNumber = Shape.Number(-1e15, 1e15);
    private static readonly NumberShape Positive = Shape.Number(above: 0, atMost: 1e15);
    private static readonly NumberShape Length = Shape.Number(0, 100_000);

    public static Key Parameters { get; } = Key.Optional(
        "parameters", "Settings for single parameters, by their names in estimates.csv.", Shape.Named("parameter", Shape.Map(
            Key.Optional("value", "Where it starts, or stays.", AnyNumber),
            Key.Optional("estimate", "Whether it is estimated.", Shape.Flag),
            Key.Optional("lower", "The lowest value allowed.", AnyNumber),
            Key.Optional("upper", "The highest value allowed.", AnyNumber),
            Key.Optional("prior", "What is known of it already: normal, or lognormal.", Shape.OneOf(
                Shape.Map(Key.Required("mean", "The mean of a normal prior.", AnyNumber), Key.Required("sd", "Its SD.", Positive)),
                Shape.Map(
                    Key.Required("median", "The median of a lognormal prior.", Positive),
                    Key.Required("log_sd", "The SD of its logarithm.", Positive)))),
            Key.Optional("blocks", "From each of these years on it has another value, which is estimated.",
                Shape.List(Shape.Whole(1, 9999), atMost: 30, distinct: true))), atMost: 30));

    public static Key Retention { get; } = Key.Optional(
        "retention", "Which of the fish caught it keeps, by a logistic curve of length. A value given is fixed.", Shape.Map(
            Key.Optional("l50", "The length at which half are kept.", Length),
            Key.Optional("l95", "The length at which 95% are kept. It needs l50.", Length),
            Key.Required("discard_mortality", "The share of released fish that die.", Shape.Number(0, 1))));

    public static Key Males { get; } =
        Key.Optional("males", "Gives the model two sexes. The biology is the females', and this gives what differs in males.",
            Shape.Map(BiologyReader.Keys));

    public static Key OldGrowthCv { get; } =
        Key.Optional("old_growth_cv", "The CV of length in old fish. The biology's is then that of young ones.", Shape.Number(above: 0, below: 1));

    public static Key Fecundity { get; } =
        Key.Optional("fecundity", "Makes the spawning output eggs, and not the biomass of mature females.", Shape.Map(
            Key.Default("by", "A female's eggs are a L^b by length, and W (a + b W) by weight.", Shape.Choice("length", "weight"), "length"),
            Key.Required("a", "In the study's units.", Shape.Number(0, 1e15)),
            Key.Required("b", "The exponent, or the slope.", Shape.Number(0, 1e15))));

    public static AssessmentInput AddTo(AssessmentInput input, Setting settings, Study study)
    {
        var eggs = settings["fecundity"];
        if (eggs.HasValue && (eggs["by"].Text == "length" ? eggs["a"].Number == 0 || eggs["b"].Number > 10 : eggs["a"].Number + eggs["b"].Number == 0))
        {
            eggs.Problem("This fecundity gives no eggs, or has an exponent over 10.", "Check a and b.");
        }

        return input with
        {
            Males = ReadMales(settings["males"], study),
            OldGrowthCv = settings["old_growth_cv"].NumberOrNull,
            Fecundity = eggs.HasValue ? new(eggs["by"].Text == "length", eggs["a"].Number, eggs["b"].Number) : null,
            Parameters =
            [
                .. Read(settings["parameters"], QuantityKey.WholeStock, input),
                .. input.Fleets.SelectMany(fleet => Read(Sources.Entry(settings["fleets"], fleet.Name)?["parameters"], fleet.Name, input)),
                .. input.Surveys.SelectMany(survey => Read(Sources.Entry(settings["surveys"], survey.Name)?["parameters"], survey.Name, input)),
            ],
        };
    }

    /// <param name="hasData">The fleet has discards, or their lengths.</param>
    public static RetentionSettings? ReadRetention(Setting? settings, bool hasData)
    {
        if (settings is not { HasValue: true })
        {
            return null;
        }

        var (l50, l95) = (settings["l50"].NumberOrNull, settings["l95"].NumberOrNull);
        if (l95 is not null && !(l95 > l50))
        {
            settings["l95"].Problem("l95 needs a lower l50 beside it.", "Give both, or delete l95 to estimate it.");
        }
        else if (l95 is null && !hasData)
        {
            settings.Problem("This fleet has no discards or discard_lengths from which to estimate its retention.",
                "Add one of those tables under data, or give l50 and l95.");
        }

        return new(l50, l95 - l50, settings["discard_mortality"].Number);
    }

    private static BiologyValues? ReadMales(Setting males, Study study)
    {
        if (!males.HasValue)
        {
            return null;
        }

        foreach (var key in new[] { males["maturity"], males["sex_change"], males["recruitment"] }.Where(key => key.IsGiven))
        {
            key.Problem($"Males cannot have their own {key.Name}.", "Delete it here.");
        }

        if (study.Biology.SexChangeL50 is not null)
        {
            males.Problem("A model with sex change by length has one sex.", "Delete males, or biology.sex_change.");
        }

        var (own, females) = (AssessmentBiology.LifeHistory(males, study).Biology, study.Biology.GrowthAnchors);
        if ((own.Linf ?? own.K ?? own.T0) is not null && (own.GrowthAnchors?.Age1, own.GrowthAnchors?.Age2) != (females?.Age1, females?.Age2))
        {
            males["growth"].Problem("The males' growth is not written as the females' is.",
                "Give both with linf and t0, or both with lengths at the same two ages.");
        }

        return own;
    }

    private static IEnumerable<ParameterSettings> Read(Setting? parameters, string group, AssessmentInput input)
    {
        foreach (var each in parameters?.Items ?? [])
        {
            var (value, lower, upper) = (each["value"].NumberOrNull, each["lower"].NumberOrNull, each["upper"].NumberOrNull);
            if (lower >= upper || value < lower || value > upper)
            {
                each.Problem("lower, value and upper are not in that order.", "Widen the bounds, or move the value.");
            }

            int[] blocks = [.. each["blocks"].Numbers.Select(year => (int)year)];
            if (blocks.Any(year => year <= input.FirstYear || year > input.LastYear))
            {
                each["blocks"].Problem("A block starts outside the model's years, or in its first.",
                    $"Give years from {input.FirstYear + 1} to {input.LastYear}.");
            }

            yield return new(group, each.Name)
            {
                Value = value,
                IsEstimated = each["estimate"].HasValue ? each["estimate"].Flag : null,
                Lower = lower,
                Upper = upper,
                Prior = AssessmentBiology.PriorOf(each["prior"]),
                Blocks = blocks,
            };
        }
    }
}
