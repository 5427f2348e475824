using Shoal.Reporting.Charts;

namespace Shoal.Reporting.Tests.Charts;

public class YearSeriesTests
{
    [Fact]
    public void A_year_whose_interval_would_fill_the_chart_is_an_open_point_with_no_band()
    {
        var layers = new YearSeries([2001, 2002, 2003], [1, 2, 1], [0.5, 0.01, 0.5], [2, 400, 2]).Banded();

        Assert.Equal([2, double.NaN, 2], layers.OfType<Band>().Single().Upper);
        Assert.Equal([1, 2, 1], layers.OfType<Line>().Single().Y);
        Assert.Equal([double.NaN, 2, double.NaN], layers.OfType<Points>().Single().Y);
    }
}
