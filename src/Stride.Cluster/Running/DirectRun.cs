using Stride.Model.Core.Exchange;
using Stride.Model.Core.Threading;
using Stride.Model.Engine;

namespace Stride.Cluster.Running;

/// <summary>
/// An epoch on this process's threads, without actors. It is for a run of one region, which has no travellers to keep track of:
/// starting an actor system would take longer than most such runs' days.
/// </summary>
internal static class DirectRun
{
    public static Task RunAsync(int threads, Scenario scenario, IDirector director, CancellationToken cancellation) =>
        Task.Factory.StartNew(
            () => Run(threads, scenario, director, cancellation),
            cancellation,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );

    private static void Run(int threads, Scenario scenario, IDirector director, CancellationToken cancellation)
    {
        using WorkerPool workers = new(threads, cancellation);
        LocalDistricts districts = new(scenario);
        while (director.Next(districts.Reports()) is { } instruction)
        {
            districts.Step(instruction, workers, director.Record, Execute);
            director.MayGoOn.Wait(cancellation);
        }

        director.Record();
    }

    private static PhaseResult Execute(District district, Order order, Inbox inbox)
    {
        try
        {
            return district.Execute(order, inbox);
        }
        catch (Exception failure)
        {
            throw new SimulationException(
                FailureText.Of($"district {district.Number} of this process failed in phase {order}", failure),
                failure
            );
        }
    }
}
