using Shoal.Contracts.AbundanceIndex;
using Shoal.Estimators.AbundanceIndex;
using Shoal.Reporting.Charts;
using Shoal.Reporting.Report;

namespace Shoal.Reporting.Sections.AbundanceIndex;

internal static class IndexFigures
{
    private const int MostPanels = 12;
    private const int MostLevels = 30;

    public static Figure Index(SurveyIndex survey) => Figure.Of(
        $"The {survey.Name} index",
        "Bars are 95% intervals. The plain mean is scaled to the index's average: where the two part, a change in when or where people fished " +
        "was hiding or feigning a trend.",
        Axis.Year,
        Rate(survey),
        [Nominal(survey.Years), .. Standardised(survey.Years)]);

    public static Figure Standard(IReadOnlyList<SurveyIndex> surveys) => new(
        "Standardised catch rates",
        "Bars are 95% intervals.",
        Axis.Year with { Title = "" },
        new("Index") { FromZero = true },
        [.. surveys.Select(survey => new Panel(survey.Name, [Nominal(survey.Years), .. Standardised(survey.Years)]))]);

    public static Figure Areas(SurveyIndex survey) => new(
        $"The areas of the {survey.Name} index",
        $"Each area is fitted alone. The index is their sum, each times its weight.{Shown(survey.Fits.Count)}",
        Axis.Year,
        Rate(survey),
        [.. survey.Fits.Take(MostPanels).Select(fit => new Panel($"{fit.Area} (weight {Format.Plain(fit.Weight)})", Standardised(fit.Years)))]);

    public static Figure Effects(SurveyIndex survey)
    {
        var factors = survey.Fits.SelectMany(fit => fit.Effects.GroupBy(effect => effect.Factor).Select(levels => (fit.Area, Levels: levels))).ToArray();
        return new(
            $"What the factors do in {survey.Name}",
            $"Each level against the average of its factor. The {MostLevels} levels with most rows are drawn, " +
            $"and abundance_effects.csv holds them all.{Shown(factors.Length)}",
            new Axis("Multiplier") { Log = true },
            new Axis(""),
            [.. factors.Take(MostPanels)
                .Select(factor => EffectsPanel(factor.Area is null ? factor.Levels.Key : $"{factor.Levels.Key} in {factor.Area}", factor.Levels))])
        {
            Columns = 2,
        };
    }

    public static Figure Residuals(SurveyIndex survey) => new(
        $"The positive catches of {survey.Name} against the {(survey.Positives == PositiveCatches.Gamma ? "gamma" : "lognormal")}",
        $"Points near the line say that the distribution fits. Steps at the lower end come from catches of one or two fish.{Shown(survey.Fits.Count)}",
        new Axis("Normal quantile"),
        new Axis("Residual quantile"),
        [.. survey.Fits.Where(fit => fit.ResidualQuantiles.Length > 0).Take(MostPanels).Select(fit => new Panel(fit.Area,
        [
            new Line([-3, 3], [-3, 3]) { Colour = Palette.Muted, Dash = Dash.Dashed, Width = 1 },
            new Points(fit.NormalQuantiles, fit.ResidualQuantiles) { Size = 4 },
        ]))]);

    private static string Shown(int panels) => panels > MostPanels ? $" The first {MostPanels} of {panels} panels are drawn." : "";

    private static Axis Rate(SurveyIndex survey) =>
        new("Index", survey.PerEffort ? "catch for each unit of effort" : "catch for each row") { FromZero = true };

    private static Layer[] Standardised(IReadOnlyList<IndexYear> years)
    {
        double[] At(double errors) => [.. years.Select(year => year.Index * Math.Exp(errors * year.LogStandardError))];
        double[] x = [.. years.Select(year => year.Year)], index = [.. years.Select(year => year.Index)];
        return [new Line(x, index) { Name = "Standardised" }, new Points(x, index) { Name = "Standardised", YError = new(At(-1.96), At(1.96)) }];
    }

    private static Line Nominal(IReadOnlyList<IndexYear> years)
    {
        var known = years.Where(year => year.Index > 0).ToArray();
        var scale = known.Sum(year => year.Index) / known.Sum(year => year.Nominal);
        return new([.. years.Select(year => year.Year)], [.. years.Select(year => scale * year.Nominal)])
        {
            Name = "Plain mean, scaled",
            Colour = Palette.Accent,
            Dash = Dash.Dashed,
        };
    }

    private static Panel EffectsPanel(string title, IEnumerable<LevelEffect> effects)
    {
        LevelEffect[] levels = [.. effects.Index().OrderByDescending(level => level.Item.Rows).Take(MostLevels).OrderBy(level => level.Index)
            .Select(level => level.Item)];
        double[] places = [.. Enumerable.Range(0, levels.Length)];
        return new(title,
        [
            ReferenceLine.AtX(1),
            new Points([.. levels.Select(level => level.OddsRatio)], places)
            {
                Name = "Odds of a catch",
                Symbol = Symbol.OpenCircle,
                Colour = Palette.Accent,
            },
            new Points([.. levels.Select(level => level.CatchRatio)], places) { Name = "Size of a catch" },
        ])
        {
            Y = Axis.Of(levels.Select(level => level.Level)),
        };
    }
}
