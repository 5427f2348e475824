using Shoal.Contracts.AbundanceIndex;
using Shoal.Contracts.LengthStatus;
using Shoal.Estimators.Assessment;
using Shoal.Ingestion.Tables.Questions;
using Shoal.Numerics.Sampling;
using static Shoal.Ingestion.Tests.Questions.SmallStudy;

namespace Shoal.Ingestion.Tests.Questions;

/// <summary>
/// Each kind of column is met under a usual header, and under one whose words and codes the reader has never seen.
/// </summary>
public sealed class UnusedColumnTests
{
    private static readonly List<SimulatedFish> Fish =
        SimulatedStock.Wrasse.Draw(240, new RandomStream(1, "unused columns", 0));
    private static readonly int[] AtAge = [310, 190, 120, 70, 41, 26, 15, 8, 6, 3, 2, 1];

    [Theory]
    [InlineData("number")]
    [InlineData("N")]
    [InlineData("Freq")]
    public void Counts_under_a_usual_name_are_used(string header) =>
        Assert.Equal(AtAge.Sum(),
            OfFish(Csv($"age,{header}", AtAge, (count, i) => $"{i + 1},{count}")).AsksNothing().Fish.Row.Length);

    [Theory]
    [InlineData("catch")]
    [InlineData("kpl")]
    [InlineData("Stückzahl")]
    public void Counts_under_any_other_name_are_asked_about(string header)
    {
        var rows = AtAge.SelectMany((count, age) => new[] { $"A,{age + 1},{count}", $"B,{age + 1},{2 * count}" })
            .Order();
        var answered = OfFish(Csv($"joki,age,{header}", rows, (row, _) => row)).Asks(QuestionKind.CountNotUsed, header);
        Assert.Equal(3 * AtAge.Sum(), answered.Fish.Row.Length);
    }

    [Fact]
    public void Counts_are_found_in_shuffled_lengths_and_in_ages()
    {
        var classes = Fish.CountBy(fish => 20 * (int)(fish.Length / 20)).ToList();
        var lengths = OfLengths(Csv("year,length,kpl", classes, (each, _) => $"2010,{each.Key},{each.Value}"));
        Assert.Equal((QuestionKind.CountNotUsed, "kpl"), (lengths.Question.Kind, lengths.Question.Column));

        var ages = OfAssessment(ages: Csv("year,fleet,age,kpl", AtAge, (count, i) => $"2003,trawl,{i + 1},{count}"));
        var sample = ages.Asks(QuestionKind.CountNotUsed, "kpl").Input<AssessmentInput>().Compositions[0].Samples[0];
        Assert.Equal(AtAge.Sum(), sample.SampleSize);
    }

    [Fact]
    public void A_number_that_numbers_the_fish_or_totals_the_haul_is_no_count()
    {
        Func<int, int>[] numberings = [i => i + 1, i => 1 + i % 25, i => 5000 + i * 7919 % 1009, i => 40 + i / 30 * 13];
        Assert.All(numberings, number => Assert.Equal(
            Fish.Count, OfFish(Csv("number,length,age", Fish, (fish, i) => $"{number(i)},{fish.Length},{fish.Age}"))
                .AsksNothing().Fish.Row.Length));
    }

    [Theory]
    [InlineData("Species", "A1", "B2")]
    [InlineData("laji", "Pagrus auratus", "Lutjanus bohar")]
    [InlineData("laji", "Black bream", "Pink snapper")]
    public void Species_are_found_by_header_or_by_name_in_any_table(string header, string one, string other)
    {
        var rows = Csv($"{header},year,length", Fish, (fish, i) => $"{(i % 3 == 0 ? other : one)},2010,{fish.Length}");
        Assert.Equal(160, OfFish(rows).Asks(QuestionKind.MixedSpecies, header).Fish.Row.Length);
        var lengths = OfLengths(rows).Asks(QuestionKind.MixedSpecies, header).Input<LengthStatusInput>().Lengths;
        Assert.Equal(160, lengths.Samples[0].SampleSize);

        var trips = Csv($"year,{header},catch", Fish,
            (fish, i) => $"{2001 + i % 4},{(i % 3 == 0 ? other : one)},{fish.Age}");
        Assert.Equal(160, OfLogbooks(trips).Asks(QuestionKind.MixedSpecies, header).Input<AbundanceIndexInput>()
            .Surveys[0].Areas[0].Year.Length);
        OfLogbooks(trips, $"factors: [{header}]").AsksNothing();
    }

    [Fact]
    public void Species_with_no_telling_name_are_found_by_their_growth()
    {
        var rows = Csv("ryhmä,length,age", Fish,
            (fish, i) => i % 2 == 0 ? $"Q7,{fish.Length},{fish.Age}" : $"Z2,{0.7 * fish.Length:F0},{fish.Age}");
        Assert.Equal(120, OfFish(rows).Asks(QuestionKind.MixedSpecies, "ryhmä").Fish.Row.Length);
    }

