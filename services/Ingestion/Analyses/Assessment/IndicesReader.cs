using Shoal.Contracts.Analyses;
using Shoal.Estimators.Assessment;
using Shoal.Ingestion.Settings;
using Shoal.Ingestion.Studies;
using Shoal.Ingestion.Tables;
using Shoal.Ingestion.Tables.Questions;

namespace Shoal.Ingestion.Analyses.Assessment;

internal sealed record Indices(Table Table, IReadOnlyList<IndexSeries> Series);

/// <param name="Rows">The table's row for each point.</param>
internal sealed record IndexSeries(string Survey, IReadOnlyList<IndexPoint> Points, int[] Rows)
{
    /// <summary>The name of a numbered survey, in a table of the Continuum tool.</summary>
    public string? Label { get; init; }

    /// <summary>The month of every point, in such a table.</summary>
    public double? Month { get; init; }
}

internal sealed class IndicesReader : IDataReader
{
    public static readonly Column Year = new("year", "The year of the value.") { Aliases = ["yr"], Need = Need.EveryRow };
    public static readonly Column Survey = new("survey", "The survey or catch-rate series. Without this column there is one, called survey.")
    {
        Aliases = ["fleet", "series", "source"],
    };

    private static readonly Column Index = new("index", "Relative abundance, in any unit. A row with none is left out.")
    {
        Aliases = ["cpue", "obs", "value"],
        Need = Need.Column,
        Range = Shape.Number(atLeast: 0),
        HasAnyUnit = true,
    };

    private static readonly Column LogSe = new("log_se", "The standard error of the index's natural logarithm.")
    {
        Aliases = ["se_log", "log_sd", "sd_log"],
        Range = Shape.Number(1e-4, 10),
    };

    private static readonly Column Cv =
        new("cv", "The index's coefficient of variation, as a fraction, in place of log_se.") { Range = Shape.Number(1e-4, 5) };

    public string Name => "indices";

    public string Description => "Indices of abundance, by survey and year.";

    public IReadOnlyList<Column> Columns => [Year, Survey, Index, LogSe, Cv, RoleColumns.Species];

    public Shape Shape => TableKeys.For(Columns);

    public object? Read(Setting settings, Study study)
    {
        var table = study.ReadTable(settings, Columns);
        var isContinuum = ContinuumTables.Prepare(table) && table.Find(ContinuumTables.Label) is not null;
        var (years, surveys, values) = (table.Years(Year), table.Labels(Survey with { Need = Need.EveryRow }), table.Numbers(Index));

        // A production model estimates each index's error, and an assessment is told it.
        var needsErrors = study.HasAnalysis(AnalysisNames.Assessment) || !study.HasAnalysis(AnalysisNames.SurplusProduction);
        if (needsErrors && !table.Has(LogSe) && !table.Has(Cv))
        {
            throw table.Refuse(null, null, "There is no log_se or cv column, so the indices have no errors.",
                "Add log_se, the standard error of the logarithm, or cv, the standard error over the index. If neither is known, "
                + "put 0.3 and set tuning.index_errors.");
        }

        var errors = table.Has(LogSe) ? table.Numbers(LogSe) : [.. table.Numbers(Cv).Select(cv => Math.Sqrt(Math.Log(1 + cv * cv)))];
        study.StopIfProblems();

        var rows = new Dictionary<(string Survey, int Year), int>();
        for (var row = 0; row < table.RowCount; row++)
        {
            var key = (Survey: surveys.At(row) ?? "survey", Year: years[row]!.Value);
            if (double.IsNaN(values[row]))
            {
                table.LeaveOut(row, "no index");
            }
            else if (values[row] == 0)
            {
                table.Problem(row, Index, "An index of zero has no logarithm.",
                    "Empty the cell to leave the year out, or give a small value with a large error.");
            }
            else if (needsErrors && double.IsNaN(errors[row]))
            {
                table.Problem(row, table.Has(LogSe) ? LogSe : Cv, "This index has no error.", "Fill it in, or empty the index to leave the year out.");
            }
            else if (!rows.TryAdd(key, row))
            {
                table.Problem(row, Year, $"{Names.Quote(key.Survey)} has a value for {key.Year} in row {table.RowNumber(rows[key])} too.",
                    "Keep one, or give each season a survey name of its own.");
            }
        }

        foreach (var survey in rows.GroupBy(entry => entry.Key.Survey))
        {
            var inOrder = survey.OrderBy(entry => entry.Key.Year).Select(entry => (entry.Value, values[entry.Value]));
            ScaleBreaks.JudgeSeries(table, Index, survey.Key, [.. inOrder]);
        }

        return new Indices(table,
        [
            .. from entry in rows
               group entry by entry.Key.Survey into survey
               let ordered = survey.OrderBy(entry => entry.Key.Year).ToList()
               select new IndexSeries(
                   survey.Key, [.. ordered.Select(entry => new IndexPoint(entry.Key.Year, values[entry.Value], errors[entry.Value]))],
                       [.. ordered.Select(entry => entry.Value)]) into series
               select isContinuum ? Described(series, table) : series,
        ]);
    }

    private static IndexSeries Described(IndexSeries series, Table table)
    {
        var label = Names.Clean(table.Cell(series.Rows[0], table.Find(ContinuumTables.Label)!.Value));
        var months = table.Find(ContinuumTables.Month) is { } position
            ? series.Rows.Select(row => NumberText.Loosely(table.Cell(row, position))).Distinct().ToList()
            : [];
        double? month = months is [>= 1 and <= 12] ? months[0] : null;
        return series with { Label = label.Length > 0 ? label : null, Month = month };
    }
}
