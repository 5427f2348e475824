using Shoal.Estimators.Integrated.Objective;
using Shoal.Numerics.Optimization;
using Shoal.Ss3Corpus;

namespace Shoal.EndToEnd.Tests.Ss3;

/// <summary>Simulated models for each rung, against what Stock Synthesis 3.30.25 gave for them.</summary>
public sealed class SmallModelTests
{
    public static TheoryData<string> Names => [.. SmallModels.Names];

    [Fact]
    public void Every_rung_has_a_model() =>
        Assert.Equal("123456", string.Concat(SmallModels.Names.Select(name => name["rung".Length]).Distinct()));

    [Theory]
    [MemberData(nameof(Names))]
    public void At_its_start_a_model_gives_the_objective_spawning_output_benchmarks_and_forecast(string name)
    {
        var agreement = Agreement.Of(SmallModels.Files(name), SmallModels.AtStart(name));

        Assert.Equal(2, agreement.Advice.Count());
        Assert.NotEmpty(agreement.Others);
        Assert.Empty(agreement.Differences);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void The_gradient_and_Hessian_agree_with_finite_differences(string name)
    {
        var model = SmallModels.Files(name).Read().Accepted.Model;
        var parameters = model.Stock.Parameters;
        int[] free = [.. Enumerable.Range(0, parameters.Length).Where(place => parameters[place].Phase is not null)];
        var recorded = new RecordedModel(model, model.LastPhase(), free);

        // Off the start, where deviations of 0 hide the terms that multiply them.
        double[] x =
            [.. free.Select(place => parameters[place].ToSearch(parameters[place].Value) + 0.02 * Math.Sin(place))];
        recorded.Tape.KeepOnly(recorded.Objective);

        FiniteDifferences.AssertAgree(new RecordedObjective(recorded.Objective), x, 1e-6);
    }
}
