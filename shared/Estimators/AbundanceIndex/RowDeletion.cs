using System.Runtime.CompilerServices;

namespace Shoal.Estimators.AbundanceIndex;

/// <summary>
/// How a part's year means move when one row is left out. The coefficients move along A^-1 x, for information A and the row's design x.
/// That is exact for the normal family, and for any family with the year as its only factor. Elsewhere it is close for a row of little
/// influence, and the most influential rows are refitted.
/// </summary>
internal sealed class RowDeletion
{
    // Keeps the move finite where a row is the only one of its kind in a level.
    private const double SmallestShareLeft = 0.1;

    private readonly FittedPart _part;
    private readonly FactorDesign _design;
    private readonly double[] _predictorVariance;
    private readonly double[][] _yearMoves;
    private readonly Dictionary<(int Cell, double Response), double[]> _refitted = [];

    /// <param name="refitBudget">The arithmetic to spend on refits, in the units of <see cref="CellModel.StepCost"/>.</param>
    public RowDeletion(FittedPart part, double refitBudget, CancellationToken cancellation)
    {
        (_part, _design) = (part, part.Model.Design);
        var inverse = part.Model.InformationAt(part.Coefficients, new double[_design.Width + 1]).Inverse();
        _yearMoves = [.. inverse.Select(row => _design.MarginalMeans(row, forAbsentYear: 0))];
        _predictorVariance = new double[_design.Cells];
        for (var cell = 0; cell < _design.Cells; cell++)
        {
            foreach (var column in _design.ColumnsOf(cell))
            {
                _predictorVariance[cell] += _design.Predict(cell, inverse[column]);
            }
        }

        if (part.Model.Family != Family.Normal && _design.FactorCount > 1)
        {
            Refit((int)(refitBudget / part.Model.StepCost), cancellation);
        }
    }

    public int Refits { get; private set; }

    /// <summary>The row alone determines some coefficient, so the model cannot be fitted without it.</summary>
    public bool IsIndispensable(int row) => 1 - Leverage(_design.CellOfRow[row], _part.Model.Responses[row]) < 1e-9;

    /// <summary>The change in each year's mean for each unit by which the row's response pulls.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sensitivity(int row, Span<double> byYear)
    {
        byYear.Clear();
        foreach (var column in _design.ColumnsOf(_design.CellOfRow[row]))
        {
            var moves = _yearMoves[column];
            for (var year = 0; year < byYear.Length; year++)
            {
                byYear[year] += moves[year];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void YearMeansWithout(int row, Span<double> means)
    {
        var (cell, response) = (_design.CellOfRow[row], _part.Model.Responses[row]);
        if (_refitted.TryGetValue((cell, response), out var refitted))
        {
            refitted.CopyTo(means);
            return;
        }

        Sensitivity(row, means);
        var pull = IsIndispensable(row) ? 0 : PredictorChange(cell, response) / _predictorVariance[cell];
        for (var year = 0; year < means.Length; year++)
        {
            means[year] = _part.YearMeans[year] + pull * means[year];
        }
    }

    /// <summary>The residual variance of the normal family, exactly.</summary>
    public double DispersionWithout(int row)
    {
        var (cell, response) = (_design.CellOfRow[row], _part.Model.Responses[row]);
        var residual = response - _part.Predictors[cell];
        return IsIndispensable(row)
            ? _part.Dispersion
            : (_part.SumOfSquares - residual * residual / (1 - Leverage(cell, response))) / (_part.DegreesOfFreedom - 1);
    }

    private double Leverage(int cell, double response) =>
        _predictorVariance[cell] * _part.Model.Derivatives(1, response, _part.Predictors[cell]).Weight;

    private double PredictorChange(int cell, double response)
    {
        var variance = _predictorVariance[cell];
        var (slope, weight) = _part.Model.Derivatives(1, response, _part.Predictors[cell]);
        return _part.Model.Family switch
        {
            Family.Binomial => Math.Sign(slope) * Math.Log(Math.Max(SmallestShareLeft, 1 - variance * Math.Abs(slope))),
            Family.Gamma => Math.Log((1 - variance * weight) / Math.Max(SmallestShareLeft, 1 - variance)),
            _ => -slope * variance / (1 - variance),
        };
    }

    private void Refit(int most, CancellationToken cancellation)
    {
        var influential = Enumerable.Range(0, _design.CellOfRow.Length)
            .Where(row => !IsIndispensable(row))
            .Select(row => (Cell: _design.CellOfRow[row], Response: _part.Model.Responses[row]))
            .Distinct()
            .OrderByDescending(row => Math.Abs(PredictorChange(row.Cell, row.Response)))
            .Take(most);
        foreach (var row in influential)
        {
            Refits++;
            if (_part.Model.FitWithout(row.Cell, row.Response, _part.Coefficients, cancellation) is { } coefficients)
            {
                _refitted[row] = _part.YearMeansAt(coefficients);
            }
        }
    }
}
