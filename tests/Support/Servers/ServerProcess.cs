using System.Collections.Concurrent;
using System.Diagnostics;

namespace Shoal.TestSupport.Servers;

/// <summary>A long-running process that a test starts, watches, kills and starts again.</summary>
public sealed class ServerProcess(string program, IReadOnlyList<string> arguments, IReadOnlyDictionary<string, string>? environment = null) : IAsyncDisposable
{
    private static readonly string[] FaultMarks = [" warn: ", " fail: ", " crit: ", "Exception", "   at "];

    private readonly ConcurrentQueue<string> _lines = new();
    private Process? _process;

    /// <summary>All that it has printed, over every start.</summary>
    public IReadOnlyList<string> Lines => [.. _lines];

    /// <summary>The lines that are warnings, errors or parts of a stack trace.</summary>
    public IReadOnlyList<string> Faults =>
        [.. _lines.Where(line => FaultMarks.Any(mark => line.Contains(mark, StringComparison.Ordinal)))];

    public long PeakBytes => _process!.PeakWorkingSet64;

    public bool IsRunning => _process is { HasExited: false };

    /// <summary>Returns once a line holds <paramref name="readyText"/>, with what follows it on that line.</summary>
    public async Task<string> StartAsync(string readyText = " is listening on ")
    {
        var ready = new TaskCompletionSource<string>(TaskCreationOptions.RunContinuationsAsynchronously);
        void Take(object sender, DataReceivedEventArgs line)
        {
            _lines.Enqueue(line.Data ?? "");
            if (line.Data?.IndexOf(readyText, StringComparison.Ordinal) is >= 0 and var at)
            {
                ready.TrySetResult(line.Data[(at + readyText.Length)..]);
            }
        }

        _process?.Dispose();
        _process = new Process { StartInfo = Processes.StartInfo(program, arguments, environment) };
        _process.OutputDataReceived += Take;
        _process.ErrorDataReceived += Take;
        _process.Start();
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
        await Task.WhenAny(ready.Task, _process.WaitForExitAsync()).WaitAsync(Eventually.Limit);
        return ready.Task.IsCompleted ? await ready.Task : throw new InvalidOperationException($"{program} ended:\n{string.Join('\n', _lines)}");
    }

    /// <summary>As kill -9.</summary>
    public async Task KillAsync()
    {
        if (_process is { } process)
        {
            process.Kill(entireProcessTree: true);
            await process.WaitForExitAsync();
        }
    }

    /// <summary>Sends a signal, such as TERM or INT, and gives the exit code.</summary>
    public async Task<int> SignalAsync(string signal)
    {
        await SignalAsync(_process!.Id, signal);
        return await ExitCodeAsync();
    }

    /// <summary>Waits for it to end.</summary>
    public async Task<int> ExitCodeAsync()
    {
        await _process!.WaitForExitAsync().WaitAsync(Eventually.Limit);
        return _process.ExitCode;
    }

    public static Task SignalAsync(int processId, string signal) => Processes.RunAsync("sh", ["-c", $"kill -s {signal} {processId}"]);

    public async ValueTask DisposeAsync()
    {
        await KillAsync();
        _process?.Dispose();
        _process = null;
    }
}
