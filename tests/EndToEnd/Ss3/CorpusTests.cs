using System.Globalization;
using Shoal.Ss3Corpus;

namespace Shoal.EndToEnd.Tests.Ss3;

/// <summary>
/// The reference folder's public models, at their published parameters, against their published outputs.
/// </summary>
public sealed class CorpusTests
{
    /// <summary>What an earlier version of Stock Synthesis worked out in another way than 3.30.25 does.</summary>
    private static readonly Dictionary<string, string[]> ChangedSincePublished = new()
    {
        ["ai_pcod_2024"] = [Figures.Objective, "Length_comp", "OFLCatch_2025"],
        ["black_sea_bass_2023"] = [Figures.Objective, "Equil_catch", "Length_comp"],
        ["iotc_skipjack"] = ["OFLCatch_2020"],
        ["lingcod_south_2017"] = [Figures.Objective, "Survey"],
        ["ssmse_growth_timevary"] = [Figures.Objective, "Parm_priors"],
        ["vermilion_wa_2021"] = [Figures.Objective, "Age_comp"],
    };

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(5)]
    [InlineData(6)]
    public void Each_model_of_a_rung_gives_its_published_objective_spawning_output_MSY_and_OFL(int rung)
    {
        var models = CorpusModel.All().Where(model => model.Rung == rung && model.HasPublishedValues).ToList();
        Assert.NotEmpty(models);
        Assert.All(models, model =>
        {
            var agreement = Agreement.Of(model.AsPublished(), model.Published()!);
            var compared = agreement.Objective.Concat(agreement.SpawningOutput).Concat(agreement.Advice);
            var changed = ChangedSincePublished.GetValueOrDefault(model.Name, []);

            Assert.Contains(agreement.SpawningOutput, year => year.Label == $"SSB_{agreement.LastYear}");
            Assert.Equal(changed, compared.Where(each => !each.Agrees).Select(each => each.Label));
            if (model.IsConfirmed && changed.Contains(Figures.Objective))
            {
                var today = double.Parse(model.Facts["objective_in_3_30_25"], CultureInfo.InvariantCulture);
                Close.Absolute(today, agreement.Shoal[Figures.Objective].Value, 0.01, "the objective of 3.30.25");
            }
        });
    }

    [Fact]
    public void Each_model_with_no_published_parameters_has_an_objective_at_its_start() => Assert.All(
        CorpusModel.All().Where(model => !model.HasPublishedValues),
        model => Assert.True(double.IsFinite(
            ShoalFigures.AtStart(model.Files().Read().Accepted.Model)[Figures.Objective].Value)));
}
