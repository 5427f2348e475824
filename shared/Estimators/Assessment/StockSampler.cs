using Shoal.Estimators.Integrated.Fitting;
using Shoal.Estimators.Integrated.Results;
using Shoal.Numerics.Sampling;
using Shoal.Numerics.Vectors;

namespace Shoal.Estimators.Assessment;

/// <summary>
/// Stocks drawn from the normal approximation at the fit. Biology, selectivity and the stock-recruit curve are those of
/// the drawn parameters. Numbers, F and history are lognormal about their estimates, with the delta method's errors,
/// and move with the same draw. Running the model from drawn deviations would not do: the data fix sums of year
/// classes, which errors in their logarithms inflate.
/// </summary>
public static class StockSampler
{
    public static List<FittedStock> Draw(FittedModel fitted, int[] replicates, CancellationToken cancellation)
    {
        var (model, free) = (fitted.AtSolution(), fitted.Free());
        var reading = new Reading(model, free);
        var reader = new StockReader(reading, model.Status.Derive(reading));
        var parameters = Array.ConvertAll(free, place => model.Stock.Parameters[place]);
        var uncertainty = new Uncertainty(parameters, fitted.Solution);
        var responses = uncertainty.Responses(reader.State, cancellation).ToList();
        double[] centre = [.. reader.State.Values], errors = Uncertainty.StandardErrors(responses, centre.Length);
        double Inside(double x, int i) =>
            Math.Clamp(x, parameters[i].ToSearch(parameters[i].Lower), parameters[i].ToSearch(parameters[i].Upper));

        FittedStock DrawOne(int replicate)
        {
            cancellation.ThrowIfCancellationRequested();
            var random = new RandomStream(fitted.Seed, "assessment parameters", replicate);
            double[] x = [.. fitted.Solution.Values], change = new double[centre.Length];
            foreach (var (axis, response) in uncertainty.Axes.Zip(responses))
            {
                var normal = random.NextNormal();
                ShortVectors.AddScaled(x, normal / Math.Sqrt(axis.Eigenvalue), axis.Direction);
                ShortVectors.AddScaled(change, normal, response);
            }

            reading.Recorded.Tape.Replay([.. x.Select(Inside)]);
            var stock = reader.Read();
            var state = new Queue<double>(centre.Select((value, i) => Lognormal(value, errors[i], change[i])));
            foreach (var series in Series(stock))
            {
                for (var i = 0; i < series.Length; i++)
                {
                    series[i] = state.Dequeue();
                }
            }

            return stock with { Fleets = [.. stock.Fleets.Select(fleet => fleet with { F = state.Dequeue() })] };
        }

        return [.. replicates.Select(DrawOne)];
    }

    private static double[][] Series(FittedStock stock)
    {
        var past = stock.History;
        return
        [
            stock.NextNumbers, past.Recruits, past.TotalBiomass, past.SpawningOutput, past.FemaleBiomass,
            past.MaleBiomass, past.MatureBiomass,
            past.Catch, past.F, past.SprFemale, past.SprMale, past.SprMature,
        ];
    }

    /// <summary>
    /// The lognormal with this mean and SD, at the quantile where a normal with that SD has this change.
    /// </summary>
    private static double Lognormal(double mean, double sd, double change)
    {
        if (!(mean > 0 && sd > 0))
        {
            return mean;
        }

        var logVariance = Math.Log(1 + sd * sd / (mean * mean));
        return mean * Math.Exp(Math.Sqrt(logVariance) * change / sd - logVariance / 2);
    }
}
