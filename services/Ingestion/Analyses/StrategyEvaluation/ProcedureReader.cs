using Shoal.Biology;
using Shoal.Contracts.StrategyEvaluation;
using Shoal.Ingestion.Analyses.Projection;
using Shoal.Ingestion.Settings;
using static Shoal.Ingestion.Analyses.Projection.PolicyReader;

namespace Shoal.Ingestion.Analyses.StrategyEvaluation;

/// <summary>One management procedure. A key that would do nothing in it is refused.</summary>
/// <param name="evaluation">Whose defaults it takes.</param>
internal sealed class ProcedureReader(Setting keys, Setting evaluation)
{
    private const double UsualSlopeTimesLimit = 30;
    private static readonly string[] AllWays = [.. Ways, "effort", "rule"];

    public string? Estimator => keys["estimator"].TextOrNull;

    public string? Rule => keys["rule"].TextOrNull;

    public bool FitsLengths => EstimatorNames.OfLengths.Contains(Estimator);

    public bool ReadsIndex => FitsProduction || (Rule is not null && RuleNames.ReadsIndex(Rule));

    private bool FitsProduction => Estimator == EstimatorNames.SurplusProduction;

    private bool IsIdeal => Estimator == EstimatorNames.Perfect;

    /// <summary>It works its advice out from a stock, true or estimated.</summary>
    private bool Estimates => Estimator is not null && (IsThere(keys["f"]) || IsThere(keys["target_spr"]));

    private bool ReadsData =>
        Rule is not null || FitsProduction || (Estimates && Estimator is not (EstimatorNames.Perfect or EstimatorNames.Shortcut));

    public void Check()
    {
        if (FitsProduction)
        {
            CheckName(keys, "procedure");
            Only(false, "another estimator: a production model follows ICES's rule", [.. AllWays, .. RuleKeys]);
        }
        else
        {
            PolicyReader.Check(keys, "procedure", AllWays);
        }

        if (IsThere(keys["target_spr"]) && !IsThere(keys["estimator"]))
        {
            keys.Problem(
                "This control rule does not say how the stock is known.",
                "Add estimator, such as assessment, lbspr or shortcut.");
        }

        var isFixed = Rule is null && !Estimates && !FitsProduction;
        Only(Estimates || IsIdeal || FitsProduction, "a procedure with f or target_spr", "estimator");
        Only(!FitsLengths, "an estimator of biomass: lengths show only SPR", "f", "of");
        Only(Estimates, "a procedure that estimates the stock", "advice");
        Only(Rule is not null || FitsProduction, "an empirical rule or a production model", "multiplier");
        Only(Rule is "it5" or "it10", "the rules it5 and it10", "index_target");
        Only(Estimator == EstimatorNames.Shortcut, "the shortcut", "estimate_error");
        Only(ReadsIndex, "a procedure that reads one index", "index");
        Only(
            FitsLengths || (Rule is not null && RuleNames.ReadsLengths(Rule)),
            "a procedure that reads one series of lengths",
            "lengths");
        Only(ReadsData && !IsIdeal, "a procedure that is given samples", "sampling", "monitoring_options");
        Only(!isFixed, "a procedure whose advice changes", "interval", "data_lag", "management_lag");
        if (ReadsData && keys["data_lag"].WholeOrNull == 0)
        {
            keys["data_lag"].Problem("A year's data are not in until it has ended.", "Give 1 or more.");
        }

        CheckSizeLimit(keys["size_limit"]);
        CheckTuning(keys["tune"]);
    }

