using Shoal.Contracts.Analyses;
using Shoal.Contracts.Assessment;
using Shoal.Contracts.Projection;
using Shoal.Reporting.Charts;
using Shoal.Reporting.Report;
using Shoal.Reporting.Sections.Assessment;

namespace Shoal.Reporting.Sections.Projection;

/// <summary>Next year's catch, with the assessed stock's status against the projection's limit and target.</summary>
internal sealed class ProjectionSheet
{
    private const int YearsAheadDrawn = 15;

    private readonly SectionData<ProjectionResult> _data;
    private readonly ProjectionResult _result;
    private readonly AssessmentResult _assessment;
    private readonly StockStatus _stock;
    private readonly CatchAdvice _advice;

    public ProjectionSheet(SectionData<ProjectionResult> data, SectionData<AssessmentResult> assessment)
    {
        (_data, _result) = (data, data.Result);
        (_assessment, _stock) = (assessment.Result, new(assessment));
        var modelOfl = assessment.Find(Estimate.All, "ofl", _result.FirstYear)?.Value;
        _advice = new(_result, _stock.TargetSpr, _stock.TargetF, modelOfl);
    }

    private StatusMeasure Measure => _result.Settings.Status;

    /// <summary>The same under every policy, but for the spawners that a fishery takes before they spawn.</summary>
    private Percentiles Opening => _result.Policies.Select(policy => policy.Depletion[0]).MaxBy(each => each.Median)!;

    public AdviceSheet Make()
    {
        var chosen = _advice.Chosen;
        var warnings = chosen is null
            ? [.. _data.Warnings.Where(warning => warning.EveryGroup)]
            : WarningsOn(chosen);
        if (_stock.WhyNoAdvice() is { } why)
        {
            return AdviceSheet.None(why) with { Warnings = warnings };
        }

        return new(Sentence(chosen))
        {
            Certainty = string.Join(' ', Ranges(chosen).Append(_stock.Checks())),
            Status = [_stock.Fishing(), Biomass(), Catch(), .. _stock.Sexes()],
            Chart = Charts(chosen),
            Options = Options(chosen),
            Warnings = InOrderOfConcern(warnings),
            Caveats = [.. Caveats(chosen)],
        };
    }

    /// <summary>
    /// The other baseline comes first, and leaves the doubt about the unfished level with little to add.
    /// </summary>
    private List<Warning> InOrderOfConcern(List<Warning> warnings)
    {
        Warning Lowered(Warning warning) =>
            warning.Code == "fragile_depletion" && _result.UnfishedInDoubt
                ? warning with { Severity = Severity.Caution }
                : warning;

        return
        [
            .. warnings.Select(Lowered).OrderBy(warning => warning.Code switch
            {
                "unfished_level_in_doubt" => 0,
                "poor_hindcast" or "fragile_depletion" => 2,
                "fit_taken_as_exact" => 3,
                _ => 1,
            }),
        ];
    }

    private List<Warning> WarningsOn(PolicyProjection policy) =>
    [
        .. _data.WarningsOn(policy.Policy.Name, "long_run_below_limit")
            .Union(_data.WarningsOn(policy.Policy.Name, "allowable_catch")),
    ];

    private string Amount(double value) => ProjectionWords.Amount(value, _data.Units.Catch);

    private string Sentence(PolicyProjection? chosen)
    {
        if (chosen is null)
        {
            return "None of these policies is advised: none that fishes avoids overfishing and keeps the "
                + $"probability below the limit within {Format.Percent(CatchAdvice.MostRisk)}.";
        }

        var (next, name) = (chosen.Summary.NextYear, chosen.Policy.Name);
        var amount = Amount(next.Catch.Median);
        if (chosen.Policy.Rule is not { } rule)
        {
            return $"Catch no more than {amount} in {_result.FirstYear}: of the policies tried, “{name}” yields "
                + $"most without overfishing and with at most a {Format.Percent(CatchAdvice.MostRisk)} "
                + "probability below the limit.";
        }

        var limit = _advice.IsWithinOfl(chosen) ? "catch limit (ACL)" : "catch limit";
        var biomass = BiomassName(rule.Of);
        var reason = next.Rule!.Multiplier switch
        {
            <= 0 => $": {biomass} is under {Format.Percent(rule.Ramp!.Lower)} of unfished, where the rule closes the "
                + "fishery",
            < 1 => $": {biomass} is under {Format.Percent(rule.Ramp!.Upper)} of unfished, so the rule cuts the catch",
            _ => $", against a catch of {Amount(_result.Past.Catch[^1])} in {_stock.Year}",
        };
        var buffer = rule.Buffer < 1 ? $" and its buffer of {Format.Plain(rule.Buffer)}" : "";
        return $"Under the rule “{name}”{buffer}, the {limit} for {_result.FirstYear} is {amount}{reason}.";
    }

