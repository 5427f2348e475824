using Shoal.Biology;
using Shoal.Contracts.Analyses;
using Shoal.Contracts.LifeHistory;
using Shoal.Estimation.LifeHistory.Growth;
using Shoal.Estimation.LifeHistory.Mortality;
using Shoal.Estimation.LifeHistory.Ogives;
using Shoal.Estimation.LifeHistory.Samples;
using Shoal.Estimators;
using Shoal.Estimators.LifeHistory;

namespace Shoal.Estimation.LifeHistory;

/// <param name="NaturalMortality">By the study's rule, where it names one and this group has what the rule needs.</param>
internal sealed record FittedGroup(FishGroup Group, GroupResult Result, IReadOnlyList<Finding> Findings, BootstrapDraws Draws, double? NaturalMortality);

/// <summary>Fits everything that one group's columns allow.</summary>
/// <param name="suspects">The likely typing errors that are still among the fish.</param>
internal sealed class GroupFitter(
    IAnalysisContext context, LifeHistoryInput input, SexRules rules, IReadOnlyDictionary<int, Suspect> suspects, double oldest)
{
    private const int RowsNamed = 3;
    private const double NotableJuveniles = 0.1;

    private LifeHistorySettings Settings => input.Settings;

    /// <param name="held">The parts of each curve to hold, and the natural mortality to judge Z against.</param>
    public async Task<FittedGroup> FitAsync(FishGroup group, FishSample sample, BiologyValues held)
    {
        context.Cancellation.ThrowIfCancellationRequested();
        var draws = await BootstrapWork.DrawAsync(context, new(context.Study.Seed, group.Name, sample, Settings, held));
        var tally = new SampleTally(sample);
        var findings = new List<Finding>();

        OgiveResult? Ogive(Levels by, byte[] response, OgiveKind kind, HeldOgive heldParts = default) =>
            by.Present && response.Length > 0 ? OgiveSummary.Of(tally.Proportions(by, response), kind, heldParts, draws, findings) : null;

        var maturity =
            new OgiveKind("maturity", "length", "immature", "mature", Quantities.MaturityByLength, Drawn.MaturityL50, "biology.maturity.slope");
        var change = new OgiveKind("sex change", "length", rules.FirstSex.Word(), rules.SecondSex.Word(),
            Quantities.SexChangeByLength(rules.Direction), Drawn.SexChangeL50, "biology.sex_change.slope");

        // Where fish change sex, one sex's numbers at age show the change, not mortality.
        var hasCatchCurve = sample.Age.Present && (group.Sex == FishSex.Unknown || rules.Direction is null);
        var lacksKey = Settings.AgedByLength is { LowerEdges: [] };
        var result = new GroupResult(group.Name, group.Place, group.Kind, group.Sex, group.Members.Length)
        {
            Growth = sample.HasGrowth ? GrowthSummary.Of(tally, new(held.Linf, held.K, held.T0), draws, findings) : null,
            MaturityByLength = Ogive(sample.Length, sample.Maturity, maturity, new(held.MaturityL50, held.MaturitySlope)),
            MaturityByAge = Ogive(sample.Age, sample.Maturity,
                maturity with { By = "age", Quantities = Quantities.MaturityByAge, Midpoint = Drawn.MaturityA50, SlopeKey = null }),
            SexChangeByLength = Ogive(sample.Length, sample.SexChange, change, new(held.SexChangeL50, held.SexChangeSlope)),
            SexChangeByAge = Ogive(sample.Age, sample.SexChange,
                change with { By = "age", Quantities = Quantities.SexChangeByAge(rules.Direction), Midpoint = Drawn.SexChangeA50, SlopeKey = null }),
            CatchCurve = !hasCatchCurve ? null
                : lacksKey ? new(tally.CountsAtAge(), 0, 0, Intervals.None, [])
                : CatchCurveSummary.Of(tally.CountsAtAge(), Settings, findings, tally.Weights),
            Weight = sample.HasWeight ? WeightSummary.Of(tally, held, context.Study.Units, draws, findings) : null,
        };
        findings.AddRange(AboutTheRecords(group, sample));

        var empirical = EmpiricalMortality(result, held, findings);
        var ruled = empirical.Find(one => one.Rule == Settings.MortalityRule)?.Value;
        findings.AddRange(AboutMortality(result, held.NaturalMortality, ruled));
        string[] unusable = [.. findings.Where(finding => finding.Unusable).SelectMany(finding => finding.Quantities).Distinct()];
        unusable = lacksKey ? [.. unusable.Union(Quantities.Mortality)] : unusable;
        return new(group, result with { NaturalMortality = empirical, Unusable = unusable }, findings, draws, ruled);
    }

    /// <summary>Longevity is the species', not a site's: a small or hard-fished sample lacks old fish, whatever its natural mortality.</summary>
    private List<EmpiricalMortality> EmpiricalMortality(GroupResult result, BiologyValues held, List<Finding> findings)
    {
        var curve = findings.Any(finding => finding.Unusable && finding.Quantities.Contains("k")) ? null : result.Growth?.Curves[0];
        var linf = (held.Linf ?? curve?.Linf.Value ?? double.NaN) * Measures.Centimetres(context.Study.Units.Length);
        var k = held.K ?? curve?.K.Value ?? double.NaN;
        return
        [
            .. Enum.GetValues<MortalityRule>()
                .Select(rule => new EmpiricalMortality(
                    rule, MortalityRules.Apply(rule, Settings.MaxAge ?? oldest, linf, k, Settings.Temperature ?? double.NaN)))
                .Where(one => one.Value is > 0 and < double.PositiveInfinity),
        ];
    }

    private static IEnumerable<Finding> AboutMortality(GroupResult result, double? given, double? ruled)
    {
        if (result.CatchCurve?.Z.Value is > 0 and var z && (given ?? ruled) is { } m && z <= m)
        {
            yield return new("z_below_m",
                $"Total mortality from the catch curve ({z.Short()}) is not above natural mortality ({m.Short()}), so it gives no fishing mortality. "
                + "Natural mortality may be too high, or old fish may be over-sampled.", [Quantities.CurrentF], Unusable: true);
        }
    }

    private IEnumerable<Finding> AboutTheRecords(FishGroup group, FishSample sample)
    {
        if (sample.Maturity.Length > 0 && input.Fish.Sex.Length > 0 && !Settings.CountUnsexedImmature && group.Sex == FishSex.Unknown)
        {
            var unsexed = group.Members.Count(fish => rules.SexOf(fish) == FishSex.Unknown && rules.StageOf(fish) == FishStage.Immature);
            var counted = sample.Maturity.Count(response => response == Response.NotYet);
            if (unsexed > counted / 4)
            {
                yield return new("unsexed_immature_left_out",
                    $"Maturity leaves out {unsexed} immature fish of unknown sex and uses {counted} of known sex, so fish may seem to mature too early. "
                    + "Set `maturity.count_unsexed_immature: true` to count them.", [.. Quantities.MaturityByLength, .. Quantities.MaturityByAge]);
            }
        }

        if (sample.Borrowed == 0 && group.Juveniles.Length > NotableJuveniles * group.Members.Length)
        {
            yield return new("unsexed_juveniles_left_out",
                $"Each sex's growth leaves out {group.Juveniles.Length} fish that were too young to be sexed, so its "
                + "curve has no young end and K is poorly known. Set `growth.share_unsexed_juveniles: true` to count "
                + "them for both sexes.",
                [.. Quantities.Growth, Quantities.GrowthCv]);
        }

        if (sample.HasGrowth && Settings.AgedByLength is null && !AgedSubsample.LooksRandom(sample))
        {
            yield return new("aged_fish_not_random",
                "The aged fish differ in length from those that were not aged, as when a set number is aged from each "
                + "length class. That biases the catch curve badly, and growth somewhat. Set `age_sampling.design: "
                + "by_length` to correct both with an age-length key.", AgeWeights.Corrected);
        }

        var own = group.Members.Where(suspects.ContainsKey).Select(fish => suspects[fish]).ToList();
        if (own.Count > 0)
        {
            var rows = own.Select(suspect => $"row {input.Fish.Row[suspect.Fish]} has {suspect.Reason}").Distinct().Take(RowsNamed);
            yield return new("suspect_records",
                $"{own.Count} of these fish may hold a typing error, and {(own.Count == 1 ? "is" : "are")} in the fits. "
                + $"In {input.Fish.File}, {string.Join("; ", rows)}. "
                + "Correct them, or set `suspect_records: leave_out`.", [.. own.SelectMany(suspect => suspect.Quantities).Distinct()]);
        }
    }
}
