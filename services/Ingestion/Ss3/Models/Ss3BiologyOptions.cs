using Shoal.Dynamics.Growth;
using Shoal.Dynamics.Life;
using Shoal.Dynamics.Parameters;

namespace Shoal.Ingestion.Ss3.Models;

/// <summary>The forms of mortality, growth, maturity and sex change, and the parameters that each takes.</summary>
internal sealed class Ss3BiologyOptions
{
    private readonly int _patterns, _mortality, _growth, _spread, _maturity, _firstMatureAge, _fecundity;
    private readonly double _addedSd;
    private readonly List<Ss3Row> _maturities;
    private double[] _mortalityAges = [];
    private List<Ss3Row> _mortalities = [];

    public Ss3BiologyOptions(Ss3Tokens file, Ss3Frame frame, Ss3Structure structure)
    {
        _patterns = structure.Patterns;
        _mortality = file.Whole("the form of natural mortality", 0, 6);
        MortalityNames = ReadMortality(file, frame);
        _growth = file.Whole("the form of growth", 1, 8);
        GrowthNames = _growth switch
        {
            1 => ["L_at_Amin_", "L_at_Amax_", "VonBert_K_"],
            2 => ["L_at_Amin_", "L_at_Amax_", "VonBert_K_", "Richards_"],
            8 => ["L_at_Age0_", "Linf_", "rmax_", "Cessation_"],
            _ => throw file.Lacks($"growth option {_growth}"),
        };
        GrowthRules = RulesOf(file.Row("the ages of growth", 4), frame.PlusAge);
        _addedSd = file.Number("the SD added to length at age");
        _spread = file.Whole("the form of the spread of length", 0, 4);
        _maturity = file.Whole("the form of maturity", 1, 6);
        if (_maturity == 5 && !structure.ReadsWeights)
        {
            throw file.Refuse(
                file.Line,
                "Maturity is to come from wtatage.ss, which is not read.",
                "Set the control file's first value to 1.");
        }

        var points = _maturity == 6 ? structure.Stock.LengthEdges.Length : frame.PlusAge + 1;
        _maturities = file.Table("maturity", points, _maturity is 3 or 4 or 6 ? _patterns : 0);
        _firstMatureAge = file.Whole("the first mature age", 0, frame.PlusAge);
        _fecundity = file.Whole("the form of fecundity", 1, 5);
        SexChange = ReadSexChange(file, frame);
        OffsetMethod = file.Whole("the offset method", 1, 3);
    }

    /// <summary>Each is followed by the sex and the growth pattern.</summary>
    public string[] MortalityNames { get; }

    public string[] GrowthNames { get; }

    public string[] SpreadNames => _spread switch
    {
        <= 1 => ["CV_young_", "CV_old_"],
        <= 3 => ["SD_young_", "SD_old_"],
        _ => ["lnSD_young_", "LnSD_old_"],
    };

    public (string First, string Second) FecundityNames => _fecundity switch
    {
        1 => ("Eggs/kg_inter_", "Eggs/kg_slope_wt_"),
        2 => ("Eggs_scalar_", "Eggs_exp_len_"),
        3 => ("Eggs_scalar_", "Eggs_exp_wt_"),
        4 => ("Eggs_intercept_", "Eggs_slope_len_"),
        _ => ("Eggs_intercept_", "Eggs_slope_Wt_"),
    };

    public GrowthRules GrowthRules { get; }

    public (bool IsFemaleFirst, int? Season, int FirstAge, double MaleWeight)? SexChange { get; }

    public int OffsetMethod { get; }

    public NaturalMortality MortalityOf(int sex, int pattern, ParameterId[] ids, LogisticMaturity maturity) =>
        _mortality switch
        {
            0 => new ConstantMortality(ids[0]),
            1 => new BreakpointMortality(_mortalityAges, ids),
            2 => new LorenzenAtAge(ids[0], (int)_mortalityAges[0]),
            3 or 4 =>
                new TabulatedMortality(_mortalities[sex * _patterns + pattern].Values, ChangesWithSeason: _mortality == 4),
            5 => new MaturityMortality(ids[0], ids[1], ids[2], ids[3], ids.Length == 4 ? maturity : new(ids[4], ids[5]))
            {
                FirstMatureAge = _firstMatureAge,
                SharesMaturity = ids.Length == 4,
            },
            _ => new LorenzenOverAges(ids[0], (int)_mortalityAges[0], (int)_mortalityAges[1]),
        };

