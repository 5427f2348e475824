using Shoal.Contracts.Analyses;
using Shoal.Contracts.LifeHistory;
using Shoal.Ingestion.Datras;
using Shoal.Ingestion.Settings;
using Shoal.Ingestion.Studies;
using Shoal.Ingestion.Tables;
using Shoal.Ingestion.Tables.Questions;

namespace Shoal.Ingestion.Analyses.LifeHistory;

/// <summary>Reads the table with a row for each fish into <see cref="FishRecords"/>.</summary>
internal sealed class FishReader : IDataReader
{
    public const string TableName = "fish";
    public const int MostFish = IngestionLimits.TableRows;
    public const int MostSites = 200;

    public string Name => TableName;

    public string Description => "A row for each fish: its length, and any of site, age, weight, sex and stage.";

    public IReadOnlyList<Column> Columns => FishColumns.All;

    public Shape Shape => TableKeys.For(
        Columns,
        Key.Optional("convert_length",
            "Where the table has another length type than the study: the study's length is intercept + slope times the table's.", Shape.Map(
            Key.Required("slope", "The study's length for each unit of the table's.", Shape.Number(0.2, 5)),
            Key.Default("intercept", "In the study's unit of length.", Shape.Number(), 0))),
        Key.Optional("birth_month",
            "The month, 1 to 12, in which fish turn a year older. Whole ages then gain the part of a year up to the date of capture.",
            Shape.Whole(1, 12)));

    public object? Read(Setting settings, Study study)
    {
        var conversion = settings["convert_length"];
        var lengthColumn = FishColumns.Length with { AnyLengthType = conversion.HasValue };
        var table = study.ReadTable(settings,
            [.. Columns.Select(column => column.Name == lengthColumn.Name ? lengthColumn : column)],
            reshape: DatrasTables.Fish);
        if (!table.Has(lengthColumn) && !table.Has(FishColumns.Age))
        {
            throw table.Refuse(null, null,
                $"There is no length column and no age column. The headers are {Names.List(table.Headers.Select(header => Names.Quote(header)))}.",
                $"Add one, or say which it is. {table.Set("columns: { length: HEADER, age: HEADER }")}");
        }

        CountColumns.Judge(table, FishColumns.Count, lengthColumn, FishColumns.Age);
        var raising = RaisingFactors.Read(table);
        var length = Measured(table, lengthColumn, study);
        var age = table.Has(FishColumns.Age) ? table.Numbers(FishColumns.Age) : [];
        var weight = Measured(table, FishColumns.Weight, study);
        var (sex, stage) = SexAndStage.Read(table, settings);
        var (sites, siteOfRow) = FishSites.Read(table, study);
        OtherLength[] others =
        [
            .. FishColumns.OtherLengths
                .Where(other => length.Length > 0 && table.Has(other.Column) && table.PositionOf(other.Column) != table.PositionOf(lengthColumn))
                .Where(other => other.Type != study.Units.LengthType)
                .Select(other => new OtherLength(other.Type, Measured(table, other.Column, study))),
        ];
        if (conversion.HasValue)
        {
            Convert(table, length, conversion, study);
        }

        if (settings["birth_month"].WholeOrNull is { } month)
        {
            AddPartOfYear(table, age, month, settings["birth_month"]);
        }

        study.StopIfProblems();
        Judge(table, length, age, weight, stage);
        WarnOfPlusGroups(table, study);
        var rows = RowOfEachFish(table, length, age);
        T[] Pick<T>(T[] column) => column.Length == 0 ? column : Array.ConvertAll(rows, row => column[row]);
        return new FishRecords(table.File, Array.ConvertAll(rows, table.RowNumber))
        {
            Sites = sites,
            Site = Pick(siteOfRow),
            Length = Pick(UnlessEmpty(length)),
            Age = Pick(UnlessEmpty(age)),
            Weight = Pick(UnlessEmpty(weight)),
            Sex = Pick(sex),
            Stage = Pick(stage),
            RaisingFactor = Pick(raising ?? []),
            OtherLengths = [.. others.Select(other => other with { Length = Pick(other.Length) })],
        };
    }

    public static void Warn(Study study, string code, string message) =>
        study.Warn(new Warning(AnalysisNames.LifeHistory, Estimate.All, code, message) { Quantities = [] });

    private static void Judge(Table table, double[] length, double[] age, double[] weight, byte[] stage)
    {
        new RepeatedFish(table, length, age).Judge();
        length = table.WithoutCodes(FishColumns.Length, length);
        age = table.WithoutCodes(FishColumns.Age, age);
        weight = table.WithoutCodes(FishColumns.Weight, weight);
        new FishValues(table, length, age, weight)
            .Judge(stage.Length == 0 ? null : row => stage[row] == (byte)FishStage.Mature);
        GrowthGroups.Judge(table, length, age, weight);
    }

