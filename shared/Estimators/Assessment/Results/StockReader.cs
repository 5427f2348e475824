using System.Runtime.CompilerServices;
using Shoal.Biology;
using Shoal.Estimators.Assessment.Model;

namespace Shoal.Estimators.Assessment.Results;

internal static class StockReader
{
    /// <summary>The stock at the parameters that the model last moved to.</summary>
    public static FittedStock Read(StockModel model)
    {
        var (input, population) = (model.Input, model.Population);
        var lastFished = Enumerable.Range(0, population.Years.Count).LastOrDefault(
            year => input.Fleets.Any(fleet => fleet.Catch[year] > 0));
        var atAge = model.Fish.Schedules();
        FittedFleet[] fleets =
        [
            .. input.Fleets.Select((fleet, i) => new FittedFleet(
                fleet.Name, [.. model.Selectivities[fleet.Name].AtAge.Values],
                [.. model.Selectivities[fleet.Name].Weight.Values],
                    population.Years[lastFished].F.Values[i])),
        ];
        return new(
            input.FirstYear,
            input.LastYear,
            [.. population.NextNumbers.Values],
            population.NaturalMortality.Value,
            atAge,
            fleets,
            new(population.Steepness.Value, population.UnfishedRecruits.Value, population.UnfishedEggs.Value),
            input.Biology.RecruitmentSigma ?? 0,
            History(population, atAge, fleets));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static StockHistory History(Population population, AgeSchedules atAge, FittedFleet[] fleets)
    {
        double[] Series() => new double[population.Years.Count];
        var history = new StockHistory(Series(), Series(), Series(), Series(), Series(), Series(), Series(), Series(),
            Series(), Series(), Series());
        var mortality = population.NaturalMortality.Value;
        var unfished = StockTotals.PerRecruit(atAge, [.. atAge.Weight.Select(_ => mortality)]);
        for (var i = 0; i < population.Years.Count; i++)
        {
            var year = population.Years[i];
            ReadOnlySpan<double> numbers = year.Numbers.Values, z = year.Z.Values, f = year.F.Values;
            StockTotals totals = StockTotals.Of(atAge, numbers, z), perRecruit = StockTotals.PerRecruit(atAge, z);
            (history.Recruits[i], history.TotalBiomass[i], history.SpawningOutput[i]) =
                (numbers[0], totals.Biomass, totals.Eggs);
            (history.FemaleBiomass[i], history.MaleBiomass[i], history.MatureBiomass[i]) =
                (totals.Female, totals.Male, totals.Mature);
            history.SprFemale[i] = perRecruit.Female / unfished.Female;
            history.SprMale[i] = perRecruit.Male / unfished.Male;
            history.SprMature[i] = perRecruit.Mature / unfished.Mature;
            for (var age = 0; age < numbers.Length; age++)
            {
                var met = numbers[age] * Baranov.CaughtShare(1, z[age]);
                history.F[i] = Math.Max(history.F[i], z[age] - mortality);
                for (var fleet = 0; fleet < fleets.Length; fleet++)
                {
                    history.Catch[i] += f[fleet] * met * fleets[fleet].SelectedWeight[age];
                }
            }
        }

        return history;
    }
}
