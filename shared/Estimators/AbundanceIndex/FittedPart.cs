using Shoal.Biology;

namespace Shoal.Estimators.AbundanceIndex;

/// <summary>One of the two fitted parts of a delta model: the chance of a catch, or its size.</summary>
internal sealed class FittedPart
{
    public FittedPart(CellModel model, double[] coefficients)
    {
        (Model, Coefficients) = (model, coefficients);
        Predictors = [.. Enumerable.Range(0, model.Design.Cells).Select(cell => model.Design.Predict(cell, coefficients))];
        YearMeans = YearMeansAt(coefficients);
        var rows = Enumerable.Range(0, model.Responses.Length);
        SumOfSquares = rows.Sum(row => Math.Pow(Residual(row), 2));

        var mean = model.Responses.Average();
        var flat = model.Family switch { Family.Binomial => Math.Log(mean / (1 - mean)), Family.Gamma => Math.Log(mean), _ => mean };
        var flatDeviance = rows.Sum(row => Deviance(model.Responses[row], flat));
        var deviance = rows.Sum(row => Deviance(model.Responses[row], PredictorOf(row)));
        DevianceExplained = flatDeviance > 1e-12 ? 1 - deviance / flatDeviance : double.NaN;
    }

    public CellModel Model { get; }

    public double[] Coefficients { get; }

    /// <summary>By cell.</summary>
    public double[] Predictors { get; }

    /// <summary>On the scale of the link.</summary>
    public double[] YearMeans { get; }

    public double SumOfSquares { get; }

    public int DegreesOfFreedom => Model.Responses.Length - Model.Design.Width;

    /// <summary>The variance of log catch, or Pearson's estimate of the gamma's squared CV.</summary>
    public double Dispersion => SumOfSquares / DegreesOfFreedom;

    public double DevianceExplained { get; }

    /// <summary>A year that presence leaves out caught fish in every row, and one that the positives leave out caught none.</summary>
    public double[] YearMeansAt(double[] coefficients) =>
        Model.Design.MarginalMeans(coefficients, Model.Family == Family.Binomial ? double.PositiveInfinity : double.NegativeInfinity);

    /// <summary>The multiplier of one level, against the mean of its factor's levels on the scale of the link.</summary>
    public double Effect(int factor, int level)
    {
        var columns = Model.Design.ColumnOfLevel[factor];
        return columns[level] == FactorDesign.Absent
            ? double.NaN
            : Math.Exp(Coefficients[columns[level]] - columns.Where(column => column != FactorDesign.Absent).Average(column => Coefficients[column]));
    }

    /// <summary>Standard normal where the positive catches follow their distribution.</summary>
    public double[] ResidualQuantiles(int count)
    {
        if (!(Dispersion > 1e-12))
        {
            return [];
        }

        double[] sorted = [.. Enumerable.Range(0, Model.Responses.Length).Select(Residual)];
        Array.Sort(sorted);
        count = Math.Min(count, sorted.Length);
        return [.. Enumerable.Range(0, count).Select(place => Standardise(sorted[(int)((place + 0.5) / count * sorted.Length)]))];
    }

    private double Standardise(double residual)
    {
        if (Model.Family == Family.Normal)
        {
            return residual / Math.Sqrt(Dispersion);
        }

        var below = MathNet.Numerics.SpecialFunctions.GammaLowerRegularized(1 / Dispersion, (1 + residual) / Dispersion);
        return MathNet.Numerics.Distributions.Normal.InvCDF(0, 1, Math.Clamp(below, 1e-12, 1 - 1e-12));
    }

    private double PredictorOf(int row) => Predictors[Model.Design.CellOfRow[row]];

    private double Residual(int row) => Model.Derivatives(1, Model.Responses[row], PredictorOf(row)).Slope;

    private double Deviance(double response, double predictor) => Model.Family switch
    {
        Family.Binomial => -2 * Math.Log(Ogive.Logistic(response > 0 ? predictor : -predictor)),
        Family.Gamma => 2 * (response * Math.Exp(-predictor) - 1 + predictor - Math.Log(response)),
        _ => (response - predictor) * (response - predictor),
    };
}
