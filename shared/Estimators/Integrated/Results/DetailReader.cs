using Shoal.Dynamics;
using Shoal.Dynamics.Fishing;
using Shoal.Dynamics.Life;
using Shoal.Dynamics.Stock;
using Shoal.Estimators.Assessment;
using Shoal.Numerics.Differentiation;
using StockHistory = Shoal.Dynamics.Stock.StockHistory;

namespace Shoal.Estimators.Integrated.Results;

/// <summary>What a fitted stock is like by sex, season, area and year.</summary>
internal sealed class DetailReader(Reading reading)
{
    private const int CurvePoints = 81;

    private StockHistory History => reading.History;

    private StockSpecification Stock => History.Stock;

    public ModelDetails Read()
    {
        var (structure, fits) = (Stock.Structure, new DataFits(reading));
        var (output, recruits) = RecruitCurve();
        return new(structure.Sexes, Stock.Calendar.Seasons(), structure.Areas, structure.MidLengths())
        {
            Curves = [.. FleetCurves(), .. BiologyCurves()],
            Series = [.. ByArea(), .. BySeason(), .. BySex(), .. Discards()],
            Measurements = fits.Measurements(),
            AgesAtLength = fits.AgesAtLength(),
            SizesAtAge = fits.SizesAtAge(),
            CurveOutput = output,
            CurveRecruits = recruits,
        };
    }

    private (double[] Output, double[] Recruits) RecruitCurve()
    {
        var (unfished, values) = (History.Unfished, History.Values.In(Stock.Calendar.Years.First));
        var highest = History.Years.Select(year => year.SpawningOutput.Value).Append(unfished.SpawningOutput.Value).Max();
        var shares = Enumerable.Range(1, CurvePoints).Select(step => Math.Pow((double)step / CurvePoints, 2));
        var output = values.Tape.Constant([.. shares.Select(share => 1.05 * highest * share)]);
        var recruits = Stock.Recruitment.Curve.Recruits(output, new(unfished.SpawningOutput, unfished.Recruits), values);
        return ([.. output.Values], [.. recruits.Repeat(CurvePoints).Values]);
    }

    private IEnumerable<CurveThroughTime> FleetCurves()
    {
        var selections =
            from fleet in Enumerable.Range(0, Stock.Fleets.Length)
            from byAge in (bool[])[false, true]
            select (fleet, byAge, byAge ? Stock.Fleets[fleet].ByAge : Stock.Fleets[fleet].BySize);
        foreach (var (fleet, byAge, selection) in selections)
        {
            IEnumerable<CurveThroughTime> Curves(CurveKind kind, Func<SelectionCurves, Term> curve) => OfEachSex(
                kind,
                Stock.Fleets[fleet].Name,
                byAge,
                (year, sex) => curve((byAge ? year.Fleets[fleet].ByAge : year.Fleets[fleet].BySize)[sex]));

            var selectivity = selection.Female is null ? [] : Curves(CurveKind.Selectivity, curves => curves.Caught);
            var retention = selection.Retention is null ? [] : Curves(CurveKind.Retention, curves => curves.Retention);
            foreach (var curve in selectivity.Concat(retention))
            {
                yield return curve;
            }
        }
    }

    /// <summary>Of each sex's first growth pattern and settlement, and of its middle platoon.</summary>
    private IEnumerable<CurveThroughTime> BiologyCurves()
    {
        var (structure, middle) = (Stock.Structure, Stock.Calendar.MidSeason());
        int Morph(int sex) => structure.MorphsOf(sex).First() + structure.Platoons.Length / 2;
        IEnumerable<CurveThroughTime> Curves(CurveKind kind, Func<YearBiology, int, Term> ofMorph) =>
            OfEachSex(kind, QuantityKey.WholeStock, byAge: true, (year, sex) => ofMorph(year.Biology, Morph(sex)));

        var lengths = Stock.EmpiricalWeights is null
            ? Curves(CurveKind.Length, (biology, morph) => biology.Lengths.CohortMean(morph, 0, middle))
            : [];
        return
        [
            .. lengths,
            .. Curves(CurveKind.Weight, (biology, morph) => structure.OfMorph(biology.Seasons[0].MidWeight, morph)),
            .. Curves(CurveKind.NaturalMortality, (biology, morph) => structure.OfMorph(biology.Seasons[0].NaturalMortality, morph)),
            .. Curves(CurveKind.SpawningOutput, (biology, _) => structure.OfMorph(biology.Fecundity, Morph(0))),
        ];
    }

