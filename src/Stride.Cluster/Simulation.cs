using System.Runtime.ExceptionServices;
using Stride.Cluster.Network;
using Stride.Cluster.Running;
using Stride.Cluster.Submitting;
using Stride.Model;
using Stride.Model.Core.Settings;
using Stride.Model.Engine;
using Stride.Model.Engine.Policies;
using Stride.Model.Formats.Configuration;
using Stride.Model.Formats.Loading;

namespace Stride.Cluster;

/// <summary>Runs a configuration from a .NET program, without writing files.</summary>
public static class Simulation
{
    /// <summary>
    /// Runs a simulation to its end. If a cluster loses a node, the run starts again on the others, with the same result.
    /// </summary>
    /// <param name="options">What to run. Whatever its policy throws comes out of this call.</param>
    /// <param name="cancellation">Stops the run.</param>
    /// <exception cref="InputException">The options, the configuration or one of its files cannot be used.</exception>
    /// <exception cref="SimulationException">The run failed.</exception>
    public static async Task<SimulationResult> RunAsync(SimulationOptions options, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(options);
        RunDefinition run = Load(options);
        RememberedPolicy? policy = options.Policy is null ? null : new RememberedPolicy(options.Policy);
        await using IRunner runner = CreateRunner(options, run.Threads);
        runner.Expect(run.Configuration.Regions.Count);
        return await new Epochs(run, runner, Serilog.Core.Logger.None).RunAsync(RunFromStartAsync, cancellation).ConfigureAwait(false);

        async Task<SimulationResult?> RunFromStartAsync(Capacity capacity)
        {
            Scenario scenario = run.Plan(capacity.Threads, capacity.Nodes);
            scenario = scenario.With(scenario.Epidemic.WithoutDetail());
            RunHistory history = new();
            history.Planned(scenario);
            try
            {
                Director director = new(scenario, run.Stored, history) { Policies = policy is null ? [] : [policy] };
                await runner.RunAsync(scenario, director, cancellation).ConfigureAwait(false);
                string[] warnings = [.. run.Configuration.Findings.Warnings, .. history.Warnings];
                return new SimulationResult(history.Measures, run.Epidemic.StartDate, warnings);
            }
            catch (Exception) when (policy?.Failure is { } failure)
            {
                ExceptionDispatchInfo.Throw(failure);
                throw;
            }
        }
    }

    private static RunDefinition Load(SimulationOptions options)
    {
        RunRequest request = new(options.Configuration, options.Overrides, options.DataFolder);
        RunDefinition run = RunLoader.Load(request, shared: new SharedInputs { SkipsHashes = true });
        Section settings = run.Configuration.Run;
        if (run.StanCount > 0)
        {
            throw new InputException($"{settings.PlaceOf(RunKeys.StanCount)}: expected 0, since this call makes one run");
        }

        IdleSettings.WarnOfUnwrittenFiles(run, "Simulation.RunAsync writes no files");
        return run;
    }

    private static IRunner CreateRunner(SimulationOptions options, int maxThreads)
    {
        if (options.Cluster is null)
        {
            return options is { Tls: null, Insecure: false }
                ? new LocalRunner(maxThreads)
                : throw new InputException("Tls and Insecure are only for a run with a Cluster");
        }

        NetworkOptions network = new()
        {
            Tls = options.Tls is { } files ? new MutualTls(files.Certificate, files.Key, files.Authority) : null,
            AllowsInsecure = options.Insecure,
        };
        HostAndPort[] contacts = [HostAndPort.Parse(nameof(options.Cluster), options.Cluster)];
        return new ClusterRunner(new SubmitOptions(Task.FromResult(contacts), network, MaxThreads: maxThreads));
    }
}
