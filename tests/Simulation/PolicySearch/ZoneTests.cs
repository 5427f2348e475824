using Shoal.Contracts.PolicySearch;
using Shoal.Numerics.Sampling;
using Shoal.Simulation.PolicySearch.Zones;

namespace Shoal.Simulation.Tests.PolicySearch;

public sealed class ZoneTests
{
    private const int Cells = 37;

    [Fact]
    public void The_zone_search_equals_brute_force_up_to_eight_sites()
    {
        for (var trial = 0; trial < 56; trial++)
        {
            var sites = 2 + trial % 7;
            var problem = RandomProblem(trial, sites, connected: trial % 2 == 0);
            var bestByCount = Partitions(sites).GroupBy(partition => partition.Max() + 1)
                .ToDictionary(group => group.Key, group => group.Max(partition => Worth(problem, partition)));

            var found = new ZoneWork().Run(problem, sites, TestContext.Current.CancellationToken);

            foreach (var (index, partition) in found.Index())
            {
                Assert.Equal(bestByCount[index + 2], partition.Length == 0 ? double.NegativeInfinity : Worth(problem, partition), 1e-4);
                Assert.True(partition.Length == 0 || partition.Distinct().Count() == index + 2);
            }
        }
    }

    [Fact]
    public void The_heuristic_keeps_zones_connected_and_comes_close_to_the_exact_best()
    {
        var shares = new List<double>();
        for (var trial = 0; trial < 20; trial++)
        {
            var problem = RandomProblem(trial, 11, connected: trial % 2 == 0);
            var (exact, greedy) = (new ExactZones(problem, default).Search(4), new GreedyZones(problem, default).Search(4));

            Assert.Equal(exact.Select(partition => partition.Distinct().Count()), greedy.Select(partition => partition.Distinct().Count()));
            shares.AddRange(exact.Zip(greedy).Where(pair => pair.First.Length > 0).Select(pair => Worth(problem, pair.Second) / Worth(problem, pair.First)));
        }

        Assert.All(shares, share => Assert.InRange(share, 0.85, 1 + 1e-6));
        Assert.True(shares.Average() > 0.99);
    }

    [Fact]
    public async Task Beyond_sixteen_sites_the_zones_say_that_they_are_a_heuristic()
    {
        List<SiteStock> sites = [.. Searches.Sheephead().Concat(Searches.Sheephead().Select(site => site with { Name = site.Name + " 2" }))];
        var settings = Searches.Coarse with { SizeLimit = new(200, 400, 11), F = new(0, 1.5, 11) };

        Search twice = await Searches.RunAsync(settings, sites), once = await Searches.RunAsync(settings, sites[..9]);

        Assert.True(!twice.Result.ZonesExact && twice.Warns("best_2_zones", "zones_approximate"));
        Assert.True(once.Result.ZonesExact && !once.Warns("best_2_zones", "zones_approximate"));
        Close.Absolute(once["best_2_zones"].Total.Gain, twice["best_2_zones"].Total.Gain, 1e-6);
    }

    [Fact]
    public async Task Zones_follow_the_coast_and_may_run_through_a_no_take_site()
    {
        var all = Searches.Sheephead();
        List<SiteStock> sites = [all[0], all[6], all[1], all[2] with { NoTake = true }, all[3]];

        var free = await Searches.RunAsync(Searches.Coarse, sites);
        var chain = await Searches.RunAsync(Searches.Coarse, sites, neighbours: site => site == 0 ? [] : [sites[site - 1].Name]);
        var apart = await Searches.RunAsync(Searches.Coarse, sites, neighbours: site => site == 1 ? [sites[0].Name] : []);

        Assert.Equal([0, 2, 4], free["best_2_zones"].Units[0].Sites);
        Assert.Equal([0, 1, 2, 4], chain["best_2_zones"].Units.Take(2).SelectMany(unit => unit.Sites));
        Assert.True(chain["best_2_zones"].Total.Yield < free["best_2_zones"].Total.Yield);
        Assert.True(chain.Warns(ScenarioNames.Regional, "zone_not_connected"));
        Assert.True(apart.Warns("best_2_zones", "no_connected_zones") && double.IsNaN(apart["best_2_zones"].Total.Gain));
    }

    // Each site has a hump of yield, and forbids the cells below some point, as a stock does its low size limits.
    private static ZoneProblem RandomProblem(int trial, int sites, bool connected)
    {
        var random = new RandomStream(3, "zones", trial);
        float[] Site()
        {
            var (peak, height) = (random.NextIndex(Cells), 1 + random.NextUniform());
            var lowest = random.NextIndex(peak + 1);
            return [.. Enumerable.Range(0, Cells).Select(cell =>
                cell < lowest ? float.NegativeInfinity : (float)(height * Math.Exp(-Math.Pow((cell - peak) / 15.0, 2))))];
        }

        float[][] yields = [.. Enumerable.Range(0, sites).Select(_ => Site())];
        var links = Enumerable.Range(0, sites).SelectMany(first => Enumerable.Range(0, first).Select(second => (first, second)))
            .Where(_ => random.NextUniform() < 0.3).ToList();
        int[][] neighbours = [.. yields.Select((_, site) =>
            Enumerable.Range(0, sites).Where(other => links.Contains((site, other)) || links.Contains((other, site))).ToArray())];
        return new(yields, [.. yields.Select(site => (double)site.Max())], connected ? neighbours : null);
    }

    private static IEnumerable<int[]> Partitions(int sites) =>
        sites == 1 ? [[0]] : Partitions(sites - 1).SelectMany(partition =>
            Enumerable.Range(0, partition.Max() + 2).Select(zone => (int[])[.. partition, zone]));

    private static double Worth(ZoneProblem problem, int[] partition) => Enumerable.Range(0, partition.Length).GroupBy(site => partition[site]).Sum(zone =>
    {
        var reached = zone.Take(1).ToList();
        foreach (var _ in zone)
        {
            reached = [.. zone.Where(site => reached.Contains(site) || problem.Neighbours?[site].Any(reached.Contains) != false)];
        }

        return reached.Count < zone.Count() ? double.NegativeInfinity : Enumerable.Range(0, Cells)
            .Max(cell => zone.Sum(site => (double)problem.Yields[site][cell]));
    });
}
