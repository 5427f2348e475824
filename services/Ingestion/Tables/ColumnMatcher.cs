using Shoal.Ingestion.Settings;

namespace Shoal.Ingestion.Tables;

/// <summary>Finds which header holds each wanted column.</summary>
internal sealed class ColumnMatcher(IReadOnlyList<Column> columns, TableLog log)
{
    private readonly Dictionary<string, string[]> names = columns.ToDictionary(
        column => column.Name,
        column => (string[])[Names.Fold(column.Name), .. column.Aliases.Select(alias => Names.Fold(alias))]);

    /// <summary>The positions of the headers that the study means by this text: those spelt exactly so, or failing that, loosely so.</summary>
    public static List<int> Find(IReadOnlyList<Header> headers, string text, Measure measure = Measure.None)
    {
        var folded = Names.Fold(text);
        return Positions(headers, header => header.Text == text) is [_, ..] exact ? exact
            : Positions(headers, header => folded.Length > 0 && header.Folded == folded) is [_, ..] loose ? loose
            : Positions(headers, header => header.Is(folded, measure));
    }

    public static string Listed(IEnumerable<Header> headers) =>
        Names.List(headers.Where(header => header.Text.Length > 0).Select(header => Names.Quote(header.Text)));

    /// <summary>How many wanted columns this row would name, were it the header.</summary>
    public int CountKnown(Grid grid, int row)
    {
        var headers = new List<Header>();
        for (var column = 0; column < grid.Length(row); column++)
        {
            if (!grid[row, column].IsEmpty && !CellText.IsNumber(grid[row, column]))
            {
                headers.Add(new Header(grid[row, column]));
            }
        }

        return headers.Count == 0 ? 0 : columns.Count(column =>
            (Mapped(column) is { } text && Find(headers, text, column.Measure).Count > 0) || headers.Exists(header => IsKnownAs(header, column)));
    }

    /// <summary>Each column's position. Null where a problem leaves the table unusable.</summary>
    public Dictionary<string, int>? Match(IReadOnlyList<Header> headers, int? headerRow)
    {
        var found = new Dictionary<string, List<int>>();
        var taken = new HashSet<int>();

        // A header that the study maps, or that has a column's own name, is not also another column's alias.
        // TL may be both "the length" and "the total length", though.
        void Claim(Func<Column, List<int>?> search)
        {
            var open = columns.Where(column => !found.ContainsKey(column.Name)).ToList();
            open.Select(column => (column.Name, Positions: search(column))).Where(each => each.Positions is not null).ToList()
                .ForEach(each => found[each.Name] = each.Positions!);
            taken.UnionWith(found.Values.SelectMany(positions => positions).Where(position => headers[position].LengthType is null));
        }

        List<int>? Free(Func<Header, bool> matches) =>
            Positions(headers, matches).FindAll(position => !taken.Contains(position)) is [_, ..] free ? free : null;

        Claim(column => Mapped(column) is not { } text ? null : IsIgnored(column) ? [] : Find(headers, text, column.Measure));
        Claim(column => column.IsJudged ? [] : Free(
            header => header.Is(names[column.Name][0], column.Measure) && !IsOtherLengthType(header, column)));
        Claim(column => Free(header => IsKnownAs(header, column)) ?? []);

        var matched = new Dictionary<string, int>();
        var isSound = true;
        foreach (var column in columns)
        {
            var positions = Narrow(found[column.Name], headers, column);
            if (positions is [var position])
            {
                matched[column.Name] = position;
            }
            else if (positions.Count > 0 || column.Need != Need.Optional || (Mapped(column) is not null && !IsIgnored(column)))
            {
                Report(column, positions, headers, headerRow);
                isSound = false;
            }
        }

        var unused = headers.Where((_, position) => !matched.ContainsValue(position)).ToList();
        foreach (var column in columns.Where(column => isSound && !matched.ContainsKey(column.Name) && !IsIgnored(column)))
        {
            WarnOfSlip(column, unused);
        }

        return isSound ? matched : null;
    }

    private static List<int> Positions(IReadOnlyList<Header> headers, Func<Header, bool> matches) =>
        [.. Enumerable.Range(0, headers.Count).Where(position => matches(headers[position]))];

    private string? Mapped(Column column) => log.Options.Headers.GetValueOrDefault(column.Name);

    private bool IsIgnored(Column column) => Mapped(column) == TableKeys.None;

    private bool IsKnownAs(Header header, Column column) =>
        !column.IsJudged && Array.Exists(names[column.Name], name => header.Is(name, column.Measure));

    private bool IsOtherLengthType(Header header, Column column) =>
        column.Measure == Measure.Length && header.LengthType is { } type && type != log.Options.StudyUnits.LengthType;

    /// <summary>Among several lengths, the one of the study's type.</summary>
    private List<int> Narrow(List<int> positions, IReadOnlyList<Header> headers, Column column) =>
        column.Measure == Measure.Length && log.Options.StudyUnits.LengthType is { } type
        && positions.FindAll(position => headers[position].LengthType == type) is [_, ..] typed ? typed : positions;

    /// <summary>A misspelt optional column would otherwise be passed over, and another value used in its place.</summary>
    private void WarnOfSlip(Column column, List<Header> unused)
    {
        var name = names[column.Name][0];
        if (name.Length >= 5 && !column.IsJudged
            && unused.Find(header => Names.IsSlipFor(header.Stem(column.Measure), name)) is { } similar)
        {
            var cure = log.Set($"columns: {{ {column.Name}: {Names.Quote(similar.Text)} }} to use it, or {column.Name}: none to leave it");
            log.Warn("similar_column", $"the column {Names.Quote(similar.Text)} is not used, though its name is close to {column.Name}. {cure}");
        }
    }

    private void Report(Column column, List<int> positions, IReadOnlyList<Header> headers, int? headerRow)
    {
        var mapping = log.Set($"columns: {{ {column.Name}: HEADER }}");
        if (positions.Count > 0)
        {
            var areTwins = positions.DistinctBy(position => headers[position].Text).Count() < positions.Count;
            var message = $"More than one column could be {column.Name}: {Listed(positions.Select(position => headers[position]))}.";
            log.Problem(headerRow, column.Name, message, areTwins ? "Rename or delete all but one of them." : mapping);
            return;
        }

        var present = headerRow is null ? "The table has no header row." : $"The headers are {Listed(headers)}.";
        var wanted = Mapped(column) is { } text && !IsIgnored(column)
            ? $"There is no column {Names.Quote(text)}, which the study names for {column.Name}."
            : $"There is no {column.Name} column.";
        log.Problem(headerRow, column.Name, $"{wanted} {present}", $"Add the column, or say which it is. {mapping}");
    }
}
