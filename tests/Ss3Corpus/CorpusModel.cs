using System.Globalization;
using Shoal.TestSupport;

namespace Shoal.Ss3Corpus;

/// <summary>One of the reference folder's public models.</summary>
/// <param name="Facts">Its row of models.csv.</param>
internal sealed record CorpusModel(string Folder, IReadOnlyDictionary<string, string> Facts)
{
    public string Name => Facts["name"];

    public int Rung => int.Parse(Facts["rung"], CultureInfo.InvariantCulture);

    /// <summary>Version 3.30.25 gives the published objective at the published parameters.</summary>
    public bool IsConfirmed => Facts["confirmed"] == "yes";

    /// <summary>The published outputs are at the values of <see cref="AsPublished"/>.</summary>
    public bool HasPublishedValues => ParFile is not null || Facts["outputs_are"] == "at_start_values";

    public string? ParFile => Expected("ss3.par") ?? Expected("ss.par");

    public static IReadOnlyList<CorpusModel> All()
    {
        var folder = Folders.Reference("reference/ss3-models");

        // Only the last column, a note, has commas of its own.
        string[][] rows = [.. File.ReadLines(Path.Combine(folder, "models.csv")).Select(line => line.Split(','))];
        return
        [
            .. rows[1..].Select(row => new CorpusModel(Path.Combine(folder, row[0]), rows[0].Zip(row).ToDictionary())),
        ];
    }

    public static CorpusModel Named(string name) => All().Single(model => model.Name == name);

    /// <summary>As its authors left them.</summary>
    public ModelFiles Files() => ModelFiles.In(Folder);

    /// <summary>At the published parameters, or at its own start where none were published.</summary>
    public ModelFiles AsPublished() => ParFile is null ? Files() : Files().StartingFrom(File.ReadAllBytes(ParFile));

    /// <summary>Null where no outputs were published.</summary>
    public Figures? Published() =>
        Expected("ss_summary.sso") is { } summary ? Ss3Outputs.OfSummary(File.ReadLines(summary))
        : Expected("Report.sso.gz") is { } report ? Ss3Outputs.OfReport(Ss3Outputs.Unzipped(report))
        : null;

    private string? Expected(string name) =>
        Path.Combine(Folder, "expected", name) is var path && File.Exists(path) ? path : null;
}
