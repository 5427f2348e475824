using System.Security.Cryptography;
using Dapper;
using Shoal.Contracts.Messages;
using Shoal.Hosting.Http;
using Shoal.Hosting.Stores;

namespace Shoal.Hosting.Payloads;

/// <summary>The content that one service holds for others to fetch.</summary>
public sealed class PayloadStore(Store store, OwnAddress address)
{
    /// <summary>A message can name some twenty payloads, and must stay under 1 MiB.</summary>
    public const int InlineBytes = 16 * 1024;

    public PayloadOwner Owner => new(store.Service, address.Url?.ToString());

    public string Service => store.Service;

    public static string Hash(ReadOnlySpan<byte> content) => Convert.ToHexStringLower(SHA256.HashData(content));

    public static void Clear(Transaction transaction, Guid runId) =>
        transaction.Execute("DELETE FROM payloads WHERE run_id = @runId", new { runId });

    public Payload Put(Transaction transaction, Guid runId, byte[] content)
    {
        var sha256 = Hash(content);
        if (content.Length <= InlineBytes)
        {
            return new(sha256, content, null);
        }

        transaction.Execute(
            "INSERT OR IGNORE INTO payloads VALUES (@runId, @sha256, @content)", new { runId, sha256, content });
        return new(sha256, null, Owner);
    }

    public byte[]? Find(Guid runId, string sha256) => store.Read(connection =>
        connection.ExecuteScalar<byte[]>(
            "SELECT content FROM payloads WHERE run_id = @runId AND sha256 = @sha256", new { runId, sha256 }));
}
