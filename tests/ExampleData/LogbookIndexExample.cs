using System.Globalization;
using System.Text;
using Shoal.Biology;
using Shoal.Numerics.Sampling;

namespace Shoal.ExampleData;

/// <summary>Trips on a falling stock, by boats that learn where the fish are.</summary>
internal sealed class LogbookIndexExample : ISimulatedExample
{
    public const int FirstYear = 2010;
    public const int Years = 12;
    public const double YearlyChange = 0.93;

    private const int TripsEachYear = 200;

    // From the worst to the best.
    private static readonly (string Area, string Block)[] Blocks =
        [("mainland", "M1"), ("islands", "I1"), ("mainland", "M2"), ("islands", "I2"), ("mainland", "M3"), ("islands", "I3"), ("islands", "I4")];

    public string Folder => "logbook-index";

    public IEnumerable<(string FileName, string Text)> Tables()
    {
        var random = new RandomStream(1, Folder, 0);
        var text = new StringBuilder("year,month,area,block,angler_hours,catch\n");
        for (var trip = 0; trip < Years * TripsEachYear; trip++)
        {
            int year = trip / TripsEachYear, month = 4 + random.NextIndex(6), hours = 20 + 5 * random.NextIndex(17);
            var block = (int)(Blocks.Length * Math.Pow(random.NextUniform(), 1.5 - 0.09 * year));
            var conditions = 0.22 * (block - 3) + 0.3 * Math.Sin((month - 4) * Math.PI / 5);

            // At any one place and month, the expected catch falls by the yearly change.
            var chance = Ogive.Logistic(0.3 + conditions);
            var size = 0.5 * hours * Math.Pow(YearlyChange, year) * Math.Exp(conditions) * random.NextGamma(3) / 3;
            var caught = random.NextUniform() < chance ? Math.Max(1, Math.Round(size)) : 0;
            text.Append(CultureInfo.InvariantCulture, $"{FirstYear + year},{month},{Blocks[block].Area},{Blocks[block].Block},{hours},{caught}\n");
        }

        yield return ("logbooks.csv", text.ToString());
    }
}
