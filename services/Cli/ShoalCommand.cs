using System.CommandLine;
using System.CommandLine.Help;
using Shoal.Cli.Commands;
using Shoal.Hosting.Commands;

namespace Shoal.Cli;

internal static class ShoalCommand
{
    // Not a RootCommand, which takes its name from the assembly and would show `Shoal.Cli` in the help.
    public static Command Create() => new("shoal", "Fisheries assessment, from raw records to advice.")
    {
        new HelpOption(),
        new VersionOption(),
        RunCommand.Create(),
        CheckCommand.Create(),
        NewCommand.Create(),
        ImportCommand.Create(),
        ServeCommand.Configure(new Command("serve", "Start the web app and the HTTP API."), AllRoles.Create, Browser.OpenForTerminal),
        BackupCommand.Create(),
        RestoreCommand.Create(),
    };

    public static Argument<string> StudyArgument() => new("STUDY") { Description = "A folder with study.yaml, a .yaml, or a .zip." };
}
