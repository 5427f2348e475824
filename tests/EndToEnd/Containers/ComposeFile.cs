using System.Text.RegularExpressions;
using YamlDotNet.Core;
using YamlDotNet.Serialization;
using YamlDotNet.Serialization.NamingConventions;

namespace Shoal.EndToEnd.Tests.Containers;

internal sealed class ComposeService
{
    public string? Image { get; init; }

    public Dictionary<string, string>? Build { get; init; }

    public List<string> Command { get; init; } = [];

    public Dictionary<string, string> Environment { get; init; } = [];

    public List<string> Volumes { get; init; } = [];

    public List<string> Ports { get; init; } = [];

    public ComposeHealthCheck Healthcheck { get; init; } = new();
}

internal sealed class ComposeHealthCheck
{
    public List<string> Test { get; init; } = [];
}

/// <summary>docker-compose.yml, with its secrets filled in and its other variables at their defaults.</summary>
internal sealed partial class ComposeFile
{
    public static readonly string Secret = Guid.NewGuid().ToString("N");

    public static ComposeFile Instance { get; } = Read();

    public Dictionary<string, ComposeService> Services { get; init; } = [];

    public static ComposeService Service(string name) => Instance.Services[name];

    private static ComposeFile Read()
    {
        var text = Variable().Replace(
            File.ReadAllText(Path.Combine(Folders.Root, "docker-compose.yml")),
            variable => variable.Groups["default"] is { Success: true } given ? $"'{given.Value}'" : Secret);
        var yaml = new DeserializerBuilder()
            .WithNamingConvention(UnderscoredNamingConvention.Instance).IgnoreUnmatchedProperties().Build();

        // Through JSON, because an alias cannot refer to an anchor in a property that was passed over.
        var merged = yaml.Deserialize(new MergingParser(new Parser(new StringReader(text))));
        return yaml.Deserialize<ComposeFile>(new SerializerBuilder().JsonCompatible().Build().Serialize(merged));
    }

    [GeneratedRegex(@"\$\{\w+:(\?[^}]*|-(?<default>[^}]*))\}")]
    private static partial Regex Variable();
}
