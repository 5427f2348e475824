using System.Collections.Concurrent;
using System.Globalization;
using nietras.SeparatedValues;
using Shoal.TestSupport.Servers;

namespace Shoal.EndToEnd.Tests.Studies;

/// <summary>A study that `shoal run` has finished, with its outputs in a scratch folder.</summary>
internal sealed class RanStudy(ScratchFolder outputs, ProcessResult process) : IDisposable
{
    private readonly ConcurrentDictionary<string, List<Dictionary<string, string>>> _tables = [];

    public ProcessResult Process => process;

    public string ReportPath => PathOf("report.html");

    public string Report => File.ReadAllText(ReportPath);

    public SortedDictionary<string, string> Tables => OutputTables.In(outputs.Root);

    /// <summary>Fails unless the command ends with the exit code given.</summary>
    public static async Task<RanStudy> OfAsync(string study, int threads = 2, int exitCode = 0)
    {
        var outputs = new ScratchFolder();
        var process = await InProcessCommand.RunAsync("run", study, "--out", outputs.Root, "--threads", $"{threads}");
        Assert.True(process.ExitCode == exitCode, $"Exit code {process.ExitCode}.\n{process.Error}");
        return new(outputs, process);
    }

    public static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);

    public string PathOf(string output) => outputs.PathOf(output);

    /// <summary>The rows of tables/NAME.csv, by column.</summary>
    public List<Dictionary<string, string>> Table(string name)
    {
        if (!_tables.TryGetValue(name, out var rows))
        {
            using var reader = Sep.New(',').Reader(options => options with { Unescape = true }).FromFile(outputs.PathOf($"tables/{name}.csv"));
            rows = [];
            foreach (var row in reader)
            {
                rows.Add([]);
                foreach (var column in reader.Header.ColNames)
                {
                    rows[^1][column] = row[column].ToString();
                }
            }

            _tables[name] = rows;
        }

        return rows;
    }

    /// <summary>The one row of estimates.csv.</summary>
    public Dictionary<string, string> Estimate(string analysis, string group, string quantity, int? year = null) => Assert.Single(
        Table("estimates"), row => row["analysis"] == analysis && row["group"] == group && row["quantity"] == quantity && row["year"] == $"{year}");

    public double Value(string analysis, string group, string quantity, int? year = null) => Number(Estimate(analysis, group, quantity, year)["value"]);

    public void AssertSameTablesAs(RanStudy other) => OutputTables.AssertIdentical(Tables, other.Tables);

    public void Dispose() => outputs.Dispose();
}
