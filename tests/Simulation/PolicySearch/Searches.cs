using System.Globalization;
using Shoal.Biology;
using Shoal.Contracts.Analyses;
using Shoal.Contracts.PolicySearch;
using Shoal.Numerics.Sampling;
using Shoal.Simulation.PolicySearch;

namespace Shoal.Simulation.Tests.PolicySearch;

internal sealed record Search(PolicySearchResult Result, IReadOnlyList<Estimate> Estimates, IReadOnlyList<Warning> Warnings)
{
    public Scenario this[string name] => Result.Scenarios.Single(scenario => scenario.Name == name);

    public bool Warns(string group, string code) => Warnings.Any(warning => warning.Group == group && warning.Code == code);
}

internal static class Searches
{
    public static PolicySettings Hamilton { get; } = new(
        new(200, 400, 101), 273, 0.1, new(0, 1.5, 101), 100, 1000, [new(StockMeasure.Eggs, 0.1, 0.05)])
    { ZonesUpTo = 4 };

    public static PolicySettings Coarse { get; } =
        Hamilton with { SizeLimit = new(200, 400, 21), F = new(0, 1.5, 21), Years = 60, Replicates = 200, ZonesUpTo = 2 };

    /// <summary>With the defaults of format 2.</summary>
    public static PolicySettings InFormat2(this PolicySettings settings) =>
        settings with
        {
            StepsPerYear = 12,
            YieldTolerance = 0.02,
            ProtectMales = true,
            Advice = ScenarioNames.Recommended
        };

    public static List<SiteStock> Sheephead() =>
    [
        .. File.ReadLines(Folders.Example("sheephead-sites/sites.csv")).Skip(1).Select(line => line.Split(',')).Select(row =>
        {
            double At(int column) => double.Parse(row[column], CultureInfo.InvariantCulture);
            var biology = new StockBiology(0.1, new(At(4), At(5), 0), new(5.58e-8, 2.915), new(At(7), 0.14), new(new(At(9), 0.042)))
            {
                PlusAge = 21,
                GrowthCv = 0.1,
                Steepness = 0.7,
                RecruitmentSigma = 0.6,
                UnfishedRecruits = 1000,
            };
            return new SiteStock(row[0], row[1], biology, At(13));
        }),
    ];

    /// <summary>Two northern sites and two southern ones.</summary>
    public static List<SiteStock> FourSites() => [.. Sheephead().Where((_, place) => place is 0 or 2 or 6 or 8)];

    public static async Task<Search> RunAsync(
        PolicySettings settings, IReadOnlyList<SiteStock> sites, double[]? exchange = null, long seed = 1, Func<int, string[]>? neighbours = null)
    {
        SiteInput[] given =
        [
            .. sites.Select((site, place) => new SiteInput(site.Name, site.Zone, new(), site.CurrentF)
            {
                LarvaeTo = exchange?[(place * sites.Count)..((place + 1) * sites.Count)],
                Neighbours = neighbours?.Invoke(place) ?? [],
            }),
        ];
        var context = new LocalContext(new PolicySearchInput(new(), given, settings)) { Study = new LocalContext(given).Study with { Seed = seed } };
        context.Upstream[AnalysisNames.PolicySearch] = new(new ResolvedSites(sites, []), []);
        var (result, estimates) = await context.RunAsync<PolicySearchResult>(new PolicySearchAnalysis());
        return new(result, estimates, context.Warnings);
    }

