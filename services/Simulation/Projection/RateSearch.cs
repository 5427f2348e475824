using System.Runtime.CompilerServices;

namespace Shoal.Simulation.Projection;

/// <summary>
/// One lane's search for the F at which something that rises with F is 0, by secant steps within a bracket. Once it has
/// arrived it stays put while the other lanes finish, so its answer does not depend on them.
/// </summary>
/// <param name="highest">Where the search ends if even this leaves an excess below 0.</param>
internal struct RateSearch(double first, double highest)
{
    public const int MostSteps = 100;

    private const double Tolerance = 1e-12;

    private double _low, _high = double.PositiveInfinity, _before = double.NaN, _excessBefore;

    public double Rate { get; private set; } = first;

    public bool IsDone { get; private set; }

    public static RateSearch At(double rate) => new(rate, rate) { IsDone = true };

    /// <param name="excess">At the present rate. The first step takes its slope to be 1.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Step(double excess)
    {
        IsDone |= excess == 0 || (excess < 0 && Rate >= highest);
        if (IsDone)
        {
            return;
        }

        (_low, _high) = excess < 0 ? (Rate, _high) : (_low, Rate);
        var (isFirst, gap) = (double.IsNaN(_before), Rate - _before);
        var change = isFirst ? excess : excess * gap / (excess - _excessBefore);
        (_before, _excessBefore) = (Rate, excess);
        Rate -= change;
        if (Rate >= _low && Rate <= _high && Rate <= highest)
        {
            // A secant step's error is about the product of the last two, once they are both small.
            var reach = isFirst ? Rate : double.MaxNative(Math.Abs(gap), Math.Abs(change));
            IsDone = Math.Abs(change) * reach <= Tolerance * Rate * Rate && (isFirst || reach <= 0.1 * Rate);
        }
        else
        {
            Rate = double.IsFinite(_high) ? (_low + _high) / 2 : highest;
            IsDone = _high - _low <= Tolerance * _low;
        }
    }
}
