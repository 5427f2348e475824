using System.CommandLine;
using Shoal.Cli.Backups;
using Shoal.Hosting;
using Shoal.Hosting.Commands;

namespace Shoal.Cli.Commands;

internal static class BackupCommand
{
    public static Command Create()
    {
        var data = ServeCommand.DataOption("The folder of the stores, or of the services' folders.");
        var file = new Option<string>("--out") { Description = "A new zip file.", HelpName = "FILE", Required = true };
        var command = new Command("backup", "Copy the stores to one checked file, while Shoal runs or not.")
        {
            data, file,
        };
        command.SetAction((parsed, cancellation) =>
            BackUpAsync(parsed.GetRequiredValue(data), parsed.GetRequiredValue(file), cancellation));
        return command;
    }

    private static async Task<int> BackUpAsync(string folder, string file, CancellationToken cancellation)
    {
        var (manifest, interrupted) = await BackupWriter.WriteAsync(folder, file, cancellation);
        Console.WriteLine($"Wrote and checked {file}: {manifest.Describe()}.");
        var absent = StoreFiles.Services.Except(manifest.Stores.Select(store => StoreFiles.ServiceOf(store.Name)));
        foreach (var service in absent)
        {
            await Console.Error.WriteLineAsync(
                $"Warning: {folder} has no {service}.db. Back that service's folder up too.");
        }

        foreach (var runId in interrupted)
        {
            await Console.Error.WriteLineAsync(
                $"Warning: run {runId} was between two services. "
                + "It goes on here, but a restore will show it as failed.");
        }

        return ExitCodes.Done;
    }
}
