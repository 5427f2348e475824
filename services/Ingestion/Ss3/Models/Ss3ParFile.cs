using System.Globalization;
using Shoal.Contracts.Ss3;
using Shoal.Dynamics.Parameters;
using Shoal.Ingestion.Settings;
using Shoal.Ingestion.Tables;

namespace Shoal.Ingestion.Ss3.Models;

/// <summary>A .par file's values. It is read by its labels, since its blocks differ from version to version.</summary>
internal sealed class Ss3ParFile
{
    private const string Cure = "Give the .par file that these control and data files wrote, with its comments.";

    private readonly Dictionary<ParameterGroup, Queue<(double Value, int Line)>> _values =
        Enum.GetValues<ParameterGroup>().ToDictionary(group => group, _ => new Queue<(double, int)>());

    private readonly Ss3Tokens _file;

    public Ss3ParFile(string name, DecodedText text, Findings findings)
    {
        _file = new(name, text, findings);
        var (line, label) = (0, "");
        foreach (var content in text.Characters.AsSpan(0, text.Length).EnumerateLines())
        {
            line++;
            var comment = content.IndexOf('#');
            foreach (var word in (comment < 0 ? content : content[..comment]).ToString().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))
            {
                Add(label, word, line);
            }

            label = comment >= 0 && content.TrimEnd() is [.., ':']
                ? content[(comment + 1)..].Trim().ToString().Split('[', ':')[0]
                : label;
        }
    }

    public (double Value, int Line) Next(ParameterGroup group, string name) => _values[group].TryDequeue(out var value)
        ? value
        : throw _file.Refuse(1, $"There is no value for {name}.", Cure);

    public ReportedException Refuse(int line, string message) => _file.Refuse(line, message, Cure);

    /// <summary>Up to 3.30.16, a file held implementation errors even where the forecast had none.</summary>
    public void CheckAllUsed()
    {
        foreach (var (group, left) in _values.Where(block => block.Key != ParameterGroup.ImplementationError && block.Value.Count > 0))
        {
            throw Refuse(
                left.Peek().Line,
                $"The block {Ss3Blocks.Labels(group)[0]} has {Names.Count(left.Count, "value")} more than the model.");
        }
    }

    private void Add(string label, string word, int line)
    {
        if (!double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            || !(Math.Abs(value) <= 1e30))
        {
            throw Refuse(line, $"Found {Names.Quote(word)} where a parameter's value belongs.");
        }

        if (label is "dummy_parm" or "checksum999")
        {
            return;
        }

        var block = _values.FirstOrDefault(each => Ss3Blocks.Labels(each.Key).Contains(label)).Value
            ?? throw Refuse(
                line,
                label.Length == 0
                    ? "This value has no label above it."
                    : $"The model has no block called {Names.Quote(label)}.");
        block.Enqueue((value, line));
    }
}