    /// <summary>Any mix of the options, with short and long lives, both directions of sex change, and odd numbers of years and replicates.</summary>
    public static SearchModel Random(int trial, bool exchange)
    {
        var random = new RandomStream(7, "policy cases", trial);
        double Between(double low, double high) => low + (high - low) * random.NextUniform();
        bool Sometimes() => random.NextUniform() < 0.5;
        var currentLimit = Sometimes() ? Between(150, 300) : 0;
        RiskLimit Limit(int _) => new((StockMeasure)random.NextIndex(3), Between(0.05, 0.5), Between(0.1, 0.6));
        var settings = new PolicySettings(
            new(Between(0, 150), Between(300, 500), 3), currentLimit, Between(0.02, 0.3), new(0, Between(0.2, trial % 5 == 0 ? 10 : 2), 3),
            Years: 1 + random.NextIndex(trial % 4 == 0 ? 6 : 110), Replicates: 1 + random.NextIndex(90),
            [.. Enumerable.Range(0, 1 + random.NextIndex(3)).Select(Limit)])
        {
            MaxSize = Sometimes() ? new(Between(320, 400), 600, 2) : null,
            Gear = Sometimes() ? new(Between(100, 250), 0.05) : null,
            ReleaseMortality = Sometimes() ? Between(0, 1) : 0,
            Transition = new(1 + random.NextIndex(12), 0.05),
        };
        var uncertain = Sometimes();
        SiteStock Site(int place)
        {
            var linf = Between(350, 700);
            var mortality = Between(0.04, 0.6);
            var plusAge = trial % 7 == 0 ? 2 + random.NextIndex(2) : 4 + random.NextIndex(35);
            var biology = new StockBiology(
                mortality,
                Growth: new(linf, Between(0.1, 0.7), Between(-1.5, 1.2)),
                Weight: new(2e-8, Between(2.8, 3.2)),
                Maturity: new(linf * Between(0.1, 0.55), Between(0.02, 0.15)),
                SexChange: Sometimes() ? null : new(new(linf * Between(0.55, 0.8), Between(0.01, 0.06)), (SexChangeDirection)random.NextIndex(2)))
            {
                PlusAge = plusAge,
                Steepness = (trial % 9) switch { 0 => 1, 1 => 0.2, _ => Between(0.25, 0.95) },
                RecruitmentSigma = Between(0.05, 0.9),
                UnfishedRecruits = Math.Pow(10, Between(0, 9)),
            };
            var site = new SiteStock($"site {place}", null, biology, Between(0, 0.5)) { Weight = Between(0.3, 3) };
            (BiologyField Of, double Centre)[] values =
            [
                (BiologyField.NaturalMortality, biology.NaturalMortality), (BiologyField.Steepness, 0.7), (BiologyField.CurrentF, site.CurrentF), (BiologyField.Linf, linf),
                (BiologyField.K, biology.Growth.K), (BiologyField.T0, biology.Growth.T0), (BiologyField.WeightA, 2e-8), (BiologyField.WeightB, 3),
                (BiologyField.MaturityL50, biology.Maturity.Midpoint), (BiologyField.MaturitySlope, 0.1),
                .. biology.SexChange is null ? [] : new[] { (BiologyField.SexChangeL50, 0.7 * linf), (BiologyField.SexChangeSlope, 0.03) },
            ];
            SiteValueDraws Drawn((BiologyField Of, double Centre) value) =>
                new(value.Of, [.. Enumerable.Range(0, settings.Replicates)
                    .Select(_ => value.Centre * (value.Of == BiologyField.WeightB ? Between(0.99, 1.01) : Between(0.8, 1.2)))]);
            return site with { Draws = [.. values.Where(_ => uncertain && Sometimes()).Select(Drawn)] };
        }

        SiteStock[] sites = [.. Enumerable.Range(0, 1 + random.NextIndex(3)).Select(Site)];
        double[] shares = [.. Enumerable.Range(0, sites.Length * sites.Length)
            .Select(cell => cell % (sites.Length + 1) == 0 || Sometimes() ? Between(0.01, 0.33) : 0)];
        return SearchModel.Of(trial, settings, sites, exchange ? shares : null);
    }

    public static FishingRule RuleAt(PolicyGrid grid, int cell)
    {
        var (max, limit, rate) = grid.Place(cell);
        double? maxSize = double.IsFinite(grid.MaxSizes[max]) ? grid.MaxSizes[max] : null;
        return new(grid.SizeLimits[limit], maxSize, rate == grid.CurrentRate ? double.NaN : grid.Rates[rate]);
    }
}
