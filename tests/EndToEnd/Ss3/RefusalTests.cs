using Shoal.Ss3Corpus;
using Shoal.Ss3Corpus.Editing;
using static Shoal.Ss3Corpus.Editing.Draft;
using static Shoal.Ss3Corpus.SmallCases;

namespace Shoal.EndToEnd.Tests.Ss3;

/// <summary>
/// An option that Shoal lacks, a model that is too large and a malformed file are refused by file and line.
/// </summary>
public sealed class RefusalTests
{
    private const string Rockfish = "rung2-rockfish", AfterRecruitment = "the kind of recruitment deviations";

    /// <summary>
    /// By a part of the message: the model, the change, and a part of the label on the line that is named.
    /// </summary>
    private static readonly Dictionary<string, (string Model, Action<Draft> Edit, string Label)> Combinations = new()
    {
        ["a cutoff with no control rule"] = ("rung1-flatfish", draft =>
        {
            draft.Forecast.Set("the control rule", 0);
            draft.Forecast.Set("the rule's lower threshold", -0.1);
            draft.Forecast.After(draft.Forecast["the rule's lower threshold"], [[0.2]]);
        }, "new"),
        ["mirrors another fleet, and changes in 2010"] = (Rockfish, draft =>
        {
            draft.Control.Rows("a size selectivity")[2][1] = 1;
            draft.Control.After(
                draft.Control.Parameter("^Size_95"),
                [.. ShortLine(20), 0, 1, 2010, 2012, 3, 0, 0],
                Line(2),
                Line(-1),
                Line(0));
            draft.Control.Before(draft.Control[AfterSelectivity], ShortLine(0.1), ShortLine(0));
        }, "a size selectivity"),
        ["for the highest retention by age of Spring"] = ("rung5-mackerel", draft =>
        {
            draft.Control.Rows("an age selectivity")[0][1] = 1;
            draft.Control.Before(draft.Control[AfterSelectivity], Line(2), Line(0.5), Line(-1), Line(0));
        }, "Size_inflection_Autumn"),
        ["retention by age where weights at age are measured"] = ("rung1-herring", draft =>
        {
            draft.Control.Rows("an age selectivity")[0][1] = 1;
            draft.Control.After(draft.Control.Parameter("^Age_95"), Line(2), Line(0.5), Line(-1), Line(0));
        }, "an age selectivity"),
        ["sex change that varies through time"] = ("rung4-bream", draft =>
            draft.AddBlock("^Herm_Infl", new(2010, 2015), 5, draft.Control[AfterBiology]), "Herm_Infl_age"),
        ["varies through time, in a model with tags"] = ("rung4-grouper", draft =>
        {
            draft.AddBlock("^Herm_Infl", new(2008, 2016), 4, draft.Control[AfterBiology]);
            draft.Data.Set("whether there are tags", 1);
            draft.Data.After(draft.Data["whether there are tags"], [1, 0, 0, 6], [1, 1, 2011, 1, 0, 1, 4, 900]);
        }, "Herm_Infl_age"),
        ["a recruitment curve that changes during a forecast"] = ("rung1-flatfish", draft =>
            draft.AddBlock("^SR_LN", new(2010, 2022), 9, draft.Control[AfterRecruitment]), "SR_LN(R0)"),
        ["seasonal effects on the rate of growth cessation"] = ("rung5-mackerel", draft =>
        {
            UseCessation(draft);
            draft.Control[AfterBiology][9] = 1;
            draft.Control.After(draft.Control[AfterBiology], ShortLine(0.1), ShortLine(-0.1));
        }, "new"),
        ["marks it as a copy of the females'"] = ("rung4-grouper", draft =>
            draft.AddBlock("^VonBert_K_Mal", new(2010, 2015), 0.2, draft.Control[AfterBiology]), "VonBert_K_Mal"),
        ["where spawning is not at the start of a season"] = ("rung1-flatfish", draft =>
        {
            draft.Data.Set("the month of spawning", 3);
            draft.Control["a settlement"][3] = 1;
            draft.AddBlock("^SR_BH", new(2010, 2015), 0.6, draft.Control[AfterRecruitment]);
        }, "SR_BH_steep"),
        ["a super-period whose rows differ"] = (Rockfish, draft =>
        {
            var rows = draft.Data.Rows("an age composition").FindAll(row => row[2] == 3);
            rows[0].Set(1, -7, 3);
            rows[1].Set(1, -7, -3);
        }, "an age composition"),
        ["scaled from bin or age 1, 2, 11 or 12"] = ("rung3-hake", draft =>
        {
            draft.Control["a size selectivity"][0] = 42;
            draft.Control.Before(draft.Control.Parameter("^SizeSpline_Code"), Line(2), Line(5));
        }, "a size selectivity"),
        ["not the number of a bin of length"] = ("rung5-mackerel", draft =>
        {
            draft.Control["a size selectivity"][0] = 11;
            draft.Control.Parameter("^Size_inflection").Set(0, Line(-1));
        }, "Size_inflection_Spring"),
        ["cells, and the limit is 3,000,000"] =
            ("rung6-tuna", draft => Enlarge(draft, plusAge: 200, firstYear: 1521, seasons: 4), "a movement"),
        ["Most are for equilibria"] =
            ("rung6-tuna", draft => Enlarge(draft, plusAge: 200, firstYear: 1900, seasons: 4), "the closing 999"),
    };

