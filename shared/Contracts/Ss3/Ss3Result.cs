using Shoal.Dynamics;
using Shoal.Dynamics.Outlook;
using Shoal.Dynamics.Parameters;
using Shoal.Estimators.Integrated.Results;

namespace Shoal.Contracts.Ss3;

/// <summary>What a Stock Synthesis model's report and output files need beyond any assessment's result.</summary>
/// <param name="WasFitted">False where its parameters were taken as they stood.</param>
/// <param name="Parameters">All of them, fixed or not, in the order of a .par file.</param>
/// <param name="HasCentredDeviations">The main recruitment deviations sum to 0.</param>
public sealed record Ss3Result(
    string DataFile,
    string ControlFile,
    bool WasFitted,
    IReadOnlyList<Ss3Parameter> Parameters,
    bool HasCentredDeviations,
    StatusRatios Ratios,
    SummaryRules Summary)
{
    /// <summary>Null where the model asks for no benchmarks.</summary>
    public Ss3Targets? Targets { get; init; }

    /// <summary>Null where the model has no forecast.</summary>
    public Ss3Outlook? Forecast { get; init; }

    /// <summary>The steady state by which overfishing is judged: the one that the model fishes or reports by.</summary>
    public string Benchmark() => (Forecast?.Basis, Ratios.F, Ratios.Spr) switch
    {
        (ForecastBasis.SprTarget, _, _) => StockQuantities.SprTarget,
        (ForecastBasis.Msy, _, _) => StockQuantities.Msy,
        (ForecastBasis.BiomassTarget, _, _) => StockQuantities.BiomassTarget,
        (_, FBasis.Msy, _) or (_, FBasis.Plain, SprBasis.Msy) => StockQuantities.Msy,
        (_, FBasis.BiomassTarget, _) or (_, FBasis.Plain, SprBasis.BiomassTarget) => StockQuantities.BiomassTarget,
        _ => StockQuantities.SprTarget,
    };

    /// <summary>The steady state whose spawning output is the target.</summary>
    public string BiomassBenchmark() =>
        Benchmark() == StockQuantities.Msy || Targets?.Biomass is null ? Benchmark() : StockQuantities.BiomassTarget;
}

/// <param name="Phase">Null where it is fixed.</param>
public sealed record Ss3Parameter(
    string Name, ParameterGroup Group, double Value, double? StandardError, int? Phase, double Lower, double Upper);

/// <param name="Biomass">A share of the unfished spawning output. Null where F0.1 takes its place.</param>
public sealed record Ss3Targets(double Spr, double? Biomass, MsyBasis Msy);

/// <param name="Rule">Null where the catch is the OFL.</param>
/// <param name="GivenYears">Those in which some catch or F is an input.</param>
public sealed record Ss3Outlook(ForecastBasis Basis, ControlRule? Rule, int[] GivenYears);
