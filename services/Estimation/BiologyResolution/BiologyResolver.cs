using Shoal.Biology;
using Shoal.Contracts.Analyses;
using Shoal.Contracts.BiologyResolution;
using Shoal.Contracts.LifeHistory;

namespace Shoal.Estimation.BiologyResolution;

/// <summary>Settles a group's biology: the site's own value first, then the study's, then a usable fit to its fish.</summary>
internal sealed class BiologyResolver(LifeHistoryResult? fitted, string? failure = null)
{
    /// <summary>Null where the study has no life history, or it failed.</summary>
    public LifeHistoryResult? Fitted => fitted;

    /// <summary>Waits for the study's life history, where it has one. If that failed, given values still resolve.</summary>
    public static async Task<BiologyResolver> ForAsync(IAnalysisContext context)
    {
        try
        {
            return new((await context.ResultOfAsync<LifeHistoryResult>(AnalysisNames.LifeHistory))?.Result);
        }
        catch (AnalysisException failed)
        {
            return new(null, failed.Message);
        }
    }

    /// <param name="group">A site, or <see cref="Estimate.All"/> for the pooled fish.</param>
    /// <param name="needs">The fields that the analysis uses. Only these are taken from the fits, and bring their warnings.</param>
    public ResolvedBiology Resolve(string group, BiologyValues study, BiologyValues? site, IEnumerable<BiologyField> needs)
    {
        var given = (site ?? new()).Over(study);
        var changesSex = fitted?.SexChange is not null || BiologyFields.SexChange.Any(field => given.Get(field) is not null);
        var values = given;
        double? totalMortality = null;
        var origins = new List<ResolvedValue>();
        var warnings = new List<Warning>();

        // Natural mortality is first in this order, because total mortality is judged against it.
        foreach (var field in needs.Distinct().Order())
        {
            if (BiologyFields.SexChange.Contains(field))
            {
                if (!changesSex)
                {
                    warnings.AddRange(Find(SourceOf(group, field), field)?.Doubts ?? []);
                    warnings.AddRange(given.SexChangeDirection is null ? [] : [SexChangeIgnored(group)]);
                    continue;
                }

                values = values with { SexChangeDirection = given.SexChangeDirection ?? fitted?.SexChange ?? SexChangeDirection.FemaleToMale };
            }

            var resolved = site?.Get(field) is { } own ? new(field, own, ValueOrigin.GivenForSite, "given for the site")
                : study.Get(field) is { } common ? new(field, common, ValueOrigin.GivenForStudy, "given in the study")
                : FromFish(group, field, given, values.NaturalMortality, warnings);
            origins.Add(resolved);
            values = values.With(field, resolved.Value);
            totalMortality = field == BiologyField.TotalMortality ? resolved.Value : totalMortality;
        }

        return new(group, values, totalMortality, origins, [.. warnings.DistinctBy(warning => (warning.Group, warning.Code, warning.Message))]);
    }

    /// <summary>
    /// The group's biology in each resample of its fish in which every fitted value that it uses could be fitted.
    /// Empty where there was no bootstrap, or nothing was fitted.
    /// </summary>
    public IReadOnlyList<BiologyDraw> Draws(ResolvedBiology resolved)
    {
        var drawn = resolved.Origins
            .Where(origin => origin.Origin is ValueOrigin.Fitted or ValueOrigin.FittedPooled)
            .Select(origin => Find(SourceOf(resolved.Group, origin.Field), origin.Field)!)
            .Where(value => value.Draws.Length > 0)
            .ToList();
        var mortality = drawn.Find(value => value.Field == BiologyField.TotalMortality);
        return
        [
            .. Enumerable.Range(0, drawn.Count == 0 ? 0 : drawn.Min(value => value.Draws.Length))
                .Where(replicate => drawn.All(value => double.IsFinite(value.Draws[replicate])))
                .Select(replicate => new BiologyDraw(
                    drawn.Aggregate(resolved.Values, (values, value) => values.With(value.Field, value.Draws[replicate])),
                    mortality?.Draws[replicate] ?? resolved.TotalMortality)),
        ];
    }

