using Shoal.Dynamics.Parameters;
using Shoal.Estimators.Assessment;
using Shoal.Estimators.Integrated.Objective;
using Shoal.Numerics.Optimization;
using Fleet = Shoal.Dynamics.Fishing.Fleet;

namespace Shoal.Estimators.Integrated.Fitting;

/// <summary>A model's objective in one phase, as a function of its free parameters on their scale of search.</summary>
internal sealed class SearchModel
{
    /// <param name="held">The places of estimated parameters that stay as they are. Their priors still count.</param>
    public SearchModel(IntegratedModel model, int? phase = null, IReadOnlyCollection<int>? held = null)
    {
        (Model, Phase, Held) = (model, phase ?? model.LastPhase(), held ?? []);
        Free = FreeIn(model, Phase, Held);
        Recorded = new(model, Phase, Free);
        Supply = new(Recorded.History);
        KeepOnlyObjective();
        Function = new RecordedObjective(Recorded.Objective);
        ReadParameters();
    }

    public IntegratedModel Model { get; private set; }

    public RecordedModel Recorded { get; }

    public int Phase { get; }

    public IReadOnlyCollection<int> Held { get; }

    /// <summary>The places of the free parameters among the model's.</summary>
    public int[] Free { get; }

    /// <summary>Those that are free.</summary>
    public Parameter[] Parameters { get; private set; } = [];

    public double[] Lower { get; private set; } = [];

    public double[] Upper { get; private set; } = [];

    public double[] Start => PointOf(Model);

    /// <summary>Those before this one in which a parameter is freed.</summary>
    public IEnumerable<int> EarlierPhases =>
        Parameters.Select(parameter => parameter.Phase!.Value).Where(phase => phase < Phase).Distinct().Order();

    public QuantityKey[] Keys => [.. Parameters.Select(KeyOf)];

    /// <summary>Evaluating it moves the model.</summary>
    public ISmoothObjective Function { get; }

    /// <summary>As of the last move.</summary>
    public CatchSupply Supply { get; }

    public double Objective => Recorded.Objective.Value;

    public static QuantityKey KeyOf(Parameter parameter) => new(
        parameter.Owner ?? QuantityKey.WholeStock,
        KindOf(parameter) == ParameterKind.RecruitmentDeviation
            ? AssessmentQuantities.RecruitmentDeviation
            : parameter.Name,
        parameter.Year);

    public static ParameterKind KindOf(Parameter parameter) => parameter.Group switch
    {
        ParameterGroup.Biology or ParameterGroup.Recruitment => ParameterKind.Biology,
        ParameterGroup.EarlyRecruitment or ParameterGroup.MainRecruitment or ParameterGroup.LateRecruitment =>
            ParameterKind.RecruitmentDeviation,
        ParameterGroup.InitialF => ParameterKind.InitialF,
        ParameterGroup.Selectivity or ParameterGroup.Tags or ParameterGroup.Catchability => ParameterKind.Selectivity,
        _ => ParameterKind.Yearly,
    };

    public static int[] FreeIn(IntegratedModel model, int phase, IReadOnlyCollection<int> held) =>
    [
        .. from place in Enumerable.Range(0, model.Stock.Parameters.Length)
           let parameter = model.Stock.Parameters[place]
           where parameter.Phase <= phase && parameter.Upper > parameter.Lower && !held.Contains(place)
           select place,
    ];

    /// <summary>Leaves out of the search whatever else has been recorded on its tape.</summary>
    public void KeepOnlyObjective() => Recorded.Tape.KeepOnly([Recorded.Objective, .. Supply.Terms]);

    public void MoveTo(ReadOnlySpan<double> x) => Recorded.Tape.Replay(x);

    /// <summary>The values of this same model at another start, as a point of the search.</summary>
    public double[] PointOf(IntegratedModel model) =>
        [.. Free.Select(place => model.Stock.Parameters[place]).Select(each => each.ToSearch(each.Value))];

    /// <summary>The model, with its free parameters at this point of the search.</summary>
    public IntegratedModel At(double[] x)
    {
        double[] values = [.. Model.Stock.Parameters.Select(parameter => parameter.Value)];
        for (var i = 0; i < Free.Length; i++)
        {
            values[Free[i]] = Parameters[i].FromSearch(x[i]);
        }

        return Model.StartingAt(values);
    }

    /// <summary>
    /// Takes other catches, observations, errors, weights and starts, which count from the next move. False, with
    /// nothing changed, where the other model differs in more, or was not made from this one by `with`.
    /// </summary>
    public bool TryReplaceData(IntegratedModel other)
    {
        var (mine, theirs) = (Model.Stock, other.Stock);
        var hasSameDesign = Model with { Stock = theirs, Data = other.Data } == other
            && mine with { Parameters = theirs.Parameters, Fleets = theirs.Fleets } == theirs
            && Match(mine.Parameters, theirs.Parameters, HaveSameDesign)
            && Match(mine.Fleets, theirs.Fleets, HaveSameDesign)
            && Match(Model.Data, other.Data, (one, two) => one.HasDesignOf(two));
        if (hasSameDesign)
        {
            Recorded.ReplaceData(other);
            Model = other;
            ReadParameters();
        }

        return hasSameDesign;
    }

    private static bool Match<T>(T[] first, T[] second, Func<T, T, bool> same) =>
        first.Length == second.Length && first.Zip(second, same).All(matches => matches);

    private static bool HaveSameDesign(Fleet one, Fleet two) =>
        one with { Landings = two.Landings } == two
        && Match(one.Landings, two.Landings, (first, second) => first with { Amount = second.Amount } == second);

    private bool HaveSameDesign(Parameter one, Parameter two) =>
        one == two || (Parameters.Contains(one) && one with { Value = two.Value } == two);

    private void ReadParameters()
    {
        Parameters = [.. Free.Select(place => Model.Stock.Parameters[place])];
        Lower = [.. Parameters.Select(parameter => parameter.ToSearch(parameter.Lower))];
        Upper = [.. Parameters.Select(parameter => parameter.ToSearch(parameter.Upper))];
    }
}
