using Shoal.Contracts.PolicySearch;
using Shoal.Hosting.Payloads;
using Shoal.Simulation.PolicySearch;
using Shoal.Simulation.PolicySearch.Scenarios;
using Shoal.Simulation.PolicySearch.Surfaces;

namespace Shoal.Simulation.Tests.PolicySearch;

/// <summary>How a search is cut into work items, and that the cut changes no number.</summary>
public sealed class CuttingTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void The_nine_sites_give_work_to_64_threads_and_each_cell_to_one(int format)
    {
        var settings = format == 1 ? Searches.Hamilton : Searches.Hamilton.InFormat2();
        var model = SearchModel.Of(1, settings, Searches.Sheephead());
        var parts = SurfaceWork.Cut(model);
        Assert.InRange(parts.Count, 64, 64 + 9);
        Assert.All(Enumerable.Range(0, 9), site => Assert.Equal(
            Enumerable.Range(0, model.Grid.Cells),
            parts.Where(part => part.Site == site).SelectMany(part => Enumerable.Range(part.FirstCell, part.Cells))));
    }

    [Fact]
    public void A_small_search_is_not_cut_finer_than_its_sites() =>
        Assert.Equal(4, SurfaceWork.Cut(SearchModel.Of(1, Searches.Coarse, Searches.FourSites())).Count);

    [Theory]
    [InlineData(1)]
    [InlineData(12)]
    public void A_cell_has_the_same_bits_in_any_part(int stepsPerYear)
    {
        var model = SearchModel.Of(1, Searches.Coarse with { StepsPerYear = stepsPerYear }, Searches.FourSites());
        SiteSurface Run(int first, int cells) =>
            new SurfaceWork().Run(model, new(1, first, cells), TestContext.Current.CancellationToken);
        var whole = Run(0, model.Grid.Cells);
        var parts = Enumerable.Range(0, model.Grid.Cells).Chunk(37).Select(part => Run(part[0], part.Length)).ToList();
        Assert.Equal(whole.Yield, parts.SelectMany(part => part.Yield));
        Assert.Equal(whole.SsbRatio, parts.SelectMany(part => part.SsbRatio));
        Assert.Equal(whole.Risks[0], parts.SelectMany(part => part.Risks[0]));
    }

    [Fact]
    public async Task Scenarios_cut_by_site_are_those_of_one_item()
    {
        var settings = Searches.Coarse.InFormat2() with { Transition = new(5, 0.05) };
        var model = SearchModel.Of(1, settings, Searches.FourSites());
        ScenarioPlan Plan(string name, Func<int, int> cellOf) => new(
            name, Freedom.All, [.. model.Sites.Select((_, site) => new UnitPlan("", [site], cellOf(site), true))]);
        List<ScenarioBatch> batches =
        [
            new([Plan(ScenarioNames.StatusQuo, _ => model.Grid.StatusQuo), new("none", Freedom.All, [])], "advised"),
            new([Plan("advised", site => 200 + site), Plan("other", site => 300 - site)], "advised"),
        ];

        var bySite = await ScenarioWork.RunBySiteAsync(new LocalContext(0), model, batches);
        var whole = batches.Select(batch => new ScenarioWork().Run(model, batch, CancellationToken.None));
        Assert.Equal(Wire.Encode(whole), Wire.Encode(bySite));
    }
}
