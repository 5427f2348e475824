using System.Text.Json;

namespace Shoal.Reporting.Charts;

/// <summary>Writes a figure's layers as plotly.js traces.</summary>
internal sealed class TraceWriter(Utf8JsonWriter json, Figure figure)
{
    private const double LargestBubblePixels = 18;

    private readonly HashSet<string> _inLegend = [];
    private readonly SurfaceWriter _surfaces = new(json, figure);
    private readonly double _largestBubble = figure.Panels.SelectMany(panel => panel.Layers).OfType<Bubbles>()
        .SelectMany(bubbles => bubbles.Values).Where(double.IsFinite).Select(Math.Abs).Append(double.Epsilon).Max();

    public void WriteAll()
    {
        json.WriteStartArray("data");
        for (var i = 0; i < figure.Panels.Count; i++)
        {
            // Plotly draws no axes for a panel that has no trace.
            foreach (var layer in figure.Panels[i].Layers.Where(layer => layer is not ReferenceLine).DefaultIfEmpty(new Line([], [])))
            {
                json.WriteStartObject();
                json.WriteString("xaxis", "x" + PlotlyJson.AxisSuffix(i));
                json.WriteString("yaxis", "y" + PlotlyJson.AxisSuffix(i));
                WriteLegendEntry(layer);
                Write(layer);
                json.WriteEndObject();
            }
        }

        json.WriteEndArray();
    }

    private void WriteLegendEntry(Layer layer)
    {
        json.WriteText("name", layer.Name ?? "");
        json.WriteBoolean("showlegend", layer is { Name: not null } and not Surface && _inLegend.Add(layer.Name));
        if (layer.Name is not null)
        {
            json.WriteText("legendgroup", layer.Name);
        }

        if (layer is { Opacity: { } opacity } and not (Band or Region))
        {
            json.WriteNumber("opacity", opacity);
        }
    }

    private void Write(Layer layer)
    {
        switch (layer)
        {
            case Line line:
                WriteScatter(line.ShowPoints || line.X.Count == 1 ? "lines+markers" : "lines", line.X, line.Y);
                json.WriteLine(line.Colour, line.Width, line.Dash, line.Steps);
                break;
            case Points points:
                WritePoints(points);
                break;
            case Marker marker:
                WriteScatter("markers", [marker.X], [marker.Y]);
                WriteMarker(marker.Colour, marker.Symbol, marker.Symbol == Symbol.Star ? 15 : 11, outlined: true);
                json.WriteBoolean("cliponaxis", false);
                break;
            case Band band:
                WriteFilled(Outlines.Of(band), band, edge: 0);
                break;
            case Region region:
                WriteFilled((region.X, region.Y), region, edge: region.Outlined ? 1.25 : 0);
                break;
            case Mask mask:
                WriteFilled(Outlines.Of(mask), mask with { Colour = "#ffffff", Opacity = 0.6 }, edge: 0);
                json.WriteRaw("fillpattern", """{"shape":"/","size":7,"solidity":0.14,"fgcolor":"#59636e","fgopacity":1,"bgcolor":"rgba(255,255,255,0.62)"}""");
                break;
            case Bars bars:
                WriteBars(bars);
                break;
            case Histogram bins:
                WriteBars(new([.. bins.Lower.Zip(bins.Upper, (lower, upper) => (lower + upper) / 2)], bins.Heights) { Colour = bins.Colour });
                json.WriteNumbers("width", bins.Lower.Zip(bins.Upper, (lower, upper) => upper - lower));
                break;
            case Bubbles bubbles:
                WriteBubbles(bubbles);
                break;
            case Surface surface:
                _surfaces.Write(surface);
                break;
        }
    }

    private void WriteScatter(string mode, IReadOnlyList<double> x, IReadOnlyList<double> y)
    {
        if (x.Count != y.Count)
        {
            throw new ArgumentException($"A layer of '{figure.Title}' has {x.Count} x values and {y.Count} y values.");
        }

        json.WriteString("mode", mode);
        json.WriteNumbers("x", x);
        json.WriteNumbers("y", y);
    }

