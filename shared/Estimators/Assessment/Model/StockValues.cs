using Shoal.Biology;
using Shoal.Numerics.Differentiation;

namespace Shoal.Estimators.Assessment.Model;

/// <summary>
/// Puts each of the stock's values on the tape: as a constant, or as a parameter with its bounds and prior.
/// </summary>
internal sealed class StockValues(AssessmentInput input, HeldValue? held, ModelInputs inputs)
{
    private readonly List<Term> _priors = [];
    private readonly Dictionary<BiologyField, Term> _terms = [];

    public IReadOnlyList<Term> Priors => _priors;

    /// <summary>Below this age, length rises in a straight line from the first population bin's lower edge.</summary>
    public static double FirstCurveAge(AssessmentInput input) =>
        input.Biology.GrowthAnchors?.Age1
            ?? Math.Max(1, Math.Floor(input.Biology.ToStock().Growth.AgeAtLength(input.PopulationBins!.From)) + 1);

    /// <summary>Asked once for each value.</summary>
    public Term Of(BiologyField value)
    {
        var estimated = value == BiologyField.UnfishedRecruits
            ? new(value)
            : input.Estimated.FirstOrDefault(each => each.Value == value);
        var term = held?.Value == value ? inputs.Tape.Constant(held.At)
            : estimated is null ? inputs.Tape.Constant(Default(input, value).Start)
            : inputs.Add(current => Bounded(Default(current, value), estimated));
        _terms.Add(value, term);
        if (estimated?.Prior is { } prior)
        {
            _priors.Add(Curves.HalfSquares(
                (prior.Lognormal ? (term / prior.Centre).Log() : term - prior.Centre) / prior.Spread));
        }

        return term;
    }

    /// <summary>With each value that is on the tape as the tape now has it.</summary>
    public StockBiology Biology()
    {
        var given = input.Biology.ToStock();
        double At(BiologyField field) => _terms[field].Value;
        var growth = input.Biology.GrowthAnchors is { } anchors
            ? VonBertalanffy.Through(
                anchors.Age1, At(BiologyField.Length1), anchors.Age2, At(BiologyField.Length2), At(BiologyField.K))
            : new(At(BiologyField.Linf), At(BiologyField.K), At(BiologyField.T0));
        return given with
        {
            NaturalMortality = At(BiologyField.NaturalMortality),
            Growth = growth,
            GrowthCv = At(BiologyField.GrowthCv),
            Steepness = At(BiologyField.Steepness),
            UnfishedRecruits = At(BiologyField.UnfishedRecruits),
        };
    }

    private static Parameter Bounded(Parameter usual, EstimatedValue given)
    {
        var bounded = usual with { Lower = given.Lower ?? usual.Lower, Upper = given.Upper ?? usual.Upper };
        return bounded.Lower < bounded.Upper
            ? bounded
            : throw new CrossedBoundsException(given.Value, usual.Start);
    }

    private static Parameter Default(AssessmentInput input, BiologyField value)
    {
        var biology = input.Biology;
        var key = new QuantityKey(QuantityKey.WholeStock, AssessmentQuantities.Of(value));
        Parameter Within(double? start, double factor) =>
            new(ParameterKind.Biology, key, start!.Value, start.Value / factor, start.Value * factor);

        return value switch
        {
            BiologyField.NaturalMortality => Within(biology.NaturalMortality, 10),
            BiologyField.Linf => Within(biology.Linf, 3),
            BiologyField.K => Within(biology.K, 10),
            BiologyField.T0 => new(ParameterKind.Biology, key, biology.T0!.Value, biology.T0.Value - 10,
                (biology.T0.Value + 9 * FirstCurveAge(input)) / 10, Unit: 1),
            BiologyField.Length1 => Within(biology.GrowthAnchors!.Length1, 3),
            BiologyField.Length2 => Within(biology.GrowthAnchors!.Length2, 3),
            BiologyField.GrowthCv => Within(biology.GrowthCv, 5),
            BiologyField.Steepness => new(ParameterKind.Biology, key, biology.Steepness!.Value, 0.201, 1, Unit: 0.1),
            _ => Within(RecruitsToSupplyCatch(input), 1000),
        };
    }

    // The recruits at which the mean catch is a quarter of what dies naturally in an unfished stock.
    private static double RecruitsToSupplyCatch(AssessmentInput input)
    {
        var biology = input.Biology.ToStock();
        var mortality = biology.NaturalMortality;
        var weight = biology.Weight with { A = biology.Weight.A * input.WeightToCatchUnit };
        var midyearLengths = Enumerable.Range(0, biology.PlusAge + 1)
            .Select(age => biology.Growth.LengthAtAge(age + 0.5));
        double[] weights = [.. midyearLengths.Select(weight.At)];
        var deadBiomass = mortality * PerRecruit.Sum([.. weights.Select(_ => mortality)], plusGroup: true, weights);
        return 4 * input.Fleets.Sum(fleet => fleet.Catch.Average() / (fleet.InNumbers ? 1 : deadBiomass));
    }
}
