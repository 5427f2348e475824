using Shoal.Biology;
using Shoal.Estimators.Assessment;
using Shoal.Estimators.Assessment.Study;
using Shoal.Estimators.Integrated.Fitting;
using Shoal.Numerics.Sampling;

namespace Shoal.Estimation.Tests.Assessment;

public class GradientTests
{
    private static readonly Dictionary<string, Func<AssessmentInput, AssessmentInput>> Options = new()
    {
        ["ages, ageing error, dome, numbers and weight"] = input => input,
        ["no deviations"] = input => input with { RecruitmentDeviations = null },
        ["weights and a capped sample size"] = input => input with
        {
            MaxSampleSize = 40,
            RecruitmentDeviations = new(1995, 2015, 0.3, 0.5),
            Surveys = [input.Surveys[0] with { Weight = 2 }],
            Compositions = [.. input.Compositions.Select((set, i) => set with { Weight = i / 2.0 })],
        },
        ["initial catches"] = input => input with { Fleets = [.. input.Fleets.Select(fleet => fleet with { InitialCatch = fleet.Catch[5] })] },
        ["spring spawning"] = input => input with { SpawningMonth = 4 },
        ["autumn spawning"] = input => input with { SpawningMonth = 10.5 },
        ["protogyny"] = input => input with { Biology = input.Biology with { SexChangeL50 = 55, SexChangeSlope = 0.2 } },
        ["protandry"] = input => input with
        {
            Biology = input.Biology with { SexChangeL50 = 45, SexChangeSlope = 0.2, SexChangeDirection = SexChangeDirection.MaleToFemale },
        },
        ["every kind of index"] = input => input with
        {
            Surveys =
            [
                input.Surveys[0],
                new("rate", SurveyMeasure.Numbers, new() { Follows = "line" }, input.Surveys[0].Index),
                new("eggs", SurveyMeasure.SpawningOutput, null, input.Surveys[0].Index),
                new("fry", SurveyMeasure.Recruits, null, input.Surveys[0].Index),
            ],
        },
        ["other selectivities"] = input => input with
        {
            Fleets = [input.Fleets[0] with { Selectivity = new(SelectivityShape.Dome, ByAge: true) { FallingWidth = 4 } },
                input.Fleets[1] with { Selectivity = new() { Follows = "trawl" } }],
        },
        ["exact ages and unaligned bins"] = input => input with
        {
            PopulationBins = new(3, 111, 3),
            Compositions =
                [.. input.Compositions.Select(set => set with { Samples = [.. set.Samples.Select(sample => sample with { AgeingError = null })] })],
        },
        ["growth by two lengths"] = input => input with
        {
            Biology = input.Biology with { GrowthAnchors = new(1.5, SimulatedStock.Growth.LengthAtAge(1.5), 10, SimulatedStock.Growth.LengthAtAge(10)) },
            Estimated = [.. input.Estimated.Where(each => each.Value is not (BiologyField.Linf or BiologyField.T0)), new(BiologyField.Length1),
                new(BiologyField.Length2)],
        },
        ["two sexes, two CVs and fecundity"] = input => input with
        {
            Males = new() { NaturalMortality = 0.3, Linf = 70, K = 0.25, T0 = -0.5 },
            OldGrowthCv = 0.07,
            Fecundity = new(IsByLength: true, 0.002, 3.4),
            Parameters = [.. new[] { "male_k", "male_natural_mortality", "old_growth_cv" }.Select(name => new ParameterSettings("all", name) { IsEstimated = true })],
        },
        ["retention, discards and blocks"] = input => input with
        {
            Fleets = [input.Fleets[0] with { Retention = new(null, null, 0.4), Discards = [new(2000, 20, 0.2)] }, input.Fleets[1]],
            Parameters = [new(input.Fleets[0].Name, "retention_l50") { Blocks = [2005] }, new("all", "natural_mortality") { Blocks = [2002] }],
        },
        ["double curves and Dirichlet weights"] = input => input with
        {
            Fleets =
            [
                input.Fleets[0] with { Selectivity = new(SelectivityShape.DoubleNormal) { LastLogit = -1 } },
                input.Fleets[1] with { Selectivity = new(SelectivityShape.DoubleLogistic) },
            ],
            Compositions = [.. input.Compositions.Select(set => set with { IsDirichlet = true })],
        },
        ["fixed biology"] = input => input with { Estimated = [] },
        ["a catch that is not supplied"] = input => input with { MaxF = 0.1 },
    };

    public static TheoryData<string> OptionNames => [.. Options.Keys];

    [Theory]
    [MemberData(nameof(OptionNames))]
    public void The_gradient_and_Hessian_agree_with_finite_differences(string option)
    {
        var input = Options[option](new SimulatedStock(0).Input with
        {
            Estimated =
            [
                new(BiologyField.NaturalMortality, Prior: new(0.3, 0.3, Lognormal: true)), new(BiologyField.Steepness, Prior: new(0.7, 0.1, Lognormal: false)),
                new(BiologyField.Linf), new(BiologyField.K), new(BiologyField.T0), new(BiologyField.GrowthCv),
            ],
        });
        var model = new SearchModel(StudyModel.Of(input));
        var random = new RandomStream(1, option, 0);
        double[] x =
            [.. Fitter.StartOf(model, [new("all", "r0")], [Math.Log(1.3 * SimulatedStock.R0)]).Select(value => value + 0.05 * random.NextNormal())];
        var gradient = new double[x.Length];

        model.Function.Evaluate(x, gradient);

        Assert.Equal(input.MaxF < 1, model.Supply.Shortfall().Years.Count > 0);
        for (var i = 0; i < x.Length; i++)
        {
            double At(double step)
            {
                model.MoveTo([.. x.Select((value, j) => j == i ? value + step : value)]);
                return model.Objective;
            }

            var difference = (8 * (At(1e-4) - At(-1e-4)) - At(2e-4) + At(-2e-4)) / 12e-4;
            Assert.NotEqual(0, gradient[i]);
            Close.Absolute(difference, gradient[i], 1e-7 * Math.Abs(difference) + 1e-10 * model.Objective, $"{model.Keys[i]}");
        }

        FiniteDifferences.AssertAgree(model.Function, x, 1e-6);
    }
}
