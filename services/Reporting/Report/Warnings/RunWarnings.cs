using Shoal.Contracts.Analyses;

namespace Shoal.Reporting.Report;

/// <summary>
/// The warnings of a whole run, so that each is printed once. An analysis repeats those of the analyses that it rests
/// on, under the same code and with the same message, or that message after a prefix that ends in a colon.
/// </summary>
public sealed class RunWarnings
{
    private const int MostPrefixes = 3;

    private readonly Dictionary<(string Code, string Message), Warning> _first = [];
    private readonly Dictionary<(string Code, string Message), int> _caveats = [];

    /// <param name="warnings">In the order of the work.</param>
    public RunWarnings(IEnumerable<Warning> warnings)
    {
        foreach (var warning in warnings)
        {
            _first.TryAdd(Key(warning), warning);
        }
    }

    public static string CaveatAnchor(int index) => $"caveat-{index + 1}";

    public static string ListAnchor(string analysis, string code) => $"warning-{analysis}-{code}";

    /// <summary>The warning as another analysis first raised it, or else itself.</summary>
    public Warning OriginalOf(Warning warning)
    {
        var original = warning;
        var message = warning.Message;
        for (var prefixes = 0; prefixes <= MostPrefixes; prefixes++)
        {
            if (_first.TryGetValue((warning.Code, message), out var first) && first.Analysis != warning.Analysis)
            {
                original = first;
            }

            var colon = message.IndexOf(": ", StringComparison.Ordinal);
            if (colon < 0)
            {
                break;
            }

            message = message[(colon + 2)..];
        }

        return original;
    }

    public bool IsRepeat(Warning warning) => !ReferenceEquals(OriginalOf(warning), warning);

    /// <summary>
    /// A repeat is as grave as its original, short of unusable: no analysis takes up an unusable number.
    /// </summary>
    public Warning Ranked(Warning warning)
    {
        if (!IsRepeat(warning))
        {
            return warning;
        }

        var severity = OriginalOf(warning).Severity ?? warning.Rank();
        return warning with { Severity = severity == Severity.Unusable ? Severity.Serious : severity };
    }

    public void PutOnSheet(Warning warning, int index) => _caveats[Key(OriginalOf(warning))] = index;

    public bool IsOnSheet(Warning warning) => _caveats.ContainsKey(Key(OriginalOf(warning)));

    /// <summary>Where the report prints it.</summary>
    public string AnchorOf(Warning warning)
    {
        var original = OriginalOf(warning);
        return _caveats.TryGetValue(Key(original), out var index)
            ? CaveatAnchor(index)
            : ListAnchor(original.Analysis, original.Code);
    }

    private static (string, string) Key(Warning warning) => (warning.Code, warning.Message);
}
