using System.Text;
using System.Text.Json;
using Shoal.Ingestion.Examples;
using Shoal.Ingestion.Studies;

namespace Shoal.Ingestion.Tests.Studies;

public sealed class StudyReaderTests
{
    [Fact]
    public void A_sound_study_gives_its_inputs_and_fills_in_every_default()
    {
        var study = Pond.Accept(Pond.Read(Pond.Yaml));

        var input = study.Input<Pond.CensusInput>();
        Assert.Equal([0, 0.5, 1], input.Effort);
        Assert.Equal([252, 310], input.Lengths);
        Assert.Equal((100, null, Pond.Gear.GillNet), (input.Years, input.T0, input.Gear));
        Assert.Equal(("Étang", 1, false), (study.Summary.Title, study.Summary.Seed, study.Summary.Simulated));
        Assert.Equal(["nets.csv", "study.yaml"], study.Summary.Files.Select(file => file.Name));
        Assert.Equal(
            """{"effort":{"from":0,"to":1,"points":3},"years":100,"gear":"gill_net","growth":{"t0":"free"}}""",
            JsonDocument.Parse(study.Summary.SettingsJson).RootElement.GetProperty("analyses").GetProperty("census").GetRawText());
    }

    [Fact]
    public void Each_alternative_of_a_key_is_read()
    {
        var input = Pond.Accept(Pond.Read(Pond.Yaml.Replace("{ from: 0, to: 1, points: 3 }", "[2, 1e-1]", StringComparison.Ordinal) + """

                gear: Seine
                years: 12.0
                growth: { t0: -0.5 }
                ponds: { Mill pond: , 60-20: { stocked: Yes } }
            """)).Input<Pond.CensusInput>();

        Assert.Equal([2, 0.1], input.Effort);
        Assert.Equal((12, -0.5, Pond.Gear.Seine), (input.Years, input.T0, input.Gear));
        Assert.Equal(["Mill pond", "60-20"], input.Ponds);
    }

