using Shoal.Ingestion.Examples;
using Shoal.Ingestion.Studies;
using Shoal.Numerics.Sampling;
using static Shoal.Ingestion.Tests.Questions.SmallStudy;

namespace Shoal.Ingestion.Tests.Questions;

public sealed class HarmlessColumnTests
{
    private static readonly string[] Boats = ["Marlin", "Sea Bass", "Mary Ann", "7", "Gadus"];
    private static readonly string[] Remarks = ["", "", "", "net torn", "Good condition", "cod in stomach", "99", "mm"];

    /// <summary>Each takes the row's number, the number of rows in a haul, and a random stream.</summary>
    private static readonly (string[] Headers, Func<int, int, RandomStream, string> Cell)[] Harmless =
    [
        (["boat", "Vessel name"], (row, haul, _) => Boats[row / haul % Boats.Length]),
        (["depth", "Depth (m)"], (_, _, random) => $"{1 + Math.Round(-30 * Math.Log(random.NextUniform()))}"),
        (["haul number", "HaulNo", "haul"], (row, haul, _) => $"{1 + row / haul}"),
        (["remarks", "Comments"], (row, _, random) => row == 0 ? "first" : Remarks[random.NextIndex(Remarks.Length)]),
        (["date", "Landing date"], (row, haul, _) => $"{new DateOnly(2010, 1, 1).AddDays(row / haul % 300):O}"),
    ];

    [Fact]
    public void Harmless_columns_change_no_number_and_raise_no_warning()
    {
        for (var seed = 0; seed < 10; seed++)
        {
            var random = new RandomStream(seed, "harmless columns", 0);
            foreach (var clean in CleanStudies(random))
            {
                var cluttered = clean with
                {
                    Tables =
                    [.. clean.Tables.Select(table => (table.Name, Clutter(table.Text, random)))]
                };
                var (before, after) = (clean.Reading, cluttered.Reading);
                var isSame = after.Accepted is not null && InputsOf(before) == InputsOf(after)
                    && after.Tables.All(table => table.Questions.Count == 0)
                    && before.Warnings.Select(warning => warning.Code)
                    .SequenceEqual(after.Warnings.Select(warning => warning.Code));
                Assert.True(isSame, $"Seed {seed}: {ReadingText.Describe(after)}");
            }
        }
    }

    [Fact]
    public void No_example_raises_a_question() =>
        Assert.All(ExampleStudies.All,
            example => Assert.Empty(StudyReader.Read(example.Files).Tables.SelectMany(table => table.Questions)));

    [Theory]
    [InlineData("BSB_2008_2010.csv", "columns: { length: TL }")]
    [InlineData("BullTroutRML2.csv", "")]
    [InlineData("Croaker2.csv", "")]
    [InlineData("RuffeSLRH92.csv", "")]
    [InlineData("StripedBass3.csv", "")]
    [InlineData("YERockfish.csv", "columns: { stage: maturity }")]
    [InlineData("rockbass.csv", "")]
    public void Sound_public_files_raise_no_question(string file, string keys) =>
        OfFish(File.ReadAllText(Folders.Reference($"reference/r-packages/data/{file}")), keys).AsksNothing();

    [Fact]
    public void The_brook_trouts_catch_at_age_is_asked_about() =>
        Assert.Equal("catch",
            OfFish(File.ReadAllText(Folders.Reference("reference/r-packages/data/BrookTroutTH.csv"))).Question.Column);

    private static IEnumerable<SmallStudy> CleanStudies(RandomStream random)
    {
        var fish = SimulatedStock.Wrasse.Draw(40 + random.NextIndex(400), random);
        fish = random.NextIndex(2) == 0 ? fish : [.. fish.OrderBy(one => one.Age).ThenBy(one => one.Length)];
        var classes = fish.CountBy(one => 20 * (int)(one.Length / 20)).OrderBy(each => each.Key).ToList();
        yield return OfFish(SimulatedStock.Csv(fish));
        yield return OfFish(Csv("length,age", fish, (one, _) => $"{10 * Math.Round(one.Length / 10)},{one.Age}"));
        yield return OfFish(Csv("age", fish, (one, _) => $"{one.Age}"));
        yield return OfLengths(Csv("year,length", fish, (one, i) => $"{2010 + i % 2},{one.Length}"));
        yield return OfLengths(Csv("year,length,count", classes, (each, _) => $"2010,{each.Key},{each.Value}"),
            "bins: lower_edges, bin_width: 20");
        yield return OfLengths("year,200,220,240,260,280\n2010,6,19,31,12,5\n2011,8,22,25,9,7\n", "bins: lower_edges");
        yield return OfLogbooks(
            Csv("year,catch,effort", fish, (one, i) => $"{2001 + i % 5},{one.Age - 1},{2 + i % 3}"));
        yield return OfAssessment();
        yield return OfAssessment(
            landings: Csv("year,trawl", Enumerable.Range(0, 12), (i, _) => $"{2001 + i},{i * (20 - i)}"),
            ages: Csv("year,fleet,age", fish, (one, i) => $"{2003 + i % 2},trawl,{Math.Min(one.Age, 25)}"));
    }

    /// <summary>Adds some of the columns, each before or after those that are there.</summary>
    private static string Clutter(string csv, RandomStream random)
    {
        var lines = csv.TrimEnd().Split('\n');
        var haul = 1 + random.NextIndex(30);
        foreach (var (headers, cell) in Harmless.Where(_ => random.NextIndex(3) > 0))
        {
            var (header, isFirst) = (headers[random.NextIndex(headers.Length)], random.NextIndex(2) == 0);
            var added = lines.Select((_, i) => i == 0 ? header : cell(i - 1, haul, random));
            lines = [.. lines.Zip(added, (line, more) => isFirst ? $"{more},{line}" : $"{line},{more}")];
        }

        return string.Join('\n', lines) + "\n";
    }
}
