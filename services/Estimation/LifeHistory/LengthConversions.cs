using Shoal.Contracts.LifeHistory;
using Shoal.Estimators;
using Shoal.Numerics.LinearAlgebra;

namespace Shoal.Estimation.LifeHistory;

/// <summary>Straight lines between the length types that the same fish were measured to. Each direction has its own regression.</summary>
internal static class LengthConversions
{
    public static IEnumerable<LengthConversion> Of(FishRecords records, string? lengthType, int[] kept)
    {
        OtherLength[] types = records.Length.Length == 0 ? [] : [new(lengthType ?? "length", records.Length), .. records.OtherLengths];
        foreach (var (from, to) in types.SelectMany(from => types.Where(to => !ReferenceEquals(to, from)).Select(to => (from, to))))
        {
            var line = default(LineSums);
            foreach (var fish in kept.Where(fish => !double.IsNaN(from.Length[fish] + to.Length[fish])))
            {
                line.Add(from.Length[fish], to.Length[fish]);
            }

            if (line.Points > 2 && line.Sxx > 0)
            {
                yield return new(from.Type, to.Type, line.Points, Intervals.Wald(line.Intercept, line.InterceptError, line.Points - 2),
                    Intervals.Wald(line.Slope, line.SlopeError, line.Points - 2), line.RSquared);
            }
        }
    }
}
