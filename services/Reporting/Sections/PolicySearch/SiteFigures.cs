using Shoal.Biology;
using Shoal.Contracts.PolicySearch;
using Shoal.Reporting.Charts;
using Shoal.Reporting.Report;

namespace Shoal.Reporting.Sections.PolicySearch;

/// <summary>The figures that have a curve or a panel for each site.</summary>
internal sealed class SiteFigures(SectionData<PolicySearchResult> data)
{
    private const int MostSites = 30, CurvePoints = 80;
    private const string Today = "Today's rule", Advice = "The advice";

    private readonly PolicySearchResult _result = data.Result;

    private IEnumerable<int> Shown => Enumerable.Range(0, Math.Min(MostSites, _result.Sites.Count));

    private string Omitted => _result.Sites.Count > MostSites
        ? $" The first {MostSites} of {_result.Sites.Count} sites are drawn; the tables hold them all."
        : "";

    public Figure Growth()
    {
        var ages = Steps(_result.Sites.Max(site => site.Biology.PlusAge));
        return Figure.Of(
            "Growth", $"Mean length at age at each site. One size limit protects a slow-growing site for more of its life.{Omitted}",
            new("Age", "years") { WholeNumbers = true }, new("Length", data.LengthUnit) { FromZero = true },
            [.. Curves(ages, (biology, age) => biology.Growth.LengthAtAge(age)), .. TodayLimit(limit => ReferenceLine.AtY(limit, "Today's limit"))]);
    }

    public Figure Ogives()
    {
        var lengths = Steps(_result.Sites.Max(site => site.Biology.Growth.LengthAtAge(site.Biology.PlusAge)));
        Panel PanelOf(string title, Func<StockBiology, double, double> share) =>
            new(title, [.. Curves(lengths, share), .. TodayLimit(limit => ReferenceLine.AtX(limit))]);
        List<Panel> panels = [PanelOf("Mature", (biology, length) => biology.Maturity.At(length))];
        if (_result.ChangesSex())
        {
            panels.Add(PanelOf("Male", (biology, length) => biology.SexChange?.MaleShare(length) ?? double.NaN));
        }

        var line = _result.Settings.CurrentSizeLimit > 0 ? " The dashed line is today's size limit." : "";
        return new(
            _result.ChangesSex() ? "Maturity and sex change" : "Maturity", $"The share of fish of each length, at each site.{line}{Omitted}",
            new("Length", data.LengthUnit), new("Share of fish") { Percent = true, Min = 0, Max = 1.02 }, panels)
        { PanelHeight = 260 };
    }

    public Figure Yield()
    {
        var caption = "Darker is more yield, as a share of the most that any rule gives at the site. Hatched rules break a risk limit."
            + (_result.Grid.MaxSizes.Length > 1 ? " Each site is drawn at the maximum size of its own best rule." : "")
            + (_result.LarvalExchange ? " The contours treat each site as closed, and the marked rules allow for larval exchange." : "");
        return new("Yield under each rule", caption + Omitted, new("Minimum size", data.LengthUnit), new("F", "per year"), [.. Shown.Select(YieldPanel)]);
    }

    public Figure Trajectories()
    {
        var floors = _result.Settings.RiskLimits.Where(limit => limit.Of == StockMeasure.Eggs)
            .Select(limit => ReferenceLine.AtY(limit.Floor, "Floor")).ToList();
        Panel PanelOf(int site) => new(
            _result.Sites[site].Label(),
            [.. Course(_result.StatusQuo(), site, Today, Palette.Muted), .. Course(_result.Advised(), site, Advice, Palette.Accent), .. floors]);
        return new(
            "Spawning stock", "Egg production as a share of its unfished level, from an unfished start. "
                + $"Lines are medians, and bands hold 95% of the simulated futures.{Omitted}",
            Axis.Year, new("Share of unfished") { Percent = true, FromZero = true }, [.. Shown.Select(PanelOf)])
        { SharedY = true };
    }

    public Figure Males()
    {
        Bars BarsOf(Scenario scenario, string name, string colour) =>
            Bars.Of([.. Shown.Select(site => scenario.Sites.ElementAtOrDefault(site)?.MaleRatio ?? double.NaN)]) with
            {
                Horizontal = true,
                Name = name,
                Colour = colour,
            };
        var floors = _result.Settings.RiskLimits.Where(limit => limit.Of == StockMeasure.Males).Select(limit => ReferenceLine.AtX(limit.Floor, "Floor"));
        return Figure.Of(
            "Males", "The median long-run biomass of mature males. "
                + $"Where the largest fish are male, they can be scarce while egg production still looks healthy.{Omitted}",
            new("Share of unfished") { Percent = true, FromZero = true }, Axis.Of(Shown.Select(site => _result.Sites[site].Label())),
            [BarsOf(_result.StatusQuo(), Today, Palette.Light), BarsOf(_result.Advised(), Advice, Palette.Main), .. floors]);
    }