    private static void WarnOfPlusGroups(Table table, Study study)
    {
        if (table.Form == DatrasTables.Form
            && table.ValuesAt(table.Find(DatrasTables.PlusGroup)!.Value) is [var plus, ..])
        {
            var message = $"In {table.File}, the age is a plus group in {Names.Count(plus.Rows, "row")}, from row "
                + $"{table.RowNumber(plus.FirstRow)} on. Those fish may be older than they were read as, which raises "
                + "Z and Linf.";
            study.Warn(new Warning(AnalysisNames.LifeHistory, Estimate.All, "plus_group_ages", message)
            {
                EveryGroup = true,
                Quantities = plus.Rows >= 0.01 * table.RowCount ? FishColumns.QuantitiesFrom(FishColumns.Age.Name) : [],
            });
        }
    }

    private static double[] UnlessEmpty(double[] column) => Array.TrueForAll(column, double.IsNaN) ? [] : column;

    /// <summary>No fish has a length or weight of zero: it stands for one that was not measured, or was too light for the scale.</summary>
    private static double[] Measured(Table table, Column column, Study study)
    {
        var values = table.Has(column) ? table.Numbers(column) : [];
        if (Array.IndexOf(values, 0.0) is >= 0 and var first)
        {
            Warn(study, "zero_read_as_missing",
                $"In {table.File}, a {column.Name} of 0 was read as not measured, in {Names.Count(values.Count(value => value == 0), "row")} from "
                + $"row {table.RowNumber(first)} on.");
            values.AsSpan().Replace(0, double.NaN);
        }

        return values;
    }

    private static void Convert(Table table, double[] length, Setting conversion, Study study)
    {
        if (table.LengthTypeOf(FishColumns.Length) is { } type && type == study.Units.LengthType)
        {
            throw conversion.Refuse($"The lengths in {table.File} are already {type}.", "Remove convert_length.");
        }

        double slope = conversion["slope"].Number, intercept = conversion["intercept"].Number;
        for (var row = 0; row < length.Length; row++)
        {
            length[row] = intercept + slope * length[row];
            if (length[row] <= 0)
            {
                throw table.Refuse(row, FishColumns.Length, "convert_length makes this length zero or less.",
                    "Check the length, and the unit of the intercept.");
            }
        }

        table.Note($"Lengths are converted to the study's type as {intercept:G6} + {slope:G6} times the table's.");
    }

    private static void AddPartOfYear(Table table, double[] age, int birthMonth, Setting setting)
    {
        if (age.Length == 0 || !table.Has(FishColumns.Date))
        {
            throw setting.Refuse($"birth_month needs an age column and a date column in {table.File}.", "Add them, or remove birth_month.");
        }

        var dates = table.Dates(FishColumns.Date);
        for (var row = 0; row < age.Length; row++)
        {
            if (double.IsNaN(age[row]))
            {
                continue;
            }

            if (dates[row] is not { Year: > 1 } date || !double.IsInteger(age[row]))
            {
                table.Problem(row, dates[row] is null ? FishColumns.Date : FishColumns.Age,
                    "With birth_month, an aged fish needs a whole age and a date.", "Mend the row, or remove birth_month.");
                continue;
            }

            var birthday = new DateOnly(date.Month >= birthMonth ? date.Year : date.Year - 1, birthMonth, 1);
            age[row] += (date.DayNumber - birthday.DayNumber) / 365.25;
        }

        table.Note($"Ages include the part of a year since the first day of month {birthMonth}.");
    }

    private static int[] RowOfEachFish(Table table, double[] length, double[] age)
    {
        var counts = table.Has(FishColumns.Count) ? table.Numbers(FishColumns.Count with { Need = Need.EveryRow }) : null;
        if (counts?.Sum() > MostFish)
        {
            throw table.Refuse(null, FishColumns.Count, $"The counts add up to over the limit of {MostFish:N0} fish.",
                "Give the numbers of fish measured, not of fish landed.");
        }

        var isRepeat = new RepeatedFish(table, length, age).LaterRows();
        var rows = new List<int>(table.RowCount);
        for (var row = 0; row < table.RowCount; row++)
        {
            if (isRepeat?[row] == true)
            {
                table.LeaveOut(row, "the same fish again");
                continue;
            }

            if ((length.Length == 0 || double.IsNaN(length[row])) && (age.Length == 0 || double.IsNaN(age[row])))
            {
                table.LeaveOut(row, "no length and no age");
                continue;
            }

            for (var copy = 0; copy < (counts?[row] ?? 1) && rows.Count <= MostFish; copy++)
            {
                rows.Add(row);
            }
        }

        if (counts is not null)
        {
            table.Note($"Each row stands for its count of fish, {rows.Count:N0} in all.");
        }

        return rows.Count > 0 ? [.. rows] : throw table.Refuse(null, null, "No fish has a length or an age.", "Check that these columns are filled in.");
    }
}
