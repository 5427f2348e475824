using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Net.Http.Headers;
using Shoal.Hosting.Http;
using SameSiteMode = Microsoft.Net.Http.Headers.SameSiteMode;

namespace Shoal.Hosting.Tests.Http;

public sealed class SignInSessionTests : IDisposable
{
    private const string Key = "a-key-for-this-test-only";

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_session_outlives_a_restart_but_not_twelve_hours_a_new_key_or_an_edit()
    {
        var set = await SignInAsync("http://127.0.0.1");
        var cookie = $"{set.Name}={set.Value}";
        var edited = cookie[..^20] + (cookie[^20] == 'A' ? 'B' : 'A') + cookie[^19..];

        Assert.True(await AdmitsAsync(cookie, hours: 11));
        Assert.False(await AdmitsAsync(cookie, hours: 13));
        Assert.False(await AdmitsAsync(cookie, hours: 1, "another-key-altogether"));
        Assert.False(await AdmitsAsync(edited, hours: 1));
        Assert.False(await AdmitsAsync("", hours: 1));
        Assert.DoesNotContain(Key, cookie);
    }

    [Fact]
    public async Task The_keys_are_in_the_data_folder_and_nowhere_else()
    {
        var set = await SignInAsync("http://127.0.0.1");

        Directory.Delete(_folder.PathOf("form-keys"), recursive: true);

        Assert.False(await AdmitsAsync($"{set.Name}={set.Value}", hours: 1));
    }

    [Theory]
    [InlineData("http://127.0.0.1", false)]
    [InlineData("https://127.0.0.1", true)]
    public async Task The_cookie_is_hidden_from_scripts_and_is_secure_behind_TLS(string origin, bool secure)
    {
        var set = await SignInAsync(origin);

        Assert.Equal((true, SameSiteMode.Lax, secure), (set.HttpOnly, set.SameSite, set.Secure));
        Assert.Equal(TimeSpan.FromHours(12), set.MaxAge);
    }

    [Theory]
    [InlineData(null, false)]
    [InlineData("", false)]
    [InlineData(Key + "x", false)]
    [InlineData(Key + " ", true)]
    public void Only_the_key_matches(string? given, bool matches) =>
        Assert.Equal(matches, new ApiKey(new() { DataFolder = "", ApiKey = Key }).Matches(given));

    private async Task<SetCookieHeaderValue> SignInAsync(string origin)
    {
        await using var server = Start(hours: 0, Key);
        var context = new DefaultHttpContext { RequestServices = server, Request = { Headers = { Origin = origin } } };
        await SignInSession.StartAsync(context);
        return SetCookieHeaderValue.Parse(context.Response.Headers.SetCookie.ToString());
    }

    private async Task<bool> AdmitsAsync(string cookie, int hours, string key = Key)
    {
        await using var server = Start(hours, key);
        var context = new DefaultHttpContext { RequestServices = server, Request = { Headers = { Cookie = cookie } } };
        return await server.GetRequiredService<ApiKey>().AdmitsAsync(context);
    }

    private ServiceProvider Start(int hours, string key)
    {
        var services = new ServiceCollection().AddLogging().AddSingleton<ApiKey>()
            .AddSingleton(new HostSettings { DataFolder = _folder.Root, ApiKey = key })
            .AddSingleton<TimeProvider>(new FixedClock(hours));
        SignInSession.AddTo(services);
        return services.BuildServiceProvider();
    }

    private sealed class FixedClock(int hours) : TimeProvider
    {
        public override DateTimeOffset GetUtcNow() => DateTimeOffset.UnixEpoch.AddYears(55).AddHours(hours);
    }
}
