using Shoal.Contracts.Analyses;
using Shoal.Contracts.LifeHistory;
using Shoal.Reporting.Report;

namespace Shoal.Reporting.Sections.LifeHistory;

/// <summary>
/// The biology that other analyses may take. Sites that differ have no one value, so they are told by their range.
/// </summary>
internal sealed class LifeHistorySheet(SectionData<LifeHistoryResult> data)
{
    private const int MostNamedSites = 5;

    private readonly LifeHistoryResult _result = data.Result;
    private readonly List<GroupResult> _told = data.Result.Sites() is { Count: > 1 } sites
        ? sites
        : [data.Result.Groups[0]];

    private string Changed => $"l50_{_result.Becomes()}";

    public AdviceSheet Make()
    {
        var length = data.Units.Length;
        Trait[] traits =
        [
            new("linf", "Linf", "grow towards", length, "The mean length of very old fish"),
            new("l50_mature", "L50 mature", "mature at", length, "Half of the fish are mature"),
            new(Changed, $"L50 {_result.Becomes()}", $"turn {_result.Becomes()} at", length, "Half have changed sex"),
            new("z", "Total mortality, Z", null, "a year", "From the catch curve"),
        ];
        var known = traits.Where(trait => Usable(trait.Quantity).Count > 0).ToList();
        var onUnusable = _told.SelectMany(
            group => group.Unusable.SelectMany(quantity => data.WarningsOn(group.Name, quantity)))
            .Distinct()
            .ToList();
        if (known.Count == 0 && onUnusable.Count > 0)
        {
            return AdviceSheet.None("the records give no usable estimate of growth, maturity or mortality") with
            {
                Warnings = onUnusable,
            };
        }

        var sample =
            $"{Format.Fixed(_result.Groups[0].Fish)} fish{(_told.Count > 1 ? $" from {_told.Count} sites" : "")}";
        var lengths = known.Where(trait => trait.Verb is not null)
            .Select(trait => $"{trait.Verb} {Range(trait)} {data.LengthUnit}").ToList();
        return new(lengths.Count > 0 ? $"The {sample} {Format.List(lengths)}." : $"The records hold {sample}.")
        {
            Certainty = string.Join(' ', Certainty()),
            Status = [.. known.Select(Status)],
            Chart = new LifeHistoryFigures(data).Standard(),
            Options = ByGroup(known),
            Warnings = [.. known.SelectMany(trait => Usable(trait.Quantity)).SelectMany(data.WarningsOn).Distinct()],
            Caveats =
            [
                .. onUnusable.Select(Caveat.Of),
                new(
                    "The sample is taken to be random",
                    "Gear that misses small or large fish biases growth, maturity and mortality alike."),
                new(
                    "Biology alone sets no rule",
                    "Add a policy search for a size limit and an F, or catch lengths for the stock's SPR."),
            ],
        };
    }

    private Estimate? Usable(GroupResult group, string quantity) =>
        data.Find(group.Name, quantity) is { } estimate
        && double.IsFinite(estimate.Value) && !group.Unusable.Contains(quantity) && !data.IsUnusable(estimate)
            ? estimate
            : null;

    private List<Estimate> Usable(string quantity) =>
        [.. _told.Select(group => Usable(group, quantity)).OfType<Estimate>()];

    private string Range(Trait trait)
    {
        var values = Usable(trait.Quantity).ConvertAll(estimate => estimate.Value);
        var (lowest, highest) = (Format.Number(values.Min()), Format.Number(values.Max()));
        return lowest == highest ? lowest : $"{lowest} to {highest}";
    }

    private StatusLine Status(Trait trait)
    {
        var usable = Usable(trait.Quantity);
        var where = usable.Count < _told.Count ? $"At {usable.Count} of the {_told.Count} sites" : trait.Meaning;
        return new($"{trait.Name} ({trait.Unit})", Range(trait), where)
        {
            Interval = usable is [var only] ? Format.Range(only.Lower, only.Upper) : null,
        };
    }

    private IEnumerable<string> Certainty()
    {
        var failed = _told.FindAll(group => group.Unusable.Count > 0);
        if (failed.Count > 0)
        {
            var where = _told.Count < 2 ? ""
                : failed.Count > MostNamedSites ? $" at {failed.Count} sites"
                : $" at {Format.List(failed.Select(group => group.Name))}";
            yield return $"Some values could not be estimated well enough to use{where}.";
        }

        yield return _told.Count > 1
            ? "The ranges are over the sites, each of which has its own error."
            : "Brackets hold 95% intervals.";
        foreach (var comparison in _result.GrowthComparisons.Where(
            each => each.Within == Estimate.All && each.Among != "zones"))
        {
            // The test is too ready to find a difference where the spread of length grows with age, so plain words ask
            // for more.
            var verdict = comparison.Tests[^1].P switch
            {
                < 0.01 => "differs",
                < 0.05 => "may differ",
                _ => "shows no clear difference",
            };
            yield return $"Growth {verdict} {(comparison.Among == "sexes" ? "between the sexes" : "among the sites")}.";
        }
    }

    private OptionsTable? ByGroup(List<Trait> traits)
    {
        OptionRow Row(GroupResult group) => new(
            [group.Label(), Format.Fixed(group.Fish),
                .. traits.Select(trait => Format.Number(Usable(group, trait.Quantity)?.Value))])
        {
            Advised = group == _result.Groups[0],
            Warnings = [.. traits.SelectMany(trait => data.WarningsOn(group.Name, trait.Quantity)).Distinct()],
        };

        return _result.Groups.Count == 1 ? null
            : new(
                "Estimates by group",
                ["Group", "Fish", .. traits.Select(trait => trait.Name)],
                [.. _result.Groups.Select(Row)]);
    }

    /// <param name="Verb">Leads to its value in the sheet's sentence. Null leaves it out of that.</param>
    private sealed record Trait(string Quantity, string Name, string? Verb, string? Unit, string Meaning);
}
