using Shoal.Contracts.Analyses;
using Shoal.Hosting.Stores;

namespace Shoal.Hosting;

/// <summary>Another service did not answer, or lacks what was asked of it. The message says which, and the cure.</summary>
public sealed class OtherServiceException(string message) : Exception(message);

public static class Failures
{
    private const int LongestText = 4000;

    /// <summary>The cause in words for a user, short enough for a message. The stack trace belongs in the log.</summary>
    public static string Describe(Exception error) => Shorten(
        error is AnalysisException or OtherServiceException or StoreWriteException
            ? error.Message
            : $"Shoal met a fault of its own ({error.GetType().Name}: {error.Message})");

    public static string Shorten(string text, int longest = LongestText) =>
        text.Length <= longest ? text : text[..(char.IsHighSurrogate(text[longest - 1]) ? longest - 1 : longest)] + "…";
}