    public GrowthCurve GrowthOf(ParameterId[] ids) => _growth switch
    {
        1 => new VonBertalanffyGrowth(ids[0], ids[1], ids[2]),
        2 => new RichardsGrowth(ids[0], ids[1], ids[2], ids[3]),
        _ => new CessationGrowth(ids[0], ids[1], ids[2], ids[3]),
    };

    public LengthSpread SpreadOf(ParameterId young, ParameterId old) =>
        new((SpreadForm)(_spread / 2), FollowsAge: _spread is 1 or >= 3, young, old, _addedSd);

    public Reproduction ReproductionOf(int pattern, LogisticMaturity logistic, ParameterId first, ParameterId second) =>
        new(
        _maturities.Count > 0 ? new TabulatedMaturity(_maturities[pattern].Values) : logistic,
        IsByAge: _maturity is 2 or 3 or 4,
        _firstMatureAge,
        _maturity == 4 ? null : new((FecundityForm)(_fecundity - 1), first, second));

    /// <summary>The season's tenths are the first age that changes.</summary>
    private static (bool, int?, int, double)? ReadSexChange(Ss3Tokens file, Ss3Frame frame)
    {
        var direction = file.Whole("the direction of sex change", -1, 1);
        if (direction == 0)
        {
            return null;
        }

        if (frame.Sexes == 1)
        {
            throw file.Refuse(file.Line, "Fish change sex in a model of one sex.", "Give the model two sexes.");
        }

        var code = file.Number("the season of sex change");
        var season = file.Whole(
            Math.Truncate(code), file.Line, "the season of sex change", code < 0 ? -1 : 1, frame.Calendar.Seasons());
        var firstAge = (int)(Math.Abs(code - season) * 10 + 1e-6);
        return (direction == 1, season < 0 ? null : season - 1, firstAge, file.Number("the weight of males in the spawning output"));
    }

    private GrowthRules RulesOf(Ss3Row row, int plusAge)
    {
        PlusGroupGrowth plusGroup = row[2] switch
        {
            -999 => new(PlusGroupForm.Linear, Mortality: 0.2),
            -998 => new(PlusGroupForm.Frozen, 0),
            > 0.0001 => new(PlusGroupForm.Growing, row[2]),
            _ => new(PlusGroupForm.Youngest, 0),
        };
        return _growth == 8 ? new(0, null, plusGroup)
            : row[0] < Math.Min(row[1], plusAge) ? new(row[0], row[1] == 999 ? null : row[1], plusGroup)
            : throw row.Refuse(
                $"The ages of growth are {row[0]} and {row[1]}.", "Give the younger first, and under the plus age.");
    }

    private string[] ReadMortality(Ss3Tokens file, Ss3Frame frame)
    {
        switch (_mortality)
        {
            case 0:
                return ["NatM_uniform_"];
            case 1:
                _mortalityAges =
                    file.Numbers("an age of M", file.Whole("the number of ages of M", 1, frame.PlusAge + 1));
                return _mortalityAges.SequenceEqual(_mortalityAges.Order())
                    ? [.. _mortalityAges.Select((_, i) => $"NatM_break_{i + 1}_")]
                    : throw file.Refuse(file.Line, "The ages of M are out of order.", "Give the youngest first.");
            case 2:
                _mortalityAges =
                    [
                        file.Whole(
                            Math.Floor(file.Number("Lorenzen's age")), file.Line, "Lorenzen's age", 0, frame.PlusAge),
                    ];
                return ["NatM_Lorenzen_"];
            case 3 or 4:
                _mortalities = file.Table("M at age", frame.PlusAge + 1, frame.Sexes * _patterns);
                return [];
            case 5:
                string[] names = ["NatM_juv_", "NatM_power_", "NatM_infl_", "NatM_mature_"];
                return file.Whole("the form of M by maturity", 1, 3) == 3
                    ? [.. names, "NatM_L50_", "NatM_slope_"]
                    : names;
            default:
                var first = file.Whole("the first age of Lorenzen's mean", 0, frame.PlusAge);
                var last = file.Whole("the last age of Lorenzen's mean", first, 9999);
                _mortalityAges = last <= frame.PlusAge
                    ? [first, last]
                    : throw file.Lacks("a mean of Lorenzen's M beyond the plus age");
                return ["NatM_Lorenzen_average"];
        }
    }
}
