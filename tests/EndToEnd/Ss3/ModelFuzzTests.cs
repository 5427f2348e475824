using Shoal.Ingestion.Tests.Fuzzing;
using Shoal.Ss3Corpus;
using Shoal.Ss3Corpus.Editing;
using Shoal.Ss3Corpus.Mutating;

namespace Shoal.EndToEnd.Tests.Ss3;

/// <summary>
/// A damaged model must be refused with a file and a line, or else be evaluated with no exception. With
/// SHOAL_FUZZ_SECONDS set, each test runs on until the process has used that much CPU.
/// </summary>
public sealed class ModelFuzzTests
{
    private const long MostBytesAllocated = 4_000_000_000;

    private static readonly string[] Words =
        ["3", "4", "5", "-2", "-3", "12", "24", "27", "30", "101", "1007", "-1000", "-12345"];

    private static readonly double[] Values =
        [
            0, 0, 1, 1, -1, 2, 3, 4, 5, 6, -2, -3, 0.5, 12, 21, 34, 35, 101, 999, -999, -1001, -9999, 2001, 2020, 2021,
            1e-9, 1e9,
        ];

    /// <summary>The small models, and mutations of them, some of which start from a .par file.</summary>
    private static readonly ModelFiles[] Models =
    [
        .. SmallModels.Names.Select(SmallModels.Files),
        .. SmallModels.Names.SelectMany(name => new[] { 1, 2 }.Select(
            seed => Mutation.Of(SmallModels.Files(name), seed + name.Sum(letter => letter)).Files)),
    ];

    [Fact]
    public void Damaged_text() => Fuzz(120, mutator =>
    {
        var files = mutator.Pick(Models);
        var name = mutator.Pick([.. files.Bytes.Keys]);
        return files.With(name, mutator.Text(files[name], Words));
    });

    /// <summary>Every value stays in its place, so most of these reach the stock model.</summary>
    [Fact]
    public void Wrong_values() => Fuzz(120, mutator =>
    {
        var draft = new Draft(mutator.Pick(Models));
        for (var count = mutator.Pick([1, 1, 2, 3]); count > 0; count--)
        {
            var sheet =
                mutator.Pick([draft.Starter, draft.Forecast, draft.Data, draft.Data, draft.Control, draft.Control]);
            var entry = mutator.Pick([.. mutator.Pick([.. sheet.GroupBy(each => each.Label)])]);
            var columns = Enumerable.Range(0, Math.Min(14, entry.Words.Count)).ToList();
            entry[mutator.Pick(columns)] = mutator.Pick(Values);
        }

        return draft.ToFiles();
    });

    private static void Fuzz(int cases, Func<Mutator, ModelFiles> damage)
    {
        var seconds = int.TryParse(Environment.GetEnvironmentVariable("SHOAL_FUZZ_SECONDS"), out var given) ? given : 0;
        Dictionary<string, string> faults = [];
        var (seed, accepted) = (0, 0);
        for (; seed < cases || Environment.CpuUsage.TotalTime.TotalSeconds < seconds; seed++)
        {
            var files = damage(new Mutator(seed));
            if (Record.Exception(() => accepted += IsAccepted(files) ? 1 : 0) is { } error)
            {
                var frames = error.StackTrace!.Split('\n')
                    .Where(frame => frame.Contains(" Shoal.") && !frame.Contains("Numerics"));
                faults.TryAdd(frames.First(), $"Seed {seed}: {error}");
            }
        }

        TestContext.Current.SendDiagnosticMessage($"{seed} cases, {accepted} accepted");
        Assert.True(faults.Count == 0, string.Join("\n\n", faults.Values));
        Assert.InRange(accepted, seed / 10, seed - seed / 10);
    }

    private static bool IsAccepted(ModelFiles files)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        var reading = files.Read();
        Assert.Equal(reading.Model is null, reading.Problems.Count > 0);
        Assert.All(reading.Problems, problem => Assert.True(
            problem is { Row: > 0, Message.Length: > 0 and < 1000, Cure.Length: > 0 }
                && files.Bytes.ContainsKey(problem.File),
            $"{problem}"));
        if (reading.Model is { } accepted)
        {
            ShoalFigures.AtStart(accepted.Model);
        }

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, MostBytesAllocated);
        return reading.Model is not null;
    }
}
