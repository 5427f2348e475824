using Shoal.Estimators.Assessment;
using Shoal.Estimators.Assessment.Study;
using Shoal.Estimators.Integrated;
using Shoal.Estimators.Integrated.Data;
using Shoal.Estimators.Integrated.Fitting;
using Shoal.Hosting.Payloads;

namespace Shoal.Estimation.Tests.Assessment;

public class EstimatorTests
{
    private static readonly AssessmentInput First = new SimulatedStock(1).Input;

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public void A_fit_to_replaced_data_is_that_of_a_new_recording_to_the_bit()
    {
        var (first, other) = (StudyModel.Of(First), StudyModel.Of(new SimulatedStock(2).Input));
        var fleets = first.Stock.Fleets.Zip(other.Stock.Fleets, (own, next) => own with { Landings = next.Landings });
        var sets = first.Data.Zip(other.Data, (own, next) => own.With(next.Observations()) with { Emphasis = new([0.5]) });
        var second = first with { Stock = first.Stock with { Fleets = [.. fleets] }, Data = [.. sets] };
        var reused = new AssessmentEstimator();
        var before = reused.Fit(first, new(), start: null, Cancellation);

        var again = reused.Fit(second, new(), null, Cancellation);
        var fresh = new AssessmentEstimator().Fit(second, new(), null, Cancellation);

        Assert.True(new SearchModel(first).TryReplaceData(second));
        Assert.True(fresh!.Converged);
        Assert.NotEqual(before!.Solution.Values, fresh.Solution.Values);
        Assert.Equal(Wire.Encode(fresh), Wire.Encode(again));
    }

    [Fact]
    public void A_recorded_model_takes_no_model_that_differs_in_more_than_its_data()
    {
        var model = StudyModel.Of(First);
        var (stock, index) = (model.Stock, model.Data.OfType<IndexSeries>().First());
        IntegratedModel WithIndex(DataSet changed) => model with { Data = [.. model.Data.Select(set => set == index ? changed : set)] };
        IntegratedModel[] others =
        [
            model.StartingAt([.. stock.Parameters.Select(each => each.Phase is null ? 1.1 * each.Value : each.Value)]),
            model with { Stock = stock with { Calendar = stock.Calendar with { Spawning = new(0, 0, 0.25) } } },
            model with { Stock = stock with { Fleets = [.. stock.Fleets.Select(fleet => fleet with { Landings = [.. fleet.Landings.Skip(1)] })] } },
            model with { Rules = model.Rules with { LogSdWeight = 0 } },
            WithIndex(index.With(index.Values.Reverse())),
            WithIndex(index.With(index.Values.Skip(1))),
            WithIndex(index.Until(2000)),
            WithIndex(index with { Emphasis = new([0]) }),
        ];
        var search = new SearchModel(model);

        Assert.All(others, other => Assert.False(search.TryReplaceData(other)));
        Assert.Same(model, search.Model);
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
