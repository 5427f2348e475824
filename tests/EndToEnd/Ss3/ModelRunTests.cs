using System.IO.Compression;
using MathNet.Numerics.LinearAlgebra;
using Shoal.EndToEnd.Tests.Studies;
using Shoal.Ss3Corpus;

namespace Shoal.EndToEnd.Tests.Ss3;

/// <summary>`shoal run` on a Stock Synthesis model, from its files to the files that users' scripts read.</summary>
public sealed class ModelRunTests
{
    private const string Small = "rung2-rockfish";

    public static TheoryData<string> Names => [.. SmallModels.Names];

    [Theory]
    [MemberData(nameof(Names))]
    public async Task A_folder_is_fitted_as_Stock_Synthesis_fits_it_and_its_par_file_gives_the_fit_again(string name)
    {
        using var run = await RanStudy.OfAsync(SmallModels.FolderOf(name));

        var (ss3, shoal) = (SmallModels.Fitted(name), Summary(run));
        Close.Absolute(ss3[Figures.Objective].Value, shoal[Figures.Objective].Value, 0.01);
        Close.Relative(ss3[Figures.Msy].Value, shoal[Figures.Msy].Value, 0.005);
        foreach (var label in ss3.Series("SSB").Append(ss3.Series("OFLCatch").First()))
        {
            Close.Relative(ss3[label].Value, shoal[label].Value, 0.005, label);
            Close.Relative(ss3[label].Se!.Value, shoal[label].Se!.Value, 0.02, $"the SE of {label}");
        }

        Assert.DoesNotContain(run.Table("warnings"), row => row["code"] is "output_failed" or "not_converged");

        using var folder = CopyOf(name, "ss3: { folder: ., parameters: fit.par, fit: false }");
        File.Copy(run.PathOf("ss3.par"), folder.PathOf("fit.par"));
        using var again = await RanStudy.OfAsync(folder.Root);
        Close.Absolute(shoal[Figures.Objective].Value, Summary(again)[Figures.Objective].Value, 1e-5);
        Assert.Contains(again.Table("warnings"), row => row["code"] == "not_fitted");
    }

    /// <summary>
    /// With growth estimated, Stock Synthesis's errors of benchmarks are no reference. At a steepness of 0.75, SPR 45%
    /// and 40% of unfished are one stock, and it gives that stock two errors.
    /// </summary>
    [Fact]
    public void The_errors_of_benchmarks_follow_a_closed_form_and_finite_differences()
    {
        const string Name = "rung5-mackerel";
        var model = SmallModels.Files(Name).Read().Accepted.Model;
        var fit = FitComparison.Of(model, SmallModels.Fitted(Name), TestContext.Current.CancellationToken).Fit;
        var figures = ShoalFigures.Of(fit);

        double MsyAt(int moved, double step)
        {
            double[] values = [.. model.Stock.Parameters.Select(parameter => parameter.Value)];
            foreach (var (i, each) in fit.Parameters.Index())
            {
                values[each.Place] = each.Estimate.Value + (i == moved ? step * model.Stock.Parameters[each.Place].Unit!.Value : 0);
            }

            return ShoalFigures.AtStart(model.StartingAt(values))[Figures.Msy].Value;
        }

        var (count, msy) = (fit.Parameters.Count, MsyAt(0, 0));
        var slopes = Vector<double>.Build.Dense(count, i => (MsyAt(i, 1e-5) - msy) / 1e-5);
        var hessian = Matrix<double>.Build.Dense(count, count, [.. fit.Solution.Hessian]);
        Close.Relative(Math.Sqrt(slopes * hessian.Solve(slopes)), figures[Figures.Msy].Se!.Value, 0.002);
        Close.Relative(0.4 * SmallModels.Fitted(Name)["SSB_unfished"].Se!.Value, figures["SSB_SPR"].Se!.Value, 1e-4);
    }

    [Fact]
    public async Task A_zip_gives_the_folders_tables()
    {
        using var scratch = new ScratchFolder();
        await ZipFile.CreateFromDirectoryAsync(
            SmallModels.FolderOf(Small), scratch.PathOf("model.zip"), CompressionLevel.Fastest, includeBaseDirectory: true,
            TestContext.Current.CancellationToken);

        using var zipped = await RanStudy.OfAsync(scratch.PathOf("model.zip"));
        using var plain = await RanStudy.OfAsync(SmallModels.FolderOf(Small), threads: 1);

        plain.AssertSameTablesAs(zipped);
    }

