using System.Collections.Concurrent;
using System.Globalization;
using Shoal.Contracts.PolicySearch;
using Shoal.Numerics.Vectors;
using Shoal.Simulation.PolicySearch;
using Shoal.Simulation.PolicySearch.Surfaces;

namespace Shoal.Simulation.Tests.PolicySearch;

public sealed class ReferenceSurfaceTests
{
    private const int ReferenceReplicates = 200_000;

    private static readonly PolicySettings Settings = Searches.Hamilton with { SizeLimit = new(200, 400, 5), F = new(0, 1.5, 5), Replicates = 10_000 };

    private static readonly ConcurrentDictionary<(int Site, int Cell), (double Yield, double Eggs)> Spreads = [];

    public static TheoryData<int> Widths => [.. VectorWidth.All];

    [Theory]
    [MemberData(nameof(Widths))]
    public void Without_noise_the_surface_is_the_reference_to_one_part_in_ten_thousand(int bits)
    {
        using var width = VectorWidth.Use(bits);
        var model = SearchModel.Of(1, Settings, [.. Searches.Sheephead().Select(site => site with { Biology = site.Biology with { RecruitmentSigma = 0 } })]);
        foreach (var (expected, actual, _, _, what) in Rows("sigma-zero.csv", model))
        {
            Close.Absolute(expected[0], actual[0], 1e-4 * expected[0] + 1e-7, $"yield at {what}");
            Close.Absolute(expected[1], actual[1], 1e-4 * expected[1] + 1e-11, $"eggs at {what}");
            Assert.Equal(expected[2], actual[2]);
        }
    }

    [Theory]
    [MemberData(nameof(Widths))]
    public void With_noise_the_surface_is_the_reference_within_monte_carlo_error(int bits)
    {
        using var width = VectorWidth.Use(bits);
        var model = SearchModel.Of(1, Settings with { Replicates = bits == 0 ? 2_000 : 10_000 }, Searches.Sheephead());
        var errors = 4 * Math.Sqrt(1.0 / model.Replicates + 1.0 / ReferenceReplicates);
        foreach (var (expected, actual, site, cell, what) in Rows("200000-replicates.csv", model))
        {
            var (yieldSpread, eggSpread) = Spreads.GetOrAdd((site, cell), _ => PlainSpreads(model, site, cell));
            Close.Absolute(expected[0], actual[0], errors * yieldSpread * expected[0] + 1e-7, $"yield at {what}");
            Close.Absolute(expected[1], actual[1], errors * eggSpread * expected[1] + 1e-11, $"eggs at {what}");
            Close.Absolute(expected[2], actual[2], errors * Math.Sqrt(expected[2] * (1 - expected[2])) + 2.0 / model.Replicates, $"risk at {what}");
        }
    }

    // The median of n lognormal values has a relative error of sqrt(pi / 2) s / sqrt(n), where s is the SD of their
    // logarithms. s comes from the plain projection, on other random numbers.
    private static (double Yield, double Eggs) PlainSpreads(SearchModel model, int site, int cell)
    {
        var plain = new PlainProjection(model.Settings with { Replicates = 50 }, [model.Sites[site]], seed: 2);
        var histories = plain.Run([Searches.RuleAt(model.Grid, cell)])[0];
        double Spread(Func<PlainProjection.History, double> value)
        {
            double[] logs = [.. histories.Select(history => Math.Log(Math.Max(value(history), 1e-300)))];
            var mean = logs.Average();
            return Math.Sqrt(Math.PI / 2 * logs.Sum(log => (log - mean) * (log - mean)) / (logs.Length - 1));
        }

        return (Spread(history => history.Landings[^1]), Spread(history => history.Levels[0][^1]));
    }

    private static List<(double[] Expected, double[] Actual, int Site, int Cell, string What)> Rows(string file, SearchModel model)
    {
        var lines = File.ReadAllLines(Folders.Reference($"reference/policy-search/{file}"))[1..];
        var grid = model.Grid;
        var surfaces = model.Sites.Select((_, site) => new SurfaceWork().Run(model, new(site, 0, grid.Cells), default)).ToList();
        Assert.Equal(9 * 26, lines.Length);
        return
        [
            .. lines.Select((line, row) =>
            {
                var (site, fields) = (row / 26, line.Split(','));
                double[] numbers = [.. fields[1..].Select(field => double.Parse(field, CultureInfo.InvariantCulture))];
                Assert.Equal(model.Sites[site].Name, fields[0]);
                var cell = row % 26 == 0 ? grid.StatusQuo : grid.Cell(0, Array.IndexOf(grid.SizeLimits, numbers[0]), Array.IndexOf(grid.Rates, numbers[1]));
                return (numbers[2..], new double[] { surfaces[site].Yield[cell], surfaces[site].SsbRatio[cell], surfaces[site].Risks[0][cell] },
                    site, cell, line);
            }),
        ];
    }
}
