using Shoal.Estimators;
using Shoal.Estimators.Integrated.Objective;

namespace Shoal.Ingestion.Ss3.Models;

/// <summary>The end of the control file: variance adjustments, lambdas and the further standard errors.</summary>
internal sealed class Ss3Weighting
{
    /// <summary>In the order that variance adjustments number them, and lambdas too but for the last two.</summary>
    private static readonly LikelihoodKind[] Adjusted =
        [
            LikelihoodKind.Index, LikelihoodKind.Discards, LikelihoodKind.MeanSize, LikelihoodKind.Lengths,
            LikelihoodKind.Ages, LikelihoodKind.SizeAtAge, LikelihoodKind.Sizes,
        ];

    private static readonly Dictionary<LikelihoodKind, int> LambdaCodes = new()
    {
        [LikelihoodKind.Index] = 1,
        [LikelihoodKind.Discards] = 2,
        [LikelihoodKind.MeanSize] = 3,
        [LikelihoodKind.Lengths] = 4,
        [LikelihoodKind.Ages] = 5,
        [LikelihoodKind.Sizes] = 6,
        [LikelihoodKind.SizeAtAge] = 7,
        [LikelihoodKind.Catch] = 8,
        [LikelihoodKind.InitialCatch] = 9,
        [LikelihoodKind.Recruitment] = 10,
        [LikelihoodKind.Priors] = 11,
        [LikelihoodKind.Deviations] = 12,
        [LikelihoodKind.Crash] = 13,
        [LikelihoodKind.TagFleets] = 15,
        [LikelihoodKind.TagCounts] = 16,
        [LikelihoodKind.BallparkF] = 17,
        [LikelihoodKind.InitialRegime] = 18,
    };

    private readonly Dictionary<(LikelihoodKind, int Fleet), double> _adjustments = [];
    private readonly ILookup<double, Ss3Row> _lambdas;
    private readonly int _phases;
    private readonly bool _fitsDepletionFirst;

    public Ss3Weighting(Ss3Tokens file, Ss3Frame frame, bool fitsDepletionFirst)
    {
        foreach (var row in file.Table("a variance adjustment", 3))
        {
            _adjustments[(Adjusted[row.Place(0, "the kind of adjustment", Adjusted.Length)], row.Place(1, "a fleet", frame.Fleets.Length))] = row[2];
        }

        _fitsDepletionFirst = fitsDepletionFirst;
        _phases = Math.Max(file.Whole("the last phase of the lambdas", -99, 99), fitsDepletionFirst ? 2 : 1);
        LogSdWeight = file.Number("the weight of log(SD)");
        _lambdas = file.Table("a lambda", 5)
            .Where(row => row.Whole(2, "a lambda's phase", 1, 999) <= _phases)
            .ToLookup(row => row[0]);
        SkipFurtherErrors(file);
        file.End();
    }

    public double LogSdWeight { get; }

    /// <summary>What is added to an SD, or what multiplies a sample size.</summary>
    public double Adjustment(LikelihoodKind kind, int fleet) =>
        _adjustments.GetValueOrDefault((kind, fleet), kind <= LikelihoodKind.MeanSize ? 0 : 1);

    /// <param name="source">Null for a part that belongs to the whole stock.</param>
    /// <param name="method">For generalised size compositions.</param>
    /// <param name="countsFirst">It still counts in a first phase that fits depletion alone.</param>
    public Emphasis EmphasisOf(LikelihoodKind kind, int? source = null, int? method = null, bool countsFirst = false)
    {
        double[] byPhase = [.. Enumerable.Repeat(1.0, _phases)];
        var isKept = countsFirst || kind is LikelihoodKind.Catch or LikelihoodKind.Priors or LikelihoodKind.Deviations or LikelihoodKind.Crash;
        byPhase[0] = _fitsDepletionFirst && !isKept ? 0 : 1;
        foreach (var row in _lambdas[LambdaCodes[kind]].Where(row => (source is null || row[1] == source + 1) && (method is null || row[4] == method + 1)))
        {
            byPhase.AsSpan((int)row[2] - 1).Fill(row[3]);
        }

        return new(byPhase);
    }

    private static void SkipFurtherErrors(Ss3Tokens file)
    {
        var format = file.Whole("whether further standard errors are asked for", 0, 2);
        if (format == 0)
        {
            return;
        }

        var row = file.Row("the further standard errors", format == 1 ? 9 : 13);
        int Count(bool isAsked, int column) =>
            isAsked ? row.Whole(column, "a count of further standard errors", 0, Ss3Limits.Bins) : 0;
        var count =
            Count(row[0] > 0, 3) + Count(row[4] > 0, 5) + Count(row[6] != 0, 8) + Count(format == 2 && row[9] > 0, 10);
        file.Numbers("a bin or age for a standard error", count);
    }
}
