using Shoal.Contracts.Projection;
using Shoal.Contracts.StrategyEvaluation;
using Shoal.Estimators;
using Shoal.Estimators.Monitoring;
using Shoal.Reporting.Report;

namespace Shoal.Reporting.Sections.StrategyEvaluation;

internal sealed class StrategyWords(SectionData<StrategyEvaluationResult> data)
{
    private readonly StrategyEvaluationResult _result = data.Result;

    public string CatchUnit => _result.Settings.Today is { Catch: null } ? "% of today's" : data.Units.Catch ?? "";

    public string Biomass => (_result.Settings.Future.Status.Of, _result.IsStockSynthesis) switch
    {
        (SpawningBiomass.Total, _) => "total biomass",
        (_, true) => "spawning output",
        (SpawningBiomass.Mature, _) => "SSB",
        (SpawningBiomass.Male, _) => "male SSB",
        _ => "female SSB",
    };

    public string RiskName => Format.Words(_result.Settings.Risk.Measure);

    public string JudgedYears =>
        $"{_result.FirstYear + _result.Settings.Risk.After} to {_result.FirstYear + _result.Settings.Future.Years - 1}";

    /// <summary>What the risk limit means, as a sentence.</summary>
    public string RiskLimit
    {
        get
        {
            var when = _result.Settings.Risk.Measure switch
            {
                StrategyMeasures.Risk1 => "on average over",
                StrategyMeasures.Risk2 => "at least once in",
                _ => "in the worst of",
            };
            return $"{RiskName} is the probability that {Biomass} is below {Format.Percent(_result.Settings.Future.Status.Limit)} "
                + $"of unfished, {when} the years {JudgedYears}. Its limit is {Share(_result.Settings.Risk.Probability)}.";
        }
    }

    public string Truth => _result.Source switch
    {
        TruthSource.LifeHistory => $"the stock's life history, steady at about today's F of {Format.Number(_result.CurrentF, 2)}",
        TruthSource.Posterior => "the assessment's posterior",
        TruthSource.Draws => "draws about the assessment's fit",
        _ => "the assessment's best fit",
    };

    /// <summary>A small probability keeps a decimal, since a limit may lie within a point of it.</summary>
    public static string Share(double? share) =>
        Format.Percent(share, share is > 0 and < 0.0995 && Math.Abs(share.Value * 100 % 1) > 1e-6 ? 1 : 0);

    public static string Share(Measured measured) =>
        measured.Error > 1e-9
            ? $"{Share(measured.Value)} ± {Format.Number(100 * measured.Error, 1)}"
            : Share(measured.Value);

    public static string Number(Measured measured) => measured.Error > 1e-9 * Math.Abs(measured.Value)
        ? $"{Format.Number(measured.Value)} ± {Format.Number(measured.Error, measured.Error < 1 ? 1 : 2)}"
        : Format.Number(measured.Value);

    /// <summary>With the procedure's own monitoring among them, from the least sampling to the most.</summary>
    public static IEnumerable<OptionResult> AllOptions(ProcedureResult each) => each.Options
        .Append(new(
            new(1, each.Procedure.Interval),
            each.Tuned!,
            each.Measures[each.Procedure.Tuning!.Measure],
            each.Measures[StrategyMeasures.MeanCatch],
            Gain: new(0, null)))
        .OrderBy(option => option.Option.Interval)
        .ThenBy(option => option.Option.Sampling);

    public static string Every(int years) => years == 1 ? "every year" : $"every {years} years";

    public static string Describe(Variant variant)
    {
        string?[] changes =
        [
            variant.NaturalMortality is { } m ? $"M is {Format.Plain(m)}" : null,
            variant.Steepness is { } h ? $"steepness is {Format.Plain(h)}" : null,
            variant.Recruitment != 1 ? $"recruitment is {Format.Percent(variant.Recruitment)} of the usual" : null,
            variant.IndexPower != 1 ? $"indices follow abundance to the power {Format.Plain(variant.IndexPower)}" : null,
            variant.ReportedShare != 1 ? $"{Format.Percent(variant.ReportedShare)} of the catch is reported" : null,
            variant.Fertilisation != 1
                ? $"a fifth of the males fertilise {Format.Percent(variant.Fertilisation)} of eggs"
                : null,
        ];
        return changes.Any(change => change is not null) ? Format.Words(Format.List(changes.OfType<string>())) : "No change";
    }

