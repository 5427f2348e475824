using Shoal.Contracts.Analyses;
using Shoal.Contracts.SurplusProduction;
using Shoal.Estimators.SurplusProduction;
using Shoal.Reporting.Report;
using static Shoal.Contracts.SurplusProduction.ProductionNames;

namespace Shoal.Reporting.Sections.SurplusProduction;

/// <summary>ICES's catch advice, where the fit is accepted.</summary>
internal sealed class ProductionSheet(SectionData<SurplusProductionResult> data)
{
    private readonly SurplusProductionResult _result = data.Result;
    private readonly int _year = data.Result.Data.AdviceYear, _lastYear = data.Result.Data.LastYear();

    private Estimate Biomass => data.Find(Estimate.All, BOverBMsy, _year)!;

    private Estimate Fishing => data.Find(Estimate.All, LastFOverFMsy)!;

    private double LastCatch => _result.Data.Catch[^1];

    public AdviceSheet Make()
    {
        var warnings = data.WarningsOn(Estimate.All, AllowableCatch, _year);
        if (!_result.Converged)
        {
            return AdviceSheet.None("the production model did not converge") with { Warnings = warnings };
        }

        var failed = _result.Failures().Select(check => check.Name.ToLowerInvariant()).Distinct().ToList();
        if (failed.Count > 0)
        {
            // The sentence says that the advice is withdrawn, which leaves the caveats for what would help.
            var why = $"the production model fails its {(failed.Count > 1 ? "checks" : "check")} of {Format.List(failed)}";
            return AdviceSheet.None(why) with { Warnings = [.. warnings.Where(each => each.Code != "fit_not_accepted")] };
        }

        var advised = _result.Options[0].Option.Catch;
        return new(Sentence(advised))
        {
            Finding = $"Biomass was {Ratio(Biomass.Value)} times Bmsy at the start of {_year}, and F {Ratio(Fishing.Value)} times Fmsy in {_lastYear}.",
            Certainty = "The fit passes its acceptance checks. The advice is the 35th percentile of the catch at the rule's F, to allow for doubt.",
            Status = [FishingLine(), BiomassLine(), Msy(), new($"Catch advice for {_year}", Amount(advised), $"The catch in {_lastYear} was {Amount(LastCatch)}")],
            Chart = new ProductionFigures(data).Standard(),
            Options = Options(),
            Warnings = warnings,
            Caveats =
            [
                new(
                    "The index is taken at its word",
                    "The model takes each index to be in proportion to biomass, and productivity not to change. A catch rate that "
                    + "stays high as the stock falls makes this advice too high."),
            ],
        };
    }

    private static string Ratio(double? value) => Format.Number(value, 2);

    private static string Label(string key) => key switch
    {
        "ices" => "ICES's rule",
        "ices_every_percentile" => "ICES's earlier rule",
        "ramp_median" => "ICES's, at medians",
        "f_msy" => "Fmsy",
        "half_f_msy" => "Half of Fmsy",
        "current_f" => "Today's F",
        _ => "No fishing",
    };

    private string Amount(double value) => $"{Format.Number(value)} {data.Units.Catch}";

    private string Sentence(double advised) => Biomass.Value switch
    {
        < ProductionAdvice.Limit => $"Under ICES's rule there should be no catch in {_year}: biomass is below Blim, which is 30% of Bmsy.",
        < ProductionAdvice.Trigger =>
            $"Under ICES's rule, catch no more than {Amount(advised)} in {_year}: biomass is below half of Bmsy, so the rule cuts F.",
        _ => $"Under ICES's rule, catch no more than {Amount(advised)} in {_year}, against a catch of {Amount(LastCatch)} in {_lastYear}.",
    };

    private StatusLine FishingLine()
    {
        var (verdict, standing) = Fishing.Lower > 1 ? ("Overfishing", Standing.Bad)
            : Fishing.Upper < 1 ? ("No overfishing", Standing.Good)
            : (Fishing.Value > 1 ? "Overfishing is likely" : "Overfishing is possible", Standing.Doubtful);
        return new($"F over Fmsy, end of {_lastYear}", Ratio(Fishing.Value), "Limit 1", verdict, standing)
        {
            Interval = Format.Range(Fishing.Lower, Fishing.Upper, 2),
        };
    }

    private StatusLine BiomassLine()
    {
        var (verdict, standing) = Biomass.Value < ProductionAdvice.Limit ? ("Below the limit", Standing.Bad)
            : Biomass.Value < ProductionAdvice.Trigger ? ("Below the trigger", Standing.Bad)
            : Biomass.Lower < ProductionAdvice.Trigger ? ("May be below the trigger", Standing.Doubtful)
            : ("Above the trigger", Standing.Good);
        return new($"Biomass over Bmsy, start of {_year}", Ratio(Biomass.Value), "Trigger 0.5, limit 0.3", verdict, standing)
        {
            Interval = Format.Range(Biomass.Lower, Biomass.Upper, 2),
        };
    }

    private StatusLine Msy()
    {
        var msy = data.Find(Estimate.All, "msy")!;
        return new("MSY", Amount(msy.Value)) { Interval = Format.Range(msy.Lower, msy.Upper) };
    }

    private OptionsTable Options()
    {
        OptionRow Row(NamedOption each) => new(
        [
            Label(each.Key),
            Format.Number(each.Option.Catch),
            Format.Change(LastCatch > 0 ? each.Option.Catch / LastCatch - 1 : null),
            Format.Fixed(each.Option.FOverFMsy, 2),
            Format.Fixed(each.Option.BOverBMsy, 2),
        ])
        {
            Advised = each.Key == "ices",
        };
        string[] headers = ["Basis", $"Catch ({data.Units.Catch})", $"Change from {_lastYear}", "F over Fmsy", $"B over Bmsy in {_year + 1}"];
        return new($"Catch options for {_year}", headers, [.. _result.Options.Select(Row)])
        {
            Note = _year > _lastYear + 1 ? $"F is taken to stay as it was until {_year}." : null,
        };
    }
}
