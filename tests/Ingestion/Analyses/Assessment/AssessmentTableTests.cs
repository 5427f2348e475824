using Shoal.Estimators.Assessment;

namespace Shoal.Ingestion.Tests.Analyses.Assessment;

public class AssessmentTableTests
{
    private const string Errors = "age,sd,mean_reading\n0,0,\n1,0.1,\n2,0.2,\n3,0.3,2.9\n4,0.4,3.8\n";

    private static readonly Bay Usual = new();

    [Fact]
    public void Landings_set_the_years_and_a_fleet_that_starts_late_had_no_catch_before()
    {
        var input = Usual.Input;

        Assert.Equal((2001, 2006), (input.FirstYear, input.LastYear));
        Assert.Equal([0, 0, 0, 0, 1500, 2500], input.Fleets[1].Catch);
        Assert.Empty(Usual.Read().Warnings);
    }

    [Fact]
    public void Landings_may_have_a_column_for_each_fleet_in_a_unit_of_its_own()
    {
        var input = (Usual with
        {
            Landings =
            "Year,Trawl (kg),line_t\n2001,1000,0\n2002,2000,0\n2003,3000,0\n2004,4000,0\n2005,5000,7\n2006,6000,8\n"
        }).Input;

        Assert.Equal(["Trawl", "line"], input.Fleets.Select(fleet => fleet.Name));
        Assert.Equal([1, 2, 3, 4, 5, 6], input.Fleets[0].Catch);
        Assert.Equal([0, 0, 0, 0, 7, 8], input.Fleets[1].Catch);
        Assert.Equal("Trawl", input.Compositions[0].Source);
    }

