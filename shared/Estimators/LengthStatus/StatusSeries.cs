using Shoal.Biology;
using Shoal.Estimators.LengthStatus.Models;
using Shoal.Numerics.Sampling;

namespace Shoal.Estimators.LengthStatus;

/// <summary>The reported quantities of a run of years.</summary>
public static class StatusSeries
{
    /// <summary>For each year, the same quantities in the same order.</summary>
    public static IEnumerable<List<KeyValuePair<string, double>>> Of(CatchModel model, Fishing[] years)
    {
        double? firstSpr = null;
        foreach (var fishing in years)
        {
            var spr = model.Spr(fishing);
            firstSpr ??= spr.Mature;
            List<KeyValuePair<string, double>> values = new(12);
            if (!model.Stock.RatesAreRelative)
            {
                values.Add(new(LengthQuantities.F, fishing.FOverM * model.Stock.Biology.NaturalMortality));
            }

            values.Add(new(LengthQuantities.FOverM, fishing.FOverM));
            values.Add(new(LengthQuantities.Spr, spr.Mature));
            values.Add(new(LengthQuantities.SprRelative, spr.Mature / firstSpr.Value));
            if (model is LbsprModel lbspr)
            {
                values.Add(new(LengthQuantities.SprAtMidpoints, lbspr.SprAtMidpoints(fishing)));
            }

            if (model.Stock.Biology.SexChange is not null)
            {
                values.Add(new(LengthQuantities.SprFemale, spr.Female));
                values.Add(new(LengthQuantities.SprMale, spr.Male));
                values.Add(new(LengthQuantities.SprMature, spr.Mature));
            }

            values.Add(new(LengthQuantities.SelectivityL50, fishing.L50));
            values.Add(new(LengthQuantities.SelectivityL95, new Ogive(fishing.L50, 1 / fishing.Scale).Reaches(0.95)));
            values.Add(new(LengthQuantities.SelectivityWidth, fishing.Scale));
            yield return values;
        }
    }

    /// <summary>The median, standard deviation and middle 95% of one column, in blocks of rows that hold a replicate each.</summary>
    public static Bounded Summarise(IReadOnlyList<float[]> blocks, int columns, int column)
    {
        var values = new double[blocks.Sum(block => block.Length) / columns];
        var row = 0;
        foreach (var block in blocks)
        {
            for (var index = column; index < block.Length; index += columns)
            {
                values[row++] = block[index];
            }
        }

        Array.Sort(values);
        var deviation = MathNet.Numerics.Statistics.ArrayStatistics.StandardDeviation(values);
        return new(Quantile.OfSorted(values, 0.5), deviation, Quantile.OfSorted(values, 0.025), Quantile.OfSorted(values, 0.975));
    }
}
