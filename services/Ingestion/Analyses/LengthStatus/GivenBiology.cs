using Shoal.Biology;
using Shoal.Estimators.LengthStatus;
using Shoal.Ingestion.Analyses.LifeHistory;
using Shoal.Ingestion.Settings;
using Shoal.Ingestion.Studies;

namespace Shoal.Ingestion.Analyses.LengthStatus;

/// <summary>Checks the biology that a study gives for length status. What its life history fits is checked once it has been fitted.</summary>
internal static class GivenBiology
{
    /// <param name="needsRates">False where M/K stands in for M and K.</param>
    public static void Check(Setting analysis, Study study, bool needsRates)
    {
        var (biology, keys) = (study.Biology, study.Settings["biology"]);
        if (biology.GrowthCv is < 0.01 or > 0.4)
        {
            keys["growth"]["cv"].Problem("Length status needs a CV from 0.01 to 0.4.", "Give a share, such as the usual 0.1.");
        }

        if (biology.MaturityL50 > biology.Linf * (1 + 2 * (biology.GrowthCv ?? 0.1)))
        {
            keys["maturity"]["l50"].Problem($"Next to no fish with a Linf of {biology.Linf:G4} would mature.",
                "Give both in the study's unit of length.");
        }

        var fitted = FishSupply.Of(study)?.Fields;
        var changesSex = (biology.SexChangeL50 ?? biology.SexChangeSlope) is not null;
        (bool IsNeeded, BiologyField Field, double? Value, Setting Key)[] needs =
        [
            (needsRates, BiologyField.NaturalMortality, biology.NaturalMortality, keys["natural_mortality"]),
            (true, BiologyField.Linf, biology.Linf, keys["growth"]["linf"]),
            (needsRates, BiologyField.K, biology.K, keys["growth"]["k"]),
            (true, BiologyField.MaturityL50, biology.MaturityL50, keys["maturity"]["l50"]),
            (true, BiologyField.MaturitySlope, biology.MaturitySlope, keys["maturity"]["slope"]),
            (changesSex, BiologyField.SexChangeL50, biology.SexChangeL50, keys["sex_change"]["l50"]),
            (changesSex, BiologyField.SexChangeSlope, biology.SexChangeSlope, keys["sex_change"]["slope"]),
        ];
        foreach (var need in needs.Where(need => need is { IsNeeded: true, Value: null, Key.IsFaulty: false } && fitted?.Contains(need.Field) != true))
        {
            need.Key.Problem(
                $"{analysis.Name} needs this value{(fitted is null ? "" : ", and life_history does not supply it")}.",
                fitted is null ? "Give it, or add a fish table and life_history to fit it." : "Give it.");
        }
    }

    /// <summary>Notices centimetres against millimetres.</summary>
    public static void CheckAgainstLengths(Study study, LengthSource lengths)
    {
        var samples = lengths.Samples.Select(sample => sample.Counts);
        if (study.Biology.Linf is { } linf && LengthScale.Mismatch(linf, lengths.LowerEdges, lengths.UpperEdges, samples) is { } fault)
        {
            study.Settings["biology"]["growth"]["linf"].Problem(
                $"The fish in the lengths table are far too {fault} for a Linf of {linf:G4} {study.Units.Length}.",
                "Give Linf in the study's unit. If the table is in another, set data.lengths.units: { length: UNIT }.");
        }
    }
}
