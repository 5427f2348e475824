using System.Collections.Concurrent;
using System.Net;
using Microsoft.Playwright;
using Shoal.EndToEnd.Tests.Api;
using Shoal.EndToEnd.Tests.Studies;
using Shoal.TestSupport.Servers;

namespace Shoal.EndToEnd.Tests.Browser;

/// <summary>One Chromium and one `shoal serve` for all the browser tests.</summary>
public sealed class BrowserFixture : IAsyncLifetime
{
    public static readonly string Dashboard = $"http://127.0.0.1:{Ports.Free()}/";

    private static readonly string? Chromium = Environment.GetEnvironmentVariable("SHOAL_CHROMIUM") is { Length: > 0 } path
        ? path
        : new[] { "chromium", "chromium-browser", "google-chrome" }.Select(Processes.Find).FirstOrDefault(found => found is not null);

    private static readonly string[] Flags =
    [
        // No name resolves, so a page that tried an outside request would be caught without making it.
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",

        // A page is closed before V8's optimising compilers have paid for themselves.
        "--js-flags=--max-optimized-bytecode-size=0 --no-maglev --single-threaded-gc",

        // An emulated GPU, and the pages that draw each window's unseen toolbar, cost more than Shoal's pages do.
        // This list of features replaces Playwright's, so it ends with those that matter here.
        "--disable-gpu",
        "--disable-software-rasterizer",
        "--disable-features=InitialWebUI,WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIReloadButton,"
            + "PreloadTopChromeWebUI,SpareRendererForSitePerProcess,"
            + "AvoidUnnecessaryBeforeUnloadCheckSync,DestroyProfileOnBrowserClose,HttpsUpgrades,PaintHolding,Translate,"
            + "MediaRouter,LensOverlay,OptimizationHints,NetworkTimeServiceQuerying,AimEnabled,PreconnectToSearch",
    ];

    private readonly ConcurrentDictionary<string, Task<string>> _examples = new();
    private readonly HttpListener _collector = new() { Prefixes = { Dashboard } };
    private IPlaywright? _playwright;
    private IBrowser? _browser;

    internal ServerFixture Server { get; } = new(new Dictionary<string, string>
    {
        ["SHOAL_DASHBOARD_URL"] = Dashboard,
        ["OTEL_EXPORTER_OTLP_ENDPOINT"] = Dashboard,
        ["OTEL_EXPORTER_OTLP_PROTOCOL"] = "http/protobuf",
    });

    public async ValueTask InitializeAsync()
    {
        if (Chromium is null)
        {
            return;
        }

        // A run has a trace only where there is a collector. This one takes connections and reads nothing.
        _collector.Start();
        await Server.InitializeAsync();
        _playwright = await Playwright.CreateAsync();

        _browser = await _playwright.Chromium.LaunchAsync(new() { ExecutablePath = Chromium, Args = Flags });
        Assertions.SetDefaultExpectTimeout(Tab.PatienceMilliseconds);
    }

    internal Task<Tab> OpenAsync(ServerFixture? server = null)
    {
        Assert.SkipWhen(_browser is null, "No Chromium is on PATH, and SHOAL_CHROMIUM does not name one.");
        return Tab.OpenAsync(_browser!, (server ?? Server).Address);
    }

    /// <summary>The id of a finished run of an example with few random draws, which is made once.</summary>
    internal Task<string> ExampleAsync(string name) =>
        _examples.GetOrAdd(name, _ => Server.RunAsync(ExampleRuns.Small(name)));

    public async ValueTask DisposeAsync()
    {
        await (_browser?.DisposeAsync() ?? default);
        _playwright?.Dispose();
        await Server.DisposeAsync();
        _collector.Close();
    }
}

[CollectionDefinition(nameof(InTheBrowser))]
public sealed class InTheBrowser : ICollectionFixture<BrowserFixture>;
