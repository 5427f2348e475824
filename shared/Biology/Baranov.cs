using System.Numerics;
using System.Runtime.CompilerServices;

namespace Shoal.Biology;

/// <summary>
/// The catch of a step is F times the mean number of fish alive in it. The generic forms serve plain numbers, lanes and
/// differentiated terms alike, and take the survivors and 1 / Z, which their callers have already.
/// </summary>
public static class Baranov
{
    /// <summary>N (1 - e^-Z) / Z, for N alive at the start and N e^-Z survivors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T MeanNumbers<T>(T alive, T survivors, T overZ)
        where T : ISubtractionOperators<T, T, T>, IMultiplyOperators<T, T, T> => (alive - survivors) * overZ;

    /// <summary>The derivative of the mean numbers by Z.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T MeanNumbersSlope<T>(T survivors, T meanNumbers, T overZ)
        where T : ISubtractionOperators<T, T, T>, IMultiplyOperators<T, T, T> => (survivors - meanNumbers) * overZ;

    /// <summary>The share of the fish alive at the start of a step that are caught in it: (F / Z)(1 - e^-Z).</summary>
    public static double CaughtShare(double fishingMortality, double totalMortality) =>
        totalMortality > 1e-8
            ? MeanNumbers(1, Math.Exp(-totalMortality), fishingMortality / totalMortality)
            : fishingMortality * (1 - totalMortality / 2);
}
