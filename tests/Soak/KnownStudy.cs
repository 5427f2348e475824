using Shoal.TestSupport;
using Shoal.TestSupport.Servers;

namespace Shoal.Soak;

/// <summary>A study, with the tables that an undisturbed `shoal run` gives for it.</summary>
internal sealed record KnownStudy(string Folder, SortedDictionary<string, string> Tables)
{
    /// <summary>Each under a second's work. Between them they use both stages, and payloads of both kinds.</summary>
    public static async Task<KnownStudy[]> SmallAsync(ScratchFolder scratch) =>
    [
        await OfExampleAsync(
            scratch, "sheephead-sites", ("points: 101", "points: 31"), ("replicates: 1000", "replicates: 200")),
        await OfExampleAsync(scratch, "sheephead-lengths", ("bootstrap: 1000", "bootstrap: 20")),
        await OfExampleAsync(
            scratch, "sheephead-fish", ("bootstrap: 1000", "bootstrap: 48"),
            ("replicates: 500", "replicates: 48"), ("points: 65", "points: 17")),
        await OfAsync(SmallStudy.Write(scratch)),
    ];

    public static Task<KnownStudy> OfExampleAsync(
        ScratchFolder scratch, string example, params (string From, string To)[] edits)
    {
        var study = File.ReadAllText(Folders.Example($"{example}/study.yaml"));
        foreach (var (from, to) in edits)
        {
            study = study.Contains(from, StringComparison.Ordinal)
                ? study.Replace(from, to, StringComparison.Ordinal)
                : throw new InvalidOperationException($"{example} no longer holds \"{from}\".");
        }

        var folder = Path.GetDirectoryName(scratch.Write($"{example}/study.yaml", study))!;
        foreach (var table in Directory.GetFiles(Folders.Example(example), "*.csv"))
        {
            File.Copy(table, Path.Combine(folder, Path.GetFileName(table)));
        }

        return OfAsync(folder);
    }

    public async Task<bool> IsMatchedByAsync(ApiClient api, string id) =>
        Tables.SequenceEqual(await api.TablesAsync(id));

    private static async Task<KnownStudy> OfAsync(string folder) =>
        new(folder, await OutputTables.OfRunAsync(Processes.Shoal, folder));
}
