using Shoal.Estimators.Assessment;
using Shoal.Ingestion.Settings;
using Shoal.Ingestion.Studies;
using Shoal.Ingestion.Tables;
using Shoal.Ingestion.Tables.Questions;

namespace Shoal.Ingestion.Analyses.Assessment;

/// <param name="Fleet">Null where the table names none.</param>
internal sealed record DiscardRow(int Row, string? Fleet, IndexPoint Amount);

internal sealed record Discards(Table Table, IReadOnlyList<DiscardRow> Rows);

internal sealed class DiscardsReader : IDataReader
{
    public static readonly Column Year = new("year", "The year of the discards.") { Aliases = ["yr"], Need = Need.EveryRow };

    public static readonly Column Fleet = new("fleet", "The fleet that released them.") { Aliases = ["gear"] };

    private static readonly Column Amount = new("discards", "All that was released, alive or dead, in the unit of the fleet's catch.")
    {
        Aliases = ["discard", "discarded", "released"],
        Need = Need.Column,
        Measure = Measure.Catch,
        Range = Shape.Number(0, 1e15),
    };

    private static readonly Column Cv = new("cv", "The coefficient of variation of the amount, as a fraction.")
    {
        Need = Need.Column,
        Range = Shape.Number(1e-4, 5),
    };

    public string Name => "discards";

    public string Description => "Estimates of what each fleet released, by year.";

    public IReadOnlyList<Column> Columns => [Year, Fleet, Amount, Cv, RoleColumns.Species];

    public Shape Shape => TableKeys.For(Columns);

    public object? Read(Setting settings, Study study)
    {
        var table = study.ReadTable(settings, Columns);
        var (years, fleets) = (table.Years(Year), table.Labels(Fleet with { Need = Need.EveryRow }));
        var (amounts, cvs) = (table.Numbers(Amount), table.Numbers(Cv));
        study.StopIfProblems();

        Dictionary<(string?, int), DiscardRow> rows = [];
        for (var row = 0; row < table.RowCount; row++)
        {
            var (fleet, year) = (fleets.At(row), years[row]!.Value);
            if (double.IsNaN(amounts[row]))
            {
                table.LeaveOut(row, "no discards");
            }
            else if (amounts[row] == 0)
            {
                table.Problem(row, Amount, "Discards of zero have no logarithm.",
                    "Empty the cell to leave the year out, or give a small value with a large CV.");
            }
            else if (double.IsNaN(cvs[row]))
            {
                table.Problem(row, Cv, "These discards have no CV.", "Fill it in, or empty the discards to leave the year out.");
            }
            else if (!rows.TryAdd((fleet, year), new(row, fleet, new(year, amounts[row], Math.Sqrt(Math.Log(1 + cvs[row] * cvs[row]))))))
            {
                table.Problem(row, Year, $"This fleet has discards for {year} in row {table.RowNumber(rows[(fleet, year)].Row)} too.",
                    "Add the two together, or delete one.");
            }
        }

        return new Discards(table, [.. rows.Values.OrderBy(each => each.Amount.Year)]);
    }
}
