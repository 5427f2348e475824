namespace Shoal.Ingestion.Settings;

/// <summary>One key of the study file. The same declaration drives the checks, the defaults, the JSON Schema and the reference page.</summary>
/// <param name="Description">One sentence, with the unit where there is one.</param>
internal sealed record Key(string Name, string Description, Shape Shape)
{
    public bool IsRequired { get; private init; }

    /// <summary>What is read in place of the key where it is left out, in the latest format.</summary>
    public YamlNode? Fallback { get; private init; }

    public bool DiffersByFormat { get; private init; }

    private YamlNode? Format1Fallback { get; init; }

    public static Key Required(string name, string description, Shape shape) => new(name, description, shape) { IsRequired = true };

    /// <summary>Has no value where it is left out, and neither has anything under it.</summary>
    public static Key Optional(string name, string description, Shape shape) => new(name, description, shape);

    /// <param name="value">A number, a bool, a string, an enum value, an array of these, or an array of (string, object) for a map.</param>
    public static Key Default(string name, string description, Shape shape, object value) =>
        new(name, description, shape) { Fallback = YamlNode.Of(value) };

    /// <summary>A map whose defaults apply even where the whole map is left out.</summary>
    public static Key Section(string name, string description, params Key[] keys) =>
        new(name, description, Shape.Map(keys)) { Fallback = new YamlMap(null, []) };

    /// <summary>Gives a `format: 1` study a default of its own. The table in docs/study.md must list the key.</summary>
    /// <param name="value">As for <see cref="Default"/>. Null leaves the key with no value.</param>
    public Key InFormat1(object? value) =>
        this with { DiffersByFormat = true, Format1Fallback = value is null ? null : YamlNode.Of(value) };

    public YamlNode? FallbackIn(int format) => format == 1 && DiffersByFormat ? Format1Fallback : Fallback;
}
