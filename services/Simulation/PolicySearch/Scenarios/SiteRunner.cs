using Shoal.Contracts.PolicySearch;
using Shoal.Simulation.PolicySearch.Kernels;

namespace Shoal.Simulation.PolicySearch.Scenarios;

/// <summary>Runs one closed site, or all the sites that exchange larvae, and summarises the replicates.</summary>
/// <param name="sites">Places in the model. Cells are given for all of the model's sites, and runs come back for these.</param>
internal sealed class SiteRunner(SearchModel model, int[] sites, CancellationToken cancellation)
{
    // Series by year keep every replicate's value until the quantiles are taken, so their size is bounded.
    private const int MostSeriesReplicates = 2_000, MostTrajectorySteps = 100;

    private readonly StockKernel _kernel = StockKernel.For(model, sites);
    private readonly int _replicates = model.Replicates, _years = model.Settings.Years;

    private int SeriesReplicates => Math.Min(_replicates, MostSeriesReplicates);

    /// <param name="inFull">Without it, only the yields and the risks are filled in.</param>
    public SiteRun[] Run(int[] cells, bool inFull)
    {
        const int Landed = 0, Discarded = 1, Levels = 2, Lowest = 5;
        var limits = model.Settings.RiskLimits;
        var values = Table(Lowest + limits.Count, _replicates, row => inFull || row is Landed or >= Lowest);
        Use(cells, cells);
        for (var first = 0; first < _replicates; first += _kernel.Width)
        {
            Start(first, _years);
            for (var site = 0; site < sites.Length; site++)
            {
                _kernel.ReadCatch(site, discards: false, values[site][Landed].AsSpan(first));
                for (var limit = 0; limit < limits.Count; limit++)
                {
                    _kernel.ReadLowest(site, limit, values[site][Lowest + limit].AsSpan(first));
                }

                for (var row = Levels; inFull && row < Lowest; row++)
                {
                    _kernel.ReadLevel(site, (StockMeasure)(row - Levels), values[site][row].AsSpan(first));
                }

                if (inFull)
                {
                    _kernel.ReadCatch(site, discards: true, values[site][Discarded].AsSpan(first));
                }
            }
        }

        return Array.ConvertAll(values, site =>
        {
            var risks = new double[limits.Count];
            for (var limit = 0; limit < risks.Length; limit++)
            {
                risks[limit] = (double)_kernel.CountBelow(site[Lowest + limit], (float)limits[limit].Floor) / _replicates;
            }

            var run = new SiteRun(site[Landed], Median(site[Landed]), risks);
            return !inFull ? run : run with
            {
                Sparsity = Sparsity(site[Landed]),
                Eggs = site[Levels],
                DeadDiscards = Median(site[Discarded]),
                Ratios = [Median(site[Levels]), Median(site[Levels + 1]), Median(site[Levels + 2])],
            };
        });
    }

    public Trajectory[] Trajectories(int[] cells)
    {
        var years = new int[Math.Min(_years, MostTrajectorySteps) + 1];
        for (var step = 0; step < years.Length; step++)
        {
            years[step] = step * _years / (years.Length - 1);
        }

        float[][][] eggs = Table(years.Length, SeriesReplicates), males = Table(years.Length, SeriesReplicates);
        Use(cells, cells);
        for (var first = 0; first < SeriesReplicates; first += _kernel.Width)
        {
            Start(first, 0);
            for (var step = 0; step < years.Length; step++)
            {
                _kernel.Advance(step == 0 ? 0 : years[step] - years[step - 1]);
                for (var site = 0; site < sites.Length; site++)
                {
                    _kernel.ReadLevel(site, StockMeasure.Eggs, eggs[site][step].AsSpan(first));
                    _kernel.ReadLevel(site, StockMeasure.Males, males[site][step].AsSpan(first));
                }
            }
        }

        float[] Quantiles(float[][] series, double probability) => Array.ConvertAll(series, year => (float)_kernel.Quantile(year, probability));
        return [.. eggs.Select((site, place) =>
            new Trajectory(years, Quantiles(site, 0.025), Quantiles(site, 0.5), Quantiles(site, 0.975), Quantiles(males[place], 0.5)))];
    }

    /// <summary>Each site's median yield in each year after the rule changes. Today's stock is the last year of the status quo.</summary>
    public double[][] TransitionYields(int[] today, int[] cells, int years)
    {
        var yields = Table(years, SeriesReplicates);
        Use(today, cells);
        for (var first = 0; first < SeriesReplicates; first += _kernel.Width)
        {
            Start(first, _years);
            _kernel.ChangeRule();
            for (var year = 0; year < years; year++)
            {
                _kernel.Advance(Math.Min(year, 1));
                for (var site = 0; site < sites.Length; site++)
                {
                    _kernel.ReadCatch(site, discards: false, yields[site][year].AsSpan(first));
                }
            }
        }

        return Array.ConvertAll(yields, site => Array.ConvertAll(site, Median));
    }

    private void Use(int[] cells, int[] laterCells)
    {
        for (var site = 0; site < sites.Length; site++)
        {
            _kernel.Use(site, cells[sites[site]], laterCells[sites[site]]);
        }
    }

    private void Start(int firstReplicate, int years)
    {
        cancellation.ThrowIfCancellationRequested();
        _kernel.Start(firstReplicate / _kernel.Width);
        _kernel.Advance(years);
    }

    private double Median(float[] values) => _kernel.Quantile(values, 0.5);

    // The slope of the quantile function across a window that narrows as replicates are added.
    private double Sparsity(float[] values)
    {
        var window = Math.Min(0.25, Math.Cbrt(1.0 / values.Length));
        return (_kernel.Quantile(values, 0.5 + window) - _kernel.Quantile(values, 0.5 - window)) / (2 * window);
    }

    private float[][][] Table(int rows, int replicates, Func<int, bool>? wanted = null) =>
        [.. sites.Select(_ => Enumerable.Range(0, rows).Select(row => new float[wanted?.Invoke(row) == false ? 0 : replicates]).ToArray())];
}
