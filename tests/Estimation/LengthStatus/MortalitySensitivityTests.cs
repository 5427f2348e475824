using Shoal.Contracts.LengthStatus;
using Shoal.Estimators.LengthStatus;
using Shoal.Estimators.LengthStatus.Models;
using static Shoal.Estimation.Tests.LengthStatus.Stocks;

namespace Shoal.Estimation.Tests.LengthStatus;

public class MortalitySensitivityTests
{
    private const double F = 0.5;

    private static readonly Fishing SharpGear = KobFishery with { Scale = 15 };

    private static readonly LengthStatusInput Input = Study(
        DuskyKob,
        KobBins with { Samples = [Sample(2000, CatchAfter(DuskyKob, KobBins, SharpGear, 60), 1000)] },
        LengthApproaches.YearlyEquilibrium) with
    { Bootstrap = 0, Sensitivity = true };

    private static readonly Lazy<Task<ApproachResult>> Fit =
        new(async () => (await RunAsync(Input)).Result.Approaches[0]);

    [Fact]
    public async Task Lengths_tell_Z_over_K_so_F_takes_up_an_error_in_M_or_K()
    {
        // Beverton and Holt: the lengths fix (F + M) / K, so p dF/dp is -M for M, and F + M for K. That is exact
        // only for knife-edge selection.
        var mortality = DuskyKob.Biology.NaturalMortality;

        Close.Relative(-mortality, (await OfAsync("natural_mortality")).Sensitivity[0], 0.15);
        Close.Relative(F + mortality, (await OfAsync("k")).Sensitivity[0], 0.15);
    }

    [Fact]
    public async Task Weight_and_maturity_leave_F_at_the_truth()
    {
        foreach (var input in (string[])["weight_b", "maturity_l50", "maturity_width"])
        {
            var sensitivity = await OfAsync(input);
            Assert.Equal(0, sensitivity.Sensitivity[0]);
            Close.Relative(F, sensitivity.WhenHigher[0], 1e-4);
        }
    }

    [Fact]
    public async Task It_is_the_larger_change_from_a_study_with_that_input_moved()
    {
        async Task<double> FittedAsync(double factor)
        {
            var biology = Input.Biology with { NaturalMortality = Input.Biology.NaturalMortality * factor };
            var (result, _) = await RunAsync(Input with { Biology = biology, Sensitivity = false });
            return result.Approaches[0].Years[0].Of("f");
        }

        var (lower, fitted, higher) = (await FittedAsync(0.9), await FittedAsync(1), await FittedAsync(1.1));

        var sensitivity = await OfAsync("natural_mortality");
        Close.Relative(lower, sensitivity.WhenLower[0], 1e-6);
        Close.Relative(higher, sensitivity.WhenHigher[0], 1e-6);
        Close.Relative(10 * Math.Min(fitted - lower, higher - fitted), sensitivity.Sensitivity[0], 1e-4);
    }

    private static async Task<MortalitySensitivity> OfAsync(string input) =>
        (await Fit.Value).Sensitivities.Single(row => row.Input == input).Mortality!;
}
