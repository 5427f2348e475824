using Shoal.Contracts.LengthStatus;
using Shoal.Estimators.LengthStatus;
using static Shoal.Estimation.Tests.LengthStatus.Stocks;

namespace Shoal.Estimation.Tests.LengthStatus;

/// <summary>The recreational lengths of Alonzo et al. (2004), against an independent fit of the same model.</summary>
public class SheepheadTests
{
    private static readonly LengthStatusInput Input =
        Study(Sheephead, SheepheadLengths(), LengthApproaches.YearlyEquilibrium, LengthApproaches.SharedEquilibrium);

    private static readonly Lazy<Task<(LengthStatusResult Result, LocalContext Context)>> Run =
        new(() => RunAsync(Input with { Sensitivity = true, SurfaceYears = [2003], Bootstrap = 60 }));

    [Theory]
    [InlineData(0, 1977, 0.1788, 28.00, 1.685, 0.3287)]
    [InlineData(0, 2003, 0.3669, 29.87, 0.587, 0.2073)]
    [InlineData(1, 1980, 0, 28.90, 1.910, 1)]
    [InlineData(1, 2003, 0.2707, 28.90, 1.910, 0.2454)]
    public async Task Estimates_hold_to_their_printed_digits(int approach, int year, double f, double l50, double width, double spr)
    {
        var status = (await Run.Value).Result.Approaches[approach].Years.Single(status => status.Year == year);
        Close.Absolute(f, status.Of("f"), 5e-5);
        Close.Absolute(l50, status.Of("selectivity_l50"), 5e-3);
        Close.Absolute(width, status.Of("selectivity_width"), 5e-4);
        Close.Absolute(spr, status.Of("spr"), 5e-5);
    }

    [Fact]
    public async Task Divergences_hold_and_rank_the_approaches()
    {
        var result = (await Run.Value).Result;
        var (yearly, shared) = (result.Approaches[0], result.Approaches[1]);
        Close.Absolute(8.530, yearly.Years[2].Kl, 5e-4);
        Close.Absolute(4.180, yearly.Years[^1].Kl, 5e-4);
        Close.Absolute(309.10, shared.Kl, 5e-3);
        Close.Absolute(2 * 309.10 + 2 * 27, shared.Aic, 0.01);
        Assert.Equal((75, 27, 27), (yearly.Parameters, shared.Parameters, shared.IdentifiableParameters));

        // The lengths tell F and L50 in every year, and the selectivity's scale in every year but those at a knife edge.
        var knifeEdges = yearly.Years.Count(year => year.Of("selectivity_width") < 0.2);
        Assert.InRange(knifeEdges, 1, 12);
        Assert.InRange(yearly.IdentifiableParameters, 75 - knifeEdges, 74);
        Assert.True(yearly.Aic < shared.Aic);
        Assert.Equal(LengthApproaches.YearlyEquilibrium, result.Preferred);
    }

    [Fact]
    public async Task Warnings_name_the_years_in_doubt()
    {
        var warnings = (await Run.Value).Context.Warnings;
        Assert.Equal([1975, 1980, 1981, 1982, 1993, 1994, 1995, 1996, 1997, 1998], warnings.Single(warning => warning.Code == "small_sample").Years);
        Assert.Equal([1980], warnings.Single(warning => warning is { Code: "f_at_zero", Group: LengthApproaches.SharedEquilibrium }).Years);
        Assert.Contains(2003, warnings.First(warning => warning.Code == "optimistic_if_collapsing").Years!);
        Assert.Contains("1975, whose own SPR is in doubt (small_sample", warnings.First(warning => warning.Code == "first_year_in_doubt").Message);
        Assert.DoesNotContain(warnings, warning => warning.Code is "max_age_too_low" or "not_converged" or "fish_above_linf");
    }

    [Fact]
    public async Task A_sensitivity_is_the_larger_change_from_a_study_with_that_input_moved()
    {
        var fitted = (await Run.Value).Result.Approaches[1];
        var changes = new List<double>();
        foreach (var change in (double[])[-0.1, 0.1])
        {
            var (moved, _) = await RunAsync(Input with { Biology = Input.Biology with { Linf = 83.86 * (1 + change) } });
            changes.Add((moved.Approaches[1].Years[^1].Of("spr") - fitted.Years[^1].Of("spr")) / change);
        }

        Assert.Equal(8, fitted.Sensitivities.Count);
        Close.Relative(changes.MaxBy(Math.Abs), fitted.Sensitivities.Single(row => row.Input == "linf").Sensitivity[^1], 1e-6);

        // The signs of the paper's Table 4.
        Assert.All(fitted.Sensitivities.Where(row => row.Input is "linf" or "k" or "weight_b" or "maturity_l50"), row =>
            Assert.True(row.Sensitivity[^1] < 0));
        Assert.True(fitted.Sensitivities.Single(row => row.Input == "natural_mortality").Sensitivity[^1] > 0);
    }

    [Fact]
    public async Task A_surface_is_lowest_at_the_fit()
    {
        foreach (var approach in (await Run.Value).Result.Approaches)
        {
            var surface = Assert.Single(approach.Surfaces);
            var (row, column) = Math.DivRem(Array.IndexOf(surface.Rise, surface.Rise.Min()), surface.SelectivityL50.Length);
            Assert.InRange(surface.Rise.Min(), -1e-6, 0.1);
            Close.Relative(approach.Years[^1].Of("f_over_m"), surface.FOverM[row], 0.05);
            Close.Relative(approach.Years[^1].Of("selectivity_l50"), surface.SelectivityL50[column], 0.01);
        }
    }

    [Fact]
    public async Task Relative_spr_is_one_in_the_first_year_of_every_resample()
    {
        var years = (await Run.Value).Result.Approaches[1].Years;
        Assert.Equal(new Bounded(1, 0, 1, 1), years[0].Quantities["spr_relative"]);
        Close.Relative(years[^1].Of("spr") / years[0].Of("spr"), years[^1].Of("spr_relative"), 1e-12);
    }
}
