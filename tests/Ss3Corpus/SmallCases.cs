using System.Globalization;
using Shoal.Ss3Corpus.Editing;
using Shoal.Ss3Corpus.Mutating;
using static Shoal.Ss3Corpus.Editing.Draft;

namespace Shoal.Ss3Corpus;

/// <summary>
/// Changed copies of the small models: corners of Stock Synthesis's conventions, and seeded mixes of options. After a
/// change to these or to the switches, the `expect` command writes their figures again.
/// </summary>
internal static class SmallCases
{
    public const string AfterBiology = "a choice of seasonal effects";
    public const string AfterSelectivity = "whether selectivity has deviations by year and bin";
    public const int FirstSeed = 1001;
    private const string Mix = "mix ";

    private static readonly Dictionary<string, (string Model, Action<Draft> Edit)> Corners = new()
    {
        ["movements that copy the first route and the young"] = ("rung6-tuna", draft =>
        {
            draft.Control.Parameters("^MoveParm_A")[1].Set(0, Line(-9999));
            draft.Control.Parameters("^MoveParm_B")[0].Set(0, Line(-9998));
        }
        ),
        ["a sex offset on no curve by size"] = ("rung1-flatfish", draft =>
        {
            draft.Control.Rows("a size selectivity")[1].Set(0, 0, 0, 1, 0);
            draft.Control.Remove(draft.Control.Parameters(@"^Size_.*\(2\)"));
            draft.Control.Before(draft.Control[AfterSelectivity], Line(30), Line(0.1), Line(-0.3), Line(-0.8));
        }
        ),
        ["deviations by year and age beside a block"] = ("rung3-hake", draft =>
            draft.AddBlock("^Age_inflection", new(2010, 2020), 1.8, draft.Control[AfterSelectivity])),
        ["growth that changes with two settlements"] = ("rung4-bream", draft =>
        {
            draft.Control.Parameters("^CV_young").ForEach(line => line[2] = 0.2);
            draft.AddBlock("^VonBert_K_Fem", new(2004, 2030), 0.2, draft.Control[AfterBiology]);
        }
        ),
        ["growth cessation with settlement in the second season"] = ("rung5-mackerel", UseCessation),
        ["a cohort effect from the first year"] = ("rung1-flatfish", draft =>
            draft.AddBlock("^CohortGrowDev", new(2003, 2007), 1.3, draft.Control[AfterBiology])),
        ["sex change that varies"] = ("rung4-grouper", draft =>
            draft.AddBlock("^Herm_Infl", new(2011, 2016), 6, draft.Control[AfterBiology])),
        ["limits on landings with a fleet that lands nothing"] = ("rung4-grouper", draft =>
            draft.Forecast.Set("the units of caps and allocations", 3)),
        ["a highest retention by age that is a share"] = ("rung5-mackerel", draft =>
        {
            draft.Control.Rows("a size selectivity").ForEach(row => row[0] = 0);
            draft.Control.Remove(draft.Control.Parameters("^Size_"));
            draft.Control.Rows("an age selectivity")[0].Set(0, 12, 1);
            draft.Control.Before(
                draft.Control[AfterSelectivity], Line(2), Line(1), Line(2), Line(0.5), Line(0.8), Line(0));
        }
        ),
    };

    public static string ExpectedFile { get; } = Path.Combine(SmallModels.Root, "cases.txt");

    public static IEnumerable<string> CornerNames => Corners.Keys;

    public static IEnumerable<string> Names =>
        CornerNames.Concat(Enumerable.Range(FirstSeed, 96).Select(seed => $"{Mix}{seed}"));

    public static ModelFiles Files(string name)
    {
        if (Corners.TryGetValue(name, out var corner))
        {
            return Edit(SmallModels.Files(corner.Model), corner.Edit);
        }

        var seed = int.Parse(name[Mix.Length..], CultureInfo.InvariantCulture);
        return Mutation.Of(SmallModels.Files(ModelOf(seed)), seed).Files;
    }

    public static string ModelOf(int seed) => SmallModels.Names.ElementAt(seed % SmallModels.Names.Count());

    public static void UseCessation(Draft draft)
    {
        draft.Control.Set("the form of growth", 8);
        draft.Control.Set("the ages of growth", 0, 999);
        draft.Control.Parameter("^VonBert_K").Set(0, Line(7));
        draft.Control.After(draft.Control.Parameter("^VonBert_K"), Line(0.8));
    }

    /// <summary>
    /// A mix is held to its fit alone, since some ask for benchmarks that Stock Synthesis finds only roughly.
    /// </summary>
    public static string[] Labels(string name, ModelFiles files, Figures figures)
    {
        var reading = files.Read();
        var lastYear = reading.Accepted.Model.Stock.Calendar.Years.Last;
        if (!Corners.ContainsKey(name) && Agreement.ReportDiffersFromSearch(reading, figures))
        {
            return [.. figures.Keys.Intersect([Figures.Searched, "SSB_Virgin", "SSB_Initial"])];
        }

        string[] ofFit = [Figures.Objective, "SSB_Virgin", "SSB_Initial", $"SSB_{lastYear}"];
        return Corners.ContainsKey(name)
            ? [.. ofFit, Figures.Msy, $"OFLCatch_{lastYear + 1}", figures.Series("SSB").Last()]
            : ofFit;
    }

    /// <summary>Without the mixes that Stock Synthesis refused.</summary>
    public static Dictionary<string, Figures> Expected() => File.ReadLines(ExpectedFile).Skip(1)
        .Select(line => line.Split(": "))
        .ToDictionary(parts => parts[0], parts => Ss3Outputs.OfSummary(parts[1].Split(", ")));
}
