using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Shoal.Contracts.Versions;
using Shoal.Estimators.Integrated;

namespace Shoal.Hosting.Payloads;

/// <summary>
/// How records travel between services and rest in their stores: JSON, with arrays of numbers as base64 of their
/// little-endian bytes, which is exact and many times faster than decimal text. Computed properties are left out.
/// An analysis's record is written with its version, and an older one is upgraded as it is read.
/// </summary>
public static class Wire
{
    private static readonly JsonSerializerOptions Plain = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        IgnoreReadOnlyProperties = true,
        TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { WriteVersionFirst, RecordKinds.AddTo } },
        Converters =
        {
            new PackedArray<double>(),
            new PackedArray<float>(),
            new PackedArray<int>(),
            new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower),
        },
    };

    private static readonly JsonSerializerOptions Options = new(Plain) { Converters = { new Deferred<IntegratedModel>() } };

    public static byte[] Encode<T>(T value) => JsonSerializer.SerializeToUtf8Bytes(value, Options);

    public static T Decode<T>(ReadOnlySpan<byte> bytes) => (T)Decode(bytes, typeof(T));

    /// <exception cref="JsonException">The record is malformed, or a later release wrote it.</exception>
    public static object Decode(ReadOnlySpan<byte> bytes, Type type)
    {
        var value = RecordVersions.Current(type) is { } current && VersionOf(bytes) is var version && version != current
            ? Upgraded(bytes, type, version, current).Deserialize(type, Options)
            : JsonSerializer.Deserialize(bytes, type, Options);
        return value ?? throw new JsonException($"Expected a {type.Name}, and found null.");
    }

    private static void WriteVersionFirst(JsonTypeInfo type)
    {
        if (RecordVersions.Current(type.Type) is { } version)
        {
            var property = type.CreateJsonPropertyInfo(typeof(int), RecordVersions.Property);
            property.Get = _ => version;
            type.Properties.Insert(0, property);
        }
    }

    private static int VersionOf(ReadOnlySpan<byte> record)
    {
        var reader = new Utf8JsonReader(record);
        var isVersioned = reader.Read() && reader.Read()
            && reader.TokenType == JsonTokenType.PropertyName && reader.ValueTextEquals(RecordVersions.Property);
        return isVersioned && reader.Read() ? reader.GetInt32() : 1;
    }

    private static JsonObject Upgraded(ReadOnlySpan<byte> bytes, Type type, int version, int current)
    {
        if (version > current)
        {
            throw new JsonException(
                $"A later release of Shoal wrote this {type.Name}, as version {version}. This one reads up to {current}. Update Shoal.");
        }

        var record = JsonNode.Parse(bytes) as JsonObject ?? throw new JsonException($"Expected a {type.Name}.");
        RecordVersions.BringUpToDate(type, record, version);
        return record;
    }

    /// <summary>
    /// The same JSON. The serialiser prepares every type that a record can hold, which for a stock model takes half a
    /// second. This leaves that until there is one.
    /// </summary>
    private sealed class Deferred<T> : JsonConverter<T>
    {
        public override T? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            JsonSerializer.Deserialize<T>(ref reader, Plain);

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
            JsonSerializer.Serialize(writer, value, Plain);
    }

    private sealed class PackedArray<T> : JsonConverter<T[]>
        where T : unmanaged
    {
        public override T[] Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            MemoryMarshal.Cast<byte, T>(reader.GetBytesFromBase64()).ToArray();

        public override void Write(Utf8JsonWriter writer, T[] value, JsonSerializerOptions options) =>
            writer.WriteBase64StringValue(MemoryMarshal.AsBytes(value.AsSpan()));
    }
}
