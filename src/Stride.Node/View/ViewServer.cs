using System.Diagnostics;
using System.Net;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.StaticFiles;
using Stride.Cluster.Running;
using Stride.Node.Display;
using Stride.Node.Hosting;

namespace Stride.Node.View;

/// <summary>Serves the page on loopback, to whoever has its address and to no other site in that person's browser.</summary>
internal sealed class ViewServer : IAsyncDisposable
{
    private const string PagePolicy =
        "default-src 'self'; img-src 'self' data:; frame-ancestors 'none'; base-uri 'none'; form-action 'none'";
    private const string ReportPolicy = "sandbox; default-src 'none'; img-src data:; style-src 'unsafe-inline'; frame-ancestors 'none'";

    private readonly string _token = RandomNumberGenerator.GetHexString(32, lowercase: true);
    private readonly CancellationTokenSource _closing = new();
    private readonly Launcher _launcher;
    private readonly ViewApi _api;
    private WebApplication? _server;
    private string? _invitation;
    private long _lastAsked = Stopwatch.GetTimestamp();

    public ViewServer(Workspace workspace, Func<RunOrder, int, IRunner> createRunner)
    {
        Opener = new Opener(Session, workspace, _closing.Token);
        _launcher = new Launcher(Session, workspace, createRunner, _closing.Token);
        _api = new ViewApi(Session, workspace, Opener, _launcher);
    }

    public ViewSession Session { get; } = new();

    public Opener Opener { get; }

    /// <summary>An open page asks every few seconds.</summary>
    public TimeSpan SinceLastAsked => Stopwatch.GetElapsedTime(Volatile.Read(ref _lastAsked));

    /// <summary>Starts listening, and prints the address.</summary>
    public async Task StartAsync(int port, bool opensBrowser, Terminal terminal)
    {
        _server = await SmallServer.StartAsync("--port", new IPEndPoint(IPAddress.Loopback, port), AddRoutes);
        string origin = _server.Urls.Single();
        terminal.Output.WriteLine($"{origin}/{_token}/");
        if (opensBrowser)
        {
            // Other users can read a browser's command line, so that gets an address which works once.
            Desktop.Open($"{origin}/{_invitation = RandomNumberGenerator.GetHexString(32, lowercase: true)}");
        }
    }

    public async ValueTask DisposeAsync()
    {
        await _closing.CancelAsync();

        // A run stops cleanly. A large file is not read to its end for nothing.
        await _launcher.Work.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await Task.WhenAny(Opener.Work, Task.Delay(TimeSpan.FromSeconds(2)));
        Session.Touch();
        await (_server?.DisposeAsync() ?? ValueTask.CompletedTask);
        _closing.Dispose();
    }

    private static bool IsSame(string given, string? secret) =>
        secret is not null && CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(given), Encoding.UTF8.GetBytes(secret));

    private static void AddFiles(IEndpointRouteBuilder routes, string folder, string route)
    {
        FileExtensionContentTypeProvider types = new();
        folder = Path.Combine(AppContext.BaseDirectory, folder);
        foreach (string path in Directory.EnumerateFiles(folder, "*", SearchOption.AllDirectories))
        {
            string name = Path.GetRelativePath(folder, path).Replace('\\', '/');
            bool isPacked = name.EndsWith(".gz", StringComparison.Ordinal);
            name = isPacked ? Path.ChangeExtension(name, null) : name;
            routes.MapGet(name == "index.html" ? route : route + name, context =>
            {
                context.Response.ContentType = types.TryGetContentType(name, out string? type) ? type : null;
                context.Response.Headers.ContentEncoding = isPacked ? "gzip" : default(string);
                return context.Response.SendFileAsync(path);
            });
        }
    }

    private void AddRoutes(WebApplication server)
    {
        server.Use(GuardAsync);
        server.UseRouting();
        RouteGroupBuilder routes = server.MapGroup(_token);
        AddFiles(routes, "page", "");
        AddFiles(routes, "fonts", "fonts/");
        _api.AddTo(routes);
        routes.MapGet("report", context =>
        {
            (context.Response.ContentType, context.Response.Headers.ContentSecurityPolicy) = ("text/html; charset=utf-8", ReportPolicy);
            return File.Exists(Session.ReportPath)
                ? context.Response.SendFileAsync(Session.ReportPath)
                : Results.NotFound().ExecuteAsync(context);
        });
    }

    private Task GuardAsync(HttpContext context, RequestDelegate next)
    {
        (HttpRequest request, IHeaderDictionary headers) = (context.Request, context.Response.Headers);
        (headers.ContentSecurityPolicy, headers.XContentTypeOptions, headers.CacheControl, headers["Referrer-Policy"]) = (
            PagePolicy,
            "nosniff",
            "no-store",
            "same-origin"
        );

        // Another name for this address is a site that has pointed its DNS here. The port is free, so that a tunnel works.
        bool isOurs =
            request.Host.Host is "127.0.0.1" or "localhost" && request.Headers.Origin.All(origin => origin == $"http://{request.Host}");
        string[] parts = request.Path.Value!.Split('/', 3);
        string first = parts.ElementAtOrDefault(1) ?? "";
        if (isOurs && IsSame(first, _token) && parts.Length == 3)
        {
            Volatile.Write(ref _lastAsked, Stopwatch.GetTimestamp());
            return next(context);
        }

        if (isOurs && (IsSame(first, _token) || (IsSame(first, _invitation) && Interlocked.Exchange(ref _invitation, null) is not null)))
        {
            context.Response.Redirect($"/{_token}/");
            return Task.CompletedTask;
        }

        (context.Response.StatusCode, context.Response.ContentType) = (StatusCodes.Status403Forbidden, "text/plain");
        return context.Response.WriteAsync("Open the whole address that stride printed when it started.\n");
    }
}
