using Shoal.Ingestion.Settings;
using Shoal.Ingestion.Tables;

namespace Shoal.Ingestion.Datras;

/// <summary>A field of ICES's exchange format, under each name that it has had.</summary>
internal sealed record Field(params string[] Names)
{
    public static readonly Field Survey = new("Survey"), Year = new("Year"), Quarter = new("Quarter");
    public static readonly Field Country = new("Country"), Ship = new("Ship", "Platform"), Gear = new("Gear");
    public static readonly Field Station = new("StNo", "StationName"), Haul = new("HaulNo", "HaulNumber");
    public static readonly Field Month = new("Month"), Day = new("Day"), Duration = new("HaulDur", "HaulDuration");
    public static readonly Field HaulValidity = new("HaulVal", "HaulValidity"), DataType = new("DataType");
    public static readonly Field SpeciesCode = new("SpecCode", "SpeciesCode");
    public static readonly Field Aphia = new("ValidAphiaID", "Valid_Aphia", "AphiaID");
    public static readonly Field SpeciesValidity = new("SpecVal", "SpeciesValidity");
    public static readonly Field Sex = new("Sex", "SpeciesSex", "IndividualSex");
    public static readonly Field Category = new("CatIdentifier", "SpeciesCategory");
    public static readonly Field Measured = new("NoMeas", "SubsampledNumber");
    public static readonly Field SubFactor = new("SubFactor", "SubsamplingFactor");
    public static readonly Field LengthCode = new("LngtCode", "LengthCode");
    public static readonly Field LengthClass = new("LngtClass", "LngtClas", "LengthClass");
    public static readonly Field Number = new("HLNoAtLngt", "CANoAtLngt", "NoAtALK", "NoAtLngt", "NumberAtLength");
    public static readonly Field Area = new("AreaCode"), Maturity = new("Maturity", "IndividualMaturity");
    public static readonly Field PlusGroup = new("PlusGr", "AgePlusGroup");
    public static readonly Field Age = new("AgeRings", "Age", "IndividualAge"),
        Weight = new("IndWgt", "IndividualWeight");

    public string Name => Names[0];
}

/// <summary>One HH, HL or CA record.</summary>
internal readonly record struct ExchangeRecord(Grid Grid, int Row, RecordLayout Layout)
{
    public int RowNumber => Grid.RowNumber(Row);

    /// <summary>Empty where the file lacks the field, or has -9 in it.</summary>
    public ReadOnlySpan<char> this[Field field]
    {
        get
        {
            var cell = Layout.PositionOf(field) is >= 0 and var position ? Grid[Row, position] : default;
            return cell is "NA" or "NULL" || (cell is ['-', '9', ..] && NumberIn(cell) == -9) ? default : cell;
        }
    }

    /// <summary>The same for a haul's records of every type.</summary>
    public string HaulKey => $"{this[Field.Survey]}:{this[Field.Year]}:{this[Field.Quarter]}:{this[Field.Country]}:"
        + $"{this[Field.Ship]}:{this[Field.Gear]}:{this[Field.Station]}:{this[Field.Haul]}";

    /// <summary>NaN where it is empty or is no number.</summary>
    public double Number(Field field) => NumberIn(this[field]);

    // The format has no thousands separator, so a comma is a spreadsheet's decimal mark.
    private static double NumberIn(ReadOnlySpan<char> cell) =>
        NumberText.TryParse(cell, cell.Contains(',') ? ',' : '.', out var value) ? value : double.NaN;
}

/// <summary>Where the fields lie in the records under one header.</summary>
internal sealed class RecordLayout(IEnumerable<string> headers)
{
    private readonly List<string> _headers = [.. headers.Select(header => Names.Fold(header))];
    private readonly Dictionary<Field, int> _positions = new(ReferenceEqualityComparer.Instance);

    public int PositionOf(Field field)
    {
        if (!_positions.TryGetValue(field, out var position))
        {
            var found = field.Names.Select(name => _headers.IndexOf(Names.Fold(name)));
            position = _positions[field] = found.FirstOrDefault(place => place >= 0, -1);
        }

        return position;
    }
}

