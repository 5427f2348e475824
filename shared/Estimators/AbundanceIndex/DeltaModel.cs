using System.Globalization;
using Shoal.Biology;

namespace Shoal.Estimators.AbundanceIndex;

/// <summary>The delta-GLM of one area (Stefansson 1996): the chance of a catch times its expected size, by year.</summary>
internal sealed class DeltaModel
{
    // A standard deviation of 2.5 on the log odds: wide enough to leave any well-sampled level where it is.
    private const double WeakPriorPrecision = 1 / (2.5 * 2.5);

    private readonly CancellationToken _cancellation;

    public DeltaModel(AreaLogbook area, IndexOptions options, IndexCoefficients? start, CancellationToken cancellation)
    {
        _cancellation = cancellation;
        CatchRate = area.CatchRate;
        Years = [.. area.Year.Distinct().Order()];
        Year = new("year", [.. Years.Select(year => year.ToString(CultureInfo.InvariantCulture))],
            [.. area.Year.Select(year => Array.BinarySearch(Years, year))]);
        LogbookFactor[] factors = [Year, .. area.Factors];
        Rows = UsableRows(factors, options.MinPositives);
        int[] caught = [.. Rows.Where(row => CatchRate[row] > 0)];
        Catches = Tally(Year, caught);
        Zeros = Tally(Year, Rows.Where(row => CatchRate[row] == 0));
        IsLognormal = options.Positives == PositiveCatches.Lognormal;
        Positives = FitPositives(factors, caught, start?.Positives);

        // A year without a zero has a chance of exactly 1, and says nothing of the other factors.
        int[] mixed = [.. Rows.Where(row => Zeros[Year.Level[row]] > 0)];
        if (mixed.Length > 0)
        {
            double[] present = [.. mixed.Select(row => CatchRate[row] > 0 ? 1.0 : 0)];
            (Presence, PresenceSeparated) = FitPresence(new(factors, mixed), present, start?.Presence);
        }

        LogOdds = Presence?.YearMeans ?? [.. Years.Select(_ => double.PositiveInfinity)];
    }

    public double[] CatchRate { get; }

    public int[] Years { get; }

    public LogbookFactor Year { get; }

    /// <summary>The rows in use, in order.</summary>
    public int[] Rows { get; }

    /// <summary>Rows in use with a catch, by year.</summary>
    public int[] Catches { get; }

    /// <summary>Rows in use without one, by year.</summary>
    public int[] Zeros { get; }

    public bool IsLognormal { get; }

    public FittedPart Positives { get; }

    /// <summary>Null where every row has a catch.</summary>
    public FittedPart? Presence { get; }

    public bool PresenceSeparated { get; }

    /// <summary>Of a catch, by year.</summary>
    public double[] LogOdds { get; }

    /// <summary>What turns the logarithm of a lognormal's median into that of its mean.</summary>
    public double MeanCorrection => IsLognormal ? Positives.Dispersion / 2 : 0;

    public static int[] Tally(LogbookFactor factor, IEnumerable<int> rows)
    {
        var counts = new int[factor.Levels.Count];
        foreach (var row in rows)
        {
            counts[factor.Level[row]]++;
        }

        return counts;
    }

    /// <summary>By year. Zero for a year with no catch in use.</summary>
    public double[] Index() => [.. LogOdds.Zip(Positives.YearMeans, (logOdds, logSize) => Ogive.Logistic(logOdds) * Math.Exp(logSize + MeanCorrection))];

    // Leaving out one level can thin another, so this repeats until none is thin.
    private int[] UsableRows(LogbookFactor[] factors, int minPositives)
    {
        int[] rows = [.. Enumerable.Range(0, CatchRate.Length)];
        for (var before = -1; before != rows.Length;)
        {
            before = rows.Length;
            foreach (var factor in factors)
            {
                var catches = Tally(factor, rows.Where(row => CatchRate[row] > 0));
                var fewest = ReferenceEquals(factor, Year) ? 1 : minPositives;
                rows = Array.FindAll(rows, row => catches[factor.Level[row]] >= fewest);
            }
        }

        return rows;
    }

    private double[]? Fit(CellModel model, double[]? start = null) =>
        model.Fit(start?.Length == model.Design.Width + 1 ? start : null, tolerance: 1e-7, _cancellation);

    private FittedPart FitPositives(LogbookFactor[] factors, int[] caught, double[]? start)
    {
        var design = caught.Length > 0 ? new FactorDesign(factors, caught) : null;
        if (design is null || caught.Length < design.Width + 2)
        {
            throw new IndexModelException(IndexFailure.TooFewPositives) { UsablePositives = caught.Length };
        }

        var logs = new CellModel(Family.Normal, design, [.. caught.Select(row => Math.Log(CatchRate[row]))]);
        var ofLogs = Fit(logs) ?? throw Confounded(logs);
        if (IsLognormal)
        {
            return new(logs, ofLogs);
        }

        var gamma = new CellModel(Family.Gamma, design, [.. caught.Select(row => CatchRate[row])]);
        var coefficients = Fit(gamma, start?.Length == ofLogs.Length ? start : ofLogs);
        return new(gamma, coefficients ?? throw new IndexModelException(IndexFailure.GammaNotConverged));
    }

    private (FittedPart Part, bool Separated) FitPresence(FactorDesign design, double[] present, double[]? start)
    {
        var plain = new CellModel(Family.Binomial, design, present);
        if (Fit(plain, start) is { } coefficients)
        {
            return (new(plain, coefficients), false);
        }

        var withPrior = new CellModel(Family.Binomial, design, present, WeakPriorPrecision);
        var held = Fit(withPrior) ?? throw new IndexModelException(IndexFailure.PresenceNotConverged);
        return (new(withPrior, held), true);
    }

    private static IndexModelException Confounded(CellModel model)
    {
        var size = model.Design.Width + 1;
        var column = model.InformationAt(new double[size], new double[size]).DependentColumn!.Value;
        return new(IndexFailure.Confounded) { Effect = model.Design.NameOf(column) };
    }
}
