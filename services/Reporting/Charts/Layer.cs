namespace Shoal.Reporting.Charts;

/// <summary>Something drawn in a panel. NaN and infinite values leave a gap. All text is shown as plain text.</summary>
public abstract record Layer
{
    /// <summary>Its entry in the legend, which layers of one name share. Null stays out of the legend.</summary>
    public string? Name { get; init; }

    /// <summary>From <see cref="Palette"/> or a section's `ColourOf`.</summary>
    public string Colour { get; init; } = Palette.Main;

    public double? Opacity { get; init; }
}

public enum Dash
{
    Solid,
    Dashed,
    Dotted,
    DashDot,
}

public enum Symbol
{
    Circle,
    OpenCircle,
    Square,
    Diamond,
    Triangle,
    Cross,
    Star,
}

public sealed record Line(IReadOnlyList<double> X, IReadOnlyList<double> Y) : Layer
{
    public Dash Dash { get; init; }

    public double Width { get; init; } = 2;

    public bool ShowPoints { get; init; }

    /// <summary>Holds each value over its own interval of x.</summary>
    public bool Steps { get; init; }
}

public sealed record Points(IReadOnlyList<double> X, IReadOnlyList<double> Y) : Layer
{
    public Symbol Symbol { get; init; }

    public double Size { get; init; } = 7;

    public ErrorBars? XError { get; init; }

    public ErrorBars? YError { get; init; }

    /// <summary>Text beside each point.</summary>
    public IReadOnlyList<string>? Labels { get; init; }
}

/// <summary>The ends of each bar, in the axis's own values.</summary>
public sealed record ErrorBars(IReadOnlyList<double> Lower, IReadOnlyList<double> Upper);

/// <summary>One emphasised point, such as an optimum.</summary>
public sealed record Marker(double X, double Y) : Layer
{
    public Symbol Symbol { get; init; }
}

public sealed record Band(IReadOnlyList<double> X, IReadOnlyList<double> Lower, IReadOnlyList<double> Upper) : Layer;

/// <summary>A filled outline, such as a confidence region.</summary>
public sealed record Region(IReadOnlyList<double> X, IReadOnlyList<double> Y) : Layer
{
    public bool Outlined { get; init; } = true;
}

/// <summary>Several in one panel stand side by side, unless stacked.</summary>
public sealed record Bars(IReadOnlyList<double> Positions, IReadOnlyList<double> Values) : Layer
{
    /// <summary>Positions lie on the y axis, which suits long category names.</summary>
    public bool Horizontal { get; init; }

    public bool Stacked { get; init; }

    public ErrorBars? Error { get; init; }

    /// <summary>One colour for each bar.</summary>
    public IReadOnlyList<string>? Colours { get; init; }

    /// <summary>One bar for each category of an <see cref="Axis.Of"/> axis.</summary>
    public static Bars Of(IReadOnlyList<double> values) => new([.. Enumerable.Range(0, values.Count)], values);
}

/// <summary>Bins that are already counted, each with both of its edges.</summary>
public sealed record Histogram(IReadOnlyList<double> Lower, IReadOnlyList<double> Upper, IReadOnlyList<double> Heights) : Layer;

/// <summary>Area follows the size of the value, on one scale for the figure. Negative values are open circles.</summary>
public sealed record Bubbles(IReadOnlyList<double> X, IReadOnlyList<double> Y, IReadOnlyList<double> Values) : Layer;

/// <summary>A line across the whole panel. Its name stands outside the panel, where no line can cross it.</summary>
public sealed record ReferenceLine(double Value, bool Vertical) : Layer
{
    public Dash Dash { get; init; } = Dash.Dashed;

    public static ReferenceLine AtX(double x, string? label = null) => new(x, Vertical: true) { Name = label, Colour = Palette.Muted };

    public static ReferenceLine AtY(double y, string? label = null) => new(y, Vertical: false) { Name = label, Colour = Palette.Muted };
}

/// <summary>Values on a grid. Where all of a figure's surfaces have the same Min and Max, or there is one, it has a colour bar.</summary>
/// <param name="Z">The value at (X[i], Y[j]) is Z[j * X.Count + i].</param>
/// <param name="Scale">The title, unit, range and percent form of Z.</param>
public abstract record Surface(IReadOnlyList<double> X, IReadOnlyList<double> Y, IReadOnlyList<double> Z, Axis Scale) : Layer
{
    /// <summary>Low values are dark, as suits a misfit.</summary>
    public bool Reversed { get; init; }
}

public sealed record Contours(IReadOnlyList<double> X, IReadOnlyList<double> Y, IReadOnlyList<double> Z, Axis Scale) : Surface(X, Y, Z, Scale)
{
    /// <summary>The gap between lines. It needs the scale's Min and Max.</summary>
    public double? Step { get; init; }
}

public sealed record HeatMap(IReadOnlyList<double> X, IReadOnlyList<double> Y, IReadOnlyList<double> Z, Axis Scale) : Surface(X, Y, Z, Scale)
{
    /// <summary>Two hues that meet at zero, as for residuals and correlations.</summary>
    public bool Diverging { get; init; }
}

/// <summary>Hatches the cells of a grid, laid out as in <see cref="Surface"/>, that are ruled out.</summary>
public sealed record Mask(IReadOnlyList<double> X, IReadOnlyList<double> Y, IReadOnlyList<bool> Masked) : Layer;
