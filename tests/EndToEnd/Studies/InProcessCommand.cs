using System.Text;
using Shoal.Cli;
using Shoal.Hosting.Commands;

namespace Shoal.EndToEnd.Tests.Studies;

/// <summary>
/// The `shoal` command inside the tests' own process. A new process spends a second or two compiling itself,
/// which is more than most studies take. The tests of the command line and of the docs run the executable.
/// </summary>
internal static class InProcessCommand
{
    private static readonly AsyncLocal<TextWriter?> Output = new(), Error = new();

    static InProcessCommand()
    {
        // A developer's own collector must never be reached from a test.
        foreach (var signal in new[] { "", "TRACES_", "METRICS_", "LOGS_" })
        {
            Environment.SetEnvironmentVariable($"OTEL_EXPORTER_OTLP_{signal}ENDPOINT", null);
        }

        Console.SetOut(new CallersWriter(Output, Console.Out));
        Console.SetError(new CallersWriter(Error, Console.Error));
    }

    public static async Task<ProcessResult> RunAsync(params string[] arguments)
    {
        using StringWriter output = new(), error = new();
        (Output.Value, Error.Value) = (output, error);
        var exitCode = await CommandRunner.RunAsync(ShoalCommand.Create(), arguments);
        return new(exitCode, output.ToString(), error.ToString());
    }

    /// <summary>Keeps apart what commands print while they run side by side.</summary>
    private sealed class CallersWriter(AsyncLocal<TextWriter?> callers, TextWriter console) : TextWriter
    {
        public override Encoding Encoding => console.Encoding;

        public override void Write(char value) => (callers.Value ?? console).Write(value);

        public override void Write(string? value) => (callers.Value ?? console).Write(value);
    }
}
