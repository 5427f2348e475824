using Shoal.Dynamics.Future;
using Shoal.Numerics.Differentiation;
using Shoal.Numerics.Differentiation.Lanes;

namespace Shoal.Simulation.Projection;

/// <summary>
/// Some stocks as one stock of terms. The numbers in which they differ are inputs. The rest are constants, whose
/// arithmetic is then done once and not in every replicate and year.
/// </summary>
internal sealed class StockInputs
{
    private readonly double[][] _varying;
    private readonly Term? _input;
    private readonly Dictionary<int, double[]> _rowsByFirstStock = [];

    public StockInputs(Tape tape, IReadOnlyList<FutureStock<double[]>> stocks)
    {
        // A year takes its fish from the state, and its recruits from the events.
        var first = stocks[0] with { Fish = new double[stocks[0].Fish.Length], PastRecruits = [] };
        var numbers = stocks.Select(stock => Flat(stock with { Fish = first.Fish, PastRecruits = [] })).ToArray();
        var places = Enumerable.Range(0, numbers[0].Length)
            .Where(place => Array.Exists(numbers, other => other[place] != numbers[0][place]))
            .ToArray();
        _varying = Array.ConvertAll(numbers, all => Array.ConvertAll(places, place => all[place]));
        Array.ForEach(places, place => numbers[0][place] = 0);

        var whole = tape.Constant(numbers[0]);
        if (places.Length > 0)
        {
            _input = tape.Input(_varying[0]);
            whole += _input.Value.Through([.. places.Select((place, i) => new Link(i, place))], whole.Length);
        }

        var end = 0;
        Stock = first.Select(part =>
        {
            end += part.Length;
            return whole.Slice(end - part.Length, part.Length);
        });
    }

    public FutureStock<Term> Stock { get; }

    /// <summary>A row of lanes for each element, for one block of replicates that take these vectors in turn.</summary>
    public static double[] InLanes(double[][] vectors, int block)
    {
        var rows = new double[vectors[0].Length * LaneTape.Lanes];
        for (var lane = 0; lane < LaneTape.Lanes; lane++)
        {
            var vector = vectors[(block * LaneTape.Lanes + lane) % vectors.Length];
            for (var row = 0; row < vector.Length; row++)
            {
                rows[row * LaneTape.Lanes + lane] = vector[row];
            }
        }

        return rows;
    }

    public void Load(int block, LaneTape lanes)
    {
        if (_input is not { } input)
        {
            return;
        }

        var firstStock = block * LaneTape.Lanes % _varying.Length;
        if (!_rowsByFirstStock.TryGetValue(firstStock, out var rows))
        {
            rows = _rowsByFirstStock[firstStock] = InLanes(_varying, block);
        }

        rows.CopyTo(lanes[input]);
    }

    private static double[] Flat(FutureStock<double[]> stock)
    {
        var parts = stock.Parts();
        var (all, end) = (new double[parts.Sum(part => part.Length)], 0);
        foreach (var part in parts)
        {
            part.CopyTo(all, end);
            end += part.Length;
        }

        return all;
    }
}
