using Shoal.Dynamics.Growth;
using Shoal.Dynamics.Parameters;
using Shoal.Dynamics.Structure;

namespace Shoal.Dynamics.Life;

/// <summary>A season's life history. Every term is a vector at age, unless it says otherwise.</summary>
/// <param name="WeightAtLength">By sex and growth pattern, and for each bin of length.</param>
/// <param name="CatchWeights">By fleet, where they were measured.</param>
/// <param name="Moves">By the area left and the area reached: the share that goes. Null where no fish moves.</param>
/// <param name="SexChange">The chance at each age. Null where no fish changes sex in this season.</param>
public sealed record SeasonBiology(
    Term NaturalMortality,
    Term StartWeight,
    Term MidWeight,
    Term[][] WeightAtLength,
    Term[]? CatchWeights,
    Term[][]? Moves,
    Term? SexChange);

/// <summary>A year's life history, as numbers at age and not as parameters.</summary>
/// <param name="Fecundity">What a fish of each morph and age adds to the spawning output.</param>
/// <param name="RecruitShares">By area, and for each morph.</param>
public sealed record YearBiology(LengthsAtAge Lengths, SeasonBiology[] Seasons, Term Fecundity, Term[] RecruitShares)
{
    /// <param name="first">The first year. Null for that year itself.</param>
    /// <param name="before">The year before. Null for the first.</param>
    internal static YearBiology Of(
        StockSpecification stock, YearValues values, LengthsAtAge lengths, YearBiology? first, YearBiology? before)
    {
        var mortalities = stock.Biology.SelectMany(sex => sex).Select(biology => biology.Mortality).ToList();
        var keepsMortality = before is not null
            && !values.All.CanChangeIn(mortalities.SelectMany(mortality => mortality.Parameters()), values.Year)
            && !(mortalities[0].FollowsGrowth() && lengths != before.Lengths);
        Term Mortality(int season) => keepsMortality
            ? before!.Seasons[season].NaturalMortality
            : stock.Structure.AtAge((morph, index) =>
                stock.BiologyOf(morph).Mortality.At(
                    new(stock, index, values, lengths, first?.Lengths ?? lengths), season));

        SeasonBiology[] seasons =
            [
                .. Enumerable.Range(0, stock.Calendar.Seasons()).Select(
                    i => Season(stock, values, lengths, i, Mortality(i))),
            ];
        var fecundity = SpawningOutput(stock, values, lengths, seasons[stock.Calendar.Spawning.Season]);
        return new(lengths, seasons, fecundity, Shares(stock, values));
    }

    private static SeasonBiology Season(
        StockSpecification stock, YearValues values, LengthsAtAge lengths, int season, Term mortality)
    {
        var (structure, tape) = (stock.Structure, values.Tape);
        var midLengths = tape.Constant(structure.MidLengths());
        Term[][] atLength =
            [
                .. stock.Biology.Select(
                    sex => sex.Select(biology => biology.Weight.At(midLengths, values, season)).ToArray()),
            ];
        Term MeanWeight(int subseason) => structure.AtAge((morph, index) =>
            atLength[morph.Sex][morph.Pattern].Through(lengths.Key(index, season, subseason)));

        var step = stock.Calendar.Step(values.Year, season);
        var measured = stock.EmpiricalWeights;
        var changesSex = stock.SexChange is { } change && (change.Season ?? season) == season;
        return new(
            mortality,
            StartWeight: measured is null ? MeanWeight(0) : tape.Constant(measured.AtStart[step]),
            MidWeight: measured is null
                ? MeanWeight(stock.Calendar.MidSeason())
                : tape.Constant(measured.AtMiddle[step]),
            atLength,
            CatchWeights: measured?.InCatch.Select(fleet => tape.Constant(fleet[step])).ToArray(),
            Moves: stock.Movement is null ? null : [.. Enumerable.Range(0, structure.Areas).Select(MovesFrom)],
            SexChange: changesSex ? stock.SexChange!.ChanceAt(tape.Constant(structure.AgeValues()), values) : null);

        Term[] MovesFrom(int from)
        {
            Term?[][] byPattern =
                [.. stock.Biology[0].Select((_, i) => stock.Movement.Shares(stock, values, season, i, from))];
            Term To(int to) => structure.AtAge((morph, _) => byPattern[morph.Pattern][to] ?? tape.Constant(0));
            return [.. Enumerable.Range(0, structure.Areas).Select(To)];
        }
    }

    private static Term SpawningOutput(
        StockSpecification stock, YearValues values, LengthsAtAge lengths, SeasonBiology season)
    {
        var (structure, tape, time) = (stock.Structure, values.Tape, stock.Calendar.Spawning);
        Term Female(Morph morph, int index) => stock.EmpiricalWeights is { } measured
            ? structure.OfMorph(tape.Constant(measured.Fecundity[stock.Calendar.Step(values.Year, time.Season)]), index)
            : stock.Reproduction[morph.Pattern].AtAge(
                values,
                tape.Constant(structure.AgeValues()),
                tape.Constant(structure.MidLengths()),
                season.WeightAtLength[0][morph.Pattern],
                () => lengths.Key(index, time.Season, time.Subseason));
        Term Male(int index) => stock.SexChange is { MaleWeight: > 0 } change
            ? change.MaleWeight * structure.OfMorph(season.StartWeight, index)
            : tape.Constant(0);

        var output = structure.AtAge((morph, index) => morph.Sex == 0 ? Female(morph, index) : Male(index));
        return stock.Recruitment.CountsFemaleShare ? values[stock.Recruitment.FemaleShares[0]] * output : output;
    }

    private static Term[] Shares(StockSpecification stock, YearValues values)
    {
        var (structure, recruitment, tape) = (stock.Structure, stock.Recruitment, values.Tape);
        Term Share(Morph morph, int area)
        {
            var destination = recruitment.Shares.LastOrDefault(
                share => (share.Pattern, share.Settlement, share.Area) == (morph.Pattern, morph.Settlement, area));
            var females = values[recruitment.FemaleShares[morph.Pattern]];
            var ofCohort = structure.Platoons[morph.Platoon].Share * (morph.Sex == 0 ? females : 1 - females);
            return destination is null
                ? tape.Constant(0)
                : ofCohort * destination.Effects.Select(id => values[id]).Total(tape).Exp();
        }

        Term[] byArea =
            [
                .. Enumerable.Range(0, structure.Areas).Select(
                    area => structure.Morphs.Select(morph => Share(morph, area)).Joined()),
            ];
        var total = byArea.Joined().Sum();
        return [.. byArea.Select(shares => shares / total)];
    }
}
