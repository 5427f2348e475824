using Shoal.Contracts.Analyses;
using Shoal.Contracts.Assessment;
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

    public int Year => _result.Stock.LastYear;

    public double TargetSpr => _result.Model.TargetSpr;

    public Estimate Spr => Last("spr_mature");

    /// <summary>NaN where no F brings SPR down to the target.</summary>
    public double TargetF => data.Find(Estimate.All, "f_target_mature")?.Value ?? double.NaN;

    /// <summary>Such as F50%.</summary>
    public string TargetFName => $"F{Format.Plain(100 * TargetSpr)}%";

    public bool Overfishing => Spr.Value < TargetSpr;

    public bool IntervalSpansTarget => Spr.Lower < TargetSpr && Spr.Upper > TargetSpr;

    /// <summary>
    /// Another life history, or a point of a profile that fits better, puts SPR on the target's other side.
    /// </summary>
    public bool ReversedByRefit => _result.Diagnostics.LifeHistories.Select(set => set.Fit)
        .Concat(_result.Diagnostics.Profiles.SelectMany(profile => profile.Fits)
            .Where(fit => fit.Objective < _result.Objective))
        .Any(fit => fit.Converged && fit.LastSprMature < TargetSpr != Overfishing);

    public bool IsFirm => Spr.Lower is not null && !IntervalSpansTarget && !ReversedByRefit;

    public bool IsUnusable => !_result.Convergence.Converged || data.IsUnusable(Spr);

    /// <summary>Null where advice can rest on this fit.</summary>
    public string? WhyNoAdvice()
    {
        bool Has(string code) => data.Warnings.Any(warning => warning.Code == code);

        return !_result.Convergence.Converged ? "the model did not converge, so the state of the stock is not known"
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
            (_, true, _) => ("Overfishing is possible", Standing.Doubtful),
            (true, _, true) => ("Overfishing", Standing.Bad),
            (true, _, false) => ("Overfishing, as modelled", Standing.Bad),
            (false, _, true) => ("No overfishing", Standing.Good),
            (false, _, false) => ("No overfishing, as modelled", Standing.Doubtful),
        };
        var target = $"Target {Format.Percent(TargetSpr)}";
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
            $"With 95% intervals. SSB is spawning stock biomass. {TargetFName} leaves the target spawning potential "
            + "ratio (SPR).",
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
