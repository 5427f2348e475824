using Shoal.Biology;
using Shoal.Contracts.AbundanceIndex;
using Shoal.Contracts.Analyses;
using Shoal.Estimation.BiologyResolution;
using Shoal.Estimators;
using Shoal.Estimators.Assessment;
using Shoal.Estimators.Assessment.Study;
using Shoal.Estimators.Integrated;

namespace Shoal.Estimation.Assessment;

/// <summary>
/// Fills in what the input leaves to other analyses or to a rule: biology, standardised indices and population bins.
/// </summary>
internal static class AssessmentSetup
{
    public static async Task<AssessmentInput> CompleteAsync(IAnalysisContext context)
    {
        var input = context.Input<AssessmentInput>();
        if (input.Imported is not null)
        {
            return input;
        }

        var needs = BiologyFields.LifeHistory;
        var biology = (await BiologyResolver.ForAsync(context)).Resolve(Estimate.All, input.Biology, null, needs);
        if (biology.Origins.Where(origin => origin.Value is null).Select(origin => origin.Note).Distinct()
            .ToList() is { Count: > 0 } missing)
        {
            throw new AnalysisException(
                $"The assessment lacks some of the stock's biology. {string.Join(' ', missing)}");
        }

        Carry(context, biology.Warnings, "life history");
        input = input with { Biology = biology.Values, Surveys = await FetchIndicesAsync(context, input) };
        CheckLengths(input);
        input = input with
        {
            PopulationBins = input.PopulationBins ?? DefaultBins.For(input),
            OldestAge = PlusGroup.OldestAge(input),
        };
        CheckBins(input, "");
        foreach (var set in input.Diagnostics.LifeHistories)
        {
            CheckBins(LifeHistorySets.Apply(input, set), $" under the life history {set.Name}");
        }

        var growth = input.Biology.ToStock().Growth;
        var longest = growth.LengthAtAge(input.OldestAge!.Value + 0.5) * (1 + input.Biology.GrowthCv!.Value);
        if (longest > input.PopulationBins!.To + input.PopulationBins.Width)
        {
            context.Warn(AssessmentWarnings.OnEverything("population_bins_too_short",
                $"Many of the oldest fish are longer than the last population bin, and are weighed as if they were in it. "
                + $"Raise `population_bins.to` well past {longest:G3}."));
        }

        CheckPlusGroup(context, input);
        return input;
    }

    public static IntegratedModel ModelOf(AssessmentInput input)
    {
        try
        {
            var model = input.Imported?.Model ?? StudyModel.Of(input);
            return input.Diagnostics.Profiles.FirstOrDefault(each => Profiles.PlaceOf(model.Stock, each) is null) is { } unknown
                ? throw new AnalysisException($"The model has no parameter {unknown.Parameter} to profile. Name one as "
                    + "estimates.csv does, after its fleet or survey and a full stop where it has one.")
                : model;
        }
        catch (ParameterException fault)
        {
            var label = ParameterLabels.Of(fault.Key.Group, fault.Key.Quantity);
            throw new AnalysisException(fault.Fault switch
            {
                ParameterFault.CrossedBounds => $"The bound given for {label} is far from its starting value, "
                    + $"{fault.Start:G4}, or is not above 0. Give both `lower` and `upper`.",
                ParameterFault.CannotVary => $"The model holds {label} the same in every year. Delete its `blocks`.",
                _ => $"Under `parameters`, {fault.Key.Group} has no {fault.Key.Quantity}. "
                    + $"It has {(fault.Choices.Count > 0 ? string.Join(", ", fault.Choices) : "no parameter of its own")}.",
            });
        }
    }

    private static void CheckPlusGroup(IAnalysisContext context, AssessmentInput input)
    {
        const double MuchMissed = 0.1;
        if (PlusGroup.MissedShare(input, input.OldestAge!.Value) is > MuchMissed and var missed)
        {
            context.Warn(AssessmentWarnings.OnEverything("plus_group_still_growing",
                $"Fish stop growing at age {input.OldestAge} in this model, well short of Linf, which leaves out "
                + $"{100 * missed:F0}% of the unfished SSB. The stock then looks less fished than it is. "
                + "Set `plus_group: growing`, or raise `plus_age`.")
                with
            { Severity = Severity.Serious });
        }
    }

