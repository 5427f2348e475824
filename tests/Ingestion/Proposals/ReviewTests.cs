using System.Text;
using System.Text.Json.Nodes;
using Shoal.Ingestion.Proposals;
using Shoal.Ingestion.Studies;

namespace Shoal.Ingestion.Tests.Proposals;

public class ReviewTests
{
    [Theory]
    [InlineData("data.csv", "Site,TL (mm),Age,Sex\nA,250,3,F\n", "fish")]
    [InlineData("data.csv", "Survey of 2020\n\nlength;age\n25,5;3\n30,5;4\n", "fish")]
    [InlineData("data.csv", "site,zone,linf_mm,k,l50_mature_mm\nA,north,500,0.2,250\n", "sites")]
    [InlineData("data.csv", "year,fleet,catch_t\n2001,trap,5\n", "landings")]
    [InlineData("data.csv", "year,catch\n2001,5\n", "landings")]
    [InlineData("data.csv", "year,area,catch,effort\n2001,a,5,2\n", "logbooks")]
    [InlineData("data.csv", "year,survey,index,log_se\n2001,trawl,5,0.2\n", "indices")]
    [InlineData("data.csv", "year,fleet,18,20,22,24\n2001,trap,1,2,3,4\n", "lengths")]
    [InlineData("data.csv", "year,fleet,0,1,2,3\n2001,trap,1,2,3,4\n", "ages")]
    [InlineData("ages.csv", "year,fleet,age,count\n2001,trap,1,2\n", "ages")]
    [InlineData("data.csv", "year,length\n2001,25\n", "lengths")]
    [InlineData("data.csv", "from,A,B\nA,0.9,0.1\nB,0.2,0.8\n", "larval_exchange")]
    [InlineData("data.csv", "year,colour\n2001,red\n", null)]
    public void A_tables_kind_is_proposed_from_its_headers(string name, string text, string? kind) =>
        Assert.Equal(kind, Assert.Single(Drop(File(name, text)).Review.Tables).Kind);

    [Fact]
    public void Every_examples_tables_are_recognised_without_its_study_file()
    {
        foreach (var example in Directory.GetDirectories(Folders.Example("")))
        {
            var study = Drop(File("study.yaml", System.IO.File.ReadAllText(Path.Combine(example, "study.yaml")))).Draft;

            var draft = Drop([.. study.Tables.Select(table => File(table.File, System.IO.File.ReadAllText(Path.Combine(example, table.File))))]).Draft;

            Assert.Equal(study.Tables.Order(), draft.Tables.Order());
        }
    }

    [Theory]
    [InlineData("Fork length (cm),Weight (kg),age\n25,0.25,3\n", "cm", "FL", "kg")]
    [InlineData("TL,weight,age\n250,220,3\n", "mm", "TL", "g")]
    [InlineData("TL,weight,age\n250,0.22,3\n", "mm", "TL", "kg")]
    [InlineData("length,weight,age\n25,220,3\n", "cm", null, "g")]
    [InlineData("length,weight,age\n90,8,3\n", null, null, null)] // 90 mm and 8 g, or 90 cm and 8 kg
    [InlineData("length,age\n90,3\n", null, null, null)]
    public void A_unit_is_proposed_only_where_one_alone_fits_and_with_its_reason(string fish, string? length, string? type, string? weight)
    {
        var (draft, review) = Drop(File("fish.csv", fish));

        Assert.Equal((length, type, weight), (draft.Text("units", "length"), draft.Text("units", "length_type"), draft.Text("units", "weight")));
        Assert.All(review.Proposals.Where(proposal => proposal.Path[0] == "units"), proposal => Assert.NotNull(proposal.Why));
    }

    [Fact]
    public void An_analysis_that_the_data_do_not_allow_says_what_it_lacks()
    {
        var offers = Drop(File("landings.csv", "year,catch\n2001,5\n")).Review.Offers.ToDictionary(offer => offer.Name, offer => offer.Lacks);

        Assert.Equal(["stage_model"], offers.Where(offer => offer.Value is null).Select(offer => offer.Key));
        Assert.Contains("besides the landings", offers["assessment"]);
    }

    [Fact]
    public void Every_main_field_and_every_starting_value_is_a_key_of_the_study()
    {
        var schema = FormDescription.Create().Schema;
        var offers = Drop(File("fish.csv", "length,age\n200,3\n400,9\n"), File("indices.csv", "year,index\n2001,5\n"))
            .Review.Offers.Concat(Drop().Review.Offers).ToList();

        var paths = offers.SelectMany(offer =>
            offer.Fields.Select(field => field.Key.Split('.')).Concat(offer.Start.Select(start => start.Path.ToArray()))).ToList();

        Assert.Contains(paths, path => path is [.., "size_limit", "to"]);
        Assert.All(paths, path => Assert.NotNull(path.Aggregate((JsonNode?)schema, Below)));

        static JsonNode? Below(JsonNode? node, string name) =>
            node?["properties"]?[name] ?? node?["additionalProperties"] as JsonObject;
    }

    [Theory]
    [InlineData("length (mm)", "183", "387", "180 390 106")]
    [InlineData("length (cm)", "18.3", "38.7", "18 39 106")]
    public void The_size_limits_proposed_span_the_fish_in_round_steps(string header, string small, string large, string expected)
    {
        var offer = Drop(File("fish.csv", $"{header},age\n{small},2\n{large},9\n")).Review.Offers.Single(each => each.Name == "policy_search");

        Assert.Equal(expected, string.Join(' ', offer.Start.Where(start => start.Path.Contains("size_limit")).Select(start => start.Value.ToString())));
    }

