using Shoal.Contracts.Analyses;
using Shoal.Contracts.Assessment;
using Shoal.Contracts.Posterior;
using Shoal.Reporting.Report;
using Shoal.Reporting.Sections.Assessment;
using Q = Shoal.Estimators.Integrated.Results.StockQuantities;

namespace Shoal.Reporting.Sections.Posterior;

/// <summary>The stock's status as probabilities.</summary>
internal sealed class PosteriorSheet(SectionData<PosteriorResult> data, SectionData<AssessmentResult> assessment)
{
    /// <summary>A probability this near to 0 or 1 is called one way.</summary>
    private const double Firm = 0.1;

    private readonly StatusNames _names = new(assessment);
    private readonly int _year = assessment.Result.Stock.LastYear;

    public AdviceSheet Make()
    {
        var warnings = data.WarningsOn(Last(_names.Spr)!).Union(data.WarningsOn(Last(_names.Depletion)!)).ToList();
        if (!data.Result.Health.HasConverged())
        {
            return AdviceSheet.None("the posterior has not converged") with { Warnings = warnings };
        }

        var (finding, adviceYear) = (Finding(), assessment.Result.AdviceYear());
        return new(adviceYear is { } year ? $"{finding} {Catch(year)}" : finding)
        {
            Finding = finding,
            Certainty = Certainty(),
            Status = [Fishing(), Biomass(), .. adviceYear is { } first ? [Ofl(first)] : Array.Empty<StatusLine>()],
            Chart = new PosteriorFigures(data, assessment).Series(),
            Options = Chances(),
            Warnings = warnings,
            Caveats =
            [
                new(
                    "The model's own assumptions",
                    "The probabilities take its structure, priors and fixed values as exact, so they are too sure."),
            ],
        };
    }

    /// <summary>No draw on one side shows only that the probability is small.</summary>
    private static string Chance(double share) => Format.Percent(Math.Clamp(share, 0.001, 0.999));

    private Estimate? Last(string quantity) => data.Find(Estimate.All, quantity, _year);

    private string Finding() =>
        (Last(PosteriorChances.Overfishing), Last(PosteriorChances.BelowTarget)) is ({ } overfishing, { } below)
            ? $"In {_year} the probability of overfishing was {Chance(overfishing.Value)}, and that of "
                + $"{_names.SsbInSentence} below its target {Chance(below.Value)}."
            : $"{_names.SsbLabel} in {_year} was {Format.Percent(Last(_names.Depletion)!.Value)} of unfished.";

    private string Certainty()
    {
        var health = data.Result.Health;
        var fewest = health.ByParameter.Min(each => Math.Min(each.BulkSize, each.TailSize));
        return $"The {data.Result.Chains.Count} chains agree, with at least {Format.Fixed(fewest)} effective draws of "
            + $"each parameter. {new StockStatus(assessment).Checks()}";
    }

    private string Amount(string quantity, int year) =>
        $"{Format.Number(data.Find(Estimate.All, quantity, year)!.Value)} {data.Units.Catch}";

    private string Catch(int year) => $"The median OFL for {year} is {Amount(Q.Ofl, year)}.";

    private StatusLine Fishing()
    {
        var target = double.IsNaN(_names.TargetSpr) ? "" : $"Against {_names.TargetFName}";
        var line = Line($"Fishing: SPR in {_year}", Last(_names.Spr)!, target);
        return Judged(line, PosteriorChances.Overfishing, "No overfishing", "Overfishing is possible", "Overfishing");
    }

    private StatusLine Biomass()
    {
        var line = Line($"{_names.SsbLabel} in {_year}, of unfished", Last(_names.Depletion)!, "");
        return Judged(line, PosteriorChances.BelowTarget, "Above its target", "May be below its target", "Below its target");
    }

    private static StatusLine Line(string measure, Estimate share, string reference) =>
        new(measure, Format.Percent(share.Value), reference) { Interval = Format.PercentRange(share.Lower, share.Upper) };

    private StatusLine Judged(StatusLine line, string chance, string unlikely, string possible, string likely) =>
        Last(chance)?.Value switch
        {
            null => line,
            < Firm => line with { Verdict = unlikely, Standing = Standing.Good },
            > 1 - Firm => line with { Verdict = likely, Standing = Standing.Bad },
            _ => line with { Verdict = possible, Standing = Standing.Doubtful },
        };

    private StatusLine Ofl(int year)
    {
        var limit = data.Find(Estimate.All, Q.Ofl, year)!;
        var allowed = $"The model's rule allows {Amount(Q.ForecastCatch, year)}";
        return new($"OFL in {year}", Amount(Q.Ofl, year), allowed) { Interval = Format.Range(limit.Lower, limit.Upper) };
    }

    private OptionsTable? Chances()
    {
        (string Quantity, string Words)[] events =
        [
            (PosteriorChances.Overfishing, $"Overfishing: SPR below that at {_names.TargetFName}"),
            (PosteriorChances.BelowTarget, $"{_names.SsbLabel} below its target"),
            (PosteriorChances.BelowMsy, $"{_names.SsbLabel} below that at MSY"),
        ];
        List<OptionRow> rows =
        [
            .. from each in events
               let chance = Last(each.Quantity)
               where chance is not null
               select new OptionRow([each.Words, Chance(chance.Value)]),
        ];
        return rows.Count == 0
            ? null
            : new($"Status in {_year}", ["Event", "Probability"], rows)
            {
                Note = "Each draw is judged against its own reference points. Other values are medians of the draws.",
            };
    }
}