    // A survey may well catch only the young, so it takes every source to show a slip of units.
    private static void CheckLengths(AssessmentInput input)
    {
        var linf = input.Biology.Linf!.Value;
        var faults = input.Compositions.Where(set => set.Kind == LikelihoodKind.Lengths)
            .Select(set => LengthScale.Mismatch(
                linf, set.LowerEdges, [.. set.LowerEdges[1..], set.LowerEdges[^1]],
                set.Samples.Select(sample => sample.Proportions)));
        if (faults.Distinct().ToList() is [{ } fault])
        {
            throw new AnalysisException(
                $"The fish are far too {fault} for a Linf of {linf:G4}. Check that the lengths and the growth curve are in one unit.");
        }
    }

    private static void CheckBins(AssessmentInput input, string under)
    {
        var young = input.Biology.GrowthAnchors?.Length1
            ?? input.Biology.ToStock().Growth.LengthAtAge(input.Biology.PlusAge!.Value / 2.0);
        if (input.PopulationBins!.From >= young)
        {
            throw new AnalysisException(
                $"The population bins start at {input.PopulationBins.From:G4}, but young fish are only {young:G4} long{under}. "
                + "Fish are born at the first bin's lower edge, so give `population_bins` with a lower `from`, and check the unit of the growth curve.");
        }
    }

    private static async Task<List<Survey>> FetchIndicesAsync(IAnalysisContext context, AssessmentInput input)
    {
        if (input.Surveys.All(survey => survey.StandardisedAs is null))
        {
            return [.. input.Surveys];
        }

        var upstream = await context.ResultOfAsync<AbundanceIndexResult>(AnalysisNames.AbundanceIndex)
            ?? throw new AnalysisException(
                "A survey takes its index from `abundance_index`, which this study does not run.");
        Survey Fetch(Survey survey)
        {
            var years = upstream.Result.Surveys.First(each => each.Name == survey.StandardisedAs).Years;
            var usable = years.Where(year =>
                year is { Index: > 0, LogStandardError: > 0 } && year.Year >= input.FirstYear
                    && year.Year <= input.LastYear).ToList();
            if (usable.Count < 2)
            {
                throw new AnalysisException(
                    $"The index {survey.Name} has under two years with a value and a standard error inside the years of the landings.");
            }

            if (years.Except(usable).Select(year => $"{year.Year}").ToList() is { Count: > 0 } left)
            {
                context.Warn(AssessmentWarnings.On([], "index_years_left_out",
                    $"The index {survey.Name} is not used in {AssessmentWarnings.List(left)}, "
                    + "where it has no standard error or lies outside the years of the landings.")
                    with
                { Group = survey.Name });
            }

            var used = usable.Select(year => year.Year).ToList();
            var fromReading = context.Study.Warnings.Where(warning => warning.Analysis == AnalysisNames.AbundanceIndex);
            Carry(context, fromReading.Concat(upstream.Warnings).Where(each =>
                (each.Group == survey.StandardisedAs || each.EveryGroup) && each.Years?.Intersect(used).Any() != false),
                    $"index {survey.Name}");
            return survey with
            {
                Index = [.. usable.Select(year => new IndexPoint(year.Year, year.Index, year.LogStandardError))],
            };
        }

        return [.. input.Surveys.Select(survey => survey.StandardisedAs is null ? survey : Fetch(survey))];
    }

    private static void Carry(IAnalysisContext context, IEnumerable<Warning> warnings, string from)
    {
        foreach (var warning in warnings.Where(warning => warning.Quantities is not []))
        {
            context.Warn(AssessmentWarnings.OnEverything(warning.Code, $"From the {from}: {warning.Message}"));
        }
    }
}
