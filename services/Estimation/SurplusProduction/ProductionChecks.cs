using Shoal.Contracts.Analyses;
using Shoal.Contracts.Assessment;
using Shoal.Contracts.SurplusProduction;
using Shoal.Estimation.Assessment;
using Shoal.Estimators.Assessment;
using Shoal.Estimators.SurplusProduction;
using Shoal.Numerics.Sampling;

namespace Shoal.Estimation.SurplusProduction;

/// <summary>The acceptance checks of SPiCT's guidelines. Each failure says what would help.</summary>
internal sealed class ProductionChecks
{
    private const double Level = 0.05, MostDrift = 0.2, WideFactor = 10;

    /// <summary>Another minimum counts where it is within these log-likelihood units, and its status differs by this much.</summary>
    private const double RivalMargin = 2, RivalDifference = 0.1;

    /// <summary>Half of 1.5, which is the highest r of Martell and Froese's (2013) most resilient fish.</summary>
    private const double FastestFMsy = 0.75;

    private const int FewestPeels = 3, FewestYearsInPeel = 8;

    private readonly ProductionFit _fit;
    private readonly ProductionPriors _priors;
    private readonly CancellationToken _cancellation;
    private readonly List<(string Code, string Finding, string Cure)> _failures = [];
    private readonly List<Warning> _others = [];

    /// <param name="fromEveryStart">With the fit among them.</param>
    public ProductionChecks(
        ProductionFit fit, List<ProductionFit> fromEveryStart, ProductionSettings settings, CancellationToken cancellation)
    {
        (_fit, _priors, _cancellation) = (fit, settings.Priors, cancellation);
        HasAnswer =
            fit.Converged && double.IsFinite(Statuses(fit).Sum(each => each.Estimate.Upper)) && fit.Parameters.Msy > 0;
        var finding = HasAnswer ? "The search ended at a minimum, where every variance is finite."
            : fit.Converged ? "The noise in biomass is so large beside r that the stock has no MSY."
            : "No start led to a minimum with finite variances.";
        Add("Convergence", "The fit", HasAnswer, finding, "not_converged", Constrain);
        if (!HasAnswer)
        {
            return;
        }

        CheckStarts(fromEveryStart);
        CheckIntervals();
        var peak = fit.Parameters.PeakShare;
        Add("Production curve", "Bmsy/K", peak is >= 0.1 and <= 0.9,
            $"Production peaks at {peak:0%} of K. From 10% to 90% passes.",
            "skewed_production",
            "Fix `shape` at 2, or give it a closer prior.");
        if (fit.Parameters.DeterministicFMsy > FastestFMsy)
        {
            var message = $"Fmsy is {fit.Parameters.DeterministicFMsy:G2}, which only the shortest-lived stocks could bear. Give a prior for `r`.";
            _others.Add(Doubt("implausible_productivity", message, Severity.Serious));
        }

        Residuals = OneStepResiduals.Of(fit, _priors, cancellation);
        Residuals.ForEach(CheckResiduals);
        var peels = Enumerable.Range(1, Math.Clamp(fit.Data.Catch.Length - FewestYearsInPeel, 0, settings.Peels)).ToList();
        CheckRetrospective(peels);
        CheckHindcast(peels);
    }

    /// <summary>The fit converged, and has reference points with finite variances.</summary>
    public bool HasAnswer { get; }

    public List<DiagnosticCheck> All { get; } = [];

    public List<Estimate> Estimates { get; } = [];

    public List<ResidualSeries> Residuals { get; } = [];

    public List<ProductionPeel> Peels { get; } = [];

    private string Constrain => _priors.Shape.LogSd > 0.5
        ? "Fix `shape` at 2, or give priors for `r` and `initial_depletion` from what is known of the stock."
        : "Give priors for `r` and `initial_depletion` from what is known of the stock, or add earlier catches or another index.";

    public static Warning Doubt(string code, string message, Severity severity) =>
        new(AnalysisNames.SurplusProduction, Estimate.All, code, message) { EveryGroup = true, Severity = severity };

