using Shoal.Numerics.Differentiation;

namespace Shoal.Estimators.Assessment.Model;

/// <param name="Place">Among the input's surveys.</param>
/// <param name="Abundance">What the survey measures in each year of its index.</param>
internal sealed record ExpectedIndex(int Place, Term Abundance, Term LogCatchability, Term NegativeLogLikelihood);

/// <param name="Place">Among the input's sets of compositions.</param>
/// <param name="Proportions">One for each sample.</param>
internal sealed record ExpectedCompositions(int Place, IReadOnlyList<Term> Proportions, Term NegativeLogLikelihood);

/// <summary>What the data would be under the model, and their negative log-likelihoods.</summary>
internal sealed class Observations(
    ModelInputs inputs, FishAtAge fish, Dictionary<string, Selectivity> curves, Population population)
{
    /// <summary>Added to every proportion, observed and expected, so that an empty bin has a logarithm.</summary>
    private const double SmallShare = 1e-7;

    private readonly Dictionary<(int Year, double? Month), Term> _vulnerable = [];

    public static double SampleSize(AssessmentInput input, Composition sample) =>
        Math.Min(sample.SampleSize, input.MaxSampleSize ?? double.MaxValue);

    /// <summary>Shares each population bin among the data bins that it overlaps.</summary>
    public static Link[] Rebinning(double[] populationEdges, double width, double[] dataEdges)
    {
        var links = new List<Link>();
        for (var from = 0; from < populationEdges.Length; from++)
        {
            for (var to = 0; to < dataEdges.Length; to++)
            {
                var lower = to == 0 ? populationEdges[from] : Math.Max(populationEdges[from], dataEdges[to]);
                var upper = Math.Min(
                    populationEdges[from] + width, to + 1 < dataEdges.Length ? dataEdges[to + 1] : double.MaxValue);
                if (upper - lower > 1e-9 * width)
                {
                    links.Add(new(from, to, (upper - lower) / width));
                }
            }
        }

        return [.. links];
    }

    public Term Abundance(Survey survey, int year) => survey.Measure switch
    {
        SurveyMeasure.SpawningOutput => population.In(year).Eggs,
        SurveyMeasure.Recruits => population.In(year).Numbers[0],
        SurveyMeasure.Biomass => VulnerableNumbers(year, survey.Month).Dot(curves[survey.Name].Weight),
        _ => VulnerableNumbers(year, survey.Month).Dot(curves[survey.Name].AtAge),
    };

    /// <summary>Lognormal, with ln q the inverse-variance weighted mean of ln(observed / abundance).</summary>
    public ExpectedIndex Index(int place)
    {
        var survey = inputs.Current.Surveys[place];
        var abundance = Term.Join([.. survey.Index.Select(point => Abundance(survey, point.Year))]);
        var observed = inputs.Data(current => [.. current.Surveys[place].Index.Select(point => point.Value)]);
        var errors = inputs.Data(current => [.. current.Surveys[place].Index.Select(point => point.LogSe)]);

        var logRatio = (observed / abundance).Log();
        var precision = 1 / (errors * errors);
        var logCatchability = logRatio.Dot(precision / precision.Sum());
        var negativeLogLikelihood = Curves.HalfSquares((logRatio - logCatchability) / errors) + errors.Log().Sum();
        return new(place, abundance, logCatchability, negativeLogLikelihood);
    }

    /// <summary>Multinomial, as n times the sum of observed ln(observed / expected).</summary>
    public ExpectedCompositions Compositions(int place)
    {
        var input = inputs.Current;
        var set = input.Compositions[place];
        var isFleet = input.Fleets.Any(fleet => fleet.Name == set.Source);
        double? month = isFleet ? null : input.Surveys.First(survey => survey.Name == set.Source).Month;
        var binned = set.Kind == LikelihoodKind.Lengths ? AtLength(set) : AtAgeRead(set);
        var ones = inputs.Tape.Constant(1).Repeat(set.LowerEdges.Length);
        var counts = set.Samples.Select(sample => binned(sample, VulnerableNumbers(sample.Year, month)));
        Term[] proportions = [.. counts.Select(inBins => inBins / inBins.Dot(ones))];

        var total = 1 + set.LowerEdges.Length * SmallShare;
        Term ByBin(Func<AssessmentInput, Composition, double, double> value) => inputs.Data(current =>
            [.. current.Compositions[place].Samples.SelectMany(
                sample => sample.Proportions.Select(share => value(current, sample, share)))]);
        var observed = ByBin((_, _, share) => share + SmallShare);
        var observedFish =
            ByBin((current, sample, share) => (share + SmallShare) * (SampleSize(current, sample) / total));
        var expected = Term.Join(proportions) + SmallShare;
        return new(place, proportions, (observed / expected).Log().Dot(observedFish));
    }

    /// <summary>The fish that a survey meets in its month, or that a fleet meets through the year.</summary>
    private Term VulnerableNumbers(int year, double? month)
    {
        if (!_vulnerable.TryGetValue((year, month), out var numbers))
        {
            var stock = population.In(year);
            _vulnerable[(year, month)] = numbers = month is { } at
                ? Population.After((at - 1) / 12, stock.Numbers, stock.Z)
                : stock.MeanNumbers();
        }

        return numbers;
    }

    private Func<Composition, Term, Term> AtLength(CompositionSet set)
    {
        var curve = curves[set.Source];
        var links = Rebinning(fish.LowerEdges, inputs.Current.PopulationBins!.Width, set.LowerEdges);
        return (_, numbers) =>
            ((numbers * curve.ByAge).Through(fish.MidyearKey) * curve.ByLength).Through(links, set.LowerEdges.Length);
    }

    private Func<Composition, Term, Term> AtAgeRead(CompositionSet set)
    {
        var (tape, curve) = (inputs.Tape, curves[set.Source]);
        var exact = Rebinning(fish.Ages, 1, set.LowerEdges);

        // A reading is rounded, so a bin begins half a year under its lower edge.
        var edges = tape.Constant(set.LowerEdges) - 0.5;
        Term Readings(AgeingError error, int age) =>
            Curves.NormalShares(edges, tape.Constant(error.MeanReading[age]), tape.Constant(error.Sd[age]));
        var misread = inputs.Current.AgeingErrors
            .Where(error => set.Samples.Any(sample => sample.AgeingError == error.Name))
            .ToDictionary(
                error => error.Name, error => Term.Join([.. fish.Ages.Select((_, age) => Readings(error, age))]));
        return (sample, numbers) => sample.AgeingError is { } name
            ? (numbers * curve.AtAge).Through(misread[name])
            : (numbers * curve.AtAge).Through(exact, set.LowerEdges.Length);
    }
}
