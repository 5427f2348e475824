using System.Globalization;
using Shoal.Biology;
using Shoal.Contracts.LengthStatus;
using Shoal.Estimation.LengthStatus;
using Shoal.Estimators.LengthStatus;
using Shoal.Estimators.LengthStatus.Models;

namespace Shoal.Estimation.Tests.LengthStatus;

/// <summary>The papers' species, and ways to make lengths and studies of them.</summary>
internal static class Stocks
{
    public static readonly LengthStock DuskyKob = new(new(0.12, new(1856.1, 0.11, -1.75), new(1, 3.14), new(928.86, 1 / 121.81), null) { GrowthCv = 0.1 }) { MaxAge = 50 };
    public static readonly LengthStock Leerfish = new(new(0.28, new(1065.37, 0.31, -1.16), new(1, 3.36), new(626.13, 1 / 102.13), null) { GrowthCv = 0.1 }) { MaxAge = 11 };
    public static readonly LengthStock Sheephead = new(new(0.2, new(83.86, 0.068, -1.46), new(1, 2.857), new(25.24, 1.06), null) { GrowthCv = 0.11 }) { MaxAge = 50 };
    public static readonly SexChange SheepheadSexChange = new(new Ogive(36.7, 0.32));

    /// <summary>The fishery of the paper's simulations.</summary>
    public static readonly Fishing KobFishery = new(0.5 / 0.12, 792, 111);

    public static readonly LengthSource KobBins = Bins(250, 50, 22);

    public static LengthSource Bins(double first, double width, int count) => new(
        null, [.. Enumerable.Range(0, count).Select(bin => first + bin * width)], [.. Enumerable.Range(1, count).Select(bin => first + bin * width)],
            false, []);

    public static LengthSource SheepheadLengths()
    {
        var rows = File.ReadLines(Folders.Example("sheephead-lengths/lengths.csv")).Select(line => line.Split(',')).ToList();
        var edges = Numbers(rows[0][3..]);
        var samples = rows.Where(row => row[1] == "recreational")
            .Select(row => Sample(int.Parse(row[0], CultureInfo.InvariantCulture), Numbers(row[3..]), Numbers(row[2..3])[0]));
        return new("recreational", edges, [.. edges[1..], 82], true, [.. samples]);
    }

    public static LengthSample Sample(int year, double[] shares, double fish) =>
        new(year, fish, [.. shares.Select(share => share / shares.Sum() * fish)]);

    /// <summary>The exact catch after so many years of fishing, from the step-by-step simulation.</summary>
    public static double[] CatchAfter(LengthStock stock, LengthSource bins, Fishing fishing, int years) =>
        new SimulatedFishery(stock, bins.LowerEdges, fishing).CatchByYear(_ => 1).ElementAt(years - 1);

    public static LengthStatusInput Study(LengthStock stock, LengthSource lengths, params string[] approaches) =>
        new(Biology(stock), lengths, approaches)
        {
            MaxAge = stock.MaxAge,
            StepsPerYear = stock.StepsPerYear,
        };

    public static async Task<(LengthStatusResult Result, LocalContext Context)> RunAsync(LengthStatusInput input)
    {
        var context = new LocalContext(input);
        return ((await context.RunAsync<LengthStatusResult>(new LengthStatusAnalysis())).Result, context);
    }

    public static double Of(this YearStatus year, string quantity) => year.Quantities[quantity].Value;

    private static BiologyValues Biology(LengthStock stock) => new()
    {
        NaturalMortality = stock.Biology.NaturalMortality,
        Linf = stock.Biology.Growth.Linf,
        K = stock.Biology.Growth.K,
        T0 = stock.Biology.Growth.T0,
        GrowthCv = stock.Biology.GrowthCv,
        WeightB = stock.Biology.Weight.B,
        MaturityL50 = stock.Biology.Maturity.Midpoint,
        MaturitySlope = stock.Biology.Maturity.Slope,
        SexChangeL50 = stock.Biology.SexChange?.Changed.Midpoint,
        SexChangeSlope = stock.Biology.SexChange?.Changed.Slope,
        SexChangeDirection = stock.Biology.SexChange?.Direction,
    };

    private static double[] Numbers(string[] cells) => [.. cells.Select(cell => double.Parse(cell, CultureInfo.InvariantCulture))];
}
