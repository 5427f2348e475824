using Shoal.Contracts.Messages;
using Shoal.Hosting.Payloads;

namespace Shoal.Hosting.Stages;

/// <summary>
/// Gets a worker's value to its coordinator: in the message, or else into the coordinator's store, since a worker has
/// none.
/// </summary>
internal sealed class ResultSender(StageStore? localCoordinator, PayloadClient payloads)
{
    /// <summary>As base64, this leaves room for the envelope within 1 MiB.</summary>
    private const int InlineBytes = 512 * 1024;

    public async Task<Payload> SendAsync(
        Guid runId, PayloadOwner coordinator, byte[] value, CancellationToken cancellation)
    {
        var sha256 = PayloadStore.Hash(value);
        if (value.Length <= InlineBytes)
        {
            return new(sha256, value, null);
        }

        if (localCoordinator is null)
        {
            await payloads.PutAsync(coordinator, runId, sha256, value, cancellation);
        }
        else
        {
            localCoordinator.TryPut(runId, value);
        }

        return new(sha256, null, coordinator);
    }
}