    /// <summary>One for each kind of failure, and one that withdraws the advice.</summary>
    public List<Warning> Warnings()
    {
        var failures = _failures.GroupBy(each => each.Code).Select(kind => Doubt(
            kind.Key,
            $"{string.Join(' ', kind.Select(each => each.Finding))} {kind.First().Cure}",
            HasAnswer ? Severity.Serious : Severity.Unusable));
        var withdrawn = Doubt(
            "fit_not_accepted",
            "The fit fails an acceptance check, so its catch advice must not be used.",
            Severity.Unusable)
            with
        { Quantities = [ProductionNames.AllowableCatch] };
        return [.. failures, .. HasAnswer && _failures.Count > 0 ? [withdrawn] : Array.Empty<Warning>(), .. _others];
    }

    private static (string Name, LogEstimate Estimate)[] Statuses(ProductionFit fit) =>
        [("B/Bmsy", fit.BOverBMsy(fit.LastTime)), ("F/Fmsy", fit.FOverFMsy(fit.LastTime))];

    private void Add(string name, string subject, bool passed, string finding, string code, string cure)
    {
        All.Add(new(name, subject, passed, finding));
        _failures.AddRange(passed ? [] : [(code, finding, cure)]);
    }

    private void CheckStarts(List<ProductionFit> fits)
    {
        var same = fits.Count(each => each.Converged && Math.Abs(each.Objective - _fit.Objective) < 0.01);
        bool Differs(ProductionFit other) => Statuses(other).Zip(Statuses(_fit))
            .Any(pair => !(Math.Abs(Math.Log(pair.First.Estimate.Value / pair.Second.Estimate.Value)) < RivalDifference));

        var rival = fits.Where(each => each.Converged && each.Objective < _fit.Objective + RivalMargin && Differs(each))
            .MinBy(each => each.Objective);
        var finding = rival is null
            ? $"{same} of {fits.Count} starts reached this fit, and none a rival. Two or more pass."
            : $"Another start fits about as well, and puts B/Bmsy at {Statuses(rival)[0].Estimate.Value:G2} and F/Fmsy at {Statuses(rival)[1].Estimate.Value:G2}.";
        Add("Other starts", "The fit", rival is null && same > 1, finding, "several_minima", Constrain);
    }

    private void CheckIntervals()
    {
        foreach (var (name, status) in Statuses(_fit))
        {
            // SPiCT counts the powers of ten that lie inside the interval.
            var crossed = Math.Floor(Math.Log10(status.Upper)) - Math.Floor(Math.Log10(status.Lower));
            var range = $"The 95% interval of {name} runs from {status.Lower:G2} to {status.Upper:G2}";
            var passed = crossed <= 1;
            Add(
                "Uncertainty",
                name,
                passed,
                passed ? $"{range}." : $"{range}, past two powers of ten.",
                "status_too_uncertain",
                Constrain);
            if (passed && status.Upper / status.Lower > WideFactor)
            {
                _others.Add(
                    Doubt("wide_interval", $"{range}, so the data say little about it. {Constrain}", Severity.Serious));
            }
        }
    }

    private void CheckResiduals(ResidualSeries series)
    {
        const string Name = "One-step-ahead residuals";
        var (subject, values) = (series.Name is null ? "the catch" : $"the index {series.Name}", series.Values);
        if (values.Length < ResidualTests.Fewest)
        {
            All.Add(new(Name, series.Name ?? "Catch", null, "There are too few to test."));
            return;
        }

        (string Fault, double P)[] tests =
        [
            ("biased", ResidualTests.Bias(values)),
            ("autocorrelated", ResidualTests.Autocorrelation(values, lags: 4, fitted: 1)),
            ("not normal", ResidualTests.Normality(values)),
        ];
        var faults = tests.Where(test => !(test.P >= Level)).Select(test => $"{test.Fault} (p = {test.P:G2})").ToList();
        var finding = faults.Count > 0
            ? $"The residuals of {subject} are {string.Join(" and ", faults)}."
            : $"The p-values are {tests[0].P:F2} for bias, {tests[1].P:F2} for autocorrelation and {tests[2].P:F2} for normality.";
        Add(Name, series.Name ?? "Catch", faults.Count == 0, finding, "residual_pattern",
            "Look for a wrong value, or a change in reporting or catchability. Such an index can be split in two, or given larger errors there.");
    }

