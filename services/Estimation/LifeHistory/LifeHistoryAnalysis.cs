using Shoal.Biology;
using Shoal.Contracts.Analyses;
using Shoal.Contracts.LifeHistory;
using Shoal.Estimation.LifeHistory.Samples;
using Shoal.Estimators.LifeHistory;

namespace Shoal.Estimation.LifeHistory;

/// <summary>Growth, maturity, sex change, mortality and weight from a row for each fish (Hamilton et al. 2011).</summary>
internal sealed class LifeHistoryAnalysis : IAnalysis
{
    private const int MostSuspectsListed = 1000;

    public string Name => AnalysisNames.LifeHistory;

    public async Task<AnalysisOutput> RunAsync(IAnalysisContext context)
    {
        var input = context.Input<LifeHistoryInput>();
        var (records, settings, _) = input;
        var suspects = TypingErrors.Find(records);
        var byFish = suspects.ToDictionary(suspect => suspect.Fish);
        int[] kept = [.. Enumerable.Range(0, records.Row.Length).Where(fish => !(settings.LeaveOutSuspects && byFish.ContainsKey(fish)))];
        var (direction, sexDoubt) = SexChangeEvidence.Weigh(input, kept);
        var rules = new SexRules(records, settings, direction);
        var oldest = records.Age.Length == 0 ? double.NaN : kept.Select(fish => records.Age[fish]).Where(double.IsFinite)
            .DefaultIfEmpty(double.NaN).Max();
        var weights = AgeWeights.Of(records, settings.AgedByLength, kept);
        Finding[] aboutTheSpecies =
            [.. new[] { sexDoubt, AboutTheRule(settings, oldest) }.OfType<Finding>(), .. weights.Findings];

        // The report has the reading's warnings already. They are gathered here to go with the values that others take.
        Finding[] onEveryValue = [.. aboutTheSpecies, .. Finding.FromReading(context.Study.Warnings)];

        var fitter = new GroupFitter(context, input, rules, byFish, oldest);
        var groups = await Task.WhenAll(FishGroup.All(records, kept, rules, settings.BySex)
            .Select(group => FitAsync(group, input, rules, fitter, weights, onEveryValue)));
        var (comparisons, comparisonDoubts) = CompareGrowth(groups, settings);
        Warning[] warnings =
        [
            .. aboutTheSpecies.Select(finding => finding.For(Estimate.All) with { EveryGroup = true }),
            .. LeftOut(records, records.Row.Length - kept.Length),
            .. groups.SelectMany(group => group.Reported.Findings.Select(finding => finding.For(group.Reported.Group.Name))),
            .. comparisonDoubts,
        ];
        Array.ForEach(warnings, context.Warn);

        var bins = groups[0].Bins;
        var sites = groups.Select(group => group.Reported).Where(group => group.Group is { Kind: GroupKind.Site, Sex: FishSex.Unknown }).ToList();
        string SiteOf(int fish) => records.Site.Length > 0 && records.Site[fish] >= 0 ? records.Sites[records.Site[fish]].Name : Estimate.All;
        var result = new LifeHistoryResult(direction, [.. groups.Select(group => group.Supplied).OfType<SuppliedBiology>()])
        {
            Settings = settings,
            Groups =
            [
                .. groups.Select(group => group.Reported).Select(fitted =>
                    fitted.Result with { Lengths = bins is null ? null : Pictures.Histogram(records, fitted.Group, rules, bins.Value) }),
            ],
            GrowthComparisons = comparisons,
            SiteDifferences = [.. SiteTests.Of(records, settings, rules, sites)],
            Conversions = [.. LengthConversions.Of(records, context.Study.Units.LengthType, kept)],
            Suspects =
            [
                .. suspects.Select(suspect => new SuspectRecord(records.Row[suspect.Fish], SiteOf(suspect.Fish), suspect.Reason)).Distinct()
                .Take(MostSuspectsListed),
            ],
        };
        return new(result, [.. groups.SelectMany(group => GroupEstimates.Rows(group.Reported, direction, group.GivenMortality))]);
    }

