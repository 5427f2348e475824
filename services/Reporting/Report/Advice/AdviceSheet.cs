using Shoal.Contracts.Analyses;
using Shoal.Reporting.Charts;

namespace Shoal.Reporting.Report;

/// <summary>
/// What one analysis would tell a manager, on one page. The last analysis's sheet opens the report and the terminal's
/// summary. Each other opens its own section with its sentence and status.
/// </summary>
/// <param name="Advice">One sentence: what to do or, where the analysis cannot say that, what it found.</param>
public sealed record AdviceSheet(string Advice)
{
    /// <summary>What it found, to stand in place of the advice where a later analysis gives that.</summary>
    public string? Finding { get; init; }

    /// <summary>
    /// How sure that is, in a sentence or two. The report adds that serious caveats apply, where they do.
    /// </summary>
    public string? Certainty { get; init; }

    /// <summary>Up to four.</summary>
    public IReadOnlyList<StatusLine> Status { get; init; } = [];

    /// <summary>The standard charts, as up to four panels. The sheet sets their size.</summary>
    public Figure? Chart { get; init; }

    public OptionsTable? Options { get; init; }

    /// <summary>
    /// Those that reach the advice's numbers. They mark the headline, and the gravest are its caveats, earlier ones
    /// first among equals. An unusable one withdraws the advice.
    /// </summary>
    public IReadOnlyList<Warning> Warnings { get; init; } = [];

    /// <summary>
    /// Further candidates for the three caveats: the method's assumptions, or warnings on other numbers.
    /// </summary>
    public IReadOnlyList<Caveat> Caveats { get; init; } = [];

    public bool GivesAdvice { get; private init; } = true;

    /// <param name="why">Ends the sentence "No advice can be given:", without its full stop.</param>
    public static AdviceSheet None(string why) => new($"No advice can be given: {why}.") { GivesAdvice = false };

    /// <summary>
    /// No advice rests on an unusable number, or hides a serious doubt, whatever a section made of it.
    /// </summary>
    internal AdviceSheet Checked()
    {
        if (!GivesAdvice)
        {
            return this;
        }

        if (Warnings.Any(warning => warning.Rank() == Severity.Unusable))
        {
            return None("the estimate that it would rest on is unusable") with { Warnings = Warnings };
        }

        var serious = Warnings.Select(Caveat.Of).Concat(Caveats).Any(caveat => caveat.Severity >= Severity.Serious);
        return serious ? this with { Certainty = $"Not very: serious caveats apply. {Certainty}".TrimEnd() } : this;
    }
}

public enum Standing
{
    /// <summary>There is nothing to judge it against.</summary>
    Neutral,
    Good,

    /// <summary>Short of its target, or too unsure to call.</summary>
    Doubtful,
    Bad,
}

/// <summary>One measure against its target or limit.</summary>
/// <param name="Measure">Such as "SPR in 2003".</param>
/// <param name="Reference">Such as "Target 50%".</param>
/// <param name="Verdict">A word or two, such as "Overfishing".</param>
public sealed record StatusLine(
    string Measure, string Value, string Reference = "", string Verdict = "", Standing Standing = Standing.Neutral)
{
    /// <summary>Such as "16% to 27%".</summary>
    public string? Interval { get; init; }
}

/// <summary>Up to six columns fit beside the caveats. The first holds words, and the rest numbers.</summary>
public sealed record OptionsTable(string Caption, IReadOnlyList<string> Headers, IReadOnlyList<OptionRow> Rows)
{
    public string? Note { get; init; }

    /// <summary>The advised rows and the first of the others, so that the sheet keeps to one page.</summary>
    internal OptionsTable Shortened(int most)
    {
        if (Rows.Count <= most)
        {
            return this;
        }

        var kept = Rows.Index().OrderByDescending(row => row.Item.Advised).Take(most).OrderBy(row => row.Index);
        return this with
        {
            Rows = [.. kept.Select(row => row.Item)],
            Note = $"These are {most} of {Rows.Count} rows, and the report has them all. {Note}".TrimEnd(),
        };
    }
}

public sealed record OptionRow(IReadOnlyList<string> Cells)
{
    public bool Advised { get; init; }

    /// <summary>Those that reach the row's numbers.</summary>
    public IReadOnlyList<Warning> Warnings { get; init; } = [];
}

/// <param name="Title">A few words, without a full stop.</param>
public sealed record Caveat(string Title, string Text, Severity Severity = Severity.Caution)
{
    /// <summary>The warning that it states, which the report then prints nowhere else.</summary>
    public Warning? Source { get; private init; }

    public static Caveat Of(Warning warning) =>
        new(WarningCodes.TitleOf(warning.Code), warning.Message, warning.Rank()) { Source = warning };
}