    private void CheckRetrospective(List<int> years)
    {
        var peels = years.Select(peeled => Refit(_fit.Data.Peeled(peeled))).OfType<ProductionFit>().ToList();
        double[] Yearly(ProductionFit fit, Func<double, LogEstimate> at) =>
            [.. Enumerable.Range(fit.Data.FirstYear, fit.Data.Catch.Length + 1).Select(year => at(year).Value)];
        Peels.AddRange(peels.Select(peel => new ProductionPeel(Yearly(peel, peel.BOverBMsy), Yearly(peel, peel.FOverFMsy))));
        if (years.Count < FewestPeels)
        {
            All.Add(new("Retrospective", "The fit", null, "There are too few peels to judge."));
            _others.Add(
                Doubt(
                    "no_retrospective",
                    "The fit has had no retrospective, which needs 3 peels and 11 years of catch.",
                    Severity.Caution));
            return;
        }

        if (peels.Count < FewestPeels)
        {
            Add(
                "Retrospective",
                "The fit",
                false,
                $"Only {peels.Count} of {years.Count} peels converged.",
                "retrospective_pattern",
                Constrain);
            return;
        }

        Judge("B/Bmsy", ProductionNames.BOverBMsy, (fit, time) => fit.BOverBMsy(time));
        Judge("F/Fmsy", ProductionNames.FOverFMsy, (fit, time) => fit.FOverFMsy(time));
        void Judge(string name, string quantity, Func<ProductionFit, double, LogEstimate> at)
        {
            var ends = peels.ConvertAll(peel => (Peel: at(peel, peel.LastTime).Value, Full: at(_fit, peel.LastTime)));
            var rho = ends.Average(end => end.Peel / end.Full.Value - 1);
            var outside = ends.Count(end => !(end.Peel >= end.Full.Lower && end.Peel <= end.Full.Upper));
            Estimates.Add(new(Estimate.All, null, $"mohns_rho_{quantity}", rho));
            var isOneSided = ends.TrueForAll(end => (end.Peel - end.Full.Value) * rho > 0);
            var drifts = isOneSided && Math.Abs(rho) > MostDrift;
            var finding = $"Mohn's rho for {name} is {rho:F2} over {peels.Count} peels"
                + (drifts ? $", which are all too {(rho > 0 ? "high" : "low")}" : "")
                + (outside > 0 ? $", and {outside} {(outside > 1 ? "end" : "ends")} outside the 95% interval." : ".");
            Add("Retrospective", name, !drifts && outside == 0, finding, "retrospective_pattern", Constrain);
            if (!drifts && outside == 0 && Math.Abs(rho) > MostDrift)
            {
                _others.Add(
                    Doubt(
                        "unsteady_peels",
                        $"{finding} They err both ways, so it passes, but new data may move it as far.",
                        Severity.Caution));
            }
        }
    }

    /// <summary>Each refit keeps every catch, and forecasts the first index values that it was not given.</summary>
    private void CheckHindcast(List<int> years)
    {
        var refits = years.Select(withheld => (Year: _fit.Data.LastYear() + 1 - withheld, Fit: Refit(_fit.Data.WithoutIndices(withheld)))).ToList();
        foreach (var (place, index) in _fit.Data.Indices.Index())
        {
            List<IndexForecast> forecasts =
            [
                .. from refit in refits
                   let next = Array.FindIndex(index.Times, time => Math.Floor(time) == refit.Year)
                   where refit.Fit is not null && next > 0
                   select new IndexForecast(index.Name, index.Values[next], refit.Fit!.Index(place, index.Times[next]).Value, index.Values[next - 1]),
            ];
            var mase = forecasts.Count < 2 ? double.NaN : Checks.Mase(forecasts);
            var finding = double.IsFinite(mase)
                ? $"MASE is {mase:F2} over {forecasts.Count} forecasts a year ahead. Under 1 passes."
                : "The index has too few changes in the last years to judge a forecast by.";
            All.Add(new(ProductionNames.Hindcast, index.Name, double.IsFinite(mase) ? mase < 1 : null, finding));
            Estimates.AddRange(double.IsFinite(mase) ? [new(index.Name, null, "mase", mase)] : []);
            if (mase >= 1 && double.IsFinite(mase))
            {
                var message = $"The model forecasts the index {index.Name} no better than its last value does. {finding}";
                _others.Add(Doubt("poor_hindcast", message, Severity.Caution));
            }
        }
    }

    private ProductionFit? Refit(ProductionData data) =>
        ProductionEstimator.Fit(data, _priors, _fit.AsStart(), _cancellation) is { Converged: true } fit ? fit : null;
}
