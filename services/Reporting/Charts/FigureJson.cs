using System.Buffers;
using System.Text;
using System.Text.Json;

namespace Shoal.Reporting.Charts;

/// <summary>
/// A figure as plotly.js's data and layout. Where the panels go depends on the reader's screen, so figures.js works that out.
/// The writer escapes angle brackets, which makes the text safe inside a script element.
/// </summary>
internal static class FigureJson
{
    public static string Write(Figure figure)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer))
        {
            json.WriteStartObject();
            json.WriteNumber("columns", figure.Columns);
            json.WriteNumber("panelHeight", figure.PanelHeight ?? DefaultHeight(figure));
            json.WriteTexts("panels", figure.Panels.Select(panel => panel.Title ?? ""));
            new TraceWriter(json, figure).WriteAll();
            WriteLayout(json, figure);
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }

    private static int DefaultHeight(Figure figure) =>
        figure.Y.Categories is { } categories ? Math.Clamp(30 * categories.Count, 90, 900) : figure.Panels.Count > 1 ? 180 : 290;

    private static void WriteLayout(Utf8JsonWriter json, Figure figure)
    {
        json.WriteStartObject("layout");
        var layers = figure.Panels.SelectMany(panel => panel.Layers).ToList();
        var stacked = layers.OfType<Bars>().Any(bars => bars.Stacked);
        json.WriteString("barmode", stacked ? "relative" : layers.OfType<Histogram>().Any() ? "overlay" : "group");
        for (var i = 0; i < figure.Panels.Count; i++)
        {
            var panel = figure.Panels[i];
            var grid = panel.Layers.OfType<Surface>().FirstOrDefault();
            WriteAxis(json, "x", i, Fitted(panel.X ?? figure.X, grid is Contours ? grid.X : null), figure.SharedX && panel.X is null);
            WriteAxis(json, "y", i, Fitted(panel.Y ?? figure.Y, grid is Contours ? grid.Y : null), figure.SharedY && panel.Y is null);
        }

        json.WriteStartArray("shapes");
        for (var i = 0; i < figure.Panels.Count; i++)
        {
            foreach (var line in figure.Panels[i].Layers.OfType<ReferenceLine>().Where(line => double.IsFinite(line.Value)))
            {
                WriteReferenceLine(json, line, PlotlyJson.AxisSuffix(i));
            }
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }

    /// <summary>A marker on a grid's edge would otherwise leave an empty margin around the contours.</summary>
    private static Axis Fitted(Axis axis, IReadOnlyList<double>? grid) =>
        grid is { Count: > 1 } ? axis with { Min = axis.Min ?? grid.Min(), Max = axis.Max ?? grid.Max() } : axis;

    private static void WriteAxis(Utf8JsonWriter json, string letter, int panel, Axis axis, bool shared)
    {
        var suffix = PlotlyJson.AxisSuffix(panel);
        json.WriteStartObject($"{letter}axis{suffix}");
        json.WriteString("anchor", (letter == "x" ? "y" : "x") + suffix);
        json.WriteString("type", axis.Log ? "log" : "linear");
        json.WriteStartObject("title");
        json.WriteText("text", axis.Label);
        json.WriteEndObject();
        json.WriteString("hoverformat", PlotlyJson.HoverFormat(axis));
        if (shared && panel > 0)
        {
            json.WriteString("matches", letter);
        }

        if (axis.Categories is { } categories)
        {
            json.WriteNumbers("tickvals", Enumerable.Range(0, categories.Count).Select(i => (double)i));
            json.WriteTexts("ticktext", categories);
            json.WriteNumbers("range", letter == "y" ? [categories.Count - 0.5, -0.5] : [-0.5, categories.Count - 0.5]);
            json.WriteBoolean("showgrid", false);
        }
        else
        {
            WriteScale(json, axis);
        }

        json.WriteEndObject();
    }

    private static void WriteScale(Utf8JsonWriter json, Axis axis)
    {
        if (axis.Percent || axis.WholeNumbers || axis.Log)
        {
            json.WriteString("tickformat", axis.Percent ? ".3~%" : axis.Log ? ",.3~r" : "d");
        }

        // Plotly takes a lone minimum of zero for no minimum.
        if ((axis.FromZero || axis.Min == 0) && !axis.Log)
        {
            json.WriteString("rangemode", "tozero");
        }

        var min = axis.Min ?? (axis is { FromZero: true, Log: false, Max: not null } ? 0 : double.NaN);
        if (axis.Min is not null || axis.Max is not null)
        {
            // A null end is left to Plotly.
            double[] ends = [min, axis.Max ?? double.NaN];
            json.WriteNumbers("range", axis.Log ? ends.Select(Math.Log10) : ends);
        }
    }

    private static void WriteReferenceLine(Utf8JsonWriter json, ReferenceLine line, string suffix)
    {
        var (at, along) = line.Vertical ? ("x", "y") : ("y", "x");
        json.WriteStartObject();
        json.WriteString("type", "line");
        json.WriteString($"{at}ref", at + suffix);
        json.WriteNumber($"{at}0", line.Value);
        json.WriteNumber($"{at}1", line.Value);
        json.WriteString($"{along}ref", $"{along}{suffix} domain");
        json.WriteNumber($"{along}0", 0);
        json.WriteNumber($"{along}1", 1);
        json.WriteLine(line.Colour, 1.25, line.Dash);
        if (line.Name is { } name)
        {
            json.WriteText("name", name);
        }

        json.WriteEndObject();
    }
}