    private void WritePoints(Points points)
    {
        WriteScatter(points.Labels is null ? "markers" : "markers+text", points.X, points.Y);
        WriteMarker(points.Colour, points.Symbol, points.Size, outlined: false);
        WriteErrorBars("error_x", points.XError, points.X, points.Colour);
        WriteErrorBars("error_y", points.YError, points.Y, points.Colour);
        if (points.Labels is { } labels)
        {
            json.WriteTexts("text", labels);
            json.WriteString("textposition", "top center");
            json.WriteBoolean("cliponaxis", false);
        }
    }

    private void WriteMarker(string colour, Symbol symbol, double size, bool outlined)
    {
        json.WriteStartObject("marker");
        json.WriteString("color", colour);
        json.WriteNumber("size", size);
        json.WriteString("symbol", symbol switch
        {
            Symbol.OpenCircle => "circle-open",
            Symbol.Square => "square",
            Symbol.Diamond => "diamond",
            Symbol.Triangle => "triangle-up",
            Symbol.Cross => "x",
            Symbol.Star => "star",
            _ => "circle",
        });
        json.WriteRaw("line", symbol == Symbol.OpenCircle ? """{"width":1.5}""" : outlined ? """{"width":1.25,"color":"#fff"}""" : """{"width":0}""");
        json.WriteEndObject();
    }

    private void WriteErrorBars(string name, ErrorBars? bars, IReadOnlyList<double> centres, string colour)
    {
        if (bars is null)
        {
            return;
        }

        json.WriteStartObject(name);
        json.WriteNumbers("array", bars.Upper.Zip(centres, (upper, centre) => upper - centre));
        json.WriteNumbers("arrayminus", bars.Lower.Zip(centres, (lower, centre) => centre - lower));
        json.WriteString("color", colour);
        json.WriteNumber("thickness", 1.25);
        json.WriteNumber("width", 2);
        json.WriteEndObject();
    }

    private void WriteFilled((IReadOnlyList<double> X, IReadOnlyList<double> Y) outline, Layer layer, double edge)
    {
        WriteScatter("lines", outline.X, outline.Y);
        json.WriteString("fill", "toself");
        json.WriteString("fillcolor", $"{layer.Colour}{(int)(255 * (layer.Opacity ?? 0.2)):x2}");
        json.WriteString("hoverinfo", "skip");
        json.WriteLine(layer.Colour, edge);
    }

    private void WriteBars(Bars bars)
    {
        json.WriteString("type", "bar");
        json.WriteString("orientation", bars.Horizontal ? "h" : "v");
        json.WriteNumbers(bars.Horizontal ? "y" : "x", bars.Positions);
        json.WriteNumbers(bars.Horizontal ? "x" : "y", bars.Values);
        json.WriteStartObject("marker");
        json.WriteNumber("opacity", bars.Error is null ? 0.9 : 0.65);
        if (bars.Colours is { } colours)
        {
            json.WriteTexts("color", colours);
        }
        else
        {
            json.WriteString("color", bars.Colour);
        }

        json.WriteEndObject();
        WriteErrorBars(bars.Horizontal ? "error_x" : "error_y", bars.Error, bars.Values, Palette.Ink);
    }

    private void WriteBubbles(Bubbles bubbles)
    {
        WriteScatter("markers", bubbles.X, bubbles.Y);
        json.WriteNumbers("customdata", bubbles.Values);
        json.WriteString("hovertemplate", "%{x}, %{y}: %{customdata:.3~r}<extra></extra>");
        json.WriteStartObject("marker");
        json.WriteString("color", bubbles.Colour);
        json.WriteNumbers("size", bubbles.Values.Select(value => Math.Round(LargestBubblePixels * Math.Sqrt(Math.Abs(value) / _largestBubble), 1)));

        // Plotly's codes for a filled and an open circle.
        json.WriteNumbers("symbol", bubbles.Values.Select(value => value < 0 ? 100.0 : 0.0));
        json.WriteLine(bubbles.Colour, 0.8);
        json.WriteEndObject();
    }
}
