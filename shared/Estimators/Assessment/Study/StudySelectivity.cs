using Shoal.Dynamics.Fishing;
using Shoal.Dynamics.Parameters;
using Shoal.Dynamics.Structure;
using Curve = Shoal.Dynamics.Fishing.SelectivityCurve;
using Names = Shoal.Estimators.Assessment.AssessmentQuantities;

namespace Shoal.Estimators.Assessment.Study;

/// <summary>One source's curves as parameters. Those that are estimated start from the fish that were sampled.</summary>
/// <param name="users">The sources whose samples show the curve.</param>
internal sealed class StudySelectivity(
    AssessmentInput input, StudyParameters parameters, StockStructure structure, string owner, List<string> users, bool byAge)
{
    private readonly double[] _points = byAge ? structure.AgeValues() : structure.MidLengths();

    private double Step => _points[1] - _points[0];

    private double Span => _points[^1] - _points[0];

    public Curve AddCurve(SelectivitySettings given) => given.Shape switch
    {
        SelectivityShape.Logistic => new LogisticSelectivity(Midpoint(given), Rise(given)),
        SelectivityShape.Dome => new DomeSelectivity(
            Position(Names.SelectivityPeak, given.Position, Seen(0.6)),
            Width(Names.SelectivityRisingWidth, given.Width, (Seen(0.6) - Seen(0.025)) / 2),
            Width(Names.SelectivityFallingWidth, given.FallingWidth, Seen(0.975) - Seen(0.6))),
        SelectivityShape.DoubleLogistic => new LogisticDomeSelectivity(
            Midpoint(given),
            Rise(given),
            Position("selectivity_falling_midpoint", given.FallingPosition, Seen(0.99)),
            Width(Names.SelectivityFallingWidth, given.FallingWidth, Seen(0.99) - Seen(0.6))),
        _ => DoubleNormal(given),
    };

    /// <summary>It is logistic in length.</summary>
    public Retention AddRetention(RetentionSettings given)
    {
        var midpoint = Position("retention_l50", given.L50, Seen(0.3));
        var width = Width("retention_l50_to_l95", given.Width, Seen(0.3) - Seen(0.1));
        var scale = parameters.Constant(-Math.Log(Math.Log(19)), new(width, IsLogRatio: true));
        var level = parameters.Add(Of("discard_mortality", given.DiscardMortality, 0, 1, isEstimated: false) with { Unit = 0.1 });

        // Every large fish is kept, and the released die at one rate whatever their length.
        var (zero, always) = (parameters.Constant(0), parameters.Constant(40));
        SexedLogistic passed = new(parameters.Constant(-40), parameters.Constant(1), zero);
        return new(new(new(midpoint, scale, zero), always, Fall: null), new(passed, level));
    }

    /// <summary>In Stock Synthesis's terms. Its two ends are free unless they are given.</summary>
    private DoubleNormalSelectivity DoubleNormal(SelectivitySettings given)
    {
        ParameterId Add(string name, double? value, double start, double lower, double upper) =>
            parameters.Add(Of($"selectivity_{name}", value ?? start, lower, upper, isEstimated: value is null));
        ParameterId LogWidth(string name, double? value, double sd) =>
            Add(name, value, Math.Log(2 * Math.Pow(Math.Max(sd, Step), 2)), 2 * Math.Log(Step / 4), 2 * Math.Log(3 * Span));
        ParameterId End(string name, double? value) =>
            value is null ? parameters.Constant(Curve.Unset) : Add(name, value, 0, -10, 10);

        return new(
            Position(Names.SelectivityPeak, given.Position, Seen(0.6)),
            Add("top_logit", given.FallingPosition, -3, -8, 4),
            LogWidth("rising_log_width", given.Width, (Seen(0.6) - Seen(0.025)) / 2),
            LogWidth("falling_log_width", given.FallingWidth, Seen(0.975) - Seen(0.6)),
            End("first_logit", given.FirstLogit),
            End("last_logit", given.LastLogit))
        {
            BinWidth = Step,
        };
    }

    private ParameterId Midpoint(SelectivitySettings given) => Position(Names.Selectivity50(byAge), given.Position, Seen(0.3));

    private ParameterId Rise(SelectivitySettings given) => Width(Names.SelectivityRise(byAge), given.Width, Seen(0.3) - Seen(0.03));

    private Parameter Of(string name, double value, double lower, double upper, bool isEstimated) =>
        new(name, ParameterGroup.Selectivity, value, lower, upper, isEstimated ? StudyParameters.FirstPhase : null)
        {
            Owner = owner,
        };

    private ParameterId Position(string name, double? given, double start) =>
        parameters.Add(Of(name, given ?? start, _points[0] - Step / 2, _points[^1], given is null) with { Unit = Span / 10 });

    private ParameterId Width(string name, double? given, double start) =>
        parameters.Add(Of(name, given ?? Math.Max(start, Step), Step / 10, 2 * Span, given is null) with { Unit = null });

    /// <summary>A quantile of the lengths or ages that the curve's users sampled.</summary>
    private double Seen(double probability)
    {
        var (growth, plusAge) = (input.Biology.ToStock().Growth, input.Biology.PlusAge!.Value);
        double Place(CompositionSet set, int bin) => set.Kind == LikelihoodKind.Ages
            ? byAge ? set.LowerEdges[bin] : growth.LengthAtAge(set.LowerEdges[bin] + 0.5)
            : byAge ? Math.Clamp(growth.AgeAtLength(set.LowerEdges[bin]), 0, plusAge) : set.LowerEdges[bin];
        double Fish(CompositionSet set, int bin) => set.Samples.Sum(each => each.SampleSize * each.Proportions[bin]);

        var seen = input.Compositions.Where(set => users.Contains(set.Source) && set.Samples.All(each => each.Lengths is null))
            .SelectMany(set => set.LowerEdges.Select((_, bin) => (Place: Place(set, bin), Fish: Fish(set, bin))))
            .OrderBy(bin => bin.Place)
            .ToList();
        var left = probability * seen.Sum(bin => bin.Fish);
        foreach (var (place, count) in seen)
        {
            left -= count;
            if (left < 0)
            {
                return place;
            }
        }

        return byAge ? probability * plusAge : growth.LengthAtAge(probability * plusAge);
    }
}
