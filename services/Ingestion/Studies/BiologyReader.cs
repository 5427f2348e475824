using Shoal.Biology;
using Shoal.Ingestion.Settings;

namespace Shoal.Ingestion.Studies;

/// <summary>The keys under `biology`. An analysis that takes other sets of biology declares and reads them with this too.</summary>
internal static class BiologyReader
{
    private static readonly string[] AnchorKeys = ["age1", "length1", "age2", "length2"];

    public static NumberShape NaturalMortality { get; } = Shape.Number(above: 0, atMost: 20);

    public static NumberShape Length { get; } = Shape.Number(above: 0, atMost: 100_000);

    public static NumberShape GrowthRate { get; } = Shape.Number(above: 0, atMost: 20);

    public static NumberShape Steepness { get; } = Shape.Number(0.2, 1);

    public static Key[] Keys { get; } =
    [
        Key.Optional("natural_mortality", "The natural mortality rate M, for each year.", NaturalMortality),
        Key.Optional("plus_age", "The last age in the model, which holds all older fish too.", Shape.Whole(2, 300)),
        Key.Optional("growth", "Von Bertalanffy growth: k, with linf and t0 or with two lengths at two ages.", Shape.Map(
            Key.Optional("linf", "The mean length of very old fish.", Length),
            Key.Optional("k", "The growth coefficient, for each year.", GrowthRate),
            Key.Optional("t0", "The age at which the curve gives zero length, in years.", Shape.Number(-50, 50)),
            Key.Optional("age1", "A young age, in years.", Shape.Number(0, 300)),
            Key.Optional("length1", "The mean length at age1.", Length),
            Key.Optional("age2", "An old age, in years.", Shape.Number(above: 0, atMost: 300)),
            Key.Optional("length2", "The mean length at age2.", Length),
            Key.Optional("cv", "The coefficient of variation of length at age.", Shape.Number(above: 0, below: 1)))),
        Key.Optional("weight", "Weight at length, a L^b, in the study's units.", Shape.Map(
            Key.Optional("a", "The weight of a fish one unit long.", Shape.Number(above: 0, atMost: 1e6)),
            Key.Optional("b", "The exponent, near 3.", Shape.Number(1, 5)))),
        Key.Optional("maturity", "The share of fish that are mature, by length.", Shape.Map(OgiveKeys("are mature"))),
        Key.Optional("sex_change", "The share of fish that have changed sex, by length. Leave it out where fish keep their sex.", Shape.Map(
        [
            .. OgiveKeys("have changed sex"),
            Key.Optional("direction", "Which way fish change: female_to_male unless given.", Shape.Choice<SexChangeDirection>()),
        ])),
        Key.Optional("recruitment", "Beverton-Holt recruitment.", Shape.Map(
            Key.Optional("steepness", "The share of unfished recruitment at a fifth of unfished egg production.", Steepness),
            Key.Optional("sigma", "The standard deviation of log recruitment.", Shape.Number(0, 3)),
            Key.Optional("unfished", "The number of recruits each year without fishing.", Shape.Number(above: 0, atMost: 1e15)))),
    ];

    /// <summary>Reads a map of <see cref="Keys"/>. Whatever it leaves out is taken from <paramref name="over"/>.</summary>
    public static BiologyValues Read(Setting biology, BiologyValues? over = null)
    {
        over ??= new BiologyValues();
        var (maturity, sexChange, recruitment) = (biology["maturity"], biology["sex_change"], biology["recruitment"]);
        var maturityL50 = Value(maturity["l50"]) ?? over.MaturityL50;
        var sexChangeL50 = Value(sexChange["l50"]) ?? over.SexChangeL50;
        return WithGrowth(over, biology["growth"]) with
        {
            NaturalMortality = Value(biology["natural_mortality"]) ?? over.NaturalMortality,
            PlusAge = biology["plus_age"].IsFaulty ? 2 : biology["plus_age"].WholeOrNull ?? over.PlusAge,
            WeightA = Value(biology["weight"]["a"]) ?? over.WeightA,
            WeightB = Value(biology["weight"]["b"]) ?? over.WeightB,
            MaturityL50 = maturityL50,
            MaturitySlope = Slope(maturity, maturityL50) ?? over.MaturitySlope,
            SexChangeL50 = sexChangeL50,
            SexChangeSlope = Slope(sexChange, sexChangeL50) ?? over.SexChangeSlope,
            SexChangeDirection = sexChange["direction"] is { IsFaulty: false, HasValue: true } direction
                ? direction.Choice<SexChangeDirection>()
                : over.SexChangeDirection,
            Steepness = Value(recruitment["steepness"]) ?? over.Steepness,
            RecruitmentSigma = Value(recruitment["sigma"]) ?? over.RecruitmentSigma,
            UnfishedRecruits = Value(recruitment["unfished"]) ?? over.UnfishedRecruits,
        };
    }

