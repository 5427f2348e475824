using Shoal.Ingestion.Settings;

namespace Shoal.Ingestion.Tables.Questions;

/// <summary>
/// Finds a column whose cells are units. It converts by them where that is certain, and otherwise asks.
/// </summary>
internal static class UnitColumns
{
    /// <summary>Fish in units this far apart cannot be mistaken for large and small ones.</summary>
    private const double PlainFactor = 5;

    private static readonly string[] LengthTypes = ["tl", "fl", "sl", "total", "fork", "standard"];

    private static readonly string[] OtherUnits =
    [
        "h", "hr", "hrs", "hour", "hours", "min", "mins", "minute", "minutes", "hooks", "n", "no", "number", "numbers",
        "fish", "thousands", "ton", "tons", "biomass",
    ];

    public static void Judge(Table table)
    {
        foreach (var column in table.Unused.Where(column => column.Values.Count is > 0 and <= 12))
        {
            if (column.Words is { IsCircumstance: true, IsUnit: false })
            {
                continue;
            }

            var names = column.Values.Select(value => Names.Fold(value)).ToList();
            if (names.TrueForAll(IsLengthType))
            {
                AskOfLengthTypes(table, column);
            }
            else if (column.Words.IsUnit
                ? names.TrueForAll(IsUnit) || names.Exists(name => name.Length > 1 && IsUnit(name))
                : names.TrueForAll(IsUnit) && names.Exists(name => name.Length > 1))
            {
                JudgeUnits(table, column);
            }
        }
    }

    private static bool IsUnit(string name) => UnitTable.Spelt(name) is not null || OtherUnits.Contains(name);

    private static bool IsLengthType(string name) =>
        LengthTypes.Contains(name.Replace("length", "", StringComparison.Ordinal));

    private static void JudgeUnits(Table table, SampledColumn column)
    {
        var written = table.ValuesAt(column.Position).ConvertAll(value => value.Text);
        var units = written.Select(UnitOf).Distinct().ToList();
        var subject = column.Words.IsUnit ? column.Words.UnitSubject() : [];
        var target = table.Columns.FirstOrDefault(each => table.Has(each) && IsAbout(table, subject, each)
            && units.Exists(unit => UnitTable.Suits(unit, each.Measure)));
        if (target is null)
        {
            JudgeWithoutConversion(table, column, written, subject);
            return;
        }

        var role = RoleColumns.UnitOf(target.Measure)!;
        var assumed = table.StatedUnit(target) ?? UnitTable.Of(target.Measure, table.Options.StudyUnits);
        if (assumed is null || (table.Columns.Contains(role) && !table.IsOpen(role))
            || units.TrueForAll(assumed.Equals))
        {
            return;
        }

        var canConvert = table.IsOpen(role) && units.TrueForAll(unit => UnitTable.Suits(unit, target.Measure));
        var verdict = canConvert ? Weigh(table, column, target, units) : Verdict.Doubtful;
        if (verdict == Verdict.Convert)
        {
            table.Adopt(role, column.Position);
        }
        else if (verdict == Verdict.Doubtful)
        {
            Answer[] ways = canConvert
                ? [table.Answers.Use(column.Header, role, "Convert each row from its unit")]
                : [.. table.Answers.KeepOnly(column.Header, written)];
            var finding = $"the column {Names.Quote(column.Header)} holds {Quoted(written)}, "
                + $"but every {target.Name} was read as {assumed}.";
            table.Ask(new(column.Header, QuestionKind.MixedUnits, finding, $"Is this the unit of each {target.Name}?",
                [.. ways, table.Answers.Ignore(column.Header)])
            {
                Affects = target.Name,
                IsTentative = !column.Words.IsUnit && units.Count(unit => UnitTable.Suits(unit, target.Measure)) == 1,
            });
        }
    }

    /// <summary>A column may record the unit of measurement beside values that were converted long ago.</summary>
    private static Verdict Weigh(Table table, SampledColumn column, Column target, List<string> units)
    {
        var position = table.PositionOf(target)!.Value;
        var values = new SampledColumn(table, position, column.Rows).Numbers;
        var isStated = table.StatedUnit(target) is not null;
        var hasGaps = Enumerable.Range(0, table.RowCount).Any(row =>
            CellText.IsMissingNumber(table.Cell(row, column.Position)) && CellText.IsNumber(table.Cell(row, position)));
        var isUsable = !hasGaps && Array.Exists(values, double.IsFinite);
        if (units.Count == 1)
        {
            var isBeside = Math.Abs(column.Position - position) == 1;
            var isPlain = column.Words.IsUnit && (isBeside || column.Words.UnitSubject().Length > 0);

            // A column that always says "day" is more likely the time of the haul.
            return isStated || (target.Measure == Measure.Age && !column.Words.IsUnit) ? Verdict.Harmless
                : isPlain && isUsable ? Verdict.Convert : Verdict.Doubtful;
        }

        var unitOfLevel = column.Values.Select(UnitOf).ToArray();
        var groups = Enumerable.Range(0, values.Length).Where(i => column.Levels[i] >= 0 && values[i] > 0)
            .GroupBy(i => unitOfLevel[column.Levels[i]])
            .Select(rows => (Size: UnitTable.Convert(1, rows.Key, units[0]),
                Median: SampledColumn.Median(rows.Select(i => values[i]))))
            .ToList();
        var sizes = units.Select(unit => UnitTable.Convert(1, unit, units[0]));
        var areFarApart = Spread(sizes) >= PlainFactor && groups.Count > 1 && target.Measure != Measure.Catch;
        var asWritten = Spread(groups.Select(group => group.Median));
        var converted = Spread(groups.Select(group => group.Median * group.Size));
        if (areFarApart && asWritten < converted)
        {
            return isStated || !column.Words.IsUnit ? Verdict.Harmless : Verdict.Doubtful;
        }

        return isUsable && !isStated && (column.Words.IsUnit || areFarApart) ? Verdict.Convert : Verdict.Doubtful;
    }

