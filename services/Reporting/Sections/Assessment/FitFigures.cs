using Shoal.Contracts.Assessment;
using Shoal.Estimators;
using Shoal.Estimators.Assessment;
using Shoal.Reporting.Charts;
using Shoal.Reporting.Report;

namespace Shoal.Reporting.Sections.Assessment;

/// <summary>The data beside what the model expects of them.</summary>
internal sealed class FitFigures(SectionData<AssessmentResult> data)
{
    public const int MostPanels = 30;

    private const double Normal975 = 1.96;

    public Figure Indices() => new(
        "Fits to the indices",
        $"Points are the data, with 95% intervals, and lines are the model.{LeftOff(data.Result.IndexFits.Count)}",
        Axis.Year,
        new("Index") { FromZero = true },
        [.. data.Result.IndexFits.Take(MostPanels).Select(Index)])
    {
        Columns = 2,
    };

    public Figure IndexResiduals() => new(
        "Residuals of the indices",
        "The logarithm of each value over the model's, in standard errors. Long runs on one side are misfit, and one "
        + $"in twenty should pass the dotted lines.{LeftOff(data.Result.IndexFits.Count)}",
        Axis.Year,
        new("Standardised residual"),
        [.. data.Result.IndexFits.Take(MostPanels).Select(Residuals)])
    {
        Columns = 2,
        PanelHeight = 140,
    };

    /// <summary>Every sample of each source together.</summary>
    public Figure Pooled(LikelihoodKind kind) => Compositions(
        kind, $"Fits to the {AssessmentNames.Key(kind)}",
            "Bars are the data and lines the model, over all years, weighted by sample size. The end bins hold the tails.",
        new("Share of fish") { FromZero = true, Percent = true }, AxisOf(kind), fit =>
        {
            double[] Mean(Func<SampleFit, double[]> shares) =>
                [.. fit.LowerEdges.Select((_, bin) =>
                    fit.Samples.Sum(each => each.SampleSize * shares(each)[bin]) / fit.Samples.Sum(each => each.SampleSize))];
            return Shares(fit, Mean(sample => sample.Observed), Mean(sample => sample.Expected));
        });

    public Figure Residuals(LikelihoodKind kind) => Compositions(
        kind, $"Residuals of the {AssessmentNames.Key(kind)}",
        "Filled circles are more fish than expected and open ones fewer. Area follows the Pearson residual, up to 5. "
        + "Blocks or diagonals of one kind are misfit.",
        AxisOf(kind), Axis.Year, fit =>
        {
            var cells = fit.Samples.SelectMany(sample =>
                fit.Centres.Select((centre, bin) => (sample.Year, centre, Residual: Math.Clamp(AssessmentWords.PearsonResidual(sample, bin), -5, 5))))
                    .ToList();
            return [new Bubbles([.. cells.Select(cell => cell.Year)], [.. cells.Select(cell => cell.centre)], [.. cells.Select(cell => cell.Residual)])];
        }) with
    {
        PanelHeight = 300,
    };

    public Figure Means(LikelihoodKind kind) => Compositions(
        kind, kind == LikelihoodKind.Lengths ? "Mean length" : "Mean age",
        "Points are the samples, with the 95% intervals that their sizes imply, and lines are the model. "
        + "Many misses mean that the sample sizes are too large.",
        AxisOf(kind) with { WholeNumbers = false }, Axis.Year, fit =>
        {
            double[] Each(Func<SampleFit, double> value) => [.. fit.Samples.Select(value)];
            var bars = new ErrorBars(Each(each => each.ObservedMean - Normal975 * each.MeanSe), Each(each => each.ObservedMean + Normal975 * each.MeanSe));
            return
            [
                new Points(Each(each => each.Year), Each(each => each.ObservedMean)) { YError = bars, Colour = Palette.Muted, Size = 5 },
                new Line(Each(each => each.Year), Each(each => each.ExpectedMean)) { ShowPoints = fit.Samples.Count == 1, Colour = Palette.Accent },
            ];
        });

    public Figure ByYear(CompositionFit fit) => new(
        $"{AssessmentNames.Label(fit.Kind, fit.Source)}, by year",
        $"Bars are the data and lines the model. n is the sample size "
        + $"used.{(fit.Samples.Count > MostPanels ? $" These are the last {MostPanels} samples." : "")}",
        AxisOf(fit.Kind),
        new("Share") { FromZero = true, Percent = true },
        [.. fit.Samples.TakeLast(MostPanels)
            .Select(each => new Panel($"{each.Year}, n = {Format.Number(each.SampleSize, 2)}", Shares(fit, each.Observed, each.Expected)))])
    {
        Columns = 4,
        PanelHeight = 110,
    };

    private static string LeftOff(int panels) =>
        panels > MostPanels ? $" The first {MostPanels} of {panels} are shown, and the tables hold them all." : "";

    private static Panel Index(IndexFit fit)
    {
        double[] Limit(double z) => [.. fit.Observed.Zip(fit.LogSe, (value, error) => value * Math.Exp(z * error))];
        return new($"{fit.Survey} (RMSE {Format.Fixed(fit.Rmse, 2)})",
        [
            new Points([.. fit.Years], fit.Observed) { YError = new(Limit(-Normal975), Limit(Normal975)), Colour = Palette.Muted, Size = 5 },
            new Line([.. fit.Years], fit.Expected) { Colour = Palette.Accent },
        ])
        {
            // Wide intervals would flatten the data on a plain scale.
            Y = fit.LogSe.Max() > 0.7 ? new("Index") { Log = true } : null,
        };
    }

    private static Panel Residuals(IndexFit fit)
    {
        double[] residuals = [.. fit.Observed.Select((value, i) => Math.Log(value / fit.Expected[i]) / fit.LogSe[i])];
        var reach = 1.1 * residuals.Select(Math.Abs).Append(2.5).Max();
        return new(fit.Survey,
        [
            new Bars([.. fit.Years], residuals),
            ReferenceLine.AtY(-Normal975) with { Dash = Dash.Dotted },
            ReferenceLine.AtY(Normal975) with { Dash = Dash.Dotted },
        ])
        {
            Y = new("Standardised residual") { Min = -reach, Max = reach },
        };
    }

    private static Layer[] Shares(CompositionFit fit, double[] observed, double[] expected)
    {
        // An age is drawn about its number, and a length between its edges.
        double[] lower = [.. fit.LowerEdges.Select(edge => fit.Kind == LikelihoodKind.Ages ? edge - 0.5 : edge)];
        return
        [
            new Histogram(lower, [.. lower.Zip(fit.Centres, (edge, centre) => 2 * centre - edge)], observed) { Colour = Palette.Light },
            new Line(fit.Centres, expected) { Colour = Palette.Accent },
        ];
    }

    private Axis AxisOf(LikelihoodKind kind) =>
        kind == LikelihoodKind.Lengths ? new("Length", data.LengthUnit) : new("Age", "years") { WholeNumbers = true };

    private Figure Compositions(LikelihoodKind kind, string title, string caption, Axis y, Axis x, Func<CompositionFit, Layer[]> layers)
    {
        var fits = data.Result.CompositionFits.Where(fit => fit.Kind == kind).ToList();
        return new(title, caption + LeftOff(fits.Count), x, y,
            [.. fits.Take(MostPanels).Select(fit => new Panel(fit.Source, layers(fit)))])
        { Columns = 2, SharedX = x == Axis.Year };
    }
}
