using Shoal.Contracts.SurplusProduction;
using Shoal.Estimators.SurplusProduction;
using Shoal.Ingestion.Studies;

namespace Shoal.Ingestion.Tests.Analyses.SurplusProduction;

public class ProductionReaderTests
{
    private const string Landings = "year,trawl,line\n2001,10,1\n2002,12,1\n2003,14,2\n2004,9,2\n2005,8,3\n";
    private const string Index = "year,index\n2002,3\n2003,2\n2006,4\n";

    [Fact]
    public void Fleets_are_added_up_and_an_index_with_no_errors_is_at_mid_year()
    {
        var input = Read("").Accepted!.Input<SurplusProductionInput>();

        Assert.Equal([11, 13, 16, 11, 11], input.Catch);
        Assert.Equal([2002.5, 2003.5, 2006.5], input.Indices[0].Times);
        Assert.Equal([1, 1, 1], input.Indices[0].RelativeSds);
        Assert.Equal(new ProductionPriors(), input.Priors);
    }

    [Fact]
    public void A_month_comes_from_the_study_or_else_the_table_and_errors_count_by_their_ratios()
    {
        const string Two = "survey,year,month,index,log_se\na,2002,4,3,0.1\na,2003,,2,0.3\nb,2002,4,1,0.2\nb,2004,4,2,0.2\nc,2002,4,1,0.2\n";

        var indices = Read("surveys: { a: {}, B: { month: 1 } }", Two).Accepted!.Input<SurplusProductionInput>().Indices;

        Assert.Equal([2002.25, 2003.5, 2002, 2004], indices.SelectMany(index => index.Times));
        Close.Relative(1.5, indices[0].RelativeSds[1], 1e-12);
    }

    [Fact]
    public void A_number_fixes_a_value_and_a_map_is_its_prior()
    {
        var priors =
            Read("shape: 2, r: { median: 0.3, log_sd: 0.5 }, alpha: none").Accepted!.Input<SurplusProductionInput>().Priors;

        Assert.Equal(new() { Shape = new(2, 0), R = new(0.3, 0.5), Alpha = new(1, 10) }, priors);
    }

    [Fact]
    public void A_year_with_no_catch_is_warned_of() =>
        Assert.Contains(
            "2006",
            Assert.Single(Read("", Index, Landings + "2006,0,0\n").Warnings, each => each.Code == "zero_catch").Message);

    [Theory]
    [InlineData("surveys: { trawl: {} }", Index, "study.yaml", "no index called")]
    [InlineData("advice_year: 2006", Index, "study.yaml", "the first is 2007")]
    [InlineData("", "year,index\n2002,3\n2009,2\n", "indices.csv", "this index is for 2009")]
    [InlineData("", "year,index\n2002,3\n", "indices.csv", "one value")]
    [InlineData("", "year,index,cv\n2002,3,0.2\n2003,2,\n", "indices.csv", "this has none")]
    [InlineData("", "year,index,month\n2002,3,5\n2003,2,June\n", "indices.csv", "no month")]
    public void A_fault_is_named_with_its_place(string settings, string index, string file, string message)
    {
        var problem = Assert.Single(Read(settings, index).Problems);

        Assert.Equal(file, problem.File);
        Assert.NotNull(problem.Row);
        Assert.Contains(message, problem.Message);
    }

    [Fact]
    public void An_empty_index_column_is_laid_to_its_file()
    {
        var problem = Assert.Single(Read("", "year,index\n2002,\n2003,\n").Problems);

        Assert.Equal(("indices.csv", "No row has an index."), (problem.File, problem.Message));
    }

    private static StudyReading Read(string settings, string index = Index, string landings = Landings) => StudyReader.Read(StudyFiles.FromText(
        $$"""
        format: 2
        title: A stock
        units: { catch: t }
        data: { landings: { file: landings.csv }, indices: { file: indices.csv } }
        analyses: { surplus_production: { {{settings}} } }
        """,
        ("landings.csv", landings),
        ("indices.csv", index)));
}
