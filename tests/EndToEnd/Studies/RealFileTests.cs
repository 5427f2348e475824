using Shoal.Estimators.Assessment;
using Shoal.Ingestion.Studies;

namespace Shoal.EndToEnd.Tests.Studies;

/// <summary>Invented tables with the faults of real survey and port files. The right values are R's.</summary>
public sealed class RealFileTests : IDisposable
{
    private const string LifeHistory = "life_history", FishFile = "file: fish.csv";

    private readonly ScratchFolder _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("age-99-code", "missing_value_code", "z linf k", "missing: [99]", "z=0.367 linf=514 k=0.228")]
    [InlineData("mixed-species", "mixed_species", "z linf k", "where: { species: [snapper] }", "linf=640 k=0.175")]
    [InlineData("several-rows-per-fish", "repeated_fish", "n z linf", "columns: { fish_id: fish_id }",
        "n=79 z=0.440 linf=584 k=0.310")]
    public async Task A_doubt_marks_its_numbers_and_the_key_that_it_names_gives_the_right_ones(
        string name, string code, string marked, string key, string right)
    {
        using var doubted = await RanStudy.OfAsync(Case(name));
        Assert.All(marked.Split(' '),
            quantity => Assert.Contains(code, doubted.Estimate(LifeHistory, "all", quantity)["warnings"]));
        Assert.Contains(key, Assert.Single(doubted.Table("warnings"), row => row["code"] == code)["message"]);
        await AssertRefusedInFormat2Async(name, key);

        using var settled = await RanStudy.OfAsync(Case(name, FishFile, $"{FishFile}, {key}"));
        AssertValues(settled, "all", right);
        Assert.DoesNotContain(settled.Table("warnings"), row => row["code"] == code);
    }

    [Theory]
    [InlineData("count-column-ignored", "n=1908 z=0.55")]
    [InlineData("missing-matches-text-only", "n=12 weight_b=3.00")]
    [InlineData("mixed-length-units", "l50_mature=49.2 linf=97.6 k=0.286")]
    [InlineData("other-code-takes-missing", "l50_mature=49.9")]
    public async Task What_is_certain_is_used(string name, string right)
    {
        using var run = await RanStudy.OfAsync(Case(name));
        AssertValues(run, "all", right);
    }

    [Fact]
    public async Task Every_fish_of_age_99_is_a_suspect()
    {
        using var run = await RanStudy.OfAsync(Case("age-99-code"));
        Assert.Equal(12, run.Table("life_history_suspect_records")
            .Count(row => row.Values.Any(cell => cell.StartsWith("age 99", StringComparison.Ordinal))));
    }

    [Theory]
    [InlineData("decimal-year-headers")]
    [InlineData("month-year-headers")]
    public async Task Headers_give_their_years(string name)
    {
        using var run = await RanStudy.OfAsync(Case(name));
        Assert.Equal(0.340, run.Value("length_status", "lbspr", "spr", 2019), 5e-4);
        Assert.Equal(0.356, run.Value("length_status", "lbspr", "spr", 2020), 5e-4);
    }

    [Fact]
    public async Task Nsamps_sets_the_width_of_the_interval()
    {
        using var run = await RanStudy.OfAsync(Case("nsamps-ignored"));
        var spr = run.Estimate("length_status", "lbspr", "spr", 2020);
        Assert.Equal(0.16, RanStudy.Number(spr["lower"]), 0.01);
        Assert.Equal(0.63, RanStudy.Number(spr["upper"]), 0.01);
    }

    [Fact]
    public void Rows_of_ages_by_sex_are_added()
    {
        var input = StudyReader.Read(StudyFiles.FromPath(Case("ages-by-sex-rows"))).Accepted!;
        var ages = input.Input<AssessmentInput>().Compositions[^1].Samples.Single();
        Assert.Equal([7, 29, 34, 17, 9, 4], ages.Proportions.Select(share => Math.Round(share * ages.SampleSize, 9)));
    }

    [Fact]
    public async Task Formulas_with_no_value_mark_every_estimate_or_are_refused()
    {
        using var run = await RanStudy.OfAsync(
            Case("formula-without-value", "bootstrap: 200", "bootstrap: 0\n    approaches: [lbspr]"));
        Assert.All(run.Table("estimates"), row => Assert.Contains("unsaved_formulas", row["warnings"]));
        await AssertRefusedInFormat2Async("formula-without-value", "18 formulas (B7, C7");
    }

    [Fact]
    public async Task Flat_numbers_by_length_mark_z_and_declaring_the_design_withholds_it()
    {
        using var doubted = await RanStudy.OfAsync(Case("length-stratified-ages"));
        Assert.Contains("ages_sampled_by_length", doubted.Estimate(LifeHistory, "all", "z")["warnings"]);
        Assert.Contains("length classes of 25 mm hold about 12", doubted.Table("warnings")[0]["message"]);

        using var declared = await RanStudy.OfAsync(
            Case("length-stratified-ages", "bootstrap: 0", "bootstrap: 0, age_sampling: { design: by_length }"));
        Assert.Equal("", declared.Estimate(LifeHistory, "all", "z")["value"]);
    }

    [Fact]
    public async Task Unsexed_juveniles_are_offered_to_both_sexes_and_shared_in_format_2()
    {
        using var apart = await RanStudy.OfAsync(Case("unsexed-juveniles-by-sex"));
        Assert.Contains("unsexed_juveniles_left_out", apart.Estimate(LifeHistory, "male", "k")["warnings"]);

        using var shared = await RanStudy.OfAsync(Case("unsexed-juveniles-by-sex", "format: 1", "format: 2"));
        AssertValues(shared, "male", "n=45 linf=423 k=0.348");
        AssertValues(shared, "female", "n=75 linf=484 k=0.287");
        Assert.Equal(apart.Tables["life_history_growth_tests.csv"].Split('\n')[1].Split(',')[..5],
            shared.Tables["life_history_growth_tests.csv"].Split('\n')[1].Split(',')[..5]);
    }

    [Fact]
    public async Task An_unusable_l50_has_no_value()
    {
        using var run = await RanStudy.OfAsync(Case("unusable-l50-printed"));
        var l50 = run.Estimate(LifeHistory, "all", "l50_mature");
        Assert.Equal(("", "ogive_flat"), (l50["value"], l50["warnings"]));
        Assert.DoesNotContain("1,544", run.Process.Output + run.Report);
    }

    [Theory]
    [InlineData("sheephead-fish", "fish.csv", "policy_search")]
    [InlineData("sheephead-2004", "lengths.csv", "projection")]
    public async Task A_doubt_about_a_table_reaches_the_analyses_that_come_after(string example,
        string table, string later)
    {
        foreach (var file in Directory.GetFiles(ExampleRuns.Small(example)))
        {
            var lines = File.ReadAllLines(file);
            var withSpecies = lines.Select((line, i) => $"{(i == 0 ? "taxon" : i % 2 == 0 ? "A" : "B")},{line}");
            _scratch.Write(Path.GetFileName(file),
                string.Join('\n', Path.GetFileName(file) == table ? withSpecies : lines));
        }

        var study = File.ReadAllText(_scratch.PathOf("study.yaml"));
        using var run = await RanStudy.OfAsync(
            _scratch.Write("study.yaml", study.Replace("format: 2", "format: 1", StringComparison.Ordinal)));
        Assert.Contains(run.Table("estimates"), row => row["analysis"] == later);
        Assert.All(run.Table("estimates"), row => Assert.Contains("mixed_species", row["warnings"]));
    }

    /// <summary>Each value must agree to the digits that it is written to.</summary>
    private static void AssertValues(RanStudy run, string group, string right)
    {
        foreach (var pair in right.Split(' ').Select(each => each.Split('=')))
        {
            var decimals = pair[1].Split('.') is [_, var fraction] ? fraction.Length : 0;
            Assert.Equal(RanStudy.Number(pair[1]), run.Value(LifeHistory, group, pair[0]), decimals);
        }
    }

    private async Task AssertRefusedInFormat2Async(string name, string words)
    {
        using var refused = await RanStudy.OfAsync(Case(name, "format: 1", "format: 2"), exitCode: 2);
        Assert.Contains(words, refused.Process.Output + refused.Process.Error);
    }

    /// <summary>The folder of a case, or of a copy with one change to its study file.</summary>
    private string Case(string name, string? before = null, string after = "")
    {
        var folder = Path.Combine(Folders.Root, "tests/EndToEnd/Studies/Files", name);
        if (before is null)
        {
            return folder;
        }

        var study = File.ReadAllText(Path.Combine(folder, "study.yaml"))
            .Replace(before, after, StringComparison.Ordinal);
        foreach (var table in Directory.GetFiles(folder))
        {
            File.WriteAllBytes(_scratch.PathOf(Path.GetFileName(table)), File.ReadAllBytes(table));
        }

        return _scratch.Write("study.yaml", study);
    }
}
