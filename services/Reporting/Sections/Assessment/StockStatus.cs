using Shoal.Contracts.Analyses;
using Shoal.Contracts.Assessment;
using Shoal.Estimators.Integrated.Results;
using Shoal.Reporting.Charts;
using Shoal.Reporting.Report;

namespace Shoal.Reporting.Sections.Assessment;

/// <summary>
/// The assessed stock in its last year, for its own sheet and for those of analyses that start from it. Overfishing
/// goes
/// by SPR, which unlike depletion needs no estimate of the unfished stock.
/// </summary>
internal sealed class StockStatus(SectionData<AssessmentResult> data)
{
    private readonly AssessmentResult _result = data.Result;
    private readonly StatusNames _names = new(data);

    public int Year => _result.Stock.LastYear;

    public double TargetSpr => _names.TargetSpr;

    public Estimate Spr => Last(_names.Spr);

    /// <summary>NaN where no F brings SPR down to the target.</summary>
    public double TargetF => _names.Value(_names.TargetF);

    /// <summary>Such as F50%.</summary>
    public string TargetFName => _names.TargetFName;

    public bool Overfishing => Spr.Value < TargetSpr;

    public bool IntervalSpansTarget => (Spr.Lower < TargetSpr && Spr.Upper > TargetSpr) || SpansFAtMsy;

    /// <summary>
    /// Another life history, or a point of a profile that fits better, puts SPR on the target's other side.
    /// </summary>
    public bool ReversedByRefit => _result.Diagnostics.LifeHistories.Select(set => set.Fit)
        .Concat(_result.Diagnostics.Profiles.SelectMany(profile => profile.Fits)
            .Where(fit => fit.Objective < _result.Objective))
        .Any(fit => fit.Converged && fit.LastSprMature < TargetSpr != Overfishing);

    public bool IsFirm => Spr.Lower is not null && !IntervalSpansTarget && !ReversedByRefit;

    /// <summary>A model that was not fitted still has a stock to show, at the values that it was given.</summary>
    public bool IsUnusable => (!_result.Convergence.Converged && _result.Ss3 is not { WasFitted: false }) || data.IsUnusable(Spr);

    /// <summary>The SPR at MSY is itself an estimate, whose error this ratio includes.</summary>
    private bool SpansFAtMsy => _result.Ss3 is not null
        && _names.Benchmark == StockQuantities.Msy
        && data.Find(Estimate.All, StockQuantities.FOverFMsy, Year) is { Lower: < 1, Upper: > 1 };

    /// <summary>Null where advice can rest on this fit.</summary>
    public string? WhyNoAdvice()
    {
        bool Has(string code) => data.Warnings.Any(warning => warning.Code == code);

        return !_result.Convergence.Converged && Has("not_fitted") ? "the model was not fitted, and its parameters are not known to be at a minimum"
            : !_result.Convergence.Converged ? "the model did not converge, so the state of the stock is not known"
            : Has("catch_not_supplied") ? "the fitted stock could not have supplied the catch"
            : IsUnusable ? "the assessment's estimates are unusable"
            : Has("target_unsustainable") ? "a stock fished at the target SPR would collapse"
            : null;
    }

    public Estimate Last(string quantity) => data.Find(Estimate.All, quantity, Year)!;

    public StatusLine Fishing()
    {
        var (verdict, standing) = (Overfishing, IntervalSpansTarget, IsFirm) switch
        {
            _ when double.IsNaN(TargetSpr) => ("", Standing.Neutral),
            (_, true, _) => ("Overfishing is possible", Standing.Doubtful),
            (true, _, true) => ("Overfishing", Standing.Bad),
            (true, _, false) => ("Overfishing, as modelled", Standing.Bad),
            (false, _, true) => ("No overfishing", Standing.Good),
            (false, _, false) => ("No overfishing, as modelled", Standing.Doubtful),
        };
        var target = double.IsNaN(TargetSpr) ? "" : $"Target {Format.Percent(TargetSpr)}";
        return new($"Fishing: SPR in {Year}", Format.Percent(Spr.Value), target, verdict, standing)
        {
            Interval = Format.PercentRange(Spr.Lower, Spr.Upper),
        };
    }

    /// <summary>Of the sex that fishing falls hardest on. Empty where fish keep their sex.</summary>
    public StatusLine[] Sexes()
    {
        if (_result.Stock.AtAge.SexChange is null)
        {
            return [];
        }

        var (female, male) = (Last("spr_female"), Last("spr_male"));
        return [SprBySex.Line(Year, (female.Value, female.Lower, female.Upper), (male.Value, male.Lower, male.Upper))];
    }

    public string Finding()
    {
        var spr =
            $"SPR was {Format.Percent(Spr.Value)} against a target of {Format.Percent(TargetSpr)}";
        var overfishing = Overfishing ? "overfishing" : "no overfishing";
        return IntervalSpansTarget
            ? $"The data cannot tell whether there was overfishing in {Year}, when {spr}."
            : IsFirm ? $"There was {overfishing} in {Year}, when {spr}."
            : $"The model finds {overfishing} in {Year}, when {spr}.";
    }

    public string Certainty() =>
        Spr.Lower is null ? "There are no intervals, so the fit cannot say how surely."
        : IntervalSpansTarget ? "The 95% interval of SPR spans the target."
        : ReversedByRefit
            ? "That holds under the study's biology, but some other values that were tried reverse that."
        : $"The whole 95% interval of SPR is {(Overfishing ? "below" : "above")} the target.";

    public StatusLine FishingMortality()
    {
        var f = Last("f");
        var target = double.IsNaN(TargetF)
            ? ""
            : $"{AssessmentWords.Heading(TargetFName)} is {Format.Number(TargetF, 2)}";
        return new($"Fishing mortality (F), {Year}", Format.Number(f.Value, 2), target)
        {
            Interval = Format.Range(f.Lower, f.Upper, digits: 2),
        };
    }

    /// <summary>The warnings that do not reach the advice's numbers, and so are no graver than a caution for it.</summary>
    public IEnumerable<Caveat> OtherCaveats(IEnumerable<Warning> onAdvice) => data.Warnings.Except(onAdvice)
        .Where(warning => warning.Rank() is Severity.Caution or Severity.Serious)
        .Select(warning => Caveat.Of(warning) with { Severity = Severity.Caution });

    public string Checks()
    {
        var checks = _result.Diagnostics.Checks;
        var (passed, tested) =
            (checks.Count(check => check.Passed == true), checks.Count(check => check.Passed is not null));
        return $"The assessment passes {passed} of {Format.Count(tested, "check")}.";
    }

    /// <summary>Catch, recruitment and fishing mortality, and then the caller's panel of spawning biomass.</summary>
    public Figure StandardCharts(Panel biomass)
    {
        var fishing = _result.Series("f");
        var target = ReferenceLine.AtY(TargetF, TargetFName) with { Colour = Palette.Accent };
        return new(
            "The stock through time",
            _result.Ss3 is not null ? $"With 95% intervals. F is {_names.MeaningOfF}."
                : $"With 95% intervals. SSB is spawning stock biomass. {TargetFName} leaves the target spawning potential ratio (SPR).",
            Axis.Year with { Title = "" },
            new(""),
            [
                new($"Catch ({data.Units.Catch})", [new Bars(fishing.Years, _result.Stock.History.Catch)]),
                new("Recruits (thousands)", _result.Series("recruits").Barred(size: 4))
                {
                    Y = new("") { FromZero = true },
                },
                new("Fishing mortality, F", [.. fishing.Banded(), target]) { Y = new("") { FromZero = true } },
                biomass,
            ]);
    }
}