    [Fact]
    public void One_species_grades_of_size_and_boats_named_for_fish_raise_nothing()
    {
        OfFish(Csv("species,grade,boat,length,age", Fish, (fish, i) =>
            $"{(i % 2 == 0 ? "Cod" : "COD")},{(fish.Length > 320 ? "I" : "II")},"
            + $"{(i % 2 == 0 ? "Blue Shark" : "Sea Bass")},{fish.Length},{fish.Age}"))
            .AsksNothing();
        OfFish(Csv("species,length", Fish, (fish, i) => $"{i % 2},{fish.Length}"),
            "columns: { species: none }").AsksNothing();
    }

    [Fact]
    public void A_second_species_in_one_row_of_a_long_table_is_found() =>
        Assert.Equal(QuestionKind.MixedSpecies,
            OfFish(Csv("taxon,length", Enumerable.Range(0, 20_000),
                (i, _) => $"{(i == 300 ? 2 : 1)},{Fish[i % 240].Length}")).Question.Kind);

    [Theory]
    [InlineData("unit", "mm", "cm")]
    [InlineData("yksikkö", "Millimetres", "centimeters")]
    public void Lengths_are_converted_by_a_column_of_units(string header, string mm, string cm)
    {
        var rows = Csv($"{header},year,length", Fish,
            (fish, i) => i % 4 == 0 ? $"{cm},2010,{fish.Length / 10}" : $"{mm},2010,{fish.Length}");
        Assert.Equal(Fish.Select(fish => fish.Length), OfFish(rows).AsksNothing().Fish.Length);
        Assert.Equal(OfLengths(Csv("year,length", Fish, (fish, _) => $"2010,{fish.Length}")).Inputs,
            OfLengths(rows).AsksNothing().Inputs);
    }

    [Fact]
    public void Units_in_unknown_codes_are_found_from_the_values()
    {
        var rows = Csv("mk,length,age", Fish,
            (fish, i) => i % 4 == 0 ? $"K1,{fish.Length / 10},{fish.Age}" : $"K0,{fish.Length},{fish.Age}");
        Assert.Equal(Fish.Select(fish => fish.Length),
            OfFish(rows).Asks(QuestionKind.MixedUnits, "length").Fish.Length);
    }

    [Fact]
    public void A_second_unit_is_blamed_on_its_code_before_its_country_and_casts_no_doubt_on_age_zero()
    {
        var rows = Csv("country,mk,length,age", Fish, (fish, i) =>
            i % 8 == 0 ? "DK,K0,70,0" : i % 4 == 0 ? $"DK,K0,{fish.Length},{fish.Age}"
            : i % 8 == 1 ? "SE,K1,7,0" : $"SE,K1,{fish.Length / 10},{fish.Age}");
        Assert.Equal("columns: { length_unit: mk }", OfFish(rows).Question.Answers[0].Settings[0].Yaml());
    }

    [Fact]
    public void A_unit_that_is_something_elses_or_was_already_applied_changes_nothing()
    {
        var rows = Csv("length_mm,measured_in,depth,depth_unit", Fish,
            (fish, i) => $"{fish.Length},{(i % 2 == 0 ? "cm" : "mm")},{i % 31},m");
        Assert.Equal(Fish.Select(fish => fish.Length), OfFish(rows).AsksNothing().Fish.Length);
    }

    [Fact]
    public void Landings_are_converted_and_mixed_effort_and_length_types_are_asked_about()
    {
        var landings = Csv("year,fleet,catch,unit", Enumerable.Range(0, 12),
            (i, _) => i < 6 ? $"{2001 + i},trawl,{1000 * i * (20 - i)},kg" : $"{2001 + i},trawl,{i * (20 - i)},tonnes");
        Assert.Equal(OfAssessment().Inputs, OfAssessment(landings).AsksNothing().Inputs);
        OfLogbooks(Csv("year,catch,effort,aika", Fish,
            (fish, i) => $"{2001 + i % 3},{fish.Age},{(i % 2 == 0 ? "2,hours" : "120,min")}"))
            .Asks(QuestionKind.MixedUnits, "aika");
        OfFish(Csv("length,tapa", Fish, (fish, i) => $"{fish.Length},{(i % 2 == 0 ? "TL" : "SL")}"))
            .Asks(QuestionKind.MixedUnits, "tapa");
    }

    [Theory]
    [InlineData("Raising factor", 3.0, 1.0)]
    [InlineData("kerroin", 3.37, 1.0)]
    [InlineData("fraction_sampled", 0.25, 1.0)]
    public void Raising_factors_weight_the_rows_and_leave_the_sample_size(string header, double large, double small)
    {
        var rows = Csv($"year,length,count,{header}", Enumerable.Range(0, 8),
            (i, _) => $"2010,{200 + 20 * i},2,{(i < 4 ? small : large)}");
        var sample = OfLengths(rows, "bins: lower_edges").Asks(QuestionKind.RaisingFactorNotUsed, header)
            .Input<LengthStatusInput>().Lengths.Samples[0];
        Assert.Equal(16, sample.SampleSize);
        Assert.Equal(16, sample.Counts.Sum(), 1e-9);
        Assert.Equal(large < 1 ? 1 / large : large, sample.Counts[^1] / sample.Counts[0], 1e-9);
    }

