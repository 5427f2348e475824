using Shoal.Biology;
using Shoal.Contracts.Analyses;
using Shoal.Contracts.LifeHistory;
using Shoal.Ingestion.Studies;

namespace Shoal.Ingestion.Analyses.LifeHistory;

/// <summary>What another analysis's reader may expect of the life history, before anything is fitted.</summary>
/// <param name="Sites">Empty where the fish table names none, and its fish are the group `all`.</param>
/// <param name="Fields">Those for which the table has the columns. A fit may still fail.</param>
internal sealed record FishSupply(IReadOnlyList<FishSite> Sites, IReadOnlySet<BiologyField> Fields)
{
    /// <summary>Null where the study has no life history.</summary>
    public static FishSupply? Of(Study study)
    {
        if (study.Input<LifeHistoryInput>(AnalysisNames.LifeHistory) is not var (fish, settings, _))
        {
            return null;
        }

        bool lengths = fish.Length.Length > 0, ages = fish.Age.Length > 0;
        (bool Possible, BiologyField[] Fields)[] offers =
        [
            (lengths && ages, [BiologyField.Linf, BiologyField.K, BiologyField.T0, BiologyField.GrowthCv]),
            (lengths && fish.Weight.Length > 0, [BiologyField.WeightA, BiologyField.WeightB]),
            (lengths && fish.Stage.Contains((byte)FishStage.Mature), [BiologyField.MaturityL50, BiologyField.MaturitySlope]),
            (lengths && fish.Sex.Length > 0 && !settings.KeepsSex, [BiologyField.SexChangeL50, BiologyField.SexChangeSlope]),
            (ages, [BiologyField.TotalMortality]),
            (settings.MortalityRule is not null, [BiologyField.NaturalMortality]),
        ];
        return new(fish.Sites, offers.Where(offer => offer.Possible).SelectMany(offer => offer.Fields).ToHashSet());
    }
}
