using Shoal.Contracts.Assessment;
using Shoal.Estimators.Assessment;
using Shoal.Ingestion.Settings;

namespace Shoal.Ingestion.Analyses.Assessment;

/// <summary>Settles whose selectivity curve each fleet and survey uses, and that every curve is either given or can be estimated.</summary>
/// <param name="names">The fleets, and the surveys that have a selectivity.</param>
internal sealed class SelectivityCurves(Setting settings, IReadOnlyList<string> fleets, IReadOnlyList<string> names,
    IReadOnlyList<CompositionSet> compositions)
{
    private static readonly string[] ValueKeys =
    [
        "l50", "l95", "a50", "a95", "peak", "rising_width", "falling_width", "falling_midpoint", "top_logit",
        "rising_log_width", "falling_log_width", "first_logit", "last_logit",
    ];

    public SelectivitySettings Of(string name)
    {
        var entry = EntryOf(name);
        if (entry?["follows"].HasValue != true)
        {
            return Own(name, entry);
        }

        if (entry["selectivity"].IsGiven)
        {
            entry["selectivity"].Problem("A selectivity is given here, and another is followed.", "Keep follows or selectivity.");
        }

        if (Sources.Match(names, entry["follows"].Text) is null)
        {
            entry["follows"].Problem($"{Names.Quote(entry["follows"].Text)} is not a fleet or a survey with a selectivity.",
                $"Use {(fleets.Contains(name) ? "" : "spawning_output, recruits, or ")}one of "
                + $"{Names.List(names.Except([name]).Select(each => Names.Quote(each)))}.");
        }
        else if (EntryOf(OwnerOf(name))?["follows"].TextOrNull is { } next && Sources.Match(names, next) is not null)
        {
            entry["follows"].Problem("These fleets or surveys follow each other in a circle.", "Let one of them have a selectivity of its own.");
        }

        return new() { Follows = OwnerOf(name) };
    }

    /// <summary>A survey with a fleet's name is that fleet's catch rate.</summary>
    public SelectivitySettings OfSurvey(string name)
    {
        if (!fleets.Contains(name))
        {
            return Of(name);
        }

        var entry = Sources.Entry(settings["surveys"], name)!;
        if (entry["selectivity"].IsGiven || !Names.Same(entry["follows"].TextOrNull ?? name, name))
        {
            entry.Problem("A survey with a fleet's name has that fleet's selectivity.", "Rename the survey, or delete its follows and selectivity.");
        }

        return new() { Follows = OwnerOf(name) };
    }

    private Setting? EntryOf(string name) => Sources.Entry(settings[fleets.Contains(name) ? "fleets" : "surveys"], name);

    private string OwnerOf(string name)
    {
        for (var step = 0; step < names.Count && EntryOf(name)?["follows"].TextOrNull is { } follows && Sources.Match(names, follows) is { } next; step++)
        {
            name = next;
        }

        return name;
    }

    private SelectivitySettings Own(string name, Setting? entry)
    {
        var curve = entry?["selectivity"] is { HasValue: true } given ? given : null;
        var shape = curve?["shape"].Choice<SelectivityShape>() ?? SelectivityShape.Logistic;
        var byAge = curve?["by"].Text == "age";
        string[] rising = byAge ? ["a50", "a95"] : ["l50", "l95"];
        string[] keys = shape switch
        {
            SelectivityShape.Logistic => rising,
            SelectivityShape.Dome => ["peak", "rising_width", "falling_width"],
            SelectivityShape.DoubleLogistic => [.. rising, "falling_width", "falling_midpoint"],
            _ => ["peak", "rising_log_width", "falling_log_width", "top_logit", "first_logit", "last_logit"],
        };
        foreach (var key in ValueKeys.Except(keys).Where(key => curve?[key].IsGiven == true))
        {
            curve![key].Problem($"A {AssessmentNames.Key(shape)} curve by {(byAge ? "age" : "length")} has no {key}.",
                $"Give {Names.List(keys)}, or change shape or by.");
        }

        var values = Array.ConvertAll(keys, key => curve?[key].NumberOrNull);
        if (values.Take(4).Contains(null) && !compositions.Any(set => set.Weight > 0 && names.Contains(set.Source) && OwnerOf(set.Source) == name))
        {
            (entry ?? settings["fleets"]).Problem($"{Names.Quote(name)} has no lengths or ages from which to estimate its selectivity.",
                $"Under {(fleets.Contains(name) ? "fleets" : "surveys")}, give it follows: ANOTHER, or a selectivity with {Names.List(keys)}.");
        }

        var isLogistic = keys[0] == rising[0];
        var width = isLogistic ? values[1] - values[0] : values[1];
        if (isLogistic && values[1] is not null && !(width > 0))
        {
            curve![keys[1]].Problem($"{keys[1]} needs a lower {keys[0]} beside it.", $"Give both, or delete {keys[1]} to estimate it.");
        }

        return new(shape, byAge)
        {
            Position = values[0],
            Width = width,
            FallingWidth = values.ElementAtOrDefault(2),
            FallingPosition = values.ElementAtOrDefault(3),
            FirstLogit = values.ElementAtOrDefault(4),
            LastLogit = values.ElementAtOrDefault(5),
        };
    }
}
