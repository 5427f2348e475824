using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Shoal.Ingestion.Settings;
using Shoal.Ingestion.Studies;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Shoal.Ingestion.Proposals;

/// <summary>A value that Shoal proposes for the form. An empty path stands for the whole study.</summary>
/// <param name="Why">Shown beside the field for as long as it keeps this value.</param>
internal sealed record Proposal(IReadOnlyList<string> Path, JsonNode Value, string? Why = null)
{
    public static Proposal Of(string key, JsonNode value, string? why = null) => new(key.Split('.'), value, why);
}

/// <summary>A study file as the form holds it: the same tree, with each value as it was typed. The study's own reader checks it.</summary>
internal sealed class Draft(JsonObject root)
{
    public JsonObject Root { get; private set; } = root;

    /// <summary>The entries under `data` that name a file.</summary>
    public IEnumerable<(string Kind, string File, string? Sheet)> Tables => (At("data") as JsonObject ?? [])
        .Select(entry => (Kind: entry.Key, File: Text("data", entry.Key, "file"), Sheet: Text("data", entry.Key, "sheet")))
        .Where(table => table.File is not null)
        .Select(table => (table.Kind, table.File!, table.Sheet));

    /// <summary>Its assessment is a Stock Synthesis model, which needs no table or biology.</summary>
    public bool HasSs3Model => At("analyses", "assessment", "ss3") is not null;

    public static Draft Parse(byte[] json)
    {
        if (json.Length > IngestionLimits.StudyFileBytes)
        {
            throw new InvalidDataException($"The settings are over the limit of {IngestionLimits.Size(IngestionLimits.StudyFileBytes)}.");
        }

        try
        {
            var options = new JsonDocumentOptions { MaxDepth = IngestionLimits.YamlDepth + 1, AllowDuplicateProperties = false };

            // Going through the study's own tree reads every string now, so that a broken one is refused here.
            return new(ToJson(ToYaml(JsonNode.Parse(json, documentOptions: options))) as JsonObject
                ?? throw new InvalidDataException("The draft is not a set of keys."));
        }
        catch (InvalidOperationException error)
        {
            throw new InvalidDataException("The settings hold text that is not valid Unicode.", error);
        }
    }

    /// <summary>A key with no value becomes an empty map, which is how the study's reader takes it.</summary>
    public static JsonNode ToJson(YamlNode node) => node switch
    {
        YamlScalar scalar => JsonValue.Create(scalar.Text),
        YamlList list => new JsonArray([.. list.Items.Select(ToJson)]),
        YamlMap map => new JsonObject(map.Entries.Select(entry => KeyValuePair.Create(entry.Name, (JsonNode?)ToJson(entry.Value)))),
        _ => new JsonObject(),
    };

    public static YamlNode ToYaml(JsonNode? node) => node switch
    {
        JsonObject map => new YamlMap(null, [.. map.Select(entry => new YamlEntry(entry.Key, null, ToYaml(entry.Value)))]),
        JsonArray list => new YamlList(null, [.. list.Select(ToYaml)]),
        null => new YamlNothing(null),
        _ => new YamlScalar(null, node.ToString()),
    };

    public JsonNode? At(params IEnumerable<string> path) => path.Aggregate((JsonNode?)Root, (node, name) => (node as JsonObject)?[name]);

    public string? Text(params IEnumerable<string> path) => (At(path) as JsonValue)?.ToString();

    public void Apply(Proposal proposal)
    {
        if (proposal.Path.Count == 0)
        {
            Root = proposal.Value.DeepClone().AsObject();
            return;
        }

        var parent = proposal.Path.SkipLast(1).Aggregate(Root, (map, name) => (map[name] as JsonObject ?? (map[name] = new JsonObject())).AsObject());
        parent[proposal.Path[^1]] = proposal.Value.DeepClone();
    }

    public StudyFiles WithFiles(IEnumerable<KeyValuePair<string, byte[]>> tables) => StudyFiles.Of(Encoding.UTF8.GetBytes(Yaml()), tables);

    /// <summary>An ordinary study file, with its top keys in their usual order.</summary>
    public string Yaml()
    {
        var order = StudyFormat.Current.Root.Keys.Select(key => key.Name).ToList();
        var entries = ((YamlMap)ToYaml(Root)).Entries.OrderBy(entry => (uint)order.IndexOf(entry.Name));
        using var text = new StringWriter { NewLine = "\n" };
        var emitter = new Emitter(text, EmitterSettings.Default.WithBestWidth(int.MaxValue).WithNewLine("\n"));
        emitter.Emit(new StreamStart());
        emitter.Emit(new DocumentStart());
        Emit(emitter, new YamlMap(null, [.. entries]), isTop: true);
        emitter.Emit(new DocumentEnd(isImplicit: true));
        emitter.Emit(new StreamEnd());
        return text.ToString();
    }

    private static void Emit(Emitter emitter, YamlNode node, bool isTop = false)
    {
        switch (node)
        {
            case YamlMap map:
                var inline = !isTop && map.Entries.All(entry => entry.Value is YamlScalar);
                emitter.Emit(new MappingStart(AnchorName.Empty, TagName.Empty, isImplicit: true, inline ? MappingStyle.Flow : MappingStyle.Block));
                foreach (var entry in map.Entries)
                {
                    Emit(emitter, new YamlScalar(null, entry.Name));
                    Emit(emitter, entry.Value);
                }

                emitter.Emit(new MappingEnd());
                break;
            case YamlList list:
                var style = list.Items.All(item => item is YamlScalar) ? SequenceStyle.Flow : SequenceStyle.Block;
                emitter.Emit(new SequenceStart(AnchorName.Empty, TagName.Empty, isImplicit: true, style));
                foreach (var item in list.Items)
                {
                    Emit(emitter, item);
                }

                emitter.Emit(new SequenceEnd());
                break;
            default:
                // The emitter quotes whatever would break the syntax, but not the words that mean "no value".
                var value = node.Inline;
                var quoted = value is "" or "~" or "null" or "Null" or "NULL"
                    || value.Any(letter => char.IsControl(letter) || (char.IsWhiteSpace(letter) && letter != ' '));
                emitter.Emit(new Scalar(AnchorName.Empty, TagName.Empty, value, quoted ? ScalarStyle.DoubleQuoted : ScalarStyle.Any, true, true));
                break;
        }
    }
}