    public Figure Transition()
    {
        var scale = new YieldScale(data);
        double[] years = [.. Enumerable.Range(1, _result.Settings.Transition!.Years)];
        Panel PanelOf(string title, Outcome today, Outcome advice) => new(title,
        [
            new Line(years, scale.Values(today.Transition!.Yield)) { Name = Today, Colour = Palette.Muted,
                Dash = Dash.Dashed },
            new Line(years, scale.Values(advice.Transition!.Yield)) { Name = Advice },
        ]);
        Scenario today = _result.StatusQuo(), advice = _result.Advised();
        var sites = Shown.Where(site => _result.Sites.Count > 1 && today.Sites[site].Yield + advice.Sites[site].Yield > 0)
            .Select(site => PanelOf(_result.Sites[site].Label(), today.Sites[site], advice.Sites[site]));
        return new(
            "Yield after the change", $"The median yield in each year after the advice replaces today's rule.{Omitted}",
            new("Year of the new rule") { WholeNumbers = true }, scale.Axis,
            [PanelOf(_result.TotalLabel(), today.Total, advice.Total), .. sites]);
    }

    private static double[] Steps(double last) => [.. Enumerable.Range(0, CurvePoints + 1).Select(step => last * step / CurvePoints)];

    private static double[] Widen(float[] values) => Array.ConvertAll(values, value => (double)value);

    private static Layer[] Course(Scenario scenario, int site, string name, string colour)
    {
        if (scenario.Sites.ElementAtOrDefault(site)?.Trajectory is not { } course)
        {
            return [];
        }

        double[] years = [.. course.Years];
        return
        [
            new Band(years, Widen(course.Lower), Widen(course.Upper)) { Name = name, Colour = colour },
            new Line(years, Widen(course.Median)) { Name = name, Colour = colour },
        ];
    }

    private Layer[] TodayLimit(Func<double, ReferenceLine> line) =>
        _result.Settings.CurrentSizeLimit > 0 ? [line(_result.Settings.CurrentSizeLimit)] : [];

    private IEnumerable<Layer> Curves(double[] x, Func<StockBiology, double, double> y) => Shown.Select(place => _result.Sites[place]).Select(site =>
        new Line(x, Array.ConvertAll(x, value => y(site.Biology, value)))
        {
            Name = site.Label(),
            Colour = data.ColourOf(site.Name),
            Dash = data.DashOf(site.Name),
        });

    private Panel YieldPanel(int site)
    {
        var (grid, surface, settings) = (_result.Grid, _result.Surfaces[site], _result.Settings);
        var own = _result.Find(ScenarioNames.Local)!.UnitOf(site)?.Rule;
        var max = Array.IndexOf(grid.MaxSizes, own?.MaxSize ?? double.PositiveInfinity);

        // Today's limit is left out where it lies beyond the searched range, or the contours would be stretched across the gap.
        var first = Array.IndexOf(grid.SizeLimits, settings.SizeLimit.From);
        var limits = grid.SizeLimits[first..(settings.CurrentSizeLimit > settings.SizeLimit.To + 1e-9 ? ^1 : ^0)];
        var (yields, forbidden, most) = (new double[limits.Length * grid.Rates.Length], new bool[limits.Length * grid.Rates.Length], double.Epsilon);
        for (var point = 0; point < yields.Length; point++)
        {
            var cell = grid.Cell(max, first + point % limits.Length, point / limits.Length);
            yields[point] = surface.Yield[cell];
            most = yields[point] > most ? yields[point] : most;
            for (var limit = 0; limit < surface.Risks.Count; limit++)
            {
                forbidden[point] |= surface.Risks[limit][cell] > (float)settings.RiskLimits[limit].Probability;
            }
        }

        for (var point = 0; point < yields.Length; point++)
        {
            yields[point] = Math.Round(yields[point] / most, 3);
        }

        static Layer[] Mark(FishingRule? rule, string name, Symbol symbol, string colour) =>
            rule?.SizeLimit is { } limit ? [new Marker(limit, rule.F) { Name = name, Symbol = symbol, Colour = colour }] : [];
        return new(_result.Sites[site].Label(),
        [
            new Contours(limits, grid.Rates, yields, new("Yield") { Percent = true, Min = 0, Max = 1 }) { Step = 0.1 },
            new Mask(limits, grid.Rates, forbidden) { Name = "Too risky" },
            .. Mark(_result.StatusQuo().Units[site].Rule, Today, Symbol.Circle, Palette.Ink),
            .. Mark(_result.Advice == ScenarioNames.Local ? null : _result.Advised().UnitOf(site)?.Rule, Advice, Symbol.Diamond, Palette.Series(8)),
            .. Mark(own, "The site's own best", Symbol.Star, Palette.Accent),
        ]);
    }
}
