using Shoal.Ingestion.Settings;
using Shoal.Ingestion.Tables;
using Shoal.Ingestion.Tables.Questions;

namespace Shoal.Ingestion.Datras;

/// <summary>
/// Makes an ordinary fish table of a DATRAS file's CA records, and a lengths table of its HL records. Rows keep their
/// numbers. A faulty cell is passed on as it is, so that it is reported only if `where` keeps its row.
/// </summary>
internal sealed class DatrasTables
{
    public const string Form = "DATRAS";
    public const string ClassWidth = "class_width", PlusGroup = "PlusGr", RaisingFactor = "raising_factor";

    private const string NoHaul = "its haul has no HH record";

    private static readonly Field[] Copied =
        [Field.Survey, Field.Year, Field.Quarter, Field.Country, Field.Ship, Field.Gear];
    private static readonly Field[] Measurement =
        [Field.Year, Field.SpeciesCode, Field.LengthCode, Field.LengthClass, Field.Number];

    private readonly TableFile _file;
    private readonly TableLog _log;
    private readonly Grid _table = new(new char[4096], 0);
    private readonly Dictionary<string, ExchangeRecord> _hauls = new(StringComparer.OrdinalIgnoreCase);

    private DatrasTables(TableFile file, TableLog log)
    {
        (_file, _log) = (file, log);
        foreach (var haul in ExchangeFile.Records(file.Grid, ExchangeFile.Hauls, [Field.Duration, Field.DataType], log))
        {
            _hauls.TryAdd(haul.HaulKey, haul);
        }
    }

    public static TableFile Fish(TableFile file, TableLog log) =>
        Applies(file, log) ? new DatrasTables(file, log).ReadFish() : file;

    public static TableFile Lengths(TableFile file, TableLog log) =>
        Applies(file, log) ? new DatrasTables(file, log).ReadLengths() : file;

    /// <summary>A study that finds the lengths or the header for itself reads the file as any other table.</summary>
    private static bool Applies(TableFile file, TableLog log) =>
        log.Options is { HeaderRow: null, StudyUnits.Length: not null }
        && log.Options.Headers.All(
        column => column.Key is "fleet" or "site" or "zone" || column.Value == TableKeys.None)
        && ExchangeFile.Holds(file.Grid);

    /// <summary>In mm: what LngtClass is counted in, and the width of its class.</summary>
    private static (double Unit, double Width) Decode(ReadOnlySpan<char> lengthCode) => lengthCode switch
    {
        "." => (1, 1),
        "0" => (1, 5),
        "1" => (10, 10),
        "2" => (10, 20),
        "5" => (10, 50),
        _ => (double.NaN, double.NaN),
    };

    /// <summary>
    /// ICES's own scales. Abnormal gonads say nothing of maturity. National scales need the study's `codes`.
    /// </summary>
    private static ReadOnlySpan<char> Stage(ReadOnlySpan<char> code) => code switch
    {
        "1" or "61" or "A" or "Ba" or "I" => "immature",
        "2" or "3" or "4" or "5" or "62" or "63" or "64" or "65" or "M" => "mature",
        "B" or "Bb" or "C" or "Ca" or "Cb" or "D" or "Da" or "Db" or "E" => "mature",
        "6" or "66" or "F" => "",
        _ => code,
    };

    private TableFile ReadFish()
    {
        var hasWeights = _log.Options.StudyUnits.Weight is not null;
        var hasOwnStages = _log.Options.Codes.ContainsKey("stage");
        string[] weight = hasWeights ? ["weight (g)"] : [];
        string[] headers = ["AreaCode", "date", "Sex", "Maturity", PlusGroup, "age", "count", .. weight];
        foreach (var fish in Records(ExchangeFile.Fish))
        {
            StartRow(fish, headers);
            Add(fish[Field.Area]);
            Add(_hauls.TryGetValue(fish.HaulKey, out var haul) && !haul[Field.Month].IsEmpty && !haul[Field.Day].IsEmpty
                ? $"{haul[Field.Year]}-{haul[Field.Month]}-{haul[Field.Day]}" : "");

            // B is a berried female.
            Add(fish[Field.Sex] is "B" ? "F" : fish[Field.Sex]);
            Add(hasOwnStages ? fish[Field.Maturity] : Stage(fish[Field.Maturity]));
            Add(fish[Field.PlusGroup]);
            AddNumber(fish.Number(Field.Age), fish[Field.Age]);
            AddNumber(fish.Number(Field.Number), fish[Field.Number].IsEmpty ? "1" : fish[Field.Number]);
            if (hasWeights)
            {
                AddNumber(fish.Number(Field.Weight), fish[Field.Weight]);
            }

            _table.EndRow(fish.RowNumber);
        }

        return Finish(ExchangeFile.Fish);
    }

