using System.Net;
using System.Security.Cryptography;
using System.Text;
using Edge.Analysis;
using Microsoft.AspNetCore.Http;

namespace Edge.Monitor.Dashboard;

/// <summary>Where the dashboard listens, and whom it answers.</summary>
internal sealed class DashboardAccess
{
    public const int UsualPort = 8180;
    public const string TokenVariable = "EDGE_DASHBOARD_TOKEN";

    private const int ShortestToken = 16;

    /// <param name="listen">A port, an IP address, or both as <c>address:port</c>. Port 0 takes any that is free.</param>
    /// <param name="allowRemote">Permits an address beyond loopback, and makes every request need the token.</param>
    /// <param name="token">The user's own token; without one, a random one is made.</param>
    public DashboardAccess(string? listen, bool allowRemote = false, string? token = null)
    {
        PortIsChosen = listen is not null;
        EndPoint = Parse(listen ?? $"{UsualPort}");
        if (!allowRemote && !IPAddress.IsLoopback(EndPoint.Address))
        {
            throw new UserException($"Listening on {EndPoint.Address} lets other computers reach patient data. Add {MonitorHints.AllowRemote} if you mean it.");
        }

        Token = !allowRemote ? null : string.IsNullOrEmpty(token) ? RandomNumberGenerator.GetHexString(32, lowercase: true) : token;
        if (Token is { Length: < ShortestToken })
        {
            throw new UserException($"{TokenVariable} must have at least {ShortestToken} characters.");
        }
    }

    public IPEndPoint EndPoint { get; }

    /// <summary>False where another port will do if the usual one is taken.</summary>
    public bool PortIsChosen { get; }

    public string? Token { get; }

    /// <summary>Passes a request on, or answers it with a refusal.</summary>
    public Task GuardAsync(HttpContext context, RequestDelegate next)
    {
        if (!IsOwnName(context))
        {
            return RefuseAsync(context, StatusCodes.Status400BadRequest, "This is not a name of the Edge monitor. Use the address that it printed.");
        }

        // A browser sends cookies to every port of a host, so each monitor needs a name of its own.
        var cookie = $"edge-token-{context.Connection.LocalPort}";
        if (Token is not null && IsToken(context.Request.Query["token"]))
        {
            // The redirection takes the token out of the address bar.
            context.Response.Cookies.Append(cookie, Token, new CookieOptions { HttpOnly = true, SameSite = SameSiteMode.Lax });
            context.Response.Redirect("/");
            return Task.CompletedTask;
        }

        return Token is null || IsToken(context.Request.Cookies[cookie])
            ? next(context)
            : RefuseAsync(context, StatusCodes.Status401Unauthorized, "Open the address that the Edge monitor printed, with its token.");
    }

    private static IPEndPoint Parse(string listen)
    {
        var text = listen.All(char.IsAsciiDigit) ? $"127.0.0.1:{listen}" : listen.Replace("localhost", "127.0.0.1", StringComparison.Ordinal);
        if (!IPEndPoint.TryParse(text, out var endPoint))
        {
            throw new UserException($"Cannot listen on '{listen}'. Give a port, an IP address, or both, as in 127.0.0.1:{UsualPort}.");
        }

        return endPoint.Port == 0 && !text.EndsWith(":0", StringComparison.Ordinal) ? new IPEndPoint(endPoint.Address, UsualPort) : endPoint;
    }

    private static Task RefuseAsync(HttpContext context, int status, string why) => Results.Text(why + "\n", statusCode: status).ExecuteAsync(context);

    // Another site can point its own name at this computer, and would then read the dashboard through the user's browser.
    private bool IsOwnName(HttpContext context)
    {
        var host = context.Request.Host.Host;
        if (IPAddress.TryParse(host, out var address))
        {
            return IPAddress.IsLoopback(address) || address.MapToIPv6().Equals(context.Connection.LocalIpAddress?.MapToIPv6());
        }

        string[] names = Token is null ? ["localhost"] : ["localhost", Dns.GetHostName(), Dns.GetHostName() + ".local"];
        return names.Contains(host, StringComparer.OrdinalIgnoreCase);
    }

    private bool IsToken(string? offered) => CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(offered ?? ""), Encoding.UTF8.GetBytes(Token!));
}
