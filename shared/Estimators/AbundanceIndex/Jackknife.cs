using System.Runtime.CompilerServices;
using Shoal.Biology;

namespace Shoal.Estimators.AbundanceIndex;

/// <summary>Delete-one standard errors of a delta model's index: Var = (n - 1) / n x the sum of (index without a row - their mean)^2.</summary>
internal sealed class Jackknife
{
    /// <summary>About half a second of refits for each part: enough to refit every row of a survey of a few thousand.</summary>
    public const double RefitBudget = 1.5e8;

    private readonly DeltaModel _model;
    private readonly RowDeletion? _presence;
    private readonly RowDeletion _positives;

    public Jackknife(DeltaModel model, CancellationToken cancellation, double refitBudget = RefitBudget)
    {
        _model = model;
        _presence = model.Presence is null ? null : new(model.Presence, refitBudget, cancellation);
        _positives = new(model.Positives, refitBudget, cancellation);
    }

    public int Refits => (_presence?.Refits ?? 0) + _positives.Refits;

    /// <summary>By year. NaN where the year's place among the others rests on a single catch, or the rows are too alike to show any error.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] StandardErrors(CancellationToken cancellation)
    {
        var index = _model.Index();
        double[] sum = new double[index.Length], sumOfSquares = new double[index.Length];
        double[] logOdds = [.. _model.LogOdds], logSize = new double[index.Length];
        int presenceRow = 0, positiveRow = 0;
        foreach (var row in _model.Rows)
        {
            cancellation.ThrowIfCancellationRequested();
            var (rowYear, caught) = (_model.Year.Level[row], _model.CatchRate[row] > 0);
            if (_model.Zeros[rowYear] == 0)
            {
                _model.LogOdds.CopyTo(logOdds, 0);
            }
            else
            {
                _presence!.YearMeansWithout(presenceRow++, logOdds);
                logOdds[rowYear] = !caught && _model.Zeros[rowYear] == 1 ? double.PositiveInfinity : logOdds[rowYear];
            }

            var correction = _model.MeanCorrection;
            if (caught)
            {
                correction = _model.IsLognormal ? _positives.DispersionWithout(positiveRow) / 2 : 0;
                _positives.YearMeansWithout(positiveRow++, logSize);
            }

            var size = caught ? logSize : _model.Positives.YearMeans;
            for (var year = 0; year < index.Length; year++)
            {
                var change = Ogive.Logistic(logOdds[year]) * Math.Exp(size[year] + correction) - index[year];
                sum[year] += change;
                sumOfSquares[year] += change * change;
            }
        }

        double count = _model.Rows.Length;
        var unsupported = UnsupportedYears();
        return [.. sum.Select((total, year) => Math.Sqrt((count - 1) / count * (sumOfSquares[year] - total * total / count)))
            .Select((error, year) => unsupported[year] || error < 1e-6 * index[year] ? double.NaN : error)];
    }

    // A row that cannot be left out hides its error. That matters to the years which it moves against the best-sampled one.
    private bool[] UnsupportedYears()
    {
        bool[] unsupported = [.. _model.Catches.Select(count => count < 2)];
        var best = Array.IndexOf(_model.Catches, _model.Catches.Max());
        var sensitivity = new double[unsupported.Length];
        foreach (var row in Enumerable.Range(0, _model.Positives.Model.Responses.Length).Where(_positives.IsIndispensable))
        {
            _positives.Sensitivity(row, sensitivity);
            for (var year = 0; year < unsupported.Length; year++)
            {
                unsupported[year] |= Math.Abs(sensitivity[year] - sensitivity[best]) > 1e-6;
            }
        }

        return unsupported;
    }
}