    public Procedure Read()
    {
        var usualLag = IsIdeal ? 0 : 1;
        var interval = keys["interval"].WholeOrNull ?? (Rule is RuleNames.Rfb or RuleNames.Rb && !IsIdeal ? 2 : 1);
        var taken = keys["catch_error"].HasValue ? keys["catch_error"] : IsIdeal ? null : evaluation["catch_error"];
        var error = keys["estimate_error"];
        return new(keys.Name)
        {
            Policy = Ways.Any(way => keys[way].HasValue) ? PolicyReader.Read(keys, evaluation["status"]["of"].Text) : null,
            Rule = Rule,
            Effort = keys["effort"].NumberOrNull,
            Estimator = Estimator,
            AdvisesEffort = keys["advice"].TextOrNull is { } advice
                ? advice == "effort"
                : FitsLengths || keys["effort"].HasValue || (keys["f"].HasValue && Estimator is null),
            Interval = interval,
            Lag = (keys["data_lag"].WholeOrNull ?? usualLag) + (keys["management_lag"].WholeOrNull ?? usualLag),
            Multiplier = keys["multiplier"].NumberOrNull,
            MaxIncrease = keys["max_increase"].NumberOrNull,
            MaxDecrease = keys["max_decrease"].NumberOrNull,
            MaxCatch = keys["max_catch"].NumberOrNull,
            MaxEffort = keys["max_effort"].NumberOrNull,
            SizeLimit = SizeLimitOf(keys["size_limit"]),
            Implementation = taken is null ? new(0, 1) : new(taken["sigma"].Number, taken["mean"].Number),
            Estimate = error.HasValue ? new(error["sigma"].Number, error["mean"].Number, error["autocorrelation"].Number)
                : Estimator == EstimatorNames.Shortcut ? ProcedureKeys.UsualEstimateError
                : new(0, 1),
            Index = keys["index"].TextOrNull,
            Lengths = keys["lengths"].TextOrNull,
            IndexTarget = keys["index_target"].NumberOrNull ?? 1,
            Sampling = keys["sampling"].NumberOrNull ?? 1,
            Tuning = TuningOf(keys["tune"]),
            Options = OptionsOf(keys["monitoring_options"], interval),
        };
    }

    private static SizeRule? SizeLimitOf(Setting limit)
    {
        if (!limit.HasValue)
        {
            return null;
        }

        var (minimum, maximum) = (limit["minimum"].NumberOrNull, limit["maximum"].NumberOrNull);
        limit["slope"].Fill(UsualSlopeTimesLimit / (minimum ?? maximum!.Value));
        return new(
            minimum ?? 0,
            maximum ?? double.PositiveInfinity,
            limit["slope"].Number,
            null,
            limit["release_mortality"].Number);
    }

    /// <summary>Every pair but the procedure's own.</summary>
    private static MonitoringOption[] OptionsOf(Setting options, int interval) =>
    [
        .. from years in options["intervals"].Numbers.Select(each => (int)each).Append(interval).Distinct().Order()
           from sampling in options["sampling"].Numbers.Append(1).Distinct().Order()
           where (sampling, years) != (1, interval)
           select new MonitoringOption(sampling, years),
    ];

    private static void CheckSizeLimit(Setting limit)
    {
        if (limit.HasValue && !limit["minimum"].HasValue && !limit["maximum"].HasValue)
        {
            limit.Problem("This size limit has no size.", "Give a minimum, a maximum or both.");
        }
        else if (limit["maximum"].NumberOrNull <= limit["minimum"].NumberOrNull)
        {
            limit["maximum"].Problem(
                "The maximum is not above the minimum, so no fish could be kept.", "Put the larger size in maximum.");
        }
    }

    private Tuning? TuningOf(Setting tune) => !tune.HasValue ? null : new(
        tune["constant"].Text,
        tune["from"].Number,
        tune["to"].Number,
        tune["measure"].TextOrNull ?? evaluation["risk"]["measure"].Text,
        tune["probability"].NumberOrNull ?? evaluation["risk"]["limit"].Number);

    private void CheckTuning(Setting tune)
    {
        if (!tune.HasValue)
        {
            Only(false, "a procedure with tune, which holds its risk equal", "monitoring_options");
            return;
        }

        var constant = tune["constant"].Text;
        var owner = constant switch { "buffer" => "target_spr", "multiplier" => FitsProduction ? "estimator" : "rule", _ => constant };
        if (!IsThere(keys[owner]))
        {
            tune["constant"].Problem(
                $"This procedure has no {owner}, so it has no {constant} to tune.", "Name a constant that it has.");
        }

        var (least, most) =
            constant switch { "target_spr" => (0.01, 0.99), "f" => (0, 10), "catch" => (0, 1e15), _ => (0, 100) };
        if (tune["from"].Number < least || tune["to"].Number > most)
        {
            tune.Problem(
                $"This range goes past the values that {constant} can have.", $"Keep it between {least} and {most}.");
        }

        if (tune["measure"].TextOrNull == StrategyMeasures.KobeGreen && !tune["probability"].HasValue)
        {
            tune.Problem("Kobe green has no usual probability.", "Add one, such as probability: 0.6.");
        }
    }

    private void Only(bool applies, string belongsTo, params string[] names)
    {
        foreach (var key in names.Select(name => keys[name]).Where(key => !applies && IsThere(key)))
        {
            key.Problem($"{key.Name} belongs to {belongsTo}, and would do nothing here.", "Delete it.");
        }
    }
}
