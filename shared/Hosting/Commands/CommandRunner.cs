using System.CommandLine;

namespace Shoal.Hosting.Commands;

/// <summary>Runs a command line, so that every ending is an exit code and a sentence, never a stack trace.</summary>
public static class CommandRunner
{
    private const int LargestCount = 1024;

    public static Option<int?> ThreadsOption() =>
        CountOption("--threads", "Work items to run at once. [default: one for each core]");

    internal static Option<int?> CountOption(string name, string description)
    {
        var option = new Option<int?>(name) { Description = description, HelpName = "N" };
        option.Validators.Add(result =>
        {
            if (result.Tokens is [var token]
                && int.TryParse(token.Value, out var count) && count is < 1 or > LargestCount)
            {
                result.AddError($"{name} must be from 1 to {LargestCount}.");
            }
        });
        return option;
    }

    public static async Task<int> RunAsync(Command root, string[] args)
    {
        // A file whose name starts with @ is a file, not a list of arguments.
        var parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Action is System.CommandLine.Invocation.ParseErrorAction)
        {
            var messages = parsed.Errors.Select(error => error.Message).Append("Add --help to see the commands and their flags.");
            await Console.Error.WriteLineAsync(string.Join(Environment.NewLine, messages));
            return ExitCodes.BadInput;
        }

        try
        {
            return await parsed.InvokeAsync(new() { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = TimeSpan.FromSeconds(10) });
        }
        catch (Exception error)
        {
            var (code, message) = error switch
            {
                UsageException => (ExitCodes.BadInput, error.Message),
                OperationCanceledException => (ExitCodes.Interrupted, "Stopped."),
                _ => (ExitCodes.Failed, Failures.Describe(error)),
            };
            await Console.Error.WriteLineAsync(message);
            return code;
        }
    }
}