/// <summary>
/// An ICES DATRAS exchange file: hauls (HH), numbers at length (HL) and single fish (CA), in any order. A download has
/// a header above each type, and a file that is made for submission has none.
/// </summary>
internal static class ExchangeFile
{
    public const string Hauls = "HH", Lengths = "HL", Fish = "CA";

    private const string Litter = "LT";
    private const int RowsSearched = 20;

    /// <summary>A row with this many numbers is a record, and no title or note.</summary>
    private const int FewestNumbers = 5;
    private const string Opening = "RecordType Quarter Country Ship Gear SweepLngt GearExp DoorType StNo HaulNo Year ";

    private static readonly Dictionary<string, string> Submitted = new()
    {
        [Hauls] = Opening + "Month Day TimeShot Stratum HaulDur DayNight ShootLat ShootLong HaulLat HaulLong StatRec "
            + "Depth HaulVal HydroStNo StdSpecRecCode BycSpecRecCode DataType",
        [Lengths] = Opening + "SpecCodeType SpecCode SpecVal Sex TotalNo CatIdentifier NoMeas SubFactor SubWgt "
            + "CatCatchWgt LngtCode LngtClass HLNoAtLngt",
        [Fish] = Opening + "SpecCodeType SpecCode AreaType AreaCode LngtCode LngtClass Sex Maturity PlusGr AgeRings "
            + "CANoAtLngt IndWgt",
    };

    public static bool Holds(Grid grid) => Enumerable.Range(0, Math.Min(grid.RowCount, RowsSearched)).Any(row =>
        TypeOf(grid, row) is not null
            && ((row > 0 && IsHeader(grid, row - 1)) || (row == 0 && IsSubmitted(grid, row))));

    /// <summary>Every record of one type. Each must have the fields that are needed.</summary>
    public static IEnumerable<ExchangeRecord> Records(Grid grid, string type, Field[] needed, TableLog log)
    {
        RecordLayout? layout = null;
        var submitted = new RecordLayout(Submitted[type].Split(' '));
        for (var row = 0; row < grid.RowCount; row++)
        {
            if (TypeOf(grid, row) is null && IsHeader(grid, row))
            {
                var header = row;
                layout = new(Enumerable.Range(0, grid.Length(row)).Select(column => grid[header, column].ToString()));
            }
            else if (TypeOf(grid, row) is null && CellText.NumberCount(grid, row) >= FewestNumbers
                && grid[row, 0] is not Litter)
            {
                throw log.Refuse(grid.RowNumber(row), $"{Names.Quote(grid[row, 0])} is not a type of DATRAS record.",
                    "Start the row with HH, HL or CA, or delete it.");
            }
            else if (TypeOf(grid, row) == type)
            {
                var own = layout ?? submitted;
                if (Array.Find(needed,
                    field => own.PositionOf(field) < 0 || own.PositionOf(field) >= grid.Length(row)) is { } absent)
                {
                    throw log.Refuse(grid.RowNumber(row), $"This {type} record of a DATRAS file has no {absent.Name}.",
                        "Use the file as it was downloaded, with each type of record under its own header.");
                }

                yield return new(grid, row, own);
            }
        }
    }

    private static string? TypeOf(Grid grid, int row) => grid[row, 0] switch
    {
        ['H' or 'h', 'H' or 'h'] => Hauls,
        ['H' or 'h', 'L' or 'l'] => Lengths,
        ['C' or 'c', 'A' or 'a'] => Fish,
        _ => null,
    };

    private static bool IsHeader(Grid grid, int row) =>
        grid[row, 0].Length < 20 && Names.Fold(grid[row, 0]) is "recordtype" or "recordheader";

    private static bool IsSubmitted(Grid grid, int row) =>
        grid.Length(row) >= 23 && grid[row, 1] is "1" or "2" or "3" or "4" && DateText.Year(grid[row, 10]) is not null;
}
