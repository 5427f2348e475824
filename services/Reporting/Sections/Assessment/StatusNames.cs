using Shoal.Contracts.Analyses;
using Shoal.Contracts.Assessment;
using Shoal.Contracts.Ss3;
using Shoal.Dynamics.Outlook;
using Shoal.Reporting.Report;
using Q = Shoal.Estimators.Integrated.Results.StockQuantities;

namespace Shoal.Reporting.Sections.Assessment;

/// <summary>
/// Which quantities say a stock's status. A study is judged on its mature biomass against its target SPR. A Stock
/// Synthesis model is judged on its spawning output, against the benchmark that it fishes or reports by.
/// </summary>
internal sealed class StatusNames(SectionData<AssessmentResult> data)
{
    private readonly Ss3Result? _ss3 = data.Result.Ss3;

    public string Spr => _ss3 is null ? "spr_mature" : Q.Spr;

    public string Depletion => _ss3 is null ? "depletion_mature" : Q.Depletion;

    public string Ssb => _ss3 is null ? "mature_biomass" : Q.SpawningOutput;

    public string UnfishedSsb => $"unfished_{Ssb}";

    public string TargetF => _ss3 is null ? "f_target_mature" : Q.At(Benchmark, Q.F);

    public string MsyF => _ss3 is null ? "f_msy" : Q.At(Q.Msy, Q.F);

    /// <summary>The spawning output may be eggs, in a unit that only the model's authors know.</summary>
    public string? OutputUnit => _ss3 is null && !data.Result.Model.CountsEggs ? data.Units.Catch : null;

    public string SsbLabel => _ss3 is null ? "SSB" : "Spawning output";

    public string SsbInSentence => _ss3 is null ? "SSB" : "spawning output";

    /// <summary>The benchmark of a Stock Synthesis model by which overfishing is judged.</summary>
    public string Benchmark => _ss3?.Benchmark() ?? Q.SprTarget;

    /// <summary>NaN where the model has no benchmarks.</summary>
    public double TargetSpr => _ss3 is null || Benchmark == Q.SprTarget
        ? data.Result.Model.TargetSpr
        : Value(Q.At(Benchmark, Q.Spr));

    /// <summary>Such as F50%.</summary>
    public string TargetFName => NameOf(Benchmark);

    /// <summary>SSB at equilibrium under the target F, over the unfished SSB.</summary>
    public double DepletionAtTarget => _ss3 is null
        ? data.Find(Estimate.All, "depletion_target_mature")?.Value ?? Equilibrium.DepletionAtTarget(data.Result)
        : Value(Q.At(Benchmark, Q.SpawningOutput)) / Value(UnfishedSsb);

    /// <summary>What the model's F measures, to follow "F is".</summary>
    public string MeaningOfF => _ss3?.Summary switch
    {
        null => "the fishing mortality at the most fished age",
        { Measure: Dynamics.FishingMeasure.BiomassShare } each => $"the dead catch over the biomass from age {each.FirstAge}",
        { Measure: Dynamics.FishingMeasure.NumbersShare } each => $"the fish killed over those from age {each.FirstAge}",
        { Measure: Dynamics.FishingMeasure.SumOfRates } => "the sum of the fleets' apical rates",
        var each => $"the mean fishing mortality at ages {each.FirstFishedAge} to {each.LastFishedAge}",
    };

    public string NameOf(string benchmark) => benchmark switch
    {
        Q.Msy => _ss3?.Targets?.Msy == MsyBasis.HighestYield ? "FMSY" : "the FMSY proxy",
        Q.BiomassTarget => _ss3?.Targets?.Biomass is { } share ? $"FB{Format.Plain(100 * share)}%" : "F0.1",
        _ => $"F{Format.Plain(100 * data.Result.Model.TargetSpr)}%",
    };

    public double Value(string quantity) => data.Find(Estimate.All, quantity)?.Value ?? double.NaN;
}
