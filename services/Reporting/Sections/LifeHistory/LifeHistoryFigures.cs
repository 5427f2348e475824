using Shoal.Biology;
using Shoal.Contracts.Analyses;
using Shoal.Contracts.LifeHistory;
using Shoal.Estimators.LifeHistory;
using Shoal.Reporting.Charts;
using Shoal.Reporting.Report;

namespace Shoal.Reporting.Sections.LifeHistory;

/// <summary>A panel for each site, or one for all the fish where there are no sites to compare.</summary>
internal sealed class LifeHistoryFigures(SectionData<LifeHistoryResult> data)
{
    public const int MostPanels = 24;

    private const int MostInLegend = 9;

    private readonly List<GroupResult> _shown = data.Result.Sites() is { Count: > 1 } sites ? [.. sites.Take(MostPanels)] : [data.Result.Groups[0]];

    private static Axis Age => new("Age", "years") { FromZero = true, WholeNumbers = true };

    private Axis Length => new("Length", data.LengthUnit);

    private string Selection =>
        _shown.Exists(group => group.Growth?.Fish > group.Growth?.Points.X.Length) ? " A large group is shown by a selection of its fish." : "";

    private string Unbounded => _shown.Exists(group => group.Growth?.Curves[0] is { Linf.Value: double.NaN, Line.X.Length: > 0 })
        ? " Where there is no growth curve, the line is the limit that the fit tends to."
        : "";

    public IReadOnlyList<Warning> WarningsOn(params string[] quantities) =>
        [.. _shown.SelectMany(group => quantities.SelectMany(quantity => data.WarningsOn(group.Name, quantity))).Distinct()];

    public IReadOnlyList<Warning> WarningsOnGrowthBySex() => [.. _shown.SelectMany(SexesOf).SelectMany(sex => data.WarningsOn(sex.Name, "k")).Distinct()];

    /// <summary>The advice sheet's charts: the usable curves, with every site in one panel.</summary>
    public Figure Standard()
    {
        var named = _shown.Count is > 1 and <= MostInLegend;
        Line? Styled(Line? line, GroupResult group) =>
            line is null ? null : line with { Name = named ? group.Name : null, Colour = ColourOf(group), Width = 1.5 };

        Panel Of(string title, string quantity, Func<GroupResult, Line?> curve)
        {
            var usable = _shown.Where(group => !group.Unusable.Contains(quantity));
            return new(title, [.. usable.Select(group => Styled(curve(group), group)).OfType<Line>()]);
        }

        static Line? Grown(GroupResult group) => group.Growth is { } growth ? Through(growth.Curves[0].Line) : null;

        var (unit, becomes) = (data.Units.Length, data.Result.Becomes());
        var fish = Classes(data.Result.Groups[0]).Select(bars => bars with { Name = null, Colour = Palette.Light });
        var fromZero = new Axis("") { FromZero = true };
        Panel[] panels =
        [
            new($"Fish by length ({unit})", [.. fish]) { Y = fromZero },
            Of($"Length ({unit}) by age", "linf", Grown) with { Y = fromZero },
            Of($"Mature, by length ({unit})", "l50_mature", group => Curve(group.MaturityByLength)),
            Of($"Now {becomes}, by length ({unit})", $"l50_{becomes}", group => Curve(group.SexChangeByLength)),
        ];
        var share = new Axis("") { Percent = true, Min = 0, Max = 1.02 };
        return new(
            "The sample and its curves",
            "Each curve spans the fish sampled.",
            new(""),
            share,
            [.. panels.Where(panel => panel.Layers.Count > 0)]);
    }

    public Figure Histograms() => Panels("Lengths by sexual class", "The classes are stacked. An immature fish is counted as immature, whatever its sex.",
        Length, new("Fish") { FromZero = true }, Classes) with
    { SharedY = false };

    public Figure Growth() => Panels("Growth", $"Each point is a fish.{Unbounded}{Selection}",
        Age, Length with { FromZero = true }, group => group.Growth is not { } growth ? [] :
        [
            Fish(group, growth.Points),
            .. growth.Curves.Reverse().Where(curve => curve.Model == GrowthModel.VonBertalanffy || double.IsFinite(curve.Aic))
            .Select(curve => Through(curve.Line) with
            {
                Name = LifeHistoryWords.Name(curve.Model),
                Colour = curve.Model == GrowthModel.VonBertalanffy ? Palette.Ink : Palette.Muted,
                Dash = (Dash)curve.Model,
                Width = curve.Model == GrowthModel.VonBertalanffy ? 2 : 1.2,
            }),
        ]);

