using Shoal.Contracts.Projection;
using Shoal.Ingestion.Studies;

namespace Shoal.Ingestion.Tests.Analyses.Projection;

public class ProjectionReaderTests
{
    private const string Policies = "policies: { a: { f: 0.2 } }";

    [Fact]
    public void Each_kind_of_policy_is_read_and_a_rule_follows_the_status_biomass()
    {
        var input = Read("""
            status: { of: male }, decision_table: { natural_mortality: [] },
              policies: { a: { f: 0 }, b: { catch: 50 }, c: { target_spr: 0.4, of: female },
              d: { target_spr: 0.5, upper: 0.4, lower: 0.1, ramp: f } }
            """.ReplaceLineEndings(" ")).Accepted!.Input<ProjectionInput>();

        Assert.Equal(
            [
                new("a", F: 0),
                new("b", Catch: 50),
                new("c", Rule: new(0.4, SpawningBiomass.Female, null)),
                new HarvestPolicy("d", Rule: new(0.5, SpawningBiomass.Male, new(0.4, 0.1, RampOn.F))),
            ],
            input.Policies);
        Assert.Empty(input.DecisionMortalities!);
    }

    [Fact]
    public void The_current_F_is_left_for_the_projection_to_fill_in() => Assert.Equal(
        [new HarvestPolicy("a") { AtCurrentF = true }],
        Read("policies: { a: { f: current } }").Accepted!.Input<ProjectionInput>().Policies);

    [Fact]
    public void Noise_a_buffer_and_total_biomass_are_read()
    {
        var input = Read("growth: { sigma: 0.1, autocorrelation: 0.5 }, catch_error: { sigma: 0.2 }, " +
            "status: { of: total }, policies: { a: { target_spr: 0.4, buffer: 0.9 } }")
            .Accepted!.Input<ProjectionInput>();

        Assert.Equal((new(0.1, 0.5), 0.2), (input.Growth, input.CatchError));
        Assert.Equal(new(0.4, SpawningBiomass.Total, null) { Buffer = 0.9 }, input.Policies[0].Rule);
    }

    [Theory]
    [InlineData(1, "", false, false)]
    [InlineData(2, "", true, true)]
    [InlineData(2, ", parameter_uncertainty: true", true, false)]
    public void Format_2_draws_parameters_by_default(int format, string key, bool draws, bool byDefault)
    {
        var input = Read(Policies + key, format).Accepted!.Input<ProjectionInput>();

        Assert.Equal((draws, byDefault), (input.ParameterUncertainty, input.DrawsByDefault));
    }

    [Theory]
    [InlineData("policies: { a: { catch: 5, buffer: 0.9 } }", "policies.a.buffer", "belongs to a control rule")]
    [InlineData(Policies + ", growth: { autocorrelation: 0.5 }", "growth.autocorrelation", "would do nothing")]
    [InlineData("policies: { a: {} }", "policies.a", "does not say how to fish")]
    [InlineData("policies: { a: { f: 0.1, catch: 5 } }", "policies.a", "f and catch")]
    [InlineData("policies: { a: { f: 0.1, upper: 0.4 } }", "policies.a.upper", "belongs to a control rule")]
    [InlineData("policies: { a: { target_spr: 0.4, upper: 0.4, lower: 0.1 } }", "policies.a", "lacks ramp")]
    [InlineData(
        "policies: { a: { target_spr: 0.4, upper: 0.1, lower: 0.4, ramp: f } }", "policies.a.upper", "not above lower")]
    [InlineData(
        "policies: { a: { target_spr: 0.4, upper: 40, lower: 0.1, ramp: f } }", "policies.a.upper", "from 0 to 1")]
    [InlineData("policies: { all: { f: 0.1 } }", "policies.all", "every policy")]
    [InlineData(
        Policies + ", recruitment: { resample: { from: 1940, to: 1990 } }", "resample", "not all in the assessment")]
    [InlineData(
        Policies + ", recruitment: { resample: { from: 1970, to: 1990 }, sigma: 0.5 }", "sigma", "would do nothing")]
    [InlineData(Policies + ", natural_mortality: { autocorrelation: 0.5 }", "autocorrelation", "would do nothing")]
    [InlineData(Policies + ", status: { limit: 0.5 }", "target", "below the limit")]
    [InlineData(Policies + ", replicates: 100000, years: 101", "replicates", "The limits are")]
    public void A_bad_setting_is_named(string settings, string key, string message)
    {
        var problem = Assert.Single(Read(settings).Problems);

        Assert.EndsWith(key, problem.Key);
        Assert.Contains(message, problem.Message);
    }

    [Theory]
    [InlineData("from: 1980, to: 2003", "recruits_not_estimated")]
    [InlineData("from: 1990, to: 1994", "few_resampled_years")]
    public void Resampling_that_hides_variation_is_doubted(string years, string code) =>
        Assert.Single(Read($"{Policies}, recruitment: {{ resample: {{ {years} }} }}").Warnings,
            warning => warning.Code == code && warning.EveryGroup);

    [Fact]
    public void A_projection_needs_an_assessment()
    {
        var reading = StudyReader.Read(
            StudyFiles.FromText($"format: 1\ntitle: Alone\nanalyses:\n  projection: {{ {Policies} }}\n"));

        Assert.Contains("starts from an assessment", Assert.Single(reading.Problems).Message);
    }

    private static StudyReading Read(string projection, int format = 1)
    {
        var folder = Folders.Example("sheephead-2004");
        var study = File.ReadAllText(Path.Combine(folder, "study.yaml"));
        study = study.Replace("format: 1", "format: 2").Replace("format: 2", $"format: {format}");
        return StudyReader.Read(StudyFiles.FromText(
            $"{study[..study.IndexOf("  projection:", StringComparison.Ordinal)]}  projection: {{ {projection} }}\n",
            [.. Directory.GetFiles(folder, "*.csv").Select(path => (Path.GetFileName(path), File.ReadAllText(path)))]));
    }
}
