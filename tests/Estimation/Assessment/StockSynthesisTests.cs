using System.Text.Json;
using Shoal.Biology;
using Shoal.Estimators;

namespace Shoal.Estimation.Tests.Assessment;

/// <summary>Every expected value is Stock Synthesis 3.30.25's for the same model, and every fit is from the default start.</summary>
public class StockSynthesisTests
{
    [Theory]
    [InlineData(0.2, 304.679, 444.96, 440.66)]
    [InlineData(0.15, 314.844, 232.68, 335.80)]
    [InlineData(0.3, 296.881, 1636.5, 888.10)]
    public async Task The_comparison_case_agrees_at_each_natural_mortality(double mortality, double objective, double r0, double biomass)
    {
        var run = await Assessed.RunAsync(Sheephead.Comparison(mortality));

        Close.Absolute(objective, run.Find("objective").Value, 0.001);
        Close.Relative(r0, run.Find("r0").Value, 1e-4);
        Close.Relative(biomass, run.Find("total_biomass", 2003).Value, 1e-4);
        Assert.True(run.Result.Diagnostics.Checks[0].Passed);
    }

    [Theory]
    [InlineData(false, 304.679, 440.66, 0.264, 0.222, 0.631, 0.127, 0.094, 27.88)]
    [InlineData(true, 387.862, 385.2, 0.302, 0.208, 0.611, 0.115, 0.093, 27.83)]
    public async Task Status_and_reference_points_agree(
        bool final, double objective, double biomass, double exploitation, double mature, double female, double male, double atTarget, double l50)
    {
        var run = await Assessed.RunAsync(final ? Sheephead.Final() : Sheephead.Comparison());

        Close.Absolute(objective, run.Find("objective").Value, 0.001);
        Close.Relative(biomass, run.Find("total_biomass", 2003).Value, 2e-4);
        Close.Absolute(exploitation, run.Find("exploitation", 2003).Value, 6e-4);
        Close.Absolute(mature, run.Find("spr_mature", 2003).Value, 5e-4);
        Close.Absolute(female, run.Find("spr_female", 2003).Value, 5e-4);
        Close.Absolute(male, run.Find("spr_male", 2003).Value, 5e-4);
        Close.Absolute(atTarget, run.Find("exploitation_target_mature").Value, 5e-4);
        Close.Absolute(l50, run.Find("selectivity_l50", group: "recreational").Value, 0.005);
        Assert.Contains("depletion_female", run.Warning("fragile_depletion").Quantities!);
    }

    [Fact]
    public async Task Every_series_and_its_standard_error_agrees()
    {
        using var reference = JsonDocument.Parse(File.ReadAllText(Folders.Reference("reference/stock-synthesis/sheephead-results.json")));
        var series = reference.RootElement.GetProperty("fits").GetProperty("lambda_1").GetProperty("time_series");
        var run = await Assessed.RunAsync(Sheephead.Comparison());

        (string Theirs, string Ours)[] pairs =
        [
            ("total_biomass_t", "total_biomass"), ("spawning_output_t", "spawning_output"), ("recruits_age0_thousands", "recruits"),
            ("exploitation_rate", "exploitation"), ("spr_mature_female", "spr_female"),
        ];
        for (var year = 0; year < 57; year++)
        {
            foreach (var (theirs, ours) in pairs)
            {
                var estimate = run.Find(ours, 1947 + year);
                Close.Relative(series.GetProperty(theirs)[year].GetDouble(), estimate.Value, 1e-4, $"{ours} {estimate.Year}");
                Close.Relative(series.GetProperty(theirs + "_se")[year].GetDouble(), estimate.StandardError!.Value, 5e-3, $"SE of {ours} {estimate.Year}");
            }

            Close.Relative(series.GetProperty("F_HookLine")[year].GetDouble(), run.Find("f", 1947 + year, "hook_and_line").Value, 1e-3);
        }

        Close.Relative(49.0483, run.Find("r0").StandardError!.Value, 1e-3);
        Close.Relative(7.60541, run.Find("selectivity_l50", group: "hook_and_line").StandardError!.Value, 1e-3);
        Close.Relative(0.00196361, run.Find("catchability", group: "cpfv_blocks").Value, 1e-4);
    }

    [Fact]
    public async Task Spawning_in_June_agrees()
    {
        var run = await Assessed.RunAsync(Sheephead.Comparison() with { SpawningMonth = 6 });

        Close.Absolute(304.2522, run.Find("objective").Value, 0.001);
        Close.Relative(364.408, run.Find("r0").Value * Math.Exp(-0.2), 1e-4, "recruits at age 1");
        Close.Relative(439.197, run.Find("total_biomass", 2003).Value, 1e-4);
        Close.Absolute(0.5856, run.Find("depletion_female", 2003).Value, 1e-4);
    }

    [Fact]
    public async Task Full_bias_adjustment_agrees()
    {
        var run = await Assessed.RunAsync(Sheephead.Comparison() with { RecruitmentDeviations = new(1947, 2000, 1, 1) });

        Close.Absolute(295.8488, run.Find("objective").Value, 0.001);
        Close.Relative(587.271, run.Find("r0").Value, 1e-4);
        Close.Relative(459.512, run.Find("total_biomass", 2003).Value, 1e-4);
    }

    [Fact]
    public async Task A_profile_gives_the_objectives_of_separate_fits_by_part()
    {
        var run = await Assessed.RunAsync(
            Sheephead.Comparison() with { Diagnostics = new() { Profiles = [new(BiologyField.NaturalMortality, [0.15, 0.2, 0.3])] } });

        var fits = run.Result.Diagnostics.Profiles.Single().Fits;
        Close.Absolute(314.844, fits[0].Objective, 0.001);
        Close.Absolute(296.881, fits[2].Objective, 0.001);
        double Part(LikelihoodKind kind) => fits[1].Likelihood.Where(part => part.Kind == kind).Sum(part => part.Value);
        Close.Absolute(-24.9312, Part(LikelihoodKind.Index), 0.002);
        Close.Absolute(316.876, Part(LikelihoodKind.Lengths), 0.002);
        Close.Absolute(12.734, Part(LikelihoodKind.Recruitment), 0.002);
        Assert.Contains("profile_disagrees", run.Codes);
    }
}
