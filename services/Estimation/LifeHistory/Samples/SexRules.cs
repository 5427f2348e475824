using Shoal.Biology;
using Shoal.Contracts.LifeHistory;
using Shoal.Estimators.LifeHistory;

namespace Shoal.Estimation.LifeHistory.Samples;

/// <summary>Which fish count in which ogive, and as what. Transitional fish count as the sex that they are becoming.</summary>
internal sealed class SexRules(FishRecords records, LifeHistorySettings settings, SexChangeDirection? direction)
{
    public SexChangeDirection? Direction => direction;

    /// <summary>The sex whose maturity is the stock's: females, unless fish mature as males and change later.</summary>
    public FishSex FirstSex => direction == SexChangeDirection.MaleToFemale ? FishSex.Male : FishSex.Female;

    public FishSex SecondSex => FirstSex == FishSex.Male ? FishSex.Female : FishSex.Male;

    public FishSex SexOf(int fish) =>
        StageOf(fish) == FishStage.Transitional ? (direction is null ? FishSex.Unknown : SecondSex)
        : records.Sex.Length == 0 ? FishSex.Unknown
        : (FishSex)records.Sex[fish];

    public FishStage StageOf(int fish) => records.Stage.Length == 0 ? FishStage.Unknown : (FishStage)records.Stage[fish];

    public SexualClass ClassOf(int fish) => (StageOf(fish), SexOf(fish)) switch
    {
        (FishStage.Immature, _) => SexualClass.Immature,
        (FishStage.Transitional, _) => SexualClass.Transitional,
        (_, FishSex.Female) => SexualClass.Female,
        (_, FishSex.Male) => SexualClass.Male,
        _ => SexualClass.Unknown,
    };

    public bool HasMaturity(FishSex group) => records.Stage.Length > 0 && (direction is null || group != SecondSex);

    public bool HasSexChange(FishSex group) => records.Sex.Length > 0 && direction is not null && group == FishSex.Unknown;

    public byte Maturity(int fish, FishSex group)
    {
        var (sex, stage) = (SexOf(fish), StageOf(fish));
        var counts = records.Sex.Length == 0
            || sex == (group == FishSex.Unknown ? FirstSex : group)
            || (settings.CountUnsexedImmature && sex == FishSex.Unknown && stage == FishStage.Immature);
        return !counts || stage == FishStage.Unknown ? Response.LeftOut : stage == FishStage.Immature ? Response.NotYet : Response.Reached;
    }

    public byte SexChange(int fish)
    {
        var (sex, stage) = (SexOf(fish), StageOf(fish));
        var counts = sex != FishSex.Unknown && (!settings.SexChangeAmongMatureOnly || stage is FishStage.Mature or FishStage.Transitional);
        return !counts ? Response.LeftOut : sex == SecondSex ? Response.Reached : Response.NotYet;
    }
}
