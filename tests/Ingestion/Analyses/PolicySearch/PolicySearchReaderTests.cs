using Shoal.Biology;
using Shoal.Contracts.PolicySearch;
using Shoal.Ingestion.Studies;

namespace Shoal.Ingestion.Tests.Analyses.PolicySearch;

public sealed class PolicySearchReaderTests
{
    private const string Sites = "site,zone,linf,k,f_current\nReef,north,540,0.17,0.1\nBay,south,400,0.2,0.2\n";
    private const string Limit = "size_limit: { from: 200, to: 400, current: 300 }";
    private const string Biology = "natural_mortality: 0.1, weight: { a: 5.58e-8, b: "
        + "2.915 }, maturity: { l50: 250, slope: 0.14 }, recruitment: { steepness: 0.7, sigma: 0.6 }";

    [Fact]
    public void The_sheephead_example_is_read_as_it_is_written()
    {
        var reading = StudyReader.Read(StudyFiles.FromPath(Folders.Example("sheephead-sites/paper.yaml")));
        var input = Input(reading);

        Assert.Empty(reading.Warnings);
        Assert.Equal(9, input.Sites.Count);
        Assert.Equal(("Santa Catalina", "south", 0.258), (input.Sites[6].Name, input.Sites[6].Zone, input.Sites[6].CurrentF));
        Assert.Equal(new() { Linf = 305.3, K = 0.245, MaturityL50 = 209, SexChangeL50 = 230 }, input.Sites[6].Biology);
        Assert.Equal((new GridAxis(200, 400, 101), 273, 0.1, 4),
            (input.Settings.SizeLimit, input.Settings.CurrentSizeLimit, input.Settings.Slope, input.Settings.ZonesUpTo));
    }

    [Fact]
    public void The_example_with_every_option_is_read_as_it_is_written()
    {
        var (_, sites, settings) = Input(StudyReader.Read(StudyFiles.FromPath(Folders.Example("sheephead-options"))));

        Assert.Equal([StockMeasure.Eggs, StockMeasure.Males], settings.RiskLimits.Select(limit => limit.Of));
        Assert.Equal([new(BiologyField.NaturalMortality) { Cv = 0.2 }, new(BiologyField.Steepness) { Sd = 0.1 }], settings.Spreads);
        Assert.True(
            settings is
            {
                ReleaseMortality: 0.1, MaxSize.Points: 3, Gear.Midpoint: 200, Transition.Years: 30,
                RecommendFor: "best_2_zones"
            });
        Assert.Equal(["Santa Cruz", "San Nicolas"], sites[0].Neighbours);
        Assert.Equal([0.6, 0.1, 0, 0.1, 0, 0, 0, 0, 0], sites[0].LarvaeTo!);
        Assert.True(sites[2] is { NoTake: true, HabitatArea: 5 });
    }

    [Fact]
    public void One_stock_needs_no_table_and_takes_the_defaults()
    {
        var input = Input(Read($"{Limit}, f: {{ from: 0, to: 1, current: 0.2 }}", sites: null, biology: $"{Biology}, growth: {{ linf: 500, k: 0.2 }}"));

        Assert.Equal("all", Assert.Single(input.Sites).Name);
        Assert.True(input.Settings is { CurrentF: 0.2, Slope: 0.1, Years: 100, Replicates: 1000, F.Points: 101, Transition: null, Spreads: [] });
        Assert.Equal([new(StockMeasure.Eggs, 0.1, 0.05)], input.Settings.RiskLimits);
    }

    [Fact]
    public void Lengths_in_another_unit_are_converted_and_a_tenfold_slip_is_noticed()
    {
        var converted = Input(Read(Limit, "Site;Linf (cm);K;M;F\nReef;54,5;0,17;0,15;0,1\n")).Sites[0];
        var slipped = Read(Limit, Sites + "Cove,south,40,0.2,0.2\n");

        Assert.Equal((545, 0.15, 0.1), (converted.Biology.Linf, converted.Biology.NaturalMortality, converted.CurrentF));
        Assert.Contains(slipped.Warnings, warning => warning is { Group: "Cove", Code: "unit_mismatch", EveryGroup: true });
    }

