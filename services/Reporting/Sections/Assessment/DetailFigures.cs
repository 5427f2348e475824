using Shoal.Contracts.Assessment;
using Shoal.Estimators.Assessment;
using Shoal.Reporting.Charts;
using Shoal.Reporting.Report;

namespace Shoal.Reporting.Sections.Assessment;

/// <summary>The stock and its fleets by sex, season, area and year. Each figure is null where the model has nothing for it.</summary>
internal sealed class DetailFigures(SectionData<AssessmentResult> data)
{
    /// <summary>A curve with more forms than this is drawn as a fan of some of them behind its last.</summary>
    private const int MostNamedForms = 5, MostForms = 16;

    private static readonly Axis Age = new("Age", "years") { WholeNumbers = true, FromZero = true };

    private readonly AssessmentResult _result = data.Result;
    private readonly ModelDetails _details = data.Result.Details ?? new(1, 1, 1, []);

    /// <summary>One curve for each source and one life history no longer describe it.</summary>
    public static bool AreNeeded(AssessmentResult result) => result.Ss3 is not null
        || result.Details is { Sexes: 2 }
        || result.Details?.Curves.Any(curve => curve.FirstYears.Length > 1 || curve.Kind == CurveKind.Retention) == true;

    public Figure Biology()
    {
        (CurveKind Kind, string Title, string? Unit)[] kinds =
        [
            (CurveKind.Length, "Length", data.LengthUnit),
            (CurveKind.Weight, "Weight", _result.Ss3 is null ? $"{data.Units.Catch} a thousand" : data.Units.Weight),
            (CurveKind.NaturalMortality, "Natural mortality", "per year"),
            (CurveKind.SpawningOutput, "Spawning output", null),
        ];
        var panels =
            from kind in kinds
            let curves = _details.Curves.Where(curve => curve.Kind == kind.Kind).ToList()
            where curves.Count > 0
            select new Panel(kind.Title, [.. curves.SelectMany(curve => Forms(curve, namesYears: false))])
            {
                Y = new(kind.Title, kind.Unit) { FromZero = true },
            };
        return new(
            "Life history",
            "Of one fish, by age, with lengths and weights at mid-season."
            + (_details.Curves.Any(curve => curve.Kind >= CurveKind.Length && curve.Values.Count > 1)
                ? " Dark lines are the last year, and pale ones earlier years."
                : ""),
            Age,
            new(""),
            [.. panels])
        {
            Columns = 2,
            PanelHeight = 200,
        };
    }

    public Figure? Curves(CurveKind kind)
    {
        var sources = _details.Curves.Where(curve => curve.Kind == kind && !IsAllCaught(curve))
            .GroupBy(curve => (curve.Source, curve.ByAge))
            .ToList();
        Panel Of(IGrouping<(string Source, bool ByAge), CurveThroughTime> curves) =>
            new(curves.Key.Source, [.. curves.SelectMany(curve => Forms(curve, namesYears: true))])
            {
                X = curves.Key.ByAge ? Age : new("Length", data.LengthUnit),
            };

        var what = kind == CurveKind.Selectivity
            ? "How likely a fish is to be caught, against one that is fully selected."
            : "The share of the fish caught that are kept.";
        var bySex = sources.Any(source => source.Count() > 1) ? " Dashed lines are males." : "";
        var varies = sources.Any(source => source.Any(curve => curve.Values.Count > 1))
            ? " The dark line is the last year. Other lines are earlier forms, paler the older they are. "
                + "Where there are few, each names its first year."
            : "";
        var caption = what + bySex + varies + FitFigures.LeftOff(sources.Count);
        return sources.Count == 0 ? null : new($"{kind}", caption, Age, new($"{kind}") { FromZero = true }, [.. sources.Take(FitFigures.MostPanels).Select(Of)])
        {
            PanelHeight = 170,
        };
    }

    public Figure? Parts()
    {
        (PartKind Kind, string Title, string? Unit, string Noun)[] kinds =
        [
            (PartKind.BiomassBySex, "Biomass by sex", data.Units.Catch, ""),
            (PartKind.SpawningOutputByArea, "Spawning output by area", null, "Area "),
            (PartKind.DeadCatchBySeason, "Dead catch by season", data.Units.Catch, "Season "),
            (PartKind.DeadDiscardsByFleet, "Dead discards by fleet", data.Units.Catch, ""),
        ];
        var (years, panels, colour) = (_result.Years(), new List<Panel>(), _details.Sexes == 2 ? 1 : 0);
        foreach (var (kind, title, unit, noun) in kinds)
        {
            Layer Drawn(PartSeries part) => kind is PartKind.BiomassBySex or PartKind.SpawningOutputByArea
                ? new Line(years, part.Values) { Name = Format.Words(noun + part.Part), Colour = Palette.Series(colour++) }
                : new Bars(years, part.Values) { Name = noun + part.Part, Colour = Palette.Series(colour++), Stacked = true };
            Layer[] layers = [.. _details.Series.Where(part => part.Kind == kind).Select(Drawn)];
            panels.AddRange(layers.Length == 0 ? [] : [new Panel(title, layers) { Y = new(title.Split(" by ")[0], unit) { FromZero = true } }]);
        }

        return panels.Count == 0 ? null : new("Parts of the stock and catch", "As the model estimates them.", Axis.Year, new(""), panels)
        {
            Columns = 2,
        };
    }

    /// <summary>A curve that only leaves out age 0 says nothing.</summary>
    private static bool IsAllCaught(CurveThroughTime curve) => curve.Values.All(form => form.Skip(1).All(value => value == 1));

    private IEnumerable<Layer> Forms(CurveThroughTime curve, bool namesYears)
    {
        var (count, dash) = (curve.Values.Count, curve.Sex == 1 ? Dash.Dashed : Dash.Solid);
        double[] x = curve.ByAge ? [.. Enumerable.Range(0, curve.Values[0].Length)] : _details.Lengths;
        var earlier = Enumerable.Range(0, Math.Min(count - 1, MostForms)).Select(i => i * (count - 1) / Math.Min(count - 1, MostForms));
        foreach (var form in earlier)
        {
            var opacity = 0.25 + 0.5 * form / count;
            yield return new Line(x, curve.Values[form]) { Colour = Palette.Accent, Opacity = opacity, Width = 1.25, Dash = dash };
            if (namesYears && count <= MostNamedForms && curve.Sex != 1)
            {
                yield return Label(x, curve, form) with { Opacity = Math.Max(opacity, 0.6) };
            }
        }

        var name = curve.Sex switch { 0 => "Females", 1 => "Males", _ => null };
        yield return new Line(x, curve.Values[^1]) { Name = name, Colour = Palette.Main, Dash = dash };
    }

    /// <summary>A form's first year, on its rising side. Each is at a height of its own, so that none hides another.</summary>
    private static Points Label(double[] x, CurveThroughTime curve, int form)
    {
        var own = curve.Values[form];
        var height = own[0] + (own.Max() - own[0]) * (form + 0.7) / curve.Values.Count;
        var above = Math.Max(1, Array.FindIndex(own, value => value >= height));
        var share = own[above] > own[above - 1] ? (height - own[above - 1]) / (own[above] - own[above - 1]) : 0;
        var at = double.Lerp(x[above - 1], x[above], share);
        return new([at], [height]) { Labels = [$"{curve.FirstYears[form]}"], Size = 4, Colour = Palette.Accent };
    }
}
