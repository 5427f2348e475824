using Shoal.Biology;
using Shoal.Contracts.Projection;
using Shoal.Reporting.Charts;
using Shoal.Reporting.Report;

namespace Shoal.Reporting.Sections.Projection;

internal sealed class ProjectionFigures(ProjectionResult result, string? unit)
{
    private const int MostPointsInFans = 1500;
    private const int EarlyYears = 30;
    private const string FanCaption =
        "The line is the median. The bands hold the middle 50%, 80% and 95% of replicates.";

    private StatusMeasure Status => result.Settings.Status;

    private static Axis Depletion => new("Share of unfished") { Percent = true, FromZero = true };

    private double RiskShown => Math.Max(0.1, result.Policies.Max(policy => policy.Summary.LongRunBelowLimit));

    // A long projection of many policies would crowd the other figures out of the report, so its settled years are
    // drawn more sparsely.
    private int[] YearsDrawn
    {
        get
        {
            var years = result.Settings.Years;
            var stride = 1 + years * result.Policies.Count / MostPointsInFans;
            bool IsDrawn(int year) => year < EarlyYears || year % stride == 0 || year == years - 1;
            return [.. Enumerable.Range(0, years).Where(IsDrawn)];
        }
    }

    public Figure DepletionFans() => Fans(
        $"{Format.Words(BiomassName(Status.Of))} against the limit and the target",
        Depletion,
        policy => policy.Depletion,
        result.Past.Depletion,
        ReferenceLine.AtY(Status.Limit, "Limit") with { Colour = Palette.Accent },
        ReferenceLine.AtY(Status.Target, "Target"));

    public Figure BiomassFans() =>
        Fans("Total biomass", new("Total biomass", unit) { FromZero = true }, policy => policy.TotalBiomass,
            result.Past.TotalBiomass);

    public Figure CatchFans() =>
        Fans("Catch", new("Catch", unit) { FromZero = true }, policy => policy.Catch, result.Past.Catch);

    public Figure SexRatioFans() =>
        Fans("Males among the mature fish", new("Males, by number") { Percent = true, FromZero = true },
            policy => policy.MaleShare, []);

    public Figure LongRunBiomass() =>
        Histograms("Total biomass in the long run", new("Total biomass", unit), result.Policies,
            summary => summary.TotalBiomass);

    public Figure LongRunCatch() =>
        Histograms("Catch in the long run", new("Catch", unit),
            result.Policies.Where(policy => policy.Summary.Catch.BinWidth > 0),
            summary => summary.Catch);

    public Figure YieldAgainstRisk() => Figure.Of(
        "Yield against risk",
        "Each policy's median long-run catch, with the middle 80% of years. Up is more catch, and left is safer.",
        new("Probability below the limit, in the long run")
        {
            Percent = true,
            Min = -0.04 * RiskShown,
            Max = 1.04 * RiskShown,
        },
        new("Catch", unit) { FromZero = true },
        [.. result.Policies.Select((policy, place) => new Points(
            [policy.Summary.LongRunBelowLimit], [policy.Summary.Catch.Percentiles.Median])
        {
            Name = policy.Policy.Name,
            Colour = Palette.Series(place),
            Symbol = (Symbol)(place % 6),
            Size = 12,
            YError = new([policy.Summary.Catch.Percentiles.P10], [policy.Summary.Catch.Percentiles.P90]),
        })]);

    public Figure Rules() => new(
        "Where the stock stands on each rule",
        $"The multiplier applies to the catch at the target F, or to that F. The star is 1 January {result.FirstYear}.",
        Depletion,
        new("Multiplier") { Min = 0, Max = 1.08 },
        [.. result.Policies.Where(policy => policy.Policy.Rule?.Ramp is not null).Select(RulePanel)])
    {
        Columns = 2,
    };

    private string BiomassName(SpawningBiomass of) => ProjectionWords.Biomass(result, of);

