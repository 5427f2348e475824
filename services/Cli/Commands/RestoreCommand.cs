using System.CommandLine;
using Shoal.Cli.Backups;
using Shoal.Hosting;
using Shoal.Hosting.Commands;

namespace Shoal.Cli.Commands;

internal static class RestoreCommand
{
    public static Command Create()
    {
        var file = new Argument<string>("FILE") { Description = "What `shoal backup` wrote." };
        var data = ServeCommand.DataOption("A folder that holds no store.");
        var command = new Command("restore", "Check a backup, and put its stores in a folder.") { file, data };
        command.SetAction((parsed, cancellation) =>
            RestoreAsync(parsed.GetRequiredValue(file), parsed.GetRequiredValue(data), cancellation));
        return command;
    }

    private static async Task<int> RestoreAsync(string file, string folder, CancellationToken cancellation)
    {
        var manifest = await BackupRestorer.RestoreAsync(file, folder, cancellation);
        Console.WriteLine($"Restored and checked {manifest.Describe()}, as of {manifest.MadeAt:u}, in {folder}.");
        Console.WriteLine(
            "Start Shoal there in the same way, and at the same addresses, as the one that was backed up.");
        return ExitCodes.Done;
    }
}
