using Microsoft.Extensions.DependencyInjection;
using Shoal.Contracts.Messages;
using Shoal.Hosting.Rounding;

namespace Shoal.Hosting.Tests.Rounding;

public sealed class ArithmeticGuardTests
{
    [Fact]
    public async Task An_item_from_before_its_coordinator_moved_is_refused_and_stops_no_worker()
    {
        var cancellation = TestContext.Current.CancellationToken;
        using var folder = new ScratchFolder();
        var settings = new HostSettings { DataFolder = folder.Root };
        await using var app = ShoalHost.Server([new NoRole()], settings, ["http://127.0.0.1:0"]);
        await app.StartAsync(cancellation);
        var guard = app.Services.GetRequiredService<ArithmeticGuard>();
        var empty = new Payload("", [], null);
        var item = new WorkItem("key", 1, Product.Version, "kind", empty, empty, new("simulation", app.Urls.Single()));

        await guard.RequireMatchAsync(item with { Arithmetic = Arithmetic.Fingerprint }, cancellation);
        var stale = guard.RequireMatchAsync(item with { Arithmetic = "another" }, cancellation);
        await Assert.ThrowsAsync<OtherServiceException>(() => stale.WaitAsync(Eventually.Limit, cancellation));

        Assert.Null(guard.Refusal);
        Assert.False(app.Lifetime.ApplicationStopping.IsCancellationRequested);
    }

    private sealed class NoRole : Role
    {
        public override string Name => "none";

        public override void AddTo(IServiceCollection services)
        {
        }
    }
}