    public static string Precision(MonitoredSeries series) => series.Kind == LikelihoodKind.Index
        ? $"Log SD {Format.Number(series.LogSd, 2)}"
        : $"{Format.Number(series.SampleSize, 2)} effective fish";

    public string Amount(double value) => $"{Format.Number(value)}{(CatchUnit is ['%', ..] ? "" : " ")}{CatchUnit}".Trim();

    public string Rule(Procedure procedure)
    {
        var own = procedure switch
        {
            { Rule: { } rule } => procedure.Multiplier is { } m ? $"{rule}, multiplier {Format.Number(m)}" : rule,
            { Estimator: EstimatorNames.SurplusProduction } =>
                "ICES's MSY rule" + (procedure.Multiplier is { } m ? $", multiplier {Format.Number(m)}" : ""),
            { Effort: { } effort } => $"{Format.Percent(effort)} of today's effort",
            { Policy.Catch: { } amount } => $"a catch of {Amount(amount)}",
            { Policy.Rule: { } rule } => $"F at SPR {Format.Percent(rule.TargetSpr)}"
                + (rule.Ramp is { } ramp ? $", cut from {Format.Percent(ramp.Upper)} to {Format.Percent(ramp.Lower)}" : "")
                + (rule.Buffer == 1 ? "" : $", buffer {Format.Number(rule.Buffer, 2)}"),
            _ => $"F of {Format.Number(procedure.Policy!.F)}",
        };
        string?[] parts =
        [
            own,
            procedure.SizeLimit is not { } limit ? null
                : double.IsInfinity(limit.Maximum) ? $"minimum size {Format.Plain(limit.Minimum)} {data.LengthUnit}"
                : $"sizes {Format.Plain(limit.Minimum)} to {Format.Plain(limit.Maximum)} {data.LengthUnit}",
            procedure.MaxIncrease is { } up ? $"up at most {Format.Percent(up)}" : null,
            procedure.MaxDecrease is { } down ? $"down at most {Format.Percent(down)}" : null,
            procedure.MaxCatch is { } most ? $"at most {Amount(most)}" : null,
            procedure.MaxEffort is { } times ? $"at most {Format.Percent(times)} of today's effort" : null,
            procedure.Tuning is { } tuning ? $"{tuning.Constant} was tuned" : null,
        ];
        var words = string.Join("; ", parts.OfType<string>());
        return procedure.Rule is null ? char.ToUpperInvariant(words[0]) + words[1..] : words;
    }

    /// <summary>What a procedure knows of the stock.</summary>
    public static string Knowledge(Procedure procedure)
    {
        string?[] series =
        [
            procedure.Index is { } index ? $"the index “{index}”" : null,
            procedure.Lengths is { } lengths ? $"the lengths of “{lengths}”" : null,
        ];
        var read = Format.List(series.OfType<string>());
        return procedure.Estimator switch
        {
            EstimatorNames.Perfect => read.Length > 0 ? $"With no error, {read}" : "The true stock",
            EstimatorNames.Shortcut => $"True biomass, with an error of log SD {Format.Plain(procedure.Estimate.Sd)}",
            EstimatorNames.Assessment => "The assessment, refitted",
            EstimatorNames.SurplusProduction => $"A production model of the catch and {read}",
            null => read.Length > 0 ? $"T{read[1..]}" : "Nothing",
            "lbspr" => $"LB-SPR, on {read}",
            var fit => $"A {fit.Replace('_', ' ')} fit to {read}",
        };
    }
}
