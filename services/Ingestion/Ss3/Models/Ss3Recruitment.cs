using Shoal.Dynamics.Life;
using Shoal.Dynamics.Outlook;
using Shoal.Dynamics.Parameters;
using static Shoal.Ingestion.Ss3.Models.Ss3Parameters;

namespace Shoal.Ingestion.Ss3.Models;

/// <summary>The control file's recruitment curve and deviations.</summary>
internal sealed class Ss3Recruitment
{
    private readonly Ss3Parameters _parameters;
    private readonly Ss3Frame _frame;
    private readonly Ss3ForecastFile _forecast;

    public Ss3Recruitment(
        Ss3Parameters parameters,
        Ss3Variations variations,
        Ss3Frame frame,
        Ss3ForecastFile forecast,
        Ss3Biology biology)
    {
        (_parameters, _frame, _forecast) = (parameters, frame, forecast);
        var file = parameters.File;
        var form = file.Whole("the form of the recruitment curve", 2, 10);
        if (form is 5 or >= 8)
        {
            throw file.Lacks($"recruitment curve {form}");
        }

        var startsOnCurve = file.Flag("whether initial recruitment is on the curve");
        file.Number("the unused setting of sigma R");
        var logUnfished = Read("LN(R0)");
        var curve = ReadCurve(form);
        var (sd, regime, autocorrelation) = (Read("sigmaR"), Read("regime"), Read("autocorr"));
        ParameterId[] shape = [.. parameters.All.Where(id => id.Index >= logUnfished.Index && id.Index < sd.Index)];
        variations.Read([.. shape, regime], section: 2);
        IsAutocorrelated = parameters.LineOf(autocorrelation) is var line && (line[Start] != 0 || line[Phase] > 0);
        Recruitment = new()
        {
            Curve = curve,
            Unfished = logUnfished,
            IsUnfishedLog = true,
            LeastOutput = 0.1,
            AnchorYears = AnchorYears([.. shape.Where(parameters.Varies)]),
            Sd = sd,
            Autocorrelation = autocorrelation,
            Regime = regime,
            Deviations = ReadDeviations(adjustsBias: form != 4),
            Shares = biology.RecruitShares,
            FemaleShares = biology.FemaleShares,
            CountsFemaleShare = frame.CountsFemaleShare,
            StartsOnCurve = startsOnCurve,
            Late = forecast.LateRecruitment,
        };
        if (Recruitment.Late.Basis == LateBasis.RecentMean
            && Recruitment.Late.RecentYears.Last > Recruitment.Deviations.Main.Last)
        {
            throw file.Refuse(
                file.Line,
                "The forecast's mean recruitment takes years after the main deviations.",
                "End its years with them.");
        }
    }

    public Recruitment Recruitment { get; }

    public bool IsAutocorrelated { get; }

    public double LateWeight { get; private set; } = 1;

    public ParameterId[] ImplementationErrors { get; private set; } = [];

    /// <summary>Those whose phase of 0 asks for them to be estimated after all others.</summary>
    public List<ParameterId> EstimatedLast { get; } = [];

    private ParameterId Read(string name) => _parameters.Read($"SR_{name}", ParameterGroup.Recruitment);

    private RecruitmentCurve ReadCurve(int form)
    {
        var first =
            Read(
                form switch
                {
                    2 => "Ricker_beta",
                    3 => "BH_steep",
                    4 => "SCAA_null",
                    6 => "BH_flat_steep",
                    _ => "surv_zfrac",
                });
        return form switch
        {
            2 => new RickerCurve(first),
            3 or 6 => new BevertonHoltCurve(first, IsCapped: form == 6),
            4 => new ConstantRecruitment(),
            _ => new SurvivalCurve(first, Read("surv_Beta")),
        };
    }

    /// <summary>
    /// Once a later parameter of the curve has begun to vary, Stock Synthesis follows its changes alone.
    /// </summary>
    private int[] AnchorYears(ParameterId[] varying)
    {
        var first = _frame.Years.First;
        bool Changes(ParameterId id, int year) =>
            _parameters[id].Variation!.CanChangeIn(year)
                || (year == first && _parameters[id].Variation!.CanChangeIn(first - 1));
        bool HasBegun(ParameterId id, int year) => new Period(first, year).Years().Any(earlier => Changes(id, earlier));
        var changed =
            new Period(first, _forecast.LastYear).Years().Where(year => varying.Any(id => Changes(id, year))).ToList();
        int[] followed = [.. changed.Where(year => Changes(varying.Last(id => HasBegun(id, year)), year))];
        if (followed.Length > 0 && _frame.Calendar.Spawning.Delay > 0)
        {
            // There, Stock Synthesis samples each catch of those years as if the stock were unfished.
            throw _parameters.LineOf(varying[0])
                .Lacks("a recruitment curve that varies through time, where spawning is not at the start of a season");
        }

        var next = _frame.Years.Last + 1;
        if (_forecast.Forecast?.LastStage > ForecastStage.Overfishing
            && followed.FirstOrDefault(year => year >= next) > next)
        {
            // Each of Stock Synthesis's loops would start from the curve that the loop before ended with.
            throw _parameters.LineOf(varying[0])
                .Lacks(
                    "a recruitment curve that changes during a forecast of several loops, but not in its first year");
        }

        if (followed.Length < changed.Count)
        {
            _parameters.File.Warn("ss3_r0_held", _parameters.LineOf(varying[0]).Line,
                $"{_parameters[varying[0]].Name} varies, but from {changed.Except(followed).First()} Stock Synthesis takes up its "
                + "changes only in years when a later parameter of the curve changes too. Shoal does the same.");
        }

        return followed;
    }

