using System.Globalization;
using Shoal.Biology;
using Shoal.Numerics.Sampling;
using Shoal.TestSupport;

namespace Shoal.ExampleData;

/// <summary>Fish from the nine sites of Hamilton et al. 2011, whose Table 1 is the example's truth.csv.</summary>
internal sealed class SheepheadFish : ISimulatedExample
{
    private const int FishAtEachSite = 300;

    /// <summary>For each mm. The paper prints no slopes, and these are from Alonzo et al. 2004.</summary>
    private const double MaturitySlope = 0.14, SexChangeSlope = 0.042;

    public string Folder => "sheephead-fish";

    public static List<SimulatedStock> Stocks()
    {
        var lines = File.ReadAllLines(Folders.Example("sheephead-fish/truth.csv"));
        return
        [
            .. lines.Skip(1).Select(line => lines[0].Split(',').Zip(line.Split(',')).ToDictionary()).Select(row =>
            {
                double Number(string column) => double.Parse(row[column], CultureInfo.InvariantCulture);
                return new SimulatedStock(
                    row["site"],
                    new VonBertalanffy(Number("linf_mm"), Number("k"), 0),
                    new Ogive(Number("l50_mature_mm"), MaturitySlope),
                    new SexChange(new Ogive(Number("l50_male_mm"), SexChangeSlope)),
                    -Math.Log(Number("survival")));
            }),
        ];
    }

    public static string Csv(int fishAtEachSite) =>
        SimulatedStock.Csv(Stocks().SelectMany(stock => stock.Draw(fishAtEachSite, new RandomStream(1, $"sheephead fish {stock.Site}", 0))));

    public IEnumerable<(string FileName, string Text)> Tables() => [("fish.csv", Csv(FishAtEachSite))];
}
