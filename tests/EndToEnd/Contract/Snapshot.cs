using Shoal.EndToEnd.Tests.Studies;

namespace Shoal.EndToEnd.Tests.Contract;

/// <summary>Text that is committed, so that any change to it shows in a review. SHOAL_UPDATE_SNAPSHOTS=1 writes it anew.</summary>
internal static class Snapshot
{
    public static void Match(string name, string actual) => MatchFile($"tests/EndToEnd/Contract/Snapshots/{name}", actual);

    public static void MatchFile(string pathInCheckout, string actual)
    {
        var (path, text) = (Path.Combine(Folders.Root, pathInCheckout), actual.ReplaceLineEndings("\n").TrimEnd() + "\n");
        if (Environment.GetEnvironmentVariable("SHOAL_UPDATE_SNAPSHOTS") == "1")
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            File.WriteAllText(path, text);
            Assert.Skip($"{pathInCheckout} was written anew, so there is nothing to compare.");
        }

        Assert.Equal(File.ReadAllText(path), text);
    }

    /// <summary>Every table's header, and every quantity of the estimates.</summary>
    public static void MatchColumns(string name, params IEnumerable<RanStudy> runs)
    {
        var lines = new SortedSet<string>(StringComparer.Ordinal);
        foreach (var run in runs)
        {
            lines.UnionWith(run.Tables.Select(table => $"{table.Key}: {table.Value.Split('\n', 2)[0].TrimEnd()}"));
            lines.UnionWith(run.Table("estimates").Select(row => $"quantity of {row["analysis"]}: {row["quantity"]}"));
        }

        Match(name, string.Join('\n', lines));
    }
}