    [Fact]
    public void A_hole_in_one_fleets_landings_is_warned_of()
    {
        var warning = Assert.Single((Usual with { Landings = Usual.Landings + "2002,line,5\n" }).Read().Warnings);

        Assert.Equal("landings_gap", warning.Code);
        Assert.Contains("2003 and 2004", warning.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("2003,trawl,5\n", 10, "year", "row 4")]
    [InlineData("2004,line,\n", 10, "catch", "")]
    [InlineData("2004,line,-1\n", 10, "catch", "")]
    [InlineData("2008,line,1\n", null, "year", "2007")]
    public void Bad_landings_are_named_by_row_and_column(string more, int? row, string column, string words)
    {
        var problem = (Usual with { Landings = Usual.Landings + more }).Problem;

        Assert.Equal(("landings.csv", row, column), (problem.File, problem.Row, problem.Column));
        Assert.Contains(words, problem.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Indices_are_put_in_order_and_a_CV_becomes_a_log_error()
    {
        var index = (Usual with { Indices = "Year,Survey,CPUE,CV\n2005,Spring,2.5,0.5\n2003,Spring,NA,\n2002,Spring,4,1\n" }).Input.Surveys[0].Index;

        Assert.Equal([new(2002, 4, Math.Sqrt(Math.Log(2))), new IndexPoint(2005, 2.5, Math.Sqrt(Math.Log(1.25)))], index);
    }

    [Theory]
    [InlineData("2003,spring,0,0.2\n", "index", "logarithm")]
    [InlineData("2003,spring,1,\n", "log_se", "no error")]
    [InlineData("2002,spring,1,0.2\n", "year", "row 3")]
    [InlineData("1999,spring,1,0.2\n", "year", "2001 to 2006")]
    [InlineData("2003,autumn,1,0.2\n", "survey", "autumn")]
    public void Bad_indices_are_named_by_row_and_column(string more, string column, string words)
    {
        var problem = (Usual with { Indices = Usual.Indices + more }).Problem;

        Assert.Equal(("indices.csv", 4, column), (problem.File, problem.Row, problem.Column));
        Assert.Contains(words, problem.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("year,fleet,a1,a2,a3,a4+\n2003,trawl,1,0,3,4\n")]
    [InlineData("Year,Fleet,Nsamp,Age 4,Age 3,Age 2,Age 1\n2003,trawl,8,50,37.5,0,12.5\n")]
    [InlineData("year,fleet,1.0E+00,2.0,3,4,notes\n2003,trawl,1,0,3,4,calm\n")]
    [InlineData("year,fleet,age,count\n2003,trawl,4,4\n2003,trawl,1,1\n2003,trawl,3,3\n")]
    public void Every_layout_of_ages_gives_the_same_sample(string ages)
    {
        var set = Assert.Single((Usual with { Ages = ages }).Input.Compositions);

        Assert.Equal([1, 2, 3, 4], set.LowerEdges);
        Assert.Equal([0.125, 0, 0.375, 0.5], set.Samples[0].Proportions);
        Assert.Equal(8, set.Samples[0].SampleSize);
    }

    [Fact]
    public void Single_fish_are_counted_and_the_oldest_go_in_the_plus_group()
    {
        var bay = Usual with { Ages = "year,fleet,age\n2003,trawl,2\n2003,trawl,9\n2003,trawl,\n2003,trawl,4\n2003,trawl,2\n" };

        Assert.Equal([0, 0, 0.5, 0, 0.5], bay.Input.Compositions[0].Samples[0].Proportions);
        Assert.Equal("ages_above_plus_age", Assert.Single(bay.Read().Warnings).Code);
    }

    [Fact]
    public void Each_source_has_the_age_bins_that_it_fills()
    {
        var input = (Usual with { Ages = "year,fleet,0,1,2,4\n2003,trawl,,1,2,3\n2003,spring,5,5,5,\n" }).Input;

        Assert.Equal([[1, 2, 4], [0, 1, 2]], input.Compositions.Select(set => set.LowerEdges));
    }

    [Theory]
    [InlineData("year,fleet,1,2\n2003,trawl,0.4,0.6\n", "no sample size")]
    [InlineData("year,fleet,1,2\n2003,trawl,40,60\n2004,trawl,30,70\n", "percentages")]
    [InlineData("year,fleet,1,2\n2003,trawl,4,6\n2003,trawl,3,7\n", "row 2")]
    [InlineData("year,fleet,1,2.5,3\n2003,trawl,4,6,1\n", "not a whole age")]
    [InlineData("year,fleet,,2,3\n2003,trawl,4,6,1\n", "not an age")]
    [InlineData("year,fleet,1,2,older\n2003,trawl,4,6,1\n", "not an age")]
    [InlineData("year,fleet,ageing_error,1,2\n2003,trawl,scales,4,6\n", "scales")]
    [InlineData("year,fleet,1,2\n2003,trawl,4,6\n2003,seine,4,6\n", "seine")]
    [InlineData("year,fleet,1,2\n2013,trawl,4,6\n", "outside the years")]
    public void Bad_ages_are_refused(string ages, string words)
    {
        var problem = (Usual with { Ages = ages }).Problem;

        Assert.Equal("ages.csv", problem.File);
        Assert.Contains(words, problem.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void An_ageing_error_with_no_name_applies_to_every_sample_and_needs_every_age()
    {
        var input = (Usual with { AgeingError = Errors }).Input;

        Assert.Equal([0, 1, 2, 2.9, 3.8], input.AgeingErrors[0].MeanReading);
        Assert.All(input.Compositions[0].Samples, sample => Assert.Equal(input.AgeingErrors[0].Name, sample.AgeingError));
        Assert.Contains("age 2", (Usual with { AgeingError = Errors.Replace("2,0.2,\n", "", StringComparison.Ordinal) }).Problem.Message,
            StringComparison.Ordinal);
    }

    [Fact]
    public void A_closed_last_length_bin_is_followed_by_an_empty_open_one()
    {
        var set = (Usual with { Lengths = "year,fleet,10,20,30,40\n2004,line,0,1,2,1\n" }).Input.Compositions[0];

        Assert.Equal([10, 20, 30, 40, 50], set.LowerEdges);
        Assert.Equal([0, 0.25, 0.5, 0.25, 0], set.Samples[0].Proportions);
    }
}
