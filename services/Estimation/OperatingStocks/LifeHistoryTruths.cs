using MathNet.Numerics.RootFinding;
using Shoal.Biology;
using Shoal.Contracts.Analyses;
using Shoal.Contracts.BiologyResolution;
using Shoal.Contracts.LengthStatus;
using Shoal.Contracts.StrategyEvaluation;
using Shoal.Dynamics.Fishing;
using Shoal.Dynamics.Future;
using Shoal.Estimation.BiologyResolution;
using Shoal.Estimation.ProjectionStocks;
using Shoal.Estimators;
using Shoal.Estimators.Assessment;
using Shoal.Estimators.Assessment.Study;
using Shoal.Estimators.Integrated;
using Shoal.Estimators.LengthStatus;
using Shoal.Estimators.Monitoring;
using Shoal.Numerics.Differentiation;

namespace Shoal.Estimation.OperatingStocks;

/// <summary>Truths for a stock with no assessment: its life history, steady under one fishery at today's F.</summary>
/// <param name="lengths">The study's length status, which gives what the settings leave out.</param>
internal sealed class LifeHistoryTruths(StrategyEvaluationInput input, BiologyResolver resolver, Upstream<LengthStatusResult>? lengths)
{
    private const double UsualSampleSize = 200, UsualIndexSd = 0.3, LeastFOverM = 0.05;

    /// <summary>Of R0. A stock that settles on fewer recruits cannot have been steady.</summary>
    private const double LeastRecruits = 0.05;

    private static readonly CarriedWarnings Carried = new(AnalysisNames.StrategyEvaluation);
    private static readonly FutureRules Rules = new(Fate.Retained, CountsSpawningOutput: false);

    private readonly TodaysFishery _today = input.Today!;

    private YearStatus? LastStatus =>
        lengths?.Result.Approaches.First(each => each.Name == lengths.Result.Preferred).Years[^1];

    /// <param name="changes">The first is none.</param>
    public OperatingModels Of(List<BiologyChange> changes)
    {
        var resolved = resolver.Resolve(Estimate.All, input.Biology, null, BiologyFields.LifeHistory);
        var biology = Complete(resolved);
        TrueModel[] stocks = [.. changes.Select(change => TruthOf(biology, change))];
        var series = PastMonitoring.Of(stocks[0].Fitted.Model).Select(each => each with { LogSd = UsualIndexSd });
        var fromLifeHistory = resolved.Warnings.Select(each => Carry(each, "life history"));
        return new(stocks, [], Rules, [.. series], [.. fromLifeHistory.Concat(FromLengths()).Distinct()])
        {
            CurrentF = stocks[0].SteadyF!.Value,
        };
    }

    private static Warning Carry(Warning warning, string source) =>
        Carried.Doubt(warning.Code, $"From the {source}: {warning.Message}") with { Severity = warning.Severity };

    /// <summary>With the usual values that a length status assumes too.</summary>
    private static BiologyValues Complete(ResolvedBiology resolved)
    {
        BiologyField[] optional = [BiologyField.T0, BiologyField.GrowthCv, BiologyField.WeightA, BiologyField.WeightB];
        var missing = resolved.Origins.Where(each => each.Value is null && !optional.Contains(each.Field)).ToList();
        var values = missing.Count == 0 ? resolved.Values : throw new AnalysisException(
            $"The stock's biology is incomplete. {string.Join(' ', missing.Select(each => each.Note).Distinct())}");
        return values with
        {
            T0 = values.T0 ?? 0,
            GrowthCv = values.GrowthCv ?? 0.1,
            WeightB = values.WeightB ?? 3,
            PlusAge = values.PlusAge ?? (int)Math.Clamp(
                Math.Ceiling(3 / values.NaturalMortality!.Value), 5, PlusGroup.MostAges),
        };
    }

    private IEnumerable<Warning> FromLengths() =>
        from warning in _today is { F: null, Spr: null } or { Selectivity: null } ? lengths!.Warnings : []
        where warning.EveryGroup || warning.Group == lengths!.Result.Preferred
        where warning.Quantities?.Intersect([LengthQuantities.Spr, LengthQuantities.FOverM]).Any() != false
        where warning.Years?.Contains(LastStatus!.Year) != false
        select Carry(warning, "length status");