    public Figure GrowthBySex() =>
        Panels("Growth by sex", $"Von Bertalanffy curves over the ages sampled.{Selection}", Age, Length with { FromZero = true }, group =>
        SexesOf(group).Where(sex => sex.Growth is not null).SelectMany(sex => new Layer[]
        {
            Fish(sex, sex.Growth!.Points),
            Through(sex.Growth.Curves[0].Line) with
            {
                Name = $"{sex.Sex}",
                Colour = ColourOf(sex),
                Dash = sex.Sex == FishSex.Male ? Dash.Dashed : Dash.Solid,
            },
        }));

    public Figure Residuals() =>
        Panels("Growth residuals", "Each fish's length less the von Bertalanffy curve's. A bow or a slope means that the curve has the wrong shape.",
        Age, Length with { Title = "Residual" }, group =>
        {
            if (group.Growth is not { Curves: [{ Linf.Value: > 0 } curve, ..], Points: var (ages, lengths) })
            {
                return [];
            }

            var fitted = new VonBertalanffy(curve.Linf.Value, curve.K.Value, curve.T0.Value);
            return [Fish(group, new(ages, [.. ages.Zip(lengths, (age, length) => (float)(length - fitted.LengthAtAge(age)))])), ReferenceLine.AtY(0)];
        });

    public Figure Regions()
    {
        var groups = (_shown.Count > 1 ? _shown : [.. _shown, .. SexesOf(_shown[0])]).Where(group => group.Growth?.Region is not null).ToList();
        var open = groups.Where(group => group.Growth!.Region!.Open).Select(group => group.Label()).ToList();
        Layer[] layers =
        [
            .. groups.Select(group => new Region(group.Growth!.Region!.K, group.Growth.Region.Linf) { Name = group.Label(), Colour = ColourOf(group) }),
            .. groups.Select(group => new Points([group.Growth!.Curves[0].K.Value], [group.Growth.Curves[0].Linf.Value]) { Colour = ColourOf(group) }),
        ];
        var caption = "Kimura's joint 95% regions, around each estimate. "
            + "They assume that length varies equally at every age, and are too small where old fish vary more."
            + (open.Count > 0 ? $" The region has no end, and is cut short, for {Format.List(open)}." : "");
        return new("Confidence regions for Linf and K", caption, new("K", "per year") { Log = open.Count > 0 },
            new("Linf", data.LengthUnit) { Log = open.Count > 0 },
            groups.Count == 0 ? [] : [new(null, layers)]);
    }

    public Figure Ford() => Panels("Ford plot", "Mean length at each age against the year before. The line meets the diagonal at Linf.",
        Length, Length with { Title = "A year later" }, group =>
        {
            if (group.Growth?.Ford is not { } ford)
            {
                return [];
            }

            double[] ends = [ford.Points.X.Min(), Math.Max(ford.Points.Y.Max(), ford.Linf < 1.5 * ford.LargestFish ? ford.Linf : 0)];
            return
            [
                new Line(ends, ends) { Colour = Palette.Muted, Dash = Dash.Dotted, Width = 1 },
                new Line(ends, [.. ends.Select(length => ford.Linf - (ford.Linf - length) * Math.Exp(-ford.K))]) { Colour = Palette.Ink },
                Fish(group, ford.Points) with { Size = 7, Opacity = 1 },
            ];
        });

    public Figure Ogives(string by) => Panels($"{(data.Result.SexChange is null ? "Maturity" : "Maturity and sex change")} by {by}",
        $"Points are the shares observed in each {by} class, and the fainter ones rest on fewer than five fish.",
        by == "age" ? Age : Length, new("Share of fish") { Percent = true, Min = -0.04, Max = 1.04 }, group =>
            OgiveChoice.All(data.Result).Where(choice => choice.By == by).SelectMany(choice => choice.Key == "maturity"
                ? Ogive(choice.Of(group), "Mature", Palette.Main, Symbol.Circle)
                : Ogive(choice.Of(group), Format.Words(data.Result.Becomes()), Palette.Accent, Symbol.Triangle))
            .Concat(SexesOf(group).Where(sex => sex.Sex == FishSex.Male && data.Result.SexChange is null)
                .SelectMany(males =>
                    Ogive(by == "age" ? males.MaturityByAge : males.MaturityByLength, "Mature males", Palette.Accent, Symbol.Triangle))));