    /// <summary>One curve serves both sexes where they are alike in every year.</summary>
    private IEnumerable<CurveThroughTime> OfEachSex(
        CurveKind kind, string source, bool byAge, Func<YearConditions, int, Term> curve)
    {
        Term[] Years(int sex) => [.. History.Years.Select(year => curve(year.Stock.Conditions, sex))];
        static bool AreAlike(Term one, Term two) => one.Values.SequenceEqual(two.Values);

        var bySex = Enumerable.Range(0, Stock.Structure.Sexes).Select(Years).ToList();
        var differ = !bySex[0].Zip(bySex[^1], AreAlike).All(alike => alike);
        foreach (var (sex, years) in bySex.Take(differ ? 2 : 1).Index())
        {
            var changes = Enumerable.Range(0, years.Length).Where(i => i == 0 || !AreAlike(years[i], years[i - 1])).ToList();
            yield return new(
                kind,
                source,
                differ ? sex : null,
                byAge,
                FirstYears: [.. changes.Select(i => Stock.Calendar.Years.First + i)],
                Values: [.. changes.Select(i => years[i].Values.ToArray())]);
        }
    }

    private PartSeries Series(PartKind kind, string part, Func<LivedYear, Term> value) =>
        new(kind, part, [.. History.Years.Select(year => value(year).Value)]);

    private IEnumerable<PartSeries> ByArea() => Enumerable.Range(0, Stock.Structure.Areas > 1 ? Stock.Structure.Areas : 0)
        .Select(area => Series(PartKind.SpawningOutputByArea, $"{area + 1}", year => year.SpawningByArea[area]));

    private IEnumerable<PartSeries> BySeason()
    {
        Term Catch(LivedYear year, int season) =>
            Stock.Fleets.Select((_, fleet) => year.Stock.Catch(fleet, season, new(Fate.Dead))).Total();
        return Enumerable.Range(0, Stock.Calendar.Seasons() > 1 ? Stock.Calendar.Seasons() : 0)
            .Select(season => Series(PartKind.DeadCatchBySeason, $"{season + 1}", year => Catch(year, season)));
    }

    private IEnumerable<PartSeries> BySex()
    {
        Term Biomass(LivedYear year, int sex)
        {
            var numbers = year.Stock.Seasons[0].Select(area => area.Numbers).Total();
            var counted = numbers.Tape.Constant(Stock.Structure.Weights((morph, _) => morph.Sex == sex ? 1 : 0));
            return numbers.Dot(counted * year.Stock.Conditions.Biology.Seasons[0].StartWeight);
        }

        string[] sexes = Stock.Structure.Sexes == 2 ? ["female", "male"] : [];
        return sexes.Select((name, sex) => Series(PartKind.BiomassBySex, name, year => Biomass(year, sex)));
    }

    private IEnumerable<PartSeries> Discards() =>
        from fleet in Enumerable.Range(0, Stock.Fleets.Length)
        let series = Series(PartKind.DeadDiscardsByFleet, Stock.Fleets[fleet].Name, year =>
            year.Stock.Catch(fleet, new(Fate.Dead)) - year.Stock.Catch(fleet, new(Fate.Retained)))
        where series.Values.Any(weight => weight > 0)
        select series;
}