    [Fact]
    public void A_row_with_a_problem_is_shown_however_far_down_it_is()
    {
        var fish = "length (mm),age\n" + string.Concat(Enumerable.Repeat("250,3\n", 500)) + "2x0,3\n";

        var table = Assert.Single(Drop(File("fish.csv", fish)).Review.Tables);

        Assert.Equal(502, Assert.Single(table.Problems).Row);
        Assert.Equal([2, 3, 4, 5, 502], table.Rows.Select(row => row.Number));
        Assert.Equal(["2x0", "3"], table.Rows[^1].Cells);
    }

    [Fact]
    public void A_mended_file_replaces_the_one_inside_a_zip_and_the_settings_stay()
    {
        const string study =
            "format: 1\ntitle: Kept\nunits: { length: mm, length_type: TL }\ndata: { fish: { file: fish.csv } }\nanalyses:\n  life_history:\n";
        var zip = new Upload("all.zip",
            StudyZip.Write([new("top/study.yaml", Encoding.UTF8.GetBytes(study)), new("top/fish.csv", "length,age\nbad,3\n"u8.ToArray())]), true);
        var (draft, before) = Drop(zip);

        var after = Review.Of(new(draft, [zip with { IsFresh = false }, File("fish.csv", "length,age\n250,3\n")]));

        Assert.Equal((false, true), (before.Ready, after.Ready));
        Assert.Empty(after.Proposals);
        Assert.Contains("title: Kept", after.Yaml);
    }

    [Theory]
    [InlineData("broken.zip", "PK not a zip")]
    [InlineData("study.yaml", "title: [")]
    [InlineData("study.yaml", "title: one\ntitle: two")]
    [InlineData("study.yaml", "just words")]
    [InlineData("../fish.csv", "length\n1\n")]
    public void An_upload_that_cannot_be_taken_in_says_why_and_changes_nothing(string name, string text)
    {
        var review = Drop(File(name, text)).Review;

        Assert.Equal(name, Assert.Single(review.UploadProblems).File);
        Assert.Empty(review.Proposals);
    }

    [Theory]
    [InlineData("""{"data":"words","analyses":[1],"units":{"length":{"a":1}}}""")]
    [InlineData("""{"data":{"fish":"words","sites":{"file":["x"]},"unknown":{"file":"fish.csv"}}}""")]
    [InlineData("""{"data":{"fish":{"file":"fish.csv","encoding":"none such","header_row":"99","columns":"words"}},"units":{"length":"furlongs"}}""")]
    public void A_draft_of_the_wrong_shape_gives_problems(string json)
    {
        var review = Review.Of(new(Draft.Parse(Encoding.UTF8.GetBytes(json)), [File("fish.csv", "length (cm),weight\n25,220\n")]));

        Assert.False(review.Ready);
        Assert.NotEmpty(review.Problems);
    }

    [Fact]
    public void A_files_problem_shows_before_any_unit_is_chosen()
    {
        var (draft, review) = Drop(File("lengths.csv", "year,fleet,18,20,22,24\n2001,trap,1,2,3,4\n"));

        Assert.Null(draft.At("units", "length"));
        Assert.Contains("lower edges or midpoints", Assert.Single(Assert.Single(review.Tables).Problems).Message);
    }

    [Fact]
    public void A_DATRAS_file_is_both_fish_and_lengths_and_asks_which_species()
    {
        var fixture = Path.Combine(Folders.Root, "tests/Ingestion/Datras/Fixtures/exchange.csv");

        var (draft, review) = Drop(File("exchange.csv", System.IO.File.ReadAllText(fixture)));

        Assert.Equal(["fish", "lengths"], draft.Tables.Select(table => table.Kind));
        Assert.All(review.Tables, table => Assert.Equal("DATRAS", table.Form));
        Assert.Contains(review.Tables[0].Questions, question => question.Text.Contains("species"));
    }

    [Fact]
    public void The_ready_rules_fish_at_the_assessments_target()
    {
        var draft = Draft.Parse("""{"analyses":{"assessment":{"target_spr":"0.4"}}}"""u8.ToArray());

        var targets = ReadyPolicies.Propose(draft).Where(proposal => proposal.Path[^1] == "target_spr");

        Assert.Equal(["0.4", "0.4"], targets.Select(target => target.Value.ToString()));
    }

    // 5.40 / 20, 4.899 * 20^-0.916, exp(1.46 - 1.01 ln 20), 4.118 * 0.2^0.73 * 50^-0.33 and 1.5 * 0.2.
    [Theory]
    [InlineData("20", "500", "0.2", "mm", "0.27 0.315 0.209 0.35 0.3")]
    [InlineData("", "50", "0.2", "cm", "0.35 0.3")]
    [InlineData("-3", "50", "0.2", "", "0.3")]
    [InlineData("old", "", "0,2", "cm", "")]
    public void M_is_offered_by_each_rule_that_has_its_values(
        string age, string linf, string k, string unit, string values) =>
        Assert.Equal(values, string.Join(' ', MortalityOffer.For(age, linf, k, unit).Select(offer => offer.Value)));

    private static Upload File(string name, string text) => new(name, Encoding.UTF8.GetBytes(text), IsFresh: true);

    private static (Draft Draft, Review Review) Drop(params Upload[] files)
    {
        var draft = new Draft(new() { ["format"] = "1", ["analyses"] = new JsonObject() });
        return (draft, Review.Of(new(draft, files)));
    }
}
