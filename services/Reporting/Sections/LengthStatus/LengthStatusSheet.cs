using Shoal.Contracts.Analyses;
using Shoal.Contracts.LengthStatus;
using Shoal.Estimators.LengthStatus;
using Shoal.Reporting.Report;

namespace Shoal.Reporting.Sections.LengthStatus;

/// <summary>Lengths tell how hard a stock is fished, and not how large it is, so they give no catch.</summary>
internal sealed class LengthStatusSheet(SectionData<LengthStatusResult> data)
{
    private readonly LengthStatusResult _result = data.Result;
    private readonly ApproachResult _preferred = data.Result.PreferredApproach();

    private YearStatus Last => _preferred.Years[^1];

    private Bounded Spr => Last.Quantities[LengthQuantities.Spr];

    private bool Below => Spr.Value < _result.ReferenceSpr;

    public AdviceSheet Make()
    {
        var warnings = WarningsOn(_preferred);
        var why = warnings.Any(warning => warning.Code == "not_converged")
            ? $"the fit to the lengths of {Last.Year} did not settle"
            : warnings.Any(warning => warning.Code == "f_at_zero")
                ? $"the lengths of {Last.Year} show no fishing at all, so check Linf and M"
            : null;
        if (why is not null)
        {
            return AdviceSheet.None(why) with { Warnings = warnings };
        }

        var dispute = Dispute();
        var action = Below ? "Reduce fishing" : dispute is null ? "Fishing need not be cut" : "Do not increase fishing";
        var finding =
            $"from lengths alone, the spawning potential ratio (SPR) in {Last.Year} is {Format.Percent(Spr.Value)}, "
            + $"{(Below ? "below" : "above")} the reference of {Format.Percent(_result.ReferenceSpr)}.";
        return new($"{action}: judged {finding}")
        {
            Finding = $"Judged {finding}",
            Certainty = dispute ?? Agreement(),
            Status = [Fishing(firm: dispute is null), Mortality(), Selectivity(), .. SexesOrTrend()],
            Chart = StatusFigures.Standard(data),
            Options = _result.Approaches.Count > 1 ? Approaches() : null,
            Warnings = warnings,
            Caveats = [.. Caveats()],
        };
    }

    private IReadOnlyList<Warning> WarningsOn(ApproachResult approach) =>
        data.WarningsOn(approach.Name, LengthQuantities.Spr, Last.Year);

    private bool IsUsable(ApproachResult approach) =>
        WarningsOn(approach).All(warning => warning.Rank() != Severity.Unusable);

    private bool Reverses(double spr) => double.IsFinite(spr) && spr < _result.ReferenceSpr != Below;

    /// <summary>Why SPR might lie on the reference's other side, or null.</summary>
    private string? Dispute()
    {
        var fragile = _preferred.Sensitivities
            .Where(input => Reverses(input.SprWhenLower[^1]) || Reverses(input.SprWhenHigher[^1]))
            .MaxBy(input => Math.Abs(input.Sensitivity[^1]));
        var disagree = _result.Approaches.Where(IsUsable)
            .Any(approach => Reverses(approach.Years[^1].Value(LengthQuantities.Spr)));
        return Spr.Lower < _result.ReferenceSpr && _result.ReferenceSpr < Spr.Upper
                ? "The sample cannot rule out the other side of the reference."
            : disagree ? "The approaches disagree on which side of the reference SPR lies."
            : fragile is not null
                ? $"A 10% error in one input ({LengthStatusWords.Input(fragile.Input)}) would reverse that."
            : null;
    }

    private string Agreement()
    {
        string?[] tests =
        [
            Spr.Lower is null ? null : "across the 95% interval",
            _result.Approaches.Count > 1 ? "under every approach" : null,
            _preferred.Sensitivities.Count > 0 ? "with a 10% error in any one input" : null,
        ];
        var passed = tests.OfType<string>().ToList();
        var holds = passed.Count > 0 ? $"That holds {Format.List(passed)}." : "";
        return Spr.Lower is null ? $"{holds} There is no interval, since no bootstrap was asked for.".Trim() : holds;
    }

