using System.Net;
using System.Net.Sockets;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Stride.Model;

namespace Stride.Node.Hosting;

/// <summary>A bare HTTP server: no configuration files, log or signal handling of its own.</summary>
internal static class SmallServer
{
    /// <param name="flag">What asked for it, for the message if it cannot listen.</param>
    /// <param name="listen">Where.</param>
    /// <param name="addRoutes">What it serves.</param>
    public static async Task<WebApplication> StartAsync(string flag, IPEndPoint listen, Action<WebApplication> addRoutes)
    {
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(listen));
        builder.Services.AddRoutingCore().AddSingleton<IHostLifetime, NoSignals>();
        WebApplication server = builder.Build();
        addRoutes(server);
        try
        {
            await server.StartAsync();
            return server;
        }
        catch (Exception failure) when (failure is IOException or SocketException)
        {
            await server.DisposeAsync();
            throw new InputException($"{flag}: cannot listen on {listen}: {failure.GetBaseException().Message}");
        }
    }

    // The default lifetime would stop the server on SIGTERM, while the node is still handing its districts over.
    private sealed class NoSignals : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
