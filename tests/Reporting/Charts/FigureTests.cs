using System.Text.Json;
using Shoal.Reporting.Charts;

namespace Shoal.Reporting.Tests.Charts;

public class FigureTests
{
    [Fact]
    public void No_label_reaches_Plotly_as_markup()
    {
        const string name = "<a href='x'>&%{y}";
        Layer[] layers = [new Points([1], [1]) { Name = name, Labels = [name] }, ReferenceLine.AtX(1, name), new HeatMap([1], [1], [1], new(name, name))];

        var texts = Strings(Json(new(name, name, new(name), Axis.Of([name]), [new(name, layers)])))
            .Where(text => text.Contains("href", StringComparison.Ordinal)).ToList();

        Assert.Equal(9, texts.Count);
        Assert.All(texts, text => Assert.Contains("&lt;a href='x'&gt;&amp;&#37;{y}", text));
        Assert.All(texts, text => Assert.DoesNotContain("<a", text));
    }

    [Fact]
    public void A_missing_value_is_a_gap_and_error_bars_are_measured_from_their_point()
    {
        var trace = Json(Plot(new Points([1, 2], [10, double.NaN]) { YError = new([7, 1], [15, 2]) })).GetProperty("data")[0];

        Assert.Equal("[10,null]", trace.GetProperty("y").GetRawText());
        Assert.Equal("[5,null]", trace.GetProperty("error_y").GetProperty("array").GetRawText());
        Assert.Equal("[3,null]", trace.GetProperty("error_y").GetProperty("arrayminus").GetRawText());
    }

    [Fact]
    public void A_surface_has_one_row_for_each_y() =>
        Assert.Equal("[[1,2,3],[4,5,6]]",
            Json(Plot(new Contours([1, 2, 3], [1, 2], [1, 2, 3, 4, 5, 6], new("z")))).GetProperty("data")[0].GetProperty("z").GetRawText());

    [Fact]
    public void A_mask_reaches_halfway_to_the_cells_that_are_allowed()
    {
        var (x, y) = Outlines.Of(new Mask([0, 10, 20], [0, 1], [false, false, false, true, true, false]));

        Assert.Equal([0, 15, 15, 0, double.NaN], x);
        Assert.Equal([0.5, 0.5, 1, 1, double.NaN], y);
    }

    [Fact]
    public void A_band_does_not_bridge_a_gap() =>
        Assert.Equal(
            [1, 2, 2, 1, double.NaN, 4, 4, double.NaN],
            Outlines.Of(new Band([1, 2, 3, 4], [0, 0, double.NaN, 0], [1, 1, 1, 1])).X);

    [Fact]
    public void A_thinned_cloud_keeps_its_outlier_and_its_mix_and_says_so()
    {
        double[] x = [.. Enumerable.Range(0, 60_000).Select(i => (double)i)];
        double[] y = [.. x.Select(i => i == 777 ? 99 : i % 2)];

        var figure = Thinning.Apply(Plot(new Points(x, y)));

        var points = Assert.IsType<Points>(figure.Panels[0].Layers[0]);
        Assert.InRange(points.X.Count, Thinning.MostPoints - 20, Thinning.MostPoints + 20);
        Assert.Contains(99, points.Y);
        Assert.Equal(0.5, points.Y.Count(value => value == 0) / (double)points.Y.Count, 0.02);
        Assert.Contains("One point in 10", figure.Caption);
    }

    [Fact]
    public void A_thinned_surface_keeps_its_edges_and_its_values()
    {
        double[] axis = [.. Enumerable.Range(0, 500).Select(i => (double)i)];

        var figure = Thinning.Apply(Plot(new Contours(axis, axis, [.. axis.SelectMany(y => axis.Select(x => x + (1000 * y)))], new("z"))));

        var surface = Assert.IsType<Contours>(figure.Panels[0].Layers[0]);
        Assert.Equal(251 * 251, surface.Z.Count);
        Assert.Equal((499, 499), (surface.X[^1], surface.Y[^1]));
        Assert.Equal(surface.Y.SelectMany(y => surface.X.Select(x => x + (1000 * y))), surface.Z);
    }

    [Fact]
    public void A_site_keeps_its_colour_and_the_tenth_differs_by_its_dash()
    {
        var palette = new Palette();

        var looks = Enumerable.Range(0, 10).Select(i => (palette.ColourOf($"site {i}"), palette.DashOf($"site {i}"))).ToList();

        Assert.Distinct(looks);
        Assert.Equal(looks[3].Item1, palette.ColourOf("site 3"));
    }

    private static Figure Plot(Layer layer) => Figure.Of("Title", "Caption.", new("x"), new("y"), [layer]);

    private static JsonElement Json(Figure figure) => JsonSerializer.Deserialize<JsonElement>(FigureJson.Write(figure));

    private static IEnumerable<string> Strings(JsonElement element) => element.ValueKind switch
    {
        JsonValueKind.Object => element.EnumerateObject().SelectMany(property => Strings(property.Value)),
        JsonValueKind.Array => element.EnumerateArray().SelectMany(Strings),
        JsonValueKind.String => [element.GetString()!],
        _ => [],
    };
}
