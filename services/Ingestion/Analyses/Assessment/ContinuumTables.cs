using Shoal.Contracts.Analyses;
using Shoal.Ingestion.Settings;
using Shoal.Ingestion.Studies;
using Shoal.Ingestion.Tables;

namespace Shoal.Ingestion.Analyses.Assessment;

/// <summary>
/// The conventions of the Stock Assessment Continuum tool's tables, which are Stock Synthesis's: fleets are numbered in
/// the order of the catches' columns, bins are lower edges, and a negative year or fleet switches a row off.
/// </summary>
internal static class ContinuumTables
{
    public const string Label = "label", Month = "month";

    public static bool Wrote(Table table)
    {
        bool Has(params string[] headers) => Array.TrueForAll(headers, header => table.Find(header) is not null);
        var hasBins = table.Headers.Count(header => CellText.IsNumber(NumberReader.WithoutPrefix(header))) > 1;
        return Has("year", "fleet") && (hasBins ? Has("sex", "nsamps") : Has("index", "cv", Label));
    }

    /// <summary>Leaves out the rows that are switched off. False for a table of another form.</summary>
    public static bool Prepare(Table table)
    {
        if (!Wrote(table))
        {
            return false;
        }

        var (year, fleet) = (table.Find("year")!.Value, table.Find("fleet")!.Value);
        table.Note("This is a table of the Stock Assessment Continuum tool.");
        table.Drop(row => table.Cell(row, year) is ['-', _, ..] || table.Cell(row, fleet) is ['-', _, ..],
            "a negative year or fleet");
        return true;
    }

    /// <summary>
    /// Ages given the length are no sample of the catch's ages, so they cannot be added to those that are.
    /// </summary>
    public static void DropAgesAtLength(Table table, Study study)
    {
        if ((table.Find("lbin_low") ?? table.Find("lbin_lo")) is not { } lowest
            || table.Find("lbin_hi") is not { } highest)
        {
            return;
        }

        var (low, high) = (table.LooseNumbers(lowest), table.LooseNumbers(highest));
        bool IsAtLength(int row) => low[row] > 0 && high[row] > 0 && high[row] <= 2 * low[row];
        var count = Enumerable.Range(0, table.RowCount).Count(IsAtLength);
        if (count == table.RowCount)
        {
            throw table.Refuse(0, null,
                "Every row is a conditional age-at-length sample, which the ages table cannot hold.",
                "Give ages of all lengths together, with -1 for Lbin_low and Lbin_hi, or give the fish under data.ages_at_length.");
        }

        if (count > 0)
        {
            table.Drop(IsAtLength, "conditional age at length");
            var message = $"In {table.File}, {Names.Count(count, "row")} of conditional age at length were left out, "
                + "since the ages table holds only ages of all lengths together. Give those fish under data.ages_at_length.";
            var warning = new Warning(AnalysisNames.Assessment, Estimate.All, "ages_at_length_left_out", message);
            study.Warn(warning with { Quantities = [] });
        }
    }

    /// <summary>The name of a numbered fleet: that of its column of catches, or else the label of its index.</summary>
    public static string? NameOf(string number, string tableName, Study study, Landings landings)
    {
        var isNumbered = study.Tables.Any(table => table.Options.Key == $"data.{tableName}" && Wrote(table));
        if (!isNumbered || !int.TryParse(Names.Identity(number), out var place) || place < 1)
        {
            return null;
        }

        return landings.HasColumnForEachFleet && place <= landings.Fleets.Count
            ? landings.Fleets[place - 1].Name
            : study.Data<Indices>("indices")?.Series.FirstOrDefault(series => Names.Same(series.Survey, number))?.Label;
    }
}
