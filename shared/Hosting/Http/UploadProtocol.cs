using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Shoal.Hosting.Http;

/// <summary>What the front door and Ingestion agree on.</summary>
public static class UploadProtocol
{
    public const string Route = "/internal/ingestion/uploads";
    public const string IdempotencyHeader = "Idempotency-Key";
    public const int LongestKey = 200;
    public const long MaxBytes = 256 * 1024 * 1024;

    /// <summary>The same key gives the same id at every instance of Ingestion, with nothing shared.</summary>
    public static Guid RunIdOf(string idempotencyKey) =>
        new(SHA256.HashData(Encoding.UTF8.GetBytes("run " + idempotencyKey)).AsSpan(0, 16));

    public static ProblemHttpResult KeyTooLong() => Refusal.Of(
        400, "The key is too long", $"An {IdempotencyHeader} has at most {LongestKey} characters. A UUID does well.");

    public static ProblemHttpResult KeyAlreadyUsed() => Refusal.Of(
        409,
        "The key is already used",
        $"This {IdempotencyHeader} came with another study, or its run was deleted. Send a new key.");

    public static ProblemHttpResult TooLarge() => Refusal.Of(
        413,
        "The upload is too large",
        $"The limit is {MaxBytes >> 20} MB. Send a zip, with only the tables, columns and rows that the study uses.");
}
