using System.Diagnostics;

namespace Shoal.Ss3Corpus;

/// <summary>Fits each confirmed model, and compares the fit with the one that was published.</summary>
internal static class FitCommand
{
    /// <param name="isFar">From a start that is moved well away. Otherwise from the model's own files.</param>
    public static int Run(bool isFar, string[] names)
    {
        var models = names.Length > 0 ? names.Select(CorpusModel.Named) : CorpusModel.All().Where(model => model.IsConfirmed);
        var (agreeing, count) = (0, 0);
        foreach (var model in models)
        {
            var clock = Stopwatch.StartNew();
            var own = model.Files().Read().Accepted.Model;
            var start = isFar ? FitComparison.MovedAway(own, seed: 1) : own;
            try
            {
                var comparison = FitComparison.Of(start, model.Published()!, CancellationToken.None);
                agreeing += comparison.Agrees ? 1 : 0;
                Console.WriteLine($"{model.Name} {comparison} ({clock.Elapsed.TotalSeconds:F1} s)");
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
}
