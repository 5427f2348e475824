using Shoal.Dynamics;
using Shoal.Estimators.Integrated;
using Shoal.Estimators.Integrated.Data;

namespace Shoal.Ingestion.Ss3.Models;

/// <summary>About how many numbers one evaluation of a model holds, to which its memory is in proportion.</summary>
internal static class Ss3Size
{
    /// <summary>What a step of the calculation costs, however few numbers it gives.</summary>
    private const int PerStep = 40;

    public static void Check(IntegratedModel model, Ss3Tokens control)
    {
        var parts = PartsOf(model);
        if (parts.Values.Sum() is var size and > Ss3Limits.Size)
        {
            throw control.Refuse(
                control.Line,
                $"The model needs about {size:N0} numbers, and the limit is {Ss3Limits.Size:N0}. "
                    + $"Most are for {parts.MaxBy(part => part.Value).Key}.",
                "Use fewer years, platoons, ages or bins, or pool the samples.");
        }
    }

    public static Dictionary<string, double> PartsOf(IntegratedModel model)
    {
        var (stock, structure) = (model.Stock, model.Stock.Structure);
        var (seasons, fleets, areas) = (stock.Calendar.Seasons(), stock.Fleets.Length, structure.Areas);
        var (ages, bins, cells) = (structure.Ages(), structure.LengthEdges.Length, structure.Cells());

        // Each year of a forecast is lived through for its OFL, its limit and its catch.
        double years = stock.Calendar.Years.Years().Count() + 4 * (stock.Forecast?.Years ?? 0);
        var followsCohorts = seasons > 1 || stock.Movement is not null || stock.SexChange is not null;
        var samples = model.Data.SelectMany(set => set.Observations()).Sum(each => each.Pool?.Length ?? 1.0);
        var dataBins = model.Data.OfType<CompositionSeries>().Select(set => set.Classes.Edges.Length).Append(0).Max();
        var releases = model.Data.OfType<TagSeries>().Count() / 2;
        return new()
        {
            ["fleets and areas"] = years * seasons * (cells + PerStep) * (areas * areas + fleets),
            ["equilibria"] = followsCohorts ? (years + 100) * seasons * ages * areas * areas * PerStep : 0,
            ["lengths at age"] = (GrowthVaries(stock) ? years : 1) * seasons * stock.Calendar.Subseasons * cells * bins,
            ["samples"] = samples * (structure.Morphs.Length * (ages + bins + PerStep) + dataBins),
            ["tags"] = releases * years * seasons * areas * fleets * PerStep / 4,
        };
    }

    private static bool GrowthVaries(StockSpecification stock) =>
        stock.GrowthRules.CohortEffect is not null
        || stock.Biology.SelectMany(sex => sex).SelectMany(biology => biology.Growth.Parameters())
            .Any(id => stock.Parameters[id.Index].Variation is not null);
}
