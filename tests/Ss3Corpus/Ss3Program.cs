using System.Diagnostics;
using System.Security.Cryptography;
using Shoal.TestSupport;

namespace Shoal.Ss3Corpus;

/// <param name="Figures">Null where Stock Synthesis stopped, or gave no finite objective.</param>
/// <param name="Folder">That holds the model's files and the outputs that were kept.</param>
internal sealed record Ss3Run(Figures? Figures, string Folder)
{
    public string Complaint => File.ReadLines(Path.Combine(Folder, "warning.sso"))
        .LastOrDefault(line => line.Contains("Fatal", StringComparison.Ordinal)) ?? "no finite objective";
}

/// <summary>Runs the Stock Synthesis that SHOAL_SS3 names. A model that it has run before is not run again.</summary>
internal sealed class Ss3Program
{
    private const string Summary = "ss_summary.sso", WrittenPar = "written.par";
    private static readonly string[] Kept = [Summary, "warning.sso", ModelFiles.Par];

    private readonly string _path = Environment.GetEnvironmentVariable("SHOAL_SS3") is { Length: > 0 } path
        ? Path.GetFullPath(path)
        : throw new InvalidOperationException("Set SHOAL_SS3 to the program of Stock Synthesis 3.30.25.");

    /// <summary>With the weights of the last phase, and no step of a search.</summary>
    public Ss3Run AtStart(ModelFiles files) => Run(files, "-maxfn 0 -phase 50 -nohess");

    public Ss3Run Fitted(ModelFiles files) => Run(files, "");

    private Ss3Run Run(ModelFiles files, string arguments)
    {
        var identity = $"{_path} {File.GetLastWriteTimeUtc(_path):O} {arguments}";
        byte[] all =
            [.. System.Text.Encoding.UTF8.GetBytes(identity), .. files.Bytes.Values.SelectMany(bytes => bytes)];
        var folder = Path.Combine(Path.GetTempPath(), "shoal-ss3", Convert.ToHexString(SHA256.HashData(all))[..12]);
        if (!Directory.Exists(folder))
        {
            RunAnew(files, arguments, folder);
        }

        var summary = Path.Combine(folder, Summary);
        var figures = File.Exists(summary) ? Ss3Outputs.OfSummary(File.ReadLines(summary)) : [];
        if (!figures.TryGetValue(Figures.Objective, out var total) || !double.IsFinite(total.Value))
        {
            return new(null, folder);
        }

        var heading =
            File.ReadLines(Path.Combine(folder, WrittenPar)).First().Split(' ', StringSplitOptions.RemoveEmptyEntries);

        // Where M follows length and varies, its first evaluation reads lengths that it has not worked out yet.
        if (double.TryParse(heading[Array.IndexOf(heading, "value") + 2], out var searched)
            && double.IsFinite(searched))
        {
            figures[Figures.Searched] = new(searched);
        }

        return new(figures, folder);
    }

    private void RunAnew(ModelFiles files, string arguments, string folder)
    {
        using var scratch = new ScratchFolder();
        files.WriteTo(scratch.Root);
        using var process = Process.Start(new ProcessStartInfo(_path, arguments)
        {
            WorkingDirectory = scratch.Root,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        process.StandardInput.Close();
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
        if (!process.WaitForExit(TimeSpan.FromMinutes(10)))
        {
            process.Kill();
        }

        files.WriteTo(folder);
        foreach (var name in Kept.Where(name => File.Exists(Path.Combine(scratch.Root, name))))
        {
            // The .par file that was read stays beside the one that was written.
            var keptName = name == ModelFiles.Par ? WrittenPar : name;
            File.Copy(Path.Combine(scratch.Root, name), Path.Combine(folder, keptName), overwrite: true);
        }
    }
}