    private StatusLine Fishing(bool firm)
    {
        var (verdict, standing) = (Below, firm) switch
        {
            (true, true) => ("Overfishing", Standing.Bad),
            (true, false) => ("Overfishing is likely", Standing.Doubtful),
            (false, false) => ("Overfishing is possible", Standing.Doubtful),
            (false, true) => ("No overfishing", Standing.Good),
        };
        var reference = $"Reference {Format.Percent(_result.ReferenceSpr)}";
        return new($"Fishing: SPR in {Last.Year}", Format.Percent(Spr.Value), reference, verdict, standing)
        {
            Interval = Format.PercentRange(Spr.Lower, Spr.Upper),
        };
    }

    private StatusLine Mortality()
    {
        var ratio = Last.Quantities[LengthQuantities.FOverM];
        return new($"F/M in {Last.Year}", Format.Number(ratio.Value, 2), "Fishing over natural mortality")
        {
            Interval = Format.Range(ratio.Lower, ratio.Upper, digits: 2),
        };
    }

    private StatusLine Selectivity()
    {
        var (caught, mature) = (Last.Value(LengthQuantities.SelectivityL50), _result.Stock.Biology.Maturity.Midpoint);
        var line = new StatusLine(
            "Length at 50% selection",
            $"{Format.Number(caught)} {data.Units.Length}",
            $"Half are mature at {Format.Number(mature)} {data.Units.Length}");
        return caught < mature
            ? line with { Verdict = "Immature fish are caught", Standing = Standing.Doubtful }
            : line;
    }

    private IEnumerable<StatusLine> SexesOrTrend()
    {
        if (Last.Quantities.TryGetValue(LengthQuantities.SprMale, out var male))
        {
            var female = Last.Quantities[LengthQuantities.SprFemale];
            yield return SprBySex.Line(
                Last.Year, (female.Value, female.Lower, female.Upper), (male.Value, male.Lower, male.Upper));
        }
        else if (_preferred.Years.Count > 1)
        {
            var (year, sample) = (Last.Year, _result.Lengths.Samples[^1]);
            yield return new(
                $"Fish measured in {year}",
                Format.Fixed(sample.SampleSize),
                $"Samples from {Format.Count(_preferred.Years.Count, "year")}");
        }
    }

    private OptionsTable Approaches()
    {
        OptionRow Row(ApproachResult approach)
        {
            var (last, spr) = (approach.Years[^1], approach.Years[^1].Quantities[LengthQuantities.Spr]);
            string[] numbers =
            [
                Format.Percent(spr.Value),
                Format.PercentRange(spr.Lower, spr.Upper) ?? Format.Missing,
                Format.Fixed(last.Value(LengthQuantities.FOverM), 2),
                approach.Name == LengthApproaches.Lbspr ? Format.Missing : Format.Fixed(approach.Aic, 1),
            ];
            var shown = numbers.Select(number => IsUsable(approach) ? number : Format.Missing);
            return new([LengthStatusWords.Approach(approach.Name), .. shown])
            {
                Advised = approach.Name == _preferred.Name,
                Warnings = WarningsOn(approach),
            };
        }

        return new(
            $"SPR in {Last.Year} by each approach",
            ["Approach", "SPR", "95% interval", "F/M", "AIC"],
            [.. _result.Approaches.Select(Row)])
        {
            Note = "The shaded approach has the lowest AIC. Overfishing is an SPR below the reference.",
        };
    }

    private IEnumerable<Caveat> Caveats()
    {
        if (_preferred.Sensitivities.MaxBy(input => Math.Abs(input.Sensitivity[^1])) is { } most)
        {
            yield return new(
                "The biology is taken as exact",
                $"{LengthStatusWords.Input(most.Input)} matters most: 10% lower gives an SPR of "
                + $"{Format.Percent(most.SprWhenLower[^1])}, and 10% higher {Format.Percent(most.SprWhenHigher[^1])}.");
        }

        // The warning on a low SPR says this.
        if (WarningsOn(_preferred).All(warning => warning.Code != "optimistic_if_collapsing"))
        {
            yield return new(
                "Large fish are taken to be caught",
                "If the gear misses them, SPR is too low. A strong year class of young fish has the same effect.");
        }

        yield return new(
            "Lengths do not tell the stock's size",
            "SPR is where the stock would settle at this fishing. It sets no catch limit, and cannot say if the stock "
            + "is overfished.");
    }
}
