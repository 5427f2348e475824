using Shoal.Biology;
using Shoal.Contracts.Analyses;
using Shoal.Contracts.PolicySearch;
using Shoal.Ingestion.Settings;
using Shoal.Ingestion.Studies;
using Shoal.Ingestion.Tables;

namespace Shoal.Ingestion.Analyses.PolicySearch;

/// <param name="Sites">One for each row of the table, with no neighbours yet. A value that failed its check is null.</param>
/// <param name="Neighbours">Each row's cell as it was written.</param>
internal sealed record SiteTable(Table Table, IReadOnlyList<SiteInput> Sites, IReadOnlyList<string?> Neighbours);

internal sealed class SitesReader : IDataReader
{
    public const string Key = "sites";
    public const int MostSites = 200;

    public string Name => Key;

    public string Description => "A row for each site. A value here overrides the study's `biology` and any fit to the fish.";

    public IReadOnlyList<Column> Columns => SiteColumns.All;

    public Shape Shape => TableKeys.For(Columns);

    public object? Read(Setting settings, Study study)
    {
        var table = study.ReadTable(settings, Columns);
        if (table.RowCount > MostSites)
        {
            throw table.Refuse(MostSites, null, $"There are {table.RowCount:N0} sites, over the limit of {MostSites}.", "Merge sites, or split the study.");
        }

        Labels names = table.Labels(SiteColumns.Site), zones = table.Labels(SiteColumns.Zone);
        var noTake = table.Codes(SiteColumns.NoTake);
        Column[] notNumbers = [SiteColumns.Site, SiteColumns.Zone, SiteColumns.NoTake, SiteColumns.Neighbours];
        var numbers = Columns.Where(column => table.Has(column) && !notNumbers.Contains(column)).ToDictionary(column => column.Name, table.Numbers);
        var sites = new List<SiteInput>();
        for (var row = 0; row < table.RowCount; row++)
        {
            double? Value(Column column) => numbers.TryGetValue(column.Name, out var values) && !double.IsNaN(values[row]) ? values[row] : null;
            var biology = new BiologyValues
            {
                NaturalMortality = Value(SiteColumns.NaturalMortality),
                PlusAge = (int?)Value(SiteColumns.PlusAge),
                Linf = Value(SiteColumns.Linf),
                K = Value(SiteColumns.K),
                T0 = Value(SiteColumns.T0),
                WeightA = Value(SiteColumns.WeightA),
                WeightB = Value(SiteColumns.WeightB),
                MaturityL50 = Value(SiteColumns.MaturityL50),
                MaturitySlope = Value(SiteColumns.MaturitySlope),
                SexChangeL50 = Value(SiteColumns.SexChangeL50),
                SexChangeSlope = Value(SiteColumns.SexChangeSlope),
                Steepness = Value(SiteColumns.Steepness),
                RecruitmentSigma = Value(SiteColumns.Sigma),
                UnfishedRecruits = Value(SiteColumns.UnfishedRecruits),
            };
            sites.Add(new(names.At(row) ?? "", zones.At(row), biology, Value(SiteColumns.CurrentF))
            {
                HabitatArea = Value(SiteColumns.HabitatArea) ?? (table.Has(SiteColumns.HabitatArea) ? double.NaN : 1),
                NoTake = noTake[row] == 1,
            });
            CheckName(table, names, row);
        }

        var neighbours = table.PositionOf(SiteColumns.Neighbours);
        return new SiteTable(table, sites, [.. sites.Select((_, row) => neighbours is { } position ? Names.Clean(table.Cell(row, position)) : null)]);
    }

    private static void CheckName(Table table, Labels names, int row)
    {
        if (names.At(row) is not { } name)
        {
            return;
        }

        if (Array.IndexOf(names.Index, names.Index[row]) is var first && first < row)
        {
            table.Problem(
                row, SiteColumns.Site, $"{Names.Quote(name)} is a duplicate of the site in row {table.RowNumber(first)}.", "Keep one row for each site.");
        }
        else if (table.RowCount > 1 && Names.Same(name, Estimate.All))
        {
            table.Problem(
                row, SiteColumns.Site, $"{Names.Quote(name)} is the name of all the sites together.", "Delete the row, or give the site another name.");
        }
    }
}
