using Shoal.Estimators.LengthStatus;
using Shoal.Estimators.LengthStatus.Models;
using Shoal.Numerics.Sampling;

namespace Shoal.ExampleData;

/// <summary>
/// Nine years of lengths from a fishery that begins in 2005, with the biology of Table 1 in Beckensteiner et al. (2016)
/// and recruitment that varies with a CV of 0.2.
/// </summary>
internal abstract class AngolanLengths : ISimulatedExample
{
    protected const int FirstYear = 2005, Years = 9;

    public abstract string Folder { get; }

    public abstract IEnumerable<(string FileName, string Text)> Tables();

    protected List<double[]> Samples(LengthStock stock, Fishing fishing, double[] lowerEdges, int fish)
    {
        var recruitment = new RandomStream(1, $"{Folder} recruitment", 0);
        return
        [
            .. new SimulatedFishery(stock, lowerEdges, fishing).CatchByYear(_ => recruitment.NextGamma(25) / 25).Take(Years)
                .Select((caught, year) => Multinomial.Draw(new(1, $"{Folder} sample", year), fish, caught)),
        ];
    }
}

/// <summary>The fishery of the paper's simulations, as a long table.</summary>
internal sealed class DuskyKobLengths : AngolanLengths
{
    public override string Folder => "dusky-kob";

    public override IEnumerable<(string FileName, string Text)> Tables()
    {
        var stock = new LengthStock(new(0.12, new(1856.1, 0.11, -1.75), new(1, 3.14), new(928.86, 1 / 121.81), null) { GrowthCv = 0.1 }) { MaxAge = 100 };
        double[] edges = [.. Enumerable.Range(0, 32).Select(bin => 250 + 50.0 * bin)];
        var rows = Samples(stock, new(0.5 / 0.12, 792, 111), edges, fish: 200)
            .SelectMany((counts, year) => edges.Zip(counts, (edge, count) => $"{FirstYear + year},{edge},{count}\n"));
        yield return ("lengths.csv", "year,length,count\n" + string.Concat(rows));
    }
}

/// <summary>The paper's since-onset estimate for 2013, with years across.</summary>
internal sealed class LeerfishLengths : AngolanLengths
{
    public override string Folder => "leerfish";

    public override IEnumerable<(string FileName, string Text)> Tables()
    {
        var stock = new LengthStock(new(0.28, new(1065.37, 0.31, -1.16), new(1, 3.36), new(626.13, 1 / 102.13), null) { GrowthCv = 0.1 }) { MaxAge = 50 };
        double[] edges = [.. Enumerable.Range(0, 11).Select(bin => 200 + 100.0 * bin)];
        var samples = Samples(stock, new(0.15 / 0.28, 684.3, 85.9), edges, fish: 150);
        var rows = edges.Select((edge, bin) => $"{edge},{string.Join(',', samples.Select(counts => counts[bin]))}\n");
        yield return ("lengths.csv", $"length,{string.Join(',', Enumerable.Range(FirstYear, Years))}\n" + string.Concat(rows));
    }
}
