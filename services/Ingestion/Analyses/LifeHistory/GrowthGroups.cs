using Shoal.Ingestion.Settings;
using Shoal.Ingestion.Tables;
using Shoal.Ingestion.Tables.Questions;

namespace Shoal.Ingestion.Analyses.LifeHistory;

/// <summary>Finds species under a header and codes that say nothing, by how differently their fish grow.</summary>
internal static class GrowthGroups
{
    private const int MostGroups = 12;
    private const int FewestFish = 20;

    /// <summary>
    /// Of the scatter in log length at age, or in log weight at length. The sexes of a species seldom reach it.
    /// </summary>
    private const double ShareExplained = 0.45;

    /// <summary>The normal deviate at P = 1e-6.</summary>
    private const double Critical = 4.75;

    /// <param name="length">Empty where the table has none, as are the others.</param>
    public static void Judge(Table table, double[] length, double[] age, double[] weight)
    {
        if (length.Length == 0 || !table.IsOpen(RoleColumns.Species) || table.IsChecked(FishColumns.Length)
            || table.HasAsked(QuestionKind.MixedSpecies) || table.HasAsked(QuestionKind.MixedUnits))
        {
            return;
        }

        foreach (var column in table.Unused.Where(column => column.Values.Count is > 1 and <= MostGroups))
        {
            if (column.Words.IsCircumstance || column.Words.IsSex || table.WasAskedAbout(column.Header)
                || column.Values.Any(value => DateText.IsDate(value) && !CellText.IsNumber(value)))
            {
                continue;
            }

            var measured = column.Rows.Zip(column.Levels).Where(pair => pair.Second >= 0 && length[pair.First] > 0);
            Fish[] Of(double[] needed, Func<int, int, Fish> fish) => needed.Length == 0 ? []
                : [.. measured.Where(pair => needed[pair.First] > 0).Select(pair => fish(pair.First, pair.Second))];
            var aged = Of(age, (row, group) => new(group, Math.Floor(age[row]), Math.Log(length[row])));

            // Each class of length is about a fifth longer than the last.
            var weighed = Of(weight, (row, group) =>
                new(group, Math.Round(5 * Math.Log(length[row])), Math.Log(weight[row] / Math.Pow(length[row], 3))));
            var growApart = Differ(aged) && !AreSizeGrades(aged);
            if (growApart || Differ(weighed))
            {
                var differ = growApart ? "length at age" : "weight at length";
                var values = Names.List(column.Values.Select(value => Names.Quote(value)));
                var finding = $"the fish marked {values} in the column {Names.Quote(column.Header)} differ in {differ} "
                    + "as species do. One curve was fitted to them all.";
                var question = SpeciesColumns.Question(table, column.Header, column.Values, finding);
                table.Ask(question with { IsTentative = true });
                return;
            }
        }
    }

    /// <summary>An analysis of variance of the groups, nested within the classes.</summary>
    private static bool Differ(Fish[] fish)
    {
        var (total, classes) = Scatter(fish, one => (one.Class, 0), one => one.Size);
        var (within, cells) = Scatter(fish, one => (one.Class, one.Group), one => one.Size);
        var (between, residual) = (cells - classes, fish.Length - cells);
        if (residual < FewestFish || between < 2 || !(within > 0))
        {
            return false;
        }

        var explained = 1 - within / residual / (total / (fish.Length - classes));
        var f = (total - within) / between / (within / residual);

        // Paulson's normal approximation to the F distribution.
        double a = 2 / (9.0 * between), b = 2 / (9.0 * residual), root = Math.Cbrt(f);
        var deviate = ((1 - b) * root - (1 - a)) / Math.Sqrt(b * root * root + a);
        return explained >= ShareExplained && deviate > Critical;
    }

    /// <summary>Grades, and stages of maturity, follow length, so their larger fish are older too.</summary>
    private static bool AreSizeGrades(Fish[] fish)
    {
        var (total, _) = Scatter(fish, _ => (0, 0), one => Math.Log(one.Class + 1));
        var (within, _) = Scatter(fish, one => (0, one.Group), one => Math.Log(one.Class + 1));
        return within < 0.75 * total;
    }

    private static (double Squares, int Cells) Scatter(Fish[] fish,
        Func<Fish, (double, int)> cell, Func<Fish, double> value)
    {
        var cells = fish.GroupBy(cell, value).Select(values => (Values: values, Mean: values.Average())).ToList();
        return (cells.Sum(each => each.Values.Sum(size => Math.Pow(size - each.Mean, 2))), cells.Count);
    }

    private sealed record Fish(int Group, double Class, double Size);
}
