using Shoal.Contracts.Analyses;
using Shoal.Contracts.PolicySearch;
using Shoal.Simulation.PolicySearch.Kernels;

namespace Shoal.Simulation.PolicySearch.Surfaces;

/// <summary>A run of cells at one site.</summary>
internal sealed record SurfacePart(int Site, int FirstCell, int Cells);

/// <summary>Evaluates every policy at every site, each site on its own.</summary>
internal sealed class SurfaceWork : Work<SearchModel, SurfacePart, SiteSurface>
{
    /// <summary>The threads that one run should be able to use.</summary>
    private const int FewestParts = 64;

    /// <summary>A cell's result does not depend on the part that it falls in.</summary>
    public static List<SurfacePart> Cut(SearchModel model)
    {
        var cells = model.Grid.Cells;
        var stepsBySite = model.Sites.Select(site => cells * model.StepsPerPolicy(site)).ToList();
        var stepsPerPart = Math.Clamp(
            stepsBySite.Sum() / FewestParts, SearchModel.LeastStepsPerItem, SearchModel.StepsPerItem);
        var parts = new List<SurfacePart>();
        foreach (var (site, steps) in stepsBySite.Index())
        {
            var count = Math.Ceiling(steps / stepsPerPart);
            var size = (int)Math.Ceiling(cells / count);
            for (var first = 0; first < cells; first += size)
            {
                parts.Add(new(site, first, Math.Min(size, cells - first)));
            }
        }

        return parts;
    }

    public static async Task<IReadOnlyList<SiteSurface>> RunAllAsync(IAnalysisContext context, SearchModel model)
    {
        var (cells, parts) = (model.Grid.Cells, Cut(model));
        var results = await context.MapAsync(new SurfaceWork(), model, parts);
        SiteSurface[] surfaces = [.. model.Sites.Select(_ => Blank(model, cells))];
        for (var index = 0; index < parts.Count; index++)
        {
            var (part, whole, first) = (results[index], surfaces[parts[index].Site], parts[index].FirstCell);
            part.Yield.CopyTo(whole.Yield, first);
            part.SsbRatio.CopyTo(whole.SsbRatio, first);
            for (var limit = 0; limit < part.Risks.Count; limit++)
            {
                part.Risks[limit].CopyTo(whole.Risks[limit], first);
            }
        }

        return surfaces;
    }

    public override SiteSurface Run(SearchModel shared, SurfacePart item, CancellationToken cancellation)
    {
        var kernel = SiteKernel.For(shared, shared.Sites[item.Site]);
        var surface = Blank(shared, item.Cells);
        var risks = new float[surface.Risks.Count];
        for (var index = 0; index < item.Cells; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            var (max, limit, _) = shared.Grid.Place(item.FirstCell + index);
            if (shared.Grid.MaxSizes[max] > shared.Grid.SizeLimits[limit])
            {
                (surface.Yield[index], surface.SsbRatio[index]) = kernel.Evaluate(item.FirstCell + index, risks);
            }
            else
            {
                surface.Yield[index] = surface.SsbRatio[index] = float.NaN;
                Array.Fill(risks, float.NaN);
            }

            for (var risk = 0; risk < risks.Length; risk++)
            {
                surface.Risks[risk][index] = risks[risk];
            }
        }

        return surface;
    }

    public override long SimulatedYears(SearchModel shared, SurfacePart item) => (long)item.Cells * shared.Replicates * shared.Settings.Years;

    private static SiteSurface Blank(SearchModel model, int cells) =>
        new(new float[cells], new float[cells], [.. model.Settings.RiskLimits.Select(_ => new float[cells])]);
}
