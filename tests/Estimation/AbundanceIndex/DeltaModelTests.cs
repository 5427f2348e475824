using System.Globalization;
using System.Text.Json;
using Shoal.Estimators.AbundanceIndex;

namespace Shoal.Estimation.Tests.AbundanceIndex;

public class DeltaModelTests
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(PositiveCatches.Lognormal, "lognormal")]
    [InlineData(PositiveCatches.Gamma, "gamma")]
    public async Task Red_drum_agrees_with_R(PositiveCatches positives, string name)
    {
        var trips = File.ReadLines(Folders.Reference("reference/r-packages/data/RedDrum_2017_2021.csv")).Skip(1).Select(line => line.Split(','))
            .Select(cells => new Trip(
                int.Parse(cells[3], CultureInfo.InvariantCulture), double.Parse(cells[1], CultureInfo.InvariantCulture), cells[4], cells[9]));
        using var json = JsonDocument.Parse(File.ReadAllText(Folders.Reference("reference/r-packages/expected.json")));
        var expected = json.RootElement.GetProperty("delta_glm");

        var (survey, warnings) = await Logbooks.RunAsync(positives, Logbooks.Area([.. trips]));

        Assert.Empty(warnings);
        Assert.Equal(5, survey.Years.Count);
        foreach (var (peer, year) in expected.GetProperty("index").EnumerateArray().Zip(survey.Years))
        {
            Close.Relative(peer.GetProperty($"index_{name}").GetDouble(), year.Index, 1e-7, $"index in {year.Year}");
            Close.Relative(peer.GetProperty("nominal").GetDouble(), year.Nominal, 1e-12);
        }

        Close.Relative(expected.GetProperty(name).GetProperty("dispersion").GetDouble(), survey.Fits[0].Dispersion, 1e-6);
    }

    [Fact]
    public async Task With_the_year_alone_the_gamma_index_is_the_plain_mean()
    {
        double[] catches = [0, 2, 0, 7, 3, 0, 1, 11];
        var (survey, _) = await Logbooks.RunAsync(PositiveCatches.Gamma, Logbooks.Area([.. catches.Select(value => new Trip(2000, value))]));

        // The jackknife of a mean is its usual standard error.
        Close.Relative(3, survey.Years[0].Index, 1e-10);
        Close.Relative(Math.Sqrt(catches.Sum(value => (value - 3) * (value - 3)) / 7 / 8), survey.Years[0].StandardError, 1e-10);
    }

    [Theory]
    [InlineData(PositiveCatches.Lognormal)]
    [InlineData(PositiveCatches.Gamma)]
    public void Intervals_cover_a_decline_that_the_fleet_hides(PositiveCatches positives)
    {
        var errors = Enumerable.Range(0, 60).SelectMany(seed =>
        {
            var model = Logbooks.Model(positives, Logbooks.Simulate(positives, 1200, seed));
            var standardErrors = new Jackknife(model, Cancellation, refitBudget: 0).StandardErrors(Cancellation);
            return model.Index().Select((index, year) => (index - Logbooks.TrueIndex(year)) / standardErrors[year]);
        }).ToArray();

        Close.Absolute(0, errors.Average(), 0.25, "bias in standard errors");
        Assert.InRange(errors.Count(error => Math.Abs(error) < 1.96) / (double)errors.Length, 0.9, 0.99);
    }

    [Theory]
    [InlineData(PositiveCatches.Lognormal, 160, Jackknife.RefitBudget, 1e-6)]
    [InlineData(PositiveCatches.Gamma, 160, Jackknife.RefitBudget, 1e-6)]
    [InlineData(PositiveCatches.Lognormal, 160, 0, 0.03)]
    [InlineData(PositiveCatches.Gamma, 160, 0, 0.03)]
    [InlineData(PositiveCatches.Lognormal, 800, 0, 0.005)]
    [InlineData(PositiveCatches.Gamma, 800, 0, 0.005)]
    public void The_jackknife_agrees_with_leaving_out_each_row_in_turn(PositiveCatches positives, int rows, double refitBudget, double tolerance)
    {
        var trips = Logbooks.Simulate(positives, rows, seed: 3);
        var without = trips.Select((_, left) => Logbooks.Model(positives, [.. trips.Where((_, row) => row != left)]).Index()).ToArray();

        var standardErrors = new Jackknife(Logbooks.Model(positives, trips), Cancellation, refitBudget).StandardErrors(Cancellation);

        for (var year = 0; year < 4; year++)
        {
            var mean = without.Average(index => index[year]);
            Close.Relative(Math.Sqrt((rows - 1.0) / rows * without.Sum(index => Math.Pow(index[year] - mean, 2))), standardErrors[year], tolerance);
        }
    }

    [Theory]
    [InlineData(PositiveCatches.Lognormal, 1e-9)]
    [InlineData(PositiveCatches.Gamma, 1e-9)]
    [InlineData(PositiveCatches.Gamma, 1e9)]
    public async Task The_order_of_rows_and_the_unit_of_catch_do_not_matter(PositiveCatches positives, double unit)
    {
        var trips = Logbooks.Simulate(positives, 300, seed: 5);
        var (plain, _) = await Logbooks.RunAsync(positives, Logbooks.Area(trips));
        var (other, _) = await Logbooks.RunAsync(positives, Logbooks.Area([.. trips.Select(trip => trip with { Catch = trip.Catch * unit }).Reverse()]));

        foreach (var (first, second) in plain.Years.Zip(other.Years))
        {
            Close.Relative(first.Index * unit, second.Index, 1e-9);
            Close.Relative(first.LogStandardError, second.LogStandardError, 1e-6);
        }
    }
}
