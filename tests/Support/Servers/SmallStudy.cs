using System.Globalization;

namespace Shoal.TestSupport.Servers;

/// <summary>Studies for tests of the platform, where the analysis hardly matters.</summary>
public static class SmallStudy
{
    /// <summary>Fujiwara's semelparous case, which takes no time. Gives the study's folder.</summary>
    public static string Write(ScratchFolder folder, int carryingCapacity = 100) => Path.GetDirectoryName(folder.Write(
        $"small-{carryingCapacity}/study.yaml",
        $$"""
        format: 1
        title: A stock of {{carryingCapacity}}
        analyses:
          stage_model:
            carrying_capacity: {{carryingCapacity}}
            cases:
              semelparous: { juvenile_survival: 0.9, maturation: 0.5, adult_survival: 0, max_fertility: 10, harvest: 0.3 }
        """))!;

    /// <summary>The closed form of the equilibrium for <see cref="Write"/>.</summary>
    public static double AdultsAt(int carryingCapacity) => carryingCapacity * (4.5 / 0.55 - 1 / 0.7) / (4.5 / 0.55 - 1);

    public static double AdultsIn(string estimates) =>
        double.Parse(estimates.Split('\n').Select(line => line.Split(',')).Single(cells => cells is [_, _, _, "adults", ..])[4], CultureInfo.InvariantCulture);

    /// <summary>The nine sites with minutes of work, and a table large enough that Ingestion stores the study as a payload.</summary>
    public static string WriteHuge(ScratchFolder folder)
    {
        var notes = string.Concat(Enumerable.Range(0, 2000).Select(_ => $"# {Guid.NewGuid()}\n"));
        folder.Write("huge/sites.csv", File.ReadAllText(Folders.Example("sheephead-sites/sites.csv")));
        var study = File.ReadAllText(Folders.Example("sheephead-sites/study.yaml")).Replace("replicates: 1000", "replicates: 50000", StringComparison.Ordinal);
        return Path.GetDirectoryName(folder.Write("huge/study.yaml", notes + study))!;
    }
}
