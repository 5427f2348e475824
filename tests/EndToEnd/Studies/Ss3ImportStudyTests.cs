namespace Shoal.EndToEnd.Tests.Studies;

public sealed class Ss3ImportStudyTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task The_imported_sheephead_data_give_the_same_fit_as_the_study_written_directly()
    {
        (string Left, string FilledIn)[] fromControlFile =
        [
            ("# natural_mortality:", "natural_mortality: 0.2"),
            ("# growth:", "growth: { age1: 1, length1: 12.92, age2: 13, length2: 52.6, k: 0.068, cv: 0.11 } #"),
            ("# weight:", "weight: { a: 2.6935e-5, b: 2.857 } #"),
            ("# maturity:", "maturity: { l50: 25.24, slope: 1.06 } #"),
            ("# sex_change:", "sex_change: { l50: 36.7, slope: 0.32 } #"),
            ("# recruitment:", "recruitment: { steepness: 0.99, sigma: 0.8 } #"),
            ("# recruitment_deviations:", "plus_group: fixed\n    recruitment_deviations: { from: 1947, to: 2000 } #"),
            (" } # add follows", ", follows: Recreational } #"),
        ];
        (await ImportAsync(Folders.Reference("reference/stock-synthesis/sheephead-lambda1/data.ss"))).EnsureSuccess();
        var left = File.ReadAllText(scratch.PathOf("study/study.yaml"));
        var study = scratch.Write(
            "study/study.yaml", fromControlFile.Aggregate(left, (yaml, line) => yaml.Replace(line.Left, line.FilledIn, StringComparison.Ordinal)));

        using var imported = await RanStudy.OfAsync(study);
        using var direct = await RanStudy.OfAsync(Folders.Reference("studies/sheephead-2004/ss3-comparison.yaml"));

        Close.Absolute(304.679, imported.Value("assessment", "all", "objective"), 0.005);
        Close.Absolute(direct.Value("assessment", "all", "objective"), imported.Value("assessment", "all", "objective"), 1e-6);
        Assert.All(Enumerable.Range(1947, 57), year =>
            Close.Relative(direct.Value("assessment", "all", "total_biomass", year), imported.Value("assessment", "all", "total_biomass", year), 1e-5));
    }

    [Fact]
    public async Task An_import_lists_what_is_left_to_do_and_writes_over_nothing()
    {
        var pond = Path.Combine(Folders.Root, "tests/Ingestion/Ss3/Fixtures/pond.ss");

        var first = await ImportAsync(pond);
        var second = await ImportAsync(pond);

        Assert.Equal((0, 2), (first.ExitCode, second.ExitCode));
        Assert.Contains("Left out: 1 discard observation of Trawl", first.Output);
        Assert.Contains("biology.natural_mortality", first.Output);
        Assert.StartsWith("year,fleet,catch\n2000,Trawl,10\n", File.ReadAllText(scratch.PathOf("study/landings.csv")));
    }

    [Theory]
    [InlineData("data.ss", "data.ss, line 2\n  The model has 4 seasons.")]
    [InlineData("absent.ss", "There is no such file.")]
    public async Task A_refusal_exits_2_and_writes_nothing(string file, string message)
    {
        scratch.Write("data.ss", "1971 2001\n4\n3 3 3 3\n2 1 1 40 1\n");

        var process = await ImportAsync(scratch.PathOf(file));

        Assert.Equal(2, process.ExitCode);
        Assert.Contains(message, process.Error);
        Assert.False(Directory.Exists(scratch.PathOf("study")));
    }

    private Task<ProcessResult> ImportAsync(string file) => Processes.RunAsync(Processes.Shoal, ["import", "ss3", file, "--out", scratch.PathOf("study")]);
}
