using Shoal.Biology;
using Shoal.Dynamics;
using Shoal.Estimators.Integrated;

namespace Shoal.Estimators.Assessment;

/// <summary>A fitted model, from which refits and draws start.</summary>
/// <param name="Model">With its errors tuned, and its parameters at their starts.</param>
/// <param name="Seed">Of the jitter and the draws.</param>
public sealed record FittedModel(IntegratedModel Model, Solution Solution, long Seed)
{
    /// <summary>The places of the parameters that the solution holds.</summary>
    public int[] Free() => Integrated.Fitting.SearchModel.FreeIn(Model, Model.LastPhase(), held: []);

    /// <summary>The model with its parameters at their estimates.</summary>
    public IntegratedModel AtSolution()
    {
        double[] values = [.. Model.Stock.Parameters.Select(parameter => parameter.Value)];
        foreach (var (place, x) in Free().Zip(Solution.Values))
        {
            values[place] = Model.Stock.Parameters[place].FromSearch(x);
        }

        return Model.StartingAt(values);
    }
}

/// <summary>A parameter fixed for one refit, whether the model fixes it elsewhere or estimates it.</summary>
public sealed record HeldValue(int Place, double At);

/// <param name="Spread">Each parameter moves by an SD of this times a quarter of its range.</param>
public sealed record JitterRun(int Run, double Spread);

/// <summary>What differs from the base fit. One of these is set.</summary>
public sealed record Variation
{
    public JitterRun? Jitter { get; init; }

    public IReadOnlyList<HeldValue> Held { get; init; } = [];

    public WeightChange? Weight { get; init; }

    /// <summary>Another life history, with the same parameters in the same places.</summary>
    public StockSpecification? Stock { get; init; }

    public int? YearsPeeled { get; init; }
}

public sealed record WeightChange(LikelihoodKind Kind, string Source, double Multiplier);

/// <param name="Values">The free parameters, on the scale of the search.</param>
/// <param name="Parameters">Every parameter, on its own scale.</param>
public sealed record Refitted(RefitSummary Summary, FittedStock Stock, double[] Values, double[] Parameters)
{
    /// <summary>For a peel.</summary>
    public IReadOnlyList<IndexForecast> Forecasts { get; init; } = [];

    /// <summary>For another life history.</summary>
    public EquilibriumCurves? Curves { get; init; }
}

/// <summary>One refit. Its series run from the first year to the last that it was fitted to.</summary>
/// <param name="Converged">It ended at a minimum, with a stock that supplies the catch.</param>
/// <param name="LastSprMature">For a Stock Synthesis model, the SPR of its spawning output.</param>
public sealed record RefitSummary(
    bool Converged,
    double Objective,
    IReadOnlyList<LikelihoodPart> Likelihood,
    double R0,
    double[] TotalBiomass,
    double[] SpawningOutput,
    double LastExploitation,
    double LastSprMature);

/// <param name="Previous">The survey's latest earlier value, which is the naive forecast.</param>
public sealed record IndexForecast(string Survey, double Observed, double Forecast, double Previous);
