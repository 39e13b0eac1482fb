using System.Runtime.InteropServices;
using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Stride.Model;
using Stride.Model.Engine;

namespace Stride.Node.View;

/// <summary>The requests that the page makes. These routes are the page's own, and may change with it.</summary>
internal sealed class ViewApi(ViewSession session, Workspace workspace, Opener opener, Launcher launcher)
{
    private const double LongestIntervalSeconds = 3600;

    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    public void AddTo(IEndpointRouteBuilder routes)
    {
        Get("state", async context => await session.StateAfterAsync(Number(context, "after"), context.RequestAborted));
        Get("files", context => Now(workspace.List(context.Request.Query["folder"].ToString())));
        Post<Named>("open", (_, order) => Done(() => opener.Open(order.Path)));

        Get("{document:int}/places", context => Now(DocumentOf(context).Places));
        Get("{document:int}/counts", context =>
            Now(DocumentOf(context).Timeline?.Chosen(Number(context, "brackets"), Number(context, "states"), Number(context, "from")) ?? [])
        );
        Get("{document:int}/measure", context =>
            Now(DocumentOf(context).Timeline?.OfMeasure(Number(context, "brackets"), Number(context, "number"), Number(context, "from"))
                ?? [])
        );
        Get("{document:int}/trips", context => Now(DocumentOf(context).Trips()));
        Post<PoolQuery>("{document:int}/commutes", (context, query) => DocumentOf(context, query.Locations).CommutesAmong(query.Locations));
        Post<PoolQuery>("{document:int}/pools", (context, query) =>
            DocumentOf(context, query.Locations).Pools is { } pools && Enum.IsDefined(query.Type ?? default)
                ? pools.List(query)
                : new PoolPage([], HasMore: false)
        );

        Get("keys", _ => Now(KeyGuide.Entries));
        Get("configuration", context => Now(launcher.Read(context.Request.Query["path"].ToString())));
        Post<Form>("check", (_, form) => launcher.Check(form));
        Post<Form>("save", (_, form) => launcher.Save(form));
        Post<RunOrder>("run", (_, order) => Done(() =>
            {
                launcher.Start(order);
                opener.Abandon();
            }));
        Post<Control>("control", (_, control) => Done(() => Apply(control)));

        void Get(string name, Func<HttpContext, Task<object>> answer) =>
            routes.MapGet($"api/{name}", context => AnswerAsync(context, answer));

        void Post<T>(string name, Func<HttpContext, T, object> answer) =>
            routes.MapPost($"api/{name}", context =>
                AnswerAsync(context, async _ =>
                    answer(
                        context,
                        await JsonSerializer.DeserializeAsync<T>(context.Request.Body, Json, context.RequestAborted)
                            ?? throw new JsonException("It is null.")
                    )
                )
            );
    }

    private static Task<object> Now(object answer) => Task.FromResult(answer);

    private static bool Done(Action action)
    {
        action();
        return true;
    }

    private static int Number(HttpContext context, string name) =>
        int.TryParse(context.Request.Query[name], out int number) ? number : throw new InputException($"{name}: expected a whole number");

    private static int StatusOf(Exception failure) =>
        failure switch
        {
            NeedsConsentException => StatusCodes.Status409Conflict,
            StaleDocumentException => StatusCodes.Status410Gone,
            InputException or JsonException or ArgumentException => StatusCodes.Status400BadRequest,
            IOException or UnauthorizedAccessException => StatusCodes.Status400BadRequest,
            _ => StatusCodes.Status500InternalServerError,
        };

    private static async Task AnswerAsync(HttpContext context, Func<HttpContext, Task<object>> answer)
    {
        object body;
        try
        {
            body = await answer(context);
        }
        catch (Exception failure)
        {
            int status = StatusOf(failure);
            context.Response.StatusCode = status;
            body = status == StatusCodes.Status500InternalServerError ? $"{failure.GetType().Name}: {failure.Message}" : failure.Message;
        }

        context.Response.ContentType = body is int[]? "application/octet-stream" : "application/json";
        await context.Response.Body.WriteAsync(
            body is int[] numbers ? MemoryMarshal.AsBytes(numbers.AsSpan()).ToArray() : JsonSerializer.SerializeToUtf8Bytes(body, Json),
            context.RequestAborted
        );
    }

    private MapDocument DocumentOf(HttpContext context, params int[] locations)
    {
        MapDocument document = session.Document(
            int.Parse((string)context.GetRouteValue("document")!, System.Globalization.CultureInfo.InvariantCulture)
        );
        return locations.All(location => (uint)location < document.Places.Ids.Length)
            ? document
            : throw new InputException("there is no such location");
    }

    private void Apply(Control control)
    {
        LiveRun run = session.Run is { HasEnded: false } live ? live : throw new InputException("No run is under way.");
        Action action = control switch
        {
            { Action: "play" } => run.Pace.Play,
            { Action: "pause" } => run.Pace.Pause,
            { Action: "stop" } => run.Stop,
            { Action: "step", Amount: >= 1 and <= Epidemic.MaxDays } => () => run.Pace.Step((int)control.Amount),
            { Action: "interval", Amount: >= 0 and <= LongestIntervalSeconds } => () =>
                run.Pace.SetInterval(TimeSpan.FromSeconds(control.Amount)),
            _ => throw new InputException($"Expected 1 to {Epidemic.MaxDays} days, or 0 to {LongestIntervalSeconds} seconds."),
        };
        action();
        session.Touch();
    }

    private sealed record Named(string Path);

    private sealed record Control(string Action, double Amount = 0);
}
