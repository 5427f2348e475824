using System.Collections.Immutable;
using System.Text;
using Shoal.Contracts.Ss3;
using Shoal.Contracts.Studies;
using Shoal.Ingestion.Settings;
using Shoal.Ingestion.Ss3.Models;
using Shoal.Ingestion.Tables;

namespace Shoal.Ss3Corpus;

/// <param name="Model">Null where it was refused.</param>
internal sealed record Reading(Ss3Model? Model, Findings Findings)
{
    public IReadOnlyList<Problem> Problems => Findings.Problems();

    public Ss3Model Accepted => Model ?? throw new InvalidDataException(Refusal);

    public string Refusal => string.Join(" ", Problems.Select(each => $"{each.File}, line {each.Row}: {each.Message}"));
}

/// <summary>The input files of a Stock Synthesis model, by name in any case.</summary>
internal sealed record ModelFiles(ImmutableSortedDictionary<string, byte[]> Bytes)
{
    public const string Starter = Ss3ModelReader.StarterName, Forecast = "forecast.ss", Par = "ss3.par";

    public string this[string name] => Decoded(name) is var text ? new(text.Characters, 0, text.Length) : "";

    public static ModelFiles In(string folder) => new(Directory.GetFiles(folder).ToImmutableSortedDictionary(
        path => Path.GetFileName(path), File.ReadAllBytes, StringComparer.OrdinalIgnoreCase));

    public ModelFiles With(string name, byte[] bytes) => new(Bytes.SetItem(name, bytes));

    public ModelFiles With(string name, string text) => With(name, Encoding.UTF8.GetBytes(text));

    /// <summary>The same model, with a starter that reads this .par file.</summary>
    public ModelFiles StartingFrom(byte[] par) => WithStarterValue(2, "1").With(Par, par);

    /// <param name="place">Among the starter's lines that are not comments, from 0.</param>
    public ModelFiles WithStarterValue(int place, string value)
    {
        var lines = this[Starter].Split('\n');
        var values = lines.Index().Where(line => line.Item.Split('#')[0].Trim().Length > 0);
        lines[values.ElementAt(place).Index] = value;
        return With(Starter, string.Join('\n', lines));
    }

    /// <param name="observer">Gives, for a file's name, what is told of each value that is read from it.</param>
    public Reading Read(Func<string, Action<string, string>>? observer = null)
    {
        var findings = new Findings();
        Ss3File? Open(string name) =>
            Bytes.ContainsKey(name) ? new(name, Decoded(name)) { Observer = observer?.Invoke(name) } : null;

        try
        {
            return new(new Ss3ModelReader(Open, findings).Read(Open(Starter)!, par: null), findings);
        }
        catch (ReportedException)
        {
            return new(null, findings);
        }
    }

    public void WriteTo(string folder)
    {
        Directory.CreateDirectory(folder);
        foreach (var (name, bytes) in Bytes)
        {
            File.WriteAllBytes(Path.Combine(folder, name), bytes);
        }
    }

    private DecodedText Decoded(string name) => DecodedText.From(Bytes[name], declared: null);
}
