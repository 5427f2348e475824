using Shoal.Contracts.Analyses;
using Shoal.Simulation.PolicySearch.Kernels;
using Shoal.Simulation.PolicySearch.Scenarios;

namespace Shoal.Simulation.PolicySearch.Checking;

/// <summary>The rule at one closed site, or the rule at every site where they exchange larvae.</summary>
internal sealed record SiteRules(int[] Sites, int[] Cells);

/// <summary>Gives the risk under each limit, at each site, of each set of rules.</summary>
internal sealed class RiskCheckWork : Work<SearchModel, SiteRules[], double[][][]>
{
    // Where each replicate has its own biology, every growth group's tables are held for this many at a time.
    private const int ReplicatesInMemory = 128;

    public override double[][][] Run(SearchModel shared, SiteRules[] item, CancellationToken cancellation)
    {
        var (replicates, limits) = (shared.Replicates, shared.Settings.RiskLimits.Count);
        var breaches = Array.ConvertAll(item, rules => Array.ConvertAll(rules.Sites, _ => new double[limits]));
        var partSize = shared.HasDraws ? ReplicatesInMemory : replicates;
        for (var first = 0; first < replicates; first += partSize)
        {
            var part = shared.Part(first, Math.Min(partSize, replicates - first));
            foreach (var atSameSites in item.Index().GroupBy(rules => rules.Item.Sites[0]))
            {
                var risksOf = Checker(part, atSameSites.First().Item.Sites, cancellation);
                foreach (var (index, rules) in atSameSites)
                {
                    cancellation.ThrowIfCancellationRequested();
                    foreach (var (site, risks) in risksOf(rules.Cells).Index())
                    {
                        for (var limit = 0; limit < limits; limit++)
                        {
                            breaches[index][site][limit] += Math.Round(risks[limit] * part.Replicates);
                        }
                    }
                }
            }
        }

        double[] Shares(double[] counts) => Array.ConvertAll(counts, count => count / replicates);
        return Array.ConvertAll(breaches, sites => Array.ConvertAll(sites, Shares));
    }

    public override long SimulatedYears(SearchModel shared, SiteRules[] item) =>
        (long)item.Sum(rules => rules.Sites.Length) * shared.Replicates * shared.Settings.Years;

    private static Func<int[], IEnumerable<double[]>> Checker(
        SearchModel model, int[] sites, CancellationToken cancellation)
    {
        if (model.Exchange is not null)
        {
            var runner = new SiteRunner(model, sites, cancellation);
            return cells => runner.Run(cells, inFull: false).Select(run => run.Risks);
        }

        var (kernel, risks) = (SiteKernel.For(model, model.Sites[sites[0]]),
            new float[model.Settings.RiskLimits.Count]);
        return cells =>
        {
            kernel.Evaluate(cells[0], risks);
            return [Array.ConvertAll(risks, risk => (double)risk)];
        };
    }
}