    [Theory]
    [InlineData(",Bay,Reef\nReef,0.3,0.7\nBay,1,\n")]
    [InlineData("\"\",\"reef\",\"bay\"\n\"bay\",0,1\n\"reef\",0.7,0.3\n")]
    [InlineData("From;Reef;Bay;Total\nReef;0,7;0,3;1\nBay;0;1;1\n")]
    [InlineData("from,Reef,Bay,notes\nReef,0.7,0.3,from a drift model\nBay,0,1,\n")]
    public void A_matrix_is_matched_to_the_sites_by_name(string matrix)
    {
        var sites = Input(Read(Limit, exchange: matrix)).Sites;

        Assert.Equal([[0.7, 0.3], [0, 1]], sites.Select(site => site.LarvaeTo!));
    }

    [Theory]
    [InlineData("from,Reef,Bay\nReef,0.9,0.6\nBay,0.1,0.4\n", "transpose")]
    [InlineData("from,Reef,Bay\nReef,1,0\nBay,1,0\n", "No larvae settle")]
    [InlineData("from,Reef,Bays\nReef,1,0\nBay,0,1\n", "The nearest is \"Bay\"")]
    [InlineData("from,Reef,Bay\nReef,0.5,0.5\n", "0 rows and 1 column")]
    [InlineData("from,Reef,Bay\nReef,1,-0.1\nBay,0,1\n", "-0.1")]
    [InlineData("from,Reef,Bay\nReef,1,NA\nBay,0,1\n", "\"NA\" is not a share")]
    [InlineData("from,Reef,Bay\nReef,,0.2\nBay,0.2,\n", "stay at their own site is blank")]
    public void A_matrix_that_cannot_be_right_is_refused(string matrix, string said) => AssertRefused(Read(Limit, exchange: matrix), said);

    [Theory]
    [InlineData(Sites + "reef,north,500,0.2,0.1\n", "duplicate of the site in row 2")]
    [InlineData(Sites + "Cove,north,,0.2,0.1\n", "\"Cove\" has no linf")]
    [InlineData(Sites + "Cove,,500,0.2,0.1\n", "\"Cove\" has no zone")]
    [InlineData(Sites + "Cove,north,500,0.2,-0.1\n", "-0.1")]
    [InlineData("site,linf,k\nReef,540,0.17\n", "needs f_current")]
    [InlineData("site,linf,k,f_current,l50_male\nReef,540,0.17,0.1,400\n", "needs sex_change_slope")]
    [InlineData("site,linf,k,f_current,steepness\nReef,540,0.17,0.1,1.2\n", "1.2")]
    [InlineData("site,linf,k,no_take\nReef,540,0.17,yes\n", "Every site is no-take")]
    [InlineData("site,linf,k,f_current,habitat_area\nReef,540,0.17,0.1,3\nBay,540,0.17,0.1,\n", "\"Bay\" has no habitat area")]
    [InlineData("site,linf,k,f_current,neighbours\nReef,540,0.17,0.1,Bey\nBay,540,0.17,0.1,\n", "The nearest is \"Bay\"")]
    [InlineData("site,linf,k,f_current\nReef,54,0.17,0.1\n", "No fish grows to 200")]
    public void A_bad_sites_table_is_refused(string sites, string said) => AssertRefused(Read(Limit, sites), said);

