using System.Runtime.CompilerServices;
using Shoal.Numerics.LinearAlgebra;
using Shoal.Numerics.Vectors;
using static Shoal.Estimators.SurplusProduction.ProductionParameters;

namespace Shoal.Estimators.SurplusProduction;

/// <summary>A normal term on one state, which is an index's value or a prior on a first state.</summary>
/// <param name="Mean">Of the state, before its parameter.</param>
/// <param name="Shifts">The parameter that moves that mean, or -1.</param>
/// <param name="Sign">Of that move.</param>
/// <param name="Scales">The parameter that is the log of what multiplies the SD, or -1.</param>
internal readonly record struct StateTerm(int State, double Mean, double Sd, int Shifts = -1, int Sign = 0, int Scales = -1);

/// <summary>
/// The negative log of the joint density of the data and the states of Pedersen and Berg's (2017) model, with its
/// derivatives by the states. State 2i is ln B at step i, and 2i + 1 is ln F. Each term is a normal one, with a residual
/// e and a precision w.
/// </summary>
internal sealed partial class StateDensity
{
    private const int Steps = ProductionData.StepsInYear;
    private const double H = 1.0 / Steps, LogRootTwoPi = 0.9189385332046727;

    /// <summary>SPiCT's vague prior on the first ln F.</summary>
    private const double FirstLogF = -0.2234;

    private readonly (int First, double LogCatch)[] _catches;
    private readonly StateTerm[] _terms;

    // As of the last value, by step: the growth rate, minus its slope, F, and the residual of ln B.
    private readonly double[] _rate, _fall, _f, _residual;

    // By state, its step's share of its year's catch. By catch, the residual.
    private readonly double[] _shares, _catchResiduals;

    private ProductionParameters _parameters;
    private Growth _growth;

    /// <param name="points">Of the grid, which must reach the last observation.</param>
    public StateDensity(ProductionData data, Belief initialDepletion, int points)
    {
        Points = points;
        _catches = [.. data.Catch.Index().Where(each => each.Item > 0).Select(each => (each.Index * Steps, Math.Log(each.Item)))];
        _terms =
        [
            new(0, Math.Log(initialDepletion.Median), initialDepletion.LogSd, OfK, Sign: 1),
            new(1, FirstLogF, Belief.Vague),
            .. data.Indices.SelectMany((index, i) => index.Times.Select((time, k) => new StateTerm(
                2 * data.StepOf(time), Math.Log(index.Values[k]), index.RelativeSds[k], OfQ(i), Sign: -1, OfIndexSd(i)))),
        ];
        (_rate, _fall, _f, _residual) = (new double[points], new double[points], new double[points], new double[points]);
        (_shares, _catchResiduals) = (new double[2 * points], new double[_catches.Length]);
    }

    public int Points { get; }

    /// <summary>A change of ln F by management, on the way into one step.</summary>
    public (int Step, double LogMultiplier) Shift { get; set; }

    public ProductionParameters Parameters
    {
        get => _parameters;
        set => (_parameters, _growth) = (value, new(value));
    }

    private double BiomassPrecision => Precision(OfBiomassSd) / H;

    private double FishingPrecision => Precision(OfFishingSd) / H;

    /// <summary>A state is tied to the next step's, and to all those of its year's catch.</summary>
    public BandedMatrix NewMatrix()
    {
        int[] lastRows = [.. Enumerable.Range(0, 2 * Points).Select(state => Math.Min(state + 2, 2 * Points - 1))];
        foreach (var (first, _) in _catches)
        {
            for (var state = 2 * first; state < 2 * (first + Steps); state++)
            {
                lastRows[state] = Math.Max(lastRows[state], 2 * (first + Steps) - 1);
            }
        }

        return new(lastRows);
    }

    /// <summary>The mean of the next step's ln B.</summary>
    public double NextLogBiomass(double logBiomass, double f) =>
        logBiomass + H * (_growth.At(logBiomass).Rate - f - _parameters.BiomassVariance / 2);