    private IEnumerable<string> Ranges(PolicyProjection? chosen)
    {
        if (chosen is null)
        {
            yield break;
        }

        var next = chosen.Summary.NextYear.Catch;
        if (_result.Settings.ParameterUncertainty && next.Upper > next.Lower)
        {
            yield return $"The catch's 95% interval is {Format.Number(next.Lower)} to {Amount(next.Upper)}.";
        }

        var place = _result.Policies.Index().First(each => ReferenceEquals(each.Item, chosen)).Index;
        var states = _result.DecisionTable;
        var catches = states.Select(state => state.Policies[place].NextYear.Catch.Median).ToList();
        if (catches.Count > 1 && Format.Number(catches.Min()) != Format.Number(catches.Max()))
        {
            yield return $"With M from {Format.Plain(states[0].NaturalMortality)} to "
                + $"{Format.Plain(states[^1].NaturalMortality)}, the catch is {Format.Number(catches.Min())} to "
                + $"{Amount(catches.Max())}.";
        }
    }

    private string BiomassName(SpawningBiomass of) => ProjectionWords.Biomass(_result, of);

    private StatusLine Biomass()
    {
        var depletion = Opening.Median;
        var below = depletion < Measure.Limit;

        // Without draws the projection has no interval of its own, so the assessment's last one stands in.
        var past = PastDepletion();
        var (lower, upper) = _result.Settings.ParameterUncertainty
            ? (Opening.Lower, Opening.Upper)
            : (depletion * past.Lower[^1] / past.Values[^1], depletion * past.Upper[^1] / past.Values[^1]);
        var word = Measure.Of == SpawningBiomass.Male ? "Below the limit" : "Overfished";
        var otherSide = _result.UnfishedInDoubt && depletion * _result.MeanRecruitsOverR0 < Measure.Limit != below;
        var (verdict, standing) =
            lower < Measure.Limit && Measure.Limit < upper ? ($"May be {word.ToLowerInvariant()}", Standing.Doubtful)
            : otherSide
                ? ($"{(below ? word : "Above the limit")} on this baseline", below ? Standing.Bad : Standing.Doubtful)
            : below ? (word, Standing.Bad)
            : depletion < Measure.Target ? ("Between limit and target", Standing.Doubtful)
            : upper > lower && lower < Measure.Target ? ("Near or above its target", Standing.Good)
            : ("Above its target", Standing.Good);
        var measure = $"{Format.Words(BiomassName(Measure.Of))} in {_result.FirstYear}, of unfished";
        var marks = $"Limit {Format.Percent(Measure.Limit)}, target {Format.Percent(Measure.Target)}";
        return new(measure, ProjectionWords.Share(depletion), marks, verdict, standing)
        {
            Interval = _result.Settings.ParameterUncertainty ? Format.PercentRange(lower, upper) : null,
        };
    }

    private StatusLine Catch()
    {
        var last = Amount(_result.Past.Catch[^1]);
        return _advice.Ofl is { } ofl
            ? new(
                $"Overfishing limit (OFL), {_result.FirstYear}", Amount(ofl), $"The catch in {_stock.Year} was {last}")
            : new($"Catch in {_stock.Year}", last);
    }

