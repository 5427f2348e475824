using Shoal.Biology;
using Shoal.Contracts.Analyses;
using Shoal.Contracts.BiologyResolution;
using Shoal.Contracts.LifeHistory;
using Shoal.Contracts.PolicySearch;
using Shoal.Estimation.BiologyResolution;

namespace Shoal.Estimation.SiteBiology;

/// <summary>Settles every value that the search needs for one site, or says why it cannot.</summary>
internal sealed class SiteResolution
{
    private const double DefaultUnfishedRecruits = 1000, DefaultGrowthCv = 0.1;
    private const int OldestDefaultPlusAge = 100;

    // Under this share mature at the oldest age, egg production is only the tail of the ogive.
    private const double LeastMature = 0.01;

    private readonly List<SiteValueOrigin> _origins = [];

    public SiteResolution(BiologyResolver resolver, PolicySearchInput input, SiteInput site)
    {
        var (study, studyF) = (input.Biology, input.Settings.CurrentF);
        var fromCatchCurve = site is { CurrentF: null, NoTake: false } && studyF is null;
        var needs = fromCatchCurve ? [.. ReplicateDraws.Fields, BiologyField.TotalMortality] : ReplicateDraws.Fields;
        Resolved = resolver.Resolve(site.Name, study, site.Biology, needs);
        var missing = Resolved.Origins.Where(value => value.Origin == ValueOrigin.Missing && value.Field != BiologyField.T0).ToList();
        if (missing.Count > 0)
        {
            Unusable = Explain(missing);
            return;
        }

        _origins.AddRange(Resolved.Origins.Where(value => value.Field != BiologyField.TotalMortality).Select(OriginOf));

        // With one step a year only the check uses the spread of sizes, so it is not among the search's values.
        var spread = resolver.Resolve(site.Name, study, site.Biology, [BiologyField.GrowthCv]).Origins[0];
        var growthCv = spread.Value is > 0 and < 1
            ? OriginOf(spread)
            : new(spread.Field, DefaultGrowthCv, ValueOrigin.Default, "the default");
        if (input.Settings.StepsPerYear > 1)
        {
            _origins.Add(growthCv);
        }

        var curves = Resolved.Values.ToStock() with { GrowthCv = growthCv.Value };
        var (mortality, growth, own) = (curves.NaturalMortality, curves.Growth, site.Biology);
        var biology = curves with
        {
            PlusAge = (int)Settle(BiologyField.PlusAge, own.PlusAge, study.PlusAge, DefaultPlusAge(growth, mortality)),
            Steepness = Settle(BiologyField.Steepness, own.Steepness, study.Steepness),
            RecruitmentSigma = Settle(BiologyField.RecruitmentSigma, own.RecruitmentSigma, study.RecruitmentSigma),
            UnfishedRecruits = Settle(BiologyField.UnfishedRecruits, own.UnfishedRecruits, study.UnfishedRecruits, DefaultUnfishedRecruits),
        };
        var longest = Longest(biology, input.Settings);
        if (longest <= 0 || biology.Maturity.At(longest) < LeastMature)
        {
            Unusable = $"Its oldest fish ({longest:G3} long) are far under the length at maturity ({biology.Maturity.Midpoint:G3}), "
                + "so it would have no spawners. Check its growth, its maturity and `biology.plus_age`.";
            return;
        }

        if (fromCatchCurve)
        {
            var source = Resolved.Origins[^1].Origin == ValueOrigin.FittedPooled ? Estimate.All : site.Name;
            var fitted = resolver.Fitted!;
            var fish = fitted.Groups.First(group => group.Name == source && group.Kind != GroupKind.Zone);
            FromAges = new(site.Name, fish, fitted.Settings, biology, input.Settings);
        }

        _origins.Add(FromAges is not null
            ? new(BiologyField.CurrentF, FromAges.Value, Resolved.Origins[^1].Origin, FromAges.Note)
            : site.CurrentF is { } rate ? new(BiologyField.CurrentF, rate, ValueOrigin.GivenForSite, "given for the site")
            : site.NoTake ? new(BiologyField.CurrentF, 0, ValueOrigin.Default, "a no-take site")
            : new(BiologyField.CurrentF, studyF!.Value, ValueOrigin.GivenForStudy, "given in the study"));
        Stock = new(site.Name, site.Zone, biology, _origins[^1].Value)
        {
            NoTake = site.NoTake,
            Origins = _origins,
            CurrentFInDoubt = FromAges?.IsInDoubt == true,
        };
    }

    public ResolvedBiology Resolved { get; }

    /// <summary>Null where the site cannot be used.</summary>
    public SiteStock? Stock { get; }

    /// <summary>Null where today's F is given.</summary>
    public CurrentFishing? FromAges { get; }

    public string Unusable { get; } = "";

    /// <summary>
    /// The mean length of the model's oldest fish. With more than one step a year, growth goes on past the plus age.
    /// </summary>
    public static double Longest(StockBiology biology, PolicySettings settings)
    {
        var oldest = settings.StepsPerYear == 1
            ? biology.PlusAge
            : DefaultPlusAge(biology.Growth, biology.NaturalMortality);
        return biology.Growth.LengthAtAge(Math.Max(oldest, biology.PlusAge));
    }

    // A plus group loses nothing once fish have stopped growing, and little once hardly any are left.
    private static int DefaultPlusAge(VonBertalanffy growth, double naturalMortality) =>
        (int)Math.Clamp(Math.Ceiling(Math.Min(growth.AgeAtLength(0.99 * growth.Linf), 1 + Math.Log(100) / naturalMortality)), 2, OldestDefaultPlusAge);

    // One reason is enough here: the life history's own warnings give the rest.
    private static string Explain(List<ResolvedValue> missing)
    {
        var reason = missing[0].Note.Replace($" Give `{missing[0].Field.Key()}`.", "", StringComparison.Ordinal);
        List<string> columns = [.. missing.Select(value => $"`{value.Field.Column()}`")];
        var listed = columns.Count == 1 ? columns[0] : $"{string.Join(", ", columns[..^1])} and {columns[^1]}";
        return $"{reason} To include it as it is, give its {listed} in the sites table.";
    }

    private static SiteValueOrigin OriginOf(ResolvedValue value) => value.Origin == ValueOrigin.Missing
        ? new(value.Field, 0, ValueOrigin.Default, "the default")
        : new(value.Field, value.Value!.Value, value.Origin, value.Note);

    private double Settle(BiologyField of, double? own, double? common, double? fallback = null)
    {
        _origins.Add(own is not null ? new(of, own.Value, ValueOrigin.GivenForSite, "given for the site")
            : common is not null ? new(of, common.Value, ValueOrigin.GivenForStudy, "given in the study")
            : new(of, fallback ?? throw new InvalidOperationException($"Ingestion let a site through with no {of}."), ValueOrigin.Default, "the default"));
        return _origins[^1].Value;
    }
}
