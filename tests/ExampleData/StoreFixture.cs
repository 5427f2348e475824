using System.Formats.Tar;
using System.IO.Compression;
using System.Text.Json;
using System.Text.Json.Nodes;
using Dapper;
using Microsoft.Data.Sqlite;
using Shoal.Hosting;
using Shoal.Hosting.Payloads;
using Shoal.TestSupport;
using Shoal.TestSupport.Servers;

namespace Shoal.ExampleData;

/// <param name="Status">What a later release must end it as.</param>
/// <param name="Outputs">The SHA-256 of each output that it already had.</param>
internal sealed record KeptRun(string Id, string Title, string Status, Dictionary<string, string> Outputs);

/// <summary>The four stores as a release left them: a finished run of every analysis, a cancelled run, and one cut off in each stage.</summary>
internal static class StoreFixture
{
    private const string Index = "runs.json";

    public static string Folder => Path.Combine(Folders.Root, "tests/EndToEnd/Contract/Fixtures");

    public static async Task<string> WriteAsync()
    {
        using var scratch = new ScratchFolder();
        var (live, kept) = (scratch.PathOf("live"), Directory.CreateDirectory(scratch.PathOf("kept")).FullName);
        await using (var server = new ServerProcess(Processes.Shoal, ["serve", "--data", live, "--urls", "http://127.0.0.1:0", "--threads", "1"]))
        {
            using var api = new ApiClient(new(await server.StartAsync()));
            File.WriteAllText(Path.Combine(kept, Index), JsonSerializer.Serialize(await FillAsync(api, scratch)));
        }

        foreach (var store in Directory.GetFiles(live, "*.db"))
        {
            using var connection = new SqliteConnection($"Data Source={store};Pooling=False");
            connection.Execute("VACUUM INTO @copy", new { copy = Path.Combine(kept, Path.GetFileName(store)) });
        }

        // Brotli's window spans a whole report, so the script that every report holds is kept once.
        var path = Path.Combine(Directory.CreateDirectory(Folder).FullName, $"stores-{Product.Version}.tar.br");
        using var archive = new MemoryStream();
        await TarFile.CreateFromDirectoryAsync(kept, archive, includeBaseDirectory: false);
        var packed = new byte[BrotliEncoder.GetMaxCompressedLength((int)archive.Length)];
        BrotliEncoder.TryCompress(archive.ToArray(), packed, out var length, quality: 10, window: 24);
        await using var file = new FileStream(path, FileMode.CreateNew);
        await file.WriteAsync(packed.AsMemory(0, length));
        return path;
    }

    public static List<KeptRun> Unpack(string fileName, string dataFolder)
    {
        using var archive = new BrotliStream(File.OpenRead(Path.Combine(Folder, fileName)), CompressionMode.Decompress);
        TarFile.ExtractToDirectory(archive, Directory.CreateDirectory(dataFolder).FullName, overwriteFiles: false);
        return JsonSerializer.Deserialize<List<KeptRun>>(File.ReadAllText(Path.Combine(dataFolder, Index)))!;
    }

    /// <summary>A Stock Synthesis model, with a little of each analysis that can follow it.</summary>
    private static ScratchFolder Ss3Study()
    {
        var folder = new ScratchFolder();
        foreach (var file in Directory.GetFiles(Path.Combine(Folders.Root, "tests/EndToEnd/Ss3/Models/rung1-flatfish")))
        {
            File.Copy(file, folder.PathOf(Path.GetFileName(file)));
        }

        folder.Write("study.yaml", """
            format: 2
            title: A Stock Synthesis model
            simulated: true
            analyses:
              assessment: { ss3: { folder: . }, posterior: { chains: 2, draws: 20, warmup: 20 } }
              projection: { years: 5, replicates: 50, policies: { rule: { target_spr: 0.4 } } }
              strategy_evaluation:
                years: 6
                replicates: 10
                procedures:
                  assessed: { estimator: assessment, interval: 3, target_spr: 0.4 }
                  slope: { rule: islope1, tune: { constant: multiplier, from: 0.5, to: 2 }, monitoring_options: { sampling: [4] } }
                variants: { hyperstable: { index_power: 0.5 } }
            """);
        return folder;
    }

    private static async Task<List<KeptRun>> FillAsync(ApiClient api, ScratchFolder scratch)
    {
        var runs = new List<KeptRun>();
        async Task KeepAsync(JsonNode run, string status)
        {
            var outputs = new Dictionary<string, string>();
            foreach (var path in run["files"]!.AsArray().Select(file => (string)file!))
            {
                outputs[path] = PayloadStore.Hash(await api.Http.GetByteArrayAsync($"/api/runs/{run["id"]}/files/{path}"));
            }

            runs.Add(new((string)run["id"]!, (string)run["title"]!, status, outputs));
        }

        string[] examples = ["sheephead-fish", "leerfish", "logbook-index", "catch-and-index", "sheephead-2004"];
        using var model = Ss3Study();
        foreach (var study in examples.Select(Folders.Example).Append(SmallStudy.Write(scratch)).Append(model.Root))
        {
            await KeepAsync(await api.CompletedAsync(await api.SubmitAsync(study)), "completed");
        }

        var cancelled = await api.SubmitAsync(Folders.Example("sheephead-sites"));
        (await api.Http.PostAsync($"/api/runs/{cancelled}/cancel", null)).EnsureSuccessStatusCode();
        await KeepAsync(await api.RunAsync(cancelled), "cancelled");

        var cutOff = await Task.WhenAll(api.SubmitAsync(Folders.Example("sheephead-sites")), api.SubmitAsync(Folders.Example("dusky-kob")));
        foreach (var id in cutOff)
        {
            await KeepAsync(await api.UntilAsync(id, run => (int?)run["progress"]?["items_done"] > 0), "completed");
        }

        return runs;
    }
}
