using Shoal.Contracts.Analyses;
using Shoal.Contracts.Assessment;
using Shoal.Contracts.Posterior;
using Shoal.Numerics.Chains;
using Shoal.Reporting.Charts;
using Shoal.Reporting.Report;
using Shoal.Reporting.Sections.Assessment;

namespace Shoal.Reporting.Sections.Posterior;

internal sealed class PosteriorFigures(SectionData<PosteriorResult> data, SectionData<AssessmentResult> assessment)
{
    private const int MostTraces = 6, MostTracePoints = 250, MostPriors = 12, Bins = 24;

    private readonly PosteriorResult _result = data.Result;
    private readonly StatusNames _names = new(assessment);

    /// <summary>From the one with the fewest effective draws.</summary>
    public IEnumerable<(SampledParameter Parameter, Mixing Mixing)> WorstFirst => _result.Parameters
        .Zip(_result.Health.ByParameter)
        .OrderBy(each => ChainHealth.HasMixed(each.Second))
        .ThenBy(each => Math.Min(each.Second.BulkSize, each.Second.TailSize));

    public Figure Traces()
    {
        var length = _result.Input.Settings.Draws;
        var step = (length + MostTracePoints - 1) / MostTracePoints;
        int[] shown = [.. Enumerable.Range(0, length).Where(draw => draw % step == 0)];
        Line Trace(double[] draws, int chain) => new([.. shown.Select(i => i + 1.0)], [.. shown.Select(i => draws[i])])
        {
            Name = $"Chain {chain + 1}",
            Colour = Palette.Series(chain),
            Width = 0.8,
            Opacity = 0.8,
        };
        var panels = WorstFirst.Take(MostTraces).Select(each => new Panel(
            AssessmentWords.Heading(each.Parameter.Label),
            [.. each.Parameter.Drawn.Draws.Chunk(length).Take(8).Select(Trace)]));
        var caption = "The parameters that mixed worst. Chains that have converged overlap, and none drifts or sticks."
            + (step > 1 ? $" One draw in {step} is shown." : "");
        return new("Traces", caption, new("Draw") { WholeNumbers = true }, new(""), [.. panels]) { PanelHeight = 130 };
    }

    public Figure Priors()
    {
        var parameters = _result.Parameters.Where(each => each.Prior is not null).ToList();
        var panels = parameters.OrderByDescending(each => each.Prior!.IsGiven).Take(MostPriors).Select(each =>
        {
            var best = assessment.Find(each.Drawn.Summary.Group, each.Drawn.Summary.Quantity, each.Drawn.Summary.Year)!;
            return new Panel(AssessmentWords.Heading(each.Label),
            [
                Density(each.Drawn.Draws) with { Name = "Posterior", Colour = Palette.Light },
                new Line(each.Prior!.Values, each.Prior.Densities) { Name = "Prior", Colour = Palette.Accent },
                new Points([best.Value], [0]) { Name = "Best fit", Colour = Palette.Ink, Symbol = Symbol.Diamond },
            ]);
        });
        var caption = "Where the two are alike, the data say little about that parameter."
            + (parameters.Count > MostPriors ? $" These are {MostPriors} of {parameters.Count} parameters." : "");
        return new("Prior and posterior", caption, new(""), new("Density") { FromZero = true }, [.. panels])
        {
            PanelHeight = 130,
        };
    }

    public Figure Series()
    {
        Panel Of(string title, string quantity, bool isShare = false)
        {
            var fit = assessment.Result.Series(quantity);
            var drawn = YearSeries.Of([.. fit.Years.Select(year => data.Find(Estimate.All, quantity, (int)year)!)]);
            Line Limit(double[] values) =>
                new(fit.Years, [.. values.Select(value => value < 1.5 * drawn.Upper.Max() ? value : double.NaN)])
                {
                    Colour = Palette.Accent,
                    Dash = Dash.Dotted,
                    Width = 1,
                };
            Layer[] layers =
            [
                new Band(drawn.Years, drawn.Lower, drawn.Upper),
                new Line(drawn.Years, drawn.Values) { Name = "Posterior" },
                new Line(fit.Years, fit.Values) { Name = "Best fit", Colour = Palette.Accent, Width = 1.2 },
                Limit(fit.Lower),
                Limit(fit.Upper),
            ];
            return new(title, layers) { Y = new("") { FromZero = true, Percent = isShare } };
        }

        return new(
            "The posterior beside the best fit",
            "The band holds 95% of the draws. The dotted lines are the best fit's asymptotic 95% interval.",
            Axis.Year with { Title = "" },
            new(""),
            [
                Of(_names.OutputUnit is { } unit ? $"{_names.SsbLabel} ({unit})" : _names.SsbLabel, _names.Ssb),
                Of($"{_names.SsbLabel}, of unfished", _names.Depletion, isShare: true),
                Of("Recruits (thousands)", "recruits"),
                Of("SPR", _names.Spr, isShare: true),
            ])
        {
            Columns = 2,
        };
    }

    private static Histogram Density(double[] draws)
    {
        var (least, counts) = (draws.Min(), new double[Bins]);
        var width = Math.Max(draws.Max() - least, 1e-12) / Bins;
        Array.ForEach(draws, draw => counts[Math.Min((int)((draw - least) / width), Bins - 1)]++);
        double[] edges = [.. Enumerable.Range(0, Bins + 1).Select(i => least + i * width)];
        return new(edges[..^1], edges[1..], [.. counts.Select(count => count / draws.Length / width)]);
    }
}