    private Panel RulePanel(PolicyProjection projection)
    {
        var (rule, today) = (projection.Policy.Rule!, projection.Summary.NextYear.Rule!);
        var ramp = rule.Ramp!;
        var end = Math.Max(1, 1.1 * today.Depletion);
        var onRamp = Enumerable.Range(0, 41).Select(step => ramp.Lower + (ramp.Upper - ramp.Lower) * step / 40);
        double[] depletions = [0, .. onRamp, end];
        Func<double, double, double, double> multiplier = ramp.On == RampOn.F ? HarvestRamp.OnF : HarvestRamp.OnCatch;
        return new(projection.Policy.Name,
        [
            new Line(depletions, [.. depletions.Select(depletion => multiplier(depletion, ramp.Upper, ramp.Lower))]),
            new Marker(today.Depletion, today.Multiplier)
            {
                Name = $"{result.FirstYear}",
                Symbol = Symbol.Star,
                Colour = Palette.Accent,
            },
        ])
        {
            X = Depletion with { Title = $"{Format.Words(BiomassName(rule.Of))}, share of unfished" },
            Y = new(ramp.On == RampOn.F ? "Multiplier on F" : "Multiplier on catch") { Min = -0.04, Max = 1.08 },
        };
    }

    private Figure Fans(string title, Axis axis, Func<PolicyProjection, IReadOnlyList<Percentiles>> series,
        double[] past, params Layer[] references)
    {
        double[] pastYears = [.. Enumerable.Range(result.FirstYear - past.Length, past.Length)];
        Layer[] history = past.Length == 0
            ? []
            : [new Line(pastYears, past) { Name = "Assessment", Colour = Palette.Ink, Width = 1.5 }];
        Panel PanelOf(PolicyProjection policy, int place) =>
            new(policy.Policy.Name, [.. Fan(series(policy), Palette.Series(place)), .. history, .. references]);

        return new(title, FanCaption, Axis.Year, axis, [.. result.Policies.Select(PanelOf)])
        {
            SharedY = true,
            Columns = Columns,
        };
    }

    private int Columns => result.Policies.Count is 2 or 4 ? 2 : 3;

    private Layer[] Fan(IReadOnlyList<Percentiles> everyYear, string colour)
    {
        double[] x = [.. YearsDrawn.Select(year => result.FirstYear + year)];
        Percentiles[] years = [.. YearsDrawn.Select(year => everyYear[year])];
        Band Between(Func<Percentiles, double> lower, Func<Percentiles, double> upper) =>
            new(x, [.. years.Select(lower)], [.. years.Select(upper)]) { Colour = colour, Opacity = 0.17 };

        return
        [
            Between(year => year.Lower, year => year.Upper),
            Between(year => year.P10, year => year.P90),
            Between(year => year.P25, year => year.P75),
            new Line(x, [.. years.Select(year => year.Median)]) { Colour = colour },
        ];
    }

    private Figure Histograms(
        string title, Axis axis, IEnumerable<PolicyProjection> policies, Func<PolicySummary, LongRun> longRun) => new(
        title,
        $"All replicates over the years {result.FirstYear + result.Settings.Years / 2} to " +
        $"{result.FirstYear + result.Settings.Years - 1}.",
        axis with { FromZero = true },
        new("Share of years") { Percent = true, FromZero = true },
        [.. policies.Select(policy =>
        {
            var (_, _, width, shares) = longRun(policy.Summary);
            double[] edges = [.. Enumerable.Range(0, shares.Length + 1).Select(bin => bin * width)];
            var colour = Palette.Series(result.Policies.TakeWhile(other => !ReferenceEquals(other, policy)).Count());
            return new Panel(policy.Policy.Name, [new Histogram(edges[..^1], edges[1..], shares) { Colour = colour }]);
        })])
        {
            SharedX = true,
            Columns = Columns,
        };
}