    /// <summary>The derivatives that follow are at these states.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Value(double[] states)
    {
        var (drift, ofBiomass, ofFishing) = (_parameters.BiomassVariance / 2, 0.0, 0.0);
        for (var i = 0; i < Points - 1; i++)
        {
            ((_rate[i], _fall[i]), _f[i]) = (_growth.At(states[2 * i]), Math.Exp(states[2 * i + 1]));
            var e = _residual[i] = states[2 * i + 2] - states[2 * i] - H * (_rate[i] - _f[i] - drift);
            var walk = Walk(states, i);
            (ofBiomass, ofFishing) = (ofBiomass + e * e, ofFishing + walk * walk);
        }

        for (var k = 0; k < _catches.Length; k++)
        {
            var shares = _shares.AsSpan(2 * _catches[k].First, 2 * Steps);
            _catchResiduals[k] = _catches[k].LogCatch - LogCatch(states, _catches[k].First, shares);
        }

        var total = Normal(ofBiomass, BiomassPrecision, Points - 1) + Normal(ofFishing, FishingPrecision, Points - 1)
            + Normal(ShortVectors.Dot(_catchResiduals, _catchResiduals), Precision(OfCatchSd), _catches.Length);
        foreach (var term in _terms)
        {
            var (e, w) = Of(term, states);
            total += Normal(e * e, w, 1);
        }

        return total;
    }

    /// <summary>Of the year that starts at a step.</summary>
    /// <param name="shares">Takes its derivative by each of that year's states.</param>
    public static double LogCatch(ReadOnlySpan<double> states, int first, Span<double> shares)
    {
        var total = 0.0;
        for (var j = 0; j < Steps; j++)
        {
            total += shares[2 * j] = Math.Exp(states[2 * (first + j)] + states[2 * (first + j) + 1]);
        }

        for (var j = 0; j < Steps; j++)
        {
            shares[2 * j + 1] = shares[2 * j] /= total;
        }

        return Math.Log(H * total);
    }

    /// <param name="isExact">False leaves out the residuals' own curvature, so that the Hessian is positive definite.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Differentiate(double[] states, double[] gradient, BandedMatrix hessian, bool isExact)
    {
        Array.Clear(gradient);
        hessian.Clear();
        var (w, ofWalk, ofCatch, curved) = (BiomassPrecision, FishingPrecision, Precision(OfCatchSd), isExact ? 1 : 0);
        for (var i = 0; i < Points - 1; i++)
        {
            // The residual's slopes in this step's ln B and ln F. That in the next ln B is 1.
            var (b, f, e, byB, byF) = (2 * i, 2 * i + 1, _residual[i], H * _fall[i] - 1, H * _f[i]);
            var walk = Walk(states, i);
            gradient[b] += w * e * byB;
            gradient[f] += w * e * byF - ofWalk * walk;
            gradient[b + 2] += w * e;
            gradient[f + 2] += ofWalk * walk;
            hessian[b, b] += w * (byB * byB + curved * e * H * _growth.P * _fall[i]);
            hessian[f, b] += w * byB * byF;
            hessian[b + 2, b] += w * byB;
            hessian[f, f] += w * byF * (byF + curved * e) + ofWalk;
            hessian[b + 2, f] += w * byF;
            hessian[f + 2, f] -= ofWalk;
            hessian[b + 2, b + 2] += w;
            hessian[f + 2, f + 2] += ofWalk;
        }

        for (var k = 0; k < _catches.Length; k++)
        {
            var (first, e) = (2 * _catches[k].First, _catchResiduals[k]);
            var shares = _shares.AsSpan(first, 2 * Steps);
            ShortVectors.AddScaled(gradient.AsSpan(first, shares.Length), -ofCatch * e, shares);
            for (var j = 0; j < shares.Length; j++)
            {
                var column = hessian.Column(first + j)[..(shares.Length - j)];
                ShortVectors.AddScaled(column, ofCatch * (1 + curved * e) * shares[j], shares[j..]);
                foreach (ref var entry in column[..(2 - j % 2)])
                {
                    entry -= ofCatch * curved * e * shares[j];
                }
            }
        }

        foreach (var term in _terms)
        {
            var (e, precision) = Of(term, states);
            gradient[term.State] += precision * e;
            hessian[term.State, term.State] += precision;
        }
    }

    private static double Normal(double squares, double precision, int count) =>
        0.5 * precision * squares + count * (LogRootTwoPi - 0.5 * Math.Log(precision));

    private double Precision(int place) => Math.Exp(-2 * _parameters.Logs[place]);

    private double Walk(double[] states, int step) =>
        states[2 * step + 3] - states[2 * step + 1] - (step + 1 == Shift.Step ? Shift.LogMultiplier : 0);

    private (double Residual, double Precision) Of(StateTerm term, double[] states) => (
        states[term.State] - term.Mean - (term.Shifts < 0 ? 0 : term.Sign * _parameters.Logs[term.Shifts]),
        (term.Scales < 0 ? 1 : Precision(term.Scales)) / (term.Sd * term.Sd));
}
