using System.Collections.Concurrent;
using Microsoft.Extensions.Hosting;

namespace Shoal.Hosting.Stages;

/// <summary>
/// The threads that compute, shared by the workers of one process. They are not the thread pool's,
/// so that the bus and the server stay responsive while every core is busy.
/// </summary>
internal sealed class WorkThreads : IDisposable
{
    private const int StackBytes = 16 * 1024 * 1024;

    /// <summary>Time for an item under way to finish when the process is told to stop.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(2);

    private readonly BlockingCollection<Action> _jobs = [];
    private readonly CancellationTokenSource _shutdown = new();
    private readonly CancellationTokenRegistration _onStop;

    public WorkThreads(HostSettings settings, IHostApplicationLifetime lifetime)
    {
        ShutdownDeadline = _shutdown.Token;
        _onStop = lifetime.ApplicationStopping.Register(() => _shutdown.CancelAfter(Grace));
        Count = settings.Threads;
        for (var index = 0; index < Count; index++)
        {
            new Thread(Serve, StackBytes) { IsBackground = true, Name = "Shoal work" }.UnsafeStart();
        }
    }

    public int Count { get; }

    /// <summary>The process will wait no longer, and unfinished items go back to their queue.</summary>
    public CancellationToken ShutdownDeadline { get; }

    public Task<T> RunAsync<T>(Func<T> job, CancellationToken cancellation)
    {
        var done = new TaskCompletionSource<T>(TaskCreationOptions.RunContinuationsAsynchronously);
        _jobs.Add(
            () =>
            {
                try
                {
                    cancellation.ThrowIfCancellationRequested();
                    done.SetResult(job());
                }
                catch (Exception error)
                {
                    done.SetException(error);
                }
            },
            cancellation);
        return done.Task;
    }

    // The threads still read the collection and the token, so both are left to the collector.
    public void Dispose()
    {
        _onStop.Dispose();
        _shutdown.Cancel();
        _jobs.CompleteAdding();
    }

    private void Serve()
    {
        foreach (var job in _jobs.GetConsumingEnumerable())
        {
            job();
        }
    }
}
