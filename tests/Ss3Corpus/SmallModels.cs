using Shoal.TestSupport;

namespace Shoal.Ss3Corpus;

/// <summary>The project's own simulated models, with the figures that Stock Synthesis 3.30.25 gave for them.</summary>
internal static class SmallModels
{
    public static string Root { get; } = Path.Combine(Folders.Root, "tests", "EndToEnd", "Ss3", "Models");

    public static IEnumerable<string> Names =>
        Directory.GetDirectories(Root).Select(path => Path.GetFileName(path)).Order();

    public static string FolderOf(string name) => Path.Combine(Root, name);

    public static ModelFiles Files(string name) => ModelFiles.In(FolderOf(name));

    public static Figures AtStart(string name) => Ss3Outputs.OfSummary(File.ReadLines(StartFile(name)));

    /// <summary>At Stock Synthesis's optimum, with its standard errors.</summary>
    public static Figures Fitted(string name) => Ss3Outputs.OfSummary(File.ReadLines(FittedFile(name)));

    public static string StartFile(string name) => Path.Combine(Root, name, "expected", "start.txt");

    public static string FittedFile(string name) => Path.Combine(Root, name, "expected", "fitted.txt");
}
