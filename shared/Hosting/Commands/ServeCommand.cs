using System.CommandLine;

namespace Shoal.Hosting.Commands;

/// <summary>The flags of `shoal serve`, which each service's own executable takes too.</summary>
public static class ServeCommand
{
    /// <summary>The whole program of a service's own executable.</summary>
    public static Task<int> MainAsync(string[] args, string description, Func<IReadOnlyList<Role>> roles) =>
        CommandRunner.RunAsync(Configure(new RootCommand(description), roles), args);

    public static Option<string> DataOption(string description) =>
        new("--data") { Description = description, HelpName = "DIR", DefaultValueFactory = _ => "shoal-data" };

    /// <param name="roles">Asked for only when the command runs, so that help loads no service.</param>
    /// <param name="onListening">Given the address, where the process has every role.</param>
    public static T Configure<T>(T command, Func<IReadOnlyList<Role>> roles, Action<Uri>? onListening = null)
        where T : Command
    {
        var data = DataOption("The folder of the stores.");
        var urls = new Option<string?>("--urls")
        {
            Description = "Where to listen, with ; between addresses. Any but loopback needs SHOAL_API_KEY. [default: http://127.0.0.1:5080]",
            HelpName = "URL",
        };
        var only = new Option<string?>("--only")
        {
            Description = "Take only these roles, over SHOAL_BROKER: ingestion, estimation, estimation-worker, simulation, simulation-worker, reporting.",
            HelpName = "ROLE,...",
        };
        var threads = CommandRunner.ThreadsOption();
        var maxRuns = MaxRunsOption();
        foreach (var option in new Option[] { data, urls, only, threads, maxRuns })
        {
            command.Options.Add(option);
        }

        command.SetAction((parsed, cancellation) =>
        {
            var flags = new HostSettings
            {
                DataFolder = Path.GetFullPath(parsed.GetRequiredValue(data)),
                Threads = parsed.GetValue(threads) ?? Environment.ProcessorCount,
                MaxRuns = parsed.GetValue(maxRuns) ?? HostSettings.DefaultMaxRuns,
            };
            var (addresses, chosen) = (parsed.GetValue(urls), parsed.GetValue(only));
            return Server.RunAsync(roles(), flags, addresses, chosen, onListening, cancellation);
        });
        return command;
    }

    private static Option<int?> MaxRunsOption() => CommandRunner.CountOption(
        "--max-runs",
        $"Runs in progress at once in each stage. The rest wait their turn. [default: {HostSettings.DefaultMaxRuns}]");
}