    [Theory]
    [InlineData("n_trips")]
    [InlineData("otos")]
    public void A_sample_size_beside_raised_counts_is_asked_about(string header)
    {
        var lengths = OfLengths(
            $"year,{header},200,220,240,260,280,300\n2010,14,0,35,70,210,140,35\n2011,9,20,60,80,20,0,0\n",
            "bins: lower_edges");
        Assert.Equal([14, 9], lengths.Asks(QuestionKind.SampleSizeNotUsed, header).Input<LengthStatusInput>()
            .Lengths.Samples.Select(each => each.SampleSize));

        var ages = OfAssessment(
            ages: Csv($"year,fleet,{header},age,count", AtAge, (count, i) => $"2003,trawl,25,{i + 1},{12 * count}"));
        Assert.Equal(25, ages.Asks(QuestionKind.SampleSizeNotUsed, header).Input<AssessmentInput>().Compositions[0]
            .Samples[0].SampleSize);
    }

    [Theory]
    [InlineData("Specimen no", false)]
    [InlineData("yksilö", false)]
    [InlineData("yksilö", true)]
    public void A_fish_with_several_rows_is_asked_about(string header, bool isShuffled)
    {
        var rows = Fish.SelectMany((fish, i) => Enumerable.Range(1, (int)fish.Age)
            .Select(ring => (Ring: ring, Text: $"x{i * 37},{fish.Length},{fish.Age}")));
        var csv = Csv($"{header},length,age", isShuffled ? rows.OrderBy(row => row.Ring) : rows, (row, _) => row.Text);
        Assert.Equal(Fish.Select(fish => fish.Age), OfFish(csv).Asks(QuestionKind.RepeatedFish, header).Fish.Age);
    }

    [Fact]
    public void Annuli_are_found_without_an_id()
    {
        var rows = Fish.SelectMany(
            fish => Enumerable.Range(1, (int)fish.Age).Select(ring => $"{fish.Length},{fish.Age},{ring}"));
        Assert.Equal(Fish.Count, OfFish(Csv("length,age,rengas", rows, (row, _) => row))
            .Asks(QuestionKind.RepeatedFish, "rengas").Fish.Row.Length);
    }

    [Fact]
    public void Columns_worked_out_from_the_length_are_no_ids()
    {
        var sorted = Fish.Select(fish => (Length: Math.Round(fish.Length / 10) * 10, fish.Age)).Order().ToList();
        OfFish(Csv("length,tuumaa,luokka,erä", sorted,
            (fish, i) => $"{fish.Length},{fish.Length / 25.4:F1},L{fish.Length / 50:F0},{i / 9}")).AsksNothing();
        OfFish(Csv("length,age,kasvu,erä", sorted,
            (fish, i) => $"{fish.Length},{fish.Age},{fish.Length / fish.Age:F2},{i / 9}")).AsksNothing();
    }

    [Fact]
    public void Fleets_with_short_names_stay_fleets_and_a_raising_factor_is_not_one()
    {
        var landings = Csv("year,trawl,SE,CV,haul,factory,raising", Enumerable.Range(0, 12),
            (i, _) => $"{2001 + i},{i},2,3,{i * i},5,2");
        var fleets = OfAssessment(landings).Reading.Tables.Single(table => table.Name == "landings");
        Assert.Equal(["raising"], fleets.UnusedColumns);
        Assert.Equal(QuestionKind.RaisingFactorNotUsed, Assert.Single(fleets.Questions).Kind);
    }

    [Fact]
    public void The_sites_table_is_judged_too()
    {
        var study = OfFish(Csv("site,length", Fish, (fish, i) => $"S{i % 2},{fish.Length}"));
        study = new(study.Yaml.Replace("data: {", "data: { sites: { file: sites.csv },", StringComparison.Ordinal),
            [.. study.Tables, ("sites.csv", "site,taxon,linf,unit\nS0,cod,54,cm\nS1,ling,560,mm\n")]);
        Assert.Equal([QuestionKind.MixedSpecies, QuestionKind.MixedUnits],
            study.Questions.Select(question => question.Kind));
    }

    [Fact]
    public void An_ignored_header_is_not_read_even_under_a_known_name() =>
        Assert.Empty(
            OfFish(Csv("lake,length", Fish, (fish, i) => $"{i % 2},{fish.Length}"), "ignore: [Lake]").Fish.Sites);

    [Fact]
    public void The_cure_is_yaml_that_can_be_pasted_whatever_the_header()
    {
        const string header = "Species: it's #1 {x}";
        var rows = Csv($"{header},length", Fish, (fish, i) => $"{(i % 3 == 0 ? "b: c" : "[a]")},{fish.Length}");
        var pasted = OfFish(rows)
            .Question.Answers.Select(answer => OfFish(rows, answer.Settings[0].Yaml()).AsksNothing().Fish.Row.Length);
        Assert.Equal([160, 80, 240], pasted);
    }
}
