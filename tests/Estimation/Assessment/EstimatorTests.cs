using Shoal.Estimators.Assessment;
using Shoal.Estimators.Assessment.Model;
using Shoal.Hosting.Payloads;

namespace Shoal.Estimation.Tests.Assessment;

public class EstimatorTests
{
    private static readonly AssessmentInput First = new SimulatedStock(1).Input;

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public void A_fit_to_replaced_data_is_that_of_a_new_recording_to_the_bit()
    {
        var second = new SimulatedStock(2).Input;
        second = second with
        {
            Fleets = [second.Fleets[0], second.Fleets[1] with { Catch = [0, 0, .. second.Fleets[1].Catch[2..]] }],
            Surveys =
            [
                second.Surveys[0] with
                {
                    Weight = 2,
                    Index = [.. second.Surveys[0].Index.Select(point => point with { LogSe = 0.2 })],
                },
            ],
            Compositions = [.. second.Compositions.Select(set => set with { Weight = 0.5 })],
        };
        var reused = new AssessmentEstimator();
        reused.Fit(First, new(), start: null, Cancellation);

        var (again, fresh) = (reused.Fit(second, new(), null, Cancellation),
            new AssessmentEstimator().Fit(second, new(), null, Cancellation));

        Assert.True(new StockModel(First).TryReplaceData(second));
        Assert.True(fresh!.Converged);
        Assert.Equal(Wire.Encode(fresh), Wire.Encode(again));
    }

    [Fact]
    public void A_model_takes_no_input_that_differs_in_more_than_its_data()
    {
        var (survey, set) = (First.Surveys[0], First.Compositions[0]);
        var otherSets = First.Compositions.Skip(1).ToList();
        double[] shiftedEdges = [.. set.LowerEdges.Select(edge => edge + 1)];
        AssessmentInput[] others =
        [
            First with { Biology = First.Biology with { NaturalMortality = 0.3 } },
            First with { SpawningMonth = 4 },
            First with { Fleets = [First.Fleets[0] with { InitialCatch = 5 }, First.Fleets[1]] },
            First with { Surveys = [survey with { Month = 9 }] },
            First with { Surveys = [survey with { Index = [.. survey.Index.Reverse()] }] },
            First with { Compositions = [set with { Samples = [.. set.Samples.Skip(1)] }, .. otherSets] },
            First with { Compositions = [set with { LowerEdges = shiftedEdges }, .. otherSets] },
            First with { AgeingErrors = [First.AgeingErrors[0] with { Sd = First.AgeingErrors[0].MeanReading }] },
        ];
        var model = new StockModel(First);

        Assert.All(others, other => Assert.False(model.TryReplaceData(other)));
        Assert.Same(First, model.Input);
    }

    [Fact]
    public void Skipping_standard_errors_leaves_the_estimates()
    {
        var full = new AssessmentEstimator().Fit(First, new(), start: null, Cancellation)!;
        var quick = new AssessmentEstimator().Fit(First, new() { StandardErrors = false }, start: null, Cancellation)!;

        Assert.True(quick is { Converged: true, HasErrors: false });
        Assert.All(quick.Derived, estimate => Assert.Null(estimate.StandardError));
        Close.Relative(full.Stock.History.TotalBiomass[^1], quick.Stock.History.TotalBiomass[^1], 1e-4);
    }
}