    public Figure CatchCurves() => Panels("Catch curves",
        $"Filled points are the ages used. The line's slope is total mortality ({LifeHistoryWords.Name(data.Result.Settings.CatchCurve)}).",
        Age, new("Fish") { Log = true }, group =>
        {
            if (group.CatchCurve is not { } curve)
            {
                return [];
            }

            var ages = Enumerable.Range(0, curve.Counts.Length).Where(age => curve.Counts[age] > 0)
                .ToLookup(age => age >= curve.FirstAge && age <= curve.LastAge);
            Points Counted(bool used) => new([.. ages[used]], [.. ages[used].Select(age => curve.Counts[age])])
            {
                Colour = ColourOf(group),
                Symbol = used ? Symbol.Circle : Symbol.OpenCircle,
            };
            return
            [
                Counted(false),
                Counted(true),
                .. curve.Methods.Where(line => line.Method == data.Result.Settings.CatchCurve).Select(line =>
                {
                    // Chapman-Robson's line runs on below one fish, where there is nothing to see.
                    double[] ends =
                        [curve.FirstAge, line.Z.Value > 0 ? Math.Min(curve.LastAge, (line.Intercept + Math.Log(2)) / line.Z.Value) : curve.LastAge];
                    return new Line(ends, [.. ends.Select(age => Math.Exp(line.Intercept - line.Z.Value * age))]) { Colour = Palette.Ink };
                }),
            ];
        });

    public Figure Weight()
    {
        var pooled = data.Result.Groups[0];
        var weight = pooled.Weight!;
        var curve = new WeightAtLength(weight.A.Value, weight.B.Value);
        double[] ends = weight.Points.X.Length == 0 ? [] : [weight.Points.X.Min(), weight.Points.X.Max()];
        return Figure.Of("Weight at length",
            $"All the fish together, on log scales.{(weight.Fish > weight.Points.X.Length ? " A selection of them is shown." : "")}",
            Length with { Log = true }, new("Weight", data.Units.Weight) { Log = true },
            [Fish(pooled, weight.Points), new Line(ends, [.. ends.Select(curve.At)]) { Colour = Palette.Ink }]);
    }

    private static IEnumerable<Bars> Classes(GroupResult group) =>
        group.Lengths is not { } lengths ? [] : lengths.Classes.Select(one =>
        new Bars([.. one.Counts.Select((_, bin) => lengths.From + (bin + 0.5) * lengths.Width)], [.. one.Counts])
        {
            Stacked = true,
            Name = one.Class == SexualClass.Unknown ? "Sex unknown" : $"{one.Class}",
            Colour = ColourOf(one.Class),
        });

    private static Line? Curve(OgiveResult? ogive)
    {
        if (ogive is not { Observed: [var first, ..] observed })
        {
            return null;
        }

        double[] sizes =
            [.. Enumerable.Range(0, 61).Select(step => first.At + (observed[^1].At - first.At) * step / 60)];
        return new(sizes, [.. sizes.Select(new Ogive(ogive.Midpoint.Value, ogive.Slope.Value).At)]);
    }

    private static Line Through(Scatter points) => new([.. points.X], [.. points.Y]);

    private static string ColourOf(SexualClass sexualClass) => sexualClass switch
    {
        SexualClass.Immature => "#9ecae1",
        SexualClass.Female => Palette.Main,
        SexualClass.Transitional => "#e6b422",
        SexualClass.Male => Palette.Accent,
        _ => Palette.Muted,
    };

    private static IEnumerable<Layer> Ogive(OgiveResult? ogive, string name, string colour, Symbol symbol)
    {
        if (Curve(ogive) is not { } curve)
        {
            yield break;
        }

        foreach (var shares in ogive!.Observed.GroupBy(share => share.Fish < 5))
        {
            yield return new Points([.. shares.Select(share => share.At)], [.. shares.Select(share => share.Share)])
            {
                Name = shares.Key ? null : name,
                Colour = colour,
                Symbol = symbol,
                Size = symbol == Symbol.Triangle ? 9 : 6,
                Opacity = shares.Key ? 0.3 : 0.9,
            };
        }

        yield return curve with { Name = name, Colour = colour };
    }

    private IEnumerable<GroupResult> SexesOf(GroupResult group) =>
        data.Result.Groups.Where(other => other.Place == group.Place && other.Sex != FishSex.Unknown);

    private string ColourOf(GroupResult group) =>
        group.Sex != FishSex.Unknown ? ColourOf(group.Sex == FishSex.Male ? SexualClass.Male : SexualClass.Female)
        : group.Kind == GroupKind.Site ? data.ColourOf(group.Name)
        : data.Result.Settings.BySex ? Palette.Muted
        : Palette.Main;

    private Points Fish(GroupResult group, Scatter points) => new([.. points.X], [.. points.Y]) { Colour = ColourOf(group), Size = 4.5, Opacity = 0.6 };

    private Figure Panels(string title, string caption, Axis x, Axis y, Func<GroupResult, IEnumerable<Layer>> layersOf) =>
        new(title, caption, x, y,
            [.. _shown.Select(group => new Panel(_shown.Count > 1 ? group.Name : null, [.. layersOf(group)])).Where(panel => panel.Layers.Count > 0)])
        {
            SharedX = true,
            SharedY = true,
        };
}
