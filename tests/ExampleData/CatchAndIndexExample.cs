using Shoal.TestSupport;

namespace Shoal.ExampleData;

/// <summary>The first of the simulated stocks whose fit passes every check with no serious warning.</summary>
internal sealed class CatchAndIndexExample : ISimulatedExample
{
    public static SimulatedProduction Stock => ProductionStocks.Simulate(number: 8);

    public string Folder => "catch-and-index";

    public IEnumerable<(string FileName, string Text)> Tables()
    {
        var data = Stock.Data;
        string Table(string column, double[] values, string format) =>
            $"year,{column}\n" + string.Concat(
                values.Select((value, year) => $"{data.FirstYear + year},{value.ToString(format, null)}\n"));
        return [("landings.csv", Table("catch", data.Catch, "F1")), ("indices.csv", Table("index", data.Indices[0].Values, "F2"))];
    }
}
