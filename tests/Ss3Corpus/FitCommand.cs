using System.Diagnostics;

namespace Shoal.Ss3Corpus;

/// <summary>Fits each confirmed model, and compares the fit with the one that was published.</summary>
internal static class FitCommand
{
    /// <param name="isFar">From the published values, moved well away. Otherwise from the model's own files.</param>
    public static int Run(bool isFar, string[] names)
    {
        var models = names.Length > 0 ? names.Select(CorpusModel.Named) : CorpusModel.All().Where(model => model.IsConfirmed);
        var (agreeing, count) = (0, 0);
        foreach (var model in models)
        {
            var clock = Stopwatch.StartNew();
            var start = isFar
                ? FitComparison.MovedAway(model.AsPublished().Read().Accepted.Model, seed: 1)
                : model.Files().Read().Accepted.Model;
            try
            {
                var comparison = FitComparison.Of(start, model.Published()!, CancellationToken.None);
                agreeing += comparison.Agrees ? 1 : 0;
                Console.WriteLine($"{model.Name} {comparison} ({clock.Elapsed.TotalSeconds:F1} s)");
                if (!comparison.Agrees || comparison.IsBetter)
                {
                    Console.WriteLine(Differences(model, comparison));
                }
            }
            catch (InvalidDataException)
            {
                Console.WriteLine($"{model.Name} misses: the objective is not finite at the start");
            }

            count++;
        }

        Console.WriteLine($"{agreeing} of {count} agree, or are better.");
        return 0;
    }

    /// <summary>The standard errors, and the parameters in units of search, that differ most.</summary>
    private static string Differences(CorpusModel model, FitComparison comparison)
    {
        var published = model.AsPublished().Read().Accepted.Model.Stock.Parameters;
        var parameters =
            from each in comparison.Fit.Parameters
            let given = published[each.Place]
            orderby Math.Abs(each.Estimate.Value - given.Value) / given.Unit descending
            select $"{given.Name} {each.Estimate.Value:G5} against {given.Value:G5}{(each.OnBound ? ", on a bound" : "")}";
        var own = model.Files().Read().Accepted.Model.Stock.Parameters;
        var fixedOtherwise = own.Zip(published)
            .Where(pair => pair.First.Phase is null && Math.Abs(pair.First.Value / pair.Second.Value - 1) > 1e-6)
            .Select(pair => $"{pair.First.Name} is fixed at {pair.First.Value:G5} against {pair.Second.Value:G5}");
        var bounded = comparison.Fit.Parameters.Where(each => each.OnBound).Select(each => published[each.Place].Name);
        string[] lines = [.. comparison.ErrorDifferences.Take(3), .. parameters.Take(5), .. fixedOtherwise.Take(5), $"On bounds: {string.Join(' ', bounded)}"];
        return string.Join('\n', lines.Select(line => $"    {line}"));
    }
}
