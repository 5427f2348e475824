using System.Runtime.InteropServices;
using System.Text.Json;
using Shoal.Contracts.Analyses;
using Shoal.Contracts.PolicySearch;
using Shoal.Reporting.Report;
using Shoal.Reporting.Runs;
using Shoal.Reporting.Sections.PolicySearch;

namespace Shoal.Reporting.Web;

/// <summary>What explorer.js works from. It only looks up the search's own surfaces, so its numbers are those of policy_surface.csv.</summary>
public sealed record PolicyExplorer(OneRun One, SectionData<PolicySearchResult> Data)
{
    private PolicySearchResult Result => Data.Result;

    internal YieldScale Scale => new(Data);

    /// <summary>Only scenarios hold the males, and with larval exchange those are not a closed site's.</summary>
    public bool ShowsMales => !Result.LarvalExchange && Result.Sites.Any(site => site.Biology.SexChange is not null);

    public static PolicyExplorer? Of(OneRun one, FinishedRun? run) =>
        run is not null && RunSection.AllOf(run).Select(section => section.Data).OfType<SectionData<PolicySearchResult>>().FirstOrDefault() is { } data
            ? new(one, data)
            : null;

    /// <summary>Little-endian floats. For each site: its yields, its spawning stocks, then a column for each risk limit.</summary>
    public byte[] Surfaces()
    {
        using var bytes = new MemoryStream();
        foreach (var column in Result.Surfaces.SelectMany(surface => surface.Risks.Prepend(surface.SsbRatio).Prepend(surface.Yield)))
        {
            bytes.Write(MemoryMarshal.AsBytes(column.AsSpan()));
        }

        return bytes.ToArray();
    }

    /// <summary>Safe inside a script element, since the serializer escapes angle brackets.</summary>
    public string Json() => JsonSerializer.Serialize(
        new
        {
            Surfaces = $"{One.Address}/explorer/surfaces",
            Data.LengthUnit,
            YieldUnit = Data.Units.Weight,
            Whole = Scale.IsRelative ? new { Yield = Scale.Whole, Name = Scale.WholeName } : null,
            Tolerance = Result.Settings.YieldTolerance,
            SearchedLimits = Result.Settings.SizeLimit,
            SearchedRates = Result.Settings.F,
            Result.LarvalExchange,
            ShowsMales,
            Result.Grid.SizeLimits,
            MaxSizes = Result.Grid.MaxSizes.Select(FiniteOrNull),
            Result.Grid.Rates,
            Today = new Rule(Result.Grid.CurrentMax, Result.Grid.CurrentLimit, Result.Grid.CurrentRate),
            Risks = Result.Settings.RiskLimits.Select(limit => new { Label = limit.Label(), limit.Probability }),
            Sites = Result.Sites.Select(site => new
            {
                Name = site.Label(),
                Colour = Data.ColourOf(site.Name),
                site.CurrentF,
                site.CurrentFInDoubt,
                site.NoTake,
                Warnings = Doubts(Data.WarningsOnSite(site.Name)),
            }),
            Result.Advice,
            Scenarios = Result.Scenarios.Where(scenario => scenario.HasAnswer())
                .Select(scenario => new
                {
                    scenario.Name,
                    Label = scenario.Label(),
                    Zones = ZonesOf(scenario),
                    Males = scenario.Sites.Select(site => FiniteOrNull(site.MaleRatio)),
                    Warnings = Doubts(Data.WarningsOn(scenario.Name, "yield")),
                }),
        },
        JsonSerializerOptions.Web);

    private static double? FiniteOrNull(double value) => double.IsFinite(value) ? value : null;

    private List<Doubt> Doubts(IEnumerable<Warning> warnings) => [.. warnings.Select(warning => new Doubt(warning.Message, Data.AnchorOf(warning.Code)))];

    private List<Zone> ZonesOf(Scenario scenario)
    {
        var keepsF = scenario.Name is ScenarioNames.StatusQuo or ScenarioNames.SizeLimitOnly;
        Zone ZoneOf(ManagedUnit unit) => new(unit.Label(), unit.Sites, PlaceOf(unit.Rule!, keepsF || unit.KeepsToday));
        List<Zone> zones = [.. scenario.Fished().Select(ZoneOf)];
        return scenario.IsStatusQuo() ? [new(Result.TotalLabel(), [.. zones.SelectMany(zone => zone.Sites)], zones[0].Rule)] : zones;
    }

    private Rule PlaceOf(FishingRule rule, bool keepsF)
    {
        var grid = Result.Grid;
        var rate = Array.IndexOf(grid.Rates, rule.F);
        return new(
            Array.IndexOf(grid.MaxSizes, rule.MaxSize ?? double.PositiveInfinity),
            Array.IndexOf(grid.SizeLimits, rule.SizeLimit!.Value),
            keepsF || rate < 0 ? grid.CurrentRate : rate);
    }

    /// <summary>Places on the grid's three axes.</summary>
    private sealed record Rule(int Max, int Limit, int Rate);

    private sealed record Doubt(string Message, string Anchor);

    private sealed record Zone(string Name, int[] Sites, Rule Rule);
}