    private TrueModel TruthOf(BiologyValues usual, BiologyChange change)
    {
        var mortality = change.NaturalMortality ?? usual.NaturalMortality!.Value;
        var model = ModelOf(usual with { NaturalMortality = mortality, Steepness = change.Steepness ?? usual.Steepness });
        var (frame, fit) = AssessedStocks.Of(model, Rules);
        var tape = new Tape();
        var stock = fit.Future.Select(values => tape.Constant(values));
        Term Eggs(double f) => FutureYear.PerRecruit(frame, stock, tape.Constant(f)).SpawningOutput;
        double Mature(double f) => FutureYear.PerRecruit(frame, stock, tape.Constant(f)).AtSpawning.Mature.Value;

        // Lengths show total mortality, so under another M the same Z is kept.
        double FromLengths() => Math.Max(
            (1 + LastStatus!.Quantities[LengthQuantities.FOverM].Value) * usual.NaturalMortality!.Value - mortality,
            LeastFOverM * mortality);
        double AtSpr(double spr) => Brent.TryFindRoot(
            f => Mature(f) / Mature(0) - spr, 0, frame.HighestRate, 1e-10, 100, out var root)
            ? root
            : throw new AnalysisException($"No F leaves an SPR as low as {spr:G3} under this selectivity. Check `today`.");
        var todaysF = Math.Min(_today.F ?? (_today.Spr is { } given ? AtSpr(given) : FromLengths()), frame.HighestRate);
        var recruits = stock.Recruitment.SteadyRecruits(frame.Curve, Eggs(todaysF)) / stock.Recruitment.UnfishedRecruits;
        return recruits.Value >= LeastRecruits
            ? new(new(model, new([], [], [], 0), Seed: 0)) { SteadyF = todaysF }
            : throw new AnalysisException(
                $"At an F of {todaysF:G3}{(change == BiologyChange.None ? "" : $", with {change}")}, the stock would have "
                + "collapsed, and it has not. Give a lower F under `today`, or a higher steepness.");
    }

    /// <summary>A study's model of one year, with every parameter fixed and a token sample of each series.</summary>
    private IntegratedModel ModelOf(BiologyValues biology)
    {
        var (year, source) = (LastStatus?.Year ?? 0, lengths?.Result.Lengths);
        string? NameOf(LikelihoodKind kind) => input.Monitoring.Series.FirstOrDefault(each => each.Kind == kind)?.Name;
        var fishery = NameOf(LikelihoodKind.Lengths) ?? "fishery";
        var gear = _today.Selectivity ?? Ogive.Through(
            LastStatus!.Quantities[LengthQuantities.SelectivityL50].Value,
            LastStatus.Quantities[LengthQuantities.SelectivityL95].Value);
        var edges = source?.LowerEdges ?? [.. Enumerable.Range(1, 34).Select(bin => bin * biology.Linf!.Value / 25)];
        var size = source?.Samples.TakeLast(5).Average(each => each.SampleSize) ?? UsualSampleSize;
        var token = new Composition(year, size, [.. edges.Select(_ => 1.0 / edges.Length)]);

        var selectivity = new SelectivitySettings { Position = gear.Midpoint, Width = gear.Reaches(0.95) - gear.Midpoint };
        Estimators.Assessment.Survey[] surveys = NameOf(LikelihoodKind.Index) is { } index
            ? [new(index, SurveyMeasure.Biomass, new() { Follows = fishery }, [new(year, 1, UsualIndexSd)])]
            : [];
        var model = StudyModel.Of(new(year, year, biology, 1, [new(fishery, [1], selectivity)], surveys)
        {
            Compositions = [new(fishery, LikelihoodKind.Lengths, edges, [token])],
            PlusGroupGrows = true,
        });
        return model with { Stock = model.Stock with { Parameters = [.. model.Stock.Parameters.Select(each => each with { Phase = null })] } };
    }
}
