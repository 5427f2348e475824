using Shoal.Biology;
using Shoal.Contracts.Analyses;
using Shoal.Contracts.PolicySearch;
using Shoal.Ingestion.Analyses.LifeHistory;
using Shoal.Ingestion.Settings;
using Shoal.Ingestion.Studies;
using Shoal.Ingestion.Tables;

namespace Shoal.Ingestion.Analyses.PolicySearch;

/// <summary>The sites of a search: the rows of the sites table, then any others that have fish. With neither, the stock is one site.</summary>
internal sealed class SearchSites
{
    private static readonly Needed[] AlwaysNeeded =
    [
        new(SiteColumns.NaturalMortality, "natural_mortality", BiologyField.NaturalMortality, values => values.NaturalMortality),
        new(SiteColumns.Linf, "growth.linf", BiologyField.Linf, values => values.Linf),
        new(SiteColumns.K, "growth.k", BiologyField.K, values => values.K),
        new(SiteColumns.WeightA, "weight.a", BiologyField.WeightA, values => values.WeightA),
        new(SiteColumns.WeightB, "weight.b", BiologyField.WeightB, values => values.WeightB),
        new(SiteColumns.MaturityL50, "maturity.l50", BiologyField.MaturityL50, values => values.MaturityL50),
        new(SiteColumns.MaturitySlope, "maturity.slope", BiologyField.MaturitySlope, values => values.MaturitySlope),
        new(SiteColumns.Steepness, "recruitment.steepness", null, values => values.Steepness),
        new(SiteColumns.Sigma, "recruitment.sigma", null, values => values.RecruitmentSigma),
    ];

    private static readonly Needed[] ForSexChange =
    [
        new(SiteColumns.SexChangeL50, "sex_change.l50", BiologyField.SexChangeL50, values => values.SexChangeL50),
        new(SiteColumns.SexChangeSlope, "sex_change.slope", BiologyField.SexChangeSlope, values => values.SexChangeSlope),
    ];

    private readonly Setting _settings;
    private readonly Study _study;
    private readonly SiteTable? _table;
    private readonly FishSupply? _fish;

    public SearchSites(Setting settings, Study study)
    {
        (_settings, _study, _table, _fish) = (settings, study, study.Data<SiteTable>(SitesReader.Key), FishSupply.Of(study));
        All = [.. _table?.Sites ?? []];
        foreach (var site in _fish?.Sites ?? [])
        {
            var row = All.FindIndex(known => Names.Same(known.Name, site.Name));
            if (row >= 0)
            {
                All[row] = All[row] with { Zone = All[row].Zone ?? site.Zone };
            }
            else
            {
                All.Add(new(site.Name, site.Zone, new(), null) { HabitatArea = _table?.Table.Has(SiteColumns.HabitatArea) == true ? double.NaN : 1 });
            }
        }

        if (All.Count == 0)
        {
            All.Add(new(Estimate.All, null, new(), null));
        }

        if (All.Count > SitesReader.MostSites)
        {
            throw settings.Refuse($"There are {All.Count} sites, over the limit of {SitesReader.MostSites}.", "Merge sites, or split the study.");
        }

        List<string> zones = [.. All.Select(site => site.Zone).OfType<string>()];
        string? AsFirstSpelt(string? zone) => zone is null ? null : zones.Find(first => Names.Same(first, zone));
        All = [.. All.Select((site, row) => site with { Zone = AsFirstSpelt(site.Zone), Neighbours = NeighboursOf(row) })];
    }

    public List<SiteInput> All { get; }

    /// <summary>A sex change is given, or the fish may show one.</summary>
    public bool MayChangeSex => GivesSexChange || Fits(BiologyField.SexChangeL50);

    private bool GivesSexChange => ForSexChange.Any(needed => All.Any(site => Has(site, needed)));

    public void Check()
    {
        foreach (var needed in AlwaysNeeded.Concat(GivesSexChange ? ForSexChange : []).Where(needed => !Fits(needed.Field)))
        {
            var key = needed.Key.Split('.').Aggregate(_study.Settings["biology"], (setting, name) => setting[name]);
            Require(needed.Column, key, site => Has(site, needed), needed.Field is not (null or BiologyField.NaturalMortality));
        }

        if (!Fits(BiologyField.TotalMortality) && _settings["f"]["current"] is { IsFaulty: false, HasValue: false } current)
        {
            Require(SiteColumns.CurrentF, current, site => site.NoTake || site.CurrentF is not null, canBeFitted: true);
        }

        Each(SiteColumns.HabitatArea, site => double.IsNaN(site.HabitatArea), "has no habitat area, and other sites have one", "Give every site its area.");
        var zoned = All.Exists(site => site.Zone is not null);
        Each(SiteColumns.Zone, site => zoned && site is { Zone: null, NoTake: false }, "has no zone, and others have one", "Give every fished site its zone.");
        if (All.TrueForAll(site => site.NoTake))
        {
            _table!.Table.Problem(null, SiteColumns.NoTake, "Every site is no-take, so there is no rule to choose.", "Leave at least one site open.");
        }

        WarnOfUnits();
    }

