using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.DataProtection.KeyManagement;
using Microsoft.AspNetCore.DataProtection.Repositories;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging.Abstractions;

namespace Shoal.Hosting.Http;

/// <summary>The cookie that stands for the API key in a browser. It outlives a restart, but not a new key.</summary>
public static class SignInSession
{
    private const string Scheme = CookieAuthenticationDefaults.AuthenticationScheme;

    private static readonly TimeSpan Length = TimeSpan.FromHours(12);

    public static void AddTo(IServiceCollection services)
    {
        // The keys of cookies and forms stay with the stores. Their default place is the user's home folder.
        services.AddDataProtection().SetApplicationName("shoal");
        services.AddOptions<KeyManagementOptions>().Configure<HostSettings>((keys, settings) =>
        {
            var folder = new DirectoryInfo(Path.Combine(settings.DataFolder, "form-keys"));
            keys.XmlRepository = new FileSystemXmlRepository(folder, NullLoggerFactory.Instance);
        });

        services.AddAuthentication(authentication => authentication.RequireAuthenticatedSignIn = false).AddCookie();
        services.AddOptions<CookieAuthenticationOptions>(Scheme)
            .Configure<HostSettings, IDataProtectionProvider>(Configure);
    }

    /// <summary>Cookies ignore ports, so two servers on one machine need two names.</summary>
    public static string CookieName(string purpose, HostSettings settings)
    {
        var folderHash = Convert.ToHexStringLower(ApiKey.Hash(Path.GetFullPath(settings.DataFolder)));
        return $"shoal_{purpose}_{folderHash[..8]}";
    }

    /// <summary>The session names no user, so a page's anti-forgery token holds across signing in and out.</summary>
    public static Task StartAsync(HttpContext context) =>
        context.SignInAsync(Scheme, new ClaimsPrincipal(new ClaimsIdentity()));

    public static Task EndAsync(HttpContext context) => context.SignOutAsync(Scheme);

    /// <summary>False in a process that serves no pages.</summary>
    internal static async Task<bool> ExistsAsync(HttpContext context) =>
        context.RequestServices.GetService<IAuthenticationService>() is { } authentication
        && (await authentication.AuthenticateAsync(context, Scheme)).Succeeded;

    private static void Configure(
        CookieAuthenticationOptions options, HostSettings settings, IDataProtectionProvider protection)
    {
        // With the API key among its purposes, a copy of the data folder is not enough to make a cookie.
        var keyHash = Convert.ToHexString(ApiKey.Hash(settings.ApiKey ?? ""));
        options.DataProtectionProvider = protection.CreateProtector(keyHash);
        options.ExpireTimeSpan = Length;
        options.SlidingExpiration = false;
        options.Cookie.Name = CookieName("session", settings);
        options.Cookie.MaxAge = Length;
        options.Events.OnSigningIn = signIn =>
        {
            // Behind a proxy that ends TLS, only the page's origin shows that the browser uses it.
            var origin = signIn.Request.Headers.Origin.ToString();
            signIn.CookieOptions.Secure |= origin.StartsWith("https:", StringComparison.Ordinal);
            return Task.CompletedTask;
        };
    }
}
