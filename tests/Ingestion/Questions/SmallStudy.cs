using System.Text;
using Shoal.Contracts.LifeHistory;
using Shoal.Hosting.Payloads;
using Shoal.Ingestion.Proposals;
using Shoal.Ingestion.Settings;
using Shoal.Ingestion.Studies;
using Shoal.Ingestion.Tables.Questions;

namespace Shoal.Ingestion.Tests.Questions;

/// <summary>A study around one table under test, which can answer its own questions as the web form does.</summary>
internal sealed record SmallStudy(string Yaml, params (string Name, string Text)[] Tables)
{
    private const string Biology = "biology: { natural_mortality: 0.25, plus_age: 30, weight: { a: 1.0e-8, b: 3 }, "
        + "growth: { linf: 540, k: 0.17, t0: -0.5, cv: 0.1 }, maturity: { l50: 270, slope: 0.05 }, "
        + "recruitment: { steepness: 0.75, sigma: 0.4 } }";

    private const string Units = "format: 1\nunits: { length: mm, weight: kg, catch: t }";

    public static string Landings { get; } =
        "year,fleet,catch\n" + string.Concat(Enumerable.Range(0, 12).Select(i => $"{2001 + i},trawl,{i * (20 - i)}\n"));

    public static string Indices { get; } =
        "year,survey,index,cv\n"
            + string.Concat(Enumerable.Range(0, 12).Select(i => $"{2001 + i},spring,{30 - i},0.2\n"));

    public StudyReading Reading => StudyReader.Read(StudyFiles.FromText(Yaml, Tables));

    public List<TableQuestion> Questions => [.. Reading.Tables.SelectMany(table => table.Questions)];

    public TableQuestion Question => Assert.Single(Questions);

    public FishRecords Fish => Input<LifeHistoryInput>().Fish;

    /// <summary>All that the analyses are given, to compare with another study's.</summary>
    public string Inputs => InputsOf(Reading);

    private AcceptedStudy Accepted =>
        Reading.Accepted ?? throw new InvalidOperationException(ReadingText.Describe(Reading));

    public static SmallStudy OfFish(string csv, string keys = "", string settings = "") => new(
        $"{Units}\ndata: {{ fish: {{ file: fish.csv, {keys} }} }}\nanalyses: {{ life_history: {{ bootstrap: 0, "
        + $"{settings} }} }}",
        ("fish.csv", csv));

    public static SmallStudy OfLengths(string csv, string keys = "") => new(
        $"{Units}\n{Biology}\ndata: {{ lengths: {{ file: lengths.csv, {keys} }} }}\nanalyses: {{ length_status: {{}} "
        + $"}}",
        ("lengths.csv", csv));

    public static SmallStudy OfLogbooks(string csv, string survey = "") => new(
        $"{Units}\ndata: {{ logbooks: {{ file: log.csv }} }}\nanalyses: {{ abundance_index: {{ surveys: {{ a: {{ "
        + $"{survey} }} }} }} }}",
        ("log.csv", csv));

    public static SmallStudy OfAssessment(string? landings = null, string? indices = null, string? ages = null) => new(
        $$"""
        {{Units}}
        {{Biology}}
        data:
          landings: { file: landings.csv }
          indices: { file: indices.csv }
          ages: { file: ages.csv }
        analyses:
          assessment: { surveys: { spring: { follows: trawl, in: biomass } } }
        """,
        ("landings.csv", landings ?? Landings), ("indices.csv", indices ?? Indices),
        ("ages.csv", ages ?? "year,fleet,1,2,3,4\n2003,trawl,5,20,9,3\n2004,trawl,4,12,15,2\n"));

    public static string InputsOf(StudyReading reading) =>
        string.Join('\n', reading.Accepted!.Inputs.Select(input => Convert.ToBase64String(Wire.Encode(input.Input))));

    public static string Csv<T>(string header, IEnumerable<T> rows, Func<T, int, string> row) =>
        $"{header}\n{string.Join('\n', rows.Select(row))}\n";

    public T Input<T>() => Accepted.Input<T>();

    public SmallStudy InFormat2() =>
        this with { Yaml = Yaml.Replace("format: 1", "format: 2", StringComparison.Ordinal) };

    public SmallStudy After(Answer answer)
    {
        var draft = new Draft(
            Draft.ToJson(YamlLoader.Load("", Encoding.UTF8.GetBytes(Yaml), new Findings())!).AsObject());
        foreach (var setting in answer.Settings)
        {
            draft.Apply(new Proposal(setting.Path, setting.Value));
        }

        return this with { Yaml = draft.Yaml() };
    }

    /// <summary>
    /// Checks that the one question is of this kind, that format 1 warns of it and format 2 refuses it unless it is
    /// tentative, and that every answer settles it. Gives the study after the first answer.
    /// </summary>
    public SmallStudy Asks(QuestionKind kind, string column)
    {
        var question = Question;
        Assert.Equal((kind, column), (question.Kind, question.Column));
        Assert.Contains(Accepted.Summary.Warnings, warning => warning.Code == question.Code && warning.EveryGroup);
        Assert.Equal(question.IsTentative, InFormat2().Reading.Accepted is not null);
        Assert.All(question.Answers, answer => InFormat2().After(answer).AsksNothing());
        return After(question.Answers[0]);
    }

    public SmallStudy AsksNothing()
    {
        var reading = Reading;
        Assert.True(reading.Accepted is not null && reading.Tables.All(table => table.Questions.Count == 0),
            ReadingText.Describe(reading));
        return this;
    }
}