    private bool Has(SiteInput site, Needed needed) => (needed.Value(site.Biology) ?? needed.Value(_study.Biology)) is not null;

    private bool Fits(BiologyField? field) => field is { } fitted && _fish?.Fields.Contains(fitted) == true;

    private void Require(Column column, Setting key, Func<SiteInput, bool> has, bool canBeFitted)
    {
        if (_table?.Table.Has(column) == true)
        {
            Each(column, site => !has(site), $"has no {column.Name}", $"Fill the cell, or set {key.Path} for the sites that have none.");
        }
        else if (!All.TrueForAll(site => has(site)))
        {
            var fit = canBeFitted && _study.HasData("fish") && _fish is null ? " To fit it to the fish, add life_history: {} under analyses." : "";
            var header = _table is null ? "" : $" If {_table.Table.File} has it under another header, say which under data.sites.columns.";
            key.Problem($"The policy search needs {column.Name}, which is neither given nor fitted.",
                $"Set {key.Path}, or give the sites table a column {column.Name}.{header}{fit}");
        }
    }

    private void Each(Column column, Func<SiteInput, bool> isFaulty, string fault, string cure)
    {
        foreach (var (row, site) in All.Index().Where(site => isFaulty(site.Item)))
        {
            if (row < _table?.Sites.Count)
            {
                _table.Table.Problem(row, column, $"{Names.Quote(site.Name)} {fault}.", cure);
            }
            else
            {
                _settings.Problem($"{Names.Quote(site.Name)}, a site of the fish table, {fault}.",
                    $"Give it a row in the sites table, with its {column.Name}.");
            }
        }
    }

    private List<string> NeighboursOf(int row)
    {
        string? Known(string name) => All.Find(site => Names.Same(site.Name, name))?.Name;
        if (_table?.Neighbours.ElementAtOrDefault(row) is not { Length: > 0 } cell
            || (Known(cell) is null && cell.ToLowerInvariant() is "na" or "n/a" or "none" or "-"))
        {
            return [];
        }

        // A comma parts names too, unless it is inside one.
        var names = (Known(cell) is null ? cell.Split(['|', ';']) : [cell])
            .SelectMany(part => Known(part) is null ? part.Split(',') : [part])
            .Where(name => !string.IsNullOrWhiteSpace(name)).Take(SitesReader.MostSites + 1).ToList();
        if (names.Find(name => Known(name) is null) is { } unknown)
        {
            var nearest = Names.Nearest(unknown, All.Select(site => site.Name))!;
            _table.Table.Problem(row, SiteColumns.Neighbours, $"{Names.Quote(unknown.Trim())} is not one of the study's sites.",
                $"Put | or ; between names. The nearest is {Names.Quote(nearest)}.");
        }

        return [.. names.Select(Known).OfType<string>().Distinct()];
    }

    private void WarnOfUnits()
    {
        var common = _study.Biology;
        var known = UnitChecks.Doubts(common, _study.Units).ToHashSet();
        foreach (var site in _table?.Sites ?? [])
        {
            var own = site.Biology;
            var merged = new BiologyValues
            {
                Linf = own.Linf ?? common.Linf,
                WeightA = own.WeightA ?? common.WeightA,
                WeightB = own.WeightB ?? common.WeightB,
                MaturityL50 = own.MaturityL50 ?? common.MaturityL50,
                MaturitySlope = own.MaturitySlope ?? common.MaturitySlope,
                SexChangeL50 = own.SexChangeL50 ?? common.SexChangeL50,
                SexChangeSlope = own.SexChangeSlope ?? common.SexChangeSlope,
            };
            foreach (var doubt in UnitChecks.Doubts(merged, _study.Units).Where(doubt => !known.Contains(doubt)))
            {
                _study.Warn(new Warning(AnalysisNames.PolicySearch, site.Name, UnitChecks.Code, $"At {site.Name}, {doubt}") { EveryGroup = true });
            }
        }
    }

    /// <param name="Key">Under `biology`.</param>
    /// <param name="Field">Null where fish records never supply it.</param>
    private sealed record Needed(Column Column, string Key, BiologyField? Field, Func<BiologyValues, double?> Value);
}
