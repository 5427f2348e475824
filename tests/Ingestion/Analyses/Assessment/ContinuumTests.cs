using Shoal.Estimators.Assessment;
using Shoal.Ingestion.Tests.Questions;

namespace Shoal.Ingestion.Tests.Analyses.Assessment;

/// <summary>Invented tables in the layout of the Stock Assessment Continuum tool.</summary>
public sealed class ContinuumTests
{
    private const string AgeHeader = "Year,Month,Fleet,Sex,Ageing_error,Lbin_low,Lbin_hi,Nsamps,0,1,2,3\n";
    private const string AtLength = "2004,7,1,1,1,24,24,3,0,1,2,0\n";

    internal static SmallStudy Study { get; } = new(
        """
        format: 2
        units: { length: cm, weight: kg, catch: t }
        biology:
          natural_mortality: 0.25
          plus_age: 6
          growth: { linf: 40, k: 0.4, t0: -0.5, cv: 0.1 }
          weight: { a: 1.0e-5, b: 3 }
          maturity: { l50: 25, slope: 0.3 }
          recruitment: { steepness: 0.75, sigma: 0.4 }
        data:
          landings: { file: Catches.csv }
          lengths: { file: Lengths.csv }
          ages: { file: Ages.csv }
          indices: { file: Index.csv }
        analyses:
          assessment: { surveys: { Sport: { in: numbers }, Dive: { in: biomass } } }
        """,
        ("Catches.csv", "Year,Nets,Sport\n2001,0,0\n2002,4,1\n2003,9,2\n2004,12,2\n2005,11,3\n2006,8,3\n"),
        ("Lengths.csv", "Year,Month,Fleet,Sex,Nsamps,20,24,28,32\n2003,7,1,1,30,10,40,40,10\n2003,7,1,2,10,50,30,20,0\n"
            + "2004,7,2,0,12,1,4,5,2\n2005,7,3,0,8,3,3,1,1\n2006,7,-2,0,99,9,0,0,0\n"),
        ("Ages.csv", $"{AgeHeader}2004,7,1,1,1,-1,-1,6,0,1,3,2\n2004,7,1,2,1,-1,-1,4,0,2,2,0\n{AtLength}"),
        ("Index.csv", "Year,Month,Fleet,Index,CV,Label\n2003,7,2,1.2,0.1,Sport \n2005,7,2,0.9,0.1,Sport "
            + "\n2002,4,3,55,0.3,Dive\n2006,4,3,31,0.3,Dive\n"));

    [Fact]
    public void The_four_tables_are_read_as_they_are()
    {
        var input = Study.AsksNothing().Input<AssessmentInput>();
        Assert.Equal(["Nets", "Sport"], input.Fleets.Select(fleet => fleet.Name));
        Assert.Equal([("Sport", 7, 2), ("Dive", 4, 2)],
            input.Surveys.Select(survey => (survey.Name, survey.Month, survey.Index.Count)));
        Assert.Equal([("Nets", 40), ("Sport", 12), ("Dive", 8), ("Nets", 10)],
            input.Compositions.Select(set => (set.Source, Assert.Single(set.Samples).SampleSize)));
        Assert.Equal([20, 24, 28, 32], input.Compositions[0].LowerEdges);
        Assert.Equal([0.2, 0.375, 0.35, 0.075],
            input.Compositions[0].Samples[0].Proportions.Select(share => Math.Round(share, 12)));
        Assert.Equal([0, 0.3, 0.5, 0.2],
            input.Compositions[3].Samples[0].Proportions.Select(share => Math.Round(share, 12)));
        Assert.Equal(["ages_at_length_left_out"], Study.Reading.Warnings.Select(warning => warning.Code));
    }

    [Theory]
    [InlineData("Ages.csv", AgeHeader + AtLength, "conditional age-at-length")]
    [InlineData("Index.csv",
        "Year,Month,Fleet,Index,CV,Label\n2001,1,4,1,0.001,RSS\n2006,1,4,0.6,0.001,RSS\n", "depletion")]
    public void What_the_assessment_cannot_fit_is_refused(string file, string text, string message)
    {
        var study = Study with
        {
            Tables =
            [.. Study.Tables.Select(table => table.Name == file ? (file, text) : table)]
        };
        Assert.Contains(study.Reading.Problems, problem => problem.Message.Contains(message, StringComparison.Ordinal));
    }
}
