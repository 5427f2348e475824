using System.Text;
using Shoal.Contracts.LengthStatus;
using Shoal.Estimators.Assessment;
using Shoal.Ingestion.Studies;
using Shoal.Ingestion.Tests.Tables;
using static Shoal.Ingestion.Tests.Questions.SmallStudy;

namespace Shoal.Ingestion.Tests.Questions;

public sealed class NeedlessRefusalTests
{
    private const string Bins = "\n200,1,2\n220,5,6\n240,9,8\n260,3,4\n280,1,1\n";

    [Theory]
    [InlineData("Nov-98,Mar-99")]
    [InlineData("Nov.98,March 99")]
    [InlineData("X1998.875,X1999.2")]
    [InlineData("1998 Q4,Q1-1999")]
    public void Months_quarters_and_decimal_years_head_a_wide_table(string headers) => Assert.Equal([1998, 1999],
        OfLengths($"length,{headers}{Bins}", "bins: lower_edges").Input<LengthStatusInput>()
            .Lengths.Samples.Select(sample => sample.Year));

    [Fact]
    public void Days_of_months_are_not_taken_for_years() =>
        Assert.Null(OfLengths("length,Jan-19,Feb-23,Mar-14\n200,1,2,1\n220,5,6,1\n240,9,8,1\n260,3,4,1\n",
            "bins: lower_edges").Reading.Accepted);

    [Theory]
    [InlineData("year,fleet,kön,sample_size,1,2\n2003,trawl,F,30,0.5,0.5\n2003,trawl,M,10,0.1,0.9\n")]
    [InlineData("year,fleet,sex,Nsamps,1,2\n2003,trawl,1,30,50,50\n2003,trawl,2,10,1,9\n")]
    [InlineData("year,fleet,month,1,2\n2003,trawl,3,15,15\n2003,trawl,9,1,9\n")]
    [InlineData("year,fleet,sex,sample_size,age,count\n2003,trawl,F,30,1,5\n2003,trawl,F,30,2,5\n"
        + "2003,trawl,M,10,1,1\n2003,trawl,M,10,2,9\n")]
    public void Rows_of_ages_are_added_by_their_sample_sizes(string ages)
    {
        var sample = Assert.Single(OfAssessment(ages: ages).AsksNothing().Input<AssessmentInput>()
            .Compositions[0].Samples);
        Assert.Equal(40, sample.SampleSize);
        Assert.Equal(0.4, sample.Proportions[0], 1e-12);
    }

    [Theory]
    [InlineData("F,1,2\n2003,trawl,M,3,4\n2003,trawl,both,4,6", "twice")]
    [InlineData("F,1,2\n2003,trawl,F,1,2", "in row 2 too")]
    public void Rows_of_ages_that_would_count_fish_twice_are_refused(string rows, string message) =>
        Assert.Contains(message,
            Assert.Single(OfAssessment(ages: $"year,fleet,sex,1,2\n2003,trawl,{rows}\n").Reading.Problems).Message);

    [Fact]
    public void A_list_of_maps_is_merged_and_the_first_wins()
    {
        var study = OfFish("length\n25\n", "<<: [{ units: { length: cm } }, { units: { length: m }, missing: [1] }]");
        Assert.Equal([250], study.Fish.Length);
    }

    [Theory]
    [InlineData("<c r=\"A3\"><f>A2+1</f></c><c r=\"B3\"><v>2</v></c>", "", "A3")]
    [InlineData("<c r=\"A3\"><f>A2+1</f><v/></c><c r=\"B3\"><f>B2</f><v/></c>", "", "A3, B3")]
    [InlineData("<c r=\"A3\"><v>310</v></c><c r=\"B3\"><f>B2</f><v>0</v></c>", "<calcPr fullCalcOnLoad=\"1\"/>", "B3")]
    [InlineData("<c r=\"A3\"><v>310</v></c><c r=\"B3\"><f>B2-B2</f><v>0</v></c>", "", null)]
    [InlineData("<c r=\"A3\"><v>310</v></c><c r=\"B3\" t=\"str\"><f>\"\"</f><v></v></c>", "", null)]
    [InlineData("<c r=\"A3\"><v>310</v></c><c r=\"C3\"><f>A3*2</f><v/></c>", "", null)]
    public void Formulas_with_no_saved_value_are_named_where_they_are_read(string cells,
        string calculation, string? named)
    {
        var parts = StudyZip.Read("",
            Sample.Workbook(("Fish", [["length", "age", "double"], [300, 2], [-1], [320, 3]]))).Files;
        string Change(string name, string xml) => name.EndsWith("sheet1.xml", StringComparison.Ordinal)
            ? System.Text.RegularExpressions.Regex.Replace(xml, "(<x:row r=\"3\"[^>]*>).*?(</x:row>)",
                $"$1{cells.Replace("</", "</x:").Replace("<c", "<x:c").Replace("<f", "<x:f").Replace("<v", "<x:v")}$2")
            : xml.Replace("</x:workbook>", $"{calculation}</x:workbook>");
        var book = StudyZip.Write(parts.Select(part => KeyValuePair.Create(part.Name,
            Encoding.UTF8.GetBytes(Change(part.Name, Encoding.UTF8.GetString(part.Bytes))))));

        var questions = new Sample(book).Table.Report().Questions;
        Assert.Equal(named is null ? 0 : 1, questions.Count);
        Assert.All(questions, question => Assert.Contains($"({named})", question.Finding));
    }
}
