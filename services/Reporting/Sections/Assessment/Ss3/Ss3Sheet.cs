using Shoal.Contracts.Analyses;
using Shoal.Contracts.Assessment;
using Shoal.Contracts.Ss3;
using Shoal.Reporting.Charts;
using Shoal.Reporting.Report;
using Q = Shoal.Estimators.Integrated.Results.StockQuantities;

namespace Shoal.Reporting.Sections.Assessment.Ss3;

/// <summary>A Stock Synthesis model's status, and the catch that its own forecast allows.</summary>
internal sealed class Ss3Sheet(SectionData<AssessmentResult> data)
{
    private const int YearsShown = 6;

    private readonly StockStatus _status = new(data);
    private readonly StatusNames _names = new(data);
    private readonly Ss3Result _ss3 = data.Result.Ss3!;

    private int? AdviceYear => data.Result.AdviceYear();

    public AdviceSheet Make()
    {
        var warnings = data.WarningsOn(_status.Spr)
            .Union(data.WarningsOn(_status.Last(Q.Depletion)))
            .Union(data.WarningsOn(Estimate.All, _names.TargetF))
            .ToList();
        if (_status.WhyNoAdvice() is { } why)
        {
            return AdviceSheet.None(why) with { Warnings = warnings };
        }

        var finding = _ss3.Targets is null ? Depletion() : _status.Finding();
        return new(AdviceYear is { } year ? $"{Catch(year)} {finding}" : finding)
        {
            Finding = finding,
            Certainty = _ss3.Targets is null ? _status.Checks() : $"{_status.Certainty()} {_status.Checks()}",
            Status = [_status.Fishing(), Biomass(), _status.FishingMortality(), .. AdviceYear is { } first ? [Ofl(first)] : Array.Empty<StatusLine>()],
            Chart = _status.StandardCharts(BiomassPanel()),
            Options = AdviceYear is null ? null : Options(),
            Warnings = warnings,
            Caveats =
            [
                .. _status.OtherCaveats(warnings),
                new("The model's own assumptions", "The intervals take its structure and fixed values as exact, so they are too narrow."),
            ],
        };
    }

    private Estimate In(int year, string quantity) => data.Find(Estimate.All, quantity, year)!;

    private string Amount(int year, string quantity) => $"{Format.Number(In(year, quantity).Value)} {data.Units.Catch}";

    private string Catch(int year) => In(year, Q.ForecastCatch).Value < 0.995 * In(year, Q.Ofl).Value
        ? $"The model's rule allows a dead catch of {Amount(year, Q.ForecastCatch)} in {year}, under an OFL of {Amount(year, Q.Ofl)}."
        : $"The model's OFL for {year} is {Amount(year, Q.Ofl)}, and its forecast sets no lower catch.";

    private string Depletion() =>
        $"Spawning output in {_status.Year} was {Format.Percent(_status.Last(Q.Depletion).Value)} of unfished.";

    private StatusLine Biomass()
    {
        var depletion = _status.Last(Q.Depletion);
        var target = _names.Value(Q.At(_ss3.BiomassBenchmark(), Q.SpawningOutput)) / _names.Value(_names.UnfishedSsb);
        var (verdict, standing) = double.IsNaN(target) ? ("", Standing.Neutral)
            : depletion.Lower < target && depletion.Upper > target ? ("Near its target", Standing.Doubtful)
            : depletion.Value < target ? ("Below its target", Standing.Bad)
            : ("Above its target", depletion.Lower is null ? Standing.Doubtful : Standing.Good);
        var reference = double.IsNaN(target) ? "" : $"{(_names.Benchmark == Q.Msy ? "At MSY" : "Target")} {Format.Percent(target)}";
        return new($"Spawning output in {_status.Year}, of unfished", Format.Percent(depletion.Value), reference, verdict, standing)
        {
            Interval = Format.PercentRange(depletion.Lower, depletion.Upper),
        };
    }

    private StatusLine Ofl(int year) => new($"OFL in {year}", Amount(year, Q.Ofl), $"At {_names.TargetFName}")
    {
        Interval = Format.Range(In(year, Q.Ofl).Lower, In(year, Q.Ofl).Upper),
    };

    private Panel BiomassPanel()
    {
        var target = ReferenceLine.AtY(_names.DepletionAtTarget * _names.Value(_names.UnfishedSsb), $"At {_names.TargetFName}");
        return new("Spawning output", [.. data.Result.Series(Q.SpawningOutput).Banded(), target])
        {
            Y = new("") { FromZero = true },
        };
    }

    private OptionsTable Options()
    {
        OptionRow Row(int year) => new(
        [
            _ss3.Forecast!.GivenYears.Contains(year) ? $"{year}, catch given" : $"{year}",
            Format.Number(In(year, Q.Ofl).Value),
            Format.Number(In(year, Q.ForecastCatch).Value),
            Format.Percent(In(year, Q.Depletion).Value),
        ])
        {
            Advised = year == AdviceYear,
            Warnings = data.WarningsOn(In(year, Q.Ofl)),
        };

        var years = data.Result.Forecast(Q.Ofl).Years.Select(year => (int)year).SkipWhile(year => year < AdviceYear - 2);
        string[] headers = ["Year", $"OFL ({data.Units.Catch})", $"Dead catch ({data.Units.Catch})", "Of unfished"];
        return new("The model's forecast", headers, [.. years.Take(YearsShown).Select(Row)])
        {
            Note = $"The OFL is the catch at {_names.TargetFName}. Each year takes the catches before it as exact.",
        };
    }
}
