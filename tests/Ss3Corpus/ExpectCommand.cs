namespace Shoal.Ss3Corpus;

/// <summary>
/// Runs Stock Synthesis on the project's own models, and writes the figures that the tests hold Shoal to.
/// </summary>
internal static class ExpectCommand
{
    private const string Heading =
        "# From Stock Synthesis 3.30.25, by `dotnet run --project tests/Ss3Corpus -- expect`.";

    private static readonly string[] Steady =
    [
        "SSB_Virgin",
        "SSB_Initial",
        "Recr_Virgin",
        "SSB_unfished",
        "SSB_Btgt",
        "annF_Btgt",
        "Dead_Catch_Btgt",
        "SSB_SPR",
        "annF_SPR", "Dead_Catch_SPR", Figures.Msy,
    ];

    public static int Run()
    {
        var ss3 = new Ss3Program();
        foreach (var name in SmallModels.Names)
        {
            Write(SmallModels.StartFile(name), ss3.AtStart(SmallModels.Files(name)));
            Write(SmallModels.FittedFile(name), ss3.Fitted(SmallModels.Files(name)));
        }

        var cases =
            from name in SmallCases.Names
            let files = SmallCases.Files(name)
            let figures = ss3.AtStart(files).Figures
            where figures is not null
            let labels = SmallCases.Labels(name, files, figures)
            select $"{name}: {string.Join(", ", labels.Select(label => $"{label} {figures[label].Value}"))}";
        File.WriteAllLines(SmallCases.ExpectedFile, cases.Prepend(Heading).ToList());
        return 0;
    }

    private static void Write(string path, Ss3Run run)
    {
        var figures = run.Figures ?? throw new InvalidOperationException($"{path}: {run.Complaint}");
        string[] labels =
        [
            Figures.Objective, .. Figures.Parts, .. Steady, .. figures.Series("SSB"), .. figures.Series("OFLCatch"),
            .. figures.Series("ForeCatch"), .. figures.Series("ForeCatchret"), .. figures.Series("TotCatch"),
        ];
        var lines =
            from label in labels
            where figures.GetValueOrDefault(label).Value != 0
            select $"{label} {figures[label].Value}{(figures[label].Se > 0 ? $" {figures[label].Se}" : "")}";
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllLines(path, lines.Prepend(Heading));
    }
}
