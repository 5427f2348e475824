using MathNet.Numerics.Statistics;
using Shoal.Contracts.Analyses;
using Shoal.Contracts.Assessment;
using Shoal.Contracts.Posterior;
using Shoal.Dynamics.Parameters;
using Shoal.Estimators.Assessment;
using Shoal.Estimators.Posterior;
using Shoal.Numerics.Sampling;

namespace Shoal.Estimation.Posterior;

/// <summary>The draws that were followed up, from which a projection can start.</summary>
internal sealed record PosteriorDraws(IReadOnlyList<double[]> Points)
{
    public List<double[]> Evenly(int count) => [.. Enumerable.Range(0, count).Select(i => Points[i * Points.Count / count])];
}

/// <summary>Draws from the assessment's posterior, with the data's errors as its fit tuned them.</summary>
internal sealed class PosteriorAnalysis : IAnalysis
{
    /// <summary>Each costs a search for every reference point. They give a probability to an SE of about 1.6%.</summary>
    private const int MostFollowedUp = 1000;

    private const int DrawsInItem = 20, PriorPoints = 61;

    public string Name => AnalysisNames.Posterior;

    public async Task<AnalysisOutput> RunAsync(IAnalysisContext context)
    {
        var input = context.Input<PosteriorInput>();
        var upstream = (await context.ResultOfAsync<AssessmentResult>(AnalysisNames.Assessment))!;
        var (assessment, fitted) = (upstream.Result, (FittedModel)upstream.Handover!);
        Check(input, fitted);

        var mode = (await context.MapAsync(new ModeWork(), fitted, [fitted.Solution.Values]))[0];
        var chains = await context.MapAsync(
            new ChainWork(), new(fitted, mode, input.Settings), [.. Enumerable.Range(1, input.Chains)]);
        var health = (await context.MapAsync(new HealthWork(), chains, [input.Settings.MostDepth]))[0];

        var thinning = (health.Draws + MostFollowedUp - 1) / MostFollowedUp;
        List<double[]> followed = [.. chains.SelectMany(chain => chain.Draws.Where((_, i) => i % thinning == 0))];
        var derived = await DeriveAsync(context, fitted, followed);
        List<double[]> draws = [.. chains.SelectMany(chain => chain.Draws)];
        var parameters = new PosteriorModel(fitted).Parameters.Select(
            (each, i) => Describe(each, assessment.Parameters[i], draws.Select(draw => each.FromSearch(draw[i]))));
        var status = new PosteriorStatus(assessment, derived);
        var result = new PosteriorResult(
            input,
            [.. chains.Select(chain => new ChainSummary(chain.StepSize, chain.Depths, chain.Diverged, chain.Gradients))],
            health,
            [.. parameters],
            status.Quantities(),
            thinning);

        var fromReading = context.Study.Warnings.Where(warning => warning.Analysis == AnalysisNames.Assessment);
        foreach (var warning in PosteriorWarnings.Of(result, status, fromReading.Concat(upstream.Warnings)))
        {
            context.Warn(warning);
        }

        var summaries = result.Parameters.Select(each => each.Drawn).Concat(derived).Select(each => each.Summary);
        return new(result, [.. summaries, .. status.Chances()]) { Handover = new PosteriorDraws(followed) };
    }

    private static void Check(PosteriorInput input, FittedModel fitted)
    {
        const long MostNumbers = 10_000_000;
        var (parameters, draws) = (fitted.Solution.Values.Length, (long)input.Chains * input.Settings.Draws);
        if (parameters == 0)
        {
            throw new AnalysisException("The model estimates no parameter, so it has no posterior. Free some.");
        }

        if (parameters * draws > MostNumbers)
        {
            throw new AnalysisException(
                $"{draws:N0} draws of {parameters:N0} parameters are over the limit of {MostNumbers:N0} numbers. "
                + "Ask for fewer `chains` or `draws`.");
        }
    }

    private static async Task<List<DrawnQuantity>> DeriveAsync(
        IAnalysisContext context, FittedModel fitted, List<double[]> draws)
    {
        var batches = await context.MapAsync(new DerivedWork(), fitted, [.. draws.Chunk(DrawsInItem)]);
        var values = batches.SelectMany(batch => batch.Values).ToList();
        return [.. batches[0].Keys.Select((key, i) => Summarise(key, values.Select(draw => draw[i])))];
    }

    private static SampledParameter Describe(Parameter parameter, FittedParameter fit, IEnumerable<double> draws)
    {
        var drawn = Summarise(new(fit.Estimate.Group, fit.Estimate.Quantity, fit.Estimate.Year), draws);
        if (fit.IsYearly || fit.Estimate.Quantity == AssessmentQuantities.RecruitmentDeviation)
        {
            return new(drawn, fit.Label, Prior: null);
        }

        // The curve reaches past the draws by half their range on each side.
        var (least, most) = (drawn.Draws.Min(), drawn.Draws.Max());
        var from = Math.Max(parameter.Lower, least - (most - least) / 2);
        var to = Math.Min(parameter.Upper, most + (most - least) / 2);
        double[] values = [.. Enumerable.Range(0, PriorPoints).Select(i => from + (to - from) * i / (PriorPoints - 1))];
        return new(drawn, fit.Label, new(values, PriorDensity.At(parameter, values), parameter.Prior is not null));
    }

    /// <summary>A draw that lacks the quantity, as a stock with no MSY does, is left out of its summary.</summary>
    private static DrawnQuantity Summarise(QuantityKey key, IEnumerable<double> values)
    {
        double[] draws = [.. values], sorted = [.. draws.Where(double.IsFinite).Order()];
        var name = (key.Group == QuantityKey.WholeStock ? "" : $"{key.Group}.") + key.Quantity;
        Estimate summary = 2 * sorted.Length < draws.Length
            ? new(key.Group, key.Year, key.Quantity, double.NaN)
            : new(
                key.Group,
                key.Year,
                key.Quantity,
                Quantile.OfSorted(sorted, 0.5),
                sorted.StandardDeviation(),
                Quantile.OfSorted(sorted, 0.025),
                Quantile.OfSorted(sorted, 0.975));
        return new(key.Year is { } year ? $"{name}_{year}" : name, summary, draws);
    }
}
