using Shoal.Contracts.Analyses;
using Shoal.Ingestion.Settings;
using Shoal.Ingestion.Studies;
using Shoal.Ingestion.Tables;
using Shoal.Ingestion.Tables.Questions;

namespace Shoal.Ingestion.Analyses.AbundanceIndex;

/// <summary>The table stays open, since each survey names the columns that are its factors.</summary>
/// <param name="CatchRate">NaN where the catch or the effort is not known.</param>
internal sealed record Logbooks(Table Table, int[] Year, double[] CatchRate);

internal sealed class LogbooksReader : IDataReader
{
    public const string TableName = "logbooks";

    private const int MostRows = 2_000_000;

    public static Column Year { get; } = new("year", "The year, or a date.") { Need = Need.EveryRow, Aliases = ["yr", "date"] };

    public static Column Catch { get; } = new("catch", "The catch in numbers or weight, with 0 where there was none.")
    {
        Need = Need.Column,
        Aliases = ["count", "number", "caught"],
        HasAnyUnit = true,
        Range = Shape.Number(atLeast: 0, atMost: 1e15),
    };

    public static Column Effort { get; } = new("effort", "What the catch is divided by, such as angler hours. Without it, each row is one unit.")
    {
        HasAnyUnit = true,
        Range = Shape.Number(atLeast: 0, atMost: 1e15),
    };

    public static Column Survey { get; } = new("survey", "The index that the row belongs to. Without it, every index uses every row.");

    public static Column Area { get; } = new("area", "The area, for an index that fits its areas apart.");

    public string Name => TableName;

    public string Description => "One row for each trip, set or tow, those that caught nothing included. Any other column can be a factor.";

    public IReadOnlyList<Column> Columns { get; } =
        [Year, Catch, Effort, Survey, Area, RoleColumns.Species, RoleColumns.RaisingFactor,
            RoleColumns.SampledFraction];

    public Shape Shape => TableKeys.For(Columns);

    public object Read(Setting settings, Study study)
    {
        var table = study.ReadTable(settings, Columns);
        if (table.RowCount > MostRows)
        {
            throw table.Refuse(null, null, $"The table has {table.RowCount:N0} rows, over the limit of {MostRows:N0} for logbooks.",
                table.Set("where to choose fewer"));
        }

        var (years, rates, efforts) = (table.Years(Year), table.Numbers(Catch), table.Numbers(Effort));
        var (position, hasEffort) = (table.PositionOf(Catch)!.Value, table.Has(Effort));
        var raising = RaisingFactors.Read(table);
        for (var row = 0; row < rates.Length; row++)
        {
            if (table.Cell(row, position).IsWhiteSpace())
            {
                // Leaving out rows that meant "none" would hide a decline.
                table.Problem(row, Catch, "The cell is empty, which could mean that nothing was caught or that the catch is not known.", "Write 0 or NA.");
            }

            rates[row] *= raising?[row] ?? 1;
            rates[row] = !hasEffort ? rates[row] : efforts[row] > 0 ? rates[row] / efforts[row] : double.NaN;
            if (rates[row] is > 1e30 or (> 0 and < 1e-30))
            {
                table.Problem(row, Catch, $"The catch rate of {rates[row]:G3} is too extreme to be real.", "Check this row's catch and effort.");
            }
        }

        if (!hasEffort)
        {
            table.Note("There is no effort column, so each row is one unit of effort.");
            WarnOfUnusedEffort(table, settings, study);
        }

        return new Logbooks(table, Array.ConvertAll(years, year => year ?? 0), rates);
    }

    private static void WarnOfUnusedEffort(Table table, Setting settings, Study study)
    {
        string[] words = ["effort", "hours", "hooks", "anglers", "duration"];
        var likely = table.Headers.FirstOrDefault(header => Array.Exists(words, word => header.Contains(word, StringComparison.OrdinalIgnoreCase)));
        if (likely is not null && !settings["columns"][Effort.Name].HasValue)
        {
            var message = $"In {table.File}, {Names.Quote(likely)} looks like effort, but each row was taken as one unit. " +
                table.Set("columns: { effort: HEADER }, or to { effort: none }");
            study.Warn(new(AnalysisNames.AbundanceIndex, Estimate.All, "effort_not_used", message) { EveryGroup = true });
        }
    }
}
