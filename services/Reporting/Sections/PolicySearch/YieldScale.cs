using Shoal.Contracts.PolicySearch;
using Shoal.Reporting.Charts;
using Shoal.Reporting.Report;

namespace Shoal.Reporting.Sections.PolicySearch;

/// <summary>
/// How yields are shown. From the usual 1,000 recruits a weight means nothing, so it is given as a share of what the
/// whole stock lands under today's rule or, where that is nothing, under the advice.
/// </summary>
internal sealed class YieldScale
{
    private const double UsualRecruits = 1000;

    private readonly string _unit;

    public YieldScale(SectionData<PolicySearchResult> data)
    {
        var result = data.Result;
        var (today, advised) = (result.StatusQuo().Total.Yield, result.Advised().Total.Yield);
        IsRelative = result.Sites.All(site => site.Biology.UnfishedRecruits == UsualRecruits)
            && (today > 0 || advised > 0);
        _unit = $"{data.Units.Weight} a year";
        if (IsRelative)
        {
            var total = result.Sites.Count > 1 ? "total" : "yield";
            (Whole, WholeName) = today > 0 ? (today, $"today's {total}") : (advised, $"the advice's {total}");
            _unit = $"share of {WholeName}";
        }
    }

    public bool IsRelative { get; }

    /// <summary>What yields are divided by.</summary>
    public double Whole { get; } = 1;

    /// <summary>Null where yields are weights.</summary>
    public string? WholeName { get; }

    public Axis Axis => new("Yield", _unit) { FromZero = true, Percent = IsRelative };

    public string Header(string what = "Yield") => $"{what} ({_unit})";

    public string Text(double yield) => IsRelative ? Format.Percent(yield / Whole, 1) : Format.Number(yield);

    public double[] Values(double[] yields) => Array.ConvertAll(yields, yield => yield / Whole);
}
