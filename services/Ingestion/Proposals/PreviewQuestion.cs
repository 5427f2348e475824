using Shoal.Ingestion.Studies;
using Shoal.Ingestion.Tables.Questions;

namespace Shoal.Ingestion.Proposals;

/// <summary>A <see cref="TableQuestion"/> as the form asks it, with a button for each answer.</summary>
/// <param name="Finding">A whole sentence.</param>
internal sealed record PreviewQuestion(
    string Column, string Text, string Finding, string? Remedy, bool IsTentative, IReadOnlyList<PreviewAnswer> Answers)
{
    public static PreviewQuestion Of(TableQuestion question) => new(
        question.Column,
        question.Text,
        char.ToUpperInvariant(question.Finding[0]) + question.Finding[1..],
        question.Remedy,
        question.IsTentative,
        [.. question.Answers.Select(PreviewAnswer.Of)]);

    /// <summary>The reader gives each question as a problem or a warning too, and the form asks it once.</summary>
    public static bool IsRepeatedBy(string message, StudyReading reading) => reading.Tables
        .SelectMany(table => table.Questions)
        .Any(question => message.Contains(question.Finding, StringComparison.OrdinalIgnoreCase));
}

/// <param name="Settings">Each replaces what the draft has.</param>
internal sealed record PreviewAnswer(string Label, IReadOnlyList<Proposal> Settings)
{
    public static PreviewAnswer Of(Answer answer) =>
        new(answer.Label, [.. answer.Settings.Select(setting => new Proposal(setting.Path, setting.Value))]);
}