    private static Warning SexChangeIgnored(string group) => new(
        AnalysisNames.LifeHistory, group, "sex_change_ignored",
        "The study says which way fish change sex, but not at what length, so they are modelled as keeping their sex "
        + "and no loss of the larger sex is seen. Give `l50` and `slope` under `biology.sex_change`.")
    {
        Severity = Severity.Serious,
    };

    private ResolvedValue FromFish(string group, BiologyField field, BiologyValues given, double? naturalMortality, List<Warning> warnings)
    {
        ResolvedValue Missing(string why) => new(field, null, ValueOrigin.Missing, $"{why} Give `{field.Key()}`.");

        if (fitted is null)
        {
            return Missing(failure is null ? "The study neither gives nor fits it." : $"The life history could not be fitted. {failure}");
        }

        if (SourceOf(group, field) is not { } source)
        {
            return Missing($"The fish table has no fish from {group}.");
        }

        if (Find(source, field) is not { } supplied)
        {
            return Missing("The fish records do not supply it.");
        }

        if (supplied.Unusable is not null)
        {
            return Missing(supplied.Unusable);
        }

        if (field == BiologyField.TotalMortality && supplied.Value <= naturalMortality)
        {
            return Missing($"Total mortality from the catch curve ({supplied.Value:G3}) is not above natural mortality ({naturalMortality:G3}).");
        }

        warnings.AddRange(supplied.Doubts);
        if (field == BiologyField.TotalMortality && supplied.Lower <= naturalMortality)
        {
            warnings.Add(new(AnalysisNames.LifeHistory, group, "z_near_m",
                $"Total mortality from the catch curve ({supplied.Value:G3}) cannot be told from natural mortality ({naturalMortality:G3}), "
                + "so today's F may be anywhere down to zero, and gains over today's rule may be far out. Give `f_current` from another source."));
        }

        var curve = BiologyFields.CurveOf(field);
        if (curve.Any(part => given.Get(part) != source.Given.Get(part)))
        {
            warnings.Add(new(AnalysisNames.LifeHistory, group, "mixed_curve",
                $"For {group}, a given value is combined with others that were fitted without it, so the curve may not pass through the fish. "
                + $"Give all of {string.Join(", ", curve.Select(part => $"`{part.Key()}`"))}, or none."));
        }

        if (field == BiologyField.NaturalMortality)
        {
            return new(field, supplied.Value, ValueOrigin.Empirical, "from an empirical rule");
        }

        if (field == BiologyField.T0 && fitted.Settings.T0 is not null)
        {
            return new(field, supplied.Value, ValueOrigin.GivenForStudy, "held in the growth fit");
        }

        var held = curve.Any(part => source.Given.Get(part) is not null) ? ", with the given values held" : "";
        return source.Group == group
            ? new(field, supplied.Value, ValueOrigin.Fitted, $"fitted{held}")
            : new(field, supplied.Value, ValueOrigin.FittedPooled, $"fitted to all the fish together{held}");
    }

    /// <summary>
    /// A site has its own fish or nothing, unless the fish table names no sites. Only weight at length, which differs little
    /// between sites and is often measured at few of them, is borrowed from the pooled fish.
    /// </summary>
    private SuppliedBiology? SourceOf(string group, BiologyField field)
    {
        var pooled = fitted?.Supplied.FirstOrDefault(source => source.Group == Estimate.All);
        var own = fitted?.Supplied.FirstOrDefault(source => source.Group == group);
        var borrows = BiologyFields.Weight.Contains(field) && Find(own, field) is not { Unusable: null };
        return borrows || fitted?.Supplied.Count == 1 ? pooled : own;
    }

    private static SuppliedValue? Find(SuppliedBiology? source, BiologyField field) => source?.Values.FirstOrDefault(value => value.Field == field);
}
