using Shoal.Dynamics.Parameters;

namespace Shoal.Ingestion.Ss3.Models;

/// <summary>
/// The control file's parameters, in the order that they are met. A line holds the bounds, the start, the prior's mean,
/// SD and type, and the phase. A long one goes on to say how the parameter varies.
/// </summary>
internal sealed class Ss3Parameters(Ss3Tokens file, Ss3Starter starter, Ss3ParFile? par)
{
    public const int Lower = 0, Upper = 1, Start = 2, PriorMean = 3, PriorSd = 4, PriorType = 5, Phase = 6;
    public const int Link = 7, DeviationCode = 8, DeviationStart = 9, DeviationEnd = 10, DeviationPhase = 11;
    public const int Design = 12, DesignForm = 13;
    public const int ShortLine = 7, LongLine = 14;

    private readonly List<(Parameter Parameter, Ss3Row Line)> _all = [];

    public Ss3Tokens File => file;

    public bool AreFromPar => par is not null;

    /// <summary>A first phase fits R0 alone to an index of depletion, and the others come one later.</summary>
    public ParameterId? FittedFirst { get; set; }

    public int Count => _all.Count;

    public IEnumerable<ParameterId> All => Enumerable.Range(0, _all.Count).Select(index => new ParameterId(index));

    public Parameter this[ParameterId id] => _all[id.Index].Parameter;

    public Ss3Row LineOf(ParameterId id) => _all[id.Index].Line;

    public ParameterId Read(string name, ParameterGroup group, int width = LongLine) =>
        Add(name, group, file.Row($"the parameter {name}", width));

    /// <summary>One that has no line of its own.</summary>
    public ParameterId Add(
        string name, ParameterGroup group, double value, (double Lower, double Upper) bounds, int phase) =>
        Add(name, group, new(file, file.Line, [bounds.Lower, bounds.Upper, value, 0, 0, 0, phase]));

    public ParameterId Add(string name, ParameterGroup group, Ss3Row line)
    {
        if (_all.Count == Ss3Limits.Parameters)
        {
            throw line.Refuse($"The model has over {Ss3Limits.Parameters:N0} parameters.", "Use fewer.");
        }

        if (line.Whole(Phase, $"the phase of {name}", -99_999, 9999) == -9999)
        {
            throw line.Lacks("values from profilevalues.ss (phase -9999)");
        }

        var value = par?.Next(group, name).Value ?? line[Start];
        var parameter =
            new Parameter(name, group, value, line[Lower], line[Upper], Phase: null) { Prior = PriorOf(line, name) };
        _all.Add((parameter, line));
        return new(_all.Count - 1);
    }

    public void Change(ParameterId id, Func<Parameter, Parameter> change) =>
        _all[id.Index] = (change(this[id]), LineOf(id));

    public void SetPhase(ParameterId id, int phase)
    {
        double[] values = [.. LineOf(id).Values];
        values[Phase] = phase;
        _all[id.Index] = (this[id], LineOf(id) with { Values = values });
    }

    /// <summary>
    /// A number that chooses a bin or a form. It cannot be estimated, or vary but by fixed deviations.
    /// </summary>
    public double Setting(ParameterId id)
    {
        var line = LineOf(id);
        var isFixed = line[Phase] < 0
            && (!Varies(id) || (line[Link], line[Design], line[DeviationPhase] < 0) == (0, 0, true));
        return isFixed ? this[id].Value : throw line.Lacks($"estimating {this[id].Name}, or varying it through time");
    }

    public bool Varies(ParameterId id) =>
        LineOf(id) is { Values.Length: LongLine } line && (line[Link], line[DeviationCode], line[Design]) != (0, 0, 0);

    public Ss3Row? FirstVarying(IEnumerable<ParameterId> ids) => ids.Where(Varies).Select(LineOf).FirstOrDefault();

    public int? PhaseOf(ParameterId id)
    {
        var phase = (int)LineOf(id)[Phase];
        phase = id == FittedFirst ? 1 : phase > 0 && FittedFirst is not null ? phase + 1 : phase;
        return phase < 0 || Math.Max(phase, 1) > starter.LastPhase ? null : Math.Max(phase, 1);
    }

    /// <param name="last">Those that are estimated after all the others.</param>
    public Parameter[] Finish(IReadOnlyCollection<ParameterId> last)
    {
        par?.CheckAllUsed();
        var afterAll = All.Except(last).Max(PhaseOf) + 1;
        Parameter[] parameters = [.. All.Select(id => Finish(id, last.Contains(id) ? afterAll : PhaseOf(id)))];
        return parameters.Count(parameter => parameter.Phase is not null) <= Ss3Limits.EstimatedParameters
            ? parameters
            : throw file.Refuse(
                file.Line, $"The model estimates over {Ss3Limits.EstimatedParameters:N0} parameters.", "Fix some.");
    }

    /// <summary>A power of two, so that dividing by it loses no digit.</summary>
    private static double UnitOf(Parameter parameter)
    {
        var unit = Math.Min((parameter.Upper - parameter.Lower) / 10, Math.Max(1, Math.Abs(parameter.Value) / 4));
        return unit > 0 ? Math.ScaleB(1, (int)Math.Round(Math.Log2(unit))) : 1;
    }

    private static Prior? PriorOf(Ss3Row line, string name)
    {
        var type = line.Whole(PriorType, $"the type of {name}'s prior", -9, 6);
        var mean = line[PriorMean];
        var sd = line[PriorSd];
        if (type > 0 && sd <= 0 && line[Start] > -900)
        {
            throw line.Refuse($"The prior of {name} has an SD of {sd}.", "Give an SD over 0, or the prior type 0.");
        }

        // Stock Synthesis drops a prior whose bounds allow values that it has no density for.
        return type switch
        {
            1 => new SymmetricBetaPrior(sd),
            2 => new BetaPrior(mean, sd),
            3 when line[Lower] > 0 => new LogNormalPrior(mean, sd),
            4 when line[Lower] > 0 => new LogNormalPrior(mean - sd * sd / 2, sd),
            5 when line[Lower] >= 0 => new GammaPrior(mean, sd),
            6 => new NormalPrior(mean, sd),
            _ => null,
        };
    }

    private Parameter Finish(ParameterId id, int? phase)
    {
        var (parameter, line) = _all[id.Index];
        var (value, lower, upper) = (parameter.Value, parameter.Lower, parameter.Upper);
        var rounding = 1e-9 * Math.Max(1, Math.Abs(value));
        if (phase is not null && !(value >= lower - rounding && value <= upper + rounding))
        {
            throw line.Refuse(
                $"{parameter.Name} starts at {value}, outside its bounds of {lower} and {upper}.",
                "Move the start or the bounds.");
        }

        return parameter with
        {
            Phase = phase,
            Unit = UnitOf(parameter),
            Value = phase is null ? value : Math.Max(lower, Math.Min(value, upper)),
            HasSoftBounds = starter.HasSoftBounds && parameter.Group == ParameterGroup.Selectivity && line[Phase] > 0,
        };
    }
}
