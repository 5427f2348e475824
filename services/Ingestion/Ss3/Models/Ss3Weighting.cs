using Shoal.Estimators.Integrated.Objective;

namespace Shoal.Ingestion.Ss3.Models;

/// <summary>The end of the control file: variance adjustments, lambdas and the further standard errors.</summary>
internal sealed class Ss3Weighting
{
    /// <summary>In the order that variance adjustments number them, and lambdas too but for the last two.</summary>
    private static readonly Component[] Adjusted =
        [Component.Index, Component.Discards, Component.MeanSize, Component.Lengths, Component.Ages, Component.SizeAtAge, Component.Sizes];

    private static readonly Dictionary<Component, int> LambdaCodes = new()
    {
        [Component.Index] = 1,
        [Component.Discards] = 2,
        [Component.MeanSize] = 3,
        [Component.Lengths] = 4,
        [Component.Ages] = 5,
        [Component.Sizes] = 6,
        [Component.SizeAtAge] = 7,
        [Component.Catch] = 8,
        [Component.InitialCatch] = 9,
        [Component.Recruitment] = 10,
        [Component.Priors] = 11,
        [Component.Deviations] = 12,
        [Component.Crash] = 13,
        [Component.TagFleets] = 15,
        [Component.TagCounts] = 16,
        [Component.BallparkF] = 17,
        [Component.InitialRegime] = 18,
    };

    private readonly Dictionary<(Component, int Fleet), double> _adjustments = [];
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
        _lambdas = file.Table("a lambda", 5).Where(row => row.Whole(2, "a lambda's phase", 1, 999) <= _phases).ToLookup(row => row[0]);
        SkipFurtherErrors(file);
        file.End();
    }

    public double LogSdWeight { get; }

    /// <summary>What is added to an SD, or what multiplies a sample size.</summary>
    public double Adjustment(Component component, int fleet) =>
        _adjustments.GetValueOrDefault((component, fleet), component <= Component.MeanSize ? 0 : 1);

    /// <param name="source">Null for a part that belongs to the whole stock.</param>
    /// <param name="method">For generalised size compositions.</param>
    /// <param name="countsFirst">It still counts in a first phase that fits depletion alone.</param>
    public Emphasis EmphasisOf(Component component, int? source = null, int? method = null, bool countsFirst = false)
    {
        double[] byPhase = [.. Enumerable.Repeat(1.0, _phases)];
        var isKept = countsFirst || component is Component.Catch or Component.Priors or Component.Deviations or Component.Crash;
        byPhase[0] = _fitsDepletionFirst && !isKept ? 0 : 1;
        foreach (var row in _lambdas[LambdaCodes[component]].Where(row => (source is null || row[1] == source + 1) && (method is null || row[4] == method + 1)))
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
        int Count(bool isAsked, int column) => isAsked ? row.Whole(column, "a count of further standard errors", 0, Ss3Limits.Bins) : 0;
        var count = Count(row[0] > 0, 3) + Count(row[4] > 0, 5) + Count(row[6] != 0, 8) + Count(format == 2 && row[9] > 0, 10);
        file.Numbers("a bin or age for a standard error", count);
    }
}
