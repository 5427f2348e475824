using System.Collections.Concurrent;
using Deque.AxeCore.Commons;
using Deque.AxeCore.Playwright;
using Microsoft.Playwright;

namespace Shoal.EndToEnd.Tests.Browser;

/// <summary>A page with its own cookies. Closing it fails the test if it logged an error, opened an alert or asked for anything outside.</summary>
internal sealed class Tab : IAsyncDisposable
{
    public const int PatienceMilliseconds = 90_000;

    private const int DesktopWidth = 1200, PhoneWidth = 375, Height = 800;

    /// <summary>Where set, each inspected page is saved there at both widths, for a person to look at.</summary>
    private static readonly string? Screenshots = Environment.GetEnvironmentVariable("SHOAL_SCREENSHOTS");

    private readonly ConcurrentQueue<string> _faults = new();

    private Tab(IPage page, string origin)
    {
        Page = page;
        page.PageError += (_, error) => _faults.Enqueue(error);
        page.Console += (_, message) =>
            Note(message.Type == "error" && !(ServerMayBeDown && message.Text.Contains("net::ERR_", StringComparison.Ordinal)), message.Text);
        page.Request += (_, request) =>
            Note(!new[] { origin + "/", "file:", "data:", "blob:" }.Any(own => request.Url.StartsWith(own, StringComparison.Ordinal)), request.Url);
        page.Dialog += async (_, dialog) =>
        {
            Note(dialog.Type != DialogType.BeforeUnload, $"A dialog opened: {dialog.Message}");
            await dialog.AcceptAsync();
        };
    }

    public IPage Page { get; }

    public bool ServerMayBeDown { get; set; }

    public string RunId => new Uri(Page.Url).Segments[2].TrimEnd('/');

    public static async Task<Tab> OpenAsync(IBrowser browser, string origin)
    {
        var context = await browser.NewContextAsync(new() { BaseURL = origin, ViewportSize = new() { Width = DesktopWidth, Height = Height } });
        context.SetDefaultTimeout(PatienceMilliseconds);
        return new(await context.NewPageAsync(), origin);
    }

    public ILocator Button(string name) => Page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    public ILocator Link(string name) => Page.GetByRole(AriaRole.Link, new() { Name = name, Exact = true });

    /// <summary>The field of a study's key, with its explanation and its problems.</summary>
    public ILocator Field(string key) => Page.Locator($"[data-key='{key}']");

    public Task TypeAsync(string key, string value) => Field(key).Locator("input").FillAsync(value);

    /// <summary>Drags a file onto the page.</summary>
    public async Task DropAsync(string name, byte[] content)
    {
        await Page.Locator("#offers li").First.WaitForAsync();
        var files = await Page.EvaluateHandleAsync(
            "([name, content]) => { const files = new DataTransfer(); files.items.add(new File([Uint8Array.from(atob(content), c => c.charCodeAt(0))], name)); return files; }",
            new[] { name, Convert.ToBase64String(content) });
        await Page.Locator("#drop").DispatchEventAsync("drop", new { dataTransfer = files });
    }

    public Task UntilCheckedAsync() => Assertions.Expect(Page.Locator("#study")).ToHaveAttributeAsync("aria-busy", "false");

    /// <summary>Presses Run on the form, and waits for the report.</summary>
    public async Task RunStudyAsync()
    {
        await UntilCheckedAsync();
        Assert.Equal("", await Page.Locator("#problems").InnerTextAsync());
        await Button("Run the study").ClickAsync();
        await Page.Locator(".report").WaitForAsync();
    }

    public async Task<byte[]> DownloadAsync(ILocator control)
    {
        var download = await Page.RunAndWaitForDownloadAsync(() => control.ClickAsync());
        return await File.ReadAllBytesAsync(await download.PathAsync());
    }

    public async Task UntilDrawnAsync()
    {
        await Page.WaitForLoadStateAsync();
        await Assertions.Expect(Page.Locator("figure.chart:not([data-drawn])")).ToHaveCountAsync(0);
    }

    /// <summary>The page has no serious accessibility finding, and does not scroll sideways on a phone.</summary>
    public async Task InspectAsync(string name)
    {
        await UntilDrawnAsync();
        await ShootAsync(name);

        // A plot is one image with a text alternative, and its thousands of shapes would only slow the audit.
        var audit = await Page.RunAxe(new AxeRunContext { Exclude = [new("div.plot > div")] },
            new AxeRunOptions { ResultTypes = [ResultType.Violations] });
        var serious = audit.Violations.Where(finding => finding.Impact is "serious" or "critical")
            .Select(finding => $"{finding.Id}: {finding.Nodes[0].Html}").ToList();
        Assert.True(serious.Count == 0, $"{name}: {string.Join('\n', serious)}");

        await Page.SetViewportSizeAsync(PhoneWidth, Height);
        await ShootAsync($"{name}-phone");
        Assert.InRange(await Page.EvaluateAsync<int>("document.documentElement.scrollWidth"), 0, PhoneWidth);
        await Page.SetViewportSizeAsync(DesktopWidth, Height);
    }

    public async ValueTask DisposeAsync()
    {
        await Page.Context.DisposeAsync();
        Assert.True(_faults.IsEmpty, string.Join('\n', _faults));
    }

    public async Task ShootAsync(string name)
    {
        if (Screenshots is not null)
        {
            await Page.WaitForFunctionAsync(
                "() => [...document.querySelectorAll('div.plot')].every(plot => !plot.checkVisibility() || plot.querySelector('svg')?.clientWidth === plot.clientWidth)");
            await Page.ScreenshotAsync(new() { Path = Path.Combine(Screenshots, $"{name}.png"), FullPage = true });
        }
    }

    private void Note(bool isFault, string what)
    {
        if (isFault)
        {
            _faults.Enqueue(what);
        }
    }
}