    private TableFile ReadLengths()
    {
        var records = Records(ExchangeFile.Lengths).ToList();
        if (records.Count > 0 && _hauls.Count == 0)
        {
            throw _log.Refuse(null,
                "This DATRAS file has no HH records, which say whether numbers were caught or are for each hour.",
                "Download the HH records together with the HL records.");
        }

        records.RemoveAll(record => !IsUsable(record));
        var inCategory = new Dictionary<string, double>();
        static string Category(ExchangeRecord record) =>
            $"{record.HaulKey}:{record[Field.SpeciesCode]}:{record[Field.Sex]}:{record[Field.Category]}";
        foreach (var record in records.Where(record => record.Number(Field.Number) > 0))
        {
            inCategory[Category(record)] = inCategory.GetValueOrDefault(Category(record)) + record.Number(Field.Number);
        }

        foreach (var record in records)
        {
            var (haul, number) = (_hauls[record.HaulKey], record.Number(Field.Number));
            var factor = record.Number(Field.SubFactor) is > 0 and var given ? given : 1;
            var measured = number;

            // Type C is already raised to an hour's catch, so the fish measured have to be worked back.
            if (haul[Field.DataType] is "C" && number > 0)
            {
                var caught = number * factor * haul.Number(Field.Duration) / 60;
                measured = record.Number(Field.Measured) is > 0 and var all
                    ? all * number / inCategory[Category(record)]
                    : caught / factor;
                measured = Math.Min(measured, caught);
                factor = caught / measured;
            }

            StartRow(record, ["Sex", "count", RaisingFactor, ClassWidth]);
            Add(record[Field.Sex]);
            AddNumber(measured, record[Field.Number]);
            AddNumber(factor, "");
            AddNumber(Decode(record[Field.LengthCode]).Width, "");
            _table.EndRow(record.RowNumber);
        }

        _log.Note("Numbers are raised by SubFactor to each haul's catch. The sample size is the number of "
            + "fish measured.");
        return Finish(ExchangeFile.Lengths);
    }

    private IEnumerable<ExchangeRecord> Records(string type) =>
        ExchangeFile.Records(_file.Grid, type, Measurement, _log);

    private bool IsUsable(ExchangeRecord record)
    {
        var reason = record[Field.LengthClass].IsEmpty || record[Field.Number].IsEmpty ? "no length or number"
            : !_hauls.TryGetValue(record.HaulKey, out var haul) ? NoHaul
            : haul[Field.HaulValidity] is not "V" ? "HaulVal is not V"
            : record[Field.SpeciesValidity] is not ("1" or "4" or "7" or "10") ? "SpecVal is not 1, 4, 7 or 10"
            : haul[Field.DataType] is not ("C" or "R" or "S" or "P") ? "its haul has no DataType"
            : haul[Field.DataType] is "C" && !(haul.Number(Field.Duration) > 0) ? "its haul has no HaulDur"
            : null;
        if (reason is not null)
        {
            _log.LeaveOut(record.RowNumber, reason);
        }

        if (reason is NoHaul && _log.Questions.Count == 0)
        {
            var finding = $"the haul of row {record.RowNumber} has no HH record. Every such row was left out.";
            _log.Ask(new("", QuestionKind.HaulNotFound, finding, "Are some hauls missing from this file?", [])
            {
                Row = record.RowNumber,
                IsTentative = true,
                Remedy = "Download the HH and HL records together, or correct the haul's fields.",
            });
        }

        return reason is null;
    }

    /// <summary>The cells that both tables open with, under the header if this is the first row.</summary>
    private void StartRow(ExchangeRecord record, string[] ownHeaders)
    {
        // SpecCode may be a TSN in one haul and an AphiaID in the next.
        var hasAphia = record.Layout.PositionOf(Field.Aphia) >= 0;
        if (_table.RowCount == 0)
        {
            string[] headers = ["species", (hasAphia ? Field.Aphia : Field.SpeciesCode).Name,
                .. Copied.Select(field => field.Name), "length (mm)"];
            Array.ForEach([.. headers, .. ownHeaders], header => Add(header));
            _table.EndRow(Math.Max(1, record.RowNumber - 1));
        }

        var species = record[Field.Aphia].IsEmpty ? record[Field.SpeciesCode] : record[Field.Aphia];
        Add(species);
        Add(species);
        Array.ForEach(Copied, field => Add(record[field]));

        // LngtClass is its class's lower edge.
        var (unit, width) = Decode(record[Field.LengthCode]);
        var written = record[Field.LengthClass];
        var fault = double.IsNaN(unit) && !written.IsEmpty
            ? $"{written} under LngtCode {Names.Quote(record[Field.LengthCode])}"
            : written;
        AddNumber(unit * record.Number(Field.LengthClass) + width / 2, fault);
    }

    private void Add(ReadOnlySpan<char> text) => _table.AddSheetCell(text, isNumber: false);

    private void AddNumber(double value, ReadOnlySpan<char> otherwise) =>
        _table.AddSheetCell(double.IsFinite(value) ? $"{value}" : otherwise, double.IsFinite(value));

    private TableFile Finish(string type)
    {
        if (_table.RowCount == 0)
        {
            throw _log.Refuse(null, $"This DATRAS file has no {type} records that can be used.",
                $"Download it with its {type} records.");
        }

        _log.Note($"This is a DATRAS exchange file, and these are its {type} records. Each length is the middle "
            + $"of its class.");
        return _file with { Grid = _table, Form = Form, UnsavedFormulas = [] };
    }
}
