using Markdig;
using Markdig.Extensions.AutoIdentifiers;
using Markdig.Renderers.Html;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace Shoal.Reporting.Web;

public sealed record ManualTopic(string Title, string Html);

/// <summary>The pages under docs/, which are compiled into the program and read only when one is asked for.</summary>
internal static class Manual
{
    private const string Folder = "manual/", Extension = ".md", Methods = "methods/", FirstPage = "start.md";

    // A build on Windows names its resources with backslashes.
    private static readonly Dictionary<string, string> Resources = typeof(Manual).Assembly.GetManifestResourceNames()
        .Where(name => name.StartsWith(Folder, StringComparison.Ordinal))
        .ToDictionary(name => name[Folder.Length..].Replace('\\', '/'));

    public static Stream? Picture(string name) => name.EndsWith(".png", StringComparison.Ordinal) ? Open(name) : null;

    /// <param name="name">Its path under docs/, without the extension.</param>
    public static ManualTopic? Find(string name) => Text(name) is { } text ? Render(name, text) : null;

    public static ManualTopic Contents()
    {
        var areMethods = Resources.Keys.Where(file => file.EndsWith(Extension, StringComparison.Ordinal))
            .Select(file => (File: file, Title: TitleOf(Text(file[..^Extension.Length])!)))
            .OrderBy(page => page.File != FirstPage)
            .ThenBy(page => page.Title, StringComparer.OrdinalIgnoreCase)
            .ToLookup(
                page => page.File.StartsWith(Methods, StringComparison.Ordinal),
                page => $"- [{page.Title}]({page.File})");
        string[] lines = ["# Manual", "## Using Shoal", .. areMethods[false], "## Methods", .. areMethods[true]];
        return Render("", string.Join('\n', lines));
    }

    private static ManualTopic Render(string name, string text)
    {
        var pipeline = new MarkdownPipelineBuilder()
            .UsePipeTables().UseAutoIdentifiers(AutoIdentifierOptions.GitHub).DisableHtml().Build();
        var document = Markdown.Parse(text, pipeline);
        foreach (var link in document.Descendants<LinkInline>().ToList())
        {
            link.Url = AddressOf(link.Url ?? "", name);
            if (link.Url is null)
            {
                link.ReplaceBy(new ContainerInline());
            }
        }

        // A wide table scrolls, so the keyboard must be able to reach it.
        foreach (var table in document.Descendants<Markdig.Extensions.Tables.Table>())
        {
            table.GetAttributes().AddProperty("tabindex", "0");
        }

        return new(TitleOf(text), document.ToHtml(pipeline));
    }

    /// <summary>Null for a file of the source tree that is not served.</summary>
    private static string? AddressOf(string link, string page)
    {
        if (link.StartsWith('#') || link.Contains("://", StringComparison.Ordinal))
        {
            return link;
        }

        var target = new Uri(new Uri($"file:///docs/{page}"), link);
        return target.AbsolutePath.Split('/', 3) switch
        {
            [_, "docs", var file] when Resources.ContainsKey(file) =>
                $"/{Folder}{file.Replace(Extension, "", StringComparison.Ordinal)}{target.Fragment}",
            [_, "examples", var example] when !example.Contains('/', StringComparison.Ordinal) =>
                $"/new?example={example}",
            _ => null,
        };
    }

    private static string TitleOf(string text) => text.Split('\n', 2)[0].TrimStart('#').Trim();

    private static string? Text(string name)
    {
        using var reader = Open(name + Extension) is { } stream ? new StreamReader(stream) : null;
        return reader?.ReadToEnd();
    }

    private static Stream? Open(string file) =>
        Resources.TryGetValue(file, out var name) ? typeof(Manual).Assembly.GetManifestResourceStream(name) : null;
}