    private RecruitmentDeviations ReadDeviations(bool adjustsBias)
    {
        var (file, years) = (_parameters.File, _frame.Years);
        var method = file.Whole("the kind of recruitment deviations", 0, 4);
        var oldest = years.First - _frame.PlusAge;
        var first = Math.Max(oldest, file.Whole("the first year of main deviations", -9999, 9999));
        Period main =
            new(first, Math.Min(_frame.LastFittedYear, file.Whole("the last year of main deviations", -9999, 99_999)));
        if (method > 0 && (main.Last < main.First || main.Last < years.First - 1))
        {
            throw file.Refuse(
                file.Line,
                $"The main deviations run from {main.First} to {main.Last}.",
                "Give years of the model, in order.");
        }

        var mainPhase = file.Whole("the phase of main deviations", -999, 999);
        var options = file.Flag("whether advanced recruitment options follow")
            ? file.Row("the advanced recruitment options", 13)
            : new(
                file, file.Line, [0, -4, 0, 1, years.First - 1000, oldest, main.Last, years.Last + 1, 1, 0, -5, 5, 0]);
        if (options[9] != 0)
        {
            throw options.Lacks("cycles in recruitment");
        }

        LateWeight = options[3];
        var earlyStart = options.Whole(0, "the first year of early deviations", -9999, main.First - 1);
        Period early = new(
            earlyStart == 0 ? main.First : Math.Max(oldest, earlyStart < 0 ? main.First + earlyStart : earlyStart),
            main.First - 1);
        var earlyPhase = options.Whole(1, "the phase of early deviations", -999, 999);
        var latePhase = options.Whole(2, "the phase of late deviations", -999, 999);
        var given = file.Table(
            "a recruitment deviation",
            2,
            options.Whole(12, "the number of deviations to read", 0, 2 * Ss3Limits.Years));
        List<RecruitmentDeviation> all = [];
        void Add(Period span, ParameterGroup group, int phase, Func<int, string> name)
        {
            foreach (var year in span.Years())
            {
                var start = given.LastOrDefault(row => row[0] == year);
                var id = _parameters.Add(
                    name(year), group, start?[1] ?? 0, (options[10], options[11]), method == 0 ? -1 : phase);
                _parameters.Change(id, parameter => parameter with { Year = year });
                var isAdjusted = adjustsBias && method > 0 && (phase >= 0 || start is not null);
                all.Add(new(year, id, isAdjusted ? BiasAdjustment(options, year) : 0));
            }
        }

        string Name(string kind, int year) =>
            year < years.First ? $"{kind}_InitAge_{years.First - year}" : $"{kind}_RecrDev_{year}";
        Add(early, ParameterGroup.EarlyRecruitment, earlyPhase, year => Name("Early", year));
        var earlyCount = all.Count;
        if (method > 0)
        {
            Add(main, ParameterGroup.MainRecruitment, mainPhase, year => Name("Main", year));
            Centre(method == 1 && mainPhase > 0 ? [.. all.Skip(earlyCount).Select(year => year.Value!.Value)] : []);
            var late = new Period(main.Last + 1, _forecast.LastYear);
            Add(
                late,
                ParameterGroup.LateRecruitment,
                _forecast.Forecast is null ? -1 : latePhase,
                year => year > years.Last ? $"ForeRecr_{year}" : Name("Late", year));
        }

        ImplementationErrors = _forecast.Forecast is { ImplementationSd: > 0 }
            ? [.. new Period(years.Last + 1, _forecast.LastYear).Years().Select(year =>
                _parameters.Add($"Impl_err_{year}", ParameterGroup.ImplementationError, 0, (-1, 1), latePhase))]
            : [];
        var lateIds = all.Where(year => year.Year > main.Last).Select(year => year.Value!.Value);
        EstimatedLast.AddRange(
            latePhase == 0 && _forecast.Forecast is not null ? lateIds.Concat(ImplementationErrors) : []);

        // With no forecast, the .par file still has late deviations, which are not used.
        var used = all.Where(year => _forecast.Forecast is not null || year.Year <= main.Last);
        var basis = method switch
        {
            1 => DeviationBasis.CentredOnCurve,
            3 => DeviationBasis.Unfished,
            4 => DeviationBasis.UnfishedWithPenalty,
            _ => DeviationBasis.Curve,
        };
        return new(basis, [.. used], main);
    }

    private void Centre(ParameterId[] ids)
    {
        var mean = ids.Sum(id => _parameters[id].Value) / ids.Length;
        Array.ForEach(
            ids, id => _parameters.Change(id, parameter => parameter with { Value = parameter.Value - mean }));
    }

    /// <summary>Methot and Taylor's (2011) ramp: up between two years, level, and down between two more.</summary>
    private double BiasAdjustment(Ss3Row options, int year)
    {
        var (rises, full, falls, ends, highest) = (options[4], options[5], options[6], options[7], options[8]);
        return highest == -1 ? 1
            : year > _frame.Years.Last || highest == -3 ? 0
            : highest == -2 ? 1
            : year <= rises ? 0
            : year <= full ? highest * (year - rises) / (full - rises)
            : year <= falls ? highest
            : year <= ends ? highest * (ends - year) / (ends - falls)
            : 0;
    }
}
