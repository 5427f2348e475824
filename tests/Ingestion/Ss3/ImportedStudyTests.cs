using System.Text;
using Shoal.Estimators.Assessment;
using Shoal.Ingestion.Ss3;
using Shoal.Ingestion.Studies;
using Shoal.Ingestion.Tests.Studies;

namespace Shoal.Ingestion.Tests.Ss3;

public sealed class ImportedStudyTests
{
    private const string Biology = """
        biology:
          natural_mortality: 0.2
          growth: { linf: LINF, k: 0.2, t0: -1, cv: 0.1 }
          weight: { a: 1e-5, b: 3 }
          maturity: { l50: 30, slope: 1 }
          recruitment: { steepness: 0.8, sigma: 0.6 }

        """;

    [Fact]
    public void The_study_cannot_run_until_its_biology_is_filled_in()
    {
        var problems = StudyReader.Read(Ss3ImportTests.Import(Ss3ImportTests.Pond).Files!).Problems;

        Assert.Contains("natural_mortality", ReadingText.Describe(problems), StringComparison.Ordinal);
        Assert.All(problems, problem => Assert.Equal("study.yaml", problem.File));
    }

    [Fact]
    public void Once_filled_in_it_gives_the_assessment_each_fleet_and_survey()
    {
        var input = FilledIn(Ss3ImportTests.Import(Ss3ImportTests.Pond), linf: 38);

        Assert.Equal((2000, 2004, 6.0, 3), (input.FirstYear, input.LastYear, input.SpawningMonth, input.Biology.PlusAge));
        Assert.Equal(
            [("Trawl", 45, 5, false), ("fleet__Rod_line", 0.5, 0, true)],
            input.Fleets.Select(fleet => (fleet.Name, fleet.Catch.Sum(), fleet.InitialCatch, fleet.InNumbers)));
        Assert.Equal(
            [("Trawl", SurveyMeasure.Biomass, 7.0), ("Acoustic", SurveyMeasure.Biomass, 4), ("Larvae", SurveyMeasure.SpawningOutput, 7)],
            input.Surveys.Select(survey => (survey.Name, survey.Measure, survey.Month)));
        Assert.Equal(new PopulationBins(10, 40, 5), input.PopulationBins);
        Assert.Equal([0, 1, 1.9, 2.7], input.AgeingErrors.Single(key => key.Name == "key_2").MeanReading);
    }

    [Theory]
    [InlineData("simple.ss", 75, 1, 2, 80, 1)]
    [InlineData("2018hake_data.SS", 55, 1, 1, 55, 43)]
    [InlineData("BSKT2019_data.ss", 180, 4, 2, 41, 0)]
    public void A_published_file_makes_a_study_that_passes_its_checks(string file, int linf, int fleets, int surveys, int samples, int ageingErrors)
    {
        var input = FilledIn(Ss3ImportTests.Import(File.ReadAllText(Folders.Reference($"reference/stock-synthesis/public/{file}"))), linf);

        Assert.Equal(
            (fleets, surveys, samples, ageingErrors),
            (input.Fleets.Count, input.Surveys.Count, input.Compositions.Sum(set => set.Samples.Count), input.AgeingErrors.Count));
    }

    private static AssessmentInput FilledIn(Ss3Conversion conversion, int linf)
    {
        var yaml = Ss3ImportTests.Text(conversion, "study.yaml")
            .Replace("\nbiology:\n", "\n" + Biology.Replace("LINF", $"{linf}", StringComparison.Ordinal), StringComparison.Ordinal)
            .Replace(" } # add follows", ", selectivity: { l50: 20, l95: 25 } } #", StringComparison.Ordinal);
        return Pond.Accept(StudyReader.Read(StudyFiles.Of(Encoding.UTF8.GetBytes(yaml), conversion.Files!.Contents))).Input<AssessmentInput>();
    }
}