    /// <summary>
    /// The reported fits answer to the fish alone. Where the study gives part of a curve, other analyses get a second fit with that part
    /// held, because a K that was fitted with one Linf is wrong beside another.
    /// </summary>
    private static async Task<GroupOutcome> FitAsync(FishGroup group, LifeHistoryInput input, SexRules rules, GroupFitter fitter,
        AgeWeights weights, Finding[] onEveryValue)
    {
        var (records, settings, study) = input;
        var sample = group.Sample(records, rules, weights, settings.ShareUnsexedJuveniles);
        var given = (group.SiteValues ?? new()).Over(study);
        var free = new BiologyValues { T0 = settings.T0, NaturalMortality = given.NaturalMortality };
        var reported = await fitter.FitAsync(group, sample, free);

        SuppliedBiology? supplied = null;
        if (group is { Kind: not GroupKind.Zone, Sex: FishSex.Unknown })
        {
            var held = given with { T0 = given.T0 ?? settings.T0 };
            var differs = BiologyFields.LifeHistory
                .Any(field => BiologyFields.CurveOf(field).Length > 1 && held.Get(field) != free.Get(field));
            supplied = GroupEstimates.Supplied(differs ? await fitter.FitAsync(group, sample, held) : reported, given, settings,
                rules.Direction, onEveryValue);
        }

        // A test of whether the sexes grow alike needs samples that share no fish.
        var own = sample.Borrowed == 0 ? sample : group.Sample(records, rules, weights, withJuveniles: false);
        var growth = own.HasGrowth ? new SampleTally(own).LengthsAtAge() : null;
        return new(reported, supplied, given.NaturalMortality, growth,
            group.Kind == GroupKind.Pooled ? Pictures.Bins(sample.Length.Values) : null);
    }

    private static (List<GrowthComparison> Comparisons, List<Warning> Doubts) CompareGrowth(GroupOutcome[] outcomes, LifeHistorySettings settings)
    {
        var sets = outcomes.Where(outcome => outcome.Growth is not null && outcome.Reported.Group is not { Kind: GroupKind.Pooled, Sex: FishSex.Unknown })
            .GroupBy(outcome => outcome.Reported.Group switch
            {
                { Sex: not FishSex.Unknown, Place: var place } => (Among: "sexes", Within: place),
                { Kind: var kind } => (Among: kind == GroupKind.Zone ? "zones" : "sites", Within: Estimate.All),
            });
        var (comparisons, doubts) = (new List<GrowthComparison>(), new List<Warning>());
        foreach (var set in sets)
        {
            var data = set.Select(outcome => (outcome.Reported.Group.Name, outcome.Growth!));
            if (KimuraTests.Compare(set.Key.Among, set.Key.Within, data, new(T0: settings.T0)) is not { } comparison)
            {
                continue;
            }

            comparisons.Add(comparison);
            var unbounded = set.Select(outcome => outcome.Reported.Result)
                .Where(group => comparison.Groups.Contains(group.Name) && double.IsNaN(group.Growth!.Curves[0].Linf.Value))
                .Select(group => group.Name).ToList();
            if (unbounded.Count > 0)
            {
                doubts.Add(new Finding("growth_tests_approximate",
                    $"The tests of growth among {set.Key.Among} use the limit that the fit tends to for {string.Join(", ", unbounded)}, where there "
                    + "is no growth curve. "
                    + "Their P values are approximate.", []).For(set.Key.Within));
            }
        }

        return (comparisons, doubts);
    }

    private static Finding? AboutTheRule(LifeHistorySettings settings, double oldest)
    {
        const string Rough = "Natural mortality comes from a rule fitted across species, which is often wrong by half or more.";
        return settings.MortalityRule is not { } rule ? null : new("empirical_m",
            MortalityRules.UsesMaxAge(rule) && settings.MaxAge is null
                ? $"{Rough} It takes the oldest fish in the records ({oldest.Short()} years) as the species' longevity. Fishing removes old fish, "
                    + "so natural mortality is likely too high and fishing mortality too low. Give `natural_mortality.max_age`."
                : $"{Rough} Try the study with other values.",
            [Quantities.NaturalMortality, Quantities.CurrentF]);
    }

    private static Warning[] LeftOut(FishRecords records, int count) => count == 0 ? [] :
        [new Finding("records_left_out", $"{count} fish of {records.File} were left out as likely typing errors.", []).For(Estimate.All)];

    private sealed record GroupOutcome(
        FittedGroup Reported, SuppliedBiology? Supplied, double? GivenMortality, LengthsAtAge? Growth, (double From, double Width, int Count)? Bins);
}
