using System.Globalization;
using Shoal.Ss3Corpus.Mutating;

namespace Shoal.Ss3Corpus;

/// <summary>Evaluates mutations of the smaller models in both programs, at their starting values.</summary>
internal static class MutateCommand
{
    private static readonly string[] Models =
    [
        "r4ss_simple_small", "sedar84_stoplight_sex_change", "selex_length_example", "Simple_with_Discard",
        "r4ss_simple_small", "iberian_sardine_2025", "selex_age_example", "sedar84_stoplight_parrotfish",
        "r4ss_simple_small", "ai_pcod_2024", "selex_length_example", "vermillion_snapper", "growth_timevary",
        "r4ss_simple_small", "bsai_flathead_2020", "Empirical_Wtatage_Age_Selex", "two_morph_seas_areas",
    ];

    /// <param name="ranges">Seeds and ranges of them, such as 7 or 1-200.</param>
    public static int Run(string[] ranges)
    {
        List<Verdict> verdicts = [];
        foreach (var seed in ranges.DefaultIfEmpty("1-200").SelectMany(Seeds))
        {
            var trial = Trial.Of(seed, without: []);
            verdicts.Add(trial.Verdict);
            Console.WriteLine(trial);
            trial.Mutation.Refused.ForEach(refusal => Console.WriteLine($"  refused: {refusal}"));
        }

        var counts = verdicts.Order().CountBy(verdict => verdict);
        Console.WriteLine(string.Join(", ", counts.Select(each => $"{each.Key} {each.Value}")));
        return verdicts.Contains(Verdict.FitDiffers) ? 1 : 0;
    }

    /// <summary>Leaves out every switch that a mutation's first difference does not need.</summary>
    public static int Shrink(string[] ranges)
    {
        foreach (var seed in ranges.SelectMany(Seeds))
        {
            var (trial, without) = (Trial.Of(seed, without: []), Array.Empty<int>());
            var quantity = trial.Differing.FirstOrDefault();
            foreach (var place in quantity is null ? [] : trial.Mutation.Switched.Keys.Reverse())
            {
                if (Trial.Of(seed, [.. without, place]) is var smaller && smaller.Differing.Contains(quantity))
                {
                    (trial, without) = (smaller, [.. without, place]);
                }
            }

            Console.WriteLine(trial);
        }

        return 0;
    }

    private static IEnumerable<int> Seeds(string range)
    {
        int[] ends = [.. range.Split('-').Select(end => int.Parse(end, CultureInfo.InvariantCulture))];
        return Enumerable.Range(ends[0], ends[^1] - ends[0] + 1);
    }

    /// <param name="Agreement">Null where Stock Synthesis gave no figures.</param>
    private sealed record Trial(string Name, Mutation Mutation, Ss3Run Run, Agreement? Agreement)
    {
        public Verdict Verdict => Agreement?.Verdict ?? Verdict.Ss3Stops;

        public IEnumerable<string> Differing =>
            Agreement?.Differences.Select(each => Figures.Split(each.Label).Quantity) ?? [];

        public static Trial Of(int seed, int[] without)
        {
            var isSmall = seed >= SmallCases.FirstSeed;
            var model = isSmall ? SmallCases.ModelOf(seed) : Models[seed % Models.Length];
            var mutation =
                Mutation.Of(isSmall ? SmallModels.Files(model) : CorpusModel.Named(model).Files(), seed, without);
            var run = new Ss3Program().AtStart(mutation.Files);
            var agreement = run.Figures is null ? null : Agreement.Of(mutation.Files, run.Figures);
            return new($"{seed} {model}", mutation, run, agreement);
        }

        public override string ToString() =>
            $"{Name} in {Run.Folder}: {Verdict}: {Agreement?.ToString() ?? Run.Complaint}\n"
            + $"  switched: {string.Join("; ", Mutation.Switched.Values)}";
    }
}
