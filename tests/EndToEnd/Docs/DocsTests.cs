using System.Text.RegularExpressions;
using Shoal.EndToEnd.Tests.Api;
using Shoal.EndToEnd.Tests.Studies;
using Shoal.Ss3Corpus;
using Shoal.TestSupport.Servers;

namespace Shoal.EndToEnd.Tests.Docs;

public sealed partial class DocsTests
{
    public static TheoryData<string> PagesWithCommands => [.. Pages.All.Where(page => ShoalCommands(page).Any())];

    /// <summary>In order, in an empty folder. A server is started on a free port, and must say that it listens.</summary>
    [Theory]
    [MemberData(nameof(PagesWithCommands))]
    public async Task The_shoal_commands_of_a_page_succeed(string page)
    {
        using var folder = new ScratchFolder();
        foreach (var arguments in ShoalCommands(page))
        {
            if (arguments[0] == "serve")
            {
                await using var server = new ServerProcess(Processes.Shoal, [.. arguments, "--data", folder.PathOf("data"), "--urls", "http://127.0.0.1:0"]);
                Assert.StartsWith("http://127.0.0.1:", await server.StartAsync());
                continue;
            }

            if (arguments is ["import", "ss3", var dataFile, ..])
            {
                File.Copy(Folders.Reference("reference/stock-synthesis/public/simple.ss"), folder.PathOf(dataFile));
            }

            if (arguments is ["run", "my-model"])
            {
                SmallModels.Files(SmallModels.Names.First()).WriteTo(folder.PathOf("my-model"));
            }

            foreach (var study in Directory.GetFiles(folder.Root, "*.yaml", SearchOption.AllDirectories))
            {
                File.WriteAllText(study, ExampleRuns.WithFewDraws(File.ReadAllText(study)));
            }

            var result = await Processes.RunAsync(Processes.Shoal, arguments, folder: folder.Root);
            Assert.True(result.ExitCode == 0, $"shoal {string.Join(' ', arguments)}\n{result.Output}{result.Error}");
        }
    }

    [Theory]
    [InlineData("python", "python3")]
    [InlineData("r", "Rscript")]
    public async Task An_API_snippet_prints_the_studys_estimates(string language, string program)
    {
        var path = Processes.Find(program);
        Assert.SkipWhen(path is null, $"{program} is not installed.");
        Assert.SkipWhen(language == "r" && (await Processes.RunAsync(path!, ["-e", "library(httr)"])).ExitCode != 0, "R's httr is not installed.");
        await using var server = new KeyedServerFixture();
        await server.InitializeAsync();
        Directory.Move(SmallStudy.Write(server.Folder), server.Folder.PathOf("my-study"));
        var settings = new Dictionary<string, string>
        {
            ["SHOAL_URL"] = server.Api.Http.BaseAddress!.ToString().TrimEnd('/'),
            ["SHOAL_API_KEY"] = server.Api.Http.DefaultRequestHeaders.Authorization!.Parameter!,
            ["no_proxy"] = "127.0.0.1",
        };

        var result = await Processes.RunAsync(path!, [server.Folder.Write("snippet", Pages.Code("docs/api.md", language))], settings, server.Folder.Root);
        Assert.Matches(@"semelparous +adults +94\.03", result.EnsureSuccess().Output);
    }

    [Fact]
    public void Every_link_leads_to_a_file_and_a_heading() => Assert.Empty(
        from page in Pages.All
        from link in Link().Matches(Pages.Text(page))
        let target = link.Groups["path"].Length == 0 ? page : Path.Combine(Path.GetDirectoryName(page)!, link.Groups["path"].Value)
        where !Path.Exists(Path.Combine(Folders.Root, target)) || (link.Groups["heading"].Success && !Headings(target).Contains(link.Groups["heading"].Value))
        select $"{page}: {link.Value}");

    [Fact]
    public void The_README_lists_every_page_of_the_docs() => Assert.All(
        Pages.All.Where(page => page.StartsWith("docs", StringComparison.Ordinal)), page => Assert.Contains($"({page.Replace('\\', '/')})", Pages.Text("README.md")));

    private static IEnumerable<string[]> ShoalCommands(string page) => Pages.Code(page, "sh").Split('\n')
        .Select(line => line.Split('#')[0].Split(' ', StringSplitOptions.RemoveEmptyEntries)).Where(words => words is ["shoal", _, ..]).Select(words => words[1..]);

    private static IEnumerable<string> Headings(string page) => Pages.Text(page).Split('\n').Where(line => line.StartsWith('#'))
        .Select(line => string.Concat(line.TrimStart('#', ' ').ToLowerInvariant().Replace(' ', '-').Where(character => char.IsLetterOrDigit(character) || character is '-' or '_')));

    [GeneratedRegex(@"\]\((?!https?:)(?<path>[^)#\s]*)(#(?<heading>[^)]+))?\)")]
    private static partial Regex Link();
}
