using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Shoal.Ingestion.Settings;

namespace Shoal.Ingestion.Tables.Questions;

/// <summary>In snake_case, each is the code of its warning.</summary>
internal enum QuestionKind
{
    CountNotUsed,
    RaisingFactorNotUsed,
    SampleSizeNotUsed,
    MixedSpecies,
    MixedUnits,
    RepeatedFish,
    MissingValueCode,
    UnsavedFormulas,
    AgesSampledByLength,
    HaulNotFound,
}

/// <summary>Something in a table that would change the results, and that only its owner can settle.</summary>
/// <param name="Column">The header, as it is written.</param>
/// <param name="Finding">What was seen, and what it does to the results. It completes "In fish.csv, ...".</param>
/// <param name="Text">The question.</param>
/// <param name="Answers">Each one settles it.</param>
internal sealed record TableQuestion(
    string Column, QuestionKind Kind, string Finding, string Text, IReadOnlyList<Answer> Answers)
{
    private const int AnswersInCure = 3;

    /// <summary>The first row that shows it, counted from 1.</summary>
    public int? Row { get; init; }

    /// <summary>A sentence on mending the file itself, where no setting can.</summary>
    public string? Remedy { get; init; }

    /// <summary>Sound data can look like this too, so it is never a reason to refuse the table.</summary>
    public bool IsTentative { get; init; }

    /// <summary>The name of the one column whose values are in doubt. Null where whole rows are.</summary>
    public string? Affects { get; init; }

    public string Code => JsonNamingPolicy.SnakeCaseLower.ConvertName(Kind.ToString());

    /// <summary>The answers as sentences, with each setting between two of <paramref name="mark"/>.</summary>
    public string Cure(string mark)
    {
        if (Answers.Count == 0)
        {
            return Remedy ?? "";
        }

        var shown = Answers.Count > AnswersInCure ? [Answers[0], Answers[^1]] : Answers;
        var ways = shown.Select(answer =>
        {
            var settings = string.Join(" and ", answer.Settings.Select(setting => mark + setting.Yaml() + mark));
            return $"{settings} to {char.ToLowerInvariant(answer.Label[0])}{answer.Label[1..]}";
        });
        return $"{Remedy} Under {Answers[0].Settings[0].Section}, set {string.Join(", or ", ways)}.".TrimStart();
    }
}

/// <param name="Label">An instruction, such as "Keep only cod".</param>
internal sealed record Answer(string Label, params IReadOnlyList<SettingChange> Settings);

/// <param name="Path">From the top of the study file, such as data, fish, columns, count.</param>
/// <param name="Value">Text, or a list or map of text. It replaces what is there, and includes what must stay.</param>
internal sealed partial record SettingChange(IReadOnlyList<string> Path, JsonNode Value)
{
    private const int SectionDepth = 2;

    /// <summary>The table or analysis, such as data.fish.</summary>
    public string Section => string.Join('.', Path.Take(SectionDepth));

    /// <summary>As it is typed under its section.</summary>
    public string Yaml()
    {
        var inner = Path.Skip(SectionDepth + 1).Reverse()
            .Aggregate(Inline(Value), (value, name) => $"{{ {Scalar(name)}: {value} }}");
        return $"{Path[Math.Min(SectionDepth, Path.Count - 1)]}: {inner}";
    }

    private static string Inline(JsonNode? node) => node switch
    {
        JsonArray list => $"[{string.Join(", ", list.Select(Inline))}]",
        JsonObject map => $"{{ {string.Join(", ", map.Select(pair => $"{Scalar(pair.Key)}: {Inline(pair.Value)}"))} }}",
        _ => Scalar(node!.ToString()),
    };

    private static string Scalar(string text) => Plain().IsMatch(text) && !Names.Same(text, "null")
        ? text
        : $"'{Names.Shorten(text).Replace("'", "''", StringComparison.Ordinal)}'";

    [GeneratedRegex(@"^-?[\p{L}0-9_][\p{L}0-9_ .-]{0,59}$")]
    private static partial Regex Plain();
}
