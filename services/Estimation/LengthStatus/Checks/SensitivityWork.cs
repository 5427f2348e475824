using Shoal.Biology;
using Shoal.Contracts.Analyses;
using Shoal.Contracts.LengthStatus;
using Shoal.Estimators.LengthStatus;
using Shoal.Estimators.LengthStatus.Fitting;

namespace Shoal.Estimation.LengthStatus.Checks;

/// <summary>Refits with one input 10% lower and 10% higher, and keeps the larger p dSPR/dp and p dF/dp.</summary>
internal sealed class SensitivityWork : Work<FittedProblem, string, SprSensitivity>
{
    private const double Change = 0.1;

    private static readonly Input[] Inputs =
    [
        new("linf", true, (fish, by) => fish with { Growth = fish.Growth with { Linf = fish.Growth.Linf * by } }),
        new("k", true, (fish, by) => fish with { Growth = fish.Growth with { K = fish.Growth.K * by } }),
        new("t0", true, (fish, by) => fish with { Growth = fish.Growth with { T0 = fish.Growth.T0 * by } }),
        new("growth_cv", true, (fish, by) => fish with { GrowthCv = fish.GrowthCv * by }),
        new("natural_mortality", true, (fish, by) => fish with { NaturalMortality = fish.NaturalMortality * by }),
        new("weight_b", false, (fish, by) => fish with { Weight = fish.Weight with { B = fish.Weight.B * by } }),
        new("maturity_l50", false, (fish, by) => fish with { Maturity = fish.Maturity with { Midpoint = fish.Maturity.Midpoint * by } }),
        new("maturity_width", false, (fish, by) => fish with { Maturity = fish.Maturity with { Slope = fish.Maturity.Slope / by } }),
    ];

    /// <summary>LB-SPR knows no ages, and so no t0.</summary>
    public static string[] InputsOf(string approach) =>
        [.. Inputs.Select(input => input.Name).Where(name => !(name == "t0" && approach == LengthApproaches.Lbspr))];

    public override SprSensitivity Run(FittedProblem shared, string item, CancellationToken cancellation)
    {
        var input = Inputs.Single(input => input.Name == item);
        var (fitted, lower, higher) = (Refit(1), Refit(1 - Change), Refit(1 + Change));
        return new(item, lower.Spr, higher.Spr, Sensitivity(fitted.Spr, lower.Spr, higher.Spr))
        {
            Mortality = new(lower.F, higher.F, Sensitivity(fitted.F, lower.F, higher.F)),
        };

        (double[] Spr, double[] F) Refit(double factor)
        {
            var changed = input.Scale(shared.Problem.Stock.Biology, factor);
            var problem = shared.Problem with { Stock = shared.Problem.Stock with { Biology = changed } };
            var model = problem.Model(shared.Approach);
            var minima = input.ShapesCatch && factor != 1
                ? new Approach(shared.Approach).Search(model, problem.Observe(model), cancellation)
                : shared.Minima;
            var years = Approach.Best(minima);
            var mortalityUnit = problem.Stock.RatesAreRelative ? 1 : changed.NaturalMortality;
            return (
                [.. years.Select(fishing => model.Spr(fishing).Mature)],
                [.. years.Select(fishing => fishing.FOverM * mortalityUnit)]);
        }
    }

    private static double[] Sensitivity(double[] fitted, double[] lower, double[] higher) =>
        [.. fitted.Select((value, year) => Math.MaxMagnitude(value - lower[year], higher[year] - value) / Change)];

    /// <param name="ShapesCatch">False for an input that only eggs depend on, which a refit would leave where it was.</param>
    private sealed record Input(string Name, bool ShapesCatch, Func<StockBiology, double, StockBiology> Scale);
}
