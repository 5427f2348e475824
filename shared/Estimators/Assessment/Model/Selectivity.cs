using Shoal.Numerics.Differentiation;

namespace Shoal.Estimators.Assessment.Model;

/// <summary>One curve, by length or by age. The other of the two is all ones.</summary>
/// <param name="AtAge">Averaged over the mid-year lengths of each age.</param>
/// <param name="Weight">By age: selectivity times the mean weight of the fish taken.</param>
internal sealed record Selectivity(SelectivitySettings Settings, Term ByLength, Term ByAge, Term AtAge, Term Weight)
{
    private delegate double Quantiles(double probability);

    /// <summary>The fleet or survey whose curve this is. Others may follow it.</summary>
    public required string Owner { get; init; }

    /// <summary>Where an estimated logistic curve reaches 95%.</summary>
    public (string Quantity, Term Value)? At95 { get; init; }

    /// <summary>The curve of every fleet and survey that has or follows one, by name.</summary>
    public static Dictionary<string, Selectivity> OfAll(AssessmentInput input, FishAtAge fish, ModelInputs inputs)
    {
        var sources = input.Fleets.Select(fleet => (fleet.Name, Settings: (SelectivitySettings?)fleet.Selectivity))
            .Concat(input.Surveys.Select(survey => (survey.Name, Settings: survey.Selectivity)))
            .Where(source => source.Settings is not null)
            .DistinctBy(source => source.Name)
            .ToList();
        var curves = new Dictionary<string, Selectivity>();
        foreach (var (owner, settings) in sources.Where(source => source.Settings!.Follows is null))
        {
            List<string> users =
                [owner, .. sources.Where(source => source.Settings!.Follows == owner).Select(source => source.Name)];
            var curve =
                Record(owner, settings!, current => SeenQuantiles(current, users, settings!.ByAge), fish, inputs);
            users.ForEach(user => curves[user] = curve);
        }

        return curves;
    }

    private static Selectivity Record(
        string owner, SelectivitySettings settings, Func<AssessmentInput, Quantiles> seenIn, FishAtAge fish, ModelInputs inputs)
    {
        var tape = inputs.Tape;
        var points = settings.ByAge ? fish.Ages : fish.Lengths;
        double step = points[1] - points[0], span = points[^1] - points[0];

        Term Position(string quantity, Func<Quantiles, double> start) =>
            inputs.FixedOr(settings.Position, current => new(
                ParameterKind.Selectivity, new(owner, quantity), start(seenIn(current)), points[0] - step / 2,
                points[^1], Unit: span / 10));
        Term Width(double? given, string quantity, Func<Quantiles, double> start) =>
            inputs.FixedOr(given, current => new(
                ParameterKind.Selectivity, new(owner, quantity), Math.Max(start(seenIn(current)), step), step / 10,
                2 * span));

        Term curve;
        (string, Term)? at95 = null;
        if (settings.Shape == SelectivityShape.Dome)
        {
            curve = Curves.Dome(
                tape.Constant(points),
                Position(AssessmentQuantities.SelectivityPeak, seen => seen(0.6)),
                Width(settings.Width, AssessmentQuantities.SelectivityRisingWidth,
                    seen => (seen(0.6) - seen(0.025)) / 2),
                Width(settings.FallingWidth, AssessmentQuantities.SelectivityFallingWidth,
                    seen => seen(0.975) - seen(0.6)));
        }
        else
        {
            var at50 = Position(AssessmentQuantities.Selectivity50(settings.ByAge), seen => seen(0.3));
            var rise = Width(
                settings.Width, AssessmentQuantities.SelectivityRise(settings.ByAge), seen => seen(0.3) - seen(0.03));
            curve = Curves.Logistic(tape.Constant(points), at50, rise);
            at95 = settings.Width is null ? (AssessmentQuantities.Selectivity95(settings.ByAge), at50 + rise) : null;
        }

        var byLength = settings.ByAge ? tape.Constant(1).Repeat(fish.Lengths.Length) : curve;
        var byAge = settings.ByAge ? curve * fish.Present : fish.Present;
        return new(settings, byLength, byAge, fish.MidyearKey.Times(byLength) * byAge, fish.MidyearKey.Times(byLength * fish.WeightAtLength) * byAge)
        {
            Owner = owner,
            At95 = at95,
        };
    }

    /// <summary>The quantiles of the lengths or ages that these sources sampled, from which a curve starts.</summary>
    private static Quantiles SeenQuantiles(AssessmentInput input, List<string> sources, bool byAge)
    {
        var growth = input.Biology.ToStock().Growth;
        var plusAge = input.Biology.PlusAge!.Value;
        double Place(CompositionSet set, int bin) => set.Kind == LikelihoodKind.Ages
            ? byAge ? set.LowerEdges[bin] : growth.LengthAtAge(set.LowerEdges[bin] + 0.5)
            : byAge ? Math.Clamp(growth.AgeAtLength(set.LowerEdges[bin]), 0, plusAge) : set.LowerEdges[bin];

        var seen = input.Compositions.Where(set => sources.Contains(set.Source))
            .SelectMany(set =>
                set.LowerEdges.Select((_, bin) =>
                    (Place: Place(set, bin), Fish: set.Samples.Sum(each => each.SampleSize * each.Proportions[bin]))))
            .OrderBy(bin => bin.Place)
            .ToList();
        return probability =>
        {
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
        };
    }
}