    private static Key[] OgiveKeys(string state) =>
    [
        Key.Optional("l50", $"The length at which half {state}.", Length),
        Key.Optional("slope", "The rise in log odds for each unit of length.", Shape.Number(above: 0, atMost: 100_000)),
        Key.Optional("l95", $"The length at which 95% {state}, in place of slope.", Length),
    ];

    private static double? Value(Setting setting) => setting.IsFaulty ? double.NaN : setting.NumberOrNull;

    private static double? Slope(Setting ogive, double? l50)
    {
        if (Value(ogive["l95"]) is not { } l95)
        {
            return Value(ogive["slope"]);
        }

        if (ogive["slope"].IsGiven)
        {
            return Fault(ogive["l95"], "slope and l95 both set the steepness of this curve.", "Keep one of them.");
        }

        return l50 is not { } midpoint || l95 <= midpoint
            ? Fault(ogive["l95"], "l95 needs an l50 below it.", "Give both lengths, with l95 the longer.")
            : Ogive.Through(midpoint, l95).Slope;
    }

    private static BiologyValues WithGrowth(BiologyValues over, Setting growth)
    {
        var values = over with { K = Value(growth["k"]) ?? over.K, GrowthCv = Value(growth["cv"]) ?? over.GrowthCv };
        var givesAnchors = Array.Exists(AnchorKeys, key => growth[key].IsGiven);
        var givesCurve = growth["linf"].IsGiven || growth["t0"].IsGiven;
        if (!givesAnchors && (givesCurve || over.GrowthAnchors is null))
        {
            return values with { Linf = Value(growth["linf"]) ?? over.Linf, T0 = Value(growth["t0"]) ?? over.T0, GrowthAnchors = null };
        }

        var faulty = values with { Linf = double.NaN, T0 = double.NaN, K = values.K ?? double.NaN };
        if (givesCurve)
        {
            growth.Problem("Growth is given both by linf or t0 and by lengths at two ages.", "Keep linf and t0, or age1, length1, age2 and length2.");
            return faulty;
        }

        if ((Value(growth["age1"]) ?? over.GrowthAnchors?.Age1) is not { } age1
            || (Value(growth["length1"]) ?? over.GrowthAnchors?.Length1) is not { } length1
            || (Value(growth["age2"]) ?? over.GrowthAnchors?.Age2) is not { } age2
            || (Value(growth["length2"]) ?? over.GrowthAnchors?.Length2) is not { } length2
            || values.K is not { } k)
        {
            growth.Problem("Growth by lengths at two ages is incomplete.", "Give all of age1, length1, age2, length2 and k.");
            return faulty;
        }

        if (age2 <= age1 || length2 <= length1)
        {
            growth.Problem("The fish at age2 must be older and longer than the fish at age1.", "Put the younger age and its length in age1 and length1.");
            return faulty;
        }

        var curve = VonBertalanffy.Through(age1, length1, age2, length2, k);
        if (!double.IsNaN(age1 + length1 + age2 + length2 + k) && !(Length.Allows(curve.Linf) && double.IsFinite(curve.T0)))
        {
            growth.Problem("These ages, lengths and k give no usable Linf.", "Check k, and that the two ages are years apart.");
            return faulty;
        }

        return values with { Linf = curve.Linf, T0 = curve.T0, GrowthAnchors = new(age1, length1, age2, length2) };
    }

    private static double Fault(Setting setting, string message, string cure)
    {
        if (!setting.IsFaulty)
        {
            setting.Problem(message, cure);
        }

        return double.NaN;
    }
}