    /// <summary>
    /// An index may have any unit, so long as each survey keeps to one. Bins and fleets in headers have one.
    /// </summary>
    private static void JudgeWithoutConversion(Table table, SampledColumn column,
        List<string> written, string[] subject)
    {
        var units = written.Select(UnitOf).Distinct().ToList();
        var across = table.Columns.FirstOrDefault(each => each.MayLieAcross && !table.Has(each)
            && IsAbout(table, subject, each) && units.Exists(unit => UnitTable.Suits(unit, each.Measure)));
        if (across is not null && !table.Columns.Any(each => each.Measure == across.Measure && table.Has(each)))
        {
            AskOfWideTable(table, column, written, across);
            return;
        }

        var amount = table.Columns.FirstOrDefault(
            each => each.HasAnyUnit && table.Has(each) && IsAbout(table, subject, each));
        var survey = table.Columns.FirstOrDefault(each => each.Name == "survey" && table.Has(each));
        var surveys = survey is null
            ? new int[column.Rows.Length]
            : table.Sampled(table.PositionOf(survey)!.Value).Levels;
        var isMixed = column.Levels.Zip(surveys).Where(pair => pair.First >= 0)
            .GroupBy(pair => pair.Second, pair => UnitOf(column.Values[pair.First]))
            .Any(own => own.Distinct().Count() > 1);
        if (amount is not null && isMixed)
        {
            var finding = $"the column {Names.Quote(column.Header)} holds {Quoted(written)} within one series, "
                + "and its rows were read as if they had one unit.";
            table.Ask(new(column.Header, QuestionKind.MixedUnits, finding, "Are these rows in different units?",
                [.. table.Answers.KeepOnly(column.Header, written), table.Answers.Ignore(column.Header)])
            {
                Remedy = "Convert them to one.",
            });
        }
    }

    private static void AskOfWideTable(Table table, SampledColumn column, List<string> written, Column across)
    {
        var assumed = table.StatedUnit(across) ?? UnitTable.Of(across.Measure, table.Options.StudyUnits);
        var units = written.Select(UnitOf).Distinct().ToList();
        if (assumed is null || units.TrueForAll(assumed.Equals))
        {
            return;
        }

        Answer[] ways = units is [var only]
            ? [new($"Read them as {only}", table.Answers.Set(only, "units", across.Name))]
            : [.. table.Answers.KeepOnly(column.Header, written)];
        var finding = $"the column {Names.Quote(column.Header)} holds {Quoted(written)}, "
            + $"but every {across.Name} was read as {assumed}.";
        table.Ask(new(column.Header, QuestionKind.MixedUnits, finding, $"Is this the unit of each {across.Name}?",
            [.. ways, table.Answers.Ignore(column.Header)]));
    }

    private static void AskOfLengthTypes(Table table, SampledColumn column)
    {
        var written = table.ValuesAt(column.Position).ConvertAll(value => value.Text);
        var length = table.Columns.FirstOrDefault(each => each.Measure == Measure.Length);
        var types = written.Select(value => char.ToUpperInvariant(value[0])).Distinct().Count();
        if (length is null || types < 2 || table.LengthTypeOf(length) is not null)
        {
            return;
        }

        var finding = $"the column {Names.Quote(column.Header)} holds {Quoted(written)}, "
            + "but every length was read as one type.";
        table.Ask(new(column.Header, QuestionKind.MixedUnits, finding, "Were these fish measured in different ways?",
            [.. table.Answers.KeepOnly(column.Header, written), table.Answers.Ignore(column.Header)])
        {
            Affects = length.Name,
        });
    }

    /// <summary>
    /// The header's other words, if it has any, name this column: length_unit does, and depth_unit does not.
    /// </summary>
    private static bool IsAbout(Table table, string[] subject, Column column)
    {
        var header = table.PositionOf(column) is { } position ? table.Headers[position] : "";
        string[] names = [column.Name, header, $"{column.Measure}", .. column.Aliases];
        return subject is [] or ["measure" or "measurement" or "size"]
            || Array.Exists(names, name => Names.Fold(name) == string.Concat(subject));
    }

    private static string UnitOf(string written) => UnitTable.Spelt(Names.Fold(written)) ?? Names.Fold(written) switch
    {
        "h" or "hr" or "hrs" or "hour" => "hours",
        "min" or "mins" or "minute" => "minutes",
        "n" or "no" or "number" or "fish" => "numbers",
        var other => other,
    };

    private static string Quoted(List<string> values) => Names.List(values.Take(6).Select(value => Names.Quote(value)));

    private static double Spread(IEnumerable<double> values) =>
        values.DefaultIfEmpty(1).Max() / values.DefaultIfEmpty(1).Min();

    private enum Verdict
    {
        Harmless,
        Convert,
        Doubtful,
    }
}
