using Shoal.Contracts.Analyses;
using Shoal.Contracts.LifeHistory;
using Shoal.Ingestion.Tables.Questions;
using Shoal.Numerics.Sampling;
using static Shoal.Ingestion.Tests.Questions.SmallStudy;

namespace Shoal.Ingestion.Tests.Questions;

public sealed class OddValueTests
{
    private const string ByScale = "codes: { stage: { 1: immature, other: mature } }";

    private static readonly List<SimulatedFish> Fish =
        (SimulatedStock.Wrasse with { TotalMortality = 0.5 }).Draw(240, new RandomStream(1, "odd values", 0));

    [Theory]
    [InlineData("age", "99")]
    [InlineData("age", "88.0")]
    [InlineData("age", "255")]
    [InlineData("age", "0")]
    [InlineData("length", "999")]
    [InlineData("length", "32767")]
    [InlineData("length", "88")]
    [InlineData("weight", "99.99")]
    public void A_code_for_no_value_is_asked_about(string column, string code)
    {
        string Cell(string name, double value, int row) => name == column && row % 8 == 0 ? code : $"{value}";
        var study = OfFish(Csv("length,age,weight", Fish,
            (fish, i) => string.Join(',', Cell("length", fish.Length, i), Cell("age", fish.Age, i),
                Cell("weight", fish.Weight, i))));
        var question = study.Questions[0];
        Assert.Equal((QuestionKind.MissingValueCode, column, 2), (question.Kind, question.Column, question.Row));

        var fish = study.InFormat2().After(question.Answers[0]).AsksNothing().Fish;
        Assert.Equal(30, fish.Length.Concat(fish.Age).Concat(fish.Weight).Count(double.IsNaN));
    }

    [Fact]
    public void Two_codes_are_found_together_and_only_the_numbers_that_use_the_column_are_marked()
    {
        var study = OfFish(Csv("length,age", Fish,
            (fish, i) => $"{(i == 0 ? 99 : fish.Length)},{(i % 40 == 1 ? 88 : i % 40 == 2 ? 99 : fish.Age)}"));
        var fish = study.Asks(QuestionKind.MissingValueCode, "age").Fish;
        Assert.Equal((12, 99), (fish.Age.Count(double.IsNaN), fish.Length[0]));

        var warning = Assert.Single(study.Reading.Warnings);
        Assert.Equal(Severity.Serious, warning.Severity);
        Assert.Contains("z", warning.Quantities!);
        Assert.DoesNotContain("l50_mature", warning.Quantities!);
    }

    [Fact]
    public void An_age_of_99_among_long_lived_fish_and_real_young_of_the_year_raise_nothing()
    {
        OfFish(Csv("age", Enumerable.Range(0, 300), (i, _) => $"{(i < 2 ? 99 : 1 + i * i % 83)}")).AsksNothing();
        OfFish(Csv("length,age", Fish,
            (fish, i) => i % 3 == 0 ? $"{Math.Round(fish.Length / 10)},0" : $"{fish.Length},{fish.Age}")).AsksNothing();
    }

    [Fact]
    public void Codes_are_found_among_catches_too() =>
        OfLogbooks(Csv("year,catch", Fish, (fish, i) => $"{2001 + i % 4},{(i % 50 == 0 ? 9999 : fish.Age)}"))
            .Asks(QuestionKind.MissingValueCode, "catch");

    [Theory]
    [InlineData("-9.0000", "-9")]
    [InlineData("-9", "-9.0")]
    [InlineData("\"-9,00\"", "-9")]
    [InlineData("-9e0", "{ weight: -9 }")]
    public void Missing_is_compared_as_a_number(string cell, string missing) =>
        Assert.Equal([2, double.NaN], OfFish($"length,weight\n300,2\n310,{cell}\n", $"missing: {missing}").Fish.Weight);

    [Theory]
    [InlineData("-9")]
    [InlineData("-4")]
    [InlineData("99")]
    public void Other_never_takes_a_code_that_no_scale_has(string code)
    {
        var study = OfFish($"length,stage\n200,1\n300,2\n400,3\n250,{code}\n", ByScale);
        Assert.Equal((byte)FishStage.Unknown, study.Fish.Stage[3]);
        Assert.Equal("code_read_as_missing", Assert.Single(study.Reading.Warnings).Code);
        Assert.Empty(OfFish(study.Tables[0].Text, $"{ByScale}, missing: [{code}]").Reading.Warnings);
    }

    [Theory]
    [InlineData("0")]
    [InlineData("9")]
    [InlineData("40")]
    [InlineData("not examined")]
    public void Other_is_questioned_for_a_code_off_the_scale(string code) => Assert.Equal((byte)FishStage.Unknown,
        OfFish($"length,stage\n200,1\n300,2\n400,3\n250,{code}\n", ByScale)
            .Asks(QuestionKind.MissingValueCode, "stage").Fish.Stage[3]);

    [Theory]
    [InlineData("length,age", 6)]
    [InlineData("length,age", 2)]
    [InlineData("length,weight", 6)]
    [InlineData("length,depth", 3)]
    public void Lengths_ten_times_the_rest_are_asked_about(string header, int oneIn) =>
        OfFish(Csv(header, Fish, (fish, i) =>
            $"{fish.Length * (i % oneIn == 0 ? 10 : 1)},{(header == "length,age" ? fish.Age : fish.Weight)}"))
            .Asks(QuestionKind.MixedUnits, "length");

    [Fact]
    public void Grams_among_kilograms_are_asked_about() =>
        OfFish(Csv("length,weight", Fish, (fish, i) => $"{fish.Length},{fish.Weight * (i > 200 ? 1000 : 1):F4}"))
            .Asks(QuestionKind.MixedUnits, "weight");

    [Fact]
    public void A_year_of_lengths_or_a_run_of_landings_in_another_unit_is_asked_about()
    {
        OfLengths(Csv("year,length", Fish, (fish, i) => i < 60 ? $"2010,{fish.Length / 10}" : $"2011,{fish.Length}"))
            .Asks(QuestionKind.MixedUnits, "length");
        OfAssessment(Csv("year,fleet,catch", Enumerable.Range(0, 12),
            (i, _) => $"{2001 + i},trawl,{(50 + i) * (i < 5 ? 1 : 1000)}"))
            .Asks(QuestionKind.MixedUnits, "catch");
    }
}
