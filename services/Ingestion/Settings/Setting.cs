using System.Buffers;
using System.Text;
using System.Text.Json;
using Shoal.Contracts.Studies;

namespace Shoal.Ingestion.Settings;

/// <summary>
/// A checked value of the study file, with its place. Asking for a value that failed its check throws <see cref="ReportedException"/>,
/// so a reader never has to allow for one.
/// </summary>
internal sealed class Setting
{
    private static readonly object MapMark = new();
    private static readonly object ListMark = new();

    private readonly List<Setting> children = [];
    private readonly string file;
    private readonly Findings findings;
    private readonly Setting root;
    private object? value;
    private string? written;

    private Setting(Setting? root, string file, Findings findings, string name, string path, int? line)
    {
        this.root = root ?? this;
        this.file = file;
        this.findings = findings;
        Name = name;
        Path = path;
        Line = line;
    }

    /// <summary>The key, or the name that the user chose.</summary>
    public string Name { get; }

    /// <summary>Such as analyses.policy_search.years.</summary>
    public string Path { get; }

    /// <summary>Of the key, or of the nearest key above it that is written.</summary>
    public int? Line { get; }

    /// <summary>The study file holds this key.</summary>
    public bool IsGiven { get; private init; }

    public bool IsFaulty { get; private set; }

    /// <summary>The study's format, which is the first key read. One that failed its check counts as 1.</summary>
    public int Format => root.children is [{ Name: "format", value: double version }, ..] ? (int)version : 1;

    /// <summary>Given, or filled in by a default.</summary>
    public bool HasValue => Value is not null;

    public bool IsNumber => Value is double;

    public bool IsText => Value is string;

    public bool IsMap => Value == MapMark;

    public double Number => As<double>();

    public double? NumberOrNull => HasValue ? Number : null;

    public int Whole => checked((int)Number);

    public int? WholeOrNull => HasValue ? Whole : null;

    public bool Flag => As<bool>();

    /// <summary>Text, or a choice as it was declared.</summary>
    public string Text => As<string>();

    public string? TextOrNull => HasValue ? Text : null;

    /// <summary>Text with its spacing untouched, as a file name needs.</summary>
    public string ExactText => HasValue && written is not null ? written : Text;

    /// <summary>A list's items, or a named map's entries, in the order written. Empty where there is no value.</summary>
    public IReadOnlyList<Setting> Items => HasValue ? children : [];

    public string[] Texts => IsText ? [Text] : [.. Items.Select(item => item.Text)];

    /// <summary>A list's numbers, a grid's points, or one number alone. Empty where there is no value.</summary>
    public double[] Numbers
    {
        get
        {
            if (!IsMap)
            {
                return IsNumber ? [Number] : [.. Items.Select(item => item.Number)];
            }

            var (from, to, points) = (this["from"].Number, this["to"].Number, new double[this["points"].Whole]);
            for (var i = 0; i < points.Length; i++)
            {
                points[i] = i == points.Length - 1 ? to : from + (to - from) * i / (points.Length - 1);
            }

            return points;
        }
    }

    private object? Value => IsFaulty ? throw new ReportedException() : value;

    /// <summary>A key of this map. Under a map that is absent, every key is there and has no value.</summary>
    public Setting this[string name] => value == MapMark && !IsFaulty
        ? children.Find(child => child.Name == name) ?? throw new KeyNotFoundException($"{Path} declares no key {name}.")
        : new Setting(root, file, findings, name, Join(Path, name), Line) { IsFaulty = IsFaulty };

    public static Setting Read(string file, Shape shape, YamlNode node, Findings findings)
    {
        var root = new Setting(null, file, findings, "", "", null) { IsGiven = true };
        shape.Read(node, root);
        return root;
    }

    public static string Join(string path, string name) => path.Length == 0 ? Names.Shorten(name) : $"{path}.{Names.Shorten(name)}";

    /// <summary>This is a map with a value at the key. It tells the maps of a <see cref="Shape.OneOf"/> apart.</summary>
    public bool Has(string name) => IsMap && children.Find(child => child.Name == name) is { HasValue: true };

    public T Choice<T>()
        where T : struct, Enum => Enum.Parse<T>(Text.Replace("_", "", StringComparison.Ordinal), ignoreCase: true);

    /// <summary>Reports a problem at this key, and lets reading go on.</summary>
    public void Problem(string message, string cure) => findings.Add(new Problem(file, Line, null, Path.Length == 0 ? null : Path, message, cure));

    /// <summary>Reports a problem at this key, and gives the exception that ends this reader.</summary>
    public ReportedException Refuse(string message, string cure)
    {
        Problem(message, cure);
        return new ReportedException();
    }

    /// <summary>Records a default that had to be worked out, so that the settings in provenance.json show it.</summary>
    public void Fill(double number) => value ??= double.IsFinite(number) ? number : null;

    /// <inheritdoc cref="Fill(double)"/>
    public void Fill(string text) => value ??= text;

    /// <summary>The values from here down, with every default filled in.</summary>
    public string ToJson()
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(buffer))
        {
            Write(writer);
        }

        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }

    // The members from here on are for shapes, which build the tree.
    public void Store(object checkedValue, string? asWritten = null)
    {
        (value, written, IsFaulty) = (checkedValue, asWritten, false);
        children.Clear();
    }

    public void StoreMap() => Store(MapMark);

    public void StoreList() => Store(ListMark);

    public Setting Add(string name, int? line) => Add(name, Join(Path, name), line);

    public Setting AddItem(int? line, bool numbered) => Add(Name, numbered ? $"{Path}[{children.Count + 1}]" : Path, line);

    public void MarkFaulty() => IsFaulty = true;

    public void Fail(string message, string cure)
    {
        Problem(message, cure);
        MarkFaulty();
    }

    public void ProblemBelow(YamlEntry entry, string message, string cure) =>
        findings.Add(new Problem(file, entry.Line, null, Join(Path, entry.Name), message, cure));

    private Setting Add(string name, string path, int? line)
    {
        children.Add(new Setting(root, file, findings, name, path, line ?? Line) { IsGiven = line is not null });
        return children[^1];
    }

    private T As<T>() => Value is T typed ? typed : throw new InvalidOperationException($"{Path} holds no {typeof(T).Name}.");

    private void Write(Utf8JsonWriter writer)
    {
        switch (value)
        {
            case double number:
                writer.WriteNumberValue(number);
                break;
            case bool flag:
                writer.WriteBooleanValue(flag);
                break;
            case string text:
                writer.WriteStringValue(text);
                break;
            case not null when value == ListMark:
                writer.WriteStartArray();
                children.ForEach(child => child.Write(writer));
                writer.WriteEndArray();
                break;
            default:
                writer.WriteStartObject();
                foreach (var child in children.Where(child => child.value is not null))
                {
                    writer.WritePropertyName(child.Name);
                    child.Write(writer);
                }

                writer.WriteEndObject();
                break;
        }
    }
}
