using Shoal.Contracts.Analyses;
using Shoal.Contracts.Assessment;
using Shoal.Reporting.Charts;
using Shoal.Reporting.Report;

namespace Shoal.Reporting.Sections.Assessment;

/// <summary>An assessment alone advises on F. A catch limit and a biomass limit belong to a projection.</summary>
internal sealed class AssessmentSheet(SectionData<AssessmentResult> data)
{
    private readonly StockStatus _status = new(data);
    private readonly string? _unit = data.Units.Catch;

    public AdviceSheet Make()
    {
        // The advice rests on SPR, so no doubt about depletion alone is grave for it.
        var onSpr = data.WarningsOn(_status.Spr);
        var onDepletion = data.WarningsOn(_status.Last("depletion_mature")).Except(onSpr).Where(WarningCodes.IsMarked);
        List<Warning> warnings =
            [.. onSpr, .. onDepletion.Select(warning => warning with { Severity = Severity.Caution })];
        if (_status.WhyNoAdvice() is { } why)
        {
            return AdviceSheet.None(why) with { Warnings = warnings };
        }

        var finding = _status.Finding();
        return new($"{Action()}: {char.ToLowerInvariant(finding[0])}{finding[1..]}")
        {
            Finding = finding,
            Certainty = $"{_status.Certainty()} {_status.Checks()}",
            Status = [_status.Fishing(), Biomass(), _status.FishingMortality(), .. _status.Sexes()],
            Chart = _status.StandardCharts(BiomassPanel()),
            Options = Options(),
            Warnings = warnings,
            Caveats =
            [
                .. _status.OtherCaveats(onSpr),
                new(
                    "Fixed biology",
                    "The intervals take every value that was not estimated as exact, so they are too narrow."),
            ],
        };
    }

    private string Action()
    {
        var (target, cut) = (Format.Number(_status.TargetF, 2), 1 - (_status.TargetF / _status.Last("f").Value));
        return double.IsNaN(_status.TargetF) ? "The target sets no limit on F"
            : _status.Overfishing && cut > 0
                ? $"Cut fishing mortality by about {Format.Percent(cut)}, to an F of {target}"
            : $"Keep fishing mortality at or under an F of {target}";
    }

    private StatusLine Biomass()
    {
        var depletion = _status.Last("depletion_mature");
        var (now, unfished) = (Format.Number(_status.Last("mature_biomass").Value), Amount("unfished_mature_biomass"));
        var amounts = $"{now} {_unit}, of {unfished} {_unit} by the stock-recruit curve";
        return new($"SSB in {_status.Year}, of unfished", Format.Percent(depletion.Value), amounts)
        {
            Interval = Format.PercentRange(depletion.Lower, depletion.Upper),
        };
    }

    private Panel BiomassPanel()
    {
        var atTarget = new StatusNames(data).DepletionAtTarget * Value("unfished_mature_biomass");
        var target = ReferenceLine.AtY(atTarget, $"At {_status.TargetFName}");
        Layer[] layers = [.. data.Result.Series("mature_biomass").Banded(), target];
        return new($"SSB ({_unit})", layers) { Y = new("") { FromZero = true } };
    }

    private OptionsTable Options()
    {
        var curves = data.Result.Curves;
        var onYield = data.WarningsOn(Estimate.All, "yield_target_mature");
        OptionRow Row(string name, double f, double spr, double yield) =>
            new([name, Format.Number(f, 2), Format.Percent(spr), Format.Number(yield)]) { Warnings = onYield };

        var (now, atMsy) = (_status.Last("f").Value, Value("f_msy"));
        List<OptionRow> rows =
            [Row($"As in {_status.Year}", now, _status.Spr.Value, Equilibrium.At(curves.F, curves.Yield, now))];
        if (double.IsFinite(_status.TargetF))
        {
            var name = $"The target, {_status.TargetFName}";
            rows.Add(
                Row(name, _status.TargetF, _status.TargetSpr, Value("yield_target_mature")) with { Advised = true });
        }

        if (double.IsFinite(atMsy))
        {
            rows.Add(Row("Most yield (MSY)", atMsy, Equilibrium.At(curves.F, curves.SprMature, atMsy), Value("msy")));
        }

        return new("Fishing rates at equilibrium", ["Option", "F", "SPR", $"Yield ({_unit} a year)"], rows)
        {
            Note = "Overfishing is an SPR below the target."
                + (data.Result.Stock.AtAge.SexChange is null ? "" : " MSY makes no allowance for a shortage of males.")
                + " A projection gives a catch limit, and says whether the stock is overfished.",
        };
    }

    private double Value(string quantity) => data.Find(Estimate.All, quantity)?.Value ?? double.NaN;

    private string Amount(string quantity) => Format.Number(Value(quantity));
}
