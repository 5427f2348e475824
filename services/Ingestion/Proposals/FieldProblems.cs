using System.Text.RegularExpressions;
using Shoal.Contracts.Studies;
using Shoal.Ingestion.Studies;

namespace Shoal.Ingestion.Proposals;

/// <summary>Moves the reader's problems with missing biology to the fields that ask for it.</summary>
internal static partial class FieldProblems
{
    private static readonly string[] SexChangeKeys = ["biology.sex_change.l50", "biology.sex_change.l95"];

    /// <param name="asked">The keys of the main fields.</param>
    public static IEnumerable<Problem> Place(IEnumerable<Problem> problems, IReadOnlySet<string> asked, Draft draft)
    {
        // The form asks for L95 where the reader misses a slope.
        Problem AtL95(Problem problem) =>
            problem.Key?.Replace(".slope", ".l95", StringComparison.Ordinal) is { } key && asked.Contains(key)
                ? problem with { Key = key }
                : problem;

        return problems.SelectMany(OneForEachValue).Select(AtL95).Concat(OfSexChange(asked, draft)).Distinct();
    }

    /// <summary>The reader takes a direction with no lengths as no sex change, against the answer.</summary>
    public static List<Problem> OfSexChange(IReadOnlySet<string> asked, Draft draft) =>
    [
        .. SexChangeKeys.Where(key => asked.Contains(key) && draft.At(key.Split('.')) is null).Select(Needed),
    ];

    private static IEnumerable<Problem> OneForEachValue(Problem problem) =>
        problem.Key == "biology" && MissingValues().Match(problem.Message) is { Success: true } match
            ? match.Groups["key"].Captures.Select(key => Needed($"biology.{key.Value}"))
            : [problem];

    private static Problem Needed(string key) =>
        new(StudyFiles.StudyFile, null, null, key, "This is needed.", "Give it.");

    [GeneratedRegex(@"^The assessment needs (?<key>\w+(?:\.\w+)?)(?:(?:, | and )(?<key>\w+(?:\.\w+)?))*\.$")]
    private static partial Regex MissingValues();
}
