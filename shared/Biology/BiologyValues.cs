using System.Runtime.CompilerServices;

namespace Shoal.Biology;

/// <summary>The numbers from which a <see cref="StockBiology"/> is made, as far as they are given or fitted.</summary>
public sealed record BiologyValues
{
    /// <summary>For each year.</summary>
    public double? NaturalMortality { get; init; }

    public int? PlusAge { get; init; }

    public double? Linf { get; init; }

    public double? K { get; init; }

    public double? T0 { get; init; }

    /// <summary>
    /// Set where the study gave growth as two lengths at two ages. Linf and T0 then hold the same curve.
    /// </summary>
    public GrowthAnchors? GrowthAnchors { get; init; }

    /// <summary>The coefficient of variation of length at age.</summary>
    public double? GrowthCv { get; init; }

    public double? WeightA { get; init; }

    public double? WeightB { get; init; }

    public double? MaturityL50 { get; init; }

    public double? MaturitySlope { get; init; }

    public double? SexChangeL50 { get; init; }

    public double? SexChangeSlope { get; init; }

    public SexChangeDirection? SexChangeDirection { get; init; }

    public double? Steepness { get; init; }

    /// <summary>The standard deviation of log recruitment.</summary>
    public double? RecruitmentSigma { get; init; }

    public double? UnfishedRecruits { get; init; }

    /// <summary>
    /// The curves that these values describe. A value that only some models use keeps its default where it is null.
    /// </summary>
    /// <exception cref="InvalidOperationException">M, growth, the weight's exponent or maturity is not
    /// known.</exception>
    public StockBiology ToStock()
    {
        var growth = new VonBertalanffy(Known(Linf), Known(K), T0 ?? 0);
        var weight = new WeightAtLength(WeightA ?? 1, Known(WeightB));
        var maturity = new Ogive(Known(MaturityL50), Known(MaturitySlope));
        var sexChange = this is { SexChangeL50: { } l50, SexChangeSlope: { } slope }
            ? new SexChange(new(l50, slope), SexChangeDirection.GetValueOrDefault())
            : null;
        var usual = new StockBiology(Known(NaturalMortality), growth, weight, maturity, sexChange);
        return usual with
        {
            GrowthCv = GrowthCv ?? usual.GrowthCv,
            PlusAge = PlusAge ?? usual.PlusAge,
            Steepness = Steepness ?? usual.Steepness,
            RecruitmentSigma = RecruitmentSigma ?? usual.RecruitmentSigma,
            UnfishedRecruits = UnfishedRecruits ?? usual.UnfishedRecruits,
        };
    }

    private static double Known(double? value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        value ?? throw new InvalidOperationException($"{name} is not known.");
}

public sealed record GrowthAnchors(double Age1, double Length1, double Age2, double Length2);
