using Shoal.Contracts.LengthStatus;
using Shoal.Contracts.LifeHistory;
using Shoal.Ingestion.Tables.Questions;
using static Shoal.Ingestion.Tests.Questions.SmallStudy;

namespace Shoal.Ingestion.Tests.Datras;

public sealed class DatrasTests
{
    /// <summary>
    /// An invented survey: a raw haul with a subsample, a half-hour haul given for each hour, and an invalid one.
    /// </summary>
    public static readonly string Exchange =
        File.ReadAllText(Path.Combine(Folders.Root, "tests/Ingestion/Datras/Fixtures/exchange.csv"));

    private const string Cod = "where: { species: 126436 }";

    public static TheoryData<string> Forms => ["download", "current names", "submission", "spreadsheet"];

    [Theory]
    [MemberData(nameof(Forms))]
    public void Fish_come_from_the_ca_records(string form)
    {
        var fish = OfFish(In(form), Cod).Fish;
        Assert.Equal([305, 305, 412.5, 523.5, 625, 205], fish.Length);
        Assert.Equal([2, 2, 3, double.NaN, 6, 1], fish.Age);
        Assert.Equal([0.28, 0.28, 0.7005, double.NaN, 2.4, 0.08], fish.Weight);
        Assert.Equal([FishStage.Immature, FishStage.Immature, FishStage.Mature, FishStage.Unknown, FishStage.Mature,
            FishStage.Unknown],
            fish.Stage.Select(stage => (FishStage)stage));
        Assert.Equal([FishSex.Female, FishSex.Female, FishSex.Male, FishSex.Female, FishSex.Female, FishSex.Unknown],
            fish.Sex.Select(sex => (FishSex)sex));
    }

    [Theory]
    [MemberData(nameof(Forms))]
    public void Lengths_are_raised_to_each_hauls_catch_and_are_worth_the_fish_measured(string form)
    {
        var lengths = OfLengths(In(form), Cod).AsksNothing().Input<LengthStatusInput>().Lengths;
        var sample = Assert.Single(lengths.Samples);
        var caught = lengths.LowerEdges.Zip(sample.Counts, (edge, count) => (edge, Math.Round(count * 49 / 21, 9)))
            .Where(bin => bin.Item2 > 0);

        // 4 and 6 fish raised by 2.5 and 2 unraised; then 12 and 32 for each hour in 30 minutes, of which 9 were
        // measured.
        Assert.Equal([(300, 10 + 6), (310, 15), (320, 16), (410, 2)], caught);
        Assert.Equal((2021, 21), (sample.Year, Math.Round(sample.SampleSize, 9)));
    }

    [Fact]
    public void A_file_of_several_species_is_refused_in_either_format_and_the_answer_chooses_one()
    {
        var study = OfLengths(Exchange);
        Assert.Contains("where: { species: [126436] }", Assert.Single(study.Reading.Problems).Cure);
        Assert.Equal(QuestionKind.MixedSpecies, study.Question.Kind);
        Assert.Equal(OfLengths(Exchange, "where: { ValidAphiaID: 126436 }").Inputs,
            study.After(study.Question.Answers[0]).Inputs);
    }

    [Theory]
    [InlineData(",0,410,M,62,", ",7,410,M,62,", "LngtCode")]
    [InlineData(",0,410,M,62,", ",0,410,M,VII,", "not a known stage")]
    public void A_faulty_record_is_named_by_its_line_if_it_is_used(string sound, string faulty, string message)
    {
        var damaged = Exchange.Replace(sound, faulty, StringComparison.Ordinal);
        var problem = Assert.Single(OfFish(damaged, Cod).Reading.Problems);
        Assert.Equal(17, problem.Row);
        Assert.Contains(message, problem.Message);
        Assert.Empty(OfFish(damaged, "where: { species: 126437 }").Reading.Problems);
    }

    [Fact]
    public void A_record_of_no_known_type_is_not_passed_over() =>
        Assert.Equal(16, Assert.Single(OfFish(Exchange.Replace("\nCA,", "\nCA.,", StringComparison.Ordinal), Cod)
            .Reading.Problems).Row);

    [Fact]
    public void Lengths_need_their_hauls()
    {
        var lines = Exchange.Split('\n');
        Assert.Contains("no HH records",
            Assert.Single(OfLengths(string.Join('\n', lines.Skip(4)), Cod).Reading.Problems).Message);
        Assert.Contains(OfLengths(string.Join('\n', lines.Where((_, i) => i != 2)), Cod).Reading.Warnings,
            warning => warning.Code == "haul_not_found");
    }

    [Fact]
    public void A_study_that_names_the_columns_itself_reads_them_as_they_are()
    {
        var records = string.Join('\n', Exchange.Split('\n').Skip(14));
        var study = OfFish(records,
            "columns: { length: LngtClass, stage: none }, missing: [-9], where: { LngtCode: 1 }");
        Assert.Equal([30, 20, 25], study.Fish.Length);
    }

    private static string In(string form) => form switch
    {
        "current names" => new[]
        {
            ("RecordType", "RecordHeader"), ("Ship", "Platform"), ("StNo,HaulNo", "StationName,HaulNumber"),
                ("HaulDur", "HaulDuration"),
            ("HaulVal", "HaulValidity"), ("LngtCode,LngtClass", "LengthCode,LengthClass"),
                ("HLNoAtLngt", "NumberAtLength"),
            ("NoMeas,SubFactor", "SubsampledNumber,SubsamplingFactor"), ("AgeRings", "IndividualAge"),
                ("IndWgt", "IndividualWeight"),
        }.Aggregate(Exchange, (text, names) => text.Replace(names.Item1, names.Item2, StringComparison.Ordinal)),
        "submission" =>
            string.Join('\n', Exchange.Split('\n').Where(line => !line.StartsWith("Record", StringComparison.Ordinal)))
            .Replace(",MADE-UP,", ",", StringComparison.Ordinal)
            .Replace("T,164712", "W,126436", StringComparison.Ordinal),
        "spreadsheet" =>
            System.Text.RegularExpressions.Regex.Replace(Exchange.Replace(',', ';'), @"(?<=\d)\.(?=\d)", ","),
        _ => Exchange,
    };
}
