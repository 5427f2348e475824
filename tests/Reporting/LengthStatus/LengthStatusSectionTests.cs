using Shoal.Contracts.Analyses;
using Shoal.Contracts.LengthStatus;
using Shoal.Estimators.LengthStatus;

namespace Shoal.Reporting.Tests.LengthStatus;

public class LengthStatusSectionTests
{
    private const string Yearly = LengthApproaches.YearlyEquilibrium;

    [Theory]
    [InlineData(0.2, 0.3, 0.25, "Reduce fishing", "That holds across the 95% interval, under every approach and with")]
    [InlineData(0.5, 0.6, 0.45, "Fishing need not be cut", "That holds across the 95% interval")]
    [InlineData(0.42, 0.5, 0.45, "Do not increase fishing", "A 10% error in one input (Linf) would reverse that")]
    [InlineData(0.3, 0.4, 0.25, "Reduce fishing", "The sample cannot rule out the other side")]
    [InlineData(0.2, 0.3, 0.45, "Reduce fishing", "The approaches disagree")]
    public async Task The_advice_says_when_the_interval_or_another_approach_disputes_it(
        double spr, double upper, double lbspr, string action, string certainty)
    {
        var preview = await PreviewAsync([Approach(Yearly, new(spr, 0.03, spr - 0.05, upper)), Approach(LengthApproaches.Lbspr, new(lbspr))]);

        Assert.StartsWith($"{action}: ", preview.Outputs.Advice!.Sentence);
        Assert.StartsWith(certainty, preview.Outputs.Advice.Certainty);
    }

    [Theory]
    [InlineData("not_converged", "No advice can be given: the fit to the lengths of 2003 did not settle.")]
    [InlineData("f_at_zero", "No advice can be given: the lengths of 2003 show no fishing at all")]
    public async Task No_advice_comes_from_a_last_fit_that_cannot_be_believed(string code, string words)
    {
        var doubt = new Warning(AnalysisNames.LengthStatus, Yearly, code, "A doubt.") { Years = [2003] };
        Assert.Contains(words, (await PreviewAsync([Approach(Yearly, new(1))], doubt)).Text);
        Assert.DoesNotContain(
            "No advice", (await PreviewAsync([Approach(Yearly, new(1))], doubt with { Years = [2001] })).Text);
    }

    [Fact]
    public async Task An_unusable_estimate_is_a_dash_on_the_page_and_keeps_its_number_and_code_in_the_tables()
    {
        var failed = new Warning(AnalysisNames.LengthStatus, Yearly, "not_converged", "A doubt.") { Years = [2001] };

        var preview = await PreviewAsync([Approach(Yearly, new(0.25))], failed);

        Assert.Contains("2001 12 – – –", preview.Text);
        Assert.Contains("2003 12 25% 0.300 28.0", preview.Text);
        Assert.Contains(",2001,spr,0.25,,,,not_converged,false\n", preview.File("tables/estimates.csv"));
        Assert.Contains(",not_converged,A doubt.,false,unusable\n", preview.File("tables/warnings.csv"));
    }

    [Fact]
    public async Task LBSPR_is_shown_both_ways_with_the_reason()
    {
        var preview = await PreviewAsync([Approach(LengthApproaches.Lbspr, new(0.4))]);
        Assert.Contains("one bin below each bin's midpoint", preview.Text);
        Assert.Contains("the same fit gives 36% for 2003", preview.Text);
    }

    [Fact]
    public async Task A_warning_reaches_the_rows_of_its_year_and_the_terminal()
    {
        var warning = new Warning(AnalysisNames.LengthStatus, Yearly, "poor_fit", "A poor fit.") { Years = [2003] };
        var preview = await PreviewAsync([Approach(Yearly, new(0.25))], warning);
        Assert.Contains("yearly_equilibrium,2001,20,30,5,4,,false\n", preview.File("tables/length_fits.csv"));
        Assert.Contains("yearly_equilibrium,2003,30,,7,8,poor_fit,false\n", preview.File("tables/length_fits.csv"));
        Assert.Contains("yearly_equilibrium,2003,linf,0.375,0.1875,-1,poor_fit,false\n", preview.File("tables/length_sensitivity.csv"));
        Assert.Contains("yearly_equilibrium,2003,1,28,3,poor_fit,false\n", preview.File("tables/length_kl_surface.csv"));
        Assert.Equal("poor_fit", preview.Outputs.Advice!.Caveats[0].Code);
    }

    private static ApproachResult Approach(string name, Bounded spr)
    {
        var quantities = new Dictionary<string, Bounded>
        {
            ["f"] = new(0.3),
            ["f_over_m"] = new(1.5),
            ["spr"] = spr,
            ["spr_relative"] = new(1),
            ["selectivity_l50"] = new(28),
            ["selectivity_width"] = new(2),
        };
        if (name == LengthApproaches.Lbspr)
        {
            quantities["spr_at_midpoints"] = new(spr.Value - 0.04);
        }

        return new(
            name, 10, 32, 6, 5, [new(2001, 5, 5, [4, 8], quantities), new(2003, 5, 5, [4, 8], quantities)],
            [new("linf", [0.3, 1.5 * spr.Value], [0.15, 0.75 * spr.Value], [-1, -1])], [new(2003, [1, 2], [26, 28], [2, 3, 4, 5])]);
    }

    private static Task<SectionPreview> PreviewAsync(ApproachResult[] approaches, params Warning[] warnings)
    {
        var lengths = new LengthSource(null, [20, 30], [30, 40], false, [new(2001, 12, [5, 7]), new(2003, 12, [5, 7])]);
        var stock = new LengthStock(new(0.2, new(80, 0.1, 0), new(1, 3), new(25, 1), null) { GrowthCv = 0.1 })
        {
            MaxAge = 50,
        };
        var estimates = approaches.SelectMany(approach => approach.Years.SelectMany(year => year.Quantities.Select(
            pair => new Estimate(approach.Name, year.Year, pair.Key, pair.Value.Value, null, pair.Value.Lower, pair.Value.Upper))));
        var result = new LengthStatusResult(stock, [], lengths, 0.35, null, 0, approaches[0].Name, approaches, null);
        return SectionPreview.OfAsync(AnalysisNames.LengthStatus, result, [.. estimates], warnings);
    }
}
