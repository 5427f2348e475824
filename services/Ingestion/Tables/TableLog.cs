using Shoal.Contracts.Studies;
using Shoal.Ingestion.Settings;
using Shoal.Ingestion.Tables.Questions;

namespace Shoal.Ingestion.Tables;

/// <summary>Where the parts of the table reader report on one file.</summary>
internal sealed class TableLog(string file, TableOptions options, Findings findings)
{
    private const int RowsNamed = 5;
    private const int MostNotes = 30;

    private readonly OrderedDictionary<string, (int Count, List<int> First)> leftOut = [];
    private readonly List<string> notes = [];
    private readonly List<TableQuestion> questions = [];

    public string File => file;

    public TableOptions Options => options;

    public IReadOnlyList<string> Notes => notes;

    public IReadOnlyList<RowsLeftOut> LeftOut => [.. leftOut.Select(entry => new RowsLeftOut(entry.Key, entry.Value.Count, entry.Value.First))];

    /// <summary>A cure that names the setting which decides the matter.</summary>
    public string Set(string setting) => $"Under {options.Key}, set {setting}.";

    public void Problem(int? row, string? column, string message, string cure) => findings.Add(new Problem(file, row, column, null, message, cure));

    public ReportedException Refuse(int? row, string message, string cure) => findings.Refuse(new Problem(file, row, null, null, message, cure));

    public void Warn(string code, string message) => findings.Warn(code, $"In {file}, {message}");

    public IReadOnlyList<TableQuestion> Questions => questions;

    /// <summary>
    /// A question that repeats another's kind and column is dropped, as are those past the number of notes.
    /// </summary>
    public void Ask(TableQuestion question)
    {
        if (questions.Count < MostNotes
            && !questions.Exists(asked => (asked.Kind, asked.Column) == (question.Kind, question.Column)))
        {
            questions.Add(question);
        }
    }

    public void Note(string note)
    {
        if (notes.Count < MostNotes && !notes.Contains(note))
        {
            notes.Add(note);
        }
    }

    public void LeaveOut(int rowNumber, string reason)
    {
        var (count, first) = leftOut.TryGetValue(reason, out var entry) ? entry : (0, []);
        if (count < RowsNamed)
        {
            first.Add(rowNumber);
        }

        leftOut[reason] = (count + 1, first);
    }
}
