using System.Collections.Concurrent;
using System.Globalization;
using System.Text.RegularExpressions;
using Shoal.EndToEnd.Tests.Studies;

[assembly: AssemblyFixture(typeof(ExampleRuns))]

namespace Shoal.EndToEnd.Tests.Studies;

/// <summary>
/// Each example and each smaller copy of one, run once by `shoal run` for all the tests that read it.
/// </summary>
public sealed partial class ExampleRuns : IDisposable
{
    private const int MostDraws = 48;
    private const int MostJitters = 4;

    private static readonly ConcurrentDictionary<string, Lazy<Task<RanStudy>>> Runs = new();
    private static readonly ConcurrentDictionary<string, Lazy<string>> Copies = new();
    private static readonly ScratchFolder CopiesFolder = new();

    public static IReadOnlyList<string> Names { get; } =
        [.. Directory.GetDirectories(Folders.Example("")).Select(folder => Path.GetFileName(folder)).Order(StringComparer.Ordinal)];

    public static TheoryData<string> EachName => [.. Names];

    public void Dispose()
    {
        foreach (var run in Runs.Values.Where(run => run.Value.IsCompletedSuccessfully))
        {
            run.Value.Result.Dispose();
        }

        CopiesFolder.Dispose();
    }

    /// <summary>The example of every option takes as long as all the others together, so it has its small copy.</summary>
    internal static Task<RanStudy> OfAsync(string example) =>
        OfFolderAsync(example == "sheephead-options" ? Small(example) : Folders.Example(example));

    /// <summary>For an example's folder, or that of a copy made here.</summary>
    internal static Task<RanStudy> OfFolderAsync(string folder) =>
        Runs.GetOrAdd(folder, _ => new(() => RanStudy.OfAsync(folder))).Value;

    /// <summary>
    /// The folder of an example with all its data, grids and options, and few random draws:
    /// for tests of how a study travels or is shown, where its precision does not matter.
    /// </summary>
    internal static string Small(string example) => Copy(example, "small", WithFewDraws);

    internal static string WithFewDraws(string study) => Draws().Replace(study, setting =>
    {
        var most = setting.Groups["key"].Value == "runs" ? MostJitters : MostDraws;
        var count = int.Parse(setting.Groups["count"].Value, CultureInfo.InvariantCulture);
        return $"{setting.Groups["key"]}: {Math.Min(count, most)}";
    }).Replace("data_weights: [0.25, 0.5, 2, 4]", "data_weights: [2]", StringComparison.Ordinal);

    /// <summary>The folder of an example whose study file is edited. Each name is made once.</summary>
    internal static string Copy(string example, string name, Func<string, string> edit) =>
        Copies.GetOrAdd($"{example}-{name}", copy => new(() =>
        {
            var study = File.ReadAllText(Folders.Example($"{example}/study.yaml"));
            var folder = Path.GetDirectoryName(CopiesFolder.Write($"{copy}/study.yaml", edit(study)))!;
            foreach (var file in Directory.GetFiles(Folders.Example(example)))
            {
                var target = Path.Combine(folder, Path.GetFileName(file));
                if (!File.Exists(target))
                {
                    File.Copy(file, target);
                }
            }

            return folder;
        })).Value;

    [GeneratedRegex(@"\b(?<key>replicates|bootstrap|runs): (?<count>\d+)")]
    private static partial Regex Draws();
}
