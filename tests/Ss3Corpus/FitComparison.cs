using Shoal.Dynamics.Parameters;
using Shoal.Estimators.Assessment;
using Shoal.Estimators.Integrated;
using Shoal.Numerics.Sampling;

namespace Shoal.Ss3Corpus;

/// <summary>Shoal's fit of a model, beside the fit that Stock Synthesis gave.</summary>
internal sealed record FitComparison(Figures Ss3, AssessmentFit Fit, int LastYear)
{
    private const double OfObjective = 0.05, OfOutput = 0.005, OfOfl = 0.01, OfErrors = 0.02;

    private readonly Figures _shoal = ShoalFigures.Of(Fit);

    /// <summary>Negative where Shoal's is the lower.</summary>
    public double ObjectiveGap => Fit.Solution.Objective - Ss3[Figures.Objective].Value;

    /// <summary>Its figures are then those of another point, and need not agree.</summary>
    public bool IsBetter => Fit.Converged && ObjectiveGap < -Allowed;

    public double OutputGap => Largest(Outputs, figure => figure.Value);

    public double MsyGap => Largest([Figures.Msy], figure => figure.Value);

    public double OflGap => Largest(FirstOfl, figure => figure.Value);

    /// <summary>
    /// Among the standard errors of those three. NaN where Stock Synthesis gives them and Shoal does not.
    /// </summary>
    public double ErrorGap => Largest([.. Outputs, Figures.Msy, .. FirstOfl], figure => figure.Se);

    public IEnumerable<string> ErrorDifferences =>
        from label in Outputs.Append(Figures.Msy).Concat(FirstOfl)
        let gap = Largest([label], figure => figure.Se)
        where gap > OfErrors
        orderby gap descending
        select $"The SE of {label} is {_shoal[label].Se:G5} against {Ss3[label].Se:G5}";

    public bool ReachesOptimum => Fit.Converged && ObjectiveGap <= Allowed;

    public bool Agrees => IsBetter
        || (ReachesOptimum && OutputGap <= OfOutput && MsyGap <= OfOutput && OflGap <= OfOfl && ErrorGap <= OfErrors);

    /// <summary>A summary holds six digits.</summary>
    private double Allowed => Math.Max(OfObjective, 5e-6 * Math.Abs(Ss3[Figures.Objective].Value));

    private IEnumerable<string> Outputs => Ss3.Series("SSB").Where(label => Figures.Split(label).Year <= LastYear);

    private IEnumerable<string> FirstOfl => Ss3.Series("OFLCatch").Take(1);

    public static FitComparison Of(IntegratedModel model, Figures ss3, CancellationToken cancellation) => new(
        ss3,
        new AssessmentEstimator().Fit(model, new(), start: null, cancellation)
            ?? throw new InvalidDataException("No fit."),
        model.Stock.Calendar.Years.Last);

    /// <summary>
    /// Every estimated deviation starts at 0. Ln R0 moves by 0.5 to 1, and every other estimated parameter by 10% to
    /// 20%, or a quarter to half a unit of search if that is more, and by no more than a quarter of its range.
    /// </summary>
    public static IntegratedModel MovedAway(IntegratedModel model, long seed)
    {
        var random = new RandomStream(seed, "far start", 0);
        double Moved(Parameter parameter, int place)
        {
            if (parameter.Group is ParameterGroup.Deviation || parameter.Year is not null)
            {
                return 0;
            }

            var range = parameter.Upper - parameter.Lower;
            var most = place == model.Stock.Recruitment.Unfished.Index
                ? 1
                : Math.Min(range / 4, Math.Max(0.2 * Math.Abs(parameter.Value), parameter.Unit!.Value / 2));
            var shift = most * (0.5 + 0.5 * random.NextUniform()) * (2 * random.NextIndex(2) - 1);
            var isInside = parameter.Value + shift > parameter.Lower && parameter.Value + shift < parameter.Upper;
            return Math.Clamp(parameter.Value + (isInside ? shift : -shift), parameter.Lower, parameter.Upper);
        }

        return model.StartingAt(
            [.. model.Stock.Parameters.Select((each, i) => each.Phase is null ? each.Value : Moved(each, i))]);
    }

    public override string ToString() =>
        $"{(IsBetter ? "better" : Agrees ? "agrees" : ReachesOptimum ? "reaches" : "misses")}: objective {ObjectiveGap:F3}, "
        + $"gradient {Fit.LargestGradient:G2}, spawning output {OutputGap:P2}, MSY {MsyGap:P2}, OFL {OflGap:P2}, SEs {ErrorGap:P2}";

    private double Largest(IEnumerable<string> labels, Func<Figure, double?> value)
    {
        var gaps =
            from label in labels
            let given = value(Ss3.GetValueOrDefault(label))
            where given > 0
            select Math.Abs((value(_shoal.GetValueOrDefault(label)) ?? double.NaN) / given!.Value - 1);
        return gaps.Aggregate(0.0, Math.Max);
    }
}