    [Theory]
    [InlineData("size_limit: { from: 400, to: 200, current: 300 }", "is below from")]
    [InlineData("size_limit: { from: 200, to: 400, points: 1000000, current: 300 }", "points")]
    [InlineData("size_limit: { from: 200, to: 400, points: 1001, current: 300 }, f: { from: 0, to: 1, points: 1001 }", "the limit is 2,000,000")]
    [InlineData(Limit + ", replicates: 200000, years: 1000", "too much memory")]
    [InlineData("size_limit: { from: 200, to: 400, points: 1001, current: 300 }, replicates: 200000", "limit on work")]
    [InlineData(Limit + ", f: { from: 0, to: 0, points: 1 }", "nothing would be caught")]
    [InlineData(Limit + ", max_size: { from: 100, to: 200 }", "Every maximum size")]
    [InlineData(Limit + ", max_size: { from: 300, to: 500, current: 250 }", "Today's maximum size")]
    [InlineData(Limit + ", advice: best_3_zones", "local, regional, global or best_2_zones")]
    [InlineData(Limit + ", uncertainty: { steepness: { sd: 0.39 } }", "so large a standard deviation")]
    [InlineData(Limit + ", uncertainty: { life_history: true }", "no bootstrap")]
    [InlineData(Limit + ", uncertainty: { l50_male: { cv: 0.1 } }", "do not change sex")]
    public void Bad_settings_are_refused(string settings, string said) => AssertRefused(Read(settings), said);

    [Fact]
    public void Faults_in_the_settings_the_biology_and_the_table_are_listed_together()
    {
        var reading = Read($"{Limit}, years: -1, replicatse: 5", Sites + "Reef,north,500,-0.2,0.1\n", Biology.Replace("0.7", "1.5", StringComparison.Ordinal));

        Assert.All(["years", "replicatse", "steepness", "duplicate", "-0.2"], said => AssertRefused(reading, said));
        Assert.Equal(5, reading.Problems.Count);
    }

    [Theory]
    [InlineData("from: 200, to: 400, current: 13", "13 inches is 330.2 mm")]
    [InlineData("from: 0, to: 500, current: 30", "30 cm is 300 mm")]
    [InlineData("from: 200, to: 400, current: 0.3", "0.3 metres is 300 mm")]
    [InlineData("from: 300, to: 400, current: 150", null)]
    [InlineData("from: 200, to: 400, current: 0", null)]
    public void A_current_limit_in_another_unit_is_noticed(string limits, string? said)
    {
        var warnings = Read($"size_limit: {{ {limits} }}").Warnings.Where(warning => warning.Code == "unit_mismatch")
            .ToList();

        Assert.Equal(said is null ? 0 : 1, warnings.Count);
        Assert.All(warnings, warning => Assert.Contains(said!, warning.Message, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("catch_equation: hamilton, steps_per_year: 12", "Set steps_per_year: 1")]
    [InlineData("zones: { recommend_for: best_3_zones }", "Give local, regional, global or best_2_zones")]
    public void Keys_that_do_not_fit_the_study_are_refused(string keys, string said) =>
        AssertRefused(Read($"{Limit}, {keys}"), said);

    private static PolicySearchInput Input(StudyReading reading)
    {
        Assert.True(reading.Accepted is not null, ReadingText.Describe(reading));
        return reading.Accepted.Input<PolicySearchInput>();
    }

    private static void AssertRefused(StudyReading reading, string said)
    {
        Assert.Null(reading.Accepted);
        Assert.True(ReadingText.Describe(reading.Problems).Contains(said, StringComparison.Ordinal), ReadingText.Describe(reading.Problems));
    }

    private static StudyReading Read(string settings, string? sites = Sites, string biology = Biology, string? exchange = null)
    {
        var data = sites is null ? "" : $"data: {{ sites: {{ file: sites.csv }}{(exchange is null ? "" : ", larval_exchange: { file: larvae.csv }")} }}";
        var study = $$"""
            format: 1
            title: Test
            units: { length: mm, length_type: SL, weight: kg }
            biology: { {{biology}} }
            {{data}}
            analyses: { policy_search: { {{settings}} } }
            """;
        return StudyReader.Read(StudyFiles.FromText(study, ("sites.csv", sites ?? ""), ("larvae.csv", exchange ?? "")));
    }
}
