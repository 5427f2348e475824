using MathNet.Numerics.Distributions;
using Shoal.Numerics.Optimization;
using static Shoal.Estimators.SurplusProduction.ProductionParameters;

namespace Shoal.Estimators.SurplusProduction;

/// <summary>A parameter moved a little each way from the optimum, and the states' mode at each.</summary>
internal sealed record Probe(ProductionParameters Up, double[] StatesUp, ProductionParameters Down, double[] StatesDown);

/// <summary>SPiCT's objective, as a function of the parameters that are not fixed. It serves one thread.</summary>
internal sealed class ProductionObjective : ISmoothObjective
{
    /// <summary>Of the central differences that give the Hessian from the exact gradient.</summary>
    public const double ProbeStep = 1e-3;

    /// <summary>SPiCT's objective holds a prior on the noise of effort, even where it has no effort.</summary>
    private const double UnusedEffortTerm = 3.223926;

    private readonly double[] _logs, _whole;
    private readonly List<(Func<double[], double> Log, Belief Belief)> _priors = [];

    /// <param name="start">Every parameter. Those that are fixed take their values.</param>
    public ProductionObjective(ProductionData data, ProductionPriors priors, double[] start, double[] states)
    {
        (Mode, _logs, _whole) = (new(data, priors.InitialDepletion, states), [.. start], new double[start.Length]);
        var indices = Enumerable.Range(0, data.Indices.Count).ToList();
        List<(int Place, Belief? Belief)> beliefs =
        [
            (OfR, priors.R), (OfK, priors.K), (OfShape, priors.Shape),
            (OfBiomassSd, priors.BiomassSd), (OfFishingSd, priors.FishingSd), (OfCatchSd, priors.CatchSd),
            .. indices.Select(index => (OfIndexSd(index), priors.IndexSd)),
        ];
        var held = beliefs.FindAll(each => each.Belief?.LogSd == 0);
        held.ForEach(each => _logs[each.Place] = Math.Log(each.Belief!.Median));

        // An index that has been peeled away says nothing of its q or its SD.
        var idle = indices.Where(index => data.Indices[index].Times.Length == 0)
            .SelectMany(index => (int[])[OfQ(index), OfIndexSd(index)]);
        Free = [.. Enumerable.Range(0, start.Length).Except(held.Select(each => each.Place)).Except(idle)];

        beliefs.ForEach(each => AddPrior(logs => logs[each.Place], each.Belief));
        AddPrior(logs => logs[OfShape], priors.Shape.LogSd == 0 ? new(2, Belief.Vague) : null);
        AddPrior(logs => Math.Log(new ProductionParameters(logs).DeterministicMsy), priors.Msy);
        AddPrior(logs => logs[OfCatchSd] - logs[OfFishingSd], priors.Beta);
        indices.ForEach(index => AddPrior(logs => logs[OfIndexSd(index)] - logs[OfBiomassSd], priors.Alpha));
    }

    public StateMode Mode { get; }

    public int[] Free { get; }

    /// <summary>Of the last Hessian, for each free parameter.</summary>
    public List<Probe> Probes { get; } = [];

    public double[] FreeOf(double[] logs) => Array.ConvertAll(Free, place => logs[place]);

    public ProductionParameters At(ReadOnlySpan<double> x)
    {
        double[] logs = [.. _logs];
        for (var i = 0; i < x.Length; i++)
        {
            logs[Free[i]] = x[i];
        }

        return new(logs);
    }

    public double Evaluate(ReadOnlySpan<double> x, Span<double> gradient)
    {
        const double Step = 1e-5;
        var parameters = At(x);
        var value = Mode.Laplace(parameters, _whole);
        double[] moved = [.. parameters.Logs];
        for (var i = 0; i < Free.Length; i++)
        {
            moved[Free[i]] = x[i] + Step;
            var above = Priors(moved);
            moved[Free[i]] = x[i] - Step;
            gradient[i] = _whole[Free[i]] + (above - Priors(moved)) / (2 * Step);
            moved[Free[i]] = x[i];
        }

        return value + Priors(parameters.Logs) + UnusedEffortTerm;
    }

    /// <summary>It leaves the states at their mode for this point.</summary>
    public double[] Hessian(ReadOnlySpan<double> x, CancellationToken cancellation)
    {
        var size = x.Length;
        double[] hessian = new double[size * size], above = new double[size], below = new double[size];
        Evaluate(x, above);
        double[] centre = [.. Mode.States];
        Probes.Clear();
        for (var i = 0; i < size; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            double[] up = [.. x], down = [.. x];
            (up[i], down[i]) = (x[i] + ProbeStep, x[i] - ProbeStep);
            var total = Evaluate(up, above);
            double[] statesUp = [.. Mode.States];

            // The mode moves as far the other way, so that start is all but right.
            centre.Zip(statesUp, (middle, moved) => 2 * middle - moved).ToArray().CopyTo(Mode.States, 0);
            total += Evaluate(down, below);
            Probes.Add(new(At(up), statesUp, At(down), [.. Mode.States]));
            centre.CopyTo(Mode.States, 0);
            for (var j = 0; j < size; j++)
            {
                var half = double.IsFinite(total) ? (above[j] - below[j]) / (4 * ProbeStep) : double.NaN;
                hessian[i * size + j] += half;
                hessian[j * size + i] += half;
            }
        }

        Evaluate(x, above);
        return hessian;
    }

    private void AddPrior(Func<double[], double> log, Belief? belief) =>
        _priors.AddRange(belief is { LogSd: > 0 } ? [(log, belief)] : []);

    private double Priors(double[] logs)
    {
        var total = 0.0;
        foreach (var (log, (median, sd)) in _priors)
        {
            total -= Normal.PDFLn(Math.Log(median), sd, log(logs));
        }

        return total;
    }
}
