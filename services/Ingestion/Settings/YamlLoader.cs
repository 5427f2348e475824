using Shoal.Contracts.Studies;
using Shoal.Ingestion.Studies;
using Shoal.Ingestion.Tables;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Shoal.Ingestion.Settings;

/// <summary>Turns the study file's bytes into a tree, within the limits on size, depth and aliases.</summary>
internal sealed class YamlLoader
{
    private readonly Dictionary<string, (YamlNode Node, int Values)> anchors = [];
    private readonly Parser parser;
    private readonly string file;
    private readonly Findings findings;
    private readonly bool encodingIsAssumed;
    private int aliases;
    private int values;

    private YamlLoader(string file, string text, bool encodingIsAssumed, Findings findings)
    {
        parser = new Parser(new StringReader(text));
        this.file = file;
        this.findings = findings;
        this.encodingIsAssumed = encodingIsAssumed;
    }

    private int Line => (int)(parser.Current?.Start.Line ?? 1);

    /// <summary>Null, with a problem, where the file is not YAML or is past a limit.</summary>
    public static YamlNode? Load(string file, byte[] bytes, Findings findings)
    {
        if (bytes.Length > IngestionLimits.StudyFileBytes)
        {
            var message = $"The study file is over the limit of {IngestionLimits.Size(IngestionLimits.StudyFileBytes)}.";
            findings.Add(new Problem(file, null, null, null, message, "Keep settings in the study file, and data in tables beside it."));
            return null;
        }

        var decoded = DecodedText.From(bytes, null);

        // Text copied from a web page has no-break spaces where YAML needs plain ones.
        var text = new string(decoded.Characters, 0, decoded.Length).Replace('\u00a0', ' ');
        var loader = new YamlLoader(file, text, decoded.IsAssumed, findings);
        try
        {
            return loader.ReadDocument();
        }
        catch (ReportedException)
        {
            return null;
        }
        catch (Exception error) when (error is YamlException or InvalidOperationException or ArgumentException or OverflowException)
        {
            // The scanner throws more than YamlException on malformed text.
            var line = error is YamlException yaml ? (int)yaml.Start.Line : loader.Line;
            findings.Add(decoded.IsAssumed && !DecodedText.LooksWestern(text) ? loader.EncodingProblem(null) : SyntaxProblem(file, text, line, error));
            return null;
        }
    }

    private static Problem SyntaxProblem(string file, string text, int line, Exception error)
    {
        var lines = text.ReplaceLineEndings("\n").Split('\n');
        var fence = Array.FindIndex(lines, each => each.StartsWith("```", StringComparison.Ordinal));
        if (fence >= 0)
        {
            return new(file, fence + 1, null, null, "This line is a Markdown code fence, not YAML.", "Delete the lines that start with ```.");
        }

        var tabbed = Array.FindIndex(lines, each => each.TrimStart(' ').StartsWith('\t') && each.Trim() is [not '#', ..]);
        if (tabbed >= 0)
        {
            return new(file, tabbed + 1, null, null, "This line is indented with a tab, which YAML does not allow.", "Indent with spaces.");
        }

        var detail = error is YamlException ? " " + error.Message : "";
        const string cure = "Check the indentation and brackets here and on the line above, and put quotes around text that holds a colon.";
        return new(file, Math.Clamp(line, 1, lines.Length), null, null, $"This is not valid YAML.{detail}", cure);
    }

    private YamlNode ReadDocument()
    {
        parser.Consume<StreamStart>();
        var root = parser.TryConsume<DocumentStart>(out _) ? ReadNode(0, "") : new YamlNothing(1);
        if (root is YamlNothing)
        {
            throw Refuse(1, "The study file is empty.", "Start from a working study: shoal new TEMPLATE DIR.");
        }

        parser.Consume<DocumentEnd>();
        while (parser.TryConsume<DocumentStart>(out var start))
        {
            if (ReadNode(0, "") is not YamlNothing)
            {
                throw Refuse((int)start.Start.Line, "A second YAML document starts here.", "Delete the --- line, or keep one study in each file.");
            }

            parser.Consume<DocumentEnd>();
        }

        return root;
    }

