using Shoal.Contracts.Assessment;
using Shoal.Dynamics.Sampling;
using Shoal.Estimators;
using Shoal.Estimators.Assessment;
using Shoal.Reporting.Charts;
using Shoal.Reporting.Report;

namespace Shoal.Reporting.Sections.Assessment;

/// <summary>The data beside what the model expects of them.</summary>
internal sealed class FitFigures(SectionData<AssessmentResult> data)
{
    public const int MostPanels = 30;

    /// <summary>A model with many sources shows fewer years of each, so that its report stays quick to open.</summary>
    private int MostSamples => data.Result.CompositionFits.Count > 10 ? 12 : MostPanels;

    public Figure Indices() => new(
        "Fits to the indices",
        $"Points are the data, with 95% intervals, and lines are the model.{LeftOff(data.Result.IndexFits.Count)}",
        Axis.Year,
        new("Index") { FromZero = true },
        [.. data.Result.IndexFits.Take(MostPanels).Select(Index)])
    {
        Columns = 2,
        SharedX = data.Result.Ss3 is not null,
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
        SharedX = data.Result.Ss3 is not null,
        PanelHeight = 140,
    };

    /// <summary>Every sample of each source together.</summary>
    public Figure Pooled(LikelihoodKind kind) => Compositions(
        kind, $"Fits to the {AssessmentNames.Key(kind)}",
            "Bars are the data and lines the model, over all years, weighted by sample size. The end bins hold the tails."
            + (data.Result.CompositionFits.Any(fit => fit.Kind == kind && IsSexed(fit)) ? " The darker bars and the dashed line are the fish known to be male." : ""),
        new("Share of fish") { FromZero = true, Percent = true }, AxisOf(kind), fit =>
        {
            double[] Mean(Func<SampleFit, double[]> shares) =>
                [.. fit.LowerEdges.Select((_, bin) =>
                    fit.Samples.Sum(each => each.SampleSize * shares(each)[bin]) / fit.Samples.Sum(each => each.SampleSize))];
            var all = Shares(fit, Mean(sample => sample.Observed), Mean(sample => sample.Expected));
            if (!IsSexed(fit))
            {
                return all;
            }

            var none = new double[fit.LowerEdges.Length];
            var males = Shares(
                fit,
                Mean(sample => sample.ObservedMales is [] ? none : sample.ObservedMales),
                Mean(sample => sample.ExpectedMales is [] ? none : sample.ExpectedMales));
            return [all[0], males[0] with { Colour = Palette.Muted, Opacity = 0.5 }, all[1], (Line)males[1] with { Dash = Dash.Dashed, Width = 1.5 }];
        });

    public Figure Residuals(LikelihoodKind kind) => Compositions(
        kind, $"Residuals of the {AssessmentNames.Key(kind)}",
        "Filled circles are more fish than expected and open ones fewer. Area follows the Pearson residual, up to 5. "
        + "Blocks or diagonals of one kind are misfit.",
        AxisOf(kind), Axis.Year, fit =>
        {
            var cells = fit.Samples.SelectMany(sample =>
                fit.Centres.Select((centre, bin) => (sample.Year, centre, Residual: Math.Clamp(AssessmentWords.PearsonResidual(sample, bin), -5, 5))))
                    .Where(cell => data.Result.Ss3 is null || Math.Abs(cell.Residual) > 0.1)
                    .ToList();
            return [new Bubbles([.. cells.Select(cell => cell.Year)], [.. cells.Select(cell => cell.centre)], [.. cells.Select(cell => cell.Residual)])];
        }) with
    {
        PanelHeight = 300,
    };

    public Figure Means(LikelihoodKind kind) => Compositions(
        kind, kind switch { LikelihoodKind.Lengths => "Mean length", LikelihoodKind.Ages => "Mean age", _ => "Mean size" },
        "Points are the samples, with the 95% intervals that their sizes imply, and lines are the model. "
        + "Many misses mean that the sample sizes are too large.",
        AxisOf(kind) with { WholeNumbers = false }, Axis.Year, fit =>
        {
            double[] Each(Func<SampleFit, double> value) => [.. fit.Samples.Select(value)];
            var bars = new ErrorBars(Each(each => each.ObservedMean - Intervals.Normal975 * each.MeanSe), Each(each => each.ObservedMean + Intervals.Normal975 * each.MeanSe));
            return
            [
                new Points(Each(each => each.Year), Each(each => each.ObservedMean)) { YError = bars, Colour = Palette.Muted, Size = 5 },
                new Line(Each(each => each.Year), Each(each => each.ExpectedMean)) { ShowPoints = fit.Samples.Count == 1, Colour = Palette.Accent },
            ];
        });

