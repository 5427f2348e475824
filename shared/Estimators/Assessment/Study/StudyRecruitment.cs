using Shoal.Biology;
using Shoal.Dynamics.Life;
using Shoal.Dynamics.Parameters;

namespace Shoal.Estimators.Assessment.Study;

/// <summary>A study's Beverton-Holt curve, and its deviations.</summary>
internal sealed class StudyRecruitment
{
    private const double WidestDeviation = 10;

    private readonly AssessmentInput _input;
    private readonly StudyParameters _parameters;
    private readonly ParameterId _steepness, _unfished;

    public StudyRecruitment(AssessmentInput input, StudyParameters parameters)
    {
        (_input, _parameters) = (input, parameters);
        var (name, steepness) = (AssessmentQuantities.Of(BiologyField.Steepness), input.Biology.Steepness!.Value);
        _steepness = parameters.Add(new(name, ParameterGroup.Recruitment, steepness, 0.201, 1, null) { Unit = 0.1 }, false);
        var unfished = StudyParameters.Within(
            AssessmentQuantities.R0, ParameterGroup.Recruitment, RecruitsToSupplyCatch(), 1000, StudyParameters.FirstPhase);
        _unfished = parameters.Add(unfished, canVary: false);
    }

    public Recruitment AddDeviations()
    {
        var zero = _parameters.Constant(0);
        var settings = _input.RecruitmentDeviations;
        Period years = settings is null ? new(0, -1) : new(settings.From, settings.To);
        RecruitmentDeviation In(int year)
        {
            const string Name = AssessmentQuantities.RecruitmentDeviation;
            var deviation = new Parameter(
                Name, ParameterGroup.MainRecruitment, 0, -WidestDeviation, WidestDeviation, StudyParameters.LastPhase);
            return new(year, _parameters.Append(deviation with { Year = year }), settings!.BiasAdjustmentIn(year));
        }

        return new()
        {
            Curve = new BevertonHoltCurve(_steepness),
            Unfished = _unfished,
            Sd = _parameters.Constant(_input.Biology.RecruitmentSigma ?? 0),
            Autocorrelation = zero,
            Regime = zero,
            Deviations = new(DeviationBasis.Curve, [.. years.Years().Select(In)], years),
            Shares = [new(0, 0, 0, [])],
            FemaleShares = [_parameters.Constant(0.5)],
        };
    }

    // The recruits at which the mean catch is a quarter of what dies naturally in an unfished stock.
    private double RecruitsToSupplyCatch()
    {
        var biology = _input.Biology.ToStock();
        var mortality = biology.NaturalMortality;
        var weight = biology.Weight with { A = biology.Weight.A * _input.WeightToCatchUnit };
        var midyearLengths = Enumerable.Range(0, biology.PlusAge + 1).Select(age => biology.Growth.LengthAtAge(age + 0.5));
        double[] weights = [.. midyearLengths.Select(weight.At)];
        var deadBiomass = mortality * PerRecruit.Sum([.. weights.Select(_ => mortality)], plusGroup: true, weights);
        return 4 * _input.Fleets.Sum(fleet => fleet.Catch.Average() / (fleet.InNumbers ? 1 : deadBiomass));
    }
}
