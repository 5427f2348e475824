using Shoal.Biology;
using Shoal.Contracts.Analyses;
using Shoal.Contracts.LifeHistory;
using Shoal.Contracts.PolicySearch;
using Shoal.Estimators;

namespace Shoal.Estimation.SiteBiology;

/// <summary>
/// A site's F today, from its catch curve, with warnings where the ages do not bear out the gear and the size limit.
/// </summary>
internal sealed class CurrentFishing
{
    // A sample is of the landings where under a tenth of it is shorter than the length at which 5% of fish are landed.
    private const double RarelyLanded = 0.05, FewShortFish = 0.1;

    // The ratio of two values of F at which the choice between them matters, and of an interval's ends at which F is
    // unknown.
    private const double NotableRatio = 1.25, WideRatio = 4;

    // Years of full fishing, at ages that the sample lacks. One is put down to the noise in the commonest age.
    private const double MostUnseenYears = 1.5;

    private readonly SelectedCatchCurve _selected;
    private readonly bool _allowsForSizes;
    private readonly List<Warning> _warnings = [];
    private readonly string _site;

    /// <param name="fish">A group with a catch curve, whose Z is above M.</param>
    public CurrentFishing(string site, GroupResult fish, LifeHistorySettings fitting, StockBiology biology,
        PolicySettings settings)
    {
        var (curve, mortality) = (fish.CatchCurve!, biology.NaturalMortality);
        var sizes = settings.SizeRule(settings.CurrentSizeLimit, settings.CurrentMaxSize);
        _site = site;
        _selected = new(curve, fitting, biology, sizes, IsLanded(fish.Lengths, sizes));
        var (plain, selected) = (curve.Z.Value - mortality, _selected.FishingMortality(curve.Z.Value, mortality));
        _allowsForSizes = settings.FFromAges == FFromAges.Selectivity && selected is not null;
        Value = _allowsForSizes ? selected!.Value : plain;
        if (selected is null)
        {
            Warn("z_not_explained",
                $"Today's F may be far above the {plain:0.00} that is used, so today's risk and every gain may be far "
                + "out. Numbers fall with age faster than any fishing of legal sizes can explain. M may be higher, "
                + "undersized fish may be killed, or the sample may miss old fish. Give `f_current`, or "
                + "`release_mortality`.");
        }
        else if (!_allowsForSizes && selected > NotableRatio * plain)
        {
            Warn("catch_curve_under_limit",
                $"Today's F is nearer {selected:0.00} than the {plain:0.00} that is used, so today's risk is "
                + $"understated. The catch curve starts at age {curve.FirstAge}, before fish are fully open to "
                + "fishing. Set `format: 2`, or `f.from_ages: selectivity`.");
        }
        else if (_allowsForSizes && Value > NotableRatio * plain)
        {
            JudgePrecision(curve.Z, mortality);
        }

        JudgeYoungFish(curve, biology, selected ?? plain);
    }

    public double Value { get; }

    /// <summary>For a reader: where the value came from.</summary>
    public string Note =>
        _allowsForSizes ? "the catch curve, allowing for the size limit and the gear" : "the catch curve's Z less M";

    public bool IsInDoubt { get; private set; }

    public IReadOnlyList<Warning> Warnings => _warnings;

    /// <summary>
    /// For a replicate with its own Z and M. The curve measures both, so a higher M leaves less fishing.
    /// </summary>
    public double At(double z, double naturalMortality) => _allowsForSizes
        ? _selected.FishingMortality(z, naturalMortality) ?? _selected.HighestF
        : Math.Max(0, z - naturalMortality);

    private static bool IsLanded(LengthHistogram? lengths, SizeRule sizes)
    {
        var withoutMaximum = sizes with { Maximum = double.PositiveInfinity };
        double fish = 0, shortFish = 0;
        foreach (var (bin, count) in lengths?.Classes.SelectMany(each => each.Counts.Index()) ?? [])
        {
            fish += count;
            shortFish += withoutMaximum.At(lengths!.From + (bin + 0.5) * lengths.Width).Landed < RarelyLanded
                ? count
                : 0;
        }

        return shortFish < FewShortFish * fish;
    }

    // Where few of the aged fish are legal, a small error in Z is a large one in F.
    private void JudgePrecision(Fitted z, double mortality)
    {
        var (lower, upper) = (At(z.Lower, mortality), _selected.FishingMortality(z.Upper, mortality));
        if (upper is null || upper > WideRatio * lower)
        {
            var range = upper is null ? $"anything over {lower:0.00}" : $"{lower:0.00} to {upper:0.00}";
            Warn("imprecise_fishing_mortality",
                $"Today's F of {Value:0.00} could be {range}, so today's risk and the gains are unsure. Few of the "
                + "aged fish are of legal size. Age more large fish, or give `f_current`.");
        }
    }

    private void JudgeYoungFish(CatchCurveResult curve, StockBiology biology, double f)
    {
        var expected = _selected.ExpectedCounts(f, biology.NaturalMortality);
        var (unseenYears, lastMostlyMissing) = (0.0, 0);
        for (var age = 1; age < Math.Min(curve.FirstAge, curve.Counts.Length); age++)
        {
            var missing = expected[age] > 0 ? Math.Max(0, 1 - curve.Counts[age] / expected[age]) : 0;
            unseenYears += missing * _selected.Exposure[age];
            lastMostlyMissing = missing > 0.5 ? age : lastMostlyMissing;
        }

        if (unseenYears > MostUnseenYears)
        {
            var halfCaught = biology.Growth.LengthAtAge(lastMostlyMissing + 1);
            Warn("young_fish_not_caught",
                $"Today's F comes from fish of age {curve.FirstAge} and over, and is applied to younger ones that the "
                + "sample hardly holds. If the fishery misses them too, today's risk and every gain are overstated. "
                + $"Give `gear`: the ages suggest an `l50` near {Math.Round(halfCaught, halfCaught < 100 ? 1 : 0)}.");
        }
    }

    private void Warn(string code, string message)
    {
        IsInDoubt = true;
        _warnings.Add(new(AnalysisNames.PolicySearch, _site, code, message) { Severity = Severity.Serious });
    }
}
