namespace Shoal.Estimators.SurplusProduction;

/// <summary>The logarithms of a production model's parameters, and the reference points that follow from them.</summary>
/// <param name="Logs">At the places below, and then each index's q and SD.</param>
public readonly record struct ProductionParameters(double[] Logs)
{
    public const int OfR = 0, OfK = 1, OfShape = 2, OfBiomassSd = 3, OfFishingSd = 4, OfCatchSd = 5;

    public double R => Math.Exp(Logs[OfR]);

    public double K => Math.Exp(Logs[OfK]);

    public double Shape => Math.Exp(Logs[OfShape]);

    public double BiomassVariance => Math.Exp(2 * Logs[OfBiomassSd]);

    /// <summary>Bmsy over K with no noise: n^(1 / (1 - n)), which is 1 / e at n = 1.</summary>
    public double PeakShare => Math.Exp(-1 / Growth.Expm1Over(Logs[OfShape]));

    public double DeterministicFMsy => R / Shape;

    public double DeterministicMsy => DeterministicFMsy * K * PeakShare;

    /// <summary>This and the next two allow for the noise in biomass (Bordet and Rivest 2014).</summary>
    public double BMsy =>
        K * PeakShare * (1 - BiomassVariance * (1 + DeterministicFMsy * (Shape - 2) / 2) / (DeterministicFMsy * Damping));

    public double FMsy => DeterministicFMsy - (Shape - 1) * (1 - DeterministicFMsy) * BiomassVariance / Damping;

    public double Msy => DeterministicMsy * (1 - Shape / 2 * BiomassVariance / (1 - Math.Pow(1 - DeterministicFMsy, 2)));

    private double Damping => Math.Pow(2 - DeterministicFMsy, 2);

    public static int OfQ(int index) => 6 + 2 * index;

    public static int OfIndexSd(int index) => 7 + 2 * index;

    /// <summary>With no noise, in a year.</summary>
    public double Production(double biomass) => biomass * new Growth(this).At(Math.Log(biomass)).Rate;
}

/// <summary>Pella and Tomlinson's growth rate G = r (1 - e^(p z)) / p, for z = ln(B / K) and p = n - 1.</summary>
internal readonly struct Growth(ProductionParameters parameters)
{
    private const double Small = 1e-3;

    private readonly double _r = parameters.R, _logK = parameters.Logs[ProductionParameters.OfK];

    public double P { get; } = parameters.Shape - 1;

    /// <summary>(e^x - 1) / x</summary>
    public static double Expm1Over(double x) => Expm1Over(x, Math.Exp(x));

    /// <returns>G, and minus its slope in z.</returns>
    public (double Rate, double Fall) At(double logBiomass)
    {
        var z = logBiomass - _logK;
        var power = Math.Exp(P * z);
        return (-_r * z * Expm1Over(P * z, power), _r * power);
    }

    /// <summary>The slope of G in p.</summary>
    public double ByP(double z, double rate, double fall) => Math.Abs(P * z) < Small
        ? -_r * z * z * (0.5 + P * z * (1.0 / 3 + P * z / 8))
        : -(z * fall + rate) / P;

    private static double Expm1Over(double x, double exp) =>
        Math.Abs(x) < Small ? 1 + x * (0.5 + x * (1.0 / 6 + x / 24)) : (exp - 1) / x;
}
