using Shoal.Biology;
using Shoal.Dynamics;
using Shoal.Dynamics.Growth;
using Shoal.Dynamics.Life;
using Shoal.Dynamics.Parameters;

namespace Shoal.Estimators.Assessment.Study;

/// <summary>A study's life history as parameters. Males share the females' wherever the study gives them none.</summary>
internal sealed class StudyBiology(AssessmentInput input, StudyParameters parameters)
{
    public const string MalePrefix = "male_";

    private readonly BiologyValues _biology = input.Biology;

    /// <summary>Below this age, length rises in a straight line from the first population bin's lower edge.</summary>
    public double FirstCurveAge => _biology.GrowthAnchors?.Age1 ?? new[] { _biology, input.MaleBiology() ?? _biology }
        .Max(sex => Math.Max(1, Math.Floor(sex.ToStock().Growth.AgeAtLength(input.PopulationBins!.From)) + 1));

    public GrowthRules Rules => new(FirstCurveAge, _biology.GrowthAnchors?.Age2, new(PlusGroupForm.Youngest, 0))
    {
        LeastLength = input.PopulationBins!.Width / 100,
        IsExactlyNormal = true,
    };

    /// <summary>By sex.</summary>
    public (GrowthCurve Curve, LengthSpread Spread)[] AddGrowth()
    {
        var (curve, young) = (Curve(_biology, ""), Add(BiologyField.GrowthCv, _biology.GrowthCv, 5, canVary: false));
        var old = input.OldGrowthCv is { } cv
            ? parameters.Add(StudyParameters.Within("old_growth_cv", ParameterGroup.Biology, cv, 5), canVary: false)
            : young;
        var spread = new LengthSpread(SpreadForm.Cv, FollowsAge: false, young, old, AddedSd: 0);
        if (input.MaleBiology() is not { } males)
        {
            return [(curve, spread)];
        }

        var maleCv = input.Males!.GrowthCv is null ? (ParameterId?)null : Add(BiologyField.GrowthCv, males.GrowthCv, 5, MalePrefix, false);
        var maleSpread = maleCv is { } own ? spread with { Young = own, Old = own } : spread;
        return [(curve, spread), ((input.Males.Linf ?? input.Males.K ?? input.Males.T0) is null ? curve : Curve(males, MalePrefix), maleSpread)];
    }

    /// <summary>By sex, and for the one growth pattern.</summary>
    public SexBiology[][] AddMortality((GrowthCurve Curve, LengthSpread Spread)[] growth)
    {
        var females = Add(BiologyField.NaturalMortality, _biology.NaturalMortality, 10);
        var males = input.Males?.NaturalMortality is { } own ? Add(BiologyField.NaturalMortality, own, 10, MalePrefix) : females;
        SexBiology Sex((GrowthCurve Curve, LengthSpread Spread) sizes, int sex)
        {
            var weight = (sex == 0 ? _biology : input.MaleBiology()!).ToStock().Weight;
            WeightCurve curve = new(parameters.Constant(weight.A * input.WeightToCatchUnit), parameters.Constant(weight.B));
            return new(new ConstantMortality(sex == 0 ? females : males), sizes.Curve, sizes.Spread, curve);
        }

        return [.. growth.Select((sizes, sex) => new[] { Sex(sizes, sex) })];
    }

    public Reproduction AddReproduction(double[] lengths)
    {
        var biology = _biology.ToStock();

        // Eggs a fish are eggs of a thousand fish in thousands. Eggs by weight follow the study's unit of weight.
        var (form, first, second) = input.Fecundity switch
        {
            null => (FecundityForm.PerWeight, 1.0, 0.0),
            { IsByLength: true } eggs => (FecundityForm.PowerOfLength, eggs.A, eggs.B),
            var eggs => (FecundityForm.PerWeight, eggs.A / input.WeightToCatchUnit, eggs.B / Math.Pow(input.WeightToCatchUnit, 2)),
        };
        var fecundity = new Fecundity(form, parameters.Constant(first), parameters.Constant(second));
        return new(new TabulatedMaturity([.. lengths.Select(biology.Maturity.At)]), IsByAge: false, FirstMatureAge: 1, fecundity)
        {
            MaleShares = biology.SexChange is { } change ? [.. lengths.Select(change.MaleShare)] : null,
        };
    }

    private GrowthCurve Curve(BiologyValues biology, string prefix)
    {
        var rate = Add(BiologyField.K, biology.K, 10, prefix);
        if (biology.GrowthAnchors is { } anchors)
        {
            var first = Add(BiologyField.Length1, anchors.Length1, 3, prefix);
            return new VonBertalanffyGrowth(first, Add(BiologyField.Length2, anchors.Length2, 3, prefix), rate);
        }

        var (asymptote, t0) = (Add(BiologyField.Linf, biology.Linf, 3, prefix), biology.T0!.Value);
        var name = prefix + AssessmentQuantities.Of(BiologyField.T0);
        var origin = parameters.Add(new(name, ParameterGroup.Biology, t0, t0 - 10, (t0 + 9 * FirstCurveAge) / 10, null));
        return new GrowthFromOrigin(origin, asymptote, rate);
    }

    private ParameterId Add(BiologyField field, double? start, double factor, string prefix = "", bool canVary = true) =>
        parameters.Add(
            StudyParameters.Within(prefix + AssessmentQuantities.Of(field), ParameterGroup.Biology, start!.Value, factor),
            canVary);
}