    [Fact]
    public void Every_problem_is_listed_at_once_with_its_place()
    {
        var reading = Pond.Read(
            """
            format: 1
            titel: Pond
            units: { length: mm }
            biology:
              natural_mortality: -0.1
              recruitment: { steepness: 1.2 }
            data:
              nets: { file: nets.csv }
            analyses:
              census:
                years: 500
                years: 400
                gear: trawl
                effort: { from: 0, to: 1, points: 100 }
            """,
            "net,length\nnorth,-3\n,40\n");

        Assert.Equal(
            [
                "study.yaml, line 2, titel",
                "study.yaml, line 5, biology.natural_mortality",
                "study.yaml, line 6, biology.recruitment.steepness",
                "study.yaml, line 12, analyses.census.years",
                "study.yaml, line 13, analyses.census.gear",
                "study.yaml, line 14, analyses.census.effort",
                "nets.csv, row 2, column length",
                "nets.csv, row 3, column net",
            ],
            reading.Problems.Select(ReadingText.Place));
        Assert.StartsWith("Did you mean title?", reading.Problems[0].Cure, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("effort:", "efort:", "Did you mean effort?")]
    [InlineData("census:", "sensus:", "Did you mean census?")]
    [InlineData("nets: {", "net: {", "Did you mean nets?")]
    [InlineData("to: 1,", "to: 1,5,", "decimal point")]
    [InlineData("to: 1,", "to: .inf,", "a number of at least 0")]
    [InlineData("to: 1,", "to: NaN,", "a number of at least 0")]
    [InlineData("from: 0", "from: 2", "smaller value in from")]
    [InlineData("points: 3", "points: 1", "2 points or more")]
    [InlineData("points: 3", "points: 2.5", "a whole number from 1 to 100")]
    [InlineData("{ from: 0, to: 1, points: 3 }", "[1, 1.0]", "Keep one")]
    [InlineData("format: 1", "format: 3", "from 1 to 2")]
    [InlineData("length: mm, ", "", "set length to mm, cm, m or in")]
    [InlineData("nets.csv", "net.csv", "Did you mean \"nets.csv\"?")]
    [InlineData("nets.csv", "../nets.csv", "Copy the file into the folder")]
    [InlineData("nets.csv", "/nets.csv", "Copy the file into the folder")]
    [InlineData("nets.csv", "'C:\\nets.csv'", "Copy the file into the folder")]
    [InlineData("  nets: { file: nets.csv }", "", "add nets: { file: nets.csv }")]
    [InlineData("  census:", "\tcensus:", "Indent with spaces")]
    [InlineData("title: Étang", "title: Pond: a study", "put quotes around text that holds a colon")]
    [InlineData("title: Étang", "title:", "Give text")]
    [InlineData("format: 1", "```yaml\nformat: 1", "Delete the lines")]
    [InlineData("data:", "---\ndata:", "one study in each file")]
    public void One_slip_is_one_problem_with_a_cure(string right, string wrong, string cure)
    {
        var problem = Pond.OnlyProblem(Pond.Read(Pond.Yaml.Replace(right, wrong, StringComparison.Ordinal)));

        Assert.Contains(cure, problem.Cure, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("utf-8", true, "\r\n")]
    [InlineData("utf-16", true, "\r\n")]
    [InlineData("utf-16", false, "\n")]
    [InlineData("utf-16BE", true, "\r")]
    [InlineData("iso-8859-1", false, "\r\n")]
    public void The_study_file_reads_the_same_however_it_is_saved(string encodingName, bool withMark, string lineEnd)
    {
        var encoding = Encoding.GetEncoding(encodingName);
        byte[] bytes = [.. withMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(
            Pond.Yaml.Replace(": 1", ":\u00a01", StringComparison.Ordinal).ReplaceLineEndings(lineEnd))];

        var study = Pond.Accept(Pond.Read(StudyFiles.FromUploads([("study.yaml", bytes), ("nets.csv", Encoding.UTF8.GetBytes(Pond.Nets))])));

        Assert.Equal(Pond.Accept(Pond.Read(Pond.Yaml)).Summary.SettingsJson, study.Summary.SettingsJson);
    }

    [Fact]
    public void An_analysis_can_read_the_input_of_one_that_comes_after_it()
    {
        var study = Pond.Accept(Pond.Read(Pond.Yaml + "\n  a_forecast:"));

        Assert.Equal(["a_forecast", "census"], study.Inputs.Select(input => input.Name));
        Assert.Equal(100, study.Input<Pond.ForecastInput>().CensusYears);
    }

    [Fact]
    public void A_faulty_unit_stops_an_analysis_that_needs_it()
    {
        var example = ExampleStudies.Find("sheephead-2004")!.Files;
        var yaml = Encoding.UTF8.GetString(example.StudyBytes).Replace("weight: kg", "weight: stone", StringComparison.Ordinal);

        Assert.Equal("units.weight", Pond.OnlyProblem(StudyReader.Read(StudyFiles.Of(Encoding.UTF8.GetBytes(yaml), example.Contents))).Key);
    }

    [Fact]
    public void A_table_that_no_analysis_uses_gets_a_warning()
    {
        var study = Pond.Accept(Pond.Read("format: 1\nunits: { length: cm }\ndata: { nets: { file: nets.csv } }\nanalyses: { a_forecast: }"));

        Assert.Equal("unused_table", Assert.Single(study.Summary.Warnings).Code);
    }

    [Fact]
    public void Aliases_and_merged_keys_are_followed()
    {
        var study = Pond.Accept(Pond.Read("""
            format: 1
            biology: &usual { natural_mortality: 0.2, plus_age: 20 }
            analyses:
              a_forecast: { biology: { <<: *usual, natural_mortality: 0.3 } }
            """));

        Assert.Contains("""{"biology":{"natural_mortality":0.3,"plus_age":20}}""", study.Summary.SettingsJson, StringComparison.Ordinal);
    }

    [Fact]
    public void A_study_file_past_a_limit_is_refused()
    {
        var laughs = "a0: &a0 [x, x, x, x, x, x, x, x, x, x]\n"
            + string.Concat(Enumerable.Range(1, 9).Select(i => $"a{i}: &a{i} [{string.Join(", ", Enumerable.Repeat($"*a{i - 1}", 10))}]\n"));

        Assert.Contains("50,000 keys and values", Message(laughs), StringComparison.Ordinal);
        Assert.Contains("100 aliases", Message($"a: &a 1\nb: [{string.Join(", ", Enumerable.Repeat("*a", 101))}]"), StringComparison.Ordinal);
        Assert.Contains("16 levels", Message("a: " + new string('[', 100_000)), StringComparison.Ordinal);
        Assert.Contains("256 KB", Message(Pond.Yaml + "\n#" + new string('x', 300_000)), StringComparison.Ordinal);
        Assert.Contains("no anchor", Message("a: &a [*a]"), StringComparison.Ordinal);
        Assert.Contains("empty", Message("# nothing\n"), StringComparison.Ordinal);

        static string Message(string yaml) => Pond.OnlyProblem(Pond.Read(yaml)).Message;
    }

    [Fact]
    public void The_check_shows_how_each_table_was_read()
    {
        var text = ReadingText.Describe(Pond.Read(Pond.Yaml, "Netting, 2004\n\nNet;Fork length (cm);Boat\nnorth;25,2;A\nsouth;31;B\nTotal;56,2;\n"));

        Assert.Equal(
            """
            Étang

            nets: nets.csv
              Read as utf-8, separator semicolon, header in row 3.
              2 rows used.
              net <- "Net"
              length <- "Fork length (cm)", converted from cm to mm
              Columns not used: "Boat".
              1 row left out: above the table (row 1).
              1 row left out: a total or an average (row 6).
              The decimal mark is a comma.

            No problems. Ready to run census.

            """,
            text);
    }

    [Fact]
    public void Control_characters_in_a_name_never_reach_the_terminal()
    {
        var text = ReadingText.Describe(StudyReader.Read(StudyFiles.FromZip([1, 2, 3], "a\u001b[2J\r\u202eb.zip")));

        Assert.Contains("a\ufffd[2J\ufffd\ufffdb.zip", text, StringComparison.Ordinal);
    }
}