    public Figure ByYear(CompositionFit fit) => new(
        $"{AssessmentNames.Label(fit)}, by year",
        $"Bars are the data and lines the model. n is the sample size "
        + $"used.{(fit.Samples.Count > MostSamples ? $" These are the last {MostSamples} samples." : "")}",
        AxisOf(fit),
        new("Share") { FromZero = true, Percent = true },
        [.. fit.Samples.TakeLast(MostSamples)
            .Select(each => new Panel($"{each.Year}{(data.Result.Details?.Seasons > 1 ? $" s{each.Season + 1}" : "")}, n = {Format.Number(each.SampleSize, 2)}", Shares(fit, each.Observed, each.Expected)))])
    {
        Columns = 4,
        PanelHeight = 110,
    };

    public static string LeftOff(int panels) =>
        panels > MostPanels ? $" The first {MostPanels} of {panels} are shown, and the tables hold them all." : "";

    private static bool IsSexed(CompositionFit fit) => fit.Samples.Any(sample => sample.ObservedMales.Length > 0);

    private static Panel Index(IndexFit fit)
    {
        double[] Limit(double z) => [.. fit.Observed.Zip(fit.LogSe, (value, error) => value * Math.Exp(z * error))];
        return new($"{fit.Survey} (RMSE {Format.Fixed(fit.Rmse, 2)})",
        [
            new Points([.. fit.Years], fit.Observed) { YError = new(Limit(-Intervals.Normal975), Limit(Intervals.Normal975)), Colour = Palette.Muted, Size = 5 },
            new Line([.. fit.Years], fit.Expected) { Colour = Palette.Accent },
        ])
        {
            // Wide intervals would flatten the data on a plain scale.
            Y = fit.LogSe.Max() > 0.7 && fit.Years.Length > 1 ? new("Index") { Log = true } : null,
        };
    }

    private static Panel Residuals(IndexFit fit)
    {
        double[] residuals = [.. fit.Observed.Select((value, i) => Math.Log(value / fit.Expected[i]) / fit.LogSe[i])];
        var reach = 1.1 * residuals.Select(Math.Abs).Append(2.5).Max();
        return new(fit.Survey,
        [
            new Bars([.. fit.Years], residuals),
            ReferenceLine.AtY(-Intervals.Normal975) with { Dash = Dash.Dotted },
            ReferenceLine.AtY(Intervals.Normal975) with { Dash = Dash.Dotted },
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

    private Axis AxisOf(LikelihoodKind kind) => AxisOf(data.Result.CompositionFits.First(fit => fit.Kind == kind));

    private Axis AxisOf(CompositionFit fit) =>
        fit.Kind == LikelihoodKind.Ages ? new("Age", "years") { WholeNumbers = true }
        : fit.IsOfWeights ? new("Weight", data.Units.Weight)
        : new("Length", data.LengthUnit);

    private Figure Compositions(LikelihoodKind kind, string title, string caption, Axis y, Axis x, Func<CompositionFit, Layer[]> layers)
    {
        var fits = data.Result.CompositionFits.Where(fit => fit.Kind == kind).ToList();
        Panel Of(CompositionFit fit)
        {
            var part = fit.Part == Partition.All ? "" : $", {AssessmentNames.Key(fit.Part)}";
            var own = AxisOf(fit) == AxisOf(kind) ? null : AxisOf(fit);
            return new(fit.Source + part + (fit.IsAtLength ? ", aged by length" : ""), layers(fit))
            {
                X = x == Axis.Year ? null : own,
                Y = x == Axis.Year ? own : null,
            };
        }

        return new(title, caption + LeftOff(fits.Count), x, y, [.. fits.Take(MostPanels).Select(Of)])
        {
            Columns = fits.Count > 8 ? 3 : 2,
            SharedX = x == Axis.Year,
        };
    }
}
