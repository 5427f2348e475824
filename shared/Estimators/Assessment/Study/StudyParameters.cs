using Shoal.Dynamics.Parameters;

namespace Shoal.Estimators.Assessment.Study;

/// <summary>A study's parameters in the order that they are met, each with what the study says of it.</summary>
internal sealed class StudyParameters(AssessmentInput input)
{
    /// <summary>A first search holds the biology and keeps recruits on the curve. A second frees everything.</summary>
    public const int FirstPhase = 1, LastPhase = 2;

    private readonly List<Parameter> _all = [];
    private readonly List<QuantityKey> _named = [];

    /// <summary>One that the study cannot name.</summary>
    public ParameterId Constant(double value, Offset? offset = null) =>
        Append(new("constant", ParameterGroup.Biology, value, value, value, Phase: null) { Offset = offset });

    /// <summary>One on the scale of its logarithm, which may move by a factor either way.</summary>
    public static Parameter Within(string name, ParameterGroup group, double start, double factor, int? phase = null) =>
        new(name, group, start, start / factor, start * factor, phase) { Unit = null };

    /// <param name="usual">With its default start and bounds, and a phase where it is estimated by default.</param>
    /// <param name="canVary">The model follows its changes through time.</param>
    public ParameterId Add(Parameter usual, bool canVary = true)
    {
        var key = new QuantityKey(usual.Owner ?? QuantityKey.WholeStock, usual.Name);
        var settings = input.ParameterSettings().Where(each => (each.Group, each.Name) == (key.Group, key.Quantity)).ToList();
        var parameter = settings.Aggregate(usual, Apply);
        if (parameter.Phase is not null && !(parameter.Lower < parameter.Upper && (parameter.Unit is not null || parameter.Lower > 0)))
        {
            throw new ParameterException(ParameterFault.CrossedBounds, key, usual.Value, []);
        }

        _named.Add(key);
        int[] changes = [.. settings.SelectMany(each => each.Blocks).Order()];
        if (changes.Length > 0 && !canVary)
        {
            throw new ParameterException(ParameterFault.CannotVary, key, usual.Value, []);
        }

        parameter = parameter.Phase is null ? parameter : Inside(parameter);
        return Append(changes.Length == 0 ? parameter : parameter with { Variation = BlocksOf(parameter, changes) });
    }

    public ParameterId Append(Parameter parameter)
    {
        _all.Add(parameter);
        return new(_all.Count - 1);
    }

    public Parameter[] Finish()
    {
        if (input.Parameters.FirstOrDefault(each => !_named.Contains(new(each.Group, each.Name))) is { } unknown)
        {
            var choices = _named.Where(key => key.Group == unknown.Group).Select(key => key.Quantity);
            throw new ParameterException(ParameterFault.Unknown, new(unknown.Group, unknown.Name), 0, [.. choices]);
        }

        return [.. _all];
    }

    private static Parameter Inside(Parameter parameter) =>
        parameter with { Value = Math.Clamp(parameter.Value, parameter.Lower, parameter.Upper) };

    private static Parameter Apply(Parameter parameter, ParameterSettings given) => parameter with
    {
        Value = given.Value ?? parameter.Value,
        Lower = given.Lower ?? Math.Min(parameter.Lower, given.Value ?? double.MaxValue),
        Upper = given.Upper ?? Math.Max(parameter.Upper, given.Value ?? double.MinValue),
        Phase = given.IsEstimated switch { true => parameter.Phase ?? LastPhase, false => null, null => parameter.Phase },
        Prior = given.Prior switch
        {
            null => parameter.Prior,
            { Lognormal: true } prior => new LogNormalPrior(Math.Log(prior.Centre), prior.Spread),
            var prior => new NormalPrior(prior.Centre, prior.Spread),
        },
    };

    /// <summary>Each block's value is estimated, within the same bounds and under the same prior.</summary>
    private TimeVariation BlocksOf(Parameter parameter, int[] firstYears)
    {
        Block From(int year, int i)
        {
            var last = i + 1 < firstYears.Length ? firstYears[i + 1] - 1 : 99_999;
            return new(new(year, last), Append(Inside(parameter) with { Year = year, Phase = parameter.Phase ?? LastPhase }));
        }

        return new([new Blocks(BlockForm.Replacement, [.. firstYears.Select(From)])]);
    }
}
