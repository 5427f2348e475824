using Shoal.Dynamics;
using Shoal.Dynamics.Growth;
using Shoal.Dynamics.Life;
using Shoal.Dynamics.Parameters;
using Shoal.Dynamics.Sampling;
using static Shoal.Ingestion.Ss3.Models.Ss3Parameters;

namespace Shoal.Ingestion.Ss3.Models;

/// <summary>The control file's mortality and growth parameters, and the others that are listed with them.</summary>
internal sealed class Ss3Biology
{
    private readonly Ss3Parameters _parameters;
    private readonly Ss3BiologyOptions _options;

    /// <summary>
    /// The mortality, growth and spread parameters of the first pattern's females, which others may be offsets from.
    /// </summary>
    private ParameterId[]? _first;

    public Ss3Biology(
        Ss3Parameters parameters, Ss3Variations variations, Ss3Frame frame, Ss3DataFile data, Ss3Structure structure)
    {
        _parameters = parameters;
        _options = new(parameters.File, frame, structure);
        Reproduction = new Reproduction[structure.Patterns];
        var females = new ParameterId[structure.Patterns][];
        var maturities = new LogisticMaturity[structure.Patterns];
        BySex = [.. Enumerable.Range(0, frame.Sexes).Select(sex => Enumerable.Range(0, structure.Patterns)
            .Select(pattern => ReadSex(sex, pattern, females, maturities)).ToArray())];
        SexChange = _options.SexChange is { } change
            ? new(change.IsFemaleFirst, change.Season, change.FirstAge, change.MaleWeight)
            {
                Midpoint = Read("Herm_Infl_age"),
                Sd = Read("Herm_stdev"),
                Highest = Read("Herm_asymptote"),
            }
            : null;
        var ofSize =
            parameters.All.Where(id => !parameters[id].Name.StartsWith("NatM", StringComparison.Ordinal)).ToList();
        RecruitShares = structure.ReadShares(parameters);
        CheckSexChange(hasShares: RecruitShares[0].Effects.Length > 0, hasTags: data.Tags is not null);
        var cohortEffect = ReadCohortEffect();
        SizesVary = cohortEffect is not null || ofSize.Any(parameters.Varies);
        Movement = structure.ReadMovement(parameters);
        GrowthRules = _options.GrowthRules with
        {
            CohortEffect = cohortEffect,
            PlatoonRatio = Math.Abs(structure.PlatoonRatio),
            FittedPlatoonRatio = structure.PlatoonRatio < 0 ? ReadPlatoonRatio() : null,
        };
        AgeingError = data.FittedAgeingError is null ? null : ReadAgeingError(frame.PlusAge);
        CatchMultipliers =
            [
                .. frame.Fleets.Select(
                    (fleet, i) => fleet.HasMultiplier ? Read($"Catch_Mult:_{i + 1}_{fleet.Name}") : (ParameterId?)null),
            ];
        FemaleShares = [.. Enumerable.Range(1, structure.Patterns).Select(pattern => Read($"FracFemale_GP_{pattern}"))];
        variations.Read(parameters.All, section: 1);

        var bySeason = ReadSeasonalEffects(frame.Calendar.Seasons());
        if (bySeason[9] is not null && BySex[0][0].Growth is CessationGrowth)
        {
            throw parameters.LineOf(bySeason[9]![0]).Lacks("seasonal effects on the rate of growth cessation");
        }

        WarnOfSharedSpread(structure);
        GrowthRules = GrowthRules with { SeasonEffects = bySeason[9] };
        SexBiology Weighed(SexBiology biology, int sex) =>
            biology with
            {
                Weight =
                    biology.Weight with { ScaleBySeason = bySeason[6 * sex], PowerBySeason = bySeason[6 * sex + 1] },
            };
        BySex = [.. BySex.Select((patterns, sex) => patterns.Select(biology => Weighed(biology, sex)).ToArray())];
    }

    public SexBiology[][] BySex { get; }

    public Reproduction[] Reproduction { get; }

    public GrowthRules GrowthRules { get; }

    /// <summary>Growth, weight, reproduction or sex change varies through time.</summary>
    public bool SizesVary { get; }

    public SexChange? SexChange { get; }

    public RecruitShare[] RecruitShares { get; }

    public Movement? Movement { get; }

    public FittedAgeingError? AgeingError { get; }

    /// <summary>By fleet.</summary>
    public ParameterId?[] CatchMultipliers { get; }

    public ParameterId[] FemaleShares { get; }

    private ParameterId Read(string name) => _parameters.Read(name, ParameterGroup.Biology);

    private SexBiology ReadSex(int sex, int pattern, ParameterId[][] females, LogisticMaturity[] maturities)
    {
        var suffix = $"{(sex == 0 ? "Fem" : "Mal")}_GP_{pattern + 1}";
        ParameterId[] own =
            [
                .. _options.MortalityNames.Concat(_options.GrowthNames).Concat(_options.SpreadNames).Select(
                    name => Read(name + suffix)),
            ];
        var ids = Resolve(own, sex == 1 ? females[pattern] : null);
        var weight = new WeightCurve(Read($"Wtlen_1_{suffix}"), Read($"Wtlen_2_{suffix}"));
        if (sex == 0)
        {
            females[pattern] = ids;
            maturities[pattern] = new(Read($"Mat50%_{suffix}"), Read($"Mat_slope_{suffix}"));
            var (first, second) = _options.FecundityNames;
            Reproduction[pattern] =
                _options.ReproductionOf(pattern, maturities[pattern], Read(first + suffix), Read(second + suffix));
        }

        var growthStart = _options.MortalityNames.Length;
        return new(
            _options.MortalityOf(sex, pattern, ids[..growthStart], maturities[pattern]),
            _options.GrowthOf(ids[growthStart..^2]),
            _options.SpreadOf(ids[^2], ids[^1]),
            weight);
    }

