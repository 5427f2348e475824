using Shoal.EndToEnd.Tests.Studies;

namespace Shoal.EndToEnd.Tests.Ss3;

/// <summary>`shoal run` on a study that projects a Stock Synthesis model.</summary>
public sealed class ProjectionRunTests
{
    [Fact]
    public async Task A_model_is_projected_with_draws_noise_and_a_decision_table()
    {
        using var folder = Study("rung2-rockfish", """
            years: 4, replicates: 200, growth: { sigma: 0.1 }, catch_error: { sigma: 0.1 },
            policies: { rule: { target_spr: 0.45, buffer: 0.9 }, total: { target_spr: 0.6, of: total } }
            """);

        using var run = await RanStudy.OfAsync(folder.Root);

        var ofl = run.Table("estimates").First(row => row["quantity"] == "ofl");
        var advice = run.Table("estimates").First(row => row["quantity"] == "catch_before_ramp");
        var decisions = run.Table("projection_decisions").Where(row => row["policy"] == "rule").ToList();
        double[] catches = [.. decisions.Select(row => RanStudy.Number(row["catch_before_ramp"]))];
        var spread = (RanStudy.Number(advice["upper"]) - RanStudy.Number(advice["lower"])) / (2 * 1.96);
        Assert.Equal(ofl["year"], advice["year"]);
        Close.Relative(RanStudy.Number(ofl["value"]), catches[1], 0.01, "the OFL at the fit");
        Close.Relative(RanStudy.Number(ofl["se"]), spread, 0.25, "its standard error");
        Close.Relative(0.9 * catches[1], RanStudy.Number(decisions[1]["allowable_catch"]), 1e-6, "the buffer");
        Assert.Equal(catches.Order(), catches);
        Assert.DoesNotContain(run.Table("warnings"), row => row["code"] is "output_failed" or "refit_in_doubt");
        Assert.Contains("The catch is all fish that die", run.Report, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("rung2-rockfish", "status: { of: male }", "no biomass of mature males")]
    [InlineData("rung1-herring", "growth: { sigma: 0.1 }", "its growth cannot vary")]
    public async Task What_a_model_lacks_is_refused_before_it_is_fitted(string model, string keys, string words)
    {
        using var folder = Study(model, $"{keys}, policies: {{ a: {{ f: 0.1 }} }}");

        var result = await InProcessCommand.RunAsync("run", folder.Root, "--out", folder.PathOf("out"));

        Assert.Equal(2, result.ExitCode);
        Assert.Contains(words, result.Error, StringComparison.Ordinal);
    }

    private static ScratchFolder Study(string model, string projection) =>
        ModelStudy.Of(model, $"assessment: {{ ss3: {{ folder: . }} }}, projection: {{ {projection} }}");
}
