using Shoal.Biology;
using Shoal.Estimators.Assessment.Fitting;
using Shoal.Estimators.Assessment.Model;

namespace Shoal.Estimators.Assessment.Results;

/// <summary>The yearly series and reference points that follow from the parameters.</summary>
internal static class DerivedQuantities
{
    /// <param name="uncertainty">Null skips the standard errors.</param>
    public static List<QuantityEstimate> Of(StockModel model, Uncertainty? uncertainty, CancellationToken cancellation)
    {
        double[] Values()
        {
            var values = new List<double>();
            Read(model).ForEach(quantity => values.AddRange(quantity.Values));
            return [.. values];
        }

        var errors = uncertainty is { HasErrors: true }
            ? Uncertainty.StandardErrors(uncertainty.Responses(Values, cancellation))
            : null;
        var estimates = new List<QuantityEstimate>();
        foreach (var quantity in Read(model))
        {
            foreach (var (place, value) in quantity.Values.Index())
            {
                var estimate =
                    new QuantityEstimate(new(quantity.Group, quantity.Name, quantity.FirstYear + place), value);
                var error = errors?[estimates.Count] ?? double.NaN;
                estimates.Add(double.IsFinite(error) ? WithError(estimate, error, quantity.IsShare) : estimate);
            }
        }

        return estimates;
    }

    // An interval is symmetric in the logarithm, or for a share in the log odds, so that it holds only possible values.
    private static QuantityEstimate WithError(QuantityEstimate estimate, double error, bool isShare)
    {
        var value = estimate.Value;
        double Limit(double z) => value <= 0 || (isShare && value >= 1) ? value
            : isShare ? Ogive.Logistic(Math.Log(value / (1 - value)) + z * error / (value * (1 - value)))
            : value * Math.Exp(z * error / value);
        return estimate with
        {
            StandardError = error,
            Lower = Limit(-Intervals.Normal975),
            Upper = Limit(Intervals.Normal975)
        };
    }

    private static List<Quantity> Read(StockModel model)
    {
        var stock = StockReader.Read(model);
        var (history, equilibrium, r0) = (stock.History, stock.AtEquilibrium(), stock.Recruitment.UnfishedRecruits);
        var all = new List<Quantity>();
        void Yearly(string name, double[] values, string group = QuantityKey.WholeStock) =>
            all.Add(new(group, name, stock.FirstYear, values));
        void Single(string name, double value) => all.Add(new(QuantityKey.WholeStock, name, null, [value]));

        var fAtMsy = equilibrium.FAtMsy();
        var atMsy = equilibrium.At(fAtMsy);
        Single(AssessmentQuantities.UnfishedTotalBiomass, r0 * equilibrium.Unfished.Biomass);
        Single(AssessmentQuantities.UnfishedSpawningOutput, stock.Recruitment.UnfishedEggs);
        Single(AssessmentQuantities.Msy, atMsy.Yield);
        Single(AssessmentQuantities.FMsy, fAtMsy);
        Single(AssessmentQuantities.ExploitationMsy, atMsy.Exploitation);
        Yearly(AssessmentQuantities.TotalBiomass, history.TotalBiomass);
        Yearly(AssessmentQuantities.SpawningOutput, history.SpawningOutput);
        Yearly(AssessmentQuantities.Recruits, history.Recruits);
        Yearly(AssessmentQuantities.Exploitation,
            [.. history.Catch.Zip(history.TotalBiomass, (taken, biomass) => taken / biomass)]);
        Yearly(AssessmentQuantities.F, history.F);

        void Part(string name, Func<StockTotals, double> part, double[] biomass, double[] spr)
        {
            var unfished = r0 * part(equilibrium.Unfished);
            var fAtTarget = equilibrium.FAtSpr(model.Input.TargetSpr, part);
            var atTarget = equilibrium.At(fAtTarget);
            Single($"unfished_{name}_biomass", unfished);
            Single($"f_target_{name}", fAtTarget);
            Single($"exploitation_target_{name}", atTarget.Exploitation);
            Single($"yield_target_{name}", atTarget.Yield);
            Single($"depletion_msy_{name}", atMsy.Recruits * part(atMsy.Totals) / unfished);
            Yearly($"{name}_biomass", biomass);
            Yearly($"depletion_{name}", [.. biomass.Select(value => value / unfished)]);
            all.Add(new(QuantityKey.WholeStock, $"spr_{name}", stock.FirstYear, spr, IsShare: true));
        }

        Part("female", totals => totals.Female, history.FemaleBiomass, history.SprFemale);
        Part("male", totals => totals.Male, history.MaleBiomass, history.SprMale);
        Part("mature", totals => totals.Mature, history.MatureBiomass, history.SprMature);
        foreach (var (i, fleet) in stock.Fleets.Index())
        {
            Yearly(AssessmentQuantities.F, [.. model.Population.Years.Select(year => year.F.Values[i])], fleet.Name);
        }

        foreach (var curve in model.Selectivities.Values.DistinctBy(each => each.Owner))
        {
            all.AddRange(curve.At95 is var (quantity, at95) ? [new(curve.Owner, quantity, null, [at95.Value])] : []);
        }

        foreach (var index in model.Indices)
        {
            var catchability = Math.Exp(index.LogCatchability.Value);
            all.Add(new(
                model.Input.Surveys[index.Place].Name, AssessmentQuantities.Catchability, null, [catchability]));
        }

        return all;
    }

    /// <param name="FirstYear">Null for a single value.</param>
    private sealed record Quantity(string Group, string Name, int? FirstYear, double[] Values, bool IsShare = false);
}
