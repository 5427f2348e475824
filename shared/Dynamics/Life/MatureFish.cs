using Shoal.Dynamics.Parameters;
using Shoal.Dynamics.Structure;

namespace Shoal.Dynamics.Life;

/// <summary>
/// What a fish of each morph and age adds, at spawning, to the biomass and the numbers of each sex's mature fish. Males
/// mature as females do. In a model of one sex whose fish do not change it, each sex is half.
/// </summary>
public sealed record MatureFish(Term FemaleBiomass, Term MaleBiomass, Term Females, Term Males)
{
    public static MatureFish Of(StockSpecification stock, YearValues values, YearBiology biology)
    {
        var (structure, tape, time) = (stock.Structure, values.Tape, stock.Calendar.Spawning);
        var (ages, lengths) = (tape.Constant(structure.AgeValues()), tape.Constant(structure.MidLengths()));
        Term Share(Morph morph, bool isMale)
        {
            var males = structure.Sexes == 2 ? [morph.Sex] : stock.Reproduction[morph.Pattern].MaleShares ?? [0.5];
            return (isMale ? tape.Constant(males) : 1 - tape.Constant(males)).Repeat(lengths.Length);
        }

        Term Weight(Morph morph) => biology.Seasons[time.Season].WeightAtLength[morph.Sex][morph.Pattern];
        Term AmongMature(Func<Morph, Term> atLength) => structure.AtAge((morph, index) =>
        {
            var key = biology.Lengths.Key(index, time.Season, time.Subseason);
            return stock.Reproduction[morph.Pattern].AmongMature(atLength(morph), values, ages, lengths, key);
        });

        return new(
            AmongMature(morph => Share(morph, isMale: false) * Weight(morph)),
            AmongMature(morph => Share(morph, isMale: true) * Weight(morph)),
            AmongMature(morph => Share(morph, isMale: false)),
            AmongMature(morph => Share(morph, isMale: true)));
    }
}
