using Shoal.Contracts.PolicySearch;
using Shoal.Reporting.Report;
using static Shoal.Reporting.Sections.PolicySearch.PolicyWords;

namespace Shoal.Reporting.Sections.PolicySearch;

/// <summary>What follows from the advice, in plain sentences.</summary>
internal sealed class AdviceText(SectionData<PolicySearchResult> data)
{
    private readonly PolicySearchResult _result = data.Result;
    private readonly Scenario _advice = data.Result.Advised(), _today = data.Result.StatusQuo();

    public string Basis()
    {
        if (_result.Advice != ScenarioNames.Recommended || _result.Find(_result.RecommendedFor!) is not { } best
            || !best.HasAnswer())
        {
            return "";
        }

        var rates = Range(best.Fished().Select(unit => unit.Rule!.F), rate => _result.Rate(rate));
        var more = _advice.Total.Yield > 0
            ? $"{Format.Percent(Math.Max(0, best.Total.Yield / _advice.Total.Yield - 1), 1)} more"
            : "no more";
        return "A recommended rule is today's where that is allowed and within "
            + $"{Percent(_result.Settings.YieldTolerance!.Value)} of the best yield, and otherwise the one with the "
            + $"lowest F that is. The very best would land {more}, at an F of {rates}.";
    }

    public string Alternatives()
    {
        string[] compared = [ScenarioNames.Local, ScenarioNames.Global];
        List<string> others =
        [
            .. compared.Select(name => _result.Find(name)!)
                .Where(other => other.Name != _advice.Name && other.Fished().Count != AdvisedZone.AllOf(_result).Count
                    && double.IsFinite(other.Total.Gain))
                .Select(other => $"{other.Label()} would land {MoreOrLess(other.Total.Gain)} today's."),
        ];
        return string.Join(" ", others);
    }

    public string Binding()
    {
        var limits = _result.Settings.RiskLimits;
        var binding = limits
            .Select((limit, place) => (limit, Units: _advice.Units.Where(unit => unit.BindingLimits.Contains(place)).ToList()))
            .Where(bound => bound.Units.Count > 0)
            .Select(bound =>
                $"The limit on {bound.limit.Of.Label()} holds the yield back for "
                + $"{Names(bound.Units.Select(unit => Place(unit.Name)))}.")
            .DefaultIfEmpty(limits.Count == 1 ? "The risk limit costs no yield." : "The risk limits cost no yield.");
        return string.Join(" ", binding);
    }

    public string Males()
    {
        if (!_result.ChangesSex())
        {
            return "";
        }

        var lowest = Enumerable.Range(0, _result.Sites.Count).MinBy(site => _advice.Sites[site].MaleRatio);
        var worst = _result.Sites.Count > 1 ? $" They are scarcest at {_result.Sites[lowest].Name} ({Format.Percent(_advice.Sites[lowest].MaleRatio)})." : "";
        return $"Males settle at {Format.Percent(_advice.Total.MaleRatio)} of their unfished biomass, "
            + $"against {Format.Percent(_today.Total.MaleRatio)} under today's rule.{worst}";
    }

    public string Losers() => Losing(outcome => outcome.Gain) is { } losers ? $"The long-run yield falls at {losers}." : "";

    public string Transition()
    {
        if (_advice.Total.Transition is not { } transition)
        {
            return "";
        }

        var years = transition.Yield.Length;
        var payback = transition.PaybackYear switch
        {
            null => $"not made good within {years} years",
            1 => "covered by earlier years",
            var year => $"made good in year {year}",
        };
        var dip = transition.Dip < LeastLoss
            ? "The total catch does not dip on the way."
            : $"On the way the catch drops by as much as {Format.Percent(transition.Dip)}, and the loss is {payback}.";
        var discounted = double.IsNaN(transition.DiscountedGain)
            ? ""
            : $" Over {years} years, discounted at {Percent(_result.Settings.Transition!.DiscountRate)} a year, "
            + $"the advice lands {MoreOrLess(transition.DiscountedGain)} today's rule.";
        return dip + discounted + (Losing(outcome => outcome.Transition!.DiscountedGain) is { } losers ? $" Over those years it is a loss at {losers}." : "");
    }

    public string Uncertainty() => _result.UncertaintyCosts is [{ YieldLost: >= 0.0005 } dearest, ..]
        ? $"Of the uncertain inputs, {dearest.Input.Replace('_', ' ')} costs the most: "
        + $"knowing it would add about {Format.Percent(dearest.YieldLost, 1)} to the yield."
        : "";

    private string? Losing(Func<Outcome, double> gain)
    {
        var losers = _advice.Sites.Select((outcome, site) => (Gain: gain(outcome), _result.Sites[site].Name))
            .Where(site => site.Gain <= -LeastLoss).OrderBy(site => site.Gain).ToList();
        return losers.Count == 0 || _result.Sites.Count == 1 ? null : Names(losers.Select(site => $"{site.Name} ({Format.Change(site.Gain)})"));
    }
}
