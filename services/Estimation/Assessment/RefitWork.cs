using Shoal.Contracts.Analyses;
using Shoal.Estimators.Assessment;

namespace Shoal.Estimation.Assessment;

/// <summary>Fits variations on the base model.</summary>
internal sealed class RefitWork : Work<FittedModel, IReadOnlyList<Variation>, IReadOnlyList<Refitted>>
{
    public static async Task<List<Refitted>> AllAsync(
        IAnalysisContext context, FittedModel fitted, IEnumerable<Variation> variations)
    {
        // A fit's cost goes as the cells of its table of numbers times its parameters. Small fits share an item.
        var stock = fitted.Model.Stock;
        var cells = (double)stock.Calendar.Step(stock.Calendar.Years.Last + 1, 0) * stock.Structure.Cells();
        var fitsInItem = (int)Math.Clamp(400_000 / (cells * fitted.Solution.Values.Length), 1, 10);
        List<IReadOnlyList<Variation>> items = [.. variations.Chunk(fitsInItem)];
        return items.Count == 0
            ? []
            : [.. (await context.MapAsync(new RefitWork(), fitted, items)).SelectMany(batch => batch)];
    }

    public override IReadOnlyList<Refitted> Run(
        FittedModel shared, IReadOnlyList<Variation> item, CancellationToken cancellation) =>
        [.. item.Select(variation => AssessmentRefit.Fit(shared, variation, cancellation))];
}
