using System.Globalization;
using System.Text.RegularExpressions;

namespace Shoal.Ss3Corpus.Editing;

/// <summary>A setting, or a row of a table, under the name that Shoal's messages give it.</summary>
internal sealed class Entry(string label, List<string> words)
{
    public string Label => label;

    public List<string> Words => words;

    public double[] Values => [.. words.Select((_, column) => this[column])];

    public double this[int column]
    {
        get => double.Parse(words[column].Split(',')[0], CultureInfo.InvariantCulture);
        set => words[column] = Text(value);
    }

    public static Entry Of(double[] values) => new("new", [.. values.Select(Text)]);

    /// <summary>Overwrites as many columns as there are values.</summary>
    public void Set(int firstColumn, params double[] values)
    {
        foreach (var (i, value) in values.Index())
        {
            this[firstColumn + i] = value;
        }
    }

    private static string Text(double value) => value.ToString("G6", CultureInfo.InvariantCulture);
}

/// <summary>One file of a model, as entries that can be found by name and changed.</summary>
internal sealed class Sheet : List<Entry>
{
    private const string ParameterPrefix = "the parameter ", RowPrefix = "a row of ", ValuePrefix = "a value of ";

    public Entry this[string label] => Find(entry => entry.Label == label) ?? throw new KeyNotFoundException(label);

    public bool Has(string label) => Exists(entry => entry.Label == label);

    /// <summary>A table's rows, without the one that ends it.</summary>
    public List<Entry> Rows(string label) => FindAll(entry => entry.Label == label && entry[0] != -9999);

    /// <summary>The lines of the parameters whose names match a pattern.</summary>
    public List<Entry> Parameters(string pattern) =>
        FindAll(entry => NameOf(entry) is { } name && Regex.IsMatch(name, pattern));

    public Entry Parameter(string pattern) => Parameters(pattern)[0];

    public static string? NameOf(Entry entry) =>
        entry.Label.StartsWith(ParameterPrefix, StringComparison.Ordinal)
            ? entry.Label[ParameterPrefix.Length..]
            : null;

    public void Set(string label, params double[] values) => this[label].Set(0, values);

    public void After(Entry entry, params IEnumerable<double[]> rows) =>
        InsertRange(IndexOf(entry) + 1, rows.Select(Entry.Of).ToList());

    public void Before(Entry entry, params IEnumerable<double[]> rows) =>
        InsertRange(IndexOf(entry), rows.Select(Entry.Of).ToList());

    /// <summary>Adds to a table that has a row to end it.</summary>
    public void AddRows(string label, params IEnumerable<double[]> rows) =>
        Before(FindLast(entry => entry.Label == label)!, rows);

    /// <summary>Puts rows in the place of everything between two entries.</summary>
    public void Between(string first, string last, params IEnumerable<double[]> rows)
    {
        var start = IndexOf(this[first]) + 1;
        RemoveRange(start, IndexOf(this[last]) - start);
        After(this[first], rows);
    }

    public void Remove(IEnumerable<Entry> entries) => RemoveAll(entries.ToHashSet().Contains);

    /// <summary>Takes the next value that the reader met.</summary>
    public void Observe(string what, string word)
    {
        var startsRow = what.StartsWith(RowPrefix, StringComparison.Ordinal);
        var label = startsRow ? what[RowPrefix.Length..] : what.Replace(ValuePrefix, "", StringComparison.Ordinal);
        if (startsRow || Count == 0 || this[Count - 1].Label != label)
        {
            Add(new(label, []));
        }

        this[Count - 1].Words.Add(word);
    }

    public override string ToString() =>
        string.Concat(this.Select(entry => $"{string.Join(' ', entry.Words)} # {entry.Label}\n"));
}