    public static TheoryData<string> Messages => [.. Combinations.Keys];

    [Theory]
    [InlineData("starter.ss", "the basis of depletion", 0, 5, "dynamic unfished stock")]
    [InlineData("starter.ss", "the basis of F", 0, 11, "as a logarithm or a mean over years")]
    [InlineData("forecast.ss", "the basis of MSY", 0, 5, "maximum economic yield")]
    [InlineData("data.ss", "a fleet's settings", 0, 4, "predator fleets")]
    [InlineData("data.ss", "whether there are morph compositions", 0, 1, "morph compositions")]
    [InlineData("data.ss", "a fleet's length settings", 4, 3, "Tweedie")]
    [InlineData("control.ss", "the form of growth", 0, 3, "growth option 3")]
    [InlineData("control.ss", "the form of the recruitment curve", 0, 8, "recruitment curve 8")]
    [InlineData("control.ss", "the advanced recruitment options", 9, 4, "cycles in recruitment")]
    [InlineData("control.ss", "a size selectivity", 0, 23, "size selectivity pattern 23")]
    [InlineData("control.ss", "an age selectivity", 0, 44, "age selectivity pattern 44")]
    [InlineData("control.ss", "the parameter SR_regime", 7, -101, "density-dependent links")]
    [InlineData("control.ss", "the parameter SR_LN(R0)", 6, -9999, "profilevalues.ss")]
    [InlineData("control.ss", "the parameter SR_LN(R0)", 2, 30, "outside its bounds")]
    [InlineData("data.ss", "the last year", 0, 2501, "from 2001 to 2500")]
    [InlineData("data.ss", "the number of seasons", 0, 13, "from 1 to 12")]
    [InlineData("data.ss", "the plus age", 0, 201, "from 2 to 200")]
    [InlineData("data.ss", "the number of areas", 0, 13, "from 1 to 12")]
    [InlineData("data.ss", "the number of fleets", 0, 101, "from 1 to 100")]
    [InlineData("data.ss", "the number of length bins", 0, 401, "from 2 to 400")]
    [InlineData("data.ss", "the bins' width, first edge and last edge", 0, 0.1, "from 2 to 400 bins")]
    [InlineData("control.ss", "the number of growth patterns", 0, 7, "from 1 to 6")]
    [InlineData("forecast.ss", "the years of the forecast", 0, 201, "from 1 to 200")]
    public void A_value_is_refused_on_its_own_line(string file, string label, int column, double value, string message)
    {
        var files = Edit(SmallModels.Files(Rockfish), draft => draft.SheetOf(file)[label][column] = value);

        var problem = Assert.Single(files.Read().Problems);

        Assert.Contains(message, problem.Message);
        Assert.Equal(file, problem.File);
        Assert.EndsWith($"# {label}", files[file].Split('\n')[problem.Row!.Value - 1]);
    }

    [Theory]
    [MemberData(nameof(Messages))]
    public void A_combination_is_refused_on_the_line_that_asks_for_it(string message)
    {
        var (model, edit, label) = Combinations[message];
        var files = Edit(SmallModels.Files(model), edit);

        var problem = Assert.Single(files.Read().Problems);

        Assert.Contains(message, problem.Message);
        Assert.Contains(label, files[problem.File].Split('\n')[problem.Row!.Value - 1]);
    }

    [Theory]
    [InlineData("data.ss")]
    [InlineData("control.ss")]
    [InlineData("forecast.ss")]
    public void A_file_that_is_missing_or_cut_short_is_named(string name)
    {
        var files = SmallModels.Files(Rockfish);
        var missing = Assert.Single(new ModelFiles(files.Bytes.Remove(name)).Read().Problems);
        var cut = Assert.Single(files.With(name, files[name][..^4]).Read().Problems);

        Assert.Contains($"'{name}', which is not in its folder", missing.Message.Replace('"', '\''));
        Assert.Equal((name, "The file ends where the closing 999 belongs."), (cut.File, cut.Message));
    }

    private static void Enlarge(Draft draft, int plusAge, int firstYear, int seasons)
    {
        draft.Data.Set("the first year", firstYear);
        draft.Data.Set("the plus age", plusAge);
        draft.Data.Set("the number of seasons", seasons);
        draft.Data.Between(
            "the number of seasons", "the number of subseasons", [[.. Enumerable.Repeat(12.0 / seasons, seasons)]]);
        draft.Data.Rows("ageing error").ForEach(
            row => row.Words.AddRange(Enumerable.Repeat("1", plusAge - draft.PlusAge)));
    }
}