    /// <summary>Follows the offset method, which says what each of a sex's parameters is measured from.</summary>
    private ParameterId[] Resolve(ParameterId[] own, ParameterId[]? females)
    {
        var (first, mortalities) = (_first ??= own, _options.MortalityNames.Length);
        if (_parameters.FirstVarying(own[^2..]) is { } varying)
        {
            throw varying.Refuse(
                "The spread of length at age varies through time.", "Stock Synthesis does not allow that. Remove it.");
        }

        ParameterId Direct(ParameterId id, int i)
        {
            var (line, value) = (_parameters.LineOf(id), _parameters[id].Value);
            var takesFemales = females is not null && line[Start] == 0 && line[Phase] < 0;
            return i >= own.Length - 2 ? (value > 0 ? id : first[i])
                : takesFemales ? females![i]
                : i < mortalities && value < 0 ? first[i]
                : id;
        }

        if (_options.OffsetMethod == 1)
        {
            ParameterId[] direct = [.. own.Select(Direct)];
            return _parameters.FirstVarying(own.Except(direct)) is { } unused
                ? throw unused.Refuse(
                    "This parameter varies through time, but its value marks it as a copy of the females'.",
                    "Give it a value of its own, or let only the females' vary.")
                : direct;
        }

        for (var i = 0; i < own.Length; i++)
        {
            var followsYounger = _options.OffsetMethod == 3 && ((i > 0 && i < mortalities) || i == own.Length - 1);
            if (followsYounger || own != first)
            {
                var from = followsYounger ? own[i - 1] : first[i];
                _parameters.Change(own[i], parameter => parameter with { Offset = new(from, IsLogRatio: true) });
            }
        }

        return own;
    }

    /// <summary>
    /// Where recruits have shares, Stock Synthesis takes these parameters for some of them, and misses a change. It
    /// gives tagged fish the last year's sex change in every year.
    /// </summary>
    private void CheckSexChange(bool hasShares, bool hasTags)
    {
        ParameterId[] ids = SexChange is { } change ? [change.Midpoint, change.Sd, change.Highest] : [];
        if ((hasShares || hasTags) && _parameters.FirstVarying(ids) is { } line)
        {
            var beside = hasTags ? "in a model with tags" : "unless recruits are divided by method 4";
            throw line.Lacks($"sex change that varies through time, {beside}");
        }
    }

    private void WarnOfSharedSpread(Ss3Structure structure)
    {
        var (young, old) = (BySex[0][0].Spread.Young, BySex[0][0].Spread.Old);
        var isLevel = _parameters[old].Value == (_options.OffsetMethod == 3 ? 0 : _parameters[young].Value);
        if (structure.Stock.Settlements.Length > 1 && !isLevel)
        {
            _parameters.File.Warn(
                "ss3_spread_of_settlements",
                _parameters.LineOf(old).Line,
                "Stock Synthesis 3.30.25 fits each settlement with its own spread of length, but reports the start of "
                    + "each year with the last one's. Shoal reports what is fitted, so spawning output can differ.");
        }
    }

    /// <summary>It has an effect only where it varies through time.</summary>
    private ParameterId? ReadCohortEffect()
    {
        var line = _parameters.File.Row("the parameter CohortGrowDev", LongLine);
        var isUnset = line[Start] == 0 || line[Lower] == line[Upper];
        var id = _parameters.Add(
            "CohortGrowDev",
            ParameterGroup.Biology,
            isUnset ? line with { Values = [0.1, 10, 1, 1, 1, 0, -1, .. line.Values[ShortLine..]] } : line);
        return !_parameters.Varies(id) ? null
            : _options.GrowthNames.Length == 3 ? id
            : throw line.Lacks("cohort growth with Richards's curve or growth cessation");
    }

    private ParameterId ReadPlatoonRatio() => Read("Platoon_SD_Ratio") is var id && !_parameters.Varies(id)
        ? id
        : throw _parameters.LineOf(id).Lacks("a ratio of the platoons' SDs that varies through time");

    private FittedAgeingError ReadAgeingError(int plusAge)
    {
        ParameterId[] ids = [.. Enumerable.Range(1, 7).Select(i => Read($"AgeKeyParm{i}"))];
        var line = _parameters.LineOf(ids[0]);
        line.File.Whole(
            Math.Floor(_parameters.Setting(ids[0])), line.Line, "the first age of the ageing error", 0, plusAge - 1);
        AgeTrend From(int i) => new(ids[i], ids[i + 1], _parameters[ids[i + 2]].Value == 0 ? null : ids[i + 2]);
        return new(ids[0], Bias: From(1), Sd: From(4));
    }

    /// <summary>
    /// Stock Synthesis reads effects on maturity, fecundity and the first length too, and does not use them.
    /// </summary>
    private ParameterId[]?[] ReadSeasonalEffects(int seasons)
    {
        string[] names = ["F-WL1", "F-WL2", "F-Mat1", "F-Mat1", "F-Fec1", "F-Fec1", "M-WL1", "M-WL2", "L1", "VBK"];
        ParameterId[] Effects(string name) =>
            [
                .. Enumerable.Range(1, seasons).Select(
                    season => _parameters.Read($"{name}_seas_{season}", ParameterGroup.Biology, ShortLine)),
            ];
        return
        [
            .. _parameters.File.Numbers("a choice of seasonal effects", names.Length).Select(
                (asked, i) => asked > 0 ? Effects(names[i]) : null),
        ];
    }
}