    [Fact]
    public async Task Jitter_profiles_peels_and_data_weights_refit_it()
    {
        var fitted = SmallModels.Fitted(Small);
        var logR0 = Math.Log(fitted["Recr_Virgin"].Value);
        using var folder = CopyOf(Small, $$"""
            ss3: { folder: . }, diagnostics: { jitter: { runs: 2 }, retrospective: { peels: 2 }, data_weights: [2],
                profiles: { parameters: { "SR_LN(R0)": [{{logR0 - 0.2}}, {{logR0}}] } } }
            """);

        using var run = await RanStudy.OfAsync(folder.Root);

        var refits = run.Table("assessment_refits");
        Assert.All(refits, refit => Assert.Equal("true", refit["converged"]));
        Assert.Equal(4, refits.Select(refit => refit["diagnostic"]).Distinct().Count());
        double[] profile = [.. refits.Where(row => row["diagnostic"] == "profile").Select(row => RanStudy.Number(row["objective"]))];
        Close.Absolute(fitted[Figures.Objective].Value, profile[1], 0.01);
        Assert.True(profile[0] > profile[1] + 0.1);
        Assert.InRange(run.Value("assessment", "all", "mohns_rho_spawning_output"), -0.5, 0.5);
        Assert.Contains(run.Table("estimates"), row => row["quantity"] == "mase");
    }

    [Fact]
    public async Task Tuning_changes_its_sample_sizes_and_so_its_fit()
    {
        using var folder = CopyOf(Small, "ss3: { folder: . }, tuning: { sample_sizes: francis, index_errors: true }");

        using var run = await RanStudy.OfAsync(folder.Root);

        Assert.True(Math.Abs(run.Value("assessment", "all", "objective") - SmallModels.Fitted(Small)[Figures.Objective].Value) > 1);
        Assert.DoesNotContain(run.Table("warnings"), row => row["code"] is "tuning_unsettled" or "not_converged");
    }

    [Theory]
    [InlineData("ss3: { folder: . }, max_f: 2", "max_f does nothing beside ss3")]
    [InlineData("ss3: { folder: elsewhere }", "starter.ss")]
    [InlineData("ss3: { folder: . }, diagnostics: { profiles: { parameters: { SR_LN_R0: [1] } } }", "such as SR_LN(R0)")]
    public async Task A_study_that_the_model_cannot_follow_is_refused(string settings, string words)
    {
        using var folder = CopyOf(Small, settings);

        var result = await InProcessCommand.RunAsync("run", folder.Root, "--out", folder.PathOf("out"));

        Assert.Equal(2, result.ExitCode);
        Assert.Contains(words, result.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Simple_with_Discard")]
    [InlineData("iberian_sardine_2025")]
    [InlineData("Spinydogfish_2011")]
    public void A_public_model_reaches_its_published_optimum_from_its_own_files_and_from_far_away(string name)
    {
        var model = CorpusModel.Named(name);
        var own = model.Files().Read().Accepted.Model;

        Assert.All([own, FitComparison.MovedAway(own, seed: 1)], start =>
        {
            var comparison = FitComparison.Of(start, model.Published()!, TestContext.Current.CancellationToken);
            Assert.True(comparison.Agrees && !comparison.IsBetter, $"{comparison}");
        });
    }

    /// <summary>
    /// The sole's start puts its largest males far out in the tails. The rockfish has a minimum for each of several
    /// length bins that a peak can lie in, and the nearest is 5.9 worse.
    /// </summary>
    [Theory]
    [InlineData("bsai_flathead_2020")]
    [InlineData("China_2015_Central")]
    public void A_public_model_with_a_rough_objective_reaches_its_optimum_from_far_away(string name)
    {
        var model = CorpusModel.Named(name);
        var start = FitComparison.MovedAway(model.AsPublished().Read().Accepted.Model, seed: 1);

        var comparison = FitComparison.Of(start, model.Published()!, TestContext.Current.CancellationToken);

        Assert.True(comparison.ReachesOptimum, $"{comparison}");
    }

    private static Figures Summary(RanStudy run) => Ss3Outputs.OfSummary(File.ReadLines(run.PathOf("ss_summary.sso")));

    private static ScratchFolder CopyOf(string name, string assessment) =>
        ModelStudy.Of(name, $"assessment: {{ {assessment} }}");
}
