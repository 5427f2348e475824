using System.Text.RegularExpressions;
using Shoal.Ingestion.Settings;

namespace Shoal.Ingestion.Tables.Questions;

/// <summary>Finds a column that names more than one species, by its header or by the names in it.</summary>
internal static partial class SpeciesColumns
{
    private const double ShareOfNames = 0.6;

    /// <summary>The last words of common names, and FAO's codes for the commonest fish.</summary>
    private static readonly HashSet<string> FishWords =
    [
        .. ("anchovy bass bluegill bream brill burbot carp catfish char charr cisco cod crab crappie croaker dab "
            + "dogfish drum eel emperor flathead flounder goby grayling grouper grunt gurnard haddock hake halibut "
            + "herring kob ling lingcod lobster mackerel megrim monkfish mullet parrotfish perch pike pilchard plaice "
            + "pollack pollock porgy pout prawn ray redfish roach rockfish ruffe sablefish saithe salmon sardine scad "
            + "scallop seabass seabream shad shark sheephead shrimp skate smelt snapper sole sprat sturgeon sucker "
            + "sunfish tilapia trevally trout tuna turbot walleye whitefish whiting wrasse zander had whg ple her spr "
            + "mac hke pok sol fle hom pil yft skj bet alb swo").Split(' '),
    ];

    public static void Judge(Table table)
    {
        var species = RoleColumns.Species;
        if (table.PositionOf(species) is { } named && !table.IsFiltered(named))
        {
            Ask(table, named, isNamed: true);
        }

        if (table.Has(species) || table.Options.Headers.ContainsKey(species.Name) || table.SetAside.Any(NamesSpecies))
        {
            return;
        }

        foreach (var column in table.Unused.Where(NamesSpecies))
        {
            if (Ask(table, column.Position, isNamed: false))
            {
                return;
            }
        }
    }

    public static TableQuestion Question(Table table, string header, IReadOnlyList<string> values, string finding)
    {
        var pool = table.Has(RoleColumns.Species)
            ? table.Answers.Use(TableKeys.None, RoleColumns.Species, "Pool them")
            : table.Answers.Ignore(header, "Pool them");
        return new(header, QuestionKind.MixedSpecies, finding, "Which species is this study about?",
            [.. table.Answers.KeepOnly(header, values), pool]);
    }

    private static bool NamesSpecies(SampledColumn column)
    {
        if (column.Words.IsSpecies)
        {
            return true;
        }

        var names = column.Words.IsCircumstance ? 0 : column.Values.Count(IsFishName);
        return names > 0 && names >= ShareOfNames * column.Values.Count && !IsAboutOtherFish().IsMatch(column.Header);
    }

    private static bool IsFishName(string value) => value.Length <= 60
        && (Binomial().IsMatch(value) || (new Header(value).Words is [.., var last] && FishWords.Contains(last)));

    private static bool Ask(Table table, int position, bool isNamed)
    {
        var names = table.ValuesAt(position).GroupBy(value => Names.Identity(value.Text))
            .Select(spellings => (spellings.First().Text, Rows: spellings.Sum(spelling => spelling.Rows)))
            .OrderByDescending(name => name.Rows).ToList();
        if (names.Count < 2)
        {
            return false;
        }

        var header = table.Headers[position];
        var listed = Names.List(
            names.Take(4).Select(name => $"{Names.Quote(name.Text)} in {Names.Count(name.Rows, "row")}"));
        var finding = $"the column {Names.Quote(header)} {(isNamed ? "names" : "seems to name")} {names.Count:N0} "
            + $"species, {(names.Count > 4 ? "led by " : "with ")}{listed}. Pooled, they give estimates that suit none "
            + "of them.";
        table.Ask(Question(table, header, [.. names.Select(name => name.Text)], finding));
        return true;
    }

    // A genus and an epithet, each with a Latin ending.
    [GeneratedRegex(
        @"^[A-Z][a-z]{2,}(us|a|is|es|um|on|o|x|ys|er|ops)[ _][a-z]{2,}(us|a|is|es|um|i|ae|ens|ans|ar|x|o|er)$")]
    private static partial Regex Binomial();

    [GeneratedRegex("target|prey|host|stomach|diet|bycatch|fleet|fishery|metier", RegexOptions.IgnoreCase)]
    private static partial Regex IsAboutOtherFish();
}
