using Shoal.Contracts.Studies;
using Shoal.Estimators.Assessment;
using Shoal.Ingestion.Studies;

namespace Shoal.Ingestion.Tests.Analyses.Assessment;

/// <summary>A small assessment study, of which a test changes one part.</summary>
internal sealed record Bay
{
    public const string UsualSources = "fleets: { line: { follows: trawl } }, surveys: { spring: { follows: trawl, in: biomass } }";

    public string Units { get; init; } = "weight: kg, catch: t";

    public string Growth { get; init; } = "linf: 80, k: 0.2, t0: -0.5, cv: 0.1";

    public string Sources { get; init; } = UsualSources;

    public string More { get; init; } = "max_f: 4";

    public string Landings { get; init; } =
        "year,fleet,catch\n2001,trawl,10\n2002,trawl,20\n2003,trawl,30\n2004,trawl,40\n2005,trawl,50\n2006,trawl,60\n2005,line,1500\n2006,line,2500\n";

    public string Indices { get; init; } = "year,survey,index,log_se\n2005,spring,2.5,0.3\n2002,spring,4,0.2\n";

    public string Ages { get; init; } = "year,fleet,sample_size,1,2,3,4\n2003,trawl,50,0.1,0.2,0.3,0.4\n2004,trawl,60,0.4,0.3,0.2,0.1\n";

    public string? AgeingError { get; init; }

    public string? Lengths { get; init; }

    public AssessmentInput Input
    {
        get
        {
            var reading = Read();
            Assert.True(reading.Problems.Count == 0, ReadingText.Describe(reading));
            return reading.Accepted!.Input<AssessmentInput>();
        }
    }

    public Problem Problem => Assert.Single(Read().Problems);

    public StudyReading Read() => StudyReader.Read(StudyFiles.FromText(
        $$"""
        format: 1
        title: Bay
        units: { length: cm, length_type: FL, {{Units}} }
        biology:
          natural_mortality: 0.25
          plus_age: 4
          growth: { {{Growth}} }
          weight: { a: 1.0e-5, b: 3 }
          maturity: { l50: 40, slope: 0.3 }
          recruitment: { steepness: 0.75, sigma: 0.4 }
        data:
          landings: { file: landings.csv }
          indices: { file: indices.csv }
          ages: { file: ages.csv }
          {{(AgeingError is null ? "" : "ageing_error: { file: errors.csv }")}}
          {{(Lengths is null ? "" : "lengths: { file: lengths.csv, bins: lower_edges }")}}
        analyses:
          assessment: { {{Sources}}, {{More}} }
        """,
        ("landings.csv", Landings), ("indices.csv", Indices), ("ages.csv", Ages), ("errors.csv", AgeingError ?? ""), ("lengths.csv", Lengths ?? "")));
}