    private YamlNode ReadNode(int depth, string path)
    {
        parser.Accept<ParsingEvent>(out _);
        var line = Line;
        if (depth > IngestionLimits.YamlDepth)
        {
            throw Refuse(line, $"Keys and lists are nested past the limit of {IngestionLimits.YamlDepth} levels.", "Check the brackets.");
        }

        if (parser.TryConsume<AnchorAlias>(out var alias))
        {
            return Resolve(alias.Value.Value, line);
        }

        var before = values;
        Count(1, line);
        var start = parser.Consume<NodeEvent>();
        var node = start switch
        {
            Scalar scalar => ReadScalar(scalar, line),
            SequenceStart => ReadList(depth, path, line),
            _ => ReadMap(depth, path, line),
        };
        if (!start.Anchor.IsEmpty)
        {
            anchors[start.Anchor.Value] = (node, values - before);
        }

        return node;
    }

    private YamlNode ReadScalar(Scalar scalar, int line)
    {
        if (encodingIsAssumed && !DecodedText.LooksWestern(scalar.Value))
        {
            throw findings.Refuse(EncodingProblem(line));
        }

        return scalar is { Style: ScalarStyle.Plain, Value: "" or "~" or "null" or "Null" or "NULL" }
            ? new YamlNothing(line)
            : new YamlScalar(line, scalar.Value);
    }

    private YamlList ReadList(int depth, string path, int line)
    {
        var items = new List<YamlNode>();
        while (!parser.TryConsume<SequenceEnd>(out _))
        {
            items.Add(ReadNode(depth + 1, $"{path}[{items.Count + 1}]"));
        }

        return new(line, items);
    }

    private YamlMap ReadMap(int depth, string path, int line)
    {
        var entries = new List<YamlEntry>();
        var merged = new List<YamlEntry>();
        var lines = new Dictionary<string, int?>();
        while (!parser.TryConsume<MappingEnd>(out _))
        {
            var keyNode = ReadNode(depth + 1, path);
            if (keyNode is not YamlScalar key)
            {
                throw Refuse(keyNode.Line, $"A key must be a name, and this is {keyNode.Shown}.", "Write name: value, and check the brackets and commas.");
            }

            var name = Names.Clean(key.Text);
            var keyPath = Setting.Join(path, name);
            var value = ReadNode(depth + 1, keyPath);
            var shared = (value as YamlList)?.Items ?? [value];
            if (name == "<<" && shared.All(each => each is YamlMap))
            {
                // Of a list of maps, the first to give a key wins.
                merged.AddRange(shared.Cast<YamlMap>().SelectMany(map => map.Entries));
            }
            else if (lines.TryAdd(name, key.Line))
            {
                entries.Add(new(name, key.Line, value));
            }
            else
            {
                findings.Add(
                    new Problem(file, key.Line, null, keyPath, $"This key is given twice: it is also on line {lines[name]}.", "Keep one of them."));
            }
        }

        entries.AddRange(merged.Where(entry => lines.TryAdd(entry.Name, entry.Line)));
        return new(line, entries);
    }

    private YamlNode Resolve(string name, int line)
    {
        if (++aliases > IngestionLimits.YamlAliases)
        {
            throw Refuse(line, $"The file is over the limit of {IngestionLimits.YamlAliases} aliases.", "Write the values out in full.");
        }

        if (!anchors.TryGetValue(name, out var anchor))
        {
            throw Refuse(line, $"The alias {Names.Quote("*" + name)} has no anchor above it.", "Put quotes around text that starts with *.");
        }

        Count(anchor.Values, line);
        return anchor.Node;
    }

    private void Count(int more, int line)
    {
        values += more;
        if (values > IngestionLimits.YamlValues)
        {
            var message = $"The file is over the limit of {IngestionLimits.YamlValues:N0} keys and values, counting those that aliases repeat.";
            throw Refuse(line, message, "Use fewer aliases, and keep data in tables.");
        }
    }

    private Problem EncodingProblem(int? line) =>
        new(file, line, null, null, "The file is not in UTF-8, and its letters cannot be told from its bytes.", "Save it with the encoding UTF-8.");

    private ReportedException Refuse(int? line, string message, string cure) => findings.Refuse(new Problem(file, line, null, null, message, cure));
}
