using System.Numerics;
using System.Runtime.CompilerServices;

namespace Shoal.Biology;

/// <summary>One recruit followed through its life, under a total mortality for each age step.</summary>
public static class PerRecruit
{
    /// <summary>Fish alive at the start of each step. A plus group keeps its own survivors too.</summary>
    public static void Survivors(ReadOnlySpan<double> totalMortality, bool plusGroup, Span<double> survivors)
    {
        survivors = survivors[..totalMortality.Length];
        for (var age = 0; age < survivors.Length; age++)
        {
            survivors[age] = Math.Exp(-totalMortality[age]);
        }

        Survivors(recruit: 1, survival: survivors, plusGroup, survivors);
    }

    /// <summary>The same for plain numbers, lanes or differentiated terms.</summary>
    /// <param name="recruit">One fish, where there is a plus group. Otherwise any number.</param>
    /// <param name="survival">Through each step. It may be the same memory as the survivors.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Survivors<T>(T recruit, ReadOnlySpan<T> survival, bool plusGroup, Span<T> survivors)
        where T : ISubtractionOperators<T, T, T>, IMultiplyOperators<T, T, T>, IDivisionOperators<T, T, T>
    {
        var alive = recruit;
        var last = survival.Length - 1;
        for (var age = 0; age < last; age++)
        {
            (survivors[age], alive) = (alive, alive * survival[age]);
        }

        if (last >= 0)
        {
            survivors[last] = plusGroup ? alive / (recruit - survival[last]) : alive;
        }
    }

    /// <summary>The lifetime total of a value for each fish: eggs, biomass, or catch.</summary>
    public static double Sum(ReadOnlySpan<double> totalMortality, bool plusGroup, ReadOnlySpan<double> valueAtAge)
    {
        var survivors = totalMortality.Length <= 512
            ? stackalloc double[totalMortality.Length]
            : new double[totalMortality.Length];
        Survivors(totalMortality, plusGroup, survivors);
        var total = 0.0;
        for (var age = 0; age < survivors.Length; age++)
        {
            total += survivors[age] * valueAtAge[age];
        }

        return total;
    }
}
