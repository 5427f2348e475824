using Shoal.Contracts.StrategyEvaluation;

namespace Shoal.Simulation.StrategyEvaluation;

/// <param name="MeanCatches">By replicate, over the reference set.</param>
internal sealed record Evaluated(ProcedureResult Result, double[] MeanCatches)
{
    /// <summary>Another procedure's mean catch less this one's, in the same futures.</summary>
    public Measured CatchGainOf(double[] others) =>
        Performance.MeanOf([.. others.Zip(MeanCatches, (other, own) => other - own)]);
}

/// <summary>Tunes a procedure where it asks, runs it under every variant, and does so again for other monitoring.</summary>
internal sealed class Evaluator(StrategyEvaluationInput settings, Trials trials)
{
    private readonly int[] _reference =
        [.. settings.Variants.Index().Where(each => !each.Item.IsRobustness).Select(each => each.Index)];
    private readonly Task<float[][]> _referenceYields = trials.ReferenceYieldsAsync();

    public async Task<Evaluated> EvaluateAsync(Procedure given)
    {
        var options = Task.WhenAll(given.Options.Select(option => TryAsync(given, option)));
        var (procedure, tuned) = await TuneAsync(given);
        var futures = await trials.RunAsync(procedure, [.. Enumerable.Range(0, settings.Variants.Count)]);
        var yields = await _referenceYields;
        Futures[] pooled = [.. _reference.Select(variant => futures[variant])];
        var performance = new Performance(settings, pooled);
        var measures = performance.All([.. _reference.Select(variant => yields[variant])]);
        var byVariant = futures.Select((each, variant) =>
            futures.Length == 1 ? measures : new Performance(settings, [each]).All([yields[variant]]));

        var result =
            new ProcedureResult(procedure, measures, [.. byVariant], Courses.Of(settings, pooled)) { Tuned = tuned };
        var own = new Evaluated(result, performance.MeanCatches());
        var others = (await options).Select(each => each.Result with { Gain = own.CatchGainOf(each.MeanCatches) });
        return own with { Result = result with { Options = [.. others] } };
    }

    private async Task<(OptionResult Result, double[] MeanCatches)> TryAsync(Procedure given, MonitoringOption option)
    {
        var (procedure, tuned) = await TuneAsync(given with
        {
            Sampling = given.Sampling * option.Sampling,
            Interval = option.Interval,
            SampleEvery = option.Interval == given.Interval ? given.SampleEvery : option.Interval,
        });
        var performance = new Performance(settings, await trials.RunAsync(procedure, _reference));
        var (probability, catches) = (performance.Probability(given.Tuning!.Measure), performance.MeanCatches());
        return (new(option, tuned!, probability, Performance.MeanOf(catches), Gain: new(0, 0)), catches);
    }

    private async Task<(Procedure Procedure, Tuned? Tuned)> TuneAsync(Procedure procedure)
    {
        if (procedure.Tuning is not { } tuning)
        {
            return (procedure, null);
        }

        async Task<double> ProbabilityAsync(double value)
        {
            var futures = await trials.RunAsync(procedure.With(tuning.Constant, value), _reference);
            return new Performance(settings, futures).Probability(tuning.Measure).Value;
        }

        var tuned = await Tuner.TuneAsync(tuning, isCompared: procedure.Options.Count > 0, ProbabilityAsync);
        return (procedure.With(tuning.Constant, tuned.Value), tuned);
    }
}
