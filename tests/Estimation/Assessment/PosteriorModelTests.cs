using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using Shoal.Dynamics.Parameters;
using Shoal.Estimators.Posterior;
using Shoal.Numerics.Chains;

namespace Shoal.Estimation.Tests.Assessment;

public sealed class PosteriorModelTests
{
    /// <summary>With no data, a study's R0 has its prior. Each of the three has another mean on a wrong scale.</summary>
    [Theory]
    [InlineData("none")]
    [InlineData("normal")]
    [InlineData("lognormal")]
    public async Task A_parameter_that_nothing_informs_is_drawn_from_its_prior_on_the_stated_scale(string kind)
    {
        const double Low = 1e6, High = 1e7;
        var (prior, density, mean) = kind switch
        {
            "none" => ((Prior?)null, 1 / (4e6 * Math.Log(High / Low)), (High - Low) / Math.Log(High / Low)),
            "normal" => (new NormalPrior(5e6, 1e6), Normal.PDF(5e6, 1e6, 4e6), 5e6),
            _ => (new LogNormalPrior(Math.Log(3e6), 0.25), LogNormal.PDF(Math.Log(3e6), 0.25, 4e6), 3e6 * Math.Exp(0.25 * 0.25 / 2)),
        };
        var fitted = (await Assessed.RunAsync(new SimulatedStock(null).Input)).Model;
        var (model, place) = (fitted.AtSolution(), fitted.Model.Stock.Recruitment.Unfished.Index);
        Parameter[] parameters = [.. model.Stock.Parameters.Select(each => each with { Phase = null })];
        parameters[place] = parameters[place] with { Phase = 1, Value = 4e6, Lower = Low, Upper = High, Prior = prior };
        model = model with { Stock = model.Stock with { Parameters = parameters }, Data = [] };
        var sampler = new PosteriorModel(new(model, fitted.Solution with { Values = [Math.Log(4e6)] }, Seed: 1)).Sampler();
        var cancellation = TestContext.Current.CancellationToken;

        var chain = sampler.Run(sampler.FindMode([Math.Log(4e6)], cancellation), new(100, 3000), new(1, kind, 1), null, cancellation);

        double[] draws = [.. chain.Draws.Select(draw => Math.Exp(draw[0]))];
        Close.Absolute(mean, draws.Mean(), 4 * draws.StandardDeviation() / Math.Sqrt(Mixing.Of([draws]).BulkSize));
        Close.Relative(density, PriorDensity.At(parameters[place], [4e6])[0], 1e-3);
    }
}
