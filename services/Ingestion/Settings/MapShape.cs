using System.Text.Json.Nodes;

namespace Shoal.Ingestion.Settings;

/// <summary>A fixed set of keys.</summary>
internal sealed class MapShape(Key[] keys, Action<Setting>? check = null) : Shape
{
    public IReadOnlyList<Key> Keys => keys;

    public override string Expected => keys.Length == 0 ? "{}" : $"keys among {Names.List(keys.Select(key => key.Name))}";

    /// <summary>Adds a check across the keys. Where it throws, the whole map counts as faulty.</summary>
    public MapShape Checked(Action<Setting> more) => new(keys, check + more);

    public override void Read(YamlNode node, Setting setting)
    {
        if (node is not (YamlMap or YamlNothing))
        {
            var example = keys.Length == 0 ? "" : $", as in {{ {keys[0].Name}: ... }}";
            setting.Fail($"Found {node.Shown} where keys belong.", $"Give {Expected}{example}. A colon needs a space after it.");
            return;
        }

        var entries = (node as YamlMap)?.Entries ?? [];
        var misspelt = ReportUnknown(entries, setting);
        setting.StoreMap();
        foreach (var key in keys)
        {
            var entry = entries.FirstOrDefault(each => each.Name == key.Name);
            var child = setting.Add(key.Name, entry?.Line);
            if (entry is not null)
            {
                key.Shape.Read(entry.Value, child);
            }
            else if (misspelt.Contains(key.Name))
            {
                child.MarkFaulty();
            }
            else if (key.IsRequired)
            {
                var value = key.Shape is MapShape ? "" : $" Give {key.Shape.Expected}.";
                child.Fail($"The key {key.Name} is missing.", $"Add it. {key.Description}{value}");
            }

            // A faulty value falls back on its default, so that the checks which follow can still run.
            if (key.FallbackIn(setting.Format) is { } fallback
                && (child.IsFaulty ? key.Shape is not MapShape : entry is null))
            {
                key.Shape.Read(fallback, child);
            }
        }

        try
        {
            check?.Invoke(setting);
        }
        catch (ReportedException)
        {
            setting.MarkFaulty();
        }
    }

    public override int Fit(YamlNode node) => node switch
    {
        YamlMap map => 2 + map.Entries.Count(entry => Knows(entry.Name)),
        YamlNothing => 1,
        _ => 0,
    };

    public override JsonObject Schema()
    {
        var properties = new JsonObject();
        var required = new JsonArray();
        foreach (var key in keys)
        {
            var property = key.Shape.Schema();
            property.Insert(0, "description", key.Description);
            if (key.Fallback is { } fallback and not YamlMap { Entries: [] })
            {
                property["default"] = JsonNode.Parse(Setting.Read("", key.Shape, fallback, new Findings()).ToJson());
            }

            properties[key.Name] = property;
            if (key.IsRequired)
            {
                required.Add((JsonNode)key.Name);
            }
        }

        var schema = new JsonObject
        {
            ["type"] = required.Count > 0 ? "object" : new JsonArray("object", "null"),
            ["properties"] = properties,
            ["additionalProperties"] = false,
        };
        if (required.Count > 0)
        {
            schema["required"] = required;
        }

        return schema;
    }

    public override IEnumerable<(string Prefix, Key Key)> KeysBelow() => keys.Select(key => ("", key));

    private bool Knows(string name) => Array.Exists(keys, key => key.Name == name);

    /// <summary>Gives the absent keys that the unknown ones were probably meant for, so that one slip is one problem.</summary>
    private HashSet<string> ReportUnknown(IReadOnlyList<YamlEntry> entries, Setting setting)
    {
        var meant = new HashSet<string>();
        foreach (var entry in entries.Where(entry => !Knows(entry.Name)))
        {
            var nearest = Names.Nearest(entry.Name, keys.Select(key => key.Name));
            var cure = nearest is null ? "Delete it." : $"Did you mean {nearest}? The keys here are {Names.List(keys.Select(key => key.Name))}.";
            if (entry is { Value: YamlNothing, Name: [>= '0' and <= '9', ..] })
            {
                cure = "Inside { }, a comma ends a value. Write numbers with a decimal point and no thousands separator.";
            }
            else if (entry.Name.Contains(':', StringComparison.Ordinal))
            {
                cure = "Put a space after the colon.";
            }
            else if (nearest is not null && Names.AreClose(entry.Name, nearest))
            {
                meant.Add(nearest);
            }

            setting.ProblemBelow(entry, $"Unknown key {Names.Quote(entry.Name)}.", cure);
        }

        return meant;
    }
}
