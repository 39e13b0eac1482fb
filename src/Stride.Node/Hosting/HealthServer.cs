using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Prometheus;
using Stride.Cluster.Workers;
using Stride.Model;

namespace Stride.Node.Hosting;

/// <summary>A worker's probes and Prometheus metrics, over plain HTTP. It only ever answers; nothing here changes the node.</summary>
internal static class HealthServer
{
    public static async Task<IAsyncDisposable> StartAsync(IPEndPoint listen, WorkerNode node)
    {
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(listen));
        builder.Services.AddRoutingCore().AddSingleton<IHostLifetime, NoSignals>();
        WebApplication server = builder.Build();
        server.MapGet("/alive", context => Answer(context, !node.Ended.IsCompleted));
        server.MapGet("/ready", context => Answer(context, node.IsReady));
        server.MapMetrics("/metrics", Registry(node));
        try
        {
            await server.StartAsync();
            return server;
        }
        catch (Exception failure) when (failure is IOException or System.Net.Sockets.SocketException)
        {
            await server.DisposeAsync();
            throw new InputException($"--health: cannot listen on {listen}: {failure.GetBaseException().Message}");
        }
    }

    private static Task Answer(HttpContext context, bool isWell)
    {
        context.Response.StatusCode = isWell ? StatusCodes.Status200OK : StatusCodes.Status503ServiceUnavailable;
        return context.Response.WriteAsync(isWell ? "yes\n" : "no\n");
    }

    private static CollectorRegistry Registry(WorkerNode node)
    {
        CollectorRegistry registry = Metrics.NewCustomRegistry();
        MetricFactory metrics = Metrics.WithCustomRegistry(registry);
        Gauge runs = metrics.CreateGauge("stride_runs", "Runs that this node hosts.");
        Gauge districts = metrics.CreateGauge("stride_districts", "Districts that this node hosts.");
        Gauge day = metrics.CreateGauge("stride_day", "The furthest day that a hosted run has reached.");
        Gauge memory = metrics.CreateGauge("stride_memory_bytes", "The process's resident memory.");
        Counter wait = metrics.CreateCounter("stride_barrier_wait_seconds_total", "Time for which hosted runs only waited at barriers.");
        Counter bytes = metrics.CreateCounter("stride_sent_bytes_total", "Bytes sent to other nodes and to submitters.");
        Counter messages = metrics.CreateCounter("stride_sent_messages_total", "Messages sent to other nodes and to submitters.");
        registry.AddBeforeCollectCallback(() =>
        {
            NodeMetrics now = node.Metrics;
            runs.Set(now.Runs);
            districts.Set(now.Districts);
            day.Set(now.Day);
            memory.Set(Environment.WorkingSet);
            wait.IncTo(now.BarrierWait.TotalSeconds);
            bytes.IncTo(now.BytesSent);
            messages.IncTo(now.MessagesSent);
        });
        return registry;
    }

    // The default lifetime would stop the server on SIGTERM, while the node is still handing its districts over.
    private sealed class NoSignals : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
