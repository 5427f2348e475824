using System.Runtime.CompilerServices;
using Shoal.Numerics.LinearAlgebra;
using Shoal.Numerics.Vectors;
using static Shoal.Estimators.SurplusProduction.ProductionParameters;

namespace Shoal.Estimators.SurplusProduction;

// The gradient of the Laplace approximation f + ln det(A) / 2, for the density f and its Hessian A at the states' mode.
// With S the inverse of A, held as it is, let g = trace(S A) / 2 and v = S (dg / dstates). The gradient is then that of
// f + g - v . (df / dstates) by the parameters alone (Kristensen et al. 2016), and needs S only within the band.
internal sealed partial class StateDensity
{
    /// <summary>dg / dstates, at the states of the last value.</summary>
    /// <param name="traces">Takes each catch's trace(S A) / w.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void TraceByStates(BandedMatrix covariance, double[] slopes, double[] traces)
    {
        Array.Clear(slopes);
        var (w, ofCatch) = (BiomassPrecision, Precision(OfCatchSd));
        for (var i = 0; i < Points - 1; i++)
        {
            var (b, f, e, step) = (2 * i, 2 * i + 1, _residual[i], new StepTerms(this, covariance, i));
            slopes[b] += w * (step.CurveB * (step.WithB + e * _growth.P * covariance[b, b] / 2) + step.ByB * step.Curved / 2);
            slopes[f] += w * step.ByF * (step.WithF + e * covariance[f, f] / 2 + step.Curved / 2);
            slopes[b + 2] += w * step.Curved / 2;
        }

        Span<double> withCatch = stackalloc double[2 * Steps], variances = stackalloc double[Steps];
        for (var k = 0; k < _catches.Length; k++)
        {
            var (first, e) = (2 * _catches[k].First, _catchResiduals[k]);
            var shares = _shares.AsSpan(first, 2 * Steps);
            withCatch.Clear();
            covariance.AddProduct(first, 1, shares, withCatch);
            var (ofWhole, ofSteps) = (ShortVectors.Dot(shares, withCatch), 0.0);
            for (var j = 0; j < Steps; j++)
            {
                var b = first + 2 * j;
                variances[j] = covariance[b, b] + 2 * covariance[b + 1, b] + covariance[b + 1, b + 1];
                ofSteps += shares[2 * j] * variances[j];
            }

            traces[k] = (1 + e) * ofWhole - e * ofSteps;
            for (var j = 0; j < Steps; j++)
            {
                var spread =
                    2 * (1 + e) * (withCatch[2 * j] + withCatch[2 * j + 1] - ofWhole) - e * (variances[j] - ofSteps);
                var slope = ofCatch / 2 * shares[2 * j] * (ofSteps - ofWhole + spread);
                slopes[first + 2 * j] += slope;
                slopes[first + 2 * j + 1] += slope;
            }
        }
    }

    /// <param name="pull">v</param>
    /// <param name="traces">From <see cref="TraceByStates"/>.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ByParameters(double[] states, BandedMatrix covariance, double[] pull, double[] traces, Span<double> gradient)
    {
        // A term's slope in the log of its SD, from its residual, its trace(S A) / w, and v . (de / dstates).
        static double ByLogSd(double w, double e, double trace, double pulled) => 1 - w * (e * e + trace - 2 * e * pulled);

        gradient.Clear();
        var (w, ofWalk, variance, p) = (BiomassPrecision, FishingPrecision, _parameters.BiomassVariance, _growth.P);
        for (var i = 0; i < Points - 1; i++)
        {
            var (b, f, e, step) = (2 * i, 2 * i + 1, _residual[i], new StepTerms(this, covariance, i));
            var (z, fall) = (states[b] - _parameters.Logs[OfK], H * _fall[i]);
            var pulled = pull[b] * step.ByB + pull[f] * step.ByF + pull[b + 2];

            // The parameters act through the residual, its slope in ln B, and its curvature there.
            var (byResidual, bySlope) = (w * (e + step.Curved / 2 - pulled), w * (step.WithB - e * pull[b]));
            var byCurve = w * e * covariance[b, b] / 2;
            var byLogFall = fall * (bySlope + p * byCurve);
            gradient[OfR] += byLogFall - byResidual * H * _rate[i];
            gradient[OfK] -= p * byLogFall + byResidual * fall;
            gradient[OfShape] += (p + 1) * (z * byLogFall + fall * byCurve - byResidual * H * _growth.ByP(z, _rate[i], _fall[i]));
            gradient[OfBiomassSd] += byResidual * H * variance + ByLogSd(w, e, step.Variance + e * step.Curved, pulled);

            var ofChange = covariance[f, f] - 2 * covariance[f + 2, f] + covariance[f + 2, f + 2];
            gradient[OfFishingSd] += ByLogSd(ofWalk, Walk(states, i), ofChange, pull[f + 2] - pull[f]);
        }

        for (var k = 0; k < _catches.Length; k++)
        {
            var first = 2 * _catches[k].First;
            var pulled = -ShortVectors.Dot(_shares.AsSpan(first, 2 * Steps), pull.AsSpan(first));
            gradient[OfCatchSd] += ByLogSd(Precision(OfCatchSd), _catchResiduals[k], traces[k], pulled);
        }

        foreach (var term in _terms)
        {
            var (e, precision) = Of(term, states);
            if (term.Shifts >= 0)
            {
                gradient[term.Shifts] -= term.Sign * precision * (e - pull[term.State]);
            }

            if (term.Scales >= 0)
            {
                gradient[term.Scales] += ByLogSd(precision, e, covariance[term.State, term.State], pull[term.State]);
            }
        }
    }

    /// <summary>Of one step's residual of ln B: its slopes and curvatures, and their products with S.</summary>
    private readonly struct StepTerms
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public StepTerms(StateDensity density, BandedMatrix covariance, int step)
        {
            var (b, f) = (2 * step, 2 * step + 1);
            (ByB, ByF, CurveB) =
                (H * density._fall[step] - 1, H * density._f[step], H * density._growth.P * density._fall[step]);
            WithB = covariance[b, b] * ByB + covariance[f, b] * ByF + covariance[b + 2, b];
            WithF = covariance[f, b] * ByB + covariance[f, f] * ByF + covariance[b + 2, f];
            var withNext = covariance[b + 2, b] * ByB + covariance[b + 2, f] * ByF + covariance[b + 2, b + 2];
            Variance = ByB * WithB + ByF * WithF + withNext;
            Curved = covariance[b, b] * CurveB + covariance[f, f] * ByF;
        }

        public double ByB { get; }

        /// <summary>It is the curvature in ln F too.</summary>
        public double ByF { get; }

        public double CurveB { get; }

        /// <summary>The residual's covariance with ln B.</summary>
        public double WithB { get; }

        public double WithF { get; }

        public double Variance { get; }

        /// <summary>trace(S times the residual's Hessian)</summary>
        public double Curved { get; }
    }
}
