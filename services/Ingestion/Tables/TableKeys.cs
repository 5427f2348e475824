using Shoal.Ingestion.Settings;
using Shoal.Ingestion.Studies;

namespace Shoal.Ingestion.Tables;

/// <summary>The study keys that every table has.</summary>
internal static class TableKeys
{
    /// <summary>Under `codes`, the name that stands for every value not otherwise known.</summary>
    public const string Other = "other";

    /// <summary>Under `columns` and `header_row`: there is none.</summary>
    public const string None = "none";

    /// <summary>Under `missing`, the name that stands for every column.</summary>
    public const string EveryColumn = "all";

    public const string OnDoubt = "on_doubt", Refuse = "refuse";

    private static readonly Shape MissingValues = Shape.List(Shape.Text, atMost: 20);

    /// <summary>The keys of a table with these columns, and any keys of its own.</summary>
    public static MapShape For(IReadOnlyList<Column> columns, params Key[] more) => Shape.Map(
    [
        Key.Required("file", "A CSV, TSV, xlsx or xls file in the study's folder.", Shape.Text),
        Key.Optional("sheet", "The name of a workbook's sheet. Needed where several could be the table.", Shape.Text),
        Key.Optional("encoding", "The encoding of a text file that is not Unicode, such as windows-1251.", Shape.Text),
        Key.Optional("separator", "What lies between the cells of a text file.", Shape.Choice("comma", "semicolon", "tab", "pipe", "space")),
        Key.Optional("decimal", "The decimal mark. It decides a number such as 1,234.", Shape.Choice("point", "comma")),
        Key.Optional("header_row", "The row that holds the column names.", Shape.OneOf(Shape.Whole(1, IngestionLimits.TableRows), Shape.Choice(None))),
        Key.Optional("date_order", "The order of a date's parts. It decides a date such as 01/02/2004.", Shape.Choice<DateOrder>()),
        Key.Optional("missing",
            "Further values that mean an empty cell, such as -999: in every column, or for each column by name.",
            Shape.OneOf(MissingValues, Shape.Named("column", MissingValues, atMost: 40))),
        Key.Optional("ignore", "The headers of columns that are meant to be passed over, whatever they look like.",
            Shape.List(Shape.Text, atMost: 200)),
        Key.Optional("checked", "The columns whose values are right, though some look like codes or another unit.",
            Shape.List(Shape.Text, atMost: 200)),
        Key.Default(OnDoubt, "What to do where a column or a value may not mean what it was read as.",
            Shape.Choice("warn", Refuse), Refuse).InFormat1("warn"),
        Key.Optional("columns", "The header of each column whose name is not recognised, or none to ignore a column.", Shape.Map(
            [.. columns.Select(column => Key.Optional(column.Name, column.Description, Shape.Text))])),
        Key.Optional("units", "The unit of each column that is not in the study's unit and whose header does not say so.", Shape.Map(
        [
            .. columns.Where(column => column.Measure != Measure.None)
                .Select(column => Key.Optional(column.Name, column.Description, Shape.Choice(UnitTable.Convertible(column.Measure)))),
        ])),
        Key.Optional("codes", "For each column, what its values stand for. The value `other` stands for all that are not known.", Shape.Map(
        [
            .. columns.Where(column => column.Measure == Measure.None).Select(column => Key.Optional(column.Name, column.Description,
                Shape.Named("value", column.Codes.Count > 0 ? Shape.Choice([.. column.Codes.Select(code => code.Name)]) : Shape.Text))),
        ])),
        Key.Optional("where", "Uses only the rows that have these values in these columns.", Shape.Named("column", atMost: 20, value: Shape.OneOf(
            Shape.List(Shape.Text),
            Shape.Map(Key.Optional("from", "The lowest value kept.", Shape.Number()), Key.Optional("to", "The highest value kept.", Shape.Number()))))),
        .. more,
    ]);

    public static TableOptions Read(Setting table) => new()
    {
        Key = table.Path,
        Sheet = table["sheet"].TextOrNull,
        Encoding = table["encoding"].TextOrNull is { } name
            ? DecodedText.Named(name) ?? throw table["encoding"].Refuse(
                $"{Names.Quote(name)} is not a known encoding.", "Give one such as utf-8, windows-1252, windows-1251, shift_jis or gbk.")
            : null,
        Separator = table["separator"].TextOrNull switch { null => null, "comma" => ',', "semicolon" => ';', "tab" => '\t', "pipe" => '|', _ => ' ' },
        DecimalMark = table["decimal"].TextOrNull switch { null => null, "comma" => ',', _ => '.' },
        HeaderRow = table["header_row"].IsText ? 0 : table["header_row"].WholeOrNull,
        DateOrder = table["date_order"].HasValue ? table["date_order"].Choice<DateOrder>() : null,
        Missing = table["missing"].IsMap
            ? [.. table["missing"].Items.Where(column => column.Name == EveryColumn).SelectMany(column => column.Texts)]
            : table["missing"].Texts,
        MissingByColumn = table["missing"].Items.Where(column => table["missing"].IsMap && column.Name != EveryColumn)
            .ToDictionary(column => column.Name, column => column.Texts),
        Ignored = table["ignore"].Texts,
        Checked = table["checked"].Texts,
        Headers = Given(table["columns"]).ToDictionary(column => column.Name, column => column.Text),
        ColumnUnits = Given(table["units"]).ToDictionary(column => column.Name, column => column.Text),
        Codes = Given(table["codes"]).ToDictionary(
            column => column.Name,
            IReadOnlyList<(string, string)> (column) => [.. column.Items.Select(code => (code.Name, code.Text))]),
        Where =
        [
            .. table["where"].Items.Select(filter => filter.IsMap
                ? new RowFilter(
                    filter.Name, [], filter["from"].NumberOrNull ?? double.NegativeInfinity, filter["to"].NumberOrNull ?? double.PositiveInfinity)
                : new RowFilter(filter.Name, filter.Texts)),
        ],
    };

    private static IEnumerable<Setting> Given(Setting map) => map.Items.Where(child => child.HasValue);
}