    /// <summary>
    /// Resampled recruits set an unfished level of their own, so the interval is then that of biomass alone.
    /// </summary>
    private YearSeries PastDepletion()
    {
        var part = Measure.Of.ToString().ToLowerInvariant();
        var isOnCurve = _result.Settings.Recruitment.Resample is null;
        var quantity = Measure.Of == SpawningBiomass.Total ? "total_biomass"
            : _result.IsStockSynthesis ? "spawning_output"
            : isOnCurve ? $"depletion_{part}"
            : $"{part}_biomass";
        return _assessment.Series(quantity).ScaledTo(_result.Past.Depletion);
    }

    private Figure Charts(PolicyProjection? chosen)
    {
        List<Layer> layers =
        [
            .. PastDepletion().Banded(),
            ReferenceLine.AtY(Measure.Limit, "Limit") with { Colour = Palette.Accent },
            ReferenceLine.AtY(Measure.Target, "Target"),
        ];
        if (chosen is not null)
        {
            var ahead = chosen.Depletion.Take(YearsAheadDrawn).ToList();
            var series = new YearSeries(
                [.. Enumerable.Range(_result.FirstYear, ahead.Count)],
                [.. ahead.Select(year => year.Median)],
                [.. ahead.Select(year => year.Lower)],
                [.. ahead.Select(year => year.Upper)]);
            layers.AddRange(series.Banded($"Projected under “{chosen.Policy.Name}”", Palette.Series(2)));
        }

        var title = $"{Format.Words(BiomassName(Measure.Of))} over unfished";
        var panel = new Panel(title, layers) { Y = new("") { Percent = true, FromZero = true } };
        return _stock.StandardCharts(panel);
    }

    private OptionsTable Options(PolicyProjection? chosen)
    {
        var (unit, year) = (_data.Units.Catch, _result.FirstYear);
        OptionRow Row(PolicyProjection policy) => new(
        [
            policy.Policy.Name,
            Format.Number(policy.Summary.NextYear.Catch.Median),
            double.IsNaN(_stock.TargetSpr) ? Format.Missing : _advice.Overfishes(policy) ? "Yes" : "No",
            Format.Number(policy.Summary.Catch.Percentiles.Median),
            ProjectionWords.Share(policy.Summary.Depletion.Percentiles.Median),
            Format.Percent(policy.Summary.LongRunBelowLimit),
        ])
        {
            Advised = ReferenceEquals(policy, chosen),
            Warnings = WarningsOn(policy),
        };

        string[] headers =
        [
            "Policy", $"Catch in {year} ({unit})", $"Overfishing in {year}", $"Long-run catch ({unit})",
            $"Long-run {BiomassName(Measure.Of)}", "Probability below limit",
        ];
        return new("Catch options", headers, [.. _result.Policies.Select(Row)])
        {
            Note = "Overfishing is an SPR below the target. The last three columns are for the later half of "
                + $"{Format.Count(_result.Settings.Years, "year")}, with biomass as a share of unfished. "
                + (_result.Settings.Policies.Any(policy => policy.Rule?.Buffer < 1)
                    ? "Only a rule with a buffer for uncertainty keeps within an ABC."
                    : "No catch has a buffer for uncertainty, so none is an ABC."),
        };
    }

    private IEnumerable<Caveat> Caveats(PolicyProjection? chosen)
    {
        if (chosen is not null && _advice.Overfishes(chosen))
        {
            var text = $"Its F is above {_stock.TargetFName}, which leaves the assessment's target SPR.";
            yield return new("The rule allows overfishing", text, Severity.Serious);
        }

        if (chosen?.Summary.LongRunBelowLimit is > CatchAdvice.MostRisk and var risk)
        {
            var text = $"In the long run the stock is below its limit in {Format.Percent(risk)} of years.";
            yield return new("The rule is risky", text, Severity.Serious);
        }

        // A stored run may be from before this had a warning of its own.
        if (!_result.Settings.ParameterUncertainty && _data.Warnings.All(each => each.Code != "fit_taken_as_exact"))
        {
            yield return new(
                "The assessment is taken as exact",
                "The projections start from its best fit, so they understate the risks.");
        }

        yield return _result.Settings.CatchError > 0
            ? new("Managers are taken to know the stock", "Biomass is known each year. Real risks are higher.")
            : new(
                "Management is taken as perfect",
                "Biomass is known each year, and the catch taken exactly. Real risks are higher.");
    }
}
