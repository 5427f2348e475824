using System.Text.Json;
using Shoal.Ingestion.Ss3.Models;

namespace Shoal.Ingestion.Ss3;

/// <summary>A folder that holds a Stock Synthesis model and no study file.</summary>
internal static class Ss3Folder
{
    public static bool IsModel(IEnumerable<string> names) =>
        names.Contains(Ss3ModelReader.StarterName, StringComparer.OrdinalIgnoreCase);

    /// <summary>The study that runs it, named after its folder or zip.</summary>
    public static string StudyText(string path)
    {
        var name = Path.GetFileName(path.TrimEnd('/', '\\'));
        name = name.EndsWith(".zip", StringComparison.OrdinalIgnoreCase) ? name[..^4] : name;
        name = string.Concat(name.Where(letter => !char.IsControl(letter) && !char.IsSurrogate(letter)).Take(100)).Trim();
        var title = name is "" or "upload" or "study" ? "Stock Synthesis model" : name;

        // A JSON string is a YAML string too, so no name can become a key.
        return $"format: 2\ntitle: {JsonSerializer.Serialize(title)}\nanalyses:\n  assessment:\n    ss3: {{ folder: . }}\n";
    }
}
