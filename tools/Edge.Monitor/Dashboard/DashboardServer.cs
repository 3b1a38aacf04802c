using System.Net;
using System.Net.Sockets;
using System.Text.Json;
using System.Text.Json.Serialization;
using Edge.Analysis;
using Edge.Monitor.Views;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Edge.Monitor.Dashboard;

/// <summary>Serves the page and the monitor's state. No route changes anything.</summary>
internal sealed class DashboardServer : IAsyncDisposable
{
    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase) },
    };

    private static readonly Dictionary<string, string> MediaTypes = new()
    {
        [".html"] = "text/html; charset=utf-8",
        [".css"] = "text/css; charset=utf-8",
        [".js"] = "text/javascript; charset=utf-8",
        [".svg"] = "image/svg+xml",
    };

    private readonly WebApplication _application;

    private DashboardServer(WebApplication application, DashboardAccess access)
    {
        _application = application;
        var address = new UriBuilder(application.Urls.Single()) { Query = access.Token is null ? "" : "token=" + Uri.EscapeDataString(access.Token) };
        if (access.EndPoint.Address.Equals(IPAddress.Any) || access.EndPoint.Address.Equals(IPAddress.IPv6Any))
        {
            address.Host = Dns.GetHostName();
        }

        Address = address.Uri;
    }

    /// <summary>What to open in a browser, with the token if one is needed.</summary>
    public Uri Address { get; }

    public static async Task<DashboardServer> StartAsync(Station station, DashboardAccess access)
    {
        for (var endPoint = access.EndPoint; ; endPoint = new IPEndPoint(endPoint.Address, 0))
        {
            var application = Build(station, access, endPoint);
            try
            {
                await application.StartAsync();
                return new DashboardServer(application, access);
            }
            catch (Exception failure) when (failure is IOException or SocketException)
            {
                await application.DisposeAsync();
                if (access.PortIsChosen || endPoint.Port == 0)
                {
                    throw new UserException($"Cannot listen on {endPoint}: {failure.GetBaseException().Message}", failure);
                }
            }
        }
    }

    public async ValueTask DisposeAsync()
    {
        using var limit = new CancellationTokenSource(TimeSpan.FromSeconds(0.5));
        await _application.StopAsync(limit.Token);
        await _application.DisposeAsync();
    }

    private static WebApplication Build(Station station, DashboardAccess access, IPEndPoint endPoint)
    {
        // The empty builder reads no settings file and no environment, so nothing else can add an address.
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(endPoint));
        builder.Services.AddRoutingCore().AddLogging().AddSingleton<IHostLifetime, CallersLifetime>();

        var application = builder.Build();
        application.Use(AddHeaders);
        application.Use(access.GuardAsync);
        application.MapGet("/api/glossary", () => Answer(GlossaryEntry.All));
        application.MapGet("/api/layout", () => Answer(PageLayout.Current));
        application.MapGet("/api/ward", () => Answer(station.View()));
        application.MapGet("/api/boxes/{id:int}", (int id) => station.Find(id) is { } box ? Answer(box.Detail()) : Results.NotFound());
        application.MapGet("/api/boxes/{id:int}/rhythm", (int id) => station.Find(id) is { } box ? Answer(box.Rhythm()) : Results.NotFound());
        application.MapGet("/{file=index.html}", PageFile);
        return application;
    }

    private static Task AddHeaders(HttpContext context, RequestDelegate next)
    {
        var headers = context.Response.Headers;
        headers.ContentSecurityPolicy = "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
        headers.XContentTypeOptions = "nosniff";
        headers.CacheControl = "no-store";
        headers["Referrer-Policy"] = "no-referrer";
        return next(context);
    }

    private static IResult Answer(object? view) => view is null ? Results.NoContent() : Results.Json(view, Json);

    private static IResult PageFile(string file) =>
        typeof(DashboardServer).Assembly.GetManifestResourceStream("page/" + file) is { } content
            ? Results.Stream(content, MediaTypes[Path.GetExtension(file)])
            : Results.NotFound();

    /// <summary>Leaves Ctrl+C to the command, which has logs to close first.</summary>
    private sealed class CallersLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
