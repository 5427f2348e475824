using Shoal.Contracts.LifeHistory;
using Shoal.Ingestion.Analyses.LifeHistory;
using Shoal.Ingestion.Tables.Questions;
using Shoal.Ingestion.Tests.Datras;
using Shoal.Numerics.Sampling;
using static Shoal.Ingestion.Tests.Questions.SmallStudy;

namespace Shoal.Ingestion.Tests.Questions;

public sealed class AgeSamplingTests
{
    private const string ByLength = "age_sampling: { design: by_length";

    [Theory]
    [InlineData(10, 5, 0)]
    [InlineData(20, 10, 0)]
    [InlineData(25.4, 10, 0)]
    [InlineData(20, 20, 0.05)]
    [InlineData(50, 30, 0)]
    public void A_quota_for_each_length_class_is_noticed(double width, int quota, double shareUnreadable)
    {
        var found = Enumerable.Range(0, 40).Count(seed =>
        {
            var random = new RandomStream(seed, "quota", 0);
            var aged = Quota(SimulatedStock.Wrasse.Draw(2000, random), width, quota)
                .Where(_ => random.NextUniform() >= shareUnreadable);
            return FlatLengths.Find([.. aged.Select(fish => fish.Length)], 25.4) is not null;
        });
        Assert.InRange(found, 38, 40);
    }

    [Fact]
    public void No_more_than_one_random_sample_in_ten_thousand_is_taken_for_a_quota()
    {
        var flagged = Enumerable.Range(0, 20_000).Count(seed =>
        {
            var random = new RandomStream(seed, "random ages", 0);
            var stock = SimulatedStock.Wrasse with
            {
                TotalMortality = 0.1 + 0.6 * random.NextUniform(),
                FullyCaughtAge = 1 + seed % 4
            };
            var step = seed % 3 == 0 ? 10 : 1;
            return FlatLengths.Find([.. stock.Draw(20 + random.NextIndex(400), random)
                .Select(fish => step * Math.Round(fish.Length / step))], 25.4) is not null;
        });
        Assert.InRange(flagged, 0, 2);
    }

    [Fact]
    public void The_answer_declares_the_design_and_the_lengths_come_from_either_table()
    {
        var all = SimulatedStock.Wrasse.Draw(1500, new RandomStream(1, "design", 0));
        var aged = Csv("length,age", Quota(all, 20, 8), (fish, _) => $"{fish.Length},{fish.Age}");
        Assert.Empty(Classes(OfFish(aged).Asks(QuestionKind.AgesSampledByLength, "age")).LowerEdges);

        var within = Classes(OfFish(aged + string.Concat(all.Select(fish => $"{fish.Length},\n")),
            settings: $"{ByLength} }}").AsksNothing());
        Assert.Equal((20, 0), (within.LowerEdges[1] - within.LowerEdges[0], within.Fish.Length));

        var study = WithLengths(OfFish(aged, settings: $"{ByLength}, class_width: 40 }}"),
            "length,count\n80,1\n100,2\n120,4\n140,8\n160,16\n", "bins: lower_edges");
        Assert.Equal([(80, 3), (120, 12), (160, 16)], Classes(study).LowerEdges.Zip(Classes(study).Fish));
        Assert.Contains("lie across",
            Assert.Single((study with
            {
                Yaml =
                study.Yaml.Replace("width: 40", "width: 30", StringComparison.Ordinal)
            }).Reading.Problems).Message);
    }

    [Fact]
    public void A_datras_file_is_always_asked_about_and_its_hl_records_make_the_key()
    {
        const string cod = "where: { species: 126436 }";
        var study = WithLengths(OfFish(DatrasTests.Exchange, cod), DatrasTests.Exchange, cod);
        Assert.Equal(21, Classes(study.Asks(QuestionKind.AgesSampledByLength, "age")).Fish.Sum(), 1e-9);
    }

    private static LengthClasses Classes(SmallStudy study) => study.Input<LifeHistoryInput>().Settings.AgedByLength!;

    private static SmallStudy WithLengths(SmallStudy study, string csv, string keys) => new(
        study.Yaml.Replace("data: {", $"data: {{ lengths: {{ file: lengths.csv, {keys} }},", StringComparison.Ordinal),
        [.. study.Tables, ("lengths.csv", csv)]);

    private static IEnumerable<SimulatedFish> Quota(List<SimulatedFish> fish, double width, int quota) =>
        fish.GroupBy(one => (int)(one.Length / width)).SelectMany(lengthClass => lengthClass.Take(quota));
}
