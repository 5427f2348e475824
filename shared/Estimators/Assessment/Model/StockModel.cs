using Shoal.Numerics.Differentiation;
using Shoal.Numerics.Optimization;

namespace Shoal.Estimators.Assessment.Model;

/// <summary>
/// The whole model on one tape. Every term holds its value at the parameters that the model last moved to.
/// </summary>
internal sealed class StockModel
{
    /// <summary>The SD of log catch: small, so that the catch is as good as known.</summary>
    private const double CatchSd = 0.01;

    private readonly ModelInputs _inputs;
    private readonly List<Part> _parts = [];
    private readonly Term _objective, _shortfall;

    /// <param name="input">With its biology and population bins complete.</param>
    public StockModel(AssessmentInput input, HeldValue? held = null)
    {
        _inputs = new(input);
        Held = held;
        Values = new(input, held, _inputs);
        Fish = new(input, Values, _inputs.Tape);
        Selectivities = Selectivity.OfAll(input, Fish, _inputs);
        Population = new(input, Fish, Selectivities, Values, _inputs);
        Observations = new(_inputs, Fish, Selectivities, Population);
        Indices = [.. PlacesOf(input.Surveys, survey => survey.Index.Count > 0).Select(Observations.Index)];
        Compositions =
            [.. PlacesOf(input.Compositions, set => set.Samples.Count > 0).Select(Observations.Compositions)];
        _shortfall = Term.Join([.. Population.Years.Select(year => year.NeededF)]).Map(Population.Ceiling.Shortfall);
        AddParts();
        var weights = _inputs.Data(current => [.. _parts.Select(part => part.Weight(current))]);
        _objective = Term.Join([.. _parts.Select(part => part.Value)]).Dot(weights);
        Function = new RecordedObjective(_objective);
        (Lower, Upper) = Bounds();
    }

    public AssessmentInput Input => _inputs.Current;

    public HeldValue? Held { get; }

    public IReadOnlyList<Parameter> Parameters => _inputs.Parameters;

    /// <summary>The bounds on the scale of the search.</summary>
    public double[] Lower { get; private set; }

    public double[] Upper { get; private set; }

    public StockValues Values { get; }

    public FishAtAge Fish { get; }

    public Dictionary<string, Selectivity> Selectivities { get; }

    public Population Population { get; }

    public Observations Observations { get; }

    public IReadOnlyList<ExpectedIndex> Indices { get; }

    public IReadOnlyList<ExpectedCompositions> Compositions { get; }

    /// <summary>The objective by the parameters. Evaluating it moves the model.</summary>
    public ISmoothObjective Function { get; }

    public double Objective => _objective.Value;

    /// <summary>
    /// Takes other catches, index values, compositions, errors and weights, which count from the next move.
    /// False, with nothing changed, where the input differs in more than those.
    /// </summary>
    public bool TryReplaceData(AssessmentInput input)
    {
        if (!_inputs.Accepts(input))
        {
            return false;
        }

        _inputs.Replace(input);
        (Lower, Upper) = Bounds();
        return true;
    }

    public CatchShortfall Shortfall() =>
        new(YearsShortBy(CatchSd), YearsAtMaxF: YearsShortBy(0), IsShortOfInitialCatch());

    public bool IsShortOfInitialCatch() =>
        Population.InitialCatches.Any(each => !(each.Expected.Value > 0.95 * each.Observed));

    public int IndexOf(string group, string quantity) =>
        Parameters.Select(parameter => parameter.Key).ToList().IndexOf(new(group, quantity));

    public void MoveTo(ReadOnlySpan<double> x) => _inputs.Tape.Replay(x);

    public List<LikelihoodPart> Likelihood() =>
        [.. _parts.Select(part => new LikelihoodPart(part.Kind, part.Source, part.Value.Value, part.Weight(Input)))];

    private static IEnumerable<int> PlacesOf<T>(IReadOnlyList<T> sources, Func<T, bool> hasData) =>
        Enumerable.Range(0, sources.Count).Where(place => hasData(sources[place]));

    private (double[] Lower, double[] Upper) Bounds() => (
        [.. Parameters.Select(parameter => parameter.ToSearch(parameter.Lower))],
        [.. Parameters.Select(parameter => parameter.ToSearch(parameter.Upper))]);

    private List<int> YearsShortBy(double share)
    {
        var shortFleetYears = Enumerable.Range(0, _shortfall.Length).Where(i => !(_shortfall.Values[i] <= share));
        return [.. shortFleetYears.Select(i => Input.FirstYear + i / Input.Fleets.Count).Distinct()];
    }

    private void AddParts()
    {
        _parts.Add(new(LikelihoodKind.Catch, QuantityKey.WholeStock, Curves.HalfSquares(_shortfall / CatchSd), _ => 1));
        foreach (var (fleet, observed, expected) in Population.InitialCatches)
        {
            // Stock Synthesis's form, which stays finite where the model takes nothing.
            var logRatio = ((expected / observed + 0.1) / 1.1).Log();
            _parts.Add(new(LikelihoodKind.InitialCatch, fleet, Curves.HalfSquares(logRatio / CatchSd), _ => 1));
        }

        foreach (var (place, _, _, value) in Indices)
        {
            _parts.Add(
                new(LikelihoodKind.Index, Input.Surveys[place].Name, value, current => current.Surveys[place].Weight));
        }

        foreach (var (place, _, value) in Compositions)
        {
            var set = Input.Compositions[place];
            _parts.Add(new(set.Kind, set.Source, value, current => current.Compositions[place].Weight));
        }

        if (Input.RecruitmentDeviations is { } settings && Population.Deviations.Count > 0)
        {
            // Stock Synthesis counts ln sigma only as far as the bias is adjusted.
            var sigma = Input.Biology.RecruitmentSigma!.Value;
            var constant = settings.BiasAdjustment * Population.Deviations.Count * Math.Log(sigma);
            var value = Curves.HalfSquares(Term.Join([.. Population.Deviations]) / sigma) + constant;
            _parts.Add(new(LikelihoodKind.Recruitment, QuantityKey.WholeStock, value, _ => settings.Weight));
        }

        if (Values.Priors.Count > 0)
        {
            _parts.Add(new(LikelihoodKind.Priors, QuantityKey.WholeStock, Term.Join([.. Values.Priors]).Sum(), _ => 1));
        }
    }

    private sealed record Part(LikelihoodKind Kind, string Source, Term Value, Func<AssessmentInput, double> Weight);
}
