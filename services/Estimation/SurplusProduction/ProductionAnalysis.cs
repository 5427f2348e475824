using Shoal.Contracts.AbundanceIndex;
using Shoal.Contracts.Analyses;
using Shoal.Contracts.SurplusProduction;
using Shoal.Estimators.SurplusProduction;

namespace Shoal.Estimation.SurplusProduction;

/// <summary>Stock status and catch advice from catches and indices alone.</summary>
internal sealed class ProductionAnalysis : IAnalysis
{
    public string Name => AnalysisNames.SurplusProduction;

    public async Task<AnalysisOutput> RunAsync(IAnalysisContext context)
    {
        var input = context.Input<SurplusProductionInput>();
        var data = new ProductionData(
            input.FirstYear, input.Catch, [.. input.Indices, .. await StandardisedAsync(context, input)], 0);
        data = data with { AdviceYear = input.AdviceYear ?? data.YearAfterData() };
        if (data.AdviceYear < data.YearAfterData())
        {
            throw new AnalysisException(
                $"The data run into {data.AdviceYear}. Set `advice_year` to {data.YearAfterData()} or later.");
        }

        var (result, estimates, warnings) =
            (await context.MapAsync(new ProductionWork(), data, [new(input.Priors, input.Peels)]))[0];
        foreach (var warning in warnings)
        {
            context.Warn(warning);
        }

        return new(result, estimates);
    }

    private static async Task<List<ProductionIndex>> StandardisedAsync(IAnalysisContext context, SurplusProductionInput input)
    {
        const int FewestValues = 2;
        if (input.Standardised.Count == 0)
        {
            return [];
        }

        var upstream = (await context.ResultOfAsync<AbundanceIndexResult>(AnalysisNames.AbundanceIndex))!;
        var doubts = context.Study.Warnings.Where(warning => warning.Analysis == AnalysisNames.AbundanceIndex).Concat(upstream.Warnings);
        ProductionIndex Fetch(StandardisedIndex wanted)
        {
            var all = upstream.Result.Surveys.First(each => each.Name == wanted.Name).Years;
            var years = all.Where(year => year.Index > 0 && year.Year >= input.FirstYear && year.Year <= input.FirstYear + input.Catch.Length).ToList();
            if (years.Count < FewestValues)
            {
                throw new AnalysisException(
                    $"The index {wanted.Name} has under two values inside the years of the landings.");
            }

            if (years.Count < all.Count)
            {
                var left = string.Join(", ", all.Except(years).Select(year => year.Year));
                var message = $"The index {wanted.Name} is not used in {left}, where it has no value or lies outside the years of the landings.";
                context.Warn(
                    ProductionChecks.Doubt("index_years_left_out", message, Severity.Note) with { Quantities = [] });
            }

            var reaching = doubts.Where(each => each.Quantities is not [] && (each.Group == wanted.Name || each.EveryGroup))
                .Where(each => each.Years?.Intersect(years.Select(year => year.Year)).Any() != false);
            foreach (var doubt in reaching)
            {
                context.Warn(
                    ProductionChecks.Doubt(
                        doubt.Code, $"From the index {wanted.Name}: {doubt.Message}", Severity.Caution));
            }

            return ProductionIndex.Of(
                wanted.Name,
                [.. years.Select(year => year.Year + wanted.ShareOfYear)],
                [.. years.Select(year => year.Index)],
                [.. years.Select(year => year.LogStandardError > 0 ? year.LogStandardError : double.NaN)]);
        }

        return [.. input.Standardised.Select(Fetch)];
    }
}
