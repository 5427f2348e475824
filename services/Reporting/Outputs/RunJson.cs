using System.Buffers;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Shoal.Contracts.Analyses;
using Shoal.Contracts.Studies;
using Shoal.Hosting;
using Shoal.Reporting.Report;

namespace Shoal.Reporting.Outputs;

/// <summary>results.json and provenance.json. JSON has no NaN, so a number with no answer is null.</summary>
internal static class RunJson
{
    private static readonly JsonSerializerOptions DetailOptions = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        Converters = { new FiniteDouble(), new FiniteFloat(), new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower) },
    };

    public static byte[] Provenance(StudySummary study, IEnumerable<string> outputs) => Document(study, json =>
    {
        json.WriteNumber("seed", study.Seed);
        WriteObjects(json, "inputs", study.Files, file =>
        {
            json.WriteString("name", file.Name);
            json.WriteString("sha256", file.Sha256);
            json.WriteNumber("bytes", file.Bytes);
        });
        WriteStrings(json, "outputs", outputs);
        using var settings = JsonDocument.Parse(study.SettingsJson);
        json.WritePropertyName("settings");
        settings.WriteTo(json);
    });

    /// <summary>The study's settings, with the defaults that only the run could work out.</summary>
    public static string SettledSettings(StudySummary study, IReadOnlyList<RunSection> sections)
    {
        static void Fill(JsonNode? settings, JsonNode? defaults)
        {
            if (settings is JsonObject known && defaults is JsonObject settled)
            {
                foreach (var (key, value) in settled.Where(pair => pair.Value is not null))
                {
                    Fill(known[key] ??= value is JsonObject ? new JsonObject() : value!.DeepClone(), value);
                }
            }
        }

        var all = JsonNode.Parse(study.SettingsJson)!;
        foreach (var section in sections)
        {
            Fill(all["analyses"]?[section.Name], section.Make("settings", open => JsonSerializer.SerializeToNode(open.SettledDefaults(), DetailOptions)));
        }

        return all.ToJsonString();
    }

    public static byte[] Results(StudySummary study, IReadOnlyList<RunSection> sections, IEnumerable<Warning> warnings) => Document(study, json =>
    {
        json.WriteStartObject("units");
        json.WriteString("length", study.Units.Length);
        json.WriteString("length_type", study.Units.LengthType);
        json.WriteString("weight", study.Units.Weight);
        json.WriteString("catch", study.Units.Catch);
        json.WriteEndObject();
        json.WriteStartObject("analyses");
        foreach (var section in sections)
        {
            WriteAnalysis(json, section);
        }

        json.WriteEndObject();
        WriteObjects(json, "warnings", warnings, warning =>
        {
            json.WriteString("analysis", warning.Analysis);
            json.WriteString("group", warning.Group);
            json.WriteString("code", warning.Code);
            json.WriteString("message", warning.Message);
            json.WriteString("severity", warning.Rank().Key());
        });
    });

    private static void WriteAnalysis(Utf8JsonWriter json, RunSection section)
    {
        json.WriteStartObject(section.Name);
        json.WriteString("status", section.Failure is null ? "completed" : "failed");
        json.WriteString("failure", section.Failure);
        json.WriteString("headline", section.Headline);
        WriteObjects(json, "estimates", section.Data.Estimates, estimate =>
        {
            json.WriteString("group", estimate.Group);
            WriteNumber(json, "year", estimate.Year);
            json.WriteString("quantity", estimate.Quantity);
            WriteNumber(json, "value", estimate.Value);
            WriteNumber(json, "se", estimate.StandardError);
            WriteNumber(json, "lower", estimate.Lower);
            WriteNumber(json, "upper", estimate.Upper);
            WriteStrings(json, "warnings", TableRows.CodesOf(section.Data.WarningsOn(estimate)));
        });
        using var details = section.Make("details", open => open.Details() is { } value ? JsonSerializer.SerializeToDocument(value, DetailOptions) : null);
        if (details is not null)
        {
            json.WritePropertyName("details");
            details.WriteTo(json);
        }

        json.WriteEndObject();
    }

    private static byte[] Document(StudySummary study, Action<Utf8JsonWriter> writeRest)
    {
        var bytes = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(bytes, new() { Indented = true, NewLine = "\n" }))
        {
            json.WriteStartObject();
            json.WriteNumber("format", 1);
            json.WriteString("version", Product.Version);
            json.WriteString("title", study.Title);
            json.WriteString("source", study.Source);
            json.WriteBoolean("simulated", study.Simulated);
            writeRest(json);
            json.WriteEndObject();
        }

        bytes.Write("\n"u8);
        return bytes.WrittenSpan.ToArray();
    }

    private static void WriteObjects<T>(Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> writeProperties)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
        {
            json.WriteStartObject();
            writeProperties(item);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private static void WriteStrings(Utf8JsonWriter json, string name, IEnumerable<string> texts)
    {
        json.WriteStartArray(name);
        foreach (var text in texts)
        {
            json.WriteStringValue(text);
        }

        json.WriteEndArray();
    }

    private static void WriteNumber(Utf8JsonWriter json, string name, double? value)
    {
        json.WritePropertyName(name);
        WriteFinite(json, value ?? double.NaN);
    }

    private static void WriteFinite(Utf8JsonWriter json, double value)
    {
        if (double.IsFinite(value))
        {
            json.WriteNumberValue(value);
        }
        else
        {
            json.WriteNullValue();
        }
    }

    private sealed class FiniteDouble : JsonConverter<double>
    {
        public override double Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => reader.GetDouble();

        public override void Write(Utf8JsonWriter writer, double value, JsonSerializerOptions options) => WriteFinite(writer, value);
    }

    private sealed class FiniteFloat : JsonConverter<float>
    {
        public override float Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => reader.GetSingle();

        public override void Write(Utf8JsonWriter writer, float value, JsonSerializerOptions options)
        {
            if (float.IsFinite(value))
            {
                writer.WriteNumberValue(value);
            }
            else
            {
                writer.WriteNullValue();
            }
        }
    }
}
