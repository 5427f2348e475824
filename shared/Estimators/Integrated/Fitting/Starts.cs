using Shoal.Dynamics.Parameters;
using StockHistory = Shoal.Dynamics.Stock.StockHistory;

namespace Shoal.Estimators.Integrated.Fitting;

/// <summary>Mends a start so that the stock can supply its catches.</summary>
internal static class Starts
{
    /// <summary>
    /// Raises R0 until the stock supplies the catch, since a collapsed stock gives the search nothing to follow.
    /// </summary>
    public static double[] Supplied(SearchModel search, double[] start, bool lightlyFished = false)
    {
        double[] x = [.. start];
        var recruits = Array.IndexOf(search.Free, search.Model.Stock.Recruitment.Unfished.Index);
        while (true)
        {
            MatchInitialCatch(search, x);
            var isSupplied = search.Supply.IsSupplied(lightlyFished ? 1.0 / 8 : 1.02);
            if (isSupplied || recruits < 0 || x[recruits] >= search.Upper[recruits])
            {
                // Where no R0 will do, its author's is the better start.
                return isSupplied || search.Model.StartsFromGuess ? x : start;
            }

            var step = (lightlyFished ? 0.5 : 0.1) / (search.Parameters[recruits].Unit ?? 1);
            x[recruits] = Math.Min(x[recruits] + step, search.Upper[recruits]);
        }
    }

    private static void MatchInitialCatch(SearchModel search, double[] x)
    {
        var catches = search.Supply.InitialCatches.Where(each => search.Free.Contains(each.Rate.Index)).ToList();
        search.MoveTo(x);
        for (var round = 0; round < 10 && catches.Any(each => Math.Abs(each.Taken.Value / each.Asked - 1) > 0.01); round++)
        {
            foreach (var (rate, asked, taken) in catches)
            {
                var f = Array.IndexOf(search.Free, rate.Index);
                x[f] = Math.Clamp(x[f] + Math.Log(asked / taken.Value), search.Lower[f], search.Upper[f]);
            }

            search.MoveTo(x);
        }
    }

    /// <summary>
    /// An F that becomes a parameter after one phase, and by another, starts where its catch had put it.
    /// </summary>
    public static IntegratedModel WithRatesFromCatches(IntegratedModel model, int after, int by)
    {
        var parameters = model.Stock.Parameters;
        var freed = model.Stock.Fleets
            .SelectMany((fleet, index) => fleet.Landings.Select(landing => (Fleet: index, Landing: landing)))
            .Where(each => each.Landing.Rate is { } id && parameters[id.Index].Phase is { } phase
                && phase > after && phase <= by)
            .ToList();
        if (freed.Count == 0)
        {
            return model;
        }

        var history = new StockHistory(model.Stock, ParameterValues.Fixed(parameters), after);
        double[] values = [.. parameters.Select(parameter => parameter.Value)];
        foreach (var (fleet, landing) in freed)
        {
            values[landing.Rate!.Value.Index] = history[landing.Year].Stock.Rate(fleet, landing.Season).Value;
        }

        return model.StartingAt(values);
    }
}
