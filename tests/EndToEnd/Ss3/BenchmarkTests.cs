using Shoal.Dynamics.Fishing;
using Shoal.Dynamics.Outlook;
using Shoal.Dynamics.Parameters;
using Shoal.Dynamics.Stock;
using Shoal.Ss3Corpus;
using Shoal.Ss3Corpus.Editing;

namespace Shoal.EndToEnd.Tests.Ss3;

public sealed class BenchmarkTests
{
    /// <summary>The search starts from the F of the biomass target, and twice that F kills this stock off.</summary>
    [Theory]
    [InlineData(0.3)]
    [InlineData(0.45)]
    [InlineData(0.55)]
    public void MSY_is_the_highest_yield_of_a_stock_that_dies_out_not_far_beyond_it(double biomassTarget)
    {
        var files = Draft.Edit(SmallModels.Files("rung3-hake"), draft =>
        {
            draft.Control.Parameter("^SR_Ricker")[2] = 0.25;
            draft.Forecast.Set("the biomass target", biomassTarget);
        });
        var stock = files.Read().Accepted.Model.Stock;
        var benchmarks =
            new Benchmarks(new StockHistory(stock, ParameterValues.Fixed(stock.Parameters)), stock.Benchmarks!);
        static double Yield(ReferencePoint point) => point.Stock.Year.Yield(new(Fate.Dead)).Value;

        var highest = Enumerable.Range(1, 200).Max(step => Yield(benchmarks.At(step / 2000.0)));

        Assert.InRange(Yield(benchmarks.Msy), highest, 1.001 * highest);
    }
}
