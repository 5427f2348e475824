using MathNet.Numerics.RootFinding;

namespace Shoal.Estimators.SurplusProduction;

/// <summary>A catch in the year of advice, and where it would leave the stock.</summary>
/// <param name="BOverBMsy">At the end of that year.</param>
public sealed record CatchOption(double Catch, double FOverFMsy, double BOverBMsy);

/// <summary>Catch advice from a fit. F steps once, as the year of advice starts, and is as it was until then.</summary>
public sealed class ProductionAdvice(ProductionFit fit)
{
    /// <summary>Of Bmsy: where ICES starts to cut F, and where it closes the fishery.</summary>
    public const double Trigger = 0.5, Limit = 0.3;

    /// <summary>The standard normal's 35th percentile.</summary>
    private const double Precaution = -0.38532046640756773;

    /// <summary>A multiplier that stands for no fishing, which has no logarithm.</summary>
    private const double Closed = 1e-12;

    private readonly int _first = fit.Data.StepOf(fit.Data.AdviceYear);

    private LogEstimate Status => fit.BOverBMsy(fit.Data.AdviceYear);

    private LogEstimate Pressure => fit.FOverFMsy(fit.Data.AdviceYear);

    /// <summary>ICES's rule of 2025: the 35th percentile of the catch at an F that falls with the median biomass.</summary>
    public double Ices() => Status.Value < Limit ? 0 : Catch(Ramp(Status.Value) / Pressure.Value).At(Precaution);

    /// <summary>ICES's earlier rule, which is cautious about biomass and F as well, and has no closure.</summary>
    public double EveryPercentile() => Catch(Ramp(Status.At(Precaution)) / Pressure.At(-Precaution)).At(Precaution);

    /// <summary>The same ramp with medians throughout, and no closure.</summary>
    public CatchOption Median() => AtShareOfFMsy(Ramp(Status.Value));

    public CatchOption AtShareOfFMsy(double share) => At(share / Pressure.Value);

    /// <param name="multiplier">On the last F.</param>
    public CatchOption At(double multiplier)
    {
        var states = Projected(fit.Parameters, fit.States, Math.Max(multiplier, Closed));
        var amount = multiplier > 0 ? Math.Exp(LogCatch(states)) : 0;
        return new(amount, multiplier * Pressure.Value, Math.Exp(states[^2]) / fit.Parameters.BMsy);
    }

    /// <summary>At the F whose median catch this is. NaN where no F up to 5 takes it.</summary>
    public CatchOption Taking(double amount)
    {
        const double HighestF = 5;
        var most = HighestF / fit.F(fit.Data.AdviceYear).Value;
        return amount == 0 ? At(0)
            : Brent.TryFindRoot(multiplier => At(multiplier).Catch / amount - 1, Closed, most, 1e-10, 200, out var root)
                ? At(root) with { Catch = amount }
                : new(amount, double.NaN, double.NaN);
    }

    /// <param name="multiplier">On the last F. It is taken as known.</param>
    public LogEstimate Catch(double multiplier)
    {
        var (mode, shares) = (fit.Mode, new double[2 * ProductionData.StepsInYear]);
        if (!(multiplier > 0 && double.IsFinite(multiplier)))
        {
            return new(double.NaN, double.NaN);
        }

        Projected(fit.Parameters, fit.States, multiplier).CopyTo(mode.States, 0);
        mode.Density.Shift = (_first, Math.Log(multiplier));
        var isFound = mode.Find(fit.Parameters, isExact: true) is not null;
        StateDensity.LogCatch(mode.States, _first, shares);
        var variance = isFound ? mode.Variance(2 * _first, shares) : double.NaN;
        return fit.Of((parameters, states) => LogCatch(Projected(parameters, states, multiplier)), variance);
    }

    private static double Ramp(double status) => Math.Min(1, status / Trigger);

    private double LogCatch(double[] states) =>
        StateDensity.LogCatch(states, _first, stackalloc double[2 * ProductionData.StepsInYear]);

    /// <summary>No data lie in the year of advice, so its states' mode is the path with no noise.</summary>
    private double[] Projected(ProductionParameters parameters, double[] fitted, double multiplier)
    {
        double[] states = [.. fitted];
        var (density, logF) = (fit.Mode.Density, fitted[2 * _first - 1] + Math.Log(multiplier));
        density.Parameters = parameters;
        states[2 * _first + 1] = logF;
        for (var state = 2 * _first + 2; state < states.Length; state += 2)
        {
            (states[state], states[state + 1]) = (density.NextLogBiomass(states[state - 2], Math.Exp(logF)), logF);
        }

        return states;
    }
}
