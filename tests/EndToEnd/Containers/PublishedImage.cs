using System.Text.Json;

namespace Shoal.EndToEnd.Tests.Containers;

/// <summary>What infra/Dockerfile puts in its image, made by its own publish command.</summary>
internal static class PublishedImage
{
    /// <summary>APP_UID in Microsoft's base images.</summary>
    public const string User = "1654";

    private static readonly string[] Lines = File.ReadAllLines(Path.Combine(Folders.Root, "infra/Dockerfile"));

    public static string[] EntryPoint => JsonSerializer.Deserialize<string[]>(After("ENTRYPOINT "))!;

    /// <summary>The folders that the image gives to its user. A new volume on any other belongs to root.</summary>
    public static string[] UsersFolders => After("install -d -o \"$APP_UID\" ").Split(' ');

    /// <summary>Builds a copy of the checkout less what .dockerignore names. Gives the image's /app.</summary>
    public static async Task<string> PublishAsync(ScratchFolder folder)
    {
        var (source, app) = (folder.PathOf("source"), folder.PathOf("app"));
        const string copy = """
            mkdir "$0" &&
            sed -e 's|^|./|' -e 's|^\./\*\*/|*/|' .dockerignore | tar -c --anchored -X - . | tar -x -C "$0"
            """;
        (await Processes.RunAsync("sh", ["-c", copy, source], folder: Folders.Root)).EnsureSuccess();

        var arguments = After("RUN dotnet ").Split(' ').Select(word => word == "/app" ? app : word);
        var settings = new Dictionary<string, string>
        {
            // A build node that stayed for the next build would keep the output open.
            ["MSBUILDDISABLENODEREUSE"] = "1",
            ["CustomAfterMicrosoftCommonTargets"] =
                Path.Combine(Folders.Root, "tests/EndToEnd/Containers/FasterPublish.targets"),
        };
        (await Processes.RunAsync("dotnet", arguments, settings, source)).EnsureSuccess();
        return app;
    }

    private static string After(string start) =>
        Lines.Single(line => line.Contains(start, StringComparison.Ordinal)).Split(start)[1];
}
